// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "stream_plan.hpp"

#include "../box/running_sums.hpp"
#include "pixel_sample.hpp"

#include <optional>

namespace cv::edgeaware {
namespace {

Arithmetic chooseArithmetic(const Problem& problem, const Solution& solution)
{
    // The rarer guides have only the most general kernel.
    const int channels = problem.guide.channels();
    if (!problem.confidence.empty() || (channels != 1 && channels != 3))
        return Arithmetic::WeightedDouble;
    if (problem.guide.depth() != CV_8U || problem.src.depth() != CV_8U || solution.image.empty() ||
        problem.window.largerRadius() > largestExactRadius)
        return Arithmetic::Double;

    // The error of float covariances grows as 255^2 / e, and an edge weight can make e tiny.
    const bool rounded = !isFloating(solution.image.depth());
    const Regulariser& regulariser = problem.regulariser;
    if (regulariser.weight.empty() && regulariser.eps * (rounded ? 1e4 : 250) >= 255 * 255)
        return Arithmetic::Float;
    // One channel has no ill-conditioned solve. What is left is the rounding of the sums of a and
    // b, far below a level, and below the float tolerance too where a is at most 1.
    if (channels == 1 && (rounded || problem.selfGuided()))
        return Arithmetic::RecentredFloat;
    return Arithmetic::Double;
}

void measureWeights(const Mat& confidence, StreamPlan& plan)
{
    withDepth(confidence.depth(), [&](auto zero) {
        using T = decltype(zero);
        constexpr T none = std::numeric_limits<T>::max();
        T smallest = none, largest = 0;
        for (int y = 0; y < confidence.rows; ++y)
            for (const T *w = confidence.ptr<T>(y), *end = w + confidence.cols; w != end; ++w)
            {
                smallest = std::min(smallest, *w > 0 ? *w : none);
                largest = std::max(largest, *w <= none ? *w : zero);
            }
        if (largest > 0)
        {
            plan.smallestWeight = smallest;
            plan.largestWeight = largest;
        }
    });
}

//! Beyond these magnitudes products leave the range of double; the plain path rescales.
double boundedLimit(double limit)
{
    return limit < 1e-50 ? -1 : std::min(limit, 1e50);
}

StreamPlan planSums(const Problem& problem, Arithmetic arithmetic, const PixelSample& guide,
                    const PixelSample& src)
{
    StreamPlan plan;
    plan.arithmetic = arithmetic;
    plan.guide.centres = guide.centres;
    plan.src.centres = src.centres;

    // A guide value v leaves about 1e-15 v^2 in the variances, which must vanish beside e or beside
    // the ordinary variances. A source value leaves its error in the output unsquared.
    const Regulariser& regulariser = problem.regulariser;
    if (isFloating(problem.guide.depth()))
    {
        const double harmless = regulariser.weight.empty()
                                    ? std::min(3e4 * std::sqrt(regulariser.eps), 1e50)
                                    : 10 * regulariser.range;
        plan.guide.limit = boundedLimit(std::max(harmless, 1e3 * guide.spread(0.5)));
    }
    if (isFloating(problem.src.depth()))
        plan.src.limit = boundedLimit(1e5 * src.spread(0.9));
    if (!problem.confidence.empty())
        measureWeights(problem.confidence, plan);
    return plan;
}

//! The level that maps `reach` on either side of the sample's midpoints to [-1, 1], unless the
//! sample needs more, or most of its pixels, or one of its channels, would be lost beside the
//! extremes.
std::optional<Level> fixedPointLevel(const PixelSample& sample, double reach)
{
    if (reach < 0.55 * sample.range || reach < 1e-15 || reach > 1e15 ||
        sample.range > 32 * std::min(sample.spread(0.5), sample.leastRange))
        return std::nullopt;
    // The kernel subtracts in float, and must add back the same.
    const std::vector<float> centres(sample.midpoints.begin(), sample.midpoints.end());
    return Level{{centres.begin(), centres.end()}, 1 / reach, 1};
}

//! With the guide mapped from a reach of G and the source from S, covariances are off by about
//! 1e-7 G S. The output is then off by that over e, times a difference of up to 2 G in each
//! channel.
std::optional<StreamPlan> planFixedPoint(const Problem& problem, const Solution& solution,
                                         const PixelSample& guide, const PixelSample& src)
{
    const Mat& output = solution.image;
    if (output.empty() || !problem.regulariser.weight.empty() ||
        problem.window.largerRadius() > largestFixedPointRadius ||
        problem.guide.depth() == CV_64F || problem.src.depth() == CV_64F ||
        output.depth() == CV_64F)
        return std::nullopt;
    // Half a level must be no less than the tolerance for float.
    if (!isFloating(output.depth()) && src.range > 4096)
        return std::nullopt;

    // The image's range is no less than the sample's, so the tolerance is at least 1e-4 S.
    const auto guideLevel =
        fixedPointLevel(guide, std::min(guide.range, 7 * std::sqrt(problem.regulariser.eps)));
    const auto srcLevel = problem.selfGuided() ? guideLevel : fixedPointLevel(src, src.range);
    if (!guideLevel || !srcLevel)
        return std::nullopt;
    return StreamPlan{Arithmetic::FixedPoint, *guideLevel, *srcLevel};
}

//! Whether the running sums of a window's weights can tell its lightest pixel from none.
bool canStreamWeights(const Problem& problem, const StreamPlan& plan)
{
    const double area = problem.window.area();
    return plan.smallestWeight > 1e-100 &&
           plan.largestWeight / plan.smallestWeight * area * area <= 1e13;
}

} // namespace

std::vector<StreamPlan> planStream(const Problem& problem, const Solution& solution)
{
    std::vector<StreamPlan> plans;
    if (problem.guide.channels() > 4 || !problem.windowSuitsStreaming())
        return plans;
    const PixelSample guide(problem.guide, problem.confidence);
    const PixelSample src(problem.src, problem.confidence);
    StreamPlan plan = planSums(problem, chooseArithmetic(problem, solution), guide, src);
    if (plan.arithmetic == Arithmetic::Double)
        if (const auto fixedPoint = planFixedPoint(problem, solution, guide, src))
            plans.push_back(*fixedPoint);
    if (plan.arithmetic != Arithmetic::WeightedDouble)
        plans.push_back(plan);
    plan.arithmetic = Arithmetic::WeightedDouble;
    if (canStreamWeights(problem, plan))
        plans.push_back(plan);
    return plans;
}

} // namespace cv::edgeaware
