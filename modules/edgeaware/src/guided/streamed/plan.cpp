// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "plan.hpp"

#include "../../box/products.hpp"
#include "../../common/depth.hpp"
#include "opencv2/edgeaware/adaptive_guided_filter.hpp"
#include "pixel_sample.hpp"

namespace cv::edgeaware {
namespace {

//! At any eps, sliding sums can take a source value this many times the ordinary ones.
constexpr double leastSourceRatio = 1e5;

std::optional<Arithmetic> integerArithmetic(const Problem& problem, const Solution& solution)
{
    const int channels = problem.guide.channels();
    if (problem.guide.depth() != CV_8U || problem.src.depth() != CV_8U || solution.image.empty() ||
        channels == 2 || channels > 4 || problem.window.largerRadius() > largestExactRadius)
        return std::nullopt;

    // The error of float covariances grows as 255^2 / e, and an edge weight can make e tiny.
    const bool rounded = !isFloating(solution.image.depth());
    const Regulariser& regulariser = problem.regulariser;
    if (regulariser.weight.empty() && regulariser.eps * (rounded ? 1e4 : 250) >= 255 * 255)
        return Arithmetic::Integer;
    // One channel has no ill-conditioned solve. What is left is the rounding of the sums of a and
    // b, far below a level, and below the float tolerance too where a is at most 1.
    if (channels == 1 && (rounded || problem.selfGuided()))
        return Arithmetic::RecentredInteger;
    return std::nullopt;
}

//! How large a value may be for the rounding errors that it leaves in sliding sums to be harmless.
Peaks slidingLimits(const Problem& problem, const PixelSample& guide, const PixelSample& src)
{
    // A guide value v leaves about 1e-15 v^2 in the variances, which must vanish beside e or beside
    // the ordinary variances.
    const Regulariser& regulariser = problem.regulariser;
    const bool weighted = !regulariser.weight.empty();
    const double deviation = std::sqrt(regulariser.eps), ordinary = guide.spread(0.5);
    const double guideLimit =
        std::max(weighted ? 10 * regulariser.range : 3e4 * deviation, 1e3 * ordinary);

    // A source value v leaves about 1e-15 v I in the covariances, and that over sqrt(e) in the
    // output, where 1e-4 of the ordinary values is allowed.
    const double ratio = weighted ? 0 : 1e11 * deviation / guide.spread(1);
    const double srcLimit = problem.selfGuided()
                                ? guideLimit
                                : std::clamp(ratio, leastSourceRatio, 1e9) * src.spread(0.9);
    return {std::min(guideLimit, largestStreamed), std::min(srcLimit, largestStreamed)};
}

//! The tier that rounds a and b to float, within `limits` and its own, if it is of any use.
std::optional<Tier> compactTier(const Problem& problem, const Solution& solution,
                                const PixelSample& guide, const PixelSample& src, Peaks limits)
{
    const int depth = (solution.image.empty() ? solution.coefficients[0] : solution.image).depth();
    if (problem.guide.depth() == CV_64F || problem.src.depth() == CV_64F || depth == CV_64F)
        return std::nullopt;
    // a is a ratio of the two spreads, and must fit a float.
    const double guideSpread = guide.spread(0.9), srcSpread = src.spread(0.9);
    if (guideSpread < 1e-10 || guideSpread > 1e10 || srcSpread < 1e-20)
        return std::nullopt;
    // This tier subtracts no centres. An offset of the source alone costs no more than the rounding
    // of the output does.
    if (guide.offset > 30 * guideSpread)
        return std::nullopt;
    limits = {std::min(limits.guide, 1e15), std::min(limits.src + src.offset, 1e15)};

    // A share of the source's range: most of the float tolerance, or 0.4 of a level.
    double tolerance = 6e-5;
    if (!isFloating(depth))
    {
        const double levels = depth == CV_8U ? 256 : 65536;
        limits.src = std::min(limits.src, levels);
        tolerance = 0.2 / levels;
    }
    // Where the source is the guide, a is at most 1. Otherwise |a| <= range(p) / (4 sqrt(e)), and
    // rounding a and b moves the output by at most FLT_EPSILON |a| |I|.
    Tier tier{Arithmetic::Compact, limits};
    if (problem.selfGuided())
        return tier;
    tier.steepest = 4 * tolerance / FLT_EPSILON / std::sqrt(problem.guide.channels());
    const Regulariser& regulariser = problem.regulariser;
    if (regulariser.prior == PRIOR_UNIT ||
        guide.offset + guide.spread(1) > tier.steepest * std::sqrt(regulariser.eps))
        return std::nullopt;
    return tier;
}

} // namespace

std::vector<Tier> planTiers(const Problem& problem, const Solution& solution)
{
    if (!problem.windowSuitsStreaming())
        return {};
    const bool trusted = problem.confidence.empty();
    if (const auto arithmetic = trusted ? integerArithmetic(problem, solution) : std::nullopt)
        return {{*arithmetic, {128, 128}, {}, std::vector<double>(problem.src.channels(), 128)}};

    const PixelSample guide(problem.guide, problem.confidence);
    const PixelSample src =
        problem.selfGuided() ? guide : PixelSample(problem.src, problem.confidence);
    for (const PixelSample* sample : {&guide, &src})
        if (sample->spread(0.5) < smallestSpread || sample->offset > largestStreamed)
            return {};

    std::vector<Tier> tiers;
    const Peaks sliding = slidingLimits(problem, guide, src), any{largestStreamed, largestStreamed};
    const Peaks never{-1, -1}, calm = trusted ? sliding : never;
    const auto add = [&](Arithmetic arithmetic, const Peaks& limits, const Peaks& handBack) {
        tiers.push_back({arithmetic, limits, guide.centres, src.centres, handBack});
    };
    if (trusted)
    {
        if (const auto compact = compactTier(problem, solution, guide, src, sliding))
            tiers.push_back(*compact);
        add(Arithmetic::Double, sliding, never);
        add(Arithmetic::Adding, any, calm);
    }
    // A window with little weight magnifies what a source value has left behind.
    add(Arithmetic::Weighted,
        {sliding.guide, std::min(sliding.src, leastSourceRatio * src.spread(0.9))}, calm);
    add(Arithmetic::WeightedAdding, any, calm);
    return tiers;
}

} // namespace cv::edgeaware
