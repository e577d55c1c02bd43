// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The luminance of a radiance map, and its range.

#ifndef OPENCV_EDGEAWARE_APPS_TONE_STATISTICS_HPP
#define OPENCV_EDGEAWARE_APPS_TONE_STATISTICS_HPP

#include "../../common/image.hpp"

#include "opencv2/edgeaware/tonemap_guided.hpp"

namespace cv::edgeaware {

//! Rec. 709, for linear light. Negative colours count as 0; not finite if a colour is not.
inline float luminanceOf(float blue, float green, float red)
{
    const float b = positivePart(blue), g = positivePart(green), r = positivePart(red);
    return g + 0.0722f * (b - g) + 0.2126f * (r - g);
}

//! The statistics without the edges; empty if no pixel has any light. The `surround`, a mask that
//! may be empty, does not count.
ToneStatistics measureToneRange(const Mat& radiance, const Mat& surround);

} // namespace cv::edgeaware

#endif
