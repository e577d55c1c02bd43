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
//! false if a value lies too far outside the range.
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
    LocalSquares(const MeasureJob& job, const Range& centres)
        : guide(job.problem.guide), measure(job.measure), columns(centres),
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

    double peak = 0; //!< of a float guide

private:
    void load(int y)
    {
        PlanarRow<Real>& row = rows[(y + 3) % 3];
        row.load(guide, window.pixelAt(y, guide.rows));
        if (guide.depth() == CV_32F)
            peak = std::max(peak, row.peak());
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

//! A vector of floats from sums of squares, times `unit`.
template <typename Real>
inline v_float32 inUnits(const Real* squares, Real unit)
{
    const auto scaled = [&](const Real* values) {
        return v_min(v_max(vx_load(values), splat(Real(0))) * splat(unit),
                     splat(Real(largestMeasure * largestMeasure)));
    };
    if constexpr (std::is_same_v<Real, float>)
        return scaled(squares);
    else
        return v_cvt_f32(scaled(squares), scaled(squares + lanes<Real>));
}

//! Local and Wide are the types of the 3x3 measure and of the window's variance.
template <typename Local, typename Wide>
bool measureWith(const MeasureJob& job, const double* centres, const Rect& tile, Mat1f& plane)
{
    const Range columns(tile.x, tile.br().x);
    LocalSquares<Local> local(job, columns);
    std::optional<WindowVariances<Wide>> wide;
    if (needsWindow(job.measure))
        wide.emplace(job, centres, columns);
    Planes<Local> fineRow(1, tile.width);
    Planes<Wide> coarseRow(1, tile.width);
    PlanarRow<float> row(1, columns);
    Local* const fine = fineRow[0];
    Wide* const coarse = coarseRow[0];
    float* const values = row[0];

    const Measure measure = job.measure;
    const double unit = 1 / (job.range * job.range * job.problem.guide.channels());
    for (int y = tile.y; y < tile.br().y; ++y)
    {
        if (measure != Measure::WindowVariance)
            local.compute(y, y == tile.y, fine);
        if (wide)
            wide->compute(y, y == tile.y, coarse);
        for (int x = 0, width = tile.width; x < width; x += lanes<float>)
        {
            v_float32 value = measure == Measure::WindowVariance ? inUnits(coarse + x, Wide(unit))
                                                                 : inUnits(fine + x, Local(unit));
            if (measure == Measure::Chi)
                value = v_sqrt(value * inUnits(coarse + x, Wide(unit)));
            else if (isGradient(measure))
                value = v_sqrt(value);
            v_store(values + x, v_min(value, splat(largestMeasure)));
        }
        row.store(plane, y);
    }
    const bool squaresFit = std::is_same_v<Local, double> || local.peak < 1e17;
    return squaresFit && (!wide || wide->peak <= 100 * job.range);
}

} // namespace

bool measureTile(const MeasureJob& job, const double* centres, const Rect& tile, Mat1f& plane)
{
    // Differences between neighbours lose nothing in float, but a window's variance does, unless
    // its sums are exact.
    const int depth = job.problem.guide.depth();
    if (depth == CV_64F || job.range < 1e-10 || job.range > 1e10)
        return measureWith<double, double>(job, centres, tile, plane);
    if (depth == CV_8U && job.problem.window.largerRadius() <= largestExactRadius)
        return measureWith<float, float>(job, centres, tile, plane);
    return measureWith<float, double>(job, centres, tile, plane);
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
