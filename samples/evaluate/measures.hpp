// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The conversions and measures that several sections of the evaluation use.

#ifndef OPENCV_EDGEAWARE_SAMPLES_EVALUATE_MEASURES_HPP
#define OPENCV_EDGEAWARE_SAMPLES_EVALUATE_MEASURES_HPP

#include "../common/sheet.hpp"

namespace evaluate {

using namespace cv;
using Values = std::vector<double>;

Mat converted(const Mat& image, int depth, double scale = 1);
Mat resized(const Mat& image, Size size, int interpolation);
Mat blurred(const Mat& image, double sigma);
//! CV_32FC1, in the image's own units.
Mat lumaOf(const Mat& image);
//! The root mean square difference over all channels, within the mask if there is one.
double rmse(const Mat& a, const Mat& b, const Mat& mask = Mat());
//! The value that the given share of a CV_32FC1 image does not exceed.
double quantile(const Mat& plane, double share);
//! The mean distance of the luma from its Gaussian blur of 2 pixels.
double fineContrast(const Mat& image, const Mat& mask = Mat());
//! The percentage of the pixels of an 8-bit picture that are black, or have a channel at 255.
double clippedPercent(const Mat& picture);
double meanOf(const Values& values);
double minOf(const Values& values);
double maxOf(const Values& values);

//! A float picture as 8 bits; OpenCV's own operators may leave NaN in it.
Mat displayed(const Mat& picture);
//! Reduced to fit a sheet.
sheet::Panel panel(const std::string& label, const Mat& picture);
//! A tinted wall beside a window `contrast` times as bright, both with 5% of texture.
Mat windowScene(double contrast);
//! How far, in levels, the columns in the upper half of windowScene's picture stray from the far
//! end of their side.
double haloOf(const Mat& picture);

} // namespace evaluate

#endif
