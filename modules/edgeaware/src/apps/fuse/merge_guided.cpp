// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/extent.hpp"
#include "bracket.hpp"
#include "detail_fusion.hpp"
#include "mertens_fusion.hpp"

#include "opencv2/edgeaware/merge_guided.hpp"

namespace cv::edgeaware {
namespace {

struct MergeSettings : BlockFilterChoice, QualityExponents
{
    static constexpr const char* name = "MergeGuided";
    MergeSettings() : BlockFilterChoice({FILTER_GRADIENT_DOMAIN, 5, 0.25, 0.06, 512}) {}

    double amount = 1;
    bool align = false;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("amount", amount, 0, 10);
        visitor.flag("align", align);
        visitor.number("contrast_weight", contrast, 0, 4);
        visitor.number("saturation_weight", saturation, 0, 4);
        visitor.number("exposure_weight", exposure, 0, 4);
        visitBlockFilter(visitor);
    }
};

struct FusedLayers
{
    std::vector<Mat> base; //!< a plane for each colour
    Mat detail, edgeWeight;
};

FusedLayers layersOf(const Bracket& bracket, const MergeSettings& settings)
{
    const Mat& reference = bracket.reference();
    MertensFusion mertens(reference.size(), colorChannelsOf(reference), settings);
    DetailFusion details(reference.size(), settings);
    struct Worker
    {
        ExposureBand band;
        MertensFusion::Buffers mertens;
        DetailFusion::Buffers details;
    };
    const auto forEachBand = [&](int index, int margin, const std::function<void(Worker&)>& work) {
        const Exposure frame = bracket.exposure(index);
        const int height = roundUp(pyramidBandHeight, 2 * details.blockSide());
        parallelBands(reference.rows, height, [&, worker = Worker()](const Range& rows) mutable {
            worker.band.read(frame, rows, margin);
            work(worker);
        });
    };

    for (int index = 0; index < bracket.count(); ++index)
    {
        forEachBand(index, 1, [&](Worker& worker) {
            mertens.weigh(worker.band, worker.mertens);
            details.weigh(worker.band, worker.details);
        });
        details.finishWeighing();
    }
    const Mat edgeWeight = details.edgeWeight();
    for (int index = 0; index < bracket.count(); ++index)
    {
        const BlockFit base = details.fit(index, edgeWeight);
        forEachBand(index, MertensFusion::margin, [&](Worker& worker) {
            mertens.blend(worker.band, worker.mertens);
            details.blend(worker.band, base, worker.details);
        });
        mertens.blendCoarseLevels();
    }
    return {mertens.finish(), details.finish(), edgeWeight};
}

//! Li, eq. 36, in place.
void addDetail(const std::vector<Mat>& planes, const Mat& detail, double amount)
{
    parallelBands(detail.rows, 8, [&, gain = Mat()](const Range& rows) mutable {
        detail.rowRange(rows).convertTo(gain, CV_32F, amount);
        cv::min(gain, 10, gain);
        exp(gain, gain);
        for (const Mat& plane : planes)
            multiply(plane.rowRange(rows), gain, plane.rowRange(rows));
    });
}

//! Fusion overshoots just where the windows and the shadows are, so clipping would lose their
//! detail. This bends each end as far as the overshoot needs, and not at all if there is none.
class RangeBend
{
public:
    explicit RangeBend(const std::vector<Mat>& planes)
    {
        Mat reduced; // single pixels may clip
        for (const Mat& plane : planes)
        {
            resize(plane, reduced, blocksIn(plane.size(), 4), 0, 0, INTER_AREA);
            const Extent extent = extentOf(reduced);
            low = std::max(low, bendOf(toe, toe - extent.low));
            high = std::max(high, bendOf(1 - shoulder, extent.high - shoulder));
        }
    }

    float operator()(float value) const
    {
        const float under = positivePart(toe - value), over = positivePart(value - shoulder);
        const float change = under - under / (1 + low * under) - over + over / (1 + high * over);
        return saturated(value + change);
    }

private:
    //! u / (1 + bend u) leaves 0 with a slope of 1, and takes `needed` to `room`.
    static float bendOf(double room, double needed)
    {
        return float(1 / room - 1 / std::max(needed, room));
    }

    static constexpr float toe = 0.1f, shoulder = 0.7f;
    float low = 0, high = 0;
};

class MergeGuidedImpl final : public FilterApplication<MergeGuided, MergeSettings>
{
public:
    void process(InputArrayOfArrays src, OutputArray dst, InputArray /*times*/,
                 InputArray /*response*/) override
    {
        process(src, dst);
    }

    void process(InputArrayOfArrays src, OutputArray dst) const override
    {
        const Bracket bracket(src, settings.align);
        const FusedLayers layers = layersOf(bracket, settings);
        addDetail(layers.base, layers.detail, settings.amount);
        const RangeBend bend(layers.base);
        // Of the reference only the alpha is left.
        mapStrips(bracket.reference(), dst, CV_32F, [&](const Strip& strip) {
            for (int c = 0; c < strip.colors; ++c)
            {
                const float* fused = layers.base[c].ptr<float>(strip.rows.start);
                std::transform(fused, fused + strip.length, strip.plane[c], bend);
            }
        });
    }

    void decompose(InputArrayOfArrays src, OutputArray base, OutputArray detail,
                   OutputArray weight) const override
    {
        const FusedLayers layers = layersOf(Bracket(src, settings.align), settings);
        merge(layers.base, base);
        layers.detail.copyTo(detail);
        const Size size = layers.detail.size();
        enlargeBlocks(layers.edgeWeight, settings.blockSide(size), size, weight);
    }

    void setAmount(double amount) override { set(&MergeSettings::amount, amount); }
    double getAmount() const override { return settings.amount; }
    void setAlign(bool align) override { set(&MergeSettings::align, align); }
    bool getAlign() const override { return settings.align; }
    void setContrastWeight(double exponent) override { set(&MergeSettings::contrast, exponent); }
    double getContrastWeight() const override { return settings.contrast; }
    void setSaturationWeight(double exponent) override
    {
        set(&MergeSettings::saturation, exponent);
    }
    double getSaturationWeight() const override { return settings.saturation; }
    void setExposureWeight(double exponent) override { set(&MergeSettings::exposure, exponent); }
    double getExposureWeight() const override { return settings.exposure; }
};

} // namespace

Ptr<MergeGuided> createMergeGuided()
{
    return makePtr<MergeGuidedImpl>();
}

} // namespace cv::edgeaware
