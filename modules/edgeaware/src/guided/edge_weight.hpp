// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The filters' edge weight, for applications that combine several images' measures.

#ifndef OPENCV_EDGEAWARE_GUIDED_EDGE_WEIGHT_HPP
#define OPENCV_EDGEAWARE_GUIDED_EDGE_WEIGHT_HPP

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"

namespace cv::edgeaware {

//! The weighted filter's edge measure of a finite CV_32FC1 plane: its variance over 3x3 pixels.
Mat1f localVarianceOf(const Mat& plane, int border);

//! The weighted filter's weight for such a variance, which is consumed (Li, eq. 5).
Mat1f edgeWeightOf(Mat1f variance, double floor, int norm, double sigma, int border);

} // namespace cv::edgeaware

#endif
