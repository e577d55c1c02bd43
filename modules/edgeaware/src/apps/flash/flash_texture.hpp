// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_FLASH_TEXTURE_HPP
#define OPENCV_EDGEAWARE_APPS_FLASH_TEXTURE_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

//! `ambient` times `amount` of the flash photo's texture that is finer than `radius`, at `depth`.
//! `missing` is empty if no pixel is, and `white` is the flash photo's, on the [0, 1] scale.
Mat withFlashTexture(const Mat& flash, const Mat& ambient, const Mat& missing, int radius,
                     double amount, double white, int depth);

} // namespace cv::edgeaware

#endif
