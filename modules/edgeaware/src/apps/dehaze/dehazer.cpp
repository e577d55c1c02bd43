// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../shared/block_filter.hpp"
#include "haze_statistics.hpp"

namespace cv::edgeaware {
namespace {

struct DehazeSettings : BlockFilterChoice
{
    static constexpr const char* name = "Dehazer";
    DehazeSettings() : BlockFilterChoice({FILTER_WEIGHTED, 100, 0.001, 0.01, 256}) {}

    double amount = 0.8;
    int method = DEHAZE_LI;
    Scalar airlight;
    double hazeLevel = -1;
    double skyCompensation = 0.5;
    double minTransmission = 0.1;
    int patchRadius = 0;

    HazeStatistics statistics;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("amount", amount, 0, 1);
        visitor.choice("method", method, {{DEHAZE_HE, "DEHAZE_HE"}, {DEHAZE_LI, "DEHAZE_LI"}});
        visitor.number("airlight_blue", airlight[0], 0, 1);
        visitor.number("airlight_green", airlight[1], 0, 1);
        visitor.number("airlight_red", airlight[2], 0, 1);
        if (airlight != Scalar() && std::min({airlight[0], airlight[1], airlight[2]}) < minAirlight)
            refuse("airlight", format("(%g, %g, %g)", airlight[0], airlight[1], airlight[2]),
                   format("at least %g in every colour, or all 0", minAirlight));
        visitor.number("haze_level", hazeLevel, -1, 1);
        if (hazeLevel < 0 && hazeLevel != -1)
            refuse("haze_level", format("%g", hazeLevel), "from 0 to 1, or -1");
        visitor.number("sky_compensation", skyCompensation, 0, 1);
        visitor.number("min_transmission", minTransmission, 0.01, 1);
        visitor.number("patch_radius", patchRadius, 0, maxRadius);
        visitBlockFilter(visitor);

        visitor.object("statistics", statistics);
    }
};

int patchRadiusOf(const DehazeSettings& settings, Size size)
{
    return radiusInBlocks(settings.patchRadius, 25, size, settings.blockSide(size));
}

//! A photo reduced to the blocks on which its transmission is fitted.
struct HazyScene
{
    HazyScene(const Mat& photo, const DehazeSettings& settings)
        : size(photo.size()), side(settings.blockSide(size)), colors(blockColorsOf(photo, side)),
          luma(lumaOf(colors))
    {
    }

    Size size;
    int side;
    Mat colors, luma;
};

//! The statistics `known`, or if they are empty the photo's own, with the settings laid over them.
HazeStatistics hazeOf(const Mat& photo, const HazyScene& scene, const DehazeSettings& settings,
                      HazeStatistics known)
{
    const bool isGrey = colorChannelsOf(photo) == 1;
    const bool hasAirlight = settings.airlight != Scalar(), hasLevel = settings.hazeLevel >= 0;
    if (known.empty() && !(hasAirlight && hasLevel))
    {
        // What counts as texture depends on the size of a block, so that is not the caller's.
        const int side = blockSideFor(scene.size, settings.defaults.blocksAcross);
        known = measureHaze(side == scene.side ? scene.colors : blockColorsOf(photo, side), isGrey);
    }
    if (hasAirlight)
        known.airlight = settings.airlight;
    if (hasLevel)
        known.hazeLevel = settings.hazeLevel;
    if (isGrey)
    {
        const Vec4f color = known.airlight;
        const double grey = std::max<double>(lumaOf(color[0], color[1], color[2]), minAirlight);
        known.airlight = Scalar(grey, grey, grey);
    }
    return known;
}

Mat rawTransmissionOf(const HazyScene& scene, const HazeStatistics& haze,
                      const DehazeSettings& settings)
{
    const Scalar& airlight = haze.airlight;
    const Scalar divisor =
        settings.method == DEHAZE_HE
            ? airlight                                                        // eq. 26
            : Scalar::all(std::min({airlight[0], airlight[1], airlight[2]})); // eq. 25
    Mat_<float> transmission =
        darkChannelOf(scene.colors, divisor, patchRadiusOf(settings, scene.size));
    const float amount = float(settings.amount * std::min(2 * haze.hazeLevel, 1.0));
    const float compensation = float(settings.skyCompensation);
    for (float& value : transmission)
    {
        // A dark channel close to the airlight is sky, where the prior does not hold. Li gives no
        // formula for the compensation; a smooth step cannot draw a contour.
        const float sky = clamped((value - 0.6f) / 0.45f, 0, 1);
        const float kept = compensation * sky * sky * (3 - 2 * sky);
        value = 1 - amount * (1 - kept) * std::min(value, 1.f); // Li, eq. 27
    }
    return std::move(transmission);
}

BlockFit fitTransmission(const HazyScene& scene, const HazeStatistics& haze,
                         const DehazeSettings& settings)
{
    Mat a, b;
    settings.createBlockFilter(scene.luma, scene.size, haze.edges)
        ->computeCoefficients(rawTransmissionOf(scene, haze, settings), a, b);

    // Li's eq. 28 raises t to the power 1 + sigma. That is nearly straight, so its tangent at each
    // block's own luma does the same without a power for every pixel.
    const bool deepens = settings.method == DEHAZE_LI;
    const float sigma = deepens ? float(std::max(2 * haze.hazeLevel - 1, 0.0) / 16) : 0;
    Mat_<float> slopes = a, offsets = b;
    patchNaNs(slopes, 0);
    patchNaNs(offsets, 1);
    Mat_<float> luma = scene.luma.clone(), factor;
    patchNaNs(luma, 0.5);
    const Mat_<float> t = max(slopes.mul(luma) + offsets, 1e-3);
    pow(t, sigma, factor);
    slopes = slopes.mul(factor, 1 + sigma);
    offsets = factor.mul((1 + sigma) * offsets - sigma * t);
    return BlockFit(slopes, offsets, scene.side);
}

//! Li, eq. 30. Nothing is pushed out of [0, 1], or further out than it was.
void recover(const Strip& strip, float* transmission, const Scalar& airlight)
{
    const int n = strip.length;
    float* gain = transmission;
    for (int i = 0; i < n; ++i)
        gain[i] = 1 / transmission[i] - 1;
    for (int c = 0; c < strip.colors; ++c)
    {
        const float light = float(airlight[c]);
        float* plane = strip.plane[c];
        for (int i = 0; i < n; ++i)
        {
            const float hazy = plane[i], clear = hazy + gain[i] * (hazy - light);
            plane[i] = std::max(std::min(hazy, 0.f), std::min(std::max(hazy, 1.f), clear));
        }
    }
}

class DehazerImpl final : public FilterApplication<Dehazer, DehazeSettings>
{
public:
    void process(InputArray src, OutputArray dst) const override
    {
        const Mat photo = photoOf("src", src);
        const HazyScene scene(photo, settings);
        const HazeStatistics haze = hazeOf(photo, scene, settings, settings.statistics);
        const BlockFit fit = fitTransmission(scene, haze, settings);
        mapStrips(photo, dst, photo.depth(), [&](const Strip& strip) {
            AutoBuffer<float> transmission(strip.length);
            transmit(fit, strip, transmission.data());
            recover(strip, transmission.data(), haze.airlight);
        });
    }

    void estimateTransmission(InputArray src, OutputArray transmission) const override
    {
        const Mat photo = photoOf("src", src);
        const HazyScene scene(photo, settings);
        const BlockFit fit =
            fitTransmission(scene, hazeOf(photo, scene, settings, settings.statistics), settings);
        Mat result(photo.size(), CV_32F);
        readStrips(photo, [&](const Strip& strip) {
            transmit(fit, strip, result.ptr<float>(strip.rows.start));
        });
        result.copyTo(transmission);
    }

    HazeStatistics measureStatistics(InputArray src) const override
    {
        const Mat photo = photoOf("src", src);
        const HazyScene scene(photo, settings);
        HazeStatistics haze = hazeOf(photo, scene, settings, HazeStatistics());
        haze.edges = edgeStatisticsOf(settings.createBlockFilter(scene.luma, scene.size));
        return haze;
    }

    Size getTileMargin() const override
    {
        requireSetForTiles("patch_radius", settings.patchRadius);
        const Size any(1, 1);
        return settings.tileMargin(*settings.createBlockFilter(onePixel(), any),
                                   patchRadiusOf(settings, any));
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

private:
    //! A missing pixel gets 1, which leaves it as it is.
    void transmit(const BlockFit& fit, const Strip& strip, float* transmission) const
    {
        strip.luma(transmission);
        fit.apply(strip.rows, strip.length / strip.rows.size(), transmission, transmission);
        const float least = float(settings.minTransmission);
        for (int i = 0, n = strip.length; i < n; ++i)
            transmission[i] = std::max(least, std::min(1.f, transmission[i]));
    }
};

} // namespace

Ptr<Dehazer> createDehazer()
{
    return makePtr<DehazerImpl>();
}

} // namespace cv::edgeaware
