// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Mattes from trimaps and from faulty masks, against the true alpha.

#include "report.hpp"

namespace evaluate {
namespace {

//! The sum of absolute differences, in thousands of pixels.
double sadOf(const Mat& matte, const Mat& truth)
{
    return norm(matte, truth, NORM_L1) / 255e3;
}

Mat onMagenta(const Mat& photo, const Mat& matte)
{
    Mat subject, result;
    cutOut(photo, matte, subject);
    cvtColor(subject, subject, COLOR_BGRA2BGR);
    const Mat share = converted(matte, CV_32F, 1 / 255.0);
    blendLinear(subject, Mat(photo.size(), CV_8UC3, Scalar(255, 0, 255)), share, 1 - share, result);
    return result;
}

//! Accurate; shifted by 5 pixels; 5 pixels too large; soft; and an eighth of the size.
std::vector<Mat> faultyMasksOf(const Mat& truth)
{
    const Mat hard = blurred(truth, 3) > 127.5;
    Mat shifted, large;
    warpAffine(hard, shifted, Matx23d(1, 0, 4, 0, 1, 3), hard.size(), INTER_NEAREST,
               BORDER_REPLICATE);
    dilate(hard, large, getStructuringElement(MORPH_ELLIPSE, Size(11, 11)));
    return {hard, shifted, large, converted(blurred(hard, 5), CV_8U),
            resized(hard, hard.size() / 8, INTER_AREA)};
}

} // namespace

void masks(Run& run)
{
    Table table("SAD, thousands", {{"from the trimap", 2},
                                   {"accurate mask", 2},
                                   {"feathered", 2},
                                   {"shifted", 2},
                                   {"feathered", 2},
                                   {"too large", 2},
                                   {"feathered", 2},
                                   {"soft", 2},
                                   {"feathered", 2},
                                   {"small", 2},
                                   {"feathered", 2}});
    for (const Path& file : run.images("matting/image"))
    {
        const std::string name = file.stem().string();
        const Mat photo = load(file),
                  truth = load(run.require("matting/alpha", name), IMREAD_GRAYSCALE);
        std::vector<Mat> mattes(1);
        solveMatte(photo, load(run.require("matting/trimap1", name), IMREAD_GRAYSCALE), mattes[0]);
        Values row = {sadOf(mattes[0], truth)};
        for (const Mat& mask : faultyMasksOf(truth))
        {
            featherMask(photo, mask, mattes.emplace_back());
            row.push_back(sadOf(resized(mask, truth.size(), INTER_LINEAR), truth));
            row.push_back(sadOf(mattes.back(), truth));
        }
        table.add(name, row);
        run.save("masks_" + name + ".jpg",
                 sheet::make({{{"truth", onMagenta(photo, truth)},
                               {"from the trimap", onMagenta(photo, mattes[0])}},
                              {{"accurate mask", onMagenta(photo, mattes[1])},
                               {"shifted mask", onMagenta(photo, mattes[2])}}}));
    }
    table.printWithMeans();
    if (table.empty())
        return;
    const Values means = table.means();
    run.atMost("SAD from the trimap", means[0], 6.3);
    run.atMost("feathered over the accurate mask", means[2] / means[1], 0.63);
    run.atMost("feathered over the shifted mask", means[4] / means[3], 0.6);
    run.atMost("feathered over the mask that is too large", means[6] / means[5], 0.65);
}

} // namespace evaluate
