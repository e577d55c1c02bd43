// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "streamed.simd.hpp"
#include "guided/streamed.simd_declarations.hpp"

namespace cv::edgeaware {
namespace {

TileOutcome dispatchTile(const Problem& problem, const StreamPlan& plan, Rect& tile,
                         const Solution& solution)
{
    CV_CPU_DISPATCH(streamTile, (problem, plan, tile, solution), CV_CPU_DISPATCH_MODES_ALL);
}

//! Each plan goes on from the row at which the one before it gave up. `tile` keeps what none could
//! do.
void streamByPlans(const Problem& problem, const std::vector<StreamPlan>& plans, Rect& tile,
                   const Solution& solution)
{
    TileOutcome outcome = dispatchTile(problem, plans[0], tile, solution);
    for (size_t i = 1; i < plans.size() && outcome != TileOutcome::Done; ++i)
        if ((outcome == TileOutcome::HasMissingPixels) ==
            (plans[i].arithmetic == Arithmetic::WeightedDouble))
            outcome = dispatchTile(problem, plans[i], tile, solution);
}

//! Wide against its margins, but narrow enough for a row of every sum to stay in the second-level
//! cache, and the ring of a and b in the third. The height bounds the rounding errors that build up
//! in the column sums.
Size largestTile(const Problem& problem, Arithmetic arithmetic)
{
    constexpr double rowBytes = 256 << 10, ringBytes = 8 << 20, widest = 2048;
    const Size r = problem.window.radius;
    const int n = problem.guide.channels(), fitPlanes = (n + 1) * problem.src.channels();
    const double bytes = solvesInFloat(arithmetic) ? sizeof(float) : sizeof(double);
    const double width = std::min({rowBytes / bytes / (0.5 * n * (n + 3) + 2 * fitPlanes),
                                   ringBytes / bytes / (2 * r.height + 2) / fitPlanes, widest});
    return {std::max({int(width), 12 * r.width, 64}), std::max(1200, 32 * r.height)};
}

} // namespace

void solve(const Problem& problem, const Solution& solution)
{
    const Rect image(Point(), problem.guide.size());
    if (problem.wantsWholePlanes())
        return solvePlain(problem, image, solution);

    const Size r = problem.window.radius;
    std::vector<Rect> tiles{image};
    const std::vector<StreamPlan> plans = planStream(problem, solution);
    if (!plans.empty())
    {
        tiles = splitIntoTiles(image, largestTile(problem, plans[0].arithmetic), r * 3 / 2,
                               getNumThreads());
        parallelEach(tiles.size(),
                     [&](int i) { streamByPlans(problem, plans, tiles[i], solution); });
    }

    // What could not be streamed goes to the plain path.
    std::vector<Rect> pieces;
    for (const Rect& rest : tiles)
        if (!rest.empty())
            for (const Rect& piece : splitForPlainPath(rest, r * 2))
                pieces.push_back(piece);
    parallelEach(pieces.size(), [&](int i) { solvePlain(problem, pieces[i], solution); });
}

} // namespace cv::edgeaware
