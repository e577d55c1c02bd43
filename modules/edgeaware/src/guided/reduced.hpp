// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The fast guided filter: coefficients are fitted on reduced images and enlarged. Both directions
// are bilinear, with the geometry of cv::resize.

#ifndef OPENCV_EDGEAWARE_GUIDED_REDUCED_HPP
#define OPENCV_EDGEAWARE_GUIDED_REDUCED_HPP

#include "problem.hpp"

namespace cv::edgeaware {

//! For each position on a resized axis, the two old ones that it lies between.
struct Taps
{
    Taps(int oldLength, int newLength);

    std::vector<int> first;
    std::vector<int> second;
    std::vector<double> share; //!< of the second
};

//! `problem` with its images reduced by `scale`. Missing pixels take no part.
Problem reduceProblem(const Problem& problem, double scale);

//! The depth of coefficients that is precise enough for applyEnlarged.
inline int coefficientDepth(const Problem& full)
{
    return full.guide.depth() == CV_8U && full.src.depth() == CV_8U ? CV_32F : CV_64F;
}

//! The first half of applyEnlarged, for a caller that applies rows itself: a finite plane, with
//! each row enlarged to `width`.
Mat1f widenRows(const Mat1f& plane, int width);

//! Enlarges `coefficients`, laid out as in Solution, and applies them to the full-size guide.
void applyEnlarged(const Problem& full, const std::vector<Mat>& coefficients, const Mat& dst);

} // namespace cv::edgeaware

#endif
