// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/surround.hpp"
#include "../shared/block_filter.hpp"
#include "../shared/exposure_level.hpp"
#include "add_change.hpp"
#include "detail_weights.hpp"

#include "opencv2/edgeaware/detail_enhancer.hpp"

#include <optional>

namespace cv::edgeaware {
namespace {

//! Chosen by eye on photos, for the most texture that does not look processed.
FilterDefaults detailFilterDefaults()
{
    FilterDefaults defaults;
    defaults.radiusAtOneMegapixel = 12;
    defaults.eps = 0.005;
    defaults.weightFloor = 0.02;
    defaults.blocksAcross = 512;
    return defaults;
}

struct DetailSettings : BlockFilterChoice
{
    static constexpr const char* name = "DetailEnhancer";
    DetailSettings() : BlockFilterChoice(detailFilterDefaults()) {}

    double amount = 3.5; // chosen with the filter's defaults
    int mode = DETAIL_REGIONAL;
    bool perChannel = false;
    bool independentChannels = false;
    bool limitHalos = true;
    int edgeMeasure = EDGE_MEASURE_VARIANCE;
    double exposureLevel = 1;
    EdgeStatistics statistics;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("amount", amount, -1, 100);
        visitor.choice("mode", mode,
                       {{DETAIL_FULL, "DETAIL_FULL"},
                        {DETAIL_SELECTIVE, "DETAIL_SELECTIVE"},
                        {DETAIL_REGIONAL, "DETAIL_REGIONAL"}});
        visitor.flag("per_channel", perChannel);
        if (visitor.since(2, independentChannels, false))
            visitor.flag("independent_channels", independentChannels);
        if (visitor.since(2, limitHalos, false))
            visitor.flag("limit_halos", limitHalos);
        if (visitor.since(2, edgeMeasure, EDGE_MEASURE_VARIANCE))
            visitor.choice("edge_measure", edgeMeasure, edgeMeasures());
        visitExposureLevel(visitor, exposureLevel);
        visitBlockFilter(visitor);
        visitor.object("statistics", statistics);
    }
};

//! He, Fig. 6; Li, section IV-A; Kou, Fig. 4.
DetailSettings detailSettingsOf(int recipe)
{
    requireRecipe(recipe, {RECIPE_HE, RECIPE_LI, RECIPE_KOU});
    DetailSettings settings;
    if (recipe == RECIPE_DEFAULT)
        return settings;
    settings.filterKind = recipe == RECIPE_HE   ? FILTER_GUIDED
                          : recipe == RECIPE_LI ? FILTER_WEIGHTED
                                                : FILTER_GRADIENT_DOMAIN;
    settings.eps = recipe == RECIPE_HE ? 0.1 * 0.1 : recipe == RECIPE_LI ? 1.0 / 128 : 0.15 * 0.15;
    settings.radius = 16;
    settings.weightFloor = 0.001;
    settings.reduction = 1;
    settings.amount = 4;
    settings.mode = DETAIL_FULL;
    settings.perChannel = settings.independentChannels = true;
    settings.limitHalos = false;
    settings.exposureLevel = 0;
    return settings;
}

//! The luma, or each colour, held to [0, 1] so that a hot pixel cannot rule the statistics. They
//! are NaN where a pixel is missing.
std::vector<Mat> signalsOf(const Mat& photo, bool perChannel)
{
    std::vector<Mat> signals(perChannel ? colorChannelsOf(photo) : 1);
    for (Mat& signal : signals)
        signal.create(photo.size(), CV_32F);
    readStrips(photo, [&](const Strip& strip) {
        for (size_t c = 0; c < signals.size(); ++c)
        {
            float* values = signals[c].ptr<float>(strip.rows.start);
            strip.luma(values);
            if (!perChannel && photo.depth() != CV_32F)
                continue;
            const float* source = perChannel ? strip.plane[c] : values;
            for (int i = 0, n = strip.length; i < n; ++i)
                values[i] =
                    clamped(source[i], 0, 1) + 0 * values[i]; // NaN if any colour is missing
        }
    });
    if (const Mat hidden = hiddenPixelsOf(photo); !hidden.empty())
        for (Mat& signal : signals)
            signal.setTo(NAN, hidden);
    return signals;
}

//! The blocks that count in the statistics: those without any of a frame. Empty for all of them.
Mat blocksInsideFrame(const Mat& photo, int side)
{
    const Mat surround = surroundOf(withHiddenAsMissing(photo));
    return surround.empty() ? surround : Mat(blockMeans(surround, side) == 0);
}

struct DetailLayers
{
    Mat signal;
    BlockFit base;
    std::optional<BlockFit> selection;

    //! Writes the detail of some rows, which is 0 at missing pixels, and its weight.
    void weigh(const Range& rows, float* detail, float* weight) const
    {
        const size_t length = size_t(rows.size()) * signal.cols;
        const float* p = signal.ptr<float>(rows.start);
        base.apply(rows, signal.cols, p, detail);
        for (size_t i = 0; i < length; ++i)
        {
            const float difference = p[i] - detail[i];
            detail[i] = isFinite(difference) ? difference : 0;
        }
        if (selection)
            selection->apply(rows, signal.cols, p, weight);
        else
            std::fill_n(weight, length, 1.f);
    }
};

class DetailEnhancerImpl final : public FilterApplication<DetailEnhancer, DetailSettings>
{
public:
    explicit DetailEnhancerImpl(int recipe) { settings = detailSettingsOf(recipe); }

    void process(InputArray src, OutputArray dst) const override
    {
        const Mat photo = photoOf("src", src);
        const std::vector<DetailLayers> layers = layersOf(photo);
        const float amount = float(settings.amount);
        mapStrips(photo, dst, photo.depth(), [&](const Strip& strip) {
            AutoBuffer<float> buffer(2 * strip.length);
            float *change = buffer.data(), *weight = change + strip.length;
            for (size_t c = 0; c < layers.size(); ++c)
            {
                layers[c].weigh(strip.rows, change, weight);
                for (int i = 0, n = strip.length; i < n; ++i)
                    change[i] *= amount * weight[i]; // Li, eq. 11 and 14
                if (int(layers.size()) == strip.colors)
                    addToPlane(strip.plane[c], change, strip.length);
                else
                    addToLuma(strip, change);
            }
        });
    }

    void decompose(InputArray src, OutputArray base, OutputArray detail,
                   OutputArray weight) const override
    {
        const Mat photo = photoOf("src", src);
        std::vector<Mat> bases, details, weights;
        for (const DetailLayers& layers : layersOf(photo))
        {
            layers.base.apply(Range(0, photo.rows), photo.cols, layers.signal.ptr<float>(),
                              bases.emplace_back(photo.size(), CV_32F).ptr<float>());
            layers.weigh(Range(0, photo.rows),
                         details.emplace_back(photo.size(), CV_32F).ptr<float>(),
                         weights.emplace_back(photo.size(), CV_32F).ptr<float>());
        }
        merge(bases, base);
        merge(details, detail);
        if (weight.needed())
            merge(weights, weight);
    }

    EdgeStatistics measureStatistics(InputArray src, Rect region) const override
    {
        const Mat photo = photoOf("src", src);
        region = regionOrAll(region, "src", photo);
        // A block belongs to the region that has its first pixel.
        const int side = settings.blockSide(photo.size());
        const auto blockAt = [&](Point at) { return Point(divUp(at.x, side), divUp(at.y, side)); };
        const Rect blocks(blockAt(region.tl()), blockAt(region.br()));
        return blocks.empty() ? EdgeStatistics()
                              : measure(channelsOf(photo), blocks, blocksInsideFrame(photo, side));
    }

    Size getTileMargin() const override
    {
        const Size any(1, 1);
        const bool regional = settings.mode == DETAIL_REGIONAL;
        const int regionReach = regional ? regionRadii * settings.blockRadius(any) : 0;
        const int beyondBase =
            std::max(regional ? coarseDetailReach : 0, settings.limitHalos ? haloReach : 0);
        const Size base =
            settings.tileMargin(*settings.createBlockFilter(onePixel(), any), beyondBase);
        const Size selection = settings.tileMargin(*createTextureMeter(onePixel()), regionReach);
        return base.width > selection.width ? base : selection;
    }

    void setAmount(double amount) override { set(&DetailSettings::amount, amount); }
    double getAmount() const override { return settings.amount; }
    void setMode(int mode) override { set(&DetailSettings::mode, mode); }
    int getMode() const override { return settings.mode; }
    void setPerChannel(bool perChannel) override { set(&DetailSettings::perChannel, perChannel); }
    bool getPerChannel() const override { return settings.perChannel; }
    void setStatistics(const EdgeStatistics& statistics) override
    {
        set(&DetailSettings::statistics, statistics);
    }
    EdgeStatistics getStatistics() const override { return settings.statistics; }
    void setIndependentChannels(bool independent) override
    {
        set(&DetailSettings::independentChannels, independent);
    }
    bool getIndependentChannels() const override { return settings.independentChannels; }
    void setLimitHalos(bool limit) override { set(&DetailSettings::limitHalos, limit); }
    bool getLimitHalos() const override { return settings.limitHalos; }
    void setEdgeMeasure(int measure) override { set(&DetailSettings::edgeMeasure, measure); }
    int getEdgeMeasure() const override { return settings.edgeMeasure; }
    void setExposureLevel(double level) override { set(&DetailSettings::exposureLevel, level); }
    double getExposureLevel() const override { return settings.exposureLevel; }

private:
    //! How far a region reaches: as far as the filter, which averages twice.
    static constexpr int regionRadii = 2;

    struct Channel
    {
        Mat signal, blocks;
        Ptr<GuidedFilter> filter;
    };

    std::vector<Channel> channelsOf(const Mat& photo) const
    {
        std::vector<Channel> channels;
        for (const Mat& signal : signalsOf(photo, settings.perChannel))
        {
            const Mat blocks = blockMeans(signal, settings.blockSide(photo.size()));
            channels.push_back({signal, blocks, settings.createBlockFilter(blocks, photo.size())});
            if (const auto weighted = channels.back().filter.dynamicCast<WeightedGuidedFilter>())
                weighted->setEdgeMeasure(settings.edgeMeasure);
        }
        return channels;
    }

    static EdgeStatistics measure(const std::vector<Channel>& channels, Rect blocks,
                                  const Mat& counted)
    {
        EdgeStatistics statistics;
        for (const Channel& channel : channels)
        {
            // The plain filter has no edge measure, but the selective mode needs one.
            Ptr<AdaptiveGuidedFilter> adaptive = channel.filter.dynamicCast<AdaptiveGuidedFilter>();
            if (!adaptive)
                adaptive = createTextureMeter(channel.blocks);
            statistics = statistics.merge(adaptive->measureStatistics(blocks, counted));
        }
        return statistics;
    }

    std::vector<DetailLayers> layersOf(const Mat& photo) const
    {
        const std::vector<Channel> channels = channelsOf(photo);
        const Mat counted = blocksInsideFrame(photo, settings.blockSide(photo.size()));
        EdgeStatistics statistics = settings.statistics;
        if (statistics.empty() && !settings.independentChannels)
            statistics = measure(channels, Rect(), counted);

        std::vector<DetailLayers> layers;
        layers.reserve(channels.size());
        for (const Channel& channel : channels)
            layers.push_back(
                layersOf(photo, channel, counted,
                         statistics.empty() ? measure({channel}, Rect(), counted) : statistics));
        return layers;
    }

    DetailLayers layersOf(const Mat& photo, const Channel& channel, const Mat& counted,
                          const EdgeStatistics& statistics) const
    {
        const int side = settings.blockSide(photo.size()),
                  radius = settings.blockRadius(photo.size());
        const double white =
            statistics.empty() ? 1 : whiteFor(statistics.maxValue, settings.exposureLevel);
        channel.filter->setEps(settings.eps * white * white);
        if (const auto adaptive = channel.filter.dynamicCast<AdaptiveGuidedFilter>())
        {
            adaptive->setWeightFloor(settings.weightFloor * white);
            adaptive->setStatistics(statistics);
        }
        Mat base;
        DetailLayers layers = {channel.signal,
                               BlockFit(*channel.filter, channel.blocks, side, base), std::nullopt};

        Mat1f share;
        if (settings.mode != DETAIL_FULL)
        {
            // The statistics of a gradient say nothing about the variance of the noise.
            const bool ofGradient = settings.filterKind == FILTER_WEIGHTED &&
                                    settings.edgeMeasure != EDGE_MEASURE_VARIANCE;
            const EdgeStatistics variances =
                ofGradient ? createTextureMeter(channel.blocks)->measureStatistics(Rect(), counted)
                           : statistics;
            const NoiseBounds noise = noiseBoundsFor(photo.depth(), white);
            share = textureShare(channel.blocks, side, variances, noise);
            if (settings.mode == DETAIL_REGIONAL)
                keepToRegions(share, regionRadii * radius, channel.blocks, base,
                              blockNoiseVariance(side, variances, noise));
        }
        if (settings.limitHalos)
        {
            const Mat1f haloFree = haloFreeShare(channel.blocks, base, radius);
            if (share.empty())
                share = haloFree;
            else
                multiply(share, haloFree, share);
        }
        if (!share.empty())
            layers.selection.emplace(Mat(), share, side);
        return layers;
    }
};

} // namespace

void DetailEnhancer::setLimitHalos(bool /*limit*/)
{
    refuseUnimplemented("setLimitHalos");
}

bool DetailEnhancer::getLimitHalos() const
{
    refuseUnimplemented("getLimitHalos");
}

void DetailEnhancer::setExposureLevel(double /*level*/)
{
    refuseUnimplemented("setExposureLevel");
}

double DetailEnhancer::getExposureLevel() const
{
    refuseUnimplemented("getExposureLevel");
}

void DetailEnhancer::setIndependentChannels(bool /*independent*/)
{
    refuseUnimplemented("setIndependentChannels");
}

bool DetailEnhancer::getIndependentChannels() const
{
    refuseUnimplemented("getIndependentChannels");
}

void DetailEnhancer::setEdgeMeasure(int /*measure*/)
{
    refuseUnimplemented("setEdgeMeasure");
}

int DetailEnhancer::getEdgeMeasure() const
{
    refuseUnimplemented("getEdgeMeasure");
}

Ptr<DetailEnhancer> createDetailEnhancer()
{
    return createDetailEnhancerFromRecipe(RECIPE_DEFAULT);
}

Ptr<DetailEnhancer> createDetailEnhancerFromRecipe(int recipe)
{
    return makePtr<DetailEnhancerImpl>(recipe);
}

} // namespace cv::edgeaware
