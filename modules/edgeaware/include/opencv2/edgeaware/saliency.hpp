// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_SALIENCY_HPP
#define OPENCV_EDGEAWARE_SALIENCY_HPP

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"
#include "opencv2/edgeaware/recipe.hpp"

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief The parameters of refineSaliency(). */
struct CV_EXPORTS_W_SIMPLE SaliencyParams
{
    /** @brief The defaults. */
    CV_WRAP SaliencyParams();
    /** @brief The method and parameters of #RECIPE_KOU, or the default ones. */
    CV_WRAP explicit SaliencyParams(int recipe);

    /** @brief Writes the fields into the open map of `fs`. */
    CV_WRAP void write(FileStorage& fs) const;
    /** @brief Reads the fields. It throws cv::Exception, and changes nothing, unless `fn` holds
    what write() stores.
    */
    CV_WRAP void read(const FileNode& fn);

    //! The filter: one of #FilterKind; #FILTER_GRADIENT_DOMAIN by default.
    CV_PROP_RW int filterKind;
    //! The average that scales the edge weight: one of #WeightNorm; #WEIGHT_NORM_ARITHMETIC by
    //! default.
    CV_PROP_RW int weightNorm;
    //! The filter's radius in pixels, up to 16384. With 0, the default, it is 16 at one megapixel
    //! and scales with the image.
    CV_PROP_RW int radius;
    //! The regulariser on the [0, 1] scale; at least 0, and 0.01 by default.
    CV_PROP_RW double eps;
    //! Guides by the photo's colours, the default, or else by its luma, as in
    //! Kou @cite Kou2015Gradient.
    CV_PROP_RW bool colorGuide;
    //! The slope at edges: one of #Prior; #PRIOR_FITTED by default. #PRIOR_UNIT needs a grey guide
    //! or colorGuide off, and takes the map to be on the [0, 1] scale of its depth.
    CV_PROP_RW int prior;
    //! A guide whose brightest value is below this level, such as 12 bits in a 16-bit image, is
    //! treated as if it had been brightened to it. From 0, which is off, to 1, the default.
    CV_PROP_RW double exposureLevel;
};

/** @brief Moves the edges of a blocky saliency map onto those of its photo
(Kou @cite Kou2015Gradient, section IV-C).

Each image is CV_8U, CV_16U or CV_32F (white is 1), and grey or BGR, with or without alpha. The
map's alpha is kept. A pixel that is not finite, or whose alpha is zero, is missing. Those of the
map are filled from their surroundings, or else are 0. Where the guide is missing the map is kept.

@param guide the photo.
@param src the map, of the same size and in any units.
@param dst the result, of the map's type and within its range of values; it may be either input.
@param params see SaliencyParams.
*/
CV_EXPORTS_W void refineSaliency(InputArray guide, InputArray src, OutputArray dst,
                                 const SaliencyParams& params = SaliencyParams());

//! @}

} // namespace edgeaware
} // namespace cv

#endif
