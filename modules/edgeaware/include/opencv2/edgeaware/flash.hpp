// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_FLASH_HPP
#define OPENCV_EDGEAWARE_FLASH_HPP

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"
#include "opencv2/edgeaware/recipe.hpp"

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief The parameters of denoiseWithFlash(). */
struct CV_EXPORTS_W_SIMPLE FlashParams
{
    /** @brief The defaults. */
    CV_WRAP FlashParams();
    /** @brief The method and parameters of #RECIPE_HE, or the default ones. */
    CV_WRAP explicit FlashParams(int recipe);

    /** @brief Writes the fields into the open map of `fs`. */
    CV_WRAP void write(FileStorage& fs) const;
    /** @brief Reads the fields. It throws cv::Exception, and changes nothing, unless `fn` holds
    what write() stores.
    */
    CV_WRAP void read(const FileNode& fn);

    //! The filter: one of #FilterKind; #FILTER_GUIDED by default.
    CV_PROP_RW int filterKind;
    //! The average that scales the edge weight: one of #WeightNorm; #WEIGHT_NORM_ARITHMETIC by
    //! default.
    CV_PROP_RW int weightNorm;
    //! The filter's radius in pixels, up to 16384. With 0, the default, it is 14 at one megapixel
    //! and scales with the image.
    CV_PROP_RW int radius;
    //! The regulariser on the [0, 1] scale; at least 0, and 0.0002 by default.
    CV_PROP_RW double eps;
    //! Puts back what the filter removed wherever it stands out from the noise: the ambient light's
    //! own shadows and highlights. This also undoes shadows of the flash. On by default.
    CV_PROP_RW bool restoreAmbient;
    //! How many times the noise's deviation a structure must be for restoreAmbient to put it back,
    //! from 0 to 100; 1.6 by default.
    CV_PROP_RW double threshold;
    //! How much of the flash photo's fine texture is added, away from its shadows and highlights;
    //! from 0, the default, to 4.
    CV_PROP_RW double detail;
    //! A guide whose brightest value is below this level, such as 12 bits in a 16-bit image, is
    //! treated as if it had been brightened to it. From 0, which is off, to 1, the default.
    CV_PROP_RW double exposureLevel;
};

/** @brief Denoises a photo taken in ambient light, guided by the same view taken with a flash.

The idea, and the transfer of the flash photo's texture, are from Petschnigg and
others @cite Petschnigg2004Flash. The filtering follows He @cite He2010Guided. What only the ambient
light shows is then recovered from a Laplacian pyramid @cite Burt1983Pyramid of what the filter
removed.

Each image is CV_8U, CV_16U or CV_32F (white is 1), and grey or BGR, with or without alpha. Alpha,
and pixels that in either image are not finite or have zero alpha, are left as they are in `src`.

@param guide the flash photo.
@param src the no-flash photo, of the same size and aligned with it.
@param dst the result, of the type of `src`; it may be either input.
@param params see FlashParams.
*/
CV_EXPORTS_W void denoiseWithFlash(InputArray guide, InputArray src, OutputArray dst,
                                   const FlashParams& params = FlashParams());

//! @}

} // namespace edgeaware
} // namespace cv

#endif
