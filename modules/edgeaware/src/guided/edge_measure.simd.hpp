// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "edge_measure.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "../box/running_sums.hpp"

#include <optional>
#endif

namespace cv::edgeaware {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

//! Fills `tile` of `plane`, taking a truncated border as replicated for the 3x3 measures. Returns
//! false if a value lies too far outside the range for running sums.
bool measureTile(const MeasureJob& job, const double* centres, const Rect& tile, Mat1f& plane);

MeasureTotals totalsOfRows(const Mat1f& plane, double delta);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
namespace {

//! The 3x3 variance or squared gradient, summed over the channels, a row at a time.
template <typename Real>
class LocalSquares
{
    using V = Vector<Real>;

public:
    LocalSquares(const MeasureJob& job, const double* offsets, const Range& centres)
        : guide(job.problem.guide), measure(job.measure), centre(offsets), columns(centres),
          span(grown(centres, 1, guide.cols)), rows{{guide.channels(), span, 1},
                                                    {guide.channels(), span, 1},
                                                    {guide.channels(), span, 1}}
    {
        const int border = job.problem.window.border;
        window = {Size(1, 1), border == BORDER_TRUNCATE ? int(BORDER_REPLICATE) : border};
    }

    void compute(int y, bool first, Real* squares)
    {
        for (int row = first ? y - 1 : y + 1; row <= y + 1; ++row)
            load(row);
        for (int c = 0; c < guide.channels(); ++c)
        {
            const auto at = [&](int row) {
                return rows[(row + 3) % 3][c] + columns.start - span.start;
            };
            if (measure == Measure::Sobel)
                add<Measure::Sobel>(at(y - 1), at(y), at(y + 1), c == 0, squares);
            else if (measure == Measure::Roberts)
                add<Measure::Roberts>(at(y - 1), at(y), at(y + 1), c == 0, squares);
            else
                add<Measure::Variance>(at(y - 1), at(y), at(y + 1), c == 0, squares);
        }
    }

private:
    void load(int y)
    {
        PlanarRow<Real>& row = rows[(y + 3) % 3];
        row.load(guide, window.pixelAt(y, guide.rows), centre);
        for (int c = 0; c < guide.channels(); ++c)
            for (const int x : {columns.start - 1, columns.end})
                row[c][x - span.start] = row[c][window.pixelAt(x, guide.cols) - span.start];
    }

    template <Measure M>
    void add(const Real* above, const Real* middle, const Real* below, bool first, Real* squares)
    {
        const Real* const source[3] = {above, middle, below};
        const V ninth = splat(Real(1) / 9);
        for (int x = 0, width = columns.size(); x < width; x += lanes<Real>)
        {
            const auto at = [&](int dy, int dx) { return vx_load(source[dy + 1] + x + dx); };
            V square;
            if constexpr (M == Measure::Variance)
            {
                // Differences from the centre, as in the plain path.
                V sum = at(0, -1) - at(0, 0);
                square = sum * sum;
                for (const Point to : {Point(1, 0), Point(-1, -1), Point(0, -1), Point(1, -1),
                                       Point(-1, 1), Point(0, 1), Point(1, 1)})
                {
                    const V difference = at(to.y, to.x) - at(0, 0);
                    sum = sum + difference;
                    square = v_fma(difference, difference, square);
                }
                square = (square - sum * ninth * sum) * ninth;
            }
            else if constexpr (M == Measure::Sobel)
            {
                const V falling = at(1, 1) - at(-1, -1), rising = at(-1, 1) - at(1, -1);
                const V across = at(0, 1) - at(0, -1), down = at(1, 0) - at(-1, 0);
                const V gx = falling + rising + across + across,
                        gy = falling - rising + down + down;
                square = gx * gx + gy * gy;
            }
            else
            {
                const V falling = at(1, 1) - at(0, 0), rising = at(0, 1) - at(1, 0);
                square = falling * falling + rising * rising;
            }
            v_store(squares + x, first ? square : square + vx_load(squares + x));
        }
    }

    const Mat& guide;
    Measure measure;
    const double* centre;
    Window window;
    Range columns, span;
    PlanarRow<Real> rows[3];
};

//! The variance over the filter's window, summed over the channels, a row at a time.
template <typename Real>
class WindowVariances
{
public:
    WindowVariances(const MeasureJob& job, const double* offsets, const Range& centres)
        : guide(job.problem.guide), window(job.problem.window), centre(offsets),
          width(centres.size()), sums(2 * guide.channels(), window, centres, guide.cols),
          entering(guide.channels(), sums.columns), leaving(guide.channels(), sums.columns),
          counts(window, centres, guide.size())
    {
    }

    void compute(int y, bool first, Real* variances)
    {
        slideWindow(window, y, first, guide.rows, [this](int in, int out) {
            entering.load(guide, in, centre);
            leaving.load(guide, out, centre);
            if (isFloating(guide.depth()))
                peak = std::max(peak, entering.peak());
            for (int c = 0; c < guide.channels(); ++c)
                sums.template addProducts<1, false>(2 * c, {entering[c], entering[c], nullptr},
                                                    {leaving[c], leaving[c], nullptr}, 0);
        });
        counts.moveTo(y);
        const Real *count = counts.counts(), *reciprocals = counts.reciprocals();
        for (int c = 0; c < guide.channels(); ++c)
        {
            auto values = sums.read(2 * c), squares = sums.read(2 * c + 1);
            for (int x = 0, end = width; x < end; x += lanes<Real>)
            {
                const Vector<Real> reciprocal = vx_load(reciprocals + x);
                const Mean<Real> mean(values(x), reciprocal);
                const Vector<Real> variance =
                    covariance<true>(squares(x), mean, mean, vx_load(count + x), reciprocal);
                v_store(variances + x, c == 0 ? variance : variance + vx_load(variances + x));
            }
        }
    }

    double peak = 0;

private:
    const Mat& guide;
    Window window;
    const double* centre;
    int width;
    ColumnSums<Real, MomentSum<Real>> sums;
    PlanarRow<Real> entering, leaving;
    WindowCounts<Real> counts;
};

template <typename Real>
bool measureWith(const MeasureJob& job, const double* centres, const Rect& tile, Mat1f& plane)
{
    const Range columns(tile.x, tile.br().x);
    LocalSquares<Real> local(job, centres, columns);
    std::optional<WindowVariances<Real>> wide;
    if (needsWindow(job.measure))
        wide.emplace(job, centres, columns);
    Planes<Real> second(1, tile.width);
    PlanarRow<Real> row(1, columns);
    Real *const values = row[0], *const others = second[0];

    const Measure measure = job.measure;
    const Vector<Real> unit =
        splat(Real(1 / (job.range * job.range * job.problem.guide.channels())));
    const Vector<Real> zero = splat(Real(0)), largest = splat(Real(largestMeasure));
    for (int y = tile.y; y < tile.br().y; ++y)
    {
        if (measure != Measure::WindowVariance)
            local.compute(y, y == tile.y, values);
        if (wide)
            wide->compute(y, y == tile.y, measure == Measure::Chi ? others : values);
        for (int x = 0, width = tile.width; x < width; x += lanes<Real>)
        {
            Vector<Real> value = v_max(vx_load(values + x), zero) * unit;
            if (measure == Measure::Chi)
                value = v_sqrt(value * (v_max(vx_load(others + x), zero) * unit));
            else if (isGradient(measure))
                value = v_sqrt(value);
            v_store(values + x, v_min(value, largest));
        }
        row.store(plane, y);
    }
    return !wide || wide->peak <= 100 * job.range;
}

} // namespace

bool measureTile(const MeasureJob& job, const double* centres, const Rect& tile, Mat1f& plane)
{
    const bool fits =
        !needsWindow(job.measure) || job.problem.window.largerRadius() <= largestExactRadius;
    if (job.problem.guide.depth() == CV_8U && fits && job.range > 1e-3 && job.range < 1e6)
        return measureWith<float>(job, centres, tile, plane);
    return measureWith<double>(job, centres, tile, plane);
}

MeasureTotals totalsOfRows(const Mat1f& plane, double delta)
{
    // Sums stay in float for no longer than this many pixels.
    constexpr int run = 64 * lanes<float>;
    const v_float32 one = splat(1.F), offset = splat(float(delta)), none = splat(FLT_MAX);
    MeasureTotals totals;
    v_float32 smallest = none;
    float tail[lanes<float>];
    for (int y = 0; y < plane.rows; ++y)
        for (int start = 0; start < plane.cols; start += run)
        {
            v_float32 count = splat(0.F), sum = count, reciprocalSum = count;
            const auto add = [&](const v_float32& value) {
                const v_float32 present = value < none;
                count = count + (one & present);
                sum = sum + (value & present);
                reciprocalSum = reciprocalSum + ((one / (value + offset)) & present);
                smallest = v_min(smallest, v_select(present, value, none));
            };
            const int end = std::min(start + run, plane.cols);
            const float* values = plane[y];
            int x = start;
            for (; x + lanes<float> <= end; x += lanes<float>)
                add(vx_load(values + x));
            if (x < end)
            {
                std::fill(std::copy(values + x, values + end, tail), std::end(tail), NAN);
                add(vx_load(tail));
            }
            totals.count += v_reduce_sum(count);
            totals.sum += v_reduce_sum(sum);
            totals.reciprocalSum += v_reduce_sum(reciprocalSum);
        }
    totals.smallest = smallestLane<float>(smallest);
    return totals;
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware
