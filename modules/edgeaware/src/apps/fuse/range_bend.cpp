// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/extent.hpp"
#include "../shared/block_grid.hpp"
#include "range_bend.hpp"

namespace cv::edgeaware {
namespace {

//! u / (1 + bend u) leaves 0 with a slope of 1, and takes `needed` to `room`.
float bendOf(double room, double needed)
{
    return float(1 / room - 1 / std::max(needed, room));
}

} // namespace

RangeBend::RangeBend(const std::vector<Mat>& planes, float toeEnd, float shoulderStart)
    : toe(toeEnd), shoulder(shoulderStart)
{
    Mat reduced; // single pixels may clip
    for (const Mat& plane : planes)
    {
        resize(plane, reduced, blocksIn(plane.size(), 4), 0, 0, INTER_AREA);
        const Extent extent = extentOf(reduced);
        low = std::max(low, bendOf(toe, toe - extent.low));
        high = std::max(high, bendOf(1 - shoulder, extent.high - shoulder));
    }
}

} // namespace cv::edgeaware
