// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_ADAPTIVE_GUIDED_FILTER_HPP
#define OPENCV_EDGEAWARE_ADAPTIVE_GUIDED_FILTER_HPP

#include "opencv2/edgeaware/edge_statistics.hpp"
#include "opencv2/edgeaware/guided_filter.hpp"

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_guided
//! @{

/** @brief The edge measure of a WeightedGuidedFilter. */
enum EdgeMeasure
{
    EDGE_MEASURE_VARIANCE = 0, //!< the 3x3 variance (Li @cite Li2015Weighted, eq. 5)
    EDGE_MEASURE_SOBEL = 1,    //!< the magnitude of the Sobel gradient (Li @cite Li2015Weighted,
                               //!< eq. 12)
    EDGE_MEASURE_ROBERTS = 2   //!< the magnitude of the Roberts gradient (Li @cite Li2015Weighted,
                               //!< eq. 13)
};

/** @brief The slope towards which a GradientDomainGuidedFilter pulls at edges. */
enum Prior
{
    PRIOR_FITTED = 0, //!< the window's own slope; keeps constants constant, linear in the source
    PRIOR_UNIT = 1    //!< Kou's 1 @cite Kou2015Gradient; for a one-channel guide that is also the
                      //!< source
};

/** @brief What the weighted and gradient-domain filters share: eps is divided by an edge weight.

The weight is (m + delta) / average(m + delta), for an edge measure m of the guide and a small delta
that setWeightFloor() describes. Missing pixels are left out of the measure and its statistics, and
have a weight of 1.
*/
class CV_EXPORTS_W AdaptiveGuidedFilter : public GuidedFilter
{
public:
    /** @brief The average that scales the edge weight: one of #WeightNorm; #WEIGHT_NORM_HARMONIC by
    default.
    */
    CV_WRAP virtual void setWeightNorm(int norm) = 0;
    /** @brief The value of setWeightNorm(). */
    CV_WRAP virtual int getWeightNorm() const = 0;

    /** @brief The deviation in pixels, 0 (off) to 256, of the Gaussian that smooths the weighted
    filter's weight (default 2) or the gradient-domain filter's two variances (default 0).
    */
    CV_WRAP virtual void setWeightSigma(double sigma) = 0;
    /** @brief The value of setWeightSigma(). */
    CV_WRAP virtual double getWeightSigma() const = 0;

    /** @brief The dynamic range L, in the guide's units. With 0, the default, it is the guide's
    maximum minus its minimum. It matters only while setWeightFloor() is 0.
    */
    CV_WRAP virtual void setDynamicRange(double range) = 0;
    /** @brief The value of setDynamicRange(). */
    CV_WRAP virtual double getDynamicRange() const = 0;

    /** @brief Supplies the weight: one channel of the guide's size, finite and above 0. An empty
    array, or a new guide, goes back to the measured weight.
    */
    CV_WRAP virtual void setEdgeWeight(InputArray weight) = 0;
    /** @brief The supplied or measured weight, CV_32F, of the guide's size. */
    CV_WRAP virtual void getEdgeWeight(OutputArray weight) const = 0;

    /** @brief Measures the guide's statistics.
    @param region the pixels that count, such as a tile without its margin; Rect() for all.
    @param confidence optional; pixels where it is 0 are missing.
    */
    CV_WRAP virtual EdgeStatistics measureStatistics(Rect region = Rect(),
                                                     InputArray confidence = noArray()) const = 0;

    /** @brief Uses these statistics for every guide from now on, and stores them with the settings.
    With empty ones, the default, each call measures its own.
    */
    CV_WRAP virtual void setStatistics(const EdgeStatistics& statistics) = 0;
    /** @brief The value of setStatistics(). */
    CV_WRAP virtual EdgeStatistics getStatistics() const = 0;

    /** @brief The deviation that still counts as flat, in the guide's units: delta is its square,
    or for a gradient magnitude the floor itself. It is at least 0. With 0, the default, it is 0.001
    of the dynamic range, as in Li @cite Li2015Weighted and Kou @cite Kou2015Gradient.
    */
    CV_WRAP virtual void setWeightFloor(double deviation);
    /** @brief The value of setWeightFloor(). */
    CV_WRAP virtual double getWeightFloor() const;
};

/** @brief The weighted guided filter of Li, Zheng, Zhu, Yao and Wu @cite Li2015Weighted.

It smooths less where the guide has an edge and more where it is flat, which leaves less halo than
GuidedFilter.
*/
class CV_EXPORTS_W WeightedGuidedFilter : public AdaptiveGuidedFilter
{
public:
    /** @brief How the guide's edges are measured: one of #EdgeMeasure; #EDGE_MEASURE_VARIANCE by
    default.
    */
    CV_WRAP virtual void setEdgeMeasure(int measure) = 0;
    /** @brief The value of setEdgeMeasure(). */
    CV_WRAP virtual int getEdgeMeasure() const = 0;
};

/** @brief The gradient-domain guided filter of Kou, Chen, Wen and Li @cite Kou2015Gradient.

Its edge measure is the product of the guide's deviations over 3x3 pixels and over the window. At
edges it also pulls the slope towards a prior, which removes most of the halo.
*/
class CV_EXPORTS_W GradientDomainGuidedFilter : public AdaptiveGuidedFilter
{
public:
    /** @brief The slope at edges: one of #Prior; #PRIOR_FITTED by default. */
    CV_WRAP virtual void setPrior(int prior) = 0;
    /** @brief The value of setPrior(). */
    CV_WRAP virtual int getPrior() const = 0;

    /** @brief The strength of the pull towards the prior (Kou @cite Kou2015Gradient, eq. 11):
    CV_32F, near 0 in flat areas and 1 at edges.
    */
    CV_WRAP virtual void getGamma(OutputArray gamma) const = 0;
};

/** @brief Creates a WeightedGuidedFilter; the arguments are those of createGuidedFilter(). */
CV_EXPORTS_W Ptr<WeightedGuidedFilter> createWeightedGuidedFilter(InputArray guide, int radius,
                                                                  double eps, double scale = 1.0);

/** @brief Creates a GradientDomainGuidedFilter; the arguments are those of createGuidedFilter(). */
CV_EXPORTS_W Ptr<GradientDomainGuidedFilter>
createGradientDomainGuidedFilter(InputArray guide, int radius, double eps, double scale = 1.0);

//! @}

} // namespace edgeaware
} // namespace cv

#endif
