// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The parameters of a LaplacianEnhancer, with their ranges, and the presets.

#ifndef OPENCV_EDGEAWARE_LAPLACIAN_PARAMETERS_HPP
#define OPENCV_EDGEAWARE_LAPLACIAN_PARAMETERS_HPP

#include "../common/checks.hpp"
#include "layers.hpp"

#include "opencv2/edgeaware/laplacian_enhancer.hpp"

namespace cv::edgeaware::laplacian {

struct Parameters
{
    static constexpr const char* name = "LaplacianEnhancer";

    double amount = 1;
    int amountMode = LAPLACIAN_AMOUNT_GAIN;
    int searchRadius = 2;
    int patchRadius = 1;
    double smoothing = 0;
    double noiseFactor = 0;
    double noiseFloor = 0;
    double spatialSmoothing = 0;
    int filterCount = 2;
    std::array<Curve, maxFilters + 1> curves;
    double gamma = 1;
    bool useMask = false;
    int normalization = LAPLACIAN_NORM_EXACT;
    int colorMode = LAPLACIAN_COLOR_LUMA;
    int method = LAPLACIAN_METHOD_AUTO;
    bool adaptToBlur = false;
    bool adaptToNoise = false;
    int layerMode = LAPLACIAN_LAYERS_SQUARED;
    bool clipNegative = false;
    LaplacianStatistics statistics;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("amount", amount, 0, 10);
        visitor.choice("amount_mode", amountMode,
                       {{LAPLACIAN_AMOUNT_GAIN, "LAPLACIAN_AMOUNT_GAIN"},
                        {LAPLACIAN_AMOUNT_SMOOTHING, "LAPLACIAN_AMOUNT_SMOOTHING"}});
        visitor.number("search_radius", searchRadius, 1, 32);
        visitor.number("patch_radius", patchRadius, 0, 32);
        visitor.number("smoothing", smoothing, 0, 1e6);
        visitor.number("noise_factor", noiseFactor, 0, 1000);
        visitor.number("noise_floor", noiseFloor, 0, 1);
        visitor.number("spatial_smoothing", spatialSmoothing, 0, 1e6);
        visitor.number("filter_count", filterCount, 1, maxFilters);
        for (int l = 0; l <= maxFilters; ++l)
        {
            visitor.number(format("curve_strength_%d", l), curves[l].strength, -200, 200);
            visitor.number(format("curve_width_%d", l), curves[l].width, 0.001, 2);
            visitor.number(format("gain_%d", l), curves[l].gain, -100, 100);
        }
        visitor.number("gamma", gamma, 0.1, 10);
        visitor.flag("use_mask", useMask);
        visitor.choice("normalization", normalization,
                       {{LAPLACIAN_NORM_EXACT, "LAPLACIAN_NORM_EXACT"},
                        {LAPLACIAN_NORM_MEAN, "LAPLACIAN_NORM_MEAN"},
                        {LAPLACIAN_NORM_LEAST_SQUARES, "LAPLACIAN_NORM_LEAST_SQUARES"},
                        {LAPLACIAN_NORM_FROBENIUS, "LAPLACIAN_NORM_FROBENIUS"}});
        visitor.choice("color_mode", colorMode,
                       {{LAPLACIAN_COLOR_LUMA, "LAPLACIAN_COLOR_LUMA"},
                        {LAPLACIAN_COLOR_CHANNELS, "LAPLACIAN_COLOR_CHANNELS"},
                        {LAPLACIAN_COLOR_LUMA_CHROMA, "LAPLACIAN_COLOR_LUMA_CHROMA"}});
        visitor.choice("method", method,
                       {{LAPLACIAN_METHOD_AUTO, "LAPLACIAN_METHOD_AUTO"},
                        {LAPLACIAN_METHOD_PLAIN, "LAPLACIAN_METHOD_PLAIN"}});
        if (visitor.since(2, adaptToBlur, false))
            visitor.flag("adapt_to_blur", adaptToBlur);
        if (visitor.since(2, adaptToNoise, false))
            visitor.flag("adapt_to_noise", adaptToNoise);
        if (visitor.since(2, layerMode, LAPLACIAN_LAYERS_SQUARED))
            visitor.choice("layer_mode", layerMode,
                           {{LAPLACIAN_LAYERS_SQUARED, "LAPLACIAN_LAYERS_SQUARED"},
                            {LAPLACIAN_LAYERS_DIFFUSED, "LAPLACIAN_LAYERS_DIFFUSED"}});
        if (visitor.since(2, clipNegative, false))
            visitor.flag("clip_negative", clipNegative);
        visitor.object("statistics", statistics);
    }

    //! How far from a pixel its layers look.
    int reach() const
    {
        return (layerMode == LAPLACIAN_LAYERS_DIFFUSED ? filterCount : 1) * searchRadius +
               patchRadius;
    }
};

//! The parameters of a LaplacianPreset.
Parameters presetParameters(int preset);

} // namespace cv::edgeaware::laplacian

#endif
