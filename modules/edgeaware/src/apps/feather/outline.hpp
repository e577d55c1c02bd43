// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_OUTLINE_HPP
#define OPENCV_EDGEAWARE_APPS_OUTLINE_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

//! The slack, at one megapixel, that covers the errors of a segmentation network's mask.
constexpr double usualSlack = 15;

//! The mask, at its own depth, with a hard outline. That is moved by up to `slack` pixels onto the
//! photo's wherever it is clearly off.
Mat withOutlineCorrected(const Mat& photo, const Mat& mask, int slack);

} // namespace cv::edgeaware

#endif
