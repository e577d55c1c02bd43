// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Which columns the first stage reads, and where the second gets the fits that lie outside the
// image. A reflected image has reflected fits, so with a margin of 2r the first stage makes them
// itself. For a wide window it is cheaper to stop at r, and to copy the second stage's column sums.
// The other borders are always copied.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_FIT_COLUMNS_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_FIT_COLUMNS_HPP

#include "../../box/strips.hpp"
#include "../problem.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

inline Range columnsReadFor(const Rect& tile, const Problem& problem)
{
    const int r = problem.window.radius.width;
    const bool wide = r > tile.width / 32;
    return {tile.x - (wide && tile.x == 0 ? r : 2 * r),
            tile.br().x + (wide && tile.br().x == problem.guide.cols ? r : 2 * r)};
}

//! Completes a group of the second stage's column sums, which start r to the left of the tile.
template <int L>
class FitBorder
{
public:
    FitBorder(const Problem& problem, const Rect& tile, const Strips<L>& strips, int planes)
        : stride(planes * L), truncated(problem.window.border == BORDER_TRUNCATE)
    {
        const Window& window = problem.window;
        const int r = window.radius.width, width = problem.guide.cols, first = tile.x - r;
        const Range fitted = truncated || window.border == BORDER_REPLICATE
                                 ? Range(0, width)
                                 : Range(strips.columns.start + r, strips.columns.end - r);
        if (planes == 0)
            return;
        for (const Range& side : {Range(first, fitted.start), Range(fitted.end, tile.br().x + r)})
            for (int x = side.start; x < side.end; ++x)
                copies.emplace_back(
                    strips.at(x - first, planes),
                    truncated ? 0 : strips.at(window.pixelAt(x, width) - first, planes));
    }

    bool empty() const { return copies.empty(); }

    template <typename Real>
    EDGEAWARE_HOT_LOOP void fill(Real* sums) const
    {
        // Two planes at a time halve the reads of the list.
        int at = 0;
        for (; at + L < stride && !truncated; at += 2 * L)
            for (const auto& [to, from] : copies)
            {
                sums[to + at] = sums[from + at];
                sums[to + at + L] = sums[from + at + L];
            }
        for (; at < stride; at += L)
            for (const auto& [to, from] : copies)
                sums[to + at] = truncated ? 0 : sums[from + at];
    }

private:
    int stride;
    bool truncated;
    std::vector<std::pair<ptrdiff_t, ptrdiff_t>> copies;
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
