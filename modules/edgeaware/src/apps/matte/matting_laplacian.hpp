// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The matting Laplacian L of 3x3 windows (He, eq. 10-12): L p = 9 (p - q), where q is p after the
// guided filter of radius 1. A solver takes that product many times with one guide and on few of
// its pixels, so the filter's kernel is worked out once, and only around the unknown pixels.

#ifndef OPENCV_EDGEAWARE_APPS_MATTING_LAPLACIAN_HPP
#define OPENCV_EDGEAWARE_APPS_MATTING_LAPLACIAN_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

struct Relaxation
{
    double eps;  //!< the guided filter's, on the [0, 1] scale
    double pull; //!< how firmly each pixel is held to the value it starts with
    int steps;   //!< of conjugate gradients, at most
};

//! An image with no side longer than this is solved in one piece.
constexpr int matteTileSide = 160;

//! Moves the `unknown` pixels of `alpha` towards the minimum of a' L a + pull |a - alpha|^2, and
//! clamps them to [0, 1]. A window in which the photo is not finite counts as flat.
void relaxMatte(const Mat& photo, const Mat1b& unknown, const Relaxation& how, Mat1f& alpha);

} // namespace cv::edgeaware

#endif
