// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Talebi and Milanfar's claims: what their approximations cost and save, and what the mask does.

#include "damage.hpp"

namespace evaluate {
namespace {

using Enhancer = Ptr<LaplacianEnhancer>;

//! The paper's h, and one at which the affinities tell edges from noise.
constexpr double printedSmoothing = 0.7, selectiveSmoothing = 0.05;

Enhancer paperAt(int preset, double h)
{
    Enhancer enhancer = createLaplacianEnhancer(preset);
    enhancer->setSmoothing(h);
    return enhancer;
}

//! How near each normalisation-free filter comes to the exact one (eq. 15).
void normalisationError(const std::vector<Mat>& photos)
{
    Table table("PSNR in dB against the exact W y",
                {{"y itself", 1}, {"eq. 20", 1}, {"eq. 18", 1}, {"eq. 17", 1}});
    for (const double h : {printedSmoothing, selectiveSmoothing, 0.005})
    {
        const Enhancer enhancer = paperAt(LAPLACIAN_PAPER_SMOOTH, h);
        enhancer->setFilterCount(1);
        std::vector<Values> scores(4);
        for (const Mat& photo : photos)
        {
            const auto baseBy = [&](int normalization) {
                std::vector<Mat> layers;
                enhancer->setNormalization(normalization);
                enhancer->decompose(photo, layers);
                return layers[0];
            };
            const Mat exact = baseBy(LAPLACIAN_NORM_EXACT);
            scores[0].push_back(PSNR(converted(photo, CV_32F, 1. / 255), exact, 1));
            for (const int kind :
                 {LAPLACIAN_NORM_MEAN, LAPLACIAN_NORM_LEAST_SQUARES, LAPLACIAN_NORM_FROBENIUS})
                scores[kind].push_back(PSNR(baseBy(kind), exact, 1));
        }
        table.add(format("h %g", h),
                  {meanOf(scores[0]), meanOf(scores[1]), meanOf(scores[2]), meanOf(scores[3])});
    }
    table.print();
}

//! How far the squared affinities of eq. 24 lead from the diffusion that they stand in for.
void layerError(const std::vector<Mat>& photos)
{
    Table table("PSNR in dB against the diffusion of eq. 9", {{"input", 1}, {"eq. 24", 1}});
    for (const double h : {printedSmoothing, selectiveSmoothing})
    {
        const Enhancer squared = paperAt(LAPLACIAN_PAPER_SHARPEN, h),
                       diffused = paperAt(LAPLACIAN_PAPER_SHARPEN, h);
        diffused->setLayerMode(LAPLACIAN_LAYERS_DIFFUSED);
        Values inputs, results;
        for (const Mat& photo : photos)
        {
            const Mat exact = restored(diffused, photo);
            inputs.push_back(PSNR(photo, exact));
            results.push_back(PSNR(restored(squared, photo), exact));
        }
        table.add(format("paper's sharpening, h %g", h), {meanOf(inputs), meanOf(results)});
    }
    table.print();
}

//! The time of the layers, which is all that the approximations change (section III).
void saving(const Mat& photo)
{
    const auto withFilters = [](int count, double h, int normalization) {
        Enhancer enhancer = paperAt(LAPLACIAN_PAPER_SHARPEN, h);
        enhancer->setFilterCount(count);
        enhancer->setNormalization(normalization);
        return enhancer;
    };
    const double h = printedSmoothing;
    const Enhancer frozen = withFilters(2, h, LAPLACIAN_NORM_MEAN),
                   diffused = withFilters(2, h, LAPLACIAN_NORM_EXACT);
    frozen->setStatistics(frozen->measureStatistics(photo));
    diffused->setLayerMode(LAPLACIAN_LAYERS_DIFFUSED);
    const std::pair<const char*, std::vector<Enhancer>> ways[] = {
        {"exact, each filter in a pass of its own",
         {withFilters(1, h, LAPLACIAN_NORM_EXACT), withFilters(1, h / 2, LAPLACIAN_NORM_EXACT)}},
        {"exact, squared affinities (eq. 24)", {withFilters(2, h, LAPLACIAN_NORM_EXACT)}},
        {"both approximations, alpha known", {frozen}},
        {"both approximations, alpha measured", {withFilters(2, h, LAPLACIAN_NORM_MEAN)}},
        {"diffusion (eq. 9)", {diffused}}};
    // The ways take turns, and the fastest round of each counts.
    Values fastest(std::size(ways), DBL_MAX);
    for (int round = 0; round < 15; ++round)
        for (size_t i = 0; i < fastest.size(); ++i)
        {
            const int64 start = getTickCount();
            for (const Enhancer& enhancer : ways[i].second)
                enhancer->decompose(photo, noArray());
            fastest[i] = std::min(fastest[i], double(getTickCount() - start));
        }
    Table table("two filters", {{"time, % of the first", 0}});
    for (size_t i = 0; i < fastest.size(); ++i)
        table.add(ways[i].first, {100 * fastest[i] / fastest[0]});
    table.print();
}

void structureMask(Run& run, const std::vector<Mat>& photos)
{
    Table table("gain in dB on noise 10", {{"without the mask", 2}, {"with it", 2}});
    const auto add = [&](const std::string& label, const Enhancer& enhancer) {
        Values gains;
        for (const bool use : {false, true})
        {
            enhancer->setUseMask(use);
            gains.push_back(meanGain(enhancer, photos, 0, 10));
        }
        table.add(label, gains);
    };
    for (const double h : {printedSmoothing, 0.2, 0.1, selectiveSmoothing})
    {
        // The base's curve changes the tone on purpose, which PSNR would count as an error.
        const Enhancer enhancer = paperAt(LAPLACIAN_PAPER_DENOISE, h);
        enhancer->setCurve(0, 0, 1);
        add(format("paper's detail curves, h %g", h), enhancer);
    }
    add("LAPLACIAN_DENOISE", createLaplacianEnhancer(LAPLACIAN_DENOISE));
    add("LAPLACIAN_GRAIN", createLaplacianEnhancer(LAPLACIAN_GRAIN));
    table.print();
    run.atLeast("gain in dB from the mask in LAPLACIAN_GRAIN",
                table.column(1).back() - table.column(0).back(), 0);
}

} // namespace

void talebi(Run& run)
{
    std::vector<Mat> photos;
    for (const Path& file : run.images("photos"))
        photos.push_back(load(file, IMREAD_GRAYSCALE));
    if (photos.empty())
        return;
    normalisationError(photos);
    layerError(photos);
    saving(photos.front());
    structureMask(run, photos);
}

} // namespace evaluate
