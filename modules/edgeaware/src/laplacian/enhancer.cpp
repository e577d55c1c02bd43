// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The public face of LaplacianEnhancer: argument checks and accessors.

#include "../precomp.hpp"

#include "../common/arrays.hpp"
#include "../common/image.hpp"
#include "../common/settings.hpp"
#include "measure.hpp"
#include "passes.hpp"
#include "tile.hpp"

namespace cv::edgeaware {
namespace {

using namespace laplacian;

//! A copy that shares no memory with the caller's.
LaplacianStatistics copyOf(const LaplacianStatistics& statistics)
{
    return statistics.merge(LaplacianStatistics());
}

class LaplacianEnhancerImpl final : public Configurable<LaplacianEnhancer, Parameters>
{
public:
    explicit LaplacianEnhancerImpl(int preset) { assign(presetParameters(preset)); }

    void process(InputArray src, OutputArray dst) const override
    {
        enhancePhoto(settings, photoOf("src", src), dst);
    }

    void decompose(InputArray src, OutputArrayOfArrays layers, OutputArray mask) const override
    {
        if (layers.needed() && !layers.isMatVector() && !layers.isUMatVector())
            refuse("layers", "not a list of images", "a vector of Mat or UMat");
        std::vector<Mat> parts = decomposePhoto(settings, photoOf("src", src));
        if (mask.needed())
            parts.back().copyTo(mask);
        parts.pop_back();
        if (!layers.needed())
            return;
        layers.create(int(parts.size()), 1, parts[0].type());
        if (layers.isUMatVector())
            layers.assign(parts);
        else
            for (size_t l = 0; l < parts.size(); ++l)
                layers.getMatRef(int(l)) = parts[l];
    }

    void recompose(InputArray src, InputArrayOfArrays layers, InputArray mask,
                   OutputArray dst) const override
    {
        const Mat photo = photoOf("src", src);
        const auto requireLayer = [&](const std::string& name, const Mat& layer) {
            requireImage(name, layer, {CV_32F}, {planeCountOf(photo, settings.colorMode)});
            requireSameSize(name, layer, "src", photo);
        };
        const std::vector<Mat> parts = takeImages(layers);
        if (int(parts.size()) != settings.filterCount + 1)
            refuse("the number of layers", std::to_string(parts.size()),
                   format("one more than the filter count, %d", settings.filterCount + 1));
        for (size_t l = 0; l < parts.size(); ++l)
            requireLayer(format("layer %d", int(l)), parts[l]);
        const Mat structure = takeImage(mask);
        if (settings.useMask)
            requireLayer("mask", structure);
        recomposePhoto(settings, photo, parts, structure, dst);
    }

    LaplacianStatistics measureStatistics(InputArray src, Rect region) const override
    {
        const Mat photo = photoOf("src", src);
        return measurePhoto(settings, photo, regionOrAll(region, "src", photo));
    }

    void setStatistics(const LaplacianStatistics& statistics) override
    {
        set(&Parameters::statistics, copyOf(statistics));
    }
    LaplacianStatistics getStatistics() const override { return copyOf(settings.statistics); }

    Size getTileMargin() const override
    {
        const int margin = std::max(settings.reach(), statisticsMargin);
        return {margin, margin};
    }

    void setCurve(int layer, double strength, double width) override
    {
        replaceCurve(layer, {strength, width, getGain(layer)});
    }
    double getCurveStrength(int layer) const override { return curve(layer).strength; }
    double getCurveWidth(int layer) const override { return curve(layer).width; }
    void setGain(int layer, double gain) override
    {
        replaceCurve(layer, {getCurveStrength(layer), getCurveWidth(layer), gain});
    }
    double getGain(int layer) const override { return curve(layer).gain; }

    void setAmount(double amount) override { set(&Parameters::amount, amount); }
    double getAmount() const override { return settings.amount; }
    void setAmountMode(int mode) override { set(&Parameters::amountMode, mode); }
    int getAmountMode() const override { return settings.amountMode; }
    void setSearchRadius(int radius) override { set(&Parameters::searchRadius, radius); }
    int getSearchRadius() const override { return settings.searchRadius; }
    void setPatchRadius(int radius) override { set(&Parameters::patchRadius, radius); }
    int getPatchRadius() const override { return settings.patchRadius; }
    void setSmoothing(double h) override { set(&Parameters::smoothing, h); }
    double getSmoothing() const override { return settings.smoothing; }
    void setNoiseFactor(double factor) override { set(&Parameters::noiseFactor, factor); }
    double getNoiseFactor() const override { return settings.noiseFactor; }
    void setNoiseFloor(double deviation) override { set(&Parameters::noiseFloor, deviation); }
    double getNoiseFloor() const override { return settings.noiseFloor; }
    void setSpatialSmoothing(double hx) override
    {
        set(&Parameters::spatialSmoothing, hx);
        setAdaptToBlur(false);
    }
    double getSpatialSmoothing() const override { return settings.spatialSmoothing; }
    void setFilterCount(int count) override { set(&Parameters::filterCount, count); }
    int getFilterCount() const override { return settings.filterCount; }
    void setGamma(double gamma) override { set(&Parameters::gamma, gamma); }
    double getGamma() const override { return settings.gamma; }
    void setUseMask(bool use) override { set(&Parameters::useMask, use); }
    bool getUseMask() const override { return settings.useMask; }
    void setNormalization(int normalization) override
    {
        set(&Parameters::normalization, normalization);
    }
    int getNormalization() const override { return settings.normalization; }
    void setColorMode(int mode) override { set(&Parameters::colorMode, mode); }
    int getColorMode() const override { return settings.colorMode; }
    void setMethod(int method) override { set(&Parameters::method, method); }
    int getMethod() const override { return settings.method; }
    void setAdaptToBlur(bool adapt) override { set(&Parameters::adaptToBlur, adapt); }
    bool getAdaptToBlur() const override { return settings.adaptToBlur; }
    void setAdaptToNoise(bool adapt) override { set(&Parameters::adaptToNoise, adapt); }
    bool getAdaptToNoise() const override { return settings.adaptToNoise; }
    void setLayerMode(int mode) override { set(&Parameters::layerMode, mode); }
    int getLayerMode() const override { return settings.layerMode; }
    void setClipNegative(bool clip) override { set(&Parameters::clipNegative, clip); }
    bool getClipNegative() const override { return settings.clipNegative; }

private:
    const Curve& curve(int layer) const
    {
        requireRange("layer", layer, 0, maxFilters);
        return settings.curves[layer];
    }

    void replaceCurve(int layer, const Curve& replacement)
    {
        Parameters changed = settings;
        changed.curves[layer] = replacement;
        assign(changed);
    }
};

} // namespace

void LaplacianEnhancer::setAdaptToBlur(bool /*adapt*/)
{
    refuseUnimplemented("setAdaptToBlur");
}

bool LaplacianEnhancer::getAdaptToBlur() const
{
    return false;
}

void LaplacianEnhancer::setAdaptToNoise(bool /*adapt*/)
{
    refuseUnimplemented("setAdaptToNoise");
}

bool LaplacianEnhancer::getAdaptToNoise() const
{
    return false;
}

void LaplacianEnhancer::setLayerMode(int /*mode*/)
{
    refuseUnimplemented("setLayerMode");
}

int LaplacianEnhancer::getLayerMode() const
{
    return LAPLACIAN_LAYERS_SQUARED;
}

void LaplacianEnhancer::setClipNegative(bool /*clip*/)
{
    refuseUnimplemented("setClipNegative");
}

bool LaplacianEnhancer::getClipNegative() const
{
    return false;
}

Ptr<LaplacianEnhancer> createLaplacianEnhancer(int preset)
{
    return makePtr<LaplacianEnhancerImpl>(preset);
}

} // namespace cv::edgeaware
