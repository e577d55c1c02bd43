// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_ALIGNMENT_HPP
#define OPENCV_EDGEAWARE_APPS_ALIGNMENT_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

//! The shift that lays `moving` on `fixed`: two exposures of a scene, as CV_8UC1.
Point shiftBetween(const Mat& fixed, const Mat& moving);

} // namespace cv::edgeaware

#endif
