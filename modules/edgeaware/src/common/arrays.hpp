// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The one way to take an image from the caller, and to hand one back. An output may be an input,
// or share any part of its memory, and either may be a UMat.

#ifndef OPENCV_EDGEAWARE_COMMON_ARRAYS_HPP
#define OPENCV_EDGEAWARE_COMMON_ARRAYS_HPP

#include <opencv2/core.hpp>

#include <functional>
#include <vector>

namespace cv::edgeaware {

//! A Mat is not copied. A UMat is, because a mapping would forbid writing the result to it.
Mat takeImage(InputArray input);

//! takeImage for each image of a vector or array.
std::vector<Mat> takeImages(InputArrayOfArrays inputs);

//! Whether the memory from the first pixel to the last of one image meets that of the other.
bool sharesMemory(const Mat& a, const Mat& b);

//! Has `fill` write every pixel of an image, which becomes `dst`. That image is the memory of `dst`
//! itself, unless `dst` is no Mat or shares memory with one of the `inputs` that `fill` reads.
void writeImage(OutputArray dst, Size size, int type, const std::vector<Mat>& inputs,
                const std::function<void(Mat&)>& fill);

} // namespace cv::edgeaware

#endif
