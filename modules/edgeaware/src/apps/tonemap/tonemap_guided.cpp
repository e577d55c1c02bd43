// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Tone mapping: split the log luminance into base and detail, compress the base, restore colour.

#include "../../precomp.hpp"

#include "../../common/surround.hpp"
#include "gamma_table.hpp"
#include "log_luminance.hpp"
#include "relight.hpp"
#include "tone_settings.hpp"

#include <opencv2/core/hal/hal.hpp>

namespace cv::edgeaware {
namespace {

//! Steps 1 and 2: the range of a radiance map, and the filter that finds its base.
struct ToneScene
{
    ToneScene(const Mat& radiance, const ToneStatistics& known, const ToneSettings& settings)
        : visible(withHiddenAsMissing(radiance)), range(known),
          side(settings.blockSide(radiance.size()))
    {
        const Mat surround = known.empty() ? surroundOf(visible, Encoding::Linear) : Mat();
        if (known.empty())
            range = measureToneRange(visible, surround);
        isDark = range.empty();
        if (isDark)
            range.low = range.key = range.high = 1; // any range leaves a black image black

        blocks = LogLuminance(range).blocksOf(visible, side);
        filter = settings.createBlockFilter(blocks, radiance.size(), range.edges);
        if (settings.relativeEps)
            filter->setEps(
                std::min(settings.eps * std::pow(std::log(range.high / range.low), 2), DBL_MAX));
        if (const auto adaptive = filter.dynamicCast<AdaptiveGuidedFilter>())
        {
            adaptive->setWeightSigma(settings.weightSigma);
            if (!surround.empty())
            {
                range.edges = adaptive->measureStatistics(Rect(), blockMeans(surround, side) == 0);
                adaptive->setStatistics(range.edges);
            }
        }
    }

    Mat visible;
    ToneStatistics range;
    bool isDark;
    int side;
    Mat blocks;
    Ptr<GuidedFilter> filter;
};

//! Step 3 maps the base, in logarithms. The key goes to middle grey, with two thirds of the
//! contrast below it and one third above, so that a small bright window does not darken the room.
//! The two slopes meet in a bend that has no corner.
class BaseCurve
{
public:
    BaseCurve(const ToneStatistics& scene, const ToneSettings& settings)
    {
        constexpr double middleGrey = 0.18;
        const double range = std::log(settings.contrast);
        const auto slopeOf = [&](double room, double ratio) {
            return settings.maxSlope * std::log(ratio) > room ? room / std::log(ratio)
                                                              : settings.maxSlope;
        };
        const double below = slopeOf(range * 2 / 3, scene.key / scene.low);
        // Highlights raise the key, and once compressed no longer make up for it. So the key is
        // lifted, into the room that they had.
        const double highlights = scene.high / scene.key;
        const double lift =
            settings.lift * CV_LOG2 * std::max(1 - slopeOf(range / 3, highlights), 0.0);
        const double above = slopeOf(std::max(range / 3 - lift, 0.0), highlights);
        slope = float(above + below) / 2;
        bend = float(above - below) / 2;
        offset = float(std::log(middleGrey) + settings.exposure * CV_LOG2 + lift);
    }

    float operator()(float x) const
    {
        return offset + slope * x + bend * x * x / (1 + std::abs(x));
    }

private:
    float slope, bend, offset;
};

class TonemapGuidedImpl final : public FilterApplication<TonemapGuided, ToneSettings>
{
public:
    explicit TonemapGuidedImpl(int recipe) { assign(ToneSettings(recipe)); }

    void process(InputArray src, OutputArray dst) override
    {
        const Mat radiance = photoOf("src", src);
        const ToneScene scene(radiance, settings.statistics, settings);
        const LogLuminance logLuminance(scene.range);
        const BlockFit fit(*scene.filter, scene.blocks, scene.side);
        const BaseCurve curve(scene.range, settings);
        const Relighting relighting = {logLuminance.floor(), float(settings.saturation),
                                       settings.whitenHighlights};
        const GammaTable gamma(settings.gamma);
        const float detailGain = float(settings.detailGain);
        mapStrips(radiance, dst, CV_32F, [&](const Strip& strip) {
            const int n = strip.length;
            AutoBuffer<float> buffer(3 * n);
            float *luminance = buffer.data(), *base = luminance + n, *shown = base + n;
            logLuminance.apply(strip, luminance, shown);
            fit.apply(strip.rows, radiance.cols, shown, base);
            // The bounds are black and white many times over, and keep the shoulder finite.
            for (int i = 0; i < n; ++i)
                shown[i] = std::min(
                    15.f, std::max(-80.f, curve(base[i]) + detailGain * (shown[i] - base[i])));
            hal::exp32f(shown, shown, n);
            relighting.apply(strip, luminance, shown); // step 4
            for (int c = 0; c < strip.colors; ++c)
                gamma.apply(strip.plane[c], n);
        });
    }

    void decompose(InputArray src, OutputArray base, OutputArray detail,
                   OutputArray weight) const override
    {
        const ToneScene scene(photoOf("src", src), settings.statistics, settings);
        const Mat logarithm = LogLuminance(scene.range).blocksOf(scene.visible, 1);
        Mat smooth(logarithm.size(), CV_32F), edgeWeight(scene.blocks.size(), CV_32F, Scalar(1));
        BlockFit(*scene.filter, scene.blocks, scene.side)
            .apply(Range(0, smooth.rows), smooth.cols, logarithm.ptr<float>(), smooth.ptr<float>());
        add(smooth, std::log(scene.range.key), base);
        subtract(logarithm, smooth, detail);
        if (const auto adaptive = scene.filter.dynamicCast<AdaptiveGuidedFilter>())
            adaptive->getEdgeWeight(edgeWeight);
        enlargeBlocks(edgeWeight, scene.side, smooth.size(), weight);
    }

    ToneStatistics measureStatistics(InputArray src) const override
    {
        ToneScene scene(photoOf("src", src), ToneStatistics(), settings);
        if (scene.range.edges.empty())
            scene.range.edges = edgeStatisticsOf(scene.filter);
        return scene.isDark ? ToneStatistics() : scene.range;
    }

    Size getTileMargin() const override
    {
        return settings.tileMargin(*ToneScene(onePixel(), ToneStatistics(), settings).filter, 0);
    }

    void setGamma(float gamma) override { set(&ToneSettings::gamma, gamma); }
    float getGamma() const override { return float(settings.gamma); }
    void setContrast(double contrast) override { set(&ToneSettings::contrast, contrast); }
    double getContrast() const override { return settings.contrast; }
    void setExposure(double stops) override { set(&ToneSettings::exposure, stops); }
    double getExposure() const override { return settings.exposure; }
    void setDetailGain(double gain) override { set(&ToneSettings::detailGain, gain); }
    double getDetailGain() const override { return settings.detailGain; }
    void setSaturation(double saturation) override { set(&ToneSettings::saturation, saturation); }
    double getSaturation() const override { return settings.saturation; }
    void setWeightSigma(double sigma) override { set(&ToneSettings::weightSigma, sigma); }
    double getWeightSigma() const override { return settings.weightSigma; }
    void setStatistics(const ToneStatistics& statistics) override
    {
        set(&ToneSettings::statistics, statistics);
    }
    ToneStatistics getStatistics() const override { return settings.statistics; }
    void setMaxSlope(double slope) override { set(&ToneSettings::maxSlope, slope); }
    double getMaxSlope() const override { return settings.maxSlope; }
    void setLift(double stops) override { set(&ToneSettings::lift, stops); }
    double getLift() const override { return settings.lift; }
    void setWhitenHighlights(bool on) override { set(&ToneSettings::whitenHighlights, on); }
    bool getWhitenHighlights() const override { return settings.whitenHighlights; }
    void setRelativeEps(bool on) override { set(&ToneSettings::relativeEps, on); }
    bool getRelativeEps() const override { return settings.relativeEps; }
};

} // namespace

void TonemapGuided::setMaxSlope(double /*slope*/)
{
    refuseUnimplemented("setMaxSlope");
}

double TonemapGuided::getMaxSlope() const
{
    refuseUnimplemented("getMaxSlope");
}

void TonemapGuided::setLift(double /*stops*/)
{
    refuseUnimplemented("setLift");
}

double TonemapGuided::getLift() const
{
    refuseUnimplemented("getLift");
}

void TonemapGuided::setWhitenHighlights(bool /*on*/)
{
    refuseUnimplemented("setWhitenHighlights");
}

bool TonemapGuided::getWhitenHighlights() const
{
    refuseUnimplemented("getWhitenHighlights");
}

void TonemapGuided::setRelativeEps(bool /*on*/)
{
    refuseUnimplemented("setRelativeEps");
}

bool TonemapGuided::getRelativeEps() const
{
    refuseUnimplemented("getRelativeEps");
}

Ptr<TonemapGuided> createTonemapGuided(float gamma)
{
    Ptr<TonemapGuided> tonemap = createTonemapGuidedFromRecipe(RECIPE_DEFAULT);
    tonemap->setGamma(gamma);
    return tonemap;
}

Ptr<TonemapGuided> createTonemapGuidedFromRecipe(int recipe)
{
    return makePtr<TonemapGuidedImpl>(recipe);
}

} // namespace cv::edgeaware
