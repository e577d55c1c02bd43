// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The noise of a photo: a spectrum for each plane, times a gain for each brightness.

#ifndef OPENCV_EDGEAWARE_DENOISE_NOISE_MODEL_HPP
#define OPENCV_EDGEAWARE_DENOISE_NOISE_MODEL_HPP

#include "measure.hpp"

namespace cv::edgeaware::denoise {

constexpr int maxLevels = 5;

class NoiseModel
{
public:
    //! The bands of level 0, and one frequency for each coarser level that is measured.
    static constexpr int knotCount = bandCount + measuredLevels - 1;
    //! At each of them, the variance of the white noise that has as much power there.
    using Density = std::array<double, knotCount>;
    //! For each bin of brightness, and one more to interpolate towards.
    using Gains = std::array<float, brightnessBins + 1>;

    //! White noise of this variance in each plane.
    explicit NoiseModel(double variance);
    explicit NoiseModel(const NoiseStatistics& statistics);

    Spectrum spectrum(int plane, int level) const;

    //! Replaces each value of a CV_32FC1 image of luma by the factor on the variances there.
    void toGains(Mat& brightness) const;

private:
    std::array<Density, 3> densities{};
    Gains gains{};
};

//! What is left at a level of white noise of variance 1.
Spectrum whiteSpectrum(int level);

//! The power that cv::pyrDown passes at coefficient i.
double passedByHalving(int i);

} // namespace cv::edgeaware::denoise

#endif
