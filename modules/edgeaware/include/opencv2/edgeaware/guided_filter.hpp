// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_GUIDED_FILTER_HPP
#define OPENCV_EDGEAWARE_GUIDED_FILTER_HPP

#include "opencv2/edgeaware/box.hpp"
#include "opencv2/edgeaware/filter_functions.hpp"

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_guided
//! @{

/** @brief The guided filter of He, Sun and Tang @cite He2010Guided.

In every window the source p is fitted as a linear function of the guide I, and the fits that cover
a pixel are averaged: q = mean(a)' I + mean(b).

Images are CV_8U, CV_8S, CV_16U, CV_16S, CV_32S, CV_16F, CV_32F or CV_64F in any mix, and may be
given as a Mat, a UMat or a vector of planes. The guide has 1 to 8 channels and the source any
number. A pixel where either is NaN or infinite is missing, as if its confidence were 0. An ROI
never reads its parent.
*/
class CV_EXPORTS_W GuidedFilter : public Algorithm
{
public:
    /** @brief Filters an image of the guide's size.
    @param src the source, each channel of which is filtered alike.
    @param dst the result; it may be `src`.
    @param dDepth the depth of `dst`, or -1 for that of `src`. Values are saturated, not scaled.
    */
    CV_WRAP virtual void filter(InputArray src, OutputArray dst, int dDepth = -1) const = 0;

    /** @brief Filters an image whose pixels are trusted unequally, and fills its holes.

    A pixel with no confidence within twice the radius, or where the guide is not finite, keeps its
    source value.
    @param src the source.
    @param confidence a one-channel mask or weight map, not negative. Only ratios matter, and 0 is a
    hole.
    @param dst the result; it may be `src`.
    @param dDepth the depth of `dst`, or -1 for that of `src`.
    */
    CV_WRAP virtual void filterWithConfidence(InputArray src, InputArray confidence,
                                              OutputArray dst, int dDepth = -1) const = 0;

    /** @brief Computes the averaged coefficients, for which the filter's output is a' I + b.

    Both are CV_64F, of the guide's size, and NaN where nothing within reach has any confidence.
    @param src the source.
    @param a the slopes; with a G-channel guide, channel c G + g ties source channel c to guide
    channel g.
    @param b the offsets, one channel for each of the source's.
    @param confidence optional, as in filterWithConfidence().
    */
    CV_WRAP virtual void computeCoefficients(InputArray src, OutputArray a, OutputArray b,
                                             InputArray confidence = noArray()) const = 0;

    /** @brief Replaces the guide with a copy of `guide`, of any size. */
    CV_WRAP virtual void setGuide(InputArray guide) = 0;
    /** @brief Copies the guide out. */
    CV_WRAP virtual void getGuide(OutputArray guide) const = 0;

    /** @brief Makes the window 2 radius + 1 pixels square; 0 to 16384. */
    CV_WRAP virtual void setRadius(int radius) = 0;
    /** @brief The radius; for a rectangular window, the larger of its two radii. */
    CV_WRAP virtual int getRadius() const = 0;

    /** @brief A rectangular window; both sides are odd, from 1 to 32769. */
    CV_WRAP virtual void setWindowSize(Size size) = 0;
    /** @brief The value of setWindowSize(). */
    CV_WRAP virtual Size getWindowSize() const = 0;

    /** @brief The regulariser, in the guide's units squared; at least 0. Windows whose variance is
    well below it are smoothed.
    */
    CV_WRAP virtual void setEps(double eps) = 0;
    /** @brief The value of setEps(). */
    CV_WRAP virtual double getEps() const = 0;

    /** @brief The scale at which the filter is fitted, from 0.0001 to 1, the default.

    Below 1 the coefficients are fitted on images reduced by this factor and enlarged bilinearly,
    which is He and Sun's fast guided filter @cite He2015Fast. The radius then counts reduced
    pixels.
    */
    CV_WRAP virtual void setScale(double scale) = 0;
    /** @brief The value of setScale(). */
    CV_WRAP virtual double getScale() const = 0;

    /** @brief How windows reach past the image: cv::BORDER_REFLECT (default),
    cv::BORDER_REFLECT_101, cv::BORDER_REPLICATE or #BORDER_TRUNCATE.
    */
    CV_WRAP virtual void setBorderType(int borderType) = 0;
    /** @brief The value of setBorderType(). */
    CV_WRAP virtual int getBorderType() const = 0;

    /** @brief How window means are computed: one of #BoxMethod; #BOX_AUTO by default. */
    CV_WRAP virtual void setBoxMethod(int method) = 0;
    /** @brief The value of setBoxMethod(). */
    CV_WRAP virtual int getBoxMethod() const = 0;

    /** @brief How many pixels a tile needs on each side for its inside to equal the whole image's
    result.
    */
    CV_WRAP virtual Size getTileMargin() const = 0;
};

/** @brief Creates a GuidedFilter, which keeps its own copy of the guide.
@param guide the image whose edges are kept.
@param radius the window is 2 radius + 1 pixels square; 0 to 16384.
@param eps the regulariser, in the guide's units squared; (0.1 * 255)^2 suits an 8-bit photo.
@param scale see GuidedFilter::setScale.
*/
CV_EXPORTS_W Ptr<GuidedFilter> createGuidedFilter(InputArray guide, int radius, double eps,
                                                  double scale = 1.0);

/** @brief Creates the filter that `kind`, a #FilterKind, names. The rest is as in
createGuidedFilter().
*/
CV_EXPORTS_W Ptr<GuidedFilter> createFilterOfKind(int kind, InputArray guide, int radius,
                                                  double eps, double scale = 1.0);

//! @}

} // namespace edgeaware
} // namespace cv

#endif
