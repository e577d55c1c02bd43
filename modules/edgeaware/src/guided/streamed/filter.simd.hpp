// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The streamed path. A tile goes row by row through two stages, in the strip layout: the first fits
// each window, and the second averages the fits. No whole plane is ever held.

#include "plan.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
// Where the number of channels is not a constant, GCC cannot see that a loop reads only the
// elements of an array that an earlier loop over the same number wrote.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include "average_stage.hpp"
#include "fit_stage.hpp"
#endif

namespace cv::edgeaware {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

//! Solves `tile` from the top for as long as `tier` suits it, and leaves in it the rows not solved.
//! If it met more than the tier can take, it returns the peaks of the last row that it read.
std::optional<Peaks> streamTile(const Problem& problem, const Tier& tier, Rect& tile,
                                const Solution& solution);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
namespace {

template <Arithmetic A>
std::optional<Peaks> streamWith(const Problem& problem, const Tier& tier, Rect& tile,
                                const Solution& solution)
{
    using K = Layout<A>;
    const Size r = problem.window.radius;
    const int height = problem.guide.rows;
    const bool self =
        problem.selfGuided() && hasOwnKernels(problem.guide.channels()) && !solution.image.empty();
    const Strips<K::L> strips(columnsReadFor(tile, problem));
    const Range fitRows = grown(Range(tile.y, tile.br().y), r.height, height);
    typename K::Input input(problem, tier, strips, grown(fitRows, r.height, height), self);
    FitStage<A> fits(problem, tier, input, strips, self);
    AverageStage<A> averages(problem, tier, solution, strips, tile, self);

    // An output row depends on 4r + 1 rows. A slow tier goes on a little after the last that needed
    // it, in case another follows, and to the end if that is nearer than a new start is worth.
    const int calm = 5 * r.height + 4, nearEnd = 4 * r.height + 16;
    for (int fitted = fitRows.start; !tile.empty(); ++tile.y, --tile.height)
    {
        if (input.calmRows() > calm && tile.height > nearEnd)
            break;
        for (; fitted < fitRows.end && fitted <= tile.y + r.height; ++fitted)
            if (!input.readUpTo(fitted + r.height) ||
                !fits.fitRow(fitted, averages.fitsOf(fitted), solution.image, tile))
                return input.latest;
        if (!averages.writeRow(tile.y, input))
            return input.latest;
    }
    return std::nullopt;
}

} // namespace

std::optional<Peaks> streamTile(const Problem& problem, const Tier& tier, Rect& tile,
                                const Solution& solution)
{
    using A = Arithmetic;
    using Stream = decltype(&streamTile);
    const Stream streams[] = {streamWith<A::Integer>,       streamWith<A::RecentredInteger>,
                              streamWith<A::Compact>,       streamWith<A::Double>,
                              streamWith<A::Adding>,        streamWith<A::Weighted>,
                              streamWith<A::WeightedAdding>};
    return streams[size_t(tier.arithmetic)](problem, tier, tile, solution);
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware
