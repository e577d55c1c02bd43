// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "enlarge.simd.hpp"
#include "guided/enlarge.simd_declarations.hpp"

namespace cv::edgeaware {

Mat1f widenRows(const Mat1f& plane, int width)
{
    CV_Assert(width >= plane.cols);
    const Taps columns(plane.cols, width);
    Mat1f wide(plane.rows, width);
    parallelRanges(plane.rows, [&](const Range& rows) {
        CV_CPU_DISPATCH(widenBand, (plane, columns, rows, wide), CV_CPU_DISPATCH_MODES_ALL);
    });
    return wide;
}

void applyEnlarged(const Problem& full, const std::vector<Mat>& coefficients, const Mat& dst)
{
    const Taps columns(coefficients[0].cols, dst.cols), rows(coefficients[0].rows, dst.rows);
    // Two widened rows of every coefficient should stay in cache.
    const int bytesPerColumn = int(2 * coefficients.size() * coefficients[0].elemSize());
    const Size largest(std::max(96 * 1024 / bytesPerColumn, 64), 256);
    const std::vector<Rect> tiles =
        splitIntoTiles(Rect(Point(), dst.size()), largest, Size(), getNumThreads());
    parallelEach(tiles.size(), [&](int i) {
        CV_CPU_DISPATCH(applyEnlargedTile, (full, coefficients, columns, rows, tiles[i], dst),
                        CV_CPU_DISPATCH_MODES_ALL);
    });
}

} // namespace cv::edgeaware
