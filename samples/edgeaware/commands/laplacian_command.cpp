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
    options.stored("--amount", "The strength of the effect; 0 changes nothing");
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
    options.stored("--search-radius", "The radius of the window that is averaged");
    options.stored("--patch-radius", "The radius of the patches that are compared; 0 is bilateral");
    options.stored("--smoothing", "h, on the [0, 1] scale; 0 sets it from the image's noise");
    options.stored("--noise-factor", "The factor in the automatic h");
    options.stored("--noise-floor", "The least noise that the automatic h assumes");
    options.real(
        "--spatial",
        "The fall-off with distance, in pixels squared; 0 is none. It turns --adapt-blur off",
        property(enhancer, &Enhancer::getSpatialSmoothing, &Enhancer::setSpatialSmoothing));
    options.stored("--adapt-blur", "adapt_to_blur", "Sharpen as much as the photo is blurred");
    options.stored("--adapt-noise", "adapt_to_noise", "Boost nothing if the noise is a camera's");
    options.stored("--layers", "layer_mode",
                   "Square the weights for each filter, or apply one again and again");
    options.stored("--filters", "filter_count", "The number of filters, and so of detail layers");
    options.stored("--normalization", "Exact weights, or one factor for the whole image");
    options.stored("--color", "color_mode", "The planes that are filtered");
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
    options.stored("--gamma", "Of the base; below 1 lifts shadows");
    options.stored("--mask", "use_mask", "Keep detail out of flat areas");
    options.stored("--clip-negative", "Keep float light from going below 0");
    options.stored("--amount-mode", "What an amount above 1 raises");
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
