// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// A pixel whose alpha is zero is missing: its colour affects no other pixel and no statistic. An
// image whose alpha is zero everywhere, as a screen capture's often is, counts as opaque.

#ifndef OPENCV_EDGEAWARE_COMMON_ALPHA_HPP
#define OPENCV_EDGEAWARE_COMMON_ALPHA_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

//! Whether the photo has alpha that is zero in some pixels, but not in all.
bool hasHiddenPixels(const Mat& photo);

//! CV_8UC1, 255 at those pixels; empty unless hasHiddenPixels.
Mat hiddenPixelsOf(const Mat& photo);

//! The photo itself unless hasHiddenPixels. Otherwise a copy as CV_32F on the [0, 1] scale, with
//! its alpha, whose hidden colours are NaN: the mark of a missing pixel throughout the module.
Mat withHiddenAsMissing(const Mat& photo);

} // namespace cv::edgeaware

#endif
