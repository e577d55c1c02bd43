// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_DETAIL_ENHANCER_HPP
#define OPENCV_EDGEAWARE_DETAIL_ENHANCER_HPP

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"
#include "opencv2/edgeaware/recipe.hpp"

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief Where a DetailEnhancer amplifies. */
enum DetailMode
{
    DETAIL_FULL = 0,      //!< everywhere (Li @cite Li2015Weighted, eq. 11)
    DETAIL_SELECTIVE = 1, //!< not in flat areas, where the detail is noise
                          //!< (Li @cite Li2015Weighted, eq. 14)
    DETAIL_REGIONAL = 2   //!< nor in small patches within them, such as the pores of a cheek
};

/** @brief Amplifies the detail that an edge-preserving filter removes: p + amount (p - q).

Here p is the image and q its filtered copy, as in He @cite He2010Guided, Li @cite Li2015Weighted
and Kou @cite Kou2015Gradient.

Images are CV_8U, CV_16U or CV_32F (white is 1), and grey or BGR, with or without alpha. Alpha is
kept. A pixel that is not finite, or whose alpha is zero, is missing: it is left as it is and
affects no other. Parameters are on the [0, 1] scale at any depth.
*/
class CV_EXPORTS_W DetailEnhancer : public Algorithm
{
public:
    /** @brief Enhances `src` into `dst`, which has its size and type and may be the same image. */
    CV_WRAP virtual void process(InputArray src, OutputArray dst) const = 0;

    /** @brief Gives the layers behind process(), which adds amount * weight * detail to the image.

    Each is CV_32F with one channel, or three for a colour image in per-channel mode.
    @param src the image.
    @param base its filtered luma, on the [0, 1] scale.
    @param detail the luma minus the base.
    @param weight the share of the amount that each pixel gets, from 0 to 1.
    */
    CV_WRAP virtual void decompose(InputArray src, OutputArray base, OutputArray detail,
                                   OutputArray weight = noArray()) const = 0;

    /** @brief How many times the detail is added, from -1 (removes it) to 100; 3.5 by default. */
    CV_WRAP virtual void setAmount(double amount) = 0;
    /** @brief The value of setAmount(). */
    CV_WRAP virtual double getAmount() const = 0;

    /** @brief Where detail is amplified: one of #DetailMode; #DETAIL_REGIONAL by default. */
    CV_WRAP virtual void setMode(int mode) = 0;
    /** @brief The value of setMode(). */
    CV_WRAP virtual int getMode() const = 0;

    /** @brief Enhances each colour channel on its own, as Li @cite Li2015Weighted and
    Kou @cite Kou2015Gradient do, which shifts hues; off by default.
    */
    CV_WRAP virtual void setPerChannel(bool perChannel) = 0;
    /** @brief The value of setPerChannel(). */
    CV_WRAP virtual bool getPerChannel() const = 0;

    /** @brief The filter: one of #FilterKind; #FILTER_GRADIENT_DOMAIN by default. */
    CV_WRAP virtual void setFilterKind(int kind) = 0;
    /** @brief The value of setFilterKind(). */
    CV_WRAP virtual int getFilterKind() const = 0;

    /** @brief The filter's radius in pixels, up to 16384. With 0, the default, it is 12 at one
    megapixel and scales with the image.
    */
    CV_WRAP virtual void setRadius(int radius) = 0;
    /** @brief The value of setRadius(). */
    CV_WRAP virtual int getRadius() const = 0;

    /** @brief The filter's regulariser. Variations well below its square root are detail; at least
    0, and 0.005 by default.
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
    up to 10. It is 0.02 by default; 0 gives 0.001 of the photo's range, as in
    Li @cite Li2015Weighted and Kou @cite Kou2015Gradient.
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

    /** @brief Measures what process() takes from the whole of `src`, or from `region` if that is
    not empty.
    */
    CV_WRAP virtual EdgeStatistics measureStatistics(InputArray src,
                                                     Rect region = Rect()) const = 0;

    /** @brief Uses these statistics for every image, so that tiles match and video does not
    flicker. With empty ones, the default, each call measures its own.
    */
    CV_WRAP virtual void setStatistics(const EdgeStatistics& statistics) = 0;
    /** @brief The value of setStatistics(). */
    CV_WRAP virtual EdgeStatistics getStatistics() const = 0;

    /** @brief How many pixels a tile needs on each side. The radius and the reduction must have
    been set, and tiles must start at multiples of the reduction.
    */
    CV_WRAP virtual Size getTileMargin() const = 0;

    /** @brief Holds the detail back beside steps, however faint they are; on by default. */
    CV_WRAP virtual void setLimitHalos(bool limit);
    /** @brief The value of setLimitHalos(). */
    CV_WRAP virtual bool getLimitHalos() const;

    /** @brief A photo whose brightest part is below this level, such as 12 bits in a 16-bit image,
    is treated as if it had been brightened to it. From 0, which is off, to 1, the default.
    */
    CV_WRAP virtual void setExposureLevel(double level);
    /** @brief The value of setExposureLevel(). */
    CV_WRAP virtual double getExposureLevel() const;

    /** @brief In per-channel mode, lets each channel measure its own statistics, as
    Li @cite Li2015Weighted and Kou @cite Kou2015Gradient do, unless some have been set; off by
    default.
    */
    CV_WRAP virtual void setIndependentChannels(bool independent);
    /** @brief The value of setIndependentChannels(). */
    CV_WRAP virtual bool getIndependentChannels() const;

    /** @brief The edge measure of #FILTER_WEIGHTED: one of #EdgeMeasure; #EDGE_MEASURE_VARIANCE by
    default. With a gradient, tiles match only in #DETAIL_FULL.
    */
    CV_WRAP virtual void setEdgeMeasure(int measure);
    /** @brief The value of setEdgeMeasure(). */
    CV_WRAP virtual int getEdgeMeasure() const;
};

/** @brief Creates a DetailEnhancer with the default settings. */
CV_EXPORTS_W Ptr<DetailEnhancer> createDetailEnhancer();

/** @brief Creates a DetailEnhancer with the method and parameters of any #Recipe. */
CV_EXPORTS_W Ptr<DetailEnhancer> createDetailEnhancerFromRecipe(int recipe);

//! @}

} // namespace edgeaware
} // namespace cv

#endif
