// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_DENOISER_HPP
#define OPENCV_EDGEAWARE_DENOISER_HPP

#include "opencv2/edgeaware/noise_statistics.hpp"

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief Removes a camera's noise, which it measures in the photo itself.

Demosaicing and compression turn a sensor's noise into blotches, wider in colour than in luma, and
its strength changes with the light. So luma and two colour differences are cleaned apart, from a
coarse scale to the finest, with the noise measured for each scale and brightness.

Each scale is cleaned by shrinking the cosine transforms of overlapping blocks, after Yu and
Sapiro @cite Yu2011DCT. The noise is measured in the calmest blocks, after Ponomarenko and others as
described by Colom and Buades @cite Colom2013Noise.

Images are CV_8U, CV_16U or CV_32F; grey or BGR, with or without alpha, which is copied. A pixel
with zero alpha, or with a NaN or infinite colour, is missing: it keeps its value and takes no part
in any other's. An image whose alpha is zero everywhere counts as opaque. A float result is negative
only near input that is. An ROI never reads its parent.
*/
class CV_EXPORTS_W Denoiser : public Algorithm
{
public:
    /** @brief Denoises `src` into `dst`, which gets its size and type and may be `src`. */
    CV_WRAP virtual void process(InputArray src, OutputArray dst) const = 0;

    /** @brief The strength, from 0 (the image is unchanged) to 10; 1 by default. Below 1 it is the
    share of the noise that is removed, and above 1 it multiplies the noise level.
    */
    CV_WRAP virtual void setAmount(double amount) = 0;
    /** @brief The value of setAmount(). */
    CV_WRAP virtual double getAmount() const = 0;

    /** @brief A factor from 0 to 10 on the amount for luma; 1 by default. With 0 the grain stays,
    and only colour noise goes.
    */
    CV_WRAP virtual void setLumaAmount(double amount) = 0;
    /** @brief The value of setLumaAmount(). */
    CV_WRAP virtual double getLumaAmount() const = 0;

    /** @brief A factor from 0 to 10 on the amount for colour; 1 by default. */
    CV_WRAP virtual void setChromaAmount(double amount) = 0;
    /** @brief The value of setChromaAmount(). */
    CV_WRAP virtual double getChromaAmount() const = 0;

    /** @brief The number of scales, 1 to 5; 4 by default. Each reaches blotches twice as wide as
    the last.
    */
    CV_WRAP virtual void setLevels(int levels) = 0;
    /** @brief The value of setLevels(). */
    CV_WRAP virtual int getLevels() const = 0;

    /** @brief For white noise that is known: its deviation in each channel, up to 1e6 on the [0, 1]
    scale. With 0, the default, the noise comes from the statistics.
    */
    CV_WRAP virtual void setNoiseLevel(double deviation) = 0;
    /** @brief The value of setNoiseLevel(). */
    CV_WRAP virtual double getNoiseLevel() const = 0;

    /** @brief Measures an image's statistics.
    @param src the image.
    @param region the pixels that count, such as a tile without its margin; Rect() for all.
    */
    CV_WRAP virtual NoiseStatistics measureStatistics(InputArray src,
                                                      Rect region = Rect()) const = 0;

    /** @brief Uses these statistics for every image from now on, and stores them with the settings.
    With empty ones, the default, each call measures its own.
    */
    CV_WRAP virtual void setStatistics(const NoiseStatistics& statistics) = 0;
    /** @brief The value of setStatistics(). */
    CV_WRAP virtual NoiseStatistics getStatistics() const = 0;

    /** @brief The pixels that a tile needs on each side for its statistics and its result to be
    those of the whole image. Tiles must start at multiples of 32.
    */
    CV_WRAP virtual Size getTileMargin() const = 0;
};

/** @brief Creates a Denoiser with the default settings. */
CV_EXPORTS_W Ptr<Denoiser> createDenoiser();

//! @}

} // namespace edgeaware
} // namespace cv

#endif
