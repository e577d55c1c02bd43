// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_SAMPLES_EVALUATE_MEF_SSIM_HPP
#define OPENCV_EDGEAWARE_SAMPLES_EVALUATE_MEF_SSIM_HPP

#include "measures.hpp"

namespace evaluate {

//! How well a fused picture keeps the structure of its exposures, at most 1. All are 8-bit.
//! K. Ma, K. Zeng and Z. Wang, "Perceptual Quality Assessment for Multi-Exposure Image Fusion",
//! 2015.
double mefSsim(const std::vector<Mat>& exposures, const Mat& fused);

} // namespace evaluate

#endif
