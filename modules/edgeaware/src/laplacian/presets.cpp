// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "parameters.hpp"

namespace cv::edgeaware::laplacian {

// A curve is {strength, width, gain}, and the layers run from the base to the finest detail.
Parameters presetParameters(int preset)
{
    Parameters p;
    const Curve identity, removed = {0, 1, 0};
    p.clipNegative = true;
    switch (preset)
    {
    case LAPLACIAN_SHARPEN:
        // The inverse curve drops the faintest fine detail, which is mostly noise.
        p.adaptToBlur = true;
        p.patchRadius = 0;
        p.noiseFactor = 8;
        p.noiseFloor = 0.15;
        p.spatialSmoothing = 0.8;
        p.curves = {identity, {75, 0.3, 1.2}, {-200, 0.053}};
        return p;
    case LAPLACIAN_DENOISE:
        // The finest layer is the noise. The narrow curves restore weak structure, not strong
        // edges.
        p.amountMode = LAPLACIAN_AMOUNT_SMOOTHING;
        p.colorMode = LAPLACIAN_COLOR_LUMA_CHROMA;
        p.adaptToNoise = true;
        p.patchRadius = 2;
        p.noiseFactor = 24;
        p.filterCount = 4;
        p.curves = {identity, {112, 0.08, 1.25}, {150, 0.05, 0.4}, {110, 0.08, 1.35}, {0, 1, 0.04}};
        return p;
    case LAPLACIAN_GRAIN:
        // The paper's denoising, at an h that lets the mask tell structure from noise.
        p.amountMode = LAPLACIAN_AMOUNT_SMOOTHING;
        p.colorMode = LAPLACIAN_COLOR_LUMA_CHROMA;
        p.noiseFactor = 5;
        p.useMask = true;
        p.curves = {identity, {26, 0.33, 0.62}, {-10, 1, 0.62}};
        return p;
    case LAPLACIAN_JPEG:
        // Compression removes what the noise estimate looks at, so the floor sets h.
        p.amountMode = LAPLACIAN_AMOUNT_SMOOTHING;
        p.colorMode = LAPLACIAN_COLOR_LUMA_CHROMA;
        p.noiseFactor = 6;
        p.noiseFloor = 0.04;
        p.spatialSmoothing = 6;
        p.curves = {identity, {110, 0.1, 0.55}, {6, 0.33, 0.25}};
        return p;
    case LAPLACIAN_SMOOTH:
        p.amountMode = LAPLACIAN_AMOUNT_SMOOTHING;
        p.searchRadius = 4;
        p.noiseFactor = 8;
        p.noiseFloor = 0.03;
        p.curves = {identity, identity, removed};
        return p;
    case LAPLACIAN_TONE:
        p.searchRadius = 4;
        p.noiseFactor = 8;
        p.noiseFloor = 0.08;
        p.gamma = 0.8;
        p.curves = {Curve{3, 1}, {20, 0.4}, {5, 0.66}};
        return p;
    case LAPLACIAN_PAPER_SHARPEN:
        p.curves = {Curve{6, 0.75}, {50, 0.33}, {20, 0.66}};
        break;
    case LAPLACIAN_PAPER_DENOISE:
        p.curves = {Curve{5, 0.75}, {60, 0.45}, {-10, 1}};
        break;
    case LAPLACIAN_PAPER_SMOOTH:
        p.curves = {identity, {10, 0.2}, removed};
        break;
    default:
        refuse("preset", std::to_string(preset), "a LaplacianPreset, from 0 to 8");
    }
    // What the paper's experiments share (section III).
    p.smoothing = 0.7;
    p.useMask = true;
    p.clipNegative = false;
    return p;
}

} // namespace cv::edgeaware::laplacian
