// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_FLASH_TEXTURE_HPP
#define OPENCV_EDGEAWARE_APPS_FLASH_TEXTURE_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

//! `ambient` times `amount` of the flash photo's texture that is finer than `radius`, at `depth`.
//! `missing` is empty if all pixels are finite.
Mat withFlashTexture(const Mat& flash, const Mat& ambient, const Mat& missing, int radius,
                     double amount, int depth);

} // namespace cv::edgeaware

#endif
