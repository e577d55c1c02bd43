// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "filter.simd.hpp"
#include "guided/streamed/filter.simd_declarations.hpp"

namespace cv::edgeaware {
namespace {

std::optional<Peaks> dispatchTile(const Problem& problem, const Tier& tier, Rect& tile,
                                  const Solution& solution)
{
    CV_CPU_DISPATCH(streamTile, (problem, tier, tile, solution), CV_CPU_DISPATCH_MODES_ALL);
}

//! Whether `tier` is worth trying on a row with these peaks.
bool mayTake(const Tier& tier, const Peaks& peaks)
{
    const bool holes = std::isinf(peaks.guide) || std::isinf(peaks.src);
    return holes ? takesWeights(tier.arithmetic) : peaks.within(tier.limits);
}

//! The constants are the best of a sweep over widths, on a processor with 1 MB of second-level
//! cache.
Size largestTile(const Problem& problem, Arithmetic arithmetic)
{
    constexpr double cached = 1.5e6, affordable = 11e6;
    const Size r = problem.window.radius;
    const int n = problem.guide.channels(),
              sources = problem.selfGuided() ? 0 : problem.src.channels();
    const int triangle = n * (n + 3) / 2, fits = sources > 0 ? sources * (n + 1) : triangle;
    const int moments = triangle + sources * (n + 1), weights = takesWeights(arithmetic);

    // The bytes that one column keeps.
    const double rows = 2 * r.height + 2, stored = arithmetic <= Arithmetic::Compact ? 4 : 8;
    const double sumRows = onlyAdds(arithmetic) ? 3 + 2 * std::sqrt(rows) : 1;
    const double bytes =
        rows * ((n + sources + weights) * (solvesInFloat(arithmetic) ? 1 : stored) +
                (fits + weights) * stored) +
        sumRows * (moments + fits + 2 * weights) * (solvesInFloat(arithmetic) ? 4 : 8);

    // Narrow enough for the cache, unless the margins or the start of each row would cost more.
    double width = std::max({cached / bytes, 32.0 * r.width, 256.0});
    width = std::min({width, 2048.0, affordable / bytes - 4 * r.width});
    // The height bounds the rounding errors that build up in the column sums.
    return {std::max({int(width), 7 * r.width, 64}), std::max(1200, 32 * r.height)};
}

std::vector<Rect> tilesFor(const Problem& problem, const Tier& tier, const Rect& area, int workers)
{
    const Size r = problem.window.radius;
    return splitIntoTiles(area, largestTile(problem, tier.arithmetic),
                          Size(2 * r.width, r.height * 3 / 2), workers);
}

//! A row that is too much for one tier passes the rest of the tile to the next that may take it,
//! which cuts it to its own width. A tier that ends without such a row hands back to the first.
//! Returns what no tier could do.
std::vector<Rect> streamByTiers(const Problem& problem, const std::vector<Tier>& tiers,
                                const Rect& whole, const Solution& solution)
{
    std::vector<Rect> unsolved;
    std::vector<std::pair<Rect, const Tier*>> jobs{{whole, tiers.data()}};
    const Tier* const end = tiers.data() + tiers.size();
    while (!jobs.empty())
    {
        auto [tile, tier] = jobs.back();
        jobs.pop_back();
        const std::optional<Peaks> met = dispatchTile(problem, *tier, tile, solution);
        if (tile.empty())
            continue;
        tier = !met ? tiers.data() : std::find_if(tier + 1, end, [&](const Tier& next) {
            return mayTake(next, *met);
        });
        if (tier == end)
            unsolved.push_back(tile);
        else
            for (const Rect& part : tilesFor(problem, *tier, tile, 1))
                jobs.emplace_back(part, tier);
    }
    return unsolved;
}

} // namespace

std::vector<Rect> solveStreamed(const Problem& problem, const Solution& solution)
{
    const Rect image(Point(), problem.guide.size());
    const std::vector<Tier> tiers = planTiers(problem, solution);
    if (tiers.empty())
        return {image};
    const std::vector<Rect> tiles = tilesFor(problem, tiers[0], image, getNumThreads());
    std::vector<std::vector<Rect>> rests(tiles.size());
    parallelEach(tiles.size(),
                 [&](int i) { rests[i] = streamByTiers(problem, tiers, tiles[i], solution); });
    std::vector<Rect> unsolved;
    for (const std::vector<Rect>& rest : rests)
        unsolved.insert(unsolved.end(), rest.begin(), rest.end());
    return unsolved;
}

} // namespace cv::edgeaware
