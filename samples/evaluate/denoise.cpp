// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The Denoiser on the noise of real cameras, and on white noise.

#include "damage.hpp"

#include <opencv2/edgeaware/denoiser.hpp>
#include <opencv2/photo.hpp>

#include <array>

namespace evaluate {
namespace {

//! The gain of cv::fastNlMeansDenoisingColored, at the strength that suits this photo best.
double bestNonLocalMeansGain(const Mat& noisy, const Mat& truth)
{
    Values scores;
    for (const double factor : {0.5, 0.75, 1.1})
    {
        const auto h = float(factor * rmse(noisy, truth));
        Mat result;
        fastNlMeansDenoisingColored(noisy, result, h, h);
        scores.push_back(PSNR(result, truth));
    }
    return maxOf(scores) - PSNR(noisy, truth);
}

//! The Denoiser's constants were chosen on the first, third and so on of each folder's pictures.
const std::array<const char*, 2> halfNames = {"first half", "second half"};

Values halfOf(const Values& values, size_t half)
{
    Values taken;
    for (size_t i = half; i < values.size(); i += 2)
        taken.push_back(values[i]);
    return taken;
}

struct NoiseTrial
{
    Values gains, laplacianGains, peerGains;

    void add(const Mat& noisy, const Mat& truth)
    {
        const double before = PSNR(noisy, truth);
        gains.push_back(PSNR(restored(createDenoiser(), noisy), truth) - before);
        laplacianGains.push_back(
            PSNR(restored(createLaplacianEnhancer(LAPLACIAN_DENOISE), noisy), truth) - before);
        peerGains.push_back(bestNonLocalMeansGain(noisy, truth));
    }

    void addRows(const std::string& name, Table& table) const
    {
        for (size_t half = 0; half < std::min(halfNames.size(), gains.size()); ++half)
        {
            const Values ours = halfOf(gains, half);
            table.add(name + ", " + halfNames[half],
                      {double(ours.size()), meanOf(halfOf(peerGains, half)),
                       meanOf(halfOf(laplacianGains, half)), meanOf(ours), minOf(ours)});
        }
    }
};

//! The PSNRs of clean photos, and of their centres, after the Denoiser.
void printCleanPhotos(const Values& whole, const Values& centres)
{
    Table table("clean photos, PSNR in dB",
                {{"mean", 2}, {"worst", 2}, {"centres, mean", 2}, {"centres, worst", 2}});
    for (size_t half = 0; half < std::min(halfNames.size(), whole.size()); ++half)
        table.add(halfNames[half], {meanOf(halfOf(whole, half)), minOf(halfOf(whole, half)),
                                    meanOf(halfOf(centres, half)), minOf(halfOf(centres, half))});
    if (!table.empty())
        table.print();
}

} // namespace

void denoise(Run& run)
{
    Table table("gain in dB", {{"pictures", 0},
                               {"non-local means, best h", 2},
                               {"LAPLACIAN_DENOISE", 2},
                               {"Denoiser", 2},
                               {"worst", 2}});
    Values gains, laplacianGains;
    for (const Path& camera : run.subfolders("noise"))
    {
        NoiseTrial trial;
        const std::string name = camera.filename().string();
        for (const FilePair& pair : run.pairs(Path("noise") / name, "_noisy", "_gt"))
        {
            const Mat noisy = load(pair.first), truth = load(pair.second);
            if (trial.gains.empty())
                run.save("denoise_" + name + ".jpg",
                         sheet::make({{panel("noisy", noisy),
                                       panel("Denoiser", restored(createDenoiser(), noisy)),
                                       panel("truth", truth)}}));
            trial.add(noisy, truth);
        }
        trial.addRows(name, table);
        gains.insert(gains.end(), trial.gains.begin(), trial.gains.end());
        laplacianGains.insert(laplacianGains.end(), trial.laplacianGains.begin(),
                              trial.laplacianGains.end());
    }

    // The peer is too slow for whole photos.
    constexpr int cropSide = 384;
    std::vector<Mat> crops;
    Values clean, cleanCrops;
    for (const Path& file : run.images("photos"))
    {
        const Mat photo = load(file);
        const Size size(std::min(cropSide, photo.cols), std::min(cropSide, photo.rows));
        crops.push_back(photo(Rect(Point((photo.size() - size) / 2), size)));
        clean.push_back(PSNR(restored(createDenoiser(), photo), photo));
        cleanCrops.push_back(PSNR(restored(createDenoiser(), crops.back()), crops.back()));
    }
    RNG random(1);
    for (const int deviation : {10, 25})
    {
        NoiseTrial trial;
        for (const Mat& crop : crops)
            trial.add(softAndNoisy(crop, 0, deviation, random), crop);
        trial.addRows(format("white noise %d", deviation), table);
    }
    if (!table.empty())
        table.print();
    printCleanPhotos(clean, cleanCrops);
    if (!gains.empty())
    {
        run.atLeast("gain in dB of the Denoiser, worst camera picture", minOf(gains), 0);
        run.atLeast("gain in dB of LAPLACIAN_DENOISE, worst camera picture", minOf(laplacianGains),
                    0);
    }
    if (!clean.empty())
        run.atLeast("PSNR in dB of a clean photo after the Denoiser, mean", meanOf(clean), 40);
}

} // namespace evaluate
