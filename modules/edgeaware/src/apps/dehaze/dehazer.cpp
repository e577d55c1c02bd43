// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Dehazing by the dark channel prior. Equations are those of Li's "Weighted Guided Image
// Filtering".

#include "../../precomp.hpp"

#include "../../common/simd.hpp"
#include "dehaze_settings.hpp"
#include "hazy_blocks.hpp"

namespace cv::edgeaware {
namespace {

//! Step 1: the statistics `known`, or if they are empty the photo's own, under the settings.
HazeStatistics hazeOf(const HazyBlocks& blocks, const DehazeSettings& settings,
                      HazeStatistics known)
{
    const bool hasAirlight = settings.airlight != Scalar(), hasLevel = settings.hazeLevel >= 0;
    if (known.empty() && !(hasAirlight && hasLevel))
    {
        // What counts as texture depends on the size of a block, so that is not the caller's.
        const int side = blockSideFor(blocks.size(), settings.defaults.blocksAcross);
        known = settings.estimator == HAZE_ESTIMATOR_HISTOGRAM
                    ? estimateHazeByHistogram(blocks.colors(),
                                              settings.patchRadiusInBlocks(blocks.size()))
                    : estimateHaze(blocks.colorsAt(side), blocks.isGrey(), settings.estimator);
    }
    if (hasAirlight)
        known.airlight = settings.airlight;
    if (hasLevel)
    {
        known.hazeLevel = settings.hazeLevel;
        known.evenHaze = 0;
    }
    if (blocks.isGrey())
    {
        const Vec4f color = known.airlight;
        const double grey = std::max<double>(lumaOf(color[0], color[1], color[2]), minAirlight);
        known.airlight = Scalar(grey, grey, grey);
    }
    return known;
}

//! How surely a dark channel, over the airlight, is sky, where the prior does not hold. Li gives no
//! formula. This step is smooth so that it draws no contour; its ends scored best on hazy pairs.
float skyShareOf(float dark)
{
    constexpr float start = 0.6f, width = 0.45f;
    const float x = clamped((dark - start) / width, 0, 1);
    return x * x * (3 - 2 * x);
}

//! Step 2: the transmission of each patch, from its dark channel.
Mat rawTransmissionOf(const HazyBlocks& blocks, const HazeStatistics& haze,
                      const DehazeSettings& settings)
{
    const Scalar divisor = settings.method == DEHAZE_HE
                               ? haze.airlight                             // eq. 26
                               : Scalar::all(leastColorOf(haze.airlight)); // eq. 25
    Mat1f transmission =
        darkChannelOf(blocks.colors(), divisor, settings.patchRadiusInBlocks(blocks.size()));
    const float amount = float(settings.amount * std::min(2 * haze.hazeLevel, 1.0));
    const float compensation = float(settings.skyCompensation);
    // Heavy haze makes everything as pale as a sky, so only what is left behind it can be one.
    const float even = float(haze.evenHaze);
    for (float& value : transmission)
    {
        const float dark = std::min(value, 1.f), sky = skyShareOf((value - even) / (1 - even));
        value = 1 - amount * (dark - compensation * sky * (dark - even)); // eq. 27
    }
    return std::move(transmission);
}

//! Step 3: the filter that makes the transmission follow the photo's edges. For a dim photo its
//! parameters shrink with the airlight.
Ptr<GuidedFilter> refinerOf(const Mat& guide, Size size, const HazeStatistics& haze,
                            const DehazeSettings& settings)
{
    constexpr double dimAirlight = 0.6; // below that of any of 28 normally exposed hazy photos
    const double exposure = std::min(norm(haze.airlight, NORM_INF) / dimAirlight, 1.0);
    BlockFilterChoice choice = static_cast<const BlockFilterChoice&>(settings);
    choice.eps *= exposure * exposure;
    choice.weightFloor *= exposure;
    return choice.createBlockFilter(guide, size, haze.edges);
}

//! Step 4: the power of eq. 28, which is 1, 1.03125 and 1.0625 for light, normal and heavy haze.
double deepeningOf(const HazeStatistics& haze, const DehazeSettings& settings)
{
    return settings.method == DEHAZE_LI ? 1 + std::max(2 * haze.hazeLevel - 1, 0.0) / 16 : 1;
}

TransmissionFit transmissionOf(const HazyBlocks& blocks, const HazeStatistics& haze,
                               const DehazeSettings& settings)
{
    const Mat guide = blocks.guide(settings.colorGuide);
    return {blocks,
            guide,
            *refinerOf(guide, blocks.size(), haze, settings),
            rawTransmissionOf(blocks, haze, settings),
            deepeningOf(haze, settings),
            settings.minTransmission};
}

//! Step 5: the scene, by eq. 30. Nothing is pushed out of [0, 1], or further out than it was.
void recover(const Strip& strip, const float* transmission, const Scalar& airlight,
             bool protectHighlights)
{
    const v_float32 zero = splat(0.F), one = splat(1.F);
    const v_float32 mostAbove = splat(protectHighlights ? 0 : FLT_MAX);
    const v_float32 lights[] = {splat(float(airlight[0])), splat(float(airlight[1])),
                                splat(float(airlight[2]))};
    const auto recoverVector = [&, colors = strip.colors](const float* t, float* const* planes,
                                                          int i) {
        const v_float32 gain = one / vx_load(t + i) - one;
        for (int c = 0; c < colors; ++c)
        {
            const v_float32 hazy = vx_load(planes[c] + i);
            const v_float32 clear = hazy + gain * v_min(hazy - lights[c], mostAbove);
            const v_float32 bounded = v_max(v_min(hazy, zero), v_min(v_max(hazy, one), clear));
            v_store(planes[c] + i, v_select(gain > zero, bounded, hazy));
        }
    };
    const int rest = strip.length % lanes<float>, whole = strip.length - rest;
    for (int i = 0; i < whole; i += lanes<float>)
        recoverVector(transmission, strip.plane, i);

    float t[lanes<float>] = {}, values[3][lanes<float>] = {};
    float* const tails[] = {values[0], values[1], values[2]};
    std::copy_n(transmission + whole, rest, t);
    for (int c = 0; c < strip.colors; ++c)
        std::copy_n(strip.plane[c] + whole, rest, tails[c]);
    recoverVector(t, tails, 0);
    for (int c = 0; c < strip.colors; ++c)
        std::copy_n(tails[c], rest, strip.plane[c] + whole);
}

class DehazerImpl final : public FilterApplication<Dehazer, DehazeSettings>
{
public:
    explicit DehazerImpl(int recipe) { assign(DehazeSettings(recipe)); }

    void process(InputArray src, OutputArray dst) const override
    {
        const Mat photo = photoOf("src", src);
        const HazyBlocks blocks = blocksOf(photo, settings.statistics);
        const HazeStatistics haze = hazeOf(blocks, settings, settings.statistics);
        const TransmissionFit fit = transmissionOf(blocks, haze, settings);
        mapStrips(photo, dst, photo.depth(), [&](const Strip& strip) {
            AutoBuffer<float> transmission(strip.length);
            fit.apply(strip, transmission.data());
            recover(strip, transmission.data(), haze.airlight, settings.protectHighlights);
        });
    }

    void estimateTransmission(InputArray src, OutputArray transmission) const override
    {
        const Mat photo = photoOf("src", src);
        const HazyBlocks blocks = blocksOf(photo, settings.statistics);
        const TransmissionFit fit =
            transmissionOf(blocks, hazeOf(blocks, settings, settings.statistics), settings);
        writeImage(transmission, photo.size(), CV_32F, {photo}, [&](Mat& result) {
            readStrips(photo, [&](const Strip& strip) {
                AutoBuffer<float> values(strip.length);
                fit.apply(strip, values.data());
                strip.imageOf(values.data()).copyTo(result.rowRange(strip.rows));
            });
        });
    }

    HazeStatistics measureStatistics(InputArray src) const override
    {
        const HazyBlocks blocks = blocksOf(photoOf("src", src), HazeStatistics());
        HazeStatistics haze = hazeOf(blocks, settings, HazeStatistics());
        haze.hasSurround = blocks.hasSurround();
        haze.edges = edgeStatisticsOf(
            refinerOf(blocks.guide(settings.colorGuide), blocks.size(), haze, settings));
        return haze;
    }

    Size getTileMargin() const override
    {
        requireSetForTiles("patch_radius", settings.patchRadius);
        const Size any(1, 1);
        return settings.tileMargin(*settings.createBlockFilter(onePixel(), any),
                                   settings.patchRadiusInBlocks(any));
    }

    void setAmount(double amount) override { set(&DehazeSettings::amount, amount); }
    double getAmount() const override { return settings.amount; }
    void setMethod(int method) override { set(&DehazeSettings::method, method); }
    int getMethod() const override { return settings.method; }
    void setAirlight(const Scalar& airlight) override
    {
        set(&DehazeSettings::airlight, Scalar(airlight[0], airlight[1], airlight[2]));
    }
    Scalar getAirlight() const override { return settings.airlight; }
    void setHazeLevel(double level) override { set(&DehazeSettings::hazeLevel, level); }
    double getHazeLevel() const override { return settings.hazeLevel; }
    void setSkyCompensation(double compensation) override
    {
        set(&DehazeSettings::skyCompensation, compensation);
    }
    double getSkyCompensation() const override { return settings.skyCompensation; }
    void setMinTransmission(double transmission) override
    {
        set(&DehazeSettings::minTransmission, transmission);
    }
    double getMinTransmission() const override { return settings.minTransmission; }
    void setPatchRadius(int radius) override { set(&DehazeSettings::patchRadius, radius); }
    int getPatchRadius() const override { return settings.patchRadius; }
    void setStatistics(const HazeStatistics& statistics) override
    {
        set(&DehazeSettings::statistics, statistics);
    }
    HazeStatistics getStatistics() const override { return settings.statistics; }
    void setEstimator(int estimator) override { set(&DehazeSettings::estimator, estimator); }
    int getEstimator() const override { return settings.estimator; }
    void setProtectHighlights(bool on) override { set(&DehazeSettings::protectHighlights, on); }
    bool getProtectHighlights() const override { return settings.protectHighlights; }
    void setColorGuide(bool on) override { set(&DehazeSettings::colorGuide, on); }
    bool getColorGuide() const override { return settings.colorGuide; }

private:
    //! A tile must not take its own dark corners for a surround, so `known` statistics decide.
    HazyBlocks blocksOf(const Mat& photo, const HazeStatistics& known) const
    {
        return {photo, settings.blockSide(photo.size()), known.empty() || known.hasSurround};
    }
};

} // namespace

Ptr<Dehazer> createDehazerFromRecipe(int recipe)
{
    return makePtr<DehazerImpl>(recipe);
}

} // namespace cv::edgeaware
