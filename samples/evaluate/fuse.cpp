// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "mef_ssim.hpp"
#include "report.hpp"

#include <opencv2/photo.hpp>

namespace evaluate {
namespace {

Mat fused(MergeExposures& merger, const std::vector<Mat>& exposures)
{
    Mat result;
    merger.process(exposures, result, noArray(), noArray());
    return result;
}

//! The PSNR against `aligned` of the fusion after its darkest exposure is shifted by a few pixels.
//! That is never the one that the others are aligned to.
double psnrAfterShift(std::vector<Mat> exposures, const Mat& aligned, bool align)
{
    Mat& darkest =
        *std::min_element(exposures.begin(), exposures.end(), [](const Mat& a, const Mat& b) {
            return norm(a, NORM_L1) < norm(b, NORM_L1);
        });
    Mat shifted;
    warpAffine(darkest, shifted, Matx23d(1, 0, 3, 0, 1, -2), aligned.size(), INTER_NEAREST,
               BORDER_REPLICATE);
    darkest = shifted;
    const Ptr<MergeGuided> merger = createMergeGuided();
    merger->setAlign(align);
    return PSNR(fused(*merger, exposures), aligned, 1);
}

} // namespace

void fuse(Run& run)
{
    const Ptr<MergeGuided> ours = createMergeGuided();
    const Ptr<MergeMertens> mertens = createMergeMertens(1, 1, 1);
    Table table("bracket", {{"detail: Mertens", 2},
                            {"ours", 2},
                            {"clipped, %: Mertens", 2},
                            {"ours", 2},
                            {"PSNR if shifted", 1},
                            {"and aligned", 1},
                            {"MEF-SSIM: Mertens", 4},
                            {"ours", 4}});
    Values gains, clipping, changes;
    for (const Path& folder : run.subfolders("exposures"))
    {
        std::vector<Mat> exposures = loadAll(run.images("exposures" / folder.filename()));
        if (exposures.empty())
            continue;
        const Mat peer = fused(*mertens, exposures), result = fused(*ours, exposures);
        std::rotate(exposures.begin(), exposures.begin() + std::ptrdiff_t(exposures.size() / 3),
                    exposures.end());
        changes.push_back(
            255 * norm(fused(*ours, {exposures.rbegin(), exposures.rend()}), result, NORM_INF));
        const Values row = {fineContrast(displayed(peer)),
                            fineContrast(displayed(result)),
                            clippedPercent(displayed(peer)),
                            clippedPercent(displayed(result)),
                            psnrAfterShift(exposures, result, false),
                            psnrAfterShift(exposures, result, true),
                            mefSsim(exposures, displayed(peer)),
                            mefSsim(exposures, displayed(result))};
        gains.push_back(row[1] / row[0]);
        clipping.push_back(row[3] - row[2]);
        table.add(folder.filename().string(), row);
        run.save(
            "fuse_" + folder.filename().string() + ".jpg",
            sheet::make({{panel("Mertens", displayed(peer)), panel("ours", displayed(result))}}));
    }
    table.printWithMeans();
    if (table.empty())
        notice("there are no brackets in exposures/");
    else
    {
        run.atLeast("mean MEF-SSIM less Mertens'", table.means()[7] - table.means()[6], 0);
        run.atLeast("detail over Mertens', worst bracket", minOf(gains), 1);
        run.atMost("clipped pixels in % less Mertens', worst bracket", maxOf(clipping), 0);
        run.atMost("change in levels when the order changes", maxOf(changes), 1);
    }

    const auto flat = [](double level) { return Mat(64, 64, CV_8UC3, Scalar::all(level)); };
    run.atMost("distance in levels of fused flat frames from their average",
               norm(displayed(fused(*ours, {flat(30), flat(90), flat(240)})), flat(120), NORM_INF),
               1);

    std::vector<Mat> bracket(3);
    for (int i = 0; i < 3; ++i)
    {
        pow(windowScene(100) * (0.3 * std::pow(0.1, i)), 1 / 2.2, bracket[i]);
        bracket[i] = displayed(bracket[i]);
    }
    Table halos("wall and window", {{"halo, levels", 1}});
    halos.add("Mertens", {haloOf(displayed(fused(*mertens, bracket)))});
    halos.add("ours", {haloOf(displayed(fused(*ours, bracket)))});
    ours->setAmount(0);
    halos.add("ours without added detail", {haloOf(displayed(fused(*ours, bracket)))});
    halos.print();
}

} // namespace evaluate
