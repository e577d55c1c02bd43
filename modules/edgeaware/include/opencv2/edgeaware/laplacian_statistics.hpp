// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_LAPLACIAN_STATISTICS_HPP
#define OPENCV_EDGEAWARE_LAPLACIAN_STATISTICS_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_laplacian
//! @{

/** @brief How a LaplacianEnhancer turns a pixel's affinities, whose sum is d, into filter weights.
The equations are those of Talebi and Milanfar @cite Talebi2016Laplacian.
*/
enum LaplacianNormalization
{
    LAPLACIAN_NORM_EXACT = 0,         //!< each pixel divides by its own d (eq. 7)
    LAPLACIAN_NORM_MEAN = 1,          //!< normalisation-free, alpha = 1 / mean(d) (eq. 20)
    LAPLACIAN_NORM_LEAST_SQUARES = 2, //!< normalisation-free, alpha = sum(d) / sum(d^2) (eq. 18)
    LAPLACIAN_NORM_FROBENIUS = 3      //!< normalisation-free, the alpha nearest to exact (eq. 17)
};

/** @brief What a LaplacianEnhancer needs to know of the whole image: the noise level, blur and
alpha of each plane that it filters. Black frames and surrounds do not count.

Alpha is the factor of the normalisation-free filters of Talebi and
Milanfar @cite Talebi2016Laplacian, whose equation numbers are used below. It depends on h, and an
automatic h on the noise of the whole image. So with both an automatic h and a normalisation-free
form, tiles take two rounds of measuring, merging and setting.
*/
struct CV_EXPORTS_W_SIMPLE LaplacianStatistics
{
    /** @brief The statistics of no pixels. */
    CV_WRAP LaplacianStatistics();

    /** @brief Whether these are the statistics of no pixels. */
    CV_WRAP bool empty() const;

    /** @brief The statistics of this region and `other` together. Alpha is left out unless both
    were measured with the same h.
    */
    CV_WRAP LaplacianStatistics merge(const LaplacianStatistics& other) const;

    /** @brief Moves towards `other` by `weight`, from 0 to 1. Blending each frame in with a small
    weight keeps a video from flickering.
    */
    CV_WRAP LaplacianStatistics blend(const LaplacianStatistics& other, double weight) const;

    /** @brief The deviation of a plane's white noise on the [0, 1] scale, judged from its smoothest
    parts. Flat parts, such as a clipped sky, do not count unless they are most of the image.
    */
    CV_WRAP double noiseLevel(int plane = 0) const;

    /** @brief How alike the noise of neighbouring pixels is in the first plane: 0 for white noise,
    and up to 1 for noise that demosaicing and compression have spread.
    */
    CV_WRAP double noiseCorrelation() const;

    /** @brief The deviation in pixels of the Gaussian blur that a plane's steepest edges show. A
    crisp photo has about 0.55, and an image without edges 0.
    */
    CV_WRAP double blurLevel(int plane = 0) const;

    /** @brief The factor that stands in for 1 / d.
    @param normalization a normalisation-free one of #LaplacianNormalization. Alpha is measured only
    by an enhancer that is set to one of them, and eq. 17's only by one that is set to it.
    @param filter the filter, from 0 for the smoothest.
    @param plane the plane, in the order of #LaplacianColorMode.
    */
    CV_WRAP double alpha(int normalization, int filter = 0, int plane = 0) const;

    /** @brief Throws cv::Exception unless the fields are consistent. */
    CV_WRAP void validate() const;
    /** @brief Writes the fields into the open map of `fs`. */
    void write(FileStorage& fs) const;
    /** @brief Reads the fields that write() stored. */
    void read(const FileNode& fn);

    //! CV_64F, a row for each plane: pixel counts by local roughness, in logarithmic bins.
    CV_PROP_RW Mat histogram;
    //! Empty, or CV_64F with a row for each plane: h, the pixel count, and then sum(d) and sum(d^2)
    //! for each filter.
    CV_PROP_RW Mat degrees;
    //! Empty, or CV_64F with a row for each plane: the numerator and the denominator of eq. 17 for
    //! each filter.
    CV_PROP_RW Mat traces;
    //! Empty, or CV_64F with a row for each plane: the total weight of its edges, and the weighted
    //! sum of the share of an edge's height that its steepest step takes.
    CV_PROP_RW Mat edges;
    //! Empty, or like the first row of the histogram, for roughness between direct neighbours.
    CV_PROP_RW Mat fineHistogram;
};

//! @}

} // namespace edgeaware
} // namespace cv

#endif
