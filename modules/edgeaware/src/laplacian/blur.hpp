// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// How blurred a photo is, and what sharpening suits that.
//
// An edge is a step between two neighbours, across or down, that is larger than the steps before
// and after it. Its sharpness is its share of the range of eight pixels, which no exposure or
// contrast changes. The steepest edges say most about the lens, so each counts by its step's fourth
// power. A step with a flat side has been through no lens: it belongs to a frame or a caption.

#ifndef OPENCV_EDGEAWARE_LAPLACIAN_BLUR_HPP
#define OPENCV_EDGEAWARE_LAPLACIAN_BLUR_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware::laplacian {

//! The pixels on each side of a step.
constexpr int edgeReach = 4;

//! Adds the weights of the edges of a tile's plane to sums[0], and times their sharpness to
//! sums[1].
void sumEdges(const Mat& plane, double* sums);

//! The deviation of the Gaussian that gives an ideal edge this sharpness.
double blurOfSharpness(double sharpness);

//! Factors on the settings for a blur of one pixel and no noise.
struct BlurResponse
{
    double spatialSmoothing = 1;
    double amount = 1;
};
BlurResponse responseTo(double blur, double noise);

} // namespace cv::edgeaware::laplacian

#endif
