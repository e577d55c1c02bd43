// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_MERGE_GUIDED_HPP
#define OPENCV_EDGEAWARE_MERGE_GUIDED_HPP

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"
#include "opencv2/edgeaware/recipe.hpp"

#include <opencv2/photo.hpp>

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief How a MergeGuided treats the fusion's overshoot of [0, 1]. */
enum FusionRange
{
    FUSION_RANGE_SHIFT = 0, //!< moves whole areas into range, and bends the little that is left
    FUSION_RANGE_BEND = 1,  //!< compresses the shadows and highlights
    FUSION_RANGE_NONE = 2   //!< leaves it in the result (Li @cite Li2015Weighted, eq. 36)
};

/** @brief Mertens' exposure fusion @cite MK07, with the fine detail of all exposures added
(Li @cite Li2015Weighted, eq. 32-36).

The exposures have one size and type, and come in any order: CV_8U, CV_16U or CV_32F (white is 1),
and grey or BGR, with or without alpha. The result is CV_32F on [0, 1] with the same channels, and
the alpha of the exposure of median brightness. A pixel that is not finite, or whose alpha is zero,
is taken from the other exposures, or from its neighbours if none has it.

process() changes nothing in the object, so several threads may call it at once.
*/
class CV_EXPORTS_W MergeGuided : public MergeExposures
{
public:
    /** @brief Fuses `src` into `dst`. Like cv::MergeMertens, it ignores `times` and `response`. */
    CV_WRAP void process(InputArrayOfArrays src, OutputArray dst, InputArray times,
                         InputArray response) CV_OVERRIDE = 0;
    /** @brief Fuses `src` into `dst`. */
    CV_WRAP virtual void process(InputArrayOfArrays src, OutputArray dst) const = 0;

    /** @brief Gives the layers behind process(), which brings base * exp(amount * detail) into
    range.
    @param src the exposures.
    @param base Mertens' fusion: CV_32F without alpha, which may overshoot [0, 1].
    @param detail the fused detail of the log luma, CV_32FC1.
    @param weight the edge weight that all exposures share, CV_32FC1; 1 for #FILTER_GUIDED.
    */
    CV_WRAP virtual void decompose(InputArrayOfArrays src, OutputArray base, OutputArray detail,
                                   OutputArray weight = noArray()) const = 0;

    /** @brief How much detail is added, from 0 to 10; 0.3 by default. */
    CV_WRAP virtual void setAmount(double amount) = 0;
    /** @brief The value of setAmount(). */
    CV_WRAP virtual double getAmount() const = 0;

    /** @brief First shifts the exposures onto the one of median brightness, by
    cv::AlignMTB @cite GW03 or, where it matches better, phase correlation; off by default. The size
    stays the same.
    */
    CV_WRAP virtual void setAlign(bool align) = 0;
    /** @brief The value of setAlign(). */
    CV_WRAP virtual bool getAlign() const = 0;

    /** @brief The exponent of Mertens' contrast measure, from 0 to 4; 1 by default. */
    CV_WRAP virtual void setContrastWeight(double exponent) = 0;
    /** @brief The value of setContrastWeight(). */
    CV_WRAP virtual double getContrastWeight() const = 0;

    /** @brief The exponent of Mertens' saturation measure, from 0 to 4; 1 by default. */
    CV_WRAP virtual void setSaturationWeight(double exponent) = 0;
    /** @brief The value of setSaturationWeight(). */
    CV_WRAP virtual double getSaturationWeight() const = 0;

    /** @brief The exponent of Mertens' well-exposedness measure, from 0 to 4; 1 by default. */
    CV_WRAP virtual void setExposureWeight(double exponent) = 0;
    /** @brief The value of setExposureWeight(). */
    CV_WRAP virtual double getExposureWeight() const = 0;

    /** @brief The filter: one of #FilterKind; #FILTER_GRADIENT_DOMAIN by default. */
    CV_WRAP virtual void setFilterKind(int kind) = 0;
    /** @brief The value of setFilterKind(). */
    CV_WRAP virtual int getFilterKind() const = 0;

    /** @brief The filter's radius in pixels, up to 16384. With 0, the default, it is 5 at one
    megapixel and scales with the image.
    */
    CV_WRAP virtual void setRadius(int radius) = 0;
    /** @brief The value of setRadius(). */
    CV_WRAP virtual int getRadius() const = 0;

    /** @brief The filter's regulariser, in natural logarithms squared; at least 0, and 0.25 by
    default.
    */
    CV_WRAP virtual void setEps(double eps) = 0;
    /** @brief The value of setEps(). */
    CV_WRAP virtual double getEps() const = 0;

    /** @brief The average that scales the edge weight: one of #WeightNorm; #WEIGHT_NORM_HARMONIC by
    default.
    */
    CV_WRAP virtual void setWeightNorm(int norm) = 0;
    /** @brief The value of setWeightNorm(). */
    CV_WRAP virtual int getWeightNorm() const = 0;

    /** @brief The deviation that still counts as flat: the square root of the edge weight's delta,
    up to 10. It is 0.06 by default; Li @cite Li2015Weighted has 0.0316, and 0 gives 0.001 of the
    range.
    */
    CV_WRAP virtual void setWeightFloor(double deviation) = 0;
    /** @brief The value of setWeightFloor(). */
    CV_WRAP virtual double getWeightFloor() const = 0;

    /** @brief The filter is fitted on an image reduced by this factor, from 1 to 256, and applied
    at full size. With 0, the default, it is 2 at one megapixel and scales with the image.
    */
    CV_WRAP virtual void setReduction(int factor) = 0;
    /** @brief The value of setReduction(). */
    CV_WRAP virtual int getReduction() const = 0;

    /** @brief How overshoot is treated: one of #FusionRange; #FUSION_RANGE_SHIFT by default. */
    CV_WRAP virtual void setRange(int range);
    /** @brief The value of setRange(). */
    CV_WRAP virtual int getRange() const;

    /** @brief A bracket whose brightest part is below this level, such as 12 bits in a 16-bit
    image, is treated as if it had been brightened to it. From 0, which is off, to 1, the default.
    */
    CV_WRAP virtual void setExposureLevel(double level);
    /** @brief The value of setExposureLevel(). */
    CV_WRAP virtual double getExposureLevel() const;
};

/** @brief Creates a MergeGuided with the default settings. */
CV_EXPORTS_W Ptr<MergeGuided> createMergeGuided();

/** @brief Creates a MergeGuided with the method and parameters of #RECIPE_LI, or the default ones.
 */
CV_EXPORTS_W Ptr<MergeGuided> createMergeGuidedFromRecipe(int recipe);

//! @}

} // namespace edgeaware
} // namespace cv

#endif
