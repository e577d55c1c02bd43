// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../shared/block_filter.hpp"
#include "gamma_table.hpp"
#include "tone_statistics.hpp"

#include <opencv2/core/hal/hal.hpp>

namespace cv::edgeaware {
namespace {

struct ToneSettings : BlockFilterChoice
{
    static constexpr const char* name = "TonemapGuided";
    ToneSettings() : BlockFilterChoice({FILTER_GRADIENT_DOMAIN, 32, 1, 0.06, 512}) {}

    double gamma = 2.2f;
    double contrast = 200;
    double exposure = 0;
    double detailGain = 1.25;
    double saturation = 0.9;
    double weightSigma = 2;
    ToneStatistics statistics;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("gamma", gamma, 0.1, 10);
        visitor.number("contrast", contrast, 1, 1e6);
        visitor.number("exposure", exposure, -10, 10);
        visitor.number("detail_gain", detailGain, 0, 10);
        visitor.number("saturation", saturation, 0, 2);
        visitBlockFilter(visitor);
        visitor.number("weight_sigma", weightSigma, 0, maxWeightSigma);
        visitor.object("statistics", statistics);
    }
};

//! The logarithm sees nothing below this, or noise around 0 would make the image's largest edges.
float luminanceFloorOf(const ToneStatistics& range)
{
    return std::max(float(range.low / 4), FLT_MIN);
}

//! ln(luminance / key), which does not depend on the image's units; NaN where a pixel is missing.
Mat logLuminanceOf(const Mat& radiance, const ToneStatistics& range)
{
    const float least = luminanceFloorOf(range), logKey = float(std::log(range.key));
    Mat result(radiance.size(), CV_32F);
    readStrips(radiance, [&](const Strip& strip) {
        const int n = strip.length;
        const float *blue = strip.plane[0], *green = strip.plane[1], *red = strip.plane[2];
        std::vector<float> buffer(n);
        float *luminance = buffer.data(), *logarithm = result.ptr<float>(strip.rows.start);
        for (int i = 0; i < n; ++i)
            luminance[i] = std::max(luminanceOf(blue[i], green[i], red[i]), least);
        hal::log32f(luminance, logarithm, n);
        for (int i = 0; i < n; ++i)
            logarithm[i] += 0 * luminance[i] - logKey; // cv::log does not keep NaN
    });
    return result;
}

//! Maps the base, in logarithms. The key goes to middle grey, with two thirds of the contrast below
//! it and one third above, so that a small bright window does not darken the room. The two slopes
//! meet in a bend that has no corner. Neither is above 1: a flat scene is not stretched.
class BaseCurve
{
public:
    BaseCurve(const ToneStatistics& scene, const ToneSettings& settings)
    {
        const double range = std::log(settings.contrast);
        const auto slopeOf = [](double room, double ratio) {
            return std::log(ratio) > room ? room / std::log(ratio) : 1;
        };
        const double below = slopeOf(range * 2 / 3, scene.key / scene.low);
        const double above = slopeOf(range / 3, scene.high / scene.key);
        slope = float(above + below) / 2;
        bend = float(above - below) / 2;
        offset = float(std::log(0.18) + settings.exposure * CV_LOG2);
    }

    float operator()(float x) const
    {
        return offset + slope * x + bend * x * x / (1 + std::abs(x));
    }

private:
    float slope, bend, offset;
};

//! Gives each pixel the luminance `shown` in place of its own, and keeps its colour. A shoulder on
//! the largest colour then brings all three below 1 without turning the hue.
void relight(const Strip& strip, const float* shown, float least, float saturation)
{
    const int n = strip.length;
    const float *blue = strip.plane[0], *green = strip.plane[1], *red = strip.plane[2];
    AutoBuffer<float> buffer(4 * n);
    float *inverse = buffer.data(), *grey = inverse + n, *gain = grey + n, *largest = gain + n;
    // One step a loop: compilers do not vectorise the whole.
    for (int i = 0; i < n; ++i)
        largest[i] = std::max(std::max(blue[i], green[i]), red[i]);
    for (int i = 0; i < n; ++i)
        grey[i] = luminanceOf(blue[i], green[i], red[i]);
    for (int i = 0; i < n; ++i)
    {
        inverse[i] = 1 / std::max(grey[i], least);
        grey[i] *= inverse[i] * (1 - saturation);
        const float peak =
            shown[i] * (grey[i] + saturation * (positivePart(largest[i]) * inverse[i]));
        gain[i] = 1 + (peak * peak) * (peak * peak);
    }
    hal::sqrt32f(gain, gain, n);
    hal::sqrt32f(gain, gain, n);
    for (int i = 0; i < n; ++i)
        gain[i] = shown[i] / gain[i];
    for (int c = 0; c < strip.colors; ++c)
    {
        float* plane = strip.plane[c];
        for (int i = 0; i < n; ++i)
        {
            const float ratio = grey[i] + saturation * (positivePart(plane[i]) * inverse[i]);
            const float value = positivePart(gain[i] * ratio);
            const float substitute = largest[i] > FLT_MAX ? 1.f : 0.f;
            plane[i] = isFinite(value) ? value : substitute;
        }
    }
}

//! The log luminance of a radiance map, and the filter that finds its base.
struct ToneScene
{
    ToneScene(const Mat& radiance, const ToneStatistics& known, const ToneSettings& settings)
        : range(known.empty() ? measureToneRange(radiance) : known), isDark(range.empty()),
          side(settings.blockSide(radiance.size()))
    {
        if (isDark)
            range.low = range.key = range.high = 1; // any range leaves a black image black
        logarithm = logLuminanceOf(radiance, range);
        blocks = blockMeans(logarithm, side);
        filter = settings.createBlockFilter(blocks, radiance.size(), range.edges);
        if (const auto adaptive = filter.dynamicCast<AdaptiveGuidedFilter>())
            adaptive->setWeightSigma(settings.weightSigma);
    }

    ToneStatistics range;
    bool isDark;
    int side;
    Mat logarithm, blocks;
    Ptr<GuidedFilter> filter;
};

class TonemapGuidedImpl final : public FilterApplication<TonemapGuided, ToneSettings>
{
public:
    void process(InputArray src, OutputArray dst) override
    {
        const Mat radiance = photoOf("src", src);
        const ToneScene scene(radiance, settings.statistics, settings);
        const BlockFit fit(*scene.filter, scene.blocks, scene.side);
        const BaseCurve curve(scene.range, settings);
        const GammaTable gamma(settings.gamma);
        const float detailGain = float(settings.detailGain);
        mapStrips(radiance, dst, CV_32F, [&](const Strip& strip) {
            const int n = strip.length;
            const float* logarithm = scene.logarithm.ptr<float>(strip.rows.start);
            AutoBuffer<float> buffer(2 * n);
            float *base = buffer.data(), *shown = base + n;
            fit.apply(strip.rows, radiance.cols, logarithm, base);
            // The bounds are black and white many times over, and keep the shoulder finite.
            for (int i = 0; i < n; ++i)
                shown[i] = std::min(
                    15.f, std::max(-80.f, curve(base[i]) + detailGain * (logarithm[i] - base[i])));
            hal::exp32f(shown, shown, n);
            relight(strip, shown, luminanceFloorOf(scene.range), float(settings.saturation));
            for (int c = 0; c < strip.colors; ++c)
                gamma.apply(strip.plane[c], n);
        });
    }

    void decompose(InputArray src, OutputArray base, OutputArray detail,
                   OutputArray weight) const override
    {
        const ToneScene scene(photoOf("src", src), settings.statistics, settings);
        Mat smooth(scene.logarithm.size(), CV_32F),
            edgeWeight(scene.blocks.size(), CV_32F, Scalar(1));
        BlockFit(*scene.filter, scene.blocks, scene.side)
            .apply(Range(0, smooth.rows), smooth.cols, scene.logarithm.ptr<float>(),
                   smooth.ptr<float>());
        add(smooth, std::log(scene.range.key), base);
        subtract(scene.logarithm, smooth, detail);
        if (const auto adaptive = scene.filter.dynamicCast<AdaptiveGuidedFilter>())
            adaptive->getEdgeWeight(edgeWeight);
        enlargeBlocks(edgeWeight, scene.side, smooth.size(), weight);
    }

    ToneStatistics measureStatistics(InputArray src) const override
    {
        ToneScene scene(photoOf("src", src), ToneStatistics(), settings);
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
};

} // namespace

Ptr<TonemapGuided> createTonemapGuided(float gamma)
{
    Ptr<TonemapGuided> tonemap = makePtr<TonemapGuidedImpl>();
    tonemap->setGamma(gamma);
    return tonemap;
}

} // namespace cv::edgeaware
