// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../shared/exposure_level.hpp"
#include "bracket.hpp"
#include "detail_fusion.hpp"
#include "mertens_fusion.hpp"
#include "range_bend.hpp"

#include "opencv2/edgeaware/merge_guided.hpp"

namespace cv::edgeaware {
namespace {

//! Chosen by eye on brackets. Li's radius of 16 leaves halos around windows.
FilterDefaults fusionFilterDefaults()
{
    FilterDefaults defaults;
    defaults.radiusAtOneMegapixel = 5;
    defaults.eps = 0.25;
    defaults.weightFloor = 0.06;
    defaults.blocksAcross = 512;
    return defaults;
}

struct MergeSettings : BlockFilterChoice, QualityExponents
{
    static constexpr const char* name = "MergeGuided";
    MergeSettings() : BlockFilterChoice(fusionFilterDefaults()) {}

    double amount = 0.3; // more looks over-sharpened, and lowers MEF-SSIM
    bool align = false;
    int range = FUSION_RANGE_SHIFT;
    double exposureLevel = 1;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("amount", amount, 0, 10);
        visitor.flag("align", align);
        visitor.number("contrast_weight", contrast, 0, 4);
        visitor.number("saturation_weight", saturation, 0, 4);
        visitor.number("exposure_weight", exposure, 0, 4);
        if (visitor.since(2, range, FUSION_RANGE_BEND))
            visitor.choice("range", range,
                           {{FUSION_RANGE_SHIFT, "FUSION_RANGE_SHIFT"},
                            {FUSION_RANGE_BEND, "FUSION_RANGE_BEND"},
                            {FUSION_RANGE_NONE, "FUSION_RANGE_NONE"}});
        visitExposureLevel(visitor, exposureLevel);
        visitBlockFilter(visitor);
    }
};

//! Li, section IV-C.
MergeSettings mergeSettingsOf(int recipe)
{
    requireRecipe(recipe, {RECIPE_LI});
    MergeSettings settings;
    if (recipe == RECIPE_DEFAULT)
        return settings;
    settings.filterKind = FILTER_WEIGHTED;
    settings.radius = 16;
    settings.eps = 0.25;
    settings.weightFloor = std::sqrt(0.001);
    settings.reduction = 1;
    settings.amount = 1;
    settings.range = FUSION_RANGE_NONE;
    settings.exposureLevel = 0;
    return settings;
}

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
    return {mertens.finish(settings.range == FUSION_RANGE_SHIFT), details.finish(), edgeWeight};
}

//! Li, eq. 36, in place.
void addDetail(const std::vector<Mat>& planes, const Mat& detail, double amount)
{
    parallelBands(detail.rows, 8, [&, gain = Mat()](const Range& rows) mutable {
        detail.rowRange(rows).convertTo(gain, CV_32F, amount);
        constexpr double largestExponent = 10; // far beyond white, and far from overflow
        cv::min(gain, largestExponent, gain);
        exp(gain, gain);
        for (const Mat& plane : planes)
            multiply(plane.rowRange(rows), gain, plane.rowRange(rows));
    });
}

RangeBend bendFor(const std::vector<Mat>& planes, int range)
{
    // Shifting leaves little overshoot, so less of the range has to make room for it.
    constexpr float toe = 0.1F, shoulder = 0.7F, shiftedToe = 0.05F, shiftedShoulder = 0.9F;
    return range == FUSION_RANGE_SHIFT ? RangeBend(planes, shiftedToe, shiftedShoulder)
                                       : RangeBend(planes, toe, shoulder);
}

class MergeGuidedImpl final : public FilterApplication<MergeGuided, MergeSettings>
{
public:
    explicit MergeGuidedImpl(int recipe) { settings = mergeSettingsOf(recipe); }

    void process(InputArrayOfArrays src, OutputArray dst, InputArray /*times*/,
                 InputArray /*response*/) override
    {
        process(src, dst);
    }

    void process(InputArrayOfArrays src, OutputArray dst) const override
    {
        const Bracket bracket(src, settings.align, settings.exposureLevel);
        const FusedLayers layers = layersOf(bracket, settings);
        addDetail(layers.base, layers.detail, settings.amount);
        const RangeBend bend = bendFor(layers.base, settings.range);
        const float white = float(bracket.white());
        // Of the canvas only the alpha and the surround are left.
        mapStrips(bracket.canvas(), dst, CV_32F, [&](const Strip& strip) {
            for (int c = 0; c < strip.colors; ++c)
            {
                Mat fused = layers.base[c].rowRange(strip.rows);
                float* values = fused.ptr<float>();
                if (settings.range != FUSION_RANGE_NONE)
                    std::transform(values, values + strip.length, values, bend);
                if (white < 1)
                    fused *= white;
                fused.copyTo(strip.imageOf(strip.plane[c]), bracket.sceneIn(strip.rows));
            }
        });
    }

    void decompose(InputArrayOfArrays src, OutputArray base, OutputArray detail,
                   OutputArray weight) const override
    {
        const Bracket bracket(src, settings.align, settings.exposureLevel);
        const FusedLayers layers = layersOf(bracket, settings);
        for (const Mat& plane : layers.base)
            plane *= bracket.white();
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
    void setRange(int range) override { set(&MergeSettings::range, range); }
    int getRange() const override { return settings.range; }
    void setExposureLevel(double level) override { set(&MergeSettings::exposureLevel, level); }
    double getExposureLevel() const override { return settings.exposureLevel; }
};

} // namespace

void MergeGuided::setRange(int /*range*/)
{
    refuseUnimplemented("setRange");
}

int MergeGuided::getRange() const
{
    refuseUnimplemented("getRange");
}

void MergeGuided::setExposureLevel(double /*level*/)
{
    refuseUnimplemented("setExposureLevel");
}

double MergeGuided::getExposureLevel() const
{
    refuseUnimplemented("getExposureLevel");
}

Ptr<MergeGuided> createMergeGuided()
{
    return createMergeGuidedFromRecipe(RECIPE_DEFAULT);
}

Ptr<MergeGuided> createMergeGuidedFromRecipe(int recipe)
{
    return makePtr<MergeGuidedImpl>(recipe);
}

} // namespace cv::edgeaware
