// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Removing noise of a known spectrum from one plane, by shrinking the cosine transforms of
// overlapping blocks (Yu and Sapiro, "DCT image denoising", IPOL 2011).
//
// A first pass fades out the coefficients that do not stand above the noise. Its result tells a
// second pass how much of each coefficient is signal, for a Wiener filter. In both, a pixel is the
// mean of its blocks, each weighted by the inverse of the noise that it kept.

#ifndef OPENCV_EDGEAWARE_DENOISE_SHRINK_HPP
#define OPENCV_EDGEAWARE_DENOISE_SHRINK_HPP

#include <opencv2/core.hpp>

#include <array>

namespace cv::edgeaware::denoise {

constexpr int blockSide = 8;
constexpr int blockArea = blockSide * blockSide;
//! A block starts at every second pixel of every second row.
constexpr int blockStep = 2;
//! How far the blocks of a pixel reach in one pass, and in both.
constexpr int passMargin = blockSide - blockStep;
constexpr int shrinkMargin = 2 * passMargin;

//! The variance of each coefficient of an orthonormal transform, row by row.
using Spectrum = std::array<float, blockArea>;

struct Shrinkage
{
    Spectrum noise;  //!< all above 0
    float threshold; //!< in variances; the first pass fades in from half of it to 1.5 times it
    float caution;   //!< the factor on the noise in the second pass
};

/** @param noisy CV_32FC1 of even size, with finite values whose squares are finite too.
@param gains CV_32FC1 of half that size: a factor on the variances of the block that starts there.
@param found the noise that is to be subtracted, which is smaller by shrinkMargin on every side.
@param scratch memory to keep from one call to the next.
*/
void shrinkBlocks(const Mat& noisy, const Mat& gains, const Shrinkage& shrinkage, Mat& found,
                  Mat& scratch);

} // namespace cv::edgeaware::denoise

#endif
