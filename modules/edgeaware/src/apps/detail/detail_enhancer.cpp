// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../shared/block_filter.hpp"

#include "opencv2/edgeaware/detail_enhancer.hpp"

#include <optional>

namespace cv::edgeaware {
namespace {

struct DetailSettings : BlockFilterChoice
{
    static constexpr const char* name = "DetailEnhancer";
    DetailSettings() : BlockFilterChoice({FILTER_GRADIENT_DOMAIN, 12, 0.005, 0.02, 512}) {}

    double amount = 3;
    int mode = DETAIL_SELECTIVE;
    bool perChannel = false;
    EdgeStatistics statistics;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("amount", amount, -1, 100);
        visitor.choice("mode", mode,
                       {{DETAIL_FULL, "DETAIL_FULL"}, {DETAIL_SELECTIVE, "DETAIL_SELECTIVE"}});
        visitor.flag("per_channel", perChannel);
        visitBlockFilter(visitor);
        visitor.object("statistics", statistics);
    }
};

//! The luma, or each colour, held to [0, 1] so that a hot pixel cannot rule the statistics.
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
    return signals;
}

//! The filter whose edge weight, with its own small delta, tells texture from noise.
Ptr<WeightedGuidedFilter> createTextureMeter(const Mat& blocks, double delta = 0)
{
    Ptr<WeightedGuidedFilter> meter = createWeightedGuidedFilter(blocks, 1, 0);
    meter->setDynamicRange(1000 * std::sqrt(delta));
    return meter;
}

//! Eta of Li's eq. 14, which the paper leaves open: 0 where the edge weight is that of noise, and 1
//! well above it. The flattest pixels rule the harmonic mean in eq. 5, so it measures the noise.
BlockFit selectTexture(const Mat& blocks, int side, const EdgeStatistics& statistics)
{
    // The noise is taken to be at least one 8-bit level, whatever a clipped sky says, and at
    // most 2.5, or an image that is texture all over would pass for noise. Blocks average it down,
    // though a camera's is too coarse to fall as fast as white noise.
    const double least = std::pow(1.0 / 255 / side, 2), most = std::pow(2.5 / 255, 2) / side;
    const Ptr<WeightedGuidedFilter> meter = createTextureMeter(blocks, least);
    meter->setStatistics(statistics);
    Mat_<float> eta;
    meter->getEdgeWeight(eta);
    const float scale =
        statistics.empty() ? 1 : float(std::max(statistics.harmonicMean(least) / most, 1.0));
    float* values = eta[0];
    for (size_t i = 0, n = eta.total(); i < n; ++i)
        values[i] = positivePart(1 - 1.5f / (scale * values[i])); // a steeper rise leaves blotches
    return BlockFit(Mat(), eta, side);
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

void addToPlane(float* plane, const float* change, int length)
{
    for (int i = 0; i < length; ++i)
        plane[i] = clamped(plane[i] + change[i], std::min(plane[i], 0.f), std::max(plane[i], 1.f));
}

//! Adds the change to every colour. Clipping one of them would turn the hue, so where one would
//! leave [0, 1], all three give up as much saturation as keeps it in. That moves the other
//! colours farther than the luma, which would whiten a pale sky beside every edge, so the step is
//! shortened until none moves by more than the change.
void addToLuma(const Strip& strip, float* change)
{
    const int n = strip.length;
    const float *blue = strip.plane[0], *green = strip.plane[1], *red = strip.plane[2];
    AutoBuffer<float> buffer(4 * n);
    float *luma = buffer.data(), *low = luma + n, *high = low + n, *fade = high + n;
    strip.luma(luma);
    // One step a loop: compilers do not vectorise the whole.
    for (int i = 0; i < n; ++i)
    {
        low[i] = std::min(blue[i], std::min(green[i], red[i]));
        high[i] = std::max(blue[i], std::max(green[i], red[i]));
    }
    for (int i = 0; i < n; ++i)
    {
        const float below = luma[i] - low[i], above = high[i] - luma[i];
        const float roomDown = positivePart(low[i]), roomUp = positivePart(1 - high[i]);
        constexpr float tiny = 1e-12f;
        const float wanted = change[i], chroma = above + below + tiny;
        const float shortened = wanted - (positivePart(wanted - roomUp) * below -
                                          positivePart(-wanted - roomDown) * above) /
                                             chroma;
        const float step = clamped(shortened, -roomDown - below, roomUp + above);
        change[i] = step;
        fade[i] = positivePart(
            std::max((-step - roomDown) / (below + tiny), (step - roomUp) / (above + tiny)));
    }
    for (float* plane : strip.plane)
        for (int i = 0; i < n; ++i)
        {
            const float step = change[i] - fade[i] * (plane[i] - luma[i]);
            low[i] = isFinite(step) ? step : 0;
            plane[i] += low[i];
        }
}

class DetailEnhancerImpl final : public FilterApplication<DetailEnhancer, DetailSettings>
{
public:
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
        return blocks.empty() ? EdgeStatistics() : measure(channelsOf(photo), blocks);
    }

    Size getTileMargin() const override
    {
        const Size base =
            settings.tileMargin(*settings.createBlockFilter(onePixel(), Size(1, 1)), 0);
        const Size selection = settings.tileMargin(*createTextureMeter(onePixel()), 0);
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

private:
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
        }
        return channels;
    }

    static EdgeStatistics measure(const std::vector<Channel>& channels, Rect blocks)
    {
        EdgeStatistics statistics;
        for (const Channel& channel : channels)
        {
            // The plain filter has no edge measure, but the selective mode needs one.
            Ptr<AdaptiveGuidedFilter> adaptive = channel.filter.dynamicCast<AdaptiveGuidedFilter>();
            if (!adaptive)
                adaptive = createTextureMeter(channel.blocks);
            statistics = statistics.merge(adaptive->measureStatistics(blocks));
        }
        return statistics;
    }

    std::vector<DetailLayers> layersOf(const Mat& photo) const
    {
        const std::vector<Channel> channels = channelsOf(photo);
        const bool selective = settings.mode == DETAIL_SELECTIVE;
        EdgeStatistics statistics = settings.statistics;
        if (statistics.empty() && (selective || channels.size() > 1))
            statistics = measure(channels, Rect());

        const int side = settings.blockSide(photo.size());
        std::vector<DetailLayers> layers;
        for (const Channel& channel : channels)
        {
            if (const auto adaptive = channel.filter.dynamicCast<AdaptiveGuidedFilter>())
                adaptive->setStatistics(statistics);
            layers.push_back(
                {channel.signal, BlockFit(*channel.filter, channel.blocks, side), std::nullopt});
            if (selective)
                layers.back().selection = selectTexture(channel.blocks, side, statistics);
        }
        return layers;
    }
};

} // namespace

Ptr<DetailEnhancer> createDetailEnhancer()
{
    return makePtr<DetailEnhancerImpl>();
}

} // namespace cv::edgeaware
