// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "report.hpp"

namespace evaluate {
namespace {

//! The deviation of the noise, from the median of what a blur of one pixel removes.
double noiseOf(const Mat& image)
{
    const Mat values = converted(image, CV_32F);
    return quantile(Mat(abs(values - blurred(values, 1))).reshape(1), 0.5) / 0.6745;
}

//! The 99.9th percentile of the change to the blurred luma. A printed flash shadow or a lost
//! ambient one shows here, and noise hardly does.
double lightingChange(const Mat& image, const Mat& original)
{
    return quantile(abs(blurred(lumaOf(image) - lumaOf(original), 3)), 0.999);
}

} // namespace

void flash(Run& run)
{
    std::vector<FilePair> pairs = run.pairs("he2010", "-flash", "-noflash");
    for (const FilePair& pair : run.pairs("flash", "_flash", "_noflash"))
        pairs.push_back(pair);
    const FlashParams paper(RECIPE_HE);

    Table table("levels", {{"noise: input", 2},
                           {"He", 2},
                           {"ours", 2},
                           {"colour shift: He", 2},
                           {"ours", 2},
                           {"lighting change: He", 1},
                           {"ours", 1}});
    for (const FilePair& pair : pairs)
    {
        const Mat guide = load(pair.first), noisy = load(pair.second);
        Mat he, ours;
        denoiseWithFlash(guide, noisy, he, paper);
        denoiseWithFlash(guide, noisy, ours);
        const Mat color = blurred(noisy, 8);
        table.add(pair.name, {noiseOf(noisy), noiseOf(he), noiseOf(ours),
                              rmse(blurred(he, 8), color), rmse(blurred(ours, 8), color),
                              lightingChange(he, noisy), lightingChange(ours, noisy)});
        run.save(
            "flash_" + pair.name + ".jpg",
            sheet::make({{{"flash", guide}, {"no flash", noisy}}, {{"He", he}, {"ours", ours}}}));
    }
    table.print();
}

} // namespace evaluate
