// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The recipe: measure the noise, and then from the coarsest scale to the finest
//
//   1. add to the scale what the coarser ones have changed;
//   2. find the noise that is left in it, by shrinkBlocks, and take that away.

#include "../precomp.hpp"

#include "../common/arrays.hpp"
#include "../common/image.hpp"
#include "../common/settings.hpp"
#include "../common/tiles.hpp"
#include "noise_model.hpp"

#include "opencv2/edgeaware/denoiser.hpp"

namespace cv::edgeaware {
namespace denoise {
namespace {

// These were chosen together with the constants of noise_model.cpp.
//! The first pass's threshold in variances, and the second's factor on the noise.
constexpr float firstThreshold = 7, secondCaution = 0.5f;
//! Colour has less fine detail to lose, so its noise counts this much more.
constexpr double chromaCaution = 1.4;
//! The share of the noise, at the frequencies that it holds, that a coarser scale has removed.
constexpr double removedByCoarser = 0.5;

//! Variances stay between these, so that floats can divide by them and add them up.
constexpr double faintestNoise = 1e-24, strongestNoise = 1e24;

struct DenoiserSettings
{
    static constexpr const char* name = "Denoiser";

    double amount = 1;
    double lumaAmount = 1;
    double chromaAmount = 1;
    int levels = 4;
    double noiseLevel = 0;
    NoiseStatistics statistics;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("amount", amount, 0, 10);
        visitor.number("luma_amount", lumaAmount, 0, 10);
        visitor.number("chroma_amount", chromaAmount, 0, 10);
        visitor.number("levels", levels, 1, maxLevels);
        visitor.number("noise_level", noiseLevel, 0, 1e6);
        visitor.object("statistics", statistics);
    }

    double amountOf(int plane) const { return amount * (plane == 0 ? lumaAmount : chromaAmount); }
};

NoiseModel noiseOf(const DenoiserSettings& settings, const Scales& scales)
{
    if (settings.noiseLevel > 0)
        return NoiseModel(settings.noiseLevel * settings.noiseLevel / scales.planeCount());
    if (!settings.statistics.empty())
        return NoiseModel(settings.statistics);
    return NoiseModel(measureNoise(scales, Rect(Point(), scales.size(0))));
}

Shrinkage shrinkageOf(const DenoiserSettings& settings, const NoiseModel& model, int plane,
                      int level)
{
    Shrinkage shrinkage = {model.spectrum(plane, level), firstThreshold, secondCaution};
    const double factor =
        std::pow(std::max(settings.amountOf(plane), 1.0), 2) * (plane == 0 ? 1 : chromaCaution);
    const double removed = level + 1 < settings.levels ? removedByCoarser : 0;
    for (int i = 0; i < blockArea; ++i)
    {
        const double left = std::pow(1 - removed * passedByHalving(i), 2);
        shrinkage.noise[i] =
            float(std::clamp(shrinkage.noise[i] * factor * left, faintestNoise, strongestNoise));
    }
    return shrinkage;
}

//! The work on the tiles of one level, with one thread's buffers.
class LevelPass
{
public:
    //! @param coarserChanges what has been added to the next coarser level.
    LevelPass(const DenoiserSettings& settings, const NoiseModel& noise, const Scales& photo,
              int index, const Planes& coarserChanges)
        : model(noise), scales(photo), level(index), inherited(coarserChanges)
    {
        for (int p = 0; p < scales.planeCount(); ++p)
            shrinkages[p] = shrinkageOf(settings, model, p, level);
    }

    //! Fills `changes` with what is to be added to the tile, which is `inside` the `window`.
    void clean(const Rect& tile)
    {
        const Point margin(shrinkMargin, shrinkMargin);
        const Size even(int(alignSize(tile.width, 2)), int(alignSize(tile.height, 2)));
        const Rect area(tile.tl() - margin, even + Size(2 * margin));
        // Two more coarse pixels on each side serve cv::pyrUp, and reach the centres of the blocks.
        const Rect coarseArea(area.tl() / 2 - Point(2, 2), area.size() / 2 + Size(4, 4));
        const Rect enlargedArea(Point(4, 4), area.size());
        inside = Rect(margin, tile.size());
        scales.read(level, area, window);
        scales.read(level + 1, coarseArea, coarse);
        for (int p = 0; p < scales.planeCount(); ++p)
        {
            copyWindow(inherited[p], coarseArea, BORDER_REFLECT_101, coarseChange);
            if (p == 0)
            {
                const Rect centres(Point(4, 4), area.size() / 2);
                add(coarse.planes[0](centres), coarseChange(centres), gains);
                model.toGains(gains);
            }
            pyrUp(coarseChange, enlarged);
            const Mat change = enlarged(enlargedArea);
            add(window.planes[p], change, noisy);
            if (window.holes)
            {
                pyrUp(coarse.planes[p] + coarseChange, filling);
                filling(enlargedArea).copyTo(noisy, holesOf(noisy));
            }
            shrinkBlocks(noisy, gains, shrinkages[p], found, scratch);
            subtract(change(inside), found(Rect(Point(), tile.size())), changes[p]);
        }
    }

    Window window;
    Rect inside;
    Planes changes;

private:
    const NoiseModel& model;
    const Scales& scales;
    int level;
    const Planes& inherited;
    std::array<Shrinkage, 3> shrinkages{};

    Window coarse;
    Mat coarseChange, enlarged, filling, gains, noisy, found, scratch;
};

void denoisePhoto(const DenoiserSettings& settings, const Mat& photo, const Mat& result)
{
    Scales scales(photo, std::max(settings.levels, measuredLevels - 1));
    const NoiseModel model = noiseOf(settings, scales);
    scales.fillHoles();

    const int planes = scales.planeCount();
    Planes coarser;
    coarser.fill(Mat::zeros(scales.size(settings.levels), CV_32F));
    for (int level = settings.levels - 1; level >= 0; --level)
    {
        Planes changes;
        for (int p = 0; p < planes && level > 0; ++p)
            changes[p].create(scales.size(level), CV_32F);
        const std::vector<Rect> tiles = scales.tiles(level);
        const LevelPass blank(settings, model, scales, level, coarser);
        parallelRanges(int(tiles.size()), [&](const Range& range) {
            LevelPass pass = blank;
            for (int i = range.start; i < range.end; ++i)
            {
                pass.clean(tiles[i]);
                for (int p = 0; p < planes; ++p)
                    if (level > 0)
                        pass.changes[p].copyTo(changes[p](tiles[i]));
                    else if (settings.amountOf(p) < 1)
                        pass.changes[p] *= settings.amountOf(p);
                if (level == 0)
                    scales.write(pass.window, pass.inside, pass.changes, result(tiles[i]));
            }
        });
        coarser = changes;
    }
}

class DenoiserImpl final : public Configurable<Denoiser, DenoiserSettings>
{
    using Settings = DenoiserSettings;

public:
    void process(InputArray src, OutputArray dst) const override
    {
        const Mat photo = photoOf("src", src);
        const NoiseStatistics& statistics = settings.statistics;
        if (!statistics.empty() && planeCountOf(statistics) != colorChannelsOf(photo))
            refuse("the number of planes of the statistics",
                   std::to_string(planeCountOf(statistics)),
                   format("that of src, %d", colorChannelsOf(photo)));
        writeImage(dst, photo.size(), photo.type(), {photo},
                   [&](const Mat& result) { denoisePhoto(settings, photo, result); });
    }

    NoiseStatistics measureStatistics(InputArray src, Rect region) const override
    {
        const Mat photo = photoOf("src", src);
        const Rect counted = regionOrAll(region, "src", photo);
        return measureNoise(Scales(photo, measuredLevels - 1), counted);
    }

    // Merging with nothing makes a copy that shares no memory.
    void setStatistics(const NoiseStatistics& statistics) override
    {
        set(&Settings::statistics, statistics.merge({}));
    }
    NoiseStatistics getStatistics() const override { return settings.statistics.merge({}); }

    Size getTileMargin() const override
    {
        // In pixels of each level: two blocks, and the kernels that halve, fill and enlarge it.
        constexpr int reach = 2 * (blockSide - 1) + 3 * 2;
        const int margin = int(alignSize(reach << settings.levels, tileAlignment));
        return {margin, margin};
    }

    void setAmount(double amount) override { set(&Settings::amount, amount); }
    double getAmount() const override { return settings.amount; }
    void setLumaAmount(double amount) override { set(&Settings::lumaAmount, amount); }
    double getLumaAmount() const override { return settings.lumaAmount; }
    void setChromaAmount(double amount) override { set(&Settings::chromaAmount, amount); }
    double getChromaAmount() const override { return settings.chromaAmount; }
    void setLevels(int levels) override { set(&Settings::levels, levels); }
    int getLevels() const override { return settings.levels; }
    void setNoiseLevel(double deviation) override { set(&Settings::noiseLevel, deviation); }
    double getNoiseLevel() const override { return settings.noiseLevel; }
};

} // namespace
} // namespace denoise

Ptr<Denoiser> createDenoiser()
{
    return makePtr<denoise::DenoiserImpl>();
}

} // namespace cv::edgeaware
