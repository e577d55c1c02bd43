// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The tone-mapped image quality index of Yeganeh and Wang, IEEE Transactions on Image Processing,
// 2013.

#ifndef OPENCV_EDGEAWARE_SAMPLES_EVALUATE_TMQI_HPP
#define OPENCV_EDGEAWARE_SAMPLES_EVALUATE_TMQI_HPP

#include <opencv2/core.hpp>

namespace evaluate {

//! From 0 to 1, for linear BGR light and its 8-bit picture; NaN below 176 pixels a side.
double tmqiOf(const cv::Mat& radiance, const cv::Mat& picture);

} // namespace evaluate

#endif
