// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Which of an image's pixels are missing, and how far the others' values extend.

#ifndef OPENCV_EDGEAWARE_COMMON_EXTENT_HPP
#define OPENCV_EDGEAWARE_COMMON_EXTENT_HPP

#include <opencv2/core.hpp>

#include <cfloat>
#include <cmath>

namespace cv::edgeaware {

//! The values in all channels of an image; low is above high if there are none.
struct Extent
{
    double low = DBL_MAX;
    double high = -DBL_MAX;
    bool finite = true; //!< if not, low and high mean nothing
};

Extent extentOf(const Mat& image);

//! The extent of the pixels that are not `missing`, which must mark all that are not finite.
Extent extentOf(const Mat& image, const Mat& missing);

bool allFinite(const Mat& image);

//! CV_8UC1: 255 where any channel is NaN, infinite or not above `floor`, and 0 elsewhere.
Mat missingOf(const Mat& image, double floor = -HUGE_VAL);

} // namespace cv::edgeaware

#endif
