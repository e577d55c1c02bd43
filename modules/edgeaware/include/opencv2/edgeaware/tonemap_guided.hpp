// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_TONEMAP_GUIDED_HPP
#define OPENCV_EDGEAWARE_TONEMAP_GUIDED_HPP

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"
#include "opencv2/edgeaware/recipe.hpp"

#include <opencv2/photo.hpp>

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief What a TonemapGuided takes from the whole image. Luminances are in the image's own units.
 */
struct CV_EXPORTS_W_SIMPLE ToneStatistics
{
    /** @brief The statistics of no pixels. */
    CV_WRAP ToneStatistics();

    /** @brief Whether these are the statistics of no pixels. */
    CV_WRAP bool empty() const;

    /** @brief Moves towards `other` by `weight`, from 0 to 1; luminances move geometrically. */
    CV_WRAP ToneStatistics blend(const ToneStatistics& other, double weight) const;

    /** @brief Throws cv::Exception unless the fields are consistent. */
    CV_WRAP void validate() const;
    /** @brief Writes the fields into the open map of `fs`. */
    void write(FileStorage& fs) const;
    /** @brief Reads the fields that write() stored. */
    void read(const FileNode& fn);

    CV_PROP_RW double low;           //!< the luminance of the shadows, above 0
    CV_PROP_RW double key;           //!< the typical luminance, from low to high
    CV_PROP_RW double high;          //!< the luminance of the highlights
    CV_PROP_RW EdgeStatistics edges; //!< of the log luminance; if empty, each call measures them
};

/** @brief Tone mapping that compresses the base of the log luminance and keeps its detail.

The base is split from the detail by a guided filter, as in He @cite He2010Guided and
Kou @cite Kou2015Gradient.

The source is linear light in any units: CV_32F, CV_16U or CV_8U, and grey or BGR, with or without
alpha. The result is CV_32F on [0, 1] with the same channels, encoded with the gamma (2.2 by
default). Negative values count as 0. A pixel that is not finite, or whose alpha is 0, affects no
other. The former comes out white if a channel is positive infinity, or else black. A frame or black
surround counts in no statistic.

process() changes nothing in the object, so several threads may call it at once.
*/
class CV_EXPORTS_W TonemapGuided : public Tonemap
{
public:
    /** @brief Gives the layers behind process(), each CV_32FC1.
    @param src the image.
    @param base the filtered natural logarithm of its luminance.
    @param detail that logarithm minus the base.
    @param weight the filter's edge weight; 1 for #FILTER_GUIDED.
    */
    CV_WRAP virtual void decompose(InputArray src, OutputArray base, OutputArray detail,
                                   OutputArray weight = noArray()) const = 0;

    /** @brief About the most that the base's highlights may exceed its shadows by, as a ratio of
    displayed luminance; from 1 to 1e6, and 200 by default.
    */
    CV_WRAP virtual void setContrast(double contrast) = 0;
    /** @brief The value of setContrast(). */
    CV_WRAP virtual double getContrast() const = 0;

    /** @brief Brightens the result, in stops from -10 to 10; 0 by default. */
    CV_WRAP virtual void setExposure(double stops) = 0;
    /** @brief The value of setExposure(). */
    CV_WRAP virtual double getExposure() const = 0;

    /** @brief Multiplies the detail, from 0 to 10; 1 keeps the scene's, and 1.6 is the default. */
    CV_WRAP virtual void setDetailGain(double gain) = 0;
    /** @brief The value of setDetailGain(). */
    CV_WRAP virtual double getDetailGain() const = 0;

    /** @brief The saturation, from 0 (grey) to 2; 1 keeps the scene's colours, and 0.9 is the
    default.
    */
    CV_WRAP virtual void setSaturation(double saturation) = 0;
    /** @brief The value of setSaturation(). */
    CV_WRAP virtual double getSaturation() const = 0;

    /** @brief The filter: one of #FilterKind; #FILTER_GRADIENT_DOMAIN by default. */
    CV_WRAP virtual void setFilterKind(int kind) = 0;
    /** @brief The value of setFilterKind(). */
    CV_WRAP virtual int getFilterKind() const = 0;

    /** @brief The filter's radius in pixels, up to 16384. With 0, the default, it is 32 at one
    megapixel and scales with the image.
    */
    CV_WRAP virtual void setRadius(int radius) = 0;
    /** @brief The value of setRadius(). */
    CV_WRAP virtual int getRadius() const = 0;

    /** @brief The filter's regulariser, in natural logarithms squared; at least 0, and 0.17 by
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
    up to 10. It is 0.06 by default. With 0 it is 0.001 of the log luminance's range, as in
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

    /** @brief The smoothing of the edge weight, as in AdaptiveGuidedFilter::setWeightSigma; in
    reduced pixels, and 0 by default.
    */
    CV_WRAP virtual void setWeightSigma(double sigma) = 0;
    /** @brief The value of setWeightSigma(). */
    CV_WRAP virtual double getWeightSigma() const = 0;

    /** @brief Measures what process() takes from the whole of `src`; empty if no pixel has any
    light.
    */
    CV_WRAP virtual ToneStatistics measureStatistics(InputArray src) const = 0;

    /** @brief Uses these statistics for every image, so that tiles match and video does not
    flicker. With empty ones, the default, each call measures its own.
    */
    CV_WRAP virtual void setStatistics(const ToneStatistics& statistics) = 0;
    /** @brief The value of setStatistics(). */
    CV_WRAP virtual ToneStatistics getStatistics() const = 0;

    /** @brief How many pixels a tile needs on each side. The radius and the reduction must have
    been set, and tiles must start at multiples of the reduction.
    */
    CV_WRAP virtual Size getTileMargin() const = 0;

    /** @brief How far the base of a scene with less than the contrast is stretched towards it; from
    1, not at all, to 10, and 1.5 by default.
    */
    CV_WRAP virtual void setMaxSlope(double slope);
    /** @brief The value of setMaxSlope(). */
    CV_WRAP virtual double getMaxSlope() const;

    /** @brief Brightens a scene by up to this many stops, the more its highlights are compressed;
    from 0 to 4, and 0.6 by default.
    */
    CV_WRAP virtual void setLift(double stops);
    /** @brief The value of setLift(). */
    CV_WRAP virtual double getLift() const;

    /** @brief Whether colours fade to white as they grow too bright for the display; true by
    default.
    */
    CV_WRAP virtual void setWhitenHighlights(bool on);
    /** @brief The value of setWhitenHighlights(). */
    CV_WRAP virtual bool getWhitenHighlights() const;

    /** @brief Whether eps is on a scale where ln(high / low) of the statistics is 1; false by
    default.
    */
    CV_WRAP virtual void setRelativeEps(bool on);
    /** @brief The value of setRelativeEps(). */
    CV_WRAP virtual bool getRelativeEps() const;
};

/** @brief Creates a TonemapGuided. `gamma`, from 0.1 to 10, is the display's; 1 gives linear light.
 */
CV_EXPORTS_W Ptr<TonemapGuided> createTonemapGuided(float gamma = 2.2f);

/** @brief Creates a TonemapGuided that splits base from detail as a paper does. `recipe` is any
#Recipe.
*/
CV_EXPORTS_W Ptr<TonemapGuided> createTonemapGuidedFromRecipe(int recipe);

//! @}

} // namespace edgeaware
} // namespace cv

#endif
