// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The filters in one call, and the constants by which applications choose one. They stand apart
// from the classes so that Objective-C can wrap them: it has no namespaces, and ximgproc already
// has a class GuidedFilter.

#ifndef OPENCV_EDGEAWARE_FILTER_FUNCTIONS_HPP
#define OPENCV_EDGEAWARE_FILTER_FUNCTIONS_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_guided
//! @{

/** @brief Runs a GuidedFilter in one call, without copying the guide.
@param guide the image whose edges are kept, of 1 to 8 channels.
@param src the image to filter, of the guide's size.
@param dst the result; it may be `src` or `guide`.
@param radius the window is 2 radius + 1 pixels square; 0 to 16384.
@param eps the regulariser, in the guide's units squared; (0.1 * 255)^2 suits an 8-bit photo.
@param dDepth the depth of `dst`, or -1 for that of `src`. Values are saturated, not scaled.
@param scale see GuidedFilter::setScale.
*/
CV_EXPORTS_W void guidedFilter(InputArray guide, InputArray src, OutputArray dst, int radius,
                               double eps, int dDepth = -1, double scale = 1.0);

/** @brief Runs a WeightedGuidedFilter in one call; the arguments are those of guidedFilter(). */
CV_EXPORTS_W void weightedGuidedFilter(InputArray guide, InputArray src, OutputArray dst,
                                       int radius, double eps, int dDepth = -1, double scale = 1.0);

/** @brief Runs a GradientDomainGuidedFilter in one call; the arguments are those of guidedFilter().
 */
CV_EXPORTS_W void gradientDomainGuidedFilter(InputArray guide, InputArray src, OutputArray dst,
                                             int radius, double eps, int dDepth = -1,
                                             double scale = 1.0);

/** @brief The three filters, for code that leaves the choice to its caller. */
enum FilterKind
{
    FILTER_GUIDED = 0,         //!< GuidedFilter
    FILTER_WEIGHTED = 1,       //!< WeightedGuidedFilter
    FILTER_GRADIENT_DOMAIN = 2 //!< GradientDomainGuidedFilter
};

/** @brief The image-wide average by which the edge measure is divided. */
enum WeightNorm
{
    WEIGHT_NORM_HARMONIC = 0,  //!< as in Li @cite Li2015Weighted and Kou @cite Kou2015Gradient;
                               //!< ruled by the flattest pixels
    WEIGHT_NORM_ARITHMETIC = 1 //!< little moved by a clipped sky or a letterbox
};

//! @}

} // namespace edgeaware
} // namespace cv

#endif
