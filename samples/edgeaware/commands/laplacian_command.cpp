// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "laplacian_command.hpp"

namespace tool {

void Laplacian::declarePresets(Options& options)
{
    const auto restart = [this](double other) {
        enhancer = ea::createLaplacianEnhancer(int(other));
    };
    if (preset == ea::LAPLACIAN_DENOISE)
        options
            .add({"--jpeg", "", "Remove the blocks and ringing of strong compression, not noise",
                  "", [restart](const std::string&) { restart(ea::LAPLACIAN_JPEG); }})
            .isPreset = true;
    options
        .choice("--preset",
                "The Laplacian's settings to start from; its defaults below are for this one",
                {{"sharpen", ea::LAPLACIAN_SHARPEN},
                 {"denoise", ea::LAPLACIAN_DENOISE},
                 {"jpeg", ea::LAPLACIAN_JPEG},
                 {"smooth", ea::LAPLACIAN_SMOOTH},
                 {"tone", ea::LAPLACIAN_TONE},
                 {"grain", ea::LAPLACIAN_GRAIN},
                 {"paper-sharpen", ea::LAPLACIAN_PAPER_SHARPEN},
                 {"paper-denoise", ea::LAPLACIAN_PAPER_DENOISE},
                 {"paper-smooth", ea::LAPLACIAN_PAPER_SMOOTH}},
                {[this] { return preset; }, restart})
        .isPreset = true;
}

void Laplacian::declare(Options& options)
{
    declarePresets(options);
    options.real("--amount", "The strength of the effect; 0 changes nothing",
                 property(enhancer, &Enhancer::getAmount, &Enhancer::setAmount));
    declareFilters(options);
    declareLayers(options);
}

Image Laplacian::process(Job& job)
{
    const cv::Mat source = photoOf(job.input());
    steadier.update(*enhancer, job, [&] { return enhancer->measureStatistics(source); });
    cv::Mat result, mask;
    enhancer->process(source, result);
    if (job.wantsStages)
    {
        std::vector<cv::Mat> layers;
        enhancer->decompose(source, layers, mask);
        job.addStage("base", viewable(layers[0]));
        for (size_t i = 1; i < layers.size(); ++i)
            job.addDetail("detail" + std::to_string(i), viewable(layers[i]));
        job.addStage("mask", viewable(mask));
    }
    return job.resultWith(result);
}

void Laplacian::declareFilters(Options& options)
{
    options.group("Filters");
    options.whole("--search-radius", "The radius of the window that is averaged",
                  property(enhancer, &Enhancer::getSearchRadius, &Enhancer::setSearchRadius));
    options.whole("--patch-radius", "The radius of the patches that are compared; 0 is bilateral",
                  property(enhancer, &Enhancer::getPatchRadius, &Enhancer::setPatchRadius));
    options.real("--smoothing", "h, on the [0, 1] scale; 0 sets it from the image's noise",
                 property(enhancer, &Enhancer::getSmoothing, &Enhancer::setSmoothing));
    options.real("--noise-factor", "The factor in the automatic h",
                 property(enhancer, &Enhancer::getNoiseFactor, &Enhancer::setNoiseFactor));
    options.real("--noise-floor", "The least noise that the automatic h assumes",
                 property(enhancer, &Enhancer::getNoiseFloor, &Enhancer::setNoiseFloor));
    options.real(
        "--spatial",
        "The fall-off with distance, in pixels squared; 0 is none. It turns --adapt-blur off",
        property(enhancer, &Enhancer::getSpatialSmoothing, &Enhancer::setSpatialSmoothing));
    options.toggle("--adapt-blur", "Sharpen as much as the photo is blurred",
                   property(enhancer, &Enhancer::getAdaptToBlur, &Enhancer::setAdaptToBlur));
    options.toggle("--adapt-noise", "Boost nothing if the noise is a camera's",
                   property(enhancer, &Enhancer::getAdaptToNoise, &Enhancer::setAdaptToNoise));
    options.choice(
        "--layers", "Square the weights for each filter, or apply one again and again",
        {{"squared", ea::LAPLACIAN_LAYERS_SQUARED}, {"diffused", ea::LAPLACIAN_LAYERS_DIFFUSED}},
        property(enhancer, &Enhancer::getLayerMode, &Enhancer::setLayerMode));
    options.whole("--filters", "The number of filters, and so of detail layers",
                  property(enhancer, &Enhancer::getFilterCount, &Enhancer::setFilterCount));
    options.choice("--normalization", "Exact weights, or one factor for the whole image",
                   {{"exact", ea::LAPLACIAN_NORM_EXACT},
                    {"mean", ea::LAPLACIAN_NORM_MEAN},
                    {"least-squares", ea::LAPLACIAN_NORM_LEAST_SQUARES},
                    {"frobenius", ea::LAPLACIAN_NORM_FROBENIUS}},
                   property(enhancer, &Enhancer::getNormalization, &Enhancer::setNormalization));
    options.choice("--color", "The planes that are filtered",
                   {{"luma", ea::LAPLACIAN_COLOR_LUMA},
                    {"channels", ea::LAPLACIAN_COLOR_CHANNELS},
                    {"luma-chroma", ea::LAPLACIAN_COLOR_LUMA_CHROMA}},
                   property(enhancer, &Enhancer::getColorMode, &Enhancer::setColorMode));
}

void Laplacian::declareLayers(Options& options)
{
    options.group("Layers (a list gives the base first, then the details from coarse to fine)");
    perLayer(options, "--strengths", "Of the s-curves: above 0 boosts, below 0 flattens",
             &Enhancer::getCurveStrength, [this](int layer, double value) {
                 enhancer->setCurve(layer, value, enhancer->getCurveWidth(layer));
             });
    perLayer(options, "--widths", "Of the s-curves: values beyond them are left alone",
             &Enhancer::getCurveWidth, [this](int layer, double value) {
                 enhancer->setCurve(layer, enhancer->getCurveStrength(layer), value);
             });
    perLayer(options, "--gains", "Factors after the curves; 0 removes a layer", &Enhancer::getGain,
             [this](int layer, double value) { enhancer->setGain(layer, value); });
    options.real("--gamma", "Of the base; below 1 lifts shadows",
                 property(enhancer, &Enhancer::getGamma, &Enhancer::setGamma));
    options.toggle("--mask", "Keep detail out of flat areas",
                   property(enhancer, &Enhancer::getUseMask, &Enhancer::setUseMask));
    options.toggle("--clip-negative", "Keep float light from going below 0",
                   property(enhancer, &Enhancer::getClipNegative, &Enhancer::setClipNegative));
    options.choice(
        "--amount-mode", "What an amount above 1 raises",
        {{"gain", ea::LAPLACIAN_AMOUNT_GAIN}, {"smoothing", ea::LAPLACIAN_AMOUNT_SMOOTHING}},
        property(enhancer, &Enhancer::getAmountMode, &Enhancer::setAmountMode));
}

void Laplacian::perLayer(Options& options, const std::string& name, const std::string& help,
                         double (Enhancer::*get)(int) const,
                         const std::function<void(int, double)>& set)
{
    std::string byDefault;
    for (int layer = 0; layer <= enhancer->getFilterCount(); ++layer)
        byDefault += cv::format(layer == 0 ? "%g" : ",%g", (*enhancer.*get)(layer));
    options.add({name, "X,X,...", help, byDefault, [this, set](const std::string& text) {
                     const size_t layers = enhancer->getFilterCount() + 1;
                     int layer = 0;
                     for (double value : parseNumbers(text, layers, layers))
                         set(layer++, value);
                 }});
}

//! Luma, Cr and Cb would pass for blue, green and red, so of those only the luma is shown.
cv::Mat Laplacian::viewable(const cv::Mat& planes) const
{
    if (enhancer->getColorMode() != ea::LAPLACIAN_COLOR_LUMA_CHROMA)
        return planes;
    cv::Mat luma;
    cv::extractChannel(planes, luma, 0);
    return luma;
}

} // namespace tool
