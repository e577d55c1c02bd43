// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// One call of a filter: from the caller's arrays to a Problem, and from its solution back.

#ifndef OPENCV_EDGEAWARE_GUIDED_FILTER_CALL_HPP
#define OPENCV_EDGEAWARE_GUIDED_FILTER_CALL_HPP

#include "problem.hpp"

namespace cv::edgeaware {

//! A checked image from a Mat, which is not copied, or from a UMat or a vector of planes.
Mat gatherImage(const std::string& name, InputArray array);

//! `image` in a depth that withDepth knows: the rarer ones are widened, without loss.
Mat inKernelDepth(const Mat& image);

Mat gatherGuide(InputArray guide);

//! One channel of the guide's size.
Mat gatherPlane(const std::string& name, InputArray plane, const Mat& guide);

Mat gatherConfidence(InputArray confidence, const Mat& guide);

//! Whether two images of one size are equal. Unequal ones are usually told apart at once.
bool sameBytes(const Mat& a, const Mat& b);

//! The depth that `dDepth` asks for.
int outputDepth(int dDepth, const Mat& src);

// In these two, `fitted` is `full`, or its reduction, with the regulariser filled in.

void writeFiltered(const Problem& full, const Problem& fitted, OutputArray dst, int depth);

void writeCoefficients(const Problem& full, const Problem& fitted, OutputArray a, OutputArray b);

} // namespace cv::edgeaware

#endif
