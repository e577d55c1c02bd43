// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// 8-bit BGR, the commonest photo, to planes of float and back. cv::split or cv::merge with
// convertTo takes two passes, and a quarter of a simple application's time.

#ifndef OPENCV_EDGEAWARE_COMMON_BYTE_COLORS_HPP
#define OPENCV_EDGEAWARE_COMMON_BYTE_COLORS_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

//! Creates three `planes` on the [0, 1] scale from a CV_8UC3 image.
void splitByteColors(const Mat& image, Mat* planes);

//! The inverse, into an `image` that exists. It saturates, and NaN becomes 0.
void mergeByteColors(const Mat* planes, Mat image);

} // namespace cv::edgeaware

#endif
