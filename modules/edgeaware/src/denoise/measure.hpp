// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The tables of NoiseStatistics, and how they are filled.
//
// The image is cut into blocks, which are sorted by their variance, averaged over the planes. The
// calmest hold little but noise, and their cosine transforms give its spectrum (after Ponomarenko,
// and Colom and Buades, "Analysis and extension of the Ponomarenko et al. method", IPOL 2013).

#ifndef OPENCV_EDGEAWARE_DENOISE_MEASURE_HPP
#define OPENCV_EDGEAWARE_DENOISE_MEASURE_HPP

#include "scales.hpp"
#include "shrink.hpp"

#include "opencv2/edgeaware/noise_statistics.hpp"

namespace cv::edgeaware::denoise {

constexpr int measuredLevels = 3;
//! The blocks of the coarsest of them are this far apart in the photo.
constexpr int tileAlignment = blockSide << (measuredLevels - 1);

//! Rings of coefficients, from the finest to the coarsest.
constexpr int bandCount = 4;
//! The band of coefficient i, or -1 for the three lowest, which shading rules.
int bandOf(int i);
//! The distance of coefficient i from the mean; 8 would be a period of two pixels.
inline double frequencyOf(int i)
{
    const int u = i % blockSide, v = i / blockSide;
    return std::hypot(u, v);
}

// Variances from 2^-44 to 2^20, two bins to the octave. Bin 0 is for blocks that are partly flat.
constexpr int varianceBins = 128;
constexpr int binsPerOctave = 2;
constexpr int lowestVarianceOctave = -44;

// Brightness from 2^-14 to 2^10, as many bins to the octave.
constexpr int brightnessBins = 48;
constexpr int lowestBrightnessOctave = -14;

//! The rows of NoiseStatistics::spectra for one level.
inline int rowsPerLevel(int planes)
{
    return 1 + planes * bandCount;
}

inline int planeCountOf(const NoiseStatistics& statistics)
{
    return statistics.spectra.rows == measuredLevels * rowsPerLevel(1) ? 1 : 3;
}

//! Counts the blocks that start in `region` and have no missing pixel, outside any surround.
NoiseStatistics measureNoise(const Scales& scales, const Rect& region);

} // namespace cv::edgeaware::denoise

#endif
