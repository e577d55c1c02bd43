// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_FILL_HPP
#define OPENCV_EDGEAWARE_FILL_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief The parameters of fillDepth(). */
struct CV_EXPORTS_W_SIMPLE FillParams
{
    /** @brief The defaults. */
    CV_WRAP FillParams();

    /** @brief Writes the fields into the open map of `fs`. */
    CV_WRAP void write(FileStorage& fs) const;
    /** @brief Reads the fields. It throws cv::Exception, and changes nothing, unless `fn` holds
    what write() stores.
    */
    CV_WRAP void read(const FileNode& fn);

    //! The median's radius in pixels, up to 16384. With 0, the default, it follows the distance
    //! between the samples. It does not limit how far holes are filled.
    CV_PROP_RW int radius;
    //! The regulariser, for a guide on the [0, 1] scale; at least 0, and 1e-4 by default.
    CV_PROP_RW double eps;
    //! The median's levels, from 2 to 256; 32 by default. See guidedMedian().
    CV_PROP_RW int levels;
};

/** @brief Fills the holes of a depth map, or the space between sparse samples, along a photo's
edges.

Each hole takes its nearest sample by a geodesic distance @cite Toivanen1996Geodesic, which counts
changes of colour, and guidedMedian() then joins the cells of one surface. Known pixels are kept bit
for bit, and the others stay within their range.

@param guide the photo: CV_8U, CV_16U or CV_32F (white is 1), grey or BGR, with or without alpha.
Where it is not finite, or its alpha is zero, holes are filled without it.
@param src the map, of the guide's size and in any units: CV_8U, CV_16U, CV_16S, CV_32F or CV_64F.
Each channel is filled alike. A pixel that is NaN or infinite is missing, and a map with nothing
else is refused.
@param dst the result, of the source's type; it may be an input.
@param valid optional: one channel of the source's size, 0 where the source is missing.
@param params see FillParams.
*/
CV_EXPORTS_W void fillDepth(InputArray guide, InputArray src, OutputArray dst,
                            InputArray valid = noArray(), const FillParams& params = FillParams());

/** @brief The median weighted by the guided filter's kernel (Ma, He, Wei, Sun and
Wu @cite Ma2013Median).

It removes outliers and moves a map's edges onto the guide's, without the values between two
surfaces that a mean makes. The result stays within the source's range.

@param guide the photo, as in fillDepth(). Where it is missing the source is kept.
@param src the map, as in fillDepth(). A missing pixel has no weight, and stays as it is.
@param dst the result, of the source's type; it may be an input.
@param radius the guided filter's, from 0 to 16384.
@param eps its regulariser, in the guide's units squared as in guidedFilter().
@param levels how many thresholds divide the source's values, from 2 to 256. Each costs one
filtering of the areas that span it. Values less than two levels apart are averaged, not ranked, so
that slopes are not cut into steps.
*/
CV_EXPORTS_W void guidedMedian(InputArray guide, InputArray src, OutputArray dst, int radius,
                               double eps, int levels = 32);

//! @}

} // namespace edgeaware
} // namespace cv

#endif
