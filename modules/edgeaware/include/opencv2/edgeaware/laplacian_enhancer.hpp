// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_LAPLACIAN_ENHANCER_HPP
#define OPENCV_EDGEAWARE_LAPLACIAN_ENHANCER_HPP

#include "opencv2/edgeaware/laplacian_statistics.hpp"

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_laplacian
//! @{

/** @brief The starting settings of a LaplacianEnhancer. Only LAPLACIAN_TONE and those of the
paper @cite Talebi2016Laplacian change the overall tone.
*/
enum LaplacianPreset
{
    LAPLACIAN_SHARPEN = 0,       //!< sharpens a photo as much as it is soft
    LAPLACIAN_DENOISE = 1,       //!< removes noise, and sharpens what stands above white noise
    LAPLACIAN_JPEG = 2,          //!< removes the blocks and ringing of strong compression
    LAPLACIAN_SMOOTH = 3,        //!< flattens fine texture and keeps edges
    LAPLACIAN_TONE = 4,          //!< lifts shadows and adds mid-tone and local contrast
    LAPLACIAN_PAPER_SHARPEN = 5, //!< as printed in the paper; it blurs most photos
    LAPLACIAN_PAPER_DENOISE = 6, //!< as printed in the paper
    LAPLACIAN_PAPER_SMOOTH = 7,  //!< as printed in the paper
    LAPLACIAN_GRAIN = 8 //!< removes white noise by the structure mask, and does not sharpen
};

/** @brief The planes of a colour image that a LaplacianEnhancer filters. A grey image is one plane.
 */
enum LaplacianColorMode
{
    LAPLACIAN_COLOR_LUMA = 0,       //!< luma, whose change is added to every channel
    LAPLACIAN_COLOR_CHANNELS = 1,   //!< blue, green and red, each on its own
    LAPLACIAN_COLOR_LUMA_CHROMA = 2 //!< luma, Cr and Cb; the last two become their base layers
};

/** @brief What an amount above 1 does. Up to 1 it always scales the change to the image. */
enum LaplacianAmountMode
{
    LAPLACIAN_AMOUNT_GAIN = 0,     //!< it goes on scaling the change; for adding detail
    LAPLACIAN_AMOUNT_SMOOTHING = 1 //!< its square multiplies h; for removing detail
};

/** @brief Where the filters W1 ... Wk of a LaplacianEnhancer come from. The equations are those of
Talebi and Milanfar @cite Talebi2016Laplacian.
*/
enum LaplacianLayerMode
{
    LAPLACIAN_LAYERS_SQUARED = 0, //!< each squares the affinities of the last (eq. 24)
    LAPLACIAN_LAYERS_DIFFUSED = 1 //!< one filter W is applied k, k - 1, ... times (eq. 9); slower
};

/** @brief How a LaplacianEnhancer computes. Both methods give the same result within 5e-4. */
enum LaplacianMethod
{
    LAPLACIAN_METHOD_AUTO = 0, //!< vectorised; tiles with huge values use the plain one
    LAPLACIAN_METHOD_PLAIN = 1 //!< the paper's formulas on planes of doubles
};

/** @brief The multilayer Laplacian enhancement of Talebi and Milanfar @cite Talebi2016Laplacian.

Non-local-means filters @cite Buades2005NonLocal W1 ... Wk, each with half the h of the last, split
an image y into a base W1 y and detail layers (W2 - W1) y, ..., (I - Wk) y. Each layer goes through
a curve, and the result is the base plus the details times a structure mask. Equation numbers below
are the paper's.

Images are CV_8U, CV_16U or CV_32F; grey or BGR, with or without alpha, which is copied. Parameters
are on the [0, 1] scale at every depth, and float results may exceed 1. A pixel with zero alpha, or
with a NaN or infinite colour, is missing: it keeps its value and takes no part in any other's. An
image whose alpha is zero everywhere counts as opaque. Borders are cv::BORDER_REFLECT, and an ROI
never reads its parent. The defaults depend on the #LaplacianPreset.
*/
class CV_EXPORTS_W LaplacianEnhancer : public Algorithm
{
public:
    /** @brief Enhances `src` into `dst`, which gets its size and type and may be `src`. */
    CV_WRAP virtual void process(InputArray src, OutputArray dst) const = 0;

    /** @brief Splits an image into layers that add up to its filtered planes.
    @param src the image.
    @param layers the base and then the details, coarse to fine: CV_32F on the [0, 1] scale, with a
    channel for each plane of the #LaplacianColorMode. A missing pixel's base is NaN.
    @param mask the structure mask (eq. 26), of the same type: 0 in flat areas, near 1 at edges.
    */
    CV_WRAP virtual void decompose(InputArray src, OutputArrayOfArrays layers,
                                   OutputArray mask = noArray()) const = 0;

    /** @brief Finishes what decompose() began, with the present curves, gains, gamma and amount.
    @param src the image that was decomposed, for its colour, alpha, depth and statistics.
    @param layers its layers, which may have been edited.
    @param mask its mask; not needed while the structure mask is off.
    @param dst what process() would give; it may be `src`.
    */
    CV_WRAP virtual void recompose(InputArray src, InputArrayOfArrays layers, InputArray mask,
                                   OutputArray dst) const = 0;

    /** @brief The strength of the whole effect, from 0 (the image is unchanged) to 10; 1 by
    default.
    */
    CV_WRAP virtual void setAmount(double amount) = 0;
    /** @brief The value of setAmount(). */
    CV_WRAP virtual double getAmount() const = 0;

    /** @brief What an amount above 1 does: one of #LaplacianAmountMode. */
    CV_WRAP virtual void setAmountMode(int mode) = 0;
    /** @brief The value of setAmountMode(). */
    CV_WRAP virtual int getAmountMode() const = 0;

    /** @brief The radius in pixels, 1 to 32, of the window that is averaged. Time grows with its
    square.
    */
    CV_WRAP virtual void setSearchRadius(int radius) = 0;
    /** @brief The value of setSearchRadius(). */
    CV_WRAP virtual int getSearchRadius() const = 0;

    /** @brief The radius in pixels, 0 to 32, of the patches that are compared; 0 is the bilateral
    kernel @cite Tomasi1998Bilateral.
    */
    CV_WRAP virtual void setPatchRadius(int radius) = 0;
    /** @brief The value of setPatchRadius(). */
    CV_WRAP virtual int getPatchRadius() const = 0;

    /** @brief The smoothing parameter h, up to 1e6, in the affinity exp(-D / h), where D is the sum
    of squared differences over a patch. With 0 it is factor * (pixels in a patch) * (noise
    level^2 + floor^2).
    */
    CV_WRAP virtual void setSmoothing(double h) = 0;
    /** @brief The value of setSmoothing(). */
    CV_WRAP virtual double getSmoothing() const = 0;

    /** @brief The factor in the automatic h, from 0 to 1000. */
    CV_WRAP virtual void setNoiseFactor(double factor) = 0;
    /** @brief The value of setNoiseFactor(). */
    CV_WRAP virtual double getNoiseFactor() const = 0;

    /** @brief The floor in the automatic h, from 0 to 1: the deviation of what is to count as fine
    detail even in an image without noise.
    */
    CV_WRAP virtual void setNoiseFloor(double deviation) = 0;
    /** @brief The value of setNoiseFloor(). */
    CV_WRAP virtual double getNoiseFloor() const = 0;

    /** @brief The spatial parameter hx in pixels squared, up to 1e6, in the affinity's factor
    exp(-distance^2 / hx); 0 is off. Giving it also turns setAdaptToBlur() off, so that it holds as
    given.
    */
    CV_WRAP virtual void setSpatialSmoothing(double hx) = 0;
    /** @brief The value of setSpatialSmoothing(). */
    CV_WRAP virtual double getSpatialSmoothing() const = 0;

    /** @brief The number of filters, 1 to 6. Layer 0 is the base and layer `count` the finest. */
    CV_WRAP virtual void setFilterCount(int count) = 0;
    /** @brief The value of setFilterCount(). */
    CV_WRAP virtual int getFilterCount() const = 0;

    /** @brief Sets a layer's s-curve, which is centred on 0.5 for the base and on 0 for details.
    @param layer 0 to 6. Layers beyond the filter count are kept but not used.
    @param strength -200 to 200. Above 0 it boosts, 0 is the identity, and below 0 is the inverse.
    @param width 0.001 to 2. Values farther than half of it from the centre are left alone.
    */
    CV_WRAP virtual void setCurve(int layer, double strength, double width) = 0;
    /** @brief The strength that setCurve() gave a layer. */
    CV_WRAP virtual double getCurveStrength(int layer) const = 0;
    /** @brief The width that setCurve() gave a layer. */
    CV_WRAP virtual double getCurveWidth(int layer) const = 0;

    /** @brief A factor from -100 to 100 applied after the layer's curve (eq. 22); 0 removes the
    layer.
    */
    CV_WRAP virtual void setGain(int layer, double gain) = 0;
    /** @brief The value of setGain(). */
    CV_WRAP virtual double getGain(int layer) const = 0;

    /** @brief The power, 0.1 to 10, to which base values between 0 and 1 are raised before their
    curve. Below 1 it lifts shadows.
    */
    CV_WRAP virtual void setGamma(double gamma) = 0;
    /** @brief The value of setGamma(). */
    CV_WRAP virtual double getGamma() const = 0;

    /** @brief Whether details are multiplied by the structure mask, which removes them from flat
    areas.
    */
    CV_WRAP virtual void setUseMask(bool use) = 0;
    /** @brief The value of setUseMask(). */
    CV_WRAP virtual bool getUseMask() const = 0;

    /** @brief How affinities become weights: one of #LaplacianNormalization; #LAPLACIAN_NORM_EXACT
    by default.
    */
    CV_WRAP virtual void setNormalization(int normalization) = 0;
    /** @brief The value of setNormalization(). */
    CV_WRAP virtual int getNormalization() const = 0;

    /** @brief The planes that are filtered: one of #LaplacianColorMode. */
    CV_WRAP virtual void setColorMode(int mode) = 0;
    /** @brief The value of setColorMode(). */
    CV_WRAP virtual int getColorMode() const = 0;

    /** @brief How the result is computed: one of #LaplacianMethod; #LAPLACIAN_METHOD_AUTO by
    default.
    */
    CV_WRAP virtual void setMethod(int method) = 0;
    /** @brief The value of setMethod(). */
    CV_WRAP virtual int getMethod() const = 0;

    /** @brief Measures an image's statistics. The factor LaplacianStatistics::alpha is measured at
    the h that process() would use, which follows the statistics that are set, if any.
    @param src the image.
    @param region the pixels that count, such as a tile without its margin; Rect() for all.
    */
    CV_WRAP virtual LaplacianStatistics measureStatistics(InputArray src,
                                                          Rect region = Rect()) const = 0;

    /** @brief Uses these statistics for every image from now on, and stores them with the settings.
    With empty ones, the default, each call measures its own. The factor LaplacianStatistics::alpha
    holds only for the radii and the h that it was measured with.
    */
    CV_WRAP virtual void setStatistics(const LaplacianStatistics& statistics) = 0;
    /** @brief The value of setStatistics(). */
    CV_WRAP virtual LaplacianStatistics getStatistics() const = 0;

    /** @brief The pixels that a tile needs on each side for its statistics and its result to be
    those of the whole image.
    */
    CV_WRAP virtual Size getTileMargin() const = 0;

    /** @brief Whether hx and the amount follow the blur and the noise that are measured, so that a
    crisp photo is left nearly alone. The values that were set are then those for a blur of one
    pixel and no noise.
    */
    CV_WRAP virtual void setAdaptToBlur(bool adapt);
    /** @brief The value of setAdaptToBlur(). */
    CV_WRAP virtual bool getAdaptToBlur() const;

    /** @brief Whether a camera's correlated noise is told from white noise. Such noise measures too
    low, so its level is then raised; and no detail layer is boosted, as that would sharpen it.
    */
    CV_WRAP virtual void setAdaptToNoise(bool adapt);
    /** @brief The value of setAdaptToNoise(). */
    CV_WRAP virtual bool getAdaptToNoise() const;

    /** @brief Where the filters come from: one of #LaplacianLayerMode; #LAPLACIAN_LAYERS_SQUARED by
    default.
    */
    CV_WRAP virtual void setLayerMode(int mode);
    /** @brief The value of setLayerMode(). */
    CV_WRAP virtual int getLayerMode() const;

    /** @brief Whether a float result stops at 0 wherever the search window has no negative value,
    as linear light must. It is on in all presets but the paper's.
    */
    CV_WRAP virtual void setClipNegative(bool clip);
    /** @brief The value of setClipNegative(). */
    CV_WRAP virtual bool getClipNegative() const;
};

/** @brief Creates a LaplacianEnhancer with the settings of a #LaplacianPreset. */
CV_EXPORTS_W Ptr<LaplacianEnhancer> createLaplacianEnhancer(int preset = LAPLACIAN_SHARPEN);

//! @}

} // namespace edgeaware
} // namespace cv

#endif
