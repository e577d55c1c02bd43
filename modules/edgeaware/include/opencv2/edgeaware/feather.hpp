// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_FEATHER_HPP
#define OPENCV_EDGEAWARE_FEATHER_HPP

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"
#include "opencv2/edgeaware/recipe.hpp"

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief The parameters of featherMask(). */
struct CV_EXPORTS_W_SIMPLE FeatherParams
{
    /** @brief The defaults. */
    CV_WRAP FeatherParams();
    /** @brief The parameters of #RECIPE_HE, which is one guided filtering with a radius of 60, or
    of #RECIPE_DEFAULT.
    */
    CV_WRAP explicit FeatherParams(int recipe);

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
    //! About the length of the longest hair, in pixels up to 16384. With 0, the default, it is 45
    //! at one megapixel and scales with the image.
    CV_PROP_RW int radius;
    //! The regulariser on the [0, 1] scale; at least 0, and 1e-6 by default.
    CV_PROP_RW double eps;
    //! Uses a smaller window where the mask already follows a crisp edge; on by default.
    CV_PROP_RW bool adaptive;
    //! How many pixels the mask's outline may be off, up to 16384. With 0 the mask is filtered as
    //! it is. With -1, the default, it is 15 at one megapixel and scales with the image, and is at
    //! least 1.5 of the mask's own pixels; if adaptive is off, -1 means 0.
    CV_PROP_RW int slack;
};

/** @brief Turns a hard, soft or sloppy mask into an alpha matte that follows hair and soft edges.

This is guided feathering @cite He2010Guided, after the mask's outline has been corrected by
matting @cite Levin2008Matting.

Each image is CV_8U, CV_16U or CV_32F (white is 1). Pixels of the mask that are not finite are
filled from their surroundings, or else are 0. Where the guide is not finite, or its alpha is zero,
the mask is kept.

@param guide the photo: grey or BGR, with or without alpha.
@param mask white on the subject and black elsewhere; grey or BGR. One smaller than the guide is
enlarged to it.
@param alpha the matte: one channel of the mask's depth, from black to white. It may be an input.
@param trimap optional, of the same kind as the mask and the guide's size. Where it is within a
tenth of black or white, the matte is exactly black or white.
@param params see FeatherParams.
*/
CV_EXPORTS_W void featherMask(InputArray guide, InputArray mask, OutputArray alpha,
                              InputArray trimap = noArray(),
                              const FeatherParams& params = FeatherParams());

/** @brief Cuts the subject out of a photo, without the old background's colour in its soft edges.

The subject's own colour is estimated by the blur fusion of Forte and
Pitie @cite Forte2021Foreground.

@param src the photo: CV_8U, CV_16U or CV_32F (white is 1), grey or BGR, with or without alpha.
@param alpha a matte of its size, such as featherMask() makes.
@param dst BGRA of the photo's depth, not premultiplied. Its alpha is the matte times the photo's
own, and colours change only where the matte is partly transparent. It may be an input.
*/
CV_EXPORTS_W void cutOut(InputArray src, InputArray alpha, OutputArray dst);

//! @}

} // namespace edgeaware
} // namespace cv

#endif
