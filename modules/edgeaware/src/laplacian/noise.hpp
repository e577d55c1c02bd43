// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The histogram from which the noise level is judged.
//
// A pixel's roughness is the mean, over 5x5 pixels, of the magnitude of the second difference in x
// of the second difference in y. That ignores shading and upright edges. The differences are taken
// two pixels apart, because demosaicing and compression leave little of a camera's noise between
// direct neighbours. How little is left there tells such noise from white noise.

#ifndef OPENCV_EDGEAWARE_LAPLACIAN_NOISE_HPP
#define OPENCV_EDGEAWARE_LAPLACIAN_NOISE_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware::laplacian {

constexpr int roughnessStep = 2;
constexpr int roughnessRadius = 2;
constexpr int roughnessMargin = roughnessStep + roughnessRadius;

// A bin is a float's exponent and the first bits of its mantissa. Bin 0 starts at 2^firstOctave;
// it and everything below count as flat.
constexpr int mantissaBits = 3;
constexpr int firstOctave = -15;
constexpr int roughnessBins = 16 << mantissaBits;

//! Adds the pixels of a tile's plane to `histogram`, except those near a missing one. The
//! differences are taken `apart` pixels apart, at most roughnessStep.
void countRoughness(const Mat& plane, int apart, double* histogram);

} // namespace cv::edgeaware::laplacian

#endif
