// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Depth as sensors give it: sparse, with holes, or small and noisy.

#include "report.hpp"

#include <opencv2/opencv_modules.hpp>
#ifdef HAVE_OPENCV_XIMGPROC
#include <opencv2/ximgproc.hpp>
#endif

namespace evaluate {
namespace {

struct DepthScene
{
    std::string name;
    Mat photo, truth, known;
};

std::vector<DepthScene> depthScenesOf(Run& run)
{
    std::vector<DepthScene> scenes;
    for (const FilePair& pair : run.pairs("depth", "_color", "_disp"))
    {
        const auto [truth, known] = loadDisparity(pair.second);
        const Rect part(Point(), truth.size() / 8 * 8);
        scenes.push_back(
            {pair.name, load(pair.first)(part).clone(), truth(part).clone(), known(part).clone()});
    }
    return scenes;
}

//! A `share` of single pixels, or with 0, all but blobs that cover a fifth of the image.
Mat sensedPixels(Size size, double share)
{
    Mat chance(size, CV_32F);
    RNG(2).fill(chance, RNG::UNIFORM, 0, 1);
    if (share > 0)
        return chance < share;
    chance = blurred(chance, 6);
    return chance < quantile(chance, 0.8);
}

//! The fast global smoother, normalised, at four settings; nothing without ximgproc.
std::vector<Mat> globallySmoothed([[maybe_unused]] const DepthScene& scene,
                                  [[maybe_unused]] const Mat& valid)
{
    std::vector<Mat> results;
#ifdef HAVE_OPENCV_XIMGPROC
    Mat nearest, sum, weight;
    fillDepth(Mat::zeros(valid.size(), CV_8U), scene.truth, nearest, valid);
    for (const double strength : {5, 100})
        for (const double sigma : {2, 5})
        {
            const auto smoother =
                ximgproc::createFastGlobalSmootherFilter(scene.photo, strength, sigma);
            smoother->filter(scene.truth.clone().setTo(0, ~valid), sum);
            smoother->filter(converted(valid, CV_32F, 1 / 255.0), weight);
            nearest.copyTo(results.emplace_back(sum / weight), weight < 1e-20);
        }
#endif
    return results;
}

//! The percentage of the filled pixels near a step that lie on neither of its sides.
double floatingShare(const DepthScene& scene, const Mat& result, const Mat& filled)
{
    Mat low, high;
    erode(scene.truth.clone().setTo(FLT_MAX, ~scene.known), low, Mat::ones(9, 9, CV_8U));
    dilate(scene.truth, high, Mat::ones(9, 9, CV_8U));
    const Mat step = high - low, margin = 0.2 * step;
    const Mat near = filled & (step > 0.1 * norm(scene.truth, NORM_INF));
    const Mat between =
        (result > low + margin) & (result < high - margin) & (abs(result - scene.truth) > margin);
    return 100.0 * countNonZero(near & between) / std::max(1, countNonZero(near));
}

Mat shadedSurface(const Mat& depth, const DepthScene& scene)
{
    Mat slope;
    Sobel(depth, slope, CV_32F, 1, 0, 3, 8 / norm(scene.truth, NORM_INF));
    return displayed(slope + 0.5);
}

void evaluateFilling(Run& run, const std::vector<DepthScene>& scenes)
{
    Table table(
        "filling",
        {{"RMSE", 2}, {"best smoother's", 2}, {"ratio", 2}, {"floating, %", 1}, {"smoother's", 1}});
    for (const auto& [label, share] : {std::pair{"5%", 0.05}, {"1%", 0.01}, {"holes", 0.0}})
    {
        std::vector<Vec2d> means; // ours, then each of the smoother's
        for (const DepthScene& scene : scenes)
        {
            const Mat valid = scene.known & sensedPixels(scene.known.size(), share),
                      filled = scene.known & ~valid;
            std::vector<Mat> results = globallySmoothed(scene, valid);
            fillDepth(scene.photo, scene.truth, *results.emplace(results.begin()), valid);
            means.resize(results.size());
            for (size_t k = 0; k < results.size(); ++k)
                means[k] += Vec2d(rmse(results[k], scene.truth, filled),
                                  floatingShare(scene, results[k], filled)) /
                            double(scenes.size());
            if (share == 0.05)
                run.save("fill_" + scene.name + ".jpg",
                         sheet::make({{{"truth", shadedSurface(scene.truth, scene)},
                                       {"from 5%", shadedSurface(results[0], scene)}}}));
        }
        const auto best =
            std::min_element(means.begin() + 1, means.end(),
                             [](const Vec2d& a, const Vec2d& b) { return a[0] < b[0]; });
        const Vec2d peer = best == means.end() ? Vec2d(NAN, NAN) : *best;
        table.add(label, {means[0][0], peer[0], means[0][0] / peer[0], means[0][1], peer[1]});
    }
    table.print();
#ifdef HAVE_OPENCV_XIMGPROC
    run.atMost("ours over the best smoother", meanOf(table.column(2)), 1);
#else
    notice("the fast global smoother needs OpenCV's ximgproc module");
#endif
}

void evaluateNoisyUpsampling(Run& run, const std::vector<DepthScene>& scenes)
{
    Table table("x8 with noise of 5, RMSE", {{"bicubic", 2}, {"ours", 2}});
    for (const DepthScene& scene : scenes)
    {
        Mat whole, noise(scene.truth.size() / 8, CV_32F), ours;
        fillDepth(scene.photo, scene.truth, whole, scene.known);
        RNG(2).fill(noise, RNG::NORMAL, 0, 5);
        const Mat low = resized(whole, noise.size(), INTER_AREA) + noise;
        jointUpsample(scene.photo, low, ours);
        table.add(scene.name, {rmse(resized(low, whole.size(), INTER_CUBIC), whole, scene.known),
                               rmse(ours, whole, scene.known)});
    }
    table.printWithMeans();
    run.atMost("ours over bicubic", table.means()[1] / table.means()[0], 0.8);
}

} // namespace

void depth(Run& run)
{
    const std::vector<DepthScene> scenes = depthScenesOf(run);
    if (scenes.empty())
        return;
    evaluateFilling(run, scenes);
    evaluateNoisyUpsampling(run, scenes);
}

} // namespace evaluate
