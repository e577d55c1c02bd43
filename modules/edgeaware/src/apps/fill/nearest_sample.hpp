// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_NEAREST_SAMPLE_HPP
#define OPENCV_EDGEAWARE_APPS_NEAREST_SAMPLE_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

//! For each pixel, the index in row order of the nearest one that is no hole. A path is longer by
//! each change of the photo's colour along it, so that it seldom crosses an outline.
Mat1i nearestSamples(const Mat& photo, const Mat1b& holes);

} // namespace cv::edgeaware

#endif
