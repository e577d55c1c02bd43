// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The passes over a whole photo. Their arguments have been checked, except against the statistics.

#ifndef OPENCV_EDGEAWARE_LAPLACIAN_PASSES_HPP
#define OPENCV_EDGEAWARE_LAPLACIAN_PASSES_HPP

#include "parameters.hpp"

namespace cv::edgeaware::laplacian {

void enhancePhoto(const Parameters& parameters, const Mat& photo, OutputArray dst);

//! Returns the layers, followed by the mask.
std::vector<Mat> decomposePhoto(const Parameters& parameters, const Mat& photo);

void recomposePhoto(const Parameters& parameters, const Mat& photo, const std::vector<Mat>& layers,
                    const Mat& mask, OutputArray dst);

} // namespace cv::edgeaware::laplacian

#endif
