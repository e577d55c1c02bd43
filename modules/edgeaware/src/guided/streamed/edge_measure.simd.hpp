// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../edge_measure.hpp"

#include <optional>

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "local_squares.hpp"
#include "window_variances.hpp"
#endif

namespace cv::edgeaware {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

//! Fills `tile` of `plane`, taking a truncated border as replicated for the 3x3 measures. Returns
//! its totals, or nothing if a value lies too far outside the range.
std::optional<MeasureTotals> measureTile(const MeasureJob& job, const std::vector<double>& centres,
                                         const Rect& tile, Mat1f& plane);

MeasureTotals totalsOfRows(const Mat1f& plane, double delta);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
namespace {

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

//! Adds `count` values, of which those that are NaN are missing.
void addToTotals(const float* values, int count, double delta, MeasureTotals& totals)
{
    // Sums stay in float for no longer than this many pixels.
    constexpr int run = 64 * lanes<float>;
    const v_float32 one = splat(1.F), offset = splat(float(delta)), none = splat(FLT_MAX);
    for (int start = 0; start < count; start += run)
    {
        v_float32 found = splat(0.F), sum = found, reciprocalSum = found, smallest = none;
        const auto add = [&](const v_float32& value) {
            const v_float32 present = value < none;
            found = found + (one & present);
            sum = sum + (value & present);
            reciprocalSum = reciprocalSum + (reciprocalOf(value + offset) & present);
            smallest = v_min(smallest, v_select(present, value, none));
        };
        const int end = std::min(start + run, count);
        int x = start;
        for (; x + lanes<float> <= end; x += lanes<float>)
            add(vx_load(values + x));
        if (x < end)
        {
            float tail[lanes<float>];
            std::fill(std::copy(values + x, values + end, tail), std::end(tail), NAN);
            add(vx_load(tail));
        }
        totals += {v_reduce_sum(found), v_reduce_sum(sum), v_reduce_sum(reciprocalSum),
                   v_reduce_min(smallest)};
    }
}

//! Local is the type of the 3x3 measure.
template <typename Local, bool Exact>
std::optional<MeasureTotals> measureWith(const MeasureJob& job, const std::vector<double>& centres,
                                         const Rect& tile, Mat1f& plane)
{
    const Problem& problem = job.problem;
    const Measure measure = job.measure;
    const double unit = 1 / (job.range * job.range * problem.guide.channels());
    LocalSquares<Local> local(job, Range(tile.x, tile.br().x));
    std::optional<WindowVariances<Exact>> wide;
    if (needsWindow(measure))
        wide.emplace(problem.guide, problem.window, centres, tile, unit,
                     largestMeasure * largestMeasure);
    Planes<Local> fineRow(1, tile.width);
    Local* const fine = fineRow[0];

    MeasureTotals totals;
    for (int y = tile.y; y < tile.br().y; ++y)
    {
        if (measure != Measure::WindowVariance)
            local.compute(y, y == tile.y, fine);
        const float* const coarse = wide ? wide->compute(y) : nullptr;
        const auto valueAt = [=](int x) {
            v_float32 value = measure == Measure::WindowVariance ? vx_load(coarse + x)
                                                                 : inUnits(fine + x, Local(unit));
            if (measure == Measure::Chi)
                value = v_sqrt(value * vx_load(coarse + x));
            else if (isGradient(measure))
                value = v_sqrt(value);
            return v_min(value, splat(largestMeasure));
        };
        float* const values = plane[y] + tile.x;
        int x = 0;
        for (const int width = tile.width; x + lanes<float> <= width; x += lanes<float>)
        {
            prefetchPixels(plane, y + 1, tile.x + x, 1);
            v_store(values + x, valueAt(x));
        }
        float tail[lanes<float>];
        v_store(tail, valueAt(x));
        std::copy_n(tail, tile.width - x, values + x);
        addToTotals(values, tile.width, deltaOf(measure), totals);
    }
    const bool squaresFit = std::is_same_v<Local, double> || local.peak < 1e17;
    if (squaresFit && (!wide || Exact || wide->peak <= 100 * job.range))
        return totals;
    return std::nullopt;
}

} // namespace

std::optional<MeasureTotals> measureTile(const MeasureJob& job, const std::vector<double>& centres,
                                         const Rect& tile, Mat1f& plane)
{
    // Differences between neighbours lose nothing in float, but a window's variance does, unless
    // its sums are exact.
    const int depth = job.problem.guide.depth();
    if (depth == CV_64F || job.range < 1e-10 || job.range > 1e10)
        return measureWith<double, false>(job, centres, tile, plane);
    if (depth == CV_8U && job.problem.window.largerRadius() <= largestExactRadius)
        return measureWith<float, true>(job, {}, tile, plane);
    return measureWith<float, false>(job, centres, tile, plane);
}

MeasureTotals totalsOfRows(const Mat1f& plane, double delta)
{
    MeasureTotals totals;
    for (int y = 0; y < plane.rows; ++y)
        addToTotals(plane[y], plane.cols, delta, totals);
    return totals;
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware
