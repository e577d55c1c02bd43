// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_NOISE_STATISTICS_HPP
#define OPENCV_EDGEAWARE_NOISE_STATISTICS_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief What a Denoiser needs to know of the whole image: how much its blocks of 8x8 pixels vary,
at each scale and brightness. The noise is judged from the calmest of them.

The planes are luma and two colour differences, or one for a grey image.
*/
struct CV_EXPORTS_W_SIMPLE NoiseStatistics
{
    /** @brief The statistics of no pixels. */
    CV_WRAP NoiseStatistics();

    /** @brief Whether these are the statistics of no pixels. */
    CV_WRAP bool empty() const;

    /** @brief The statistics of this region and `other` together. */
    CV_WRAP NoiseStatistics merge(const NoiseStatistics& other) const;

    /** @brief Moves towards `other` by `weight`, from 0 to 1. Blending each frame in with a small
    weight keeps a video from flickering.
    */
    CV_WRAP NoiseStatistics blend(const NoiseStatistics& other, double weight) const;

    /** @brief The noise that a Denoiser assumes in the calm parts of the image, as a deviation on
    the [0, 1] scale. Noise that is white and independent in each channel reads as its own deviation
    in every plane and at every level.
    @param plane 0 for luma, 1 for blue against red, and 2 for green against both.
    @param level 0 to 4: the scale, which doubles with each level.
    */
    CV_WRAP double noiseLevel(int plane = 0, int level = 0) const;

    /** @brief Throws cv::Exception unless the fields are consistent. */
    CV_WRAP void validate() const;
    /** @brief Writes the fields into the open map of `fs`. */
    void write(FileStorage& fs) const;
    /** @brief Reads the fields that write() stored. */
    void read(const FileNode& fn);

    //! CV_64F, with a column for each logarithmic bin of a block's variance. For each of three
    //! scales the rows are the count of blocks, and their summed power in four bands of each plane.
    CV_PROP_RW Mat spectra;
    //! CV_64F, with the same columns: the count of blocks, in a row for each half stop of light.
    CV_PROP_RW Mat histogram;
};

//! @}

} // namespace edgeaware
} // namespace cv

#endif
