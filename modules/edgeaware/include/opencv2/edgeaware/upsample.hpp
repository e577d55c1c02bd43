// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_UPSAMPLE_HPP
#define OPENCV_EDGEAWARE_UPSAMPLE_HPP

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief How jointUpsample() uses the filter. */
enum UpsampleMethod
{
    //! Filters the bicubic enlargement and restores its agreement with the source, several times,
    //! as in iterative back-projection @cite Irani1991Resolution.
    UPSAMPLE_ITERATIVE = 0,
    //! Fits a and b at the source's size and applies them at the guide's, as in He and Sun's fast
    //! guided filter @cite He2015Fast. Faster, and softer.
    UPSAMPLE_COEFFICIENTS = 1
};

/** @brief The parameters of jointUpsample(). */
struct CV_EXPORTS_W_SIMPLE UpsampleParams
{
    /** @brief The defaults. */
    CV_WRAP UpsampleParams();

    /** @brief Writes the fields into the open map of `fs`. */
    CV_WRAP void write(FileStorage& fs) const;
    /** @brief Reads the fields. It throws cv::Exception, and changes nothing, unless `fn` holds
    what write() stores.
    */
    CV_WRAP void read(const FileNode& fn);

    //! The method: one of #UpsampleMethod; #UPSAMPLE_ITERATIVE by default.
    CV_PROP_RW int method;
    //! The filter: one of #FilterKind; #FILTER_GUIDED by default.
    CV_PROP_RW int filterKind;
    //! The average that scales the edge weight: one of #WeightNorm; #WEIGHT_NORM_ARITHMETIC by
    //! default.
    CV_PROP_RW int weightNorm;
    //! In the guide's pixels, up to 16384; later iterations shrink it to a third. With 0, the
    //! default, it is three quarters of the ratio of the sizes.
    CV_PROP_RW int radius;
    //! The regulariser, for a guide on the [0, 1] scale; at least 0, and 0.001 by default.
    CV_PROP_RW double eps;
    //! The rounds of #UPSAMPLE_ITERATIVE, from 1 to 100; 6 by default.
    CV_PROP_RW int iterations;
    //! Whether #UPSAMPLE_ITERATIVE measures the source's noise and removes it first; on by default.
    CV_PROP_RW bool denoise;
    //! Whether #UPSAMPLE_ITERATIVE keeps each pixel within the range of the 3x3 source pixels
    //! around it, give or take their noise; on by default.
    CV_PROP_RW bool bounded;
};

/** @brief Enlarges depth, chroma or any other map to a photo's size, along that photo's edges.

Both cover the same view, and a source pixel is taken as the mean over its area. The ratio of the
sizes need not be whole, or the same along both axes. Missing pixels are filled, however large the
hole; a source with nothing else is refused.

@param guide the photo: CV_8U, CV_16U or CV_32F (white is 1), grey or BGR, with or without alpha.
Where it is not finite, or its alpha is zero, the result is interpolated without it.
@param src the map, in any units and no larger than the guide: CV_8U, CV_16U, CV_16S, CV_32F or
CV_64F. All its channels are enlarged alike. A pixel that is NaN or infinite is missing.
@param dst the result, of the guide's size and the source's type; it may be an input.
@param valid optional: one channel of the source's size, 0 where the source is missing.
@param params see UpsampleParams.
*/
CV_EXPORTS_W void jointUpsample(InputArray guide, InputArray src, OutputArray dst,
                                InputArray valid = noArray(),
                                const UpsampleParams& params = UpsampleParams());

//! @}

} // namespace edgeaware
} // namespace cv

#endif
