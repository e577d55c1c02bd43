// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_DEHAZER_HPP
#define OPENCV_EDGEAWARE_DEHAZER_HPP

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"
#include "opencv2/edgeaware/recipe.hpp"

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief How a Dehazer first estimates the transmission. */
enum DehazeMethod
{
    DEHAZE_HE = 0, //!< the dark channel of the image divided by the airlight
                   //!< (Li @cite Li2015Weighted, eq. 26)
    DEHAZE_LI = 1  //!< the simplified dark channel, deepened by the haze level
                   //!< (Li @cite Li2015Weighted, eq. 23-28)
};

/** @brief How a Dehazer measures the airlight and the haze level. */
enum HazeEstimator
{
    //! The level follows the haze in front of the nearest things, and is near 0 in a clear photo.
    HAZE_ESTIMATOR_NEAREST = 0,
    //! The level follows the mean haze: stronger on light haze, but it darkens pale clear scenes.
    HAZE_ESTIMATOR_MEAN = 1,
    //! Li's @cite Li2015Weighted, section IV-B: the mean colour of the brightest dark channel, and
    //! light, normal or heavy haze by the histogram.
    HAZE_ESTIMATOR_HISTOGRAM = 2
};

/** @brief What a Dehazer takes from the whole image. */
struct CV_EXPORTS_W_SIMPLE HazeStatistics
{
    /** @brief The statistics of no pixels. */
    CV_WRAP HazeStatistics();

    /** @brief Whether these are the statistics of no pixels. */
    CV_WRAP bool empty() const;

    /** @brief Moves towards `other` by `weight`, from 0 to 1. */
    CV_WRAP HazeStatistics blend(const HazeStatistics& other, double weight) const;

    /** @brief Throws cv::Exception unless the fields are consistent. */
    CV_WRAP void validate() const;
    /** @brief Writes the fields into the open map of `fs`. */
    void write(FileStorage& fs) const;
    /** @brief Reads the fields that write() stored. */
    void read(const FileNode& fn);

    CV_PROP_RW Scalar airlight;      //!< blue, green and red on the [0, 1] scale; equal for grey
    CV_PROP_RW double hazeLevel;     //!< from 0, clear, to 1, heavy
    CV_PROP_RW EdgeStatistics edges; //!< of the reduced guide; if empty, each call measures them
    CV_PROP_RW bool hasSurround;     //!< whether each call looks for a frame or black surround
    //! The share of the airlight, from 0 to 0.9, that veils even the nearest things. No part of it
    //! is spared as sky. It is 0 unless the haze is heavy and #HAZE_ESTIMATOR_NEAREST measured it.
    CV_PROP_RW double evenHaze;
};

/** @brief Removes haze by the dark channel prior of He, Sun and Tang @cite He2011DarkChannel, with
the transmission refined by a guided filter, as in He @cite He2010Guided and
Li @cite Li2015Weighted.

A hazy image is X = Z t + A (1 - t), for the scene Z, the transmission t and the airlight A.

Images are CV_8U, CV_16U or CV_32F (white is 1), and grey or BGR, with or without alpha. Alpha is
copied. Pixels that are not finite, or whose alpha is 0, are left as they are and affect no others.
Nor does a frame or black surround. Parameters are on the [0, 1] scale at any depth, and the result
follows the photo's exposure.

If the module was configured with EDGEAWARE_WITH_DEHAZER=OFF, createDehazer() and
createDehazerFromRecipe() throw cv::Exception. The option exists because US patent 8,340,461 has
been cited for the dark channel prior; we do not know its status.
*/
class CV_EXPORTS_W Dehazer : public Algorithm
{
public:
    /** @brief Dehazes `src` into `dst`, which has its size and type and may be the same image. */
    CV_WRAP virtual void process(InputArray src, OutputArray dst) const = 0;

    /** @brief The transmission that process() divides by: CV_32FC1, above 0 and at most 1. */
    CV_WRAP virtual void estimateTransmission(InputArray src, OutputArray transmission) const = 0;

    /** @brief The share of the haze to remove, from 0 to 1; 0.9 by default. */
    CV_WRAP virtual void setAmount(double amount) = 0;
    /** @brief The value of setAmount(). */
    CV_WRAP virtual double getAmount() const = 0;

    /** @brief The first estimate of the transmission: one of #DehazeMethod; #DEHAZE_LI by default.
     */
    CV_WRAP virtual void setMethod(int method) = 0;
    /** @brief The value of setMethod(). */
    CV_WRAP virtual int getMethod() const = 0;

    /** @brief The colour of the haze: blue, green and red, each from 0.001 to 1; a grey image takes
    their luma. With all 0, the default, it comes from the statistics. measureStatistics() reads an
    image's airlight.
    */
    CV_WRAP virtual void setAirlight(const Scalar& airlight) = 0;
    /** @brief The value of setAirlight(). */
    CV_WRAP virtual Scalar getAirlight() const = 0;

    /** @brief How hazy the image is: from 0, clear, which leaves the image alone, to 1. The whole
    amount applies from 0.5 up, and Li's light, normal and heavy haze @cite Li2015Weighted are 0.5,
    0.75 and 1. With -1, the default, it comes from the statistics, and only then does their
    HazeStatistics::evenHaze apply.
    */
    CV_WRAP virtual void setHazeLevel(double level) = 0;
    /** @brief The value of setHazeLevel(). */
    CV_WRAP virtual double getHazeLevel() const = 0;

    /** @brief How far the transmission is raised where the image is close to the airlight, which
    keeps noise and banding out of the sky; from 0 (off) to 1, and 0.5 by default.
    */
    CV_WRAP virtual void setSkyCompensation(double compensation) = 0;
    /** @brief The value of setSkyCompensation(). */
    CV_WRAP virtual double getSkyCompensation() const = 0;

    /** @brief The floor under the transmission, from 0.01 to 1; 0.1 by default. */
    CV_WRAP virtual void setMinTransmission(double transmission) = 0;
    /** @brief The value of setMinTransmission(). */
    CV_WRAP virtual double getMinTransmission() const = 0;

    /** @brief The dark channel's radius in pixels, up to 16384. With 0, the default, it is 25 at
    one megapixel and scales with the image.
    */
    CV_WRAP virtual void setPatchRadius(int radius) = 0;
    /** @brief The value of setPatchRadius(). */
    CV_WRAP virtual int getPatchRadius() const = 0;

    /** @brief The filter: one of #FilterKind; #FILTER_WEIGHTED by default. */
    CV_WRAP virtual void setFilterKind(int kind) = 0;
    /** @brief The value of setFilterKind(). */
    CV_WRAP virtual int getFilterKind() const = 0;

    /** @brief The filter's radius in pixels, up to 16384. With 0, the default, it is 100 at one
    megapixel and scales with the image.
    */
    CV_WRAP virtual void setRadius(int radius) = 0;
    /** @brief The value of setRadius(). */
    CV_WRAP virtual int getRadius() const = 0;

    /** @brief The filter's regulariser; at least 0, and 0.001 by default. */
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
    up to 10. It is 0.01 by default. With 0 it is 0.001 of the guide's range, as in
    Li @cite Li2015Weighted and Kou @cite Kou2015Gradient.
    */
    CV_WRAP virtual void setWeightFloor(double deviation) = 0;
    /** @brief The value of setWeightFloor(). */
    CV_WRAP virtual double getWeightFloor() const = 0;

    /** @brief The transmission is fitted on an image reduced by this factor, from 1 to 256, and
    applied at full size. With 0, the default, the factor grows with the image.
    */
    CV_WRAP virtual void setReduction(int factor) = 0;
    /** @brief The value of setReduction(). */
    CV_WRAP virtual int getReduction() const = 0;

    /** @brief Measures what process() takes from the whole of `src`. An airlight or haze level that
    has been set is returned as it is.
    */
    CV_WRAP virtual HazeStatistics measureStatistics(InputArray src) const = 0;

    /** @brief Uses these statistics for every image, so that tiles match and video does not
    flicker. With empty ones, the default, each call measures its own.
    */
    CV_WRAP virtual void setStatistics(const HazeStatistics& statistics) = 0;
    /** @brief The value of setStatistics(). */
    CV_WRAP virtual HazeStatistics getStatistics() const = 0;

    /** @brief How many pixels a tile needs on each side. Both radii and the reduction must have
    been set, and tiles must start at multiples of the reduction.
    */
    CV_WRAP virtual Size getTileMargin() const = 0;

    /** @brief How the haze is measured: one of #HazeEstimator; #HAZE_ESTIMATOR_NEAREST by default.
     */
    CV_WRAP virtual void setEstimator(int estimator);
    /** @brief The value of setEstimator(). */
    CV_WRAP virtual int getEstimator() const;

    /** @brief Whether colours above the airlight are left as they are, where the haze model would
    push them to white; true by default.
    */
    CV_WRAP virtual void setProtectHighlights(bool on);
    /** @brief The value of setProtectHighlights(). */
    CV_WRAP virtual bool getProtectHighlights() const;

    /** @brief Whether the photo's colours guide the filter, as in He @cite He2010Guided, or only
    their luma; false by default.
    */
    CV_WRAP virtual void setColorGuide(bool on);
    /** @brief The value of setColorGuide(). */
    CV_WRAP virtual bool getColorGuide() const;
};

/** @brief Creates a Dehazer with the default settings.

It throws cv::Exception if the module was configured with EDGEAWARE_WITH_DEHAZER=OFF.
*/
CV_EXPORTS_W Ptr<Dehazer> createDehazer();

/** @brief Creates a Dehazer with a paper's method and parameters. `recipe` is #RECIPE_HE,
#RECIPE_LI or #RECIPE_DEFAULT.

It throws cv::Exception if the module was configured with EDGEAWARE_WITH_DEHAZER=OFF.
*/
CV_EXPORTS_W Ptr<Dehazer> createDehazerFromRecipe(int recipe);

//! @}

} // namespace edgeaware
} // namespace cv

#endif
