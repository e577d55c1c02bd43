// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "report.hpp"

#include <opencv2/photo.hpp>

namespace evaluate {
namespace {

constexpr int ratio = 8;

//! The image without the last rows and columns that the ratio does not divide.
Mat trimmed(const Mat& image)
{
    return image(Rect(Point(), image.size() / ratio * ratio)).clone();
}

//! The truth after reduction and each way of enlarging: bicubic, coefficients, and ours with each
//! filter.
std::vector<Mat> enlargements(const Mat& guide, const Mat& truth)
{
    const Mat low = resized(truth, truth.size() / ratio, INTER_AREA);
    std::vector<Mat> results = {resized(low, truth.size(), INTER_CUBIC)};
    UpsampleParams params;
    params.method = UPSAMPLE_COEFFICIENTS;
    jointUpsample(guide, low, results.emplace_back(), noArray(), params);
    jointUpsample(guide, low, results.emplace_back());
    params = UpsampleParams();
    for (const int kind : {FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN})
    {
        params.filterKind = kind;
        jointUpsample(guide, low, results.emplace_back(), noArray(), params);
    }
    return results;
}

Table upsampleTable(const std::string& title)
{
    return Table(title, {{"bicubic", 2},
                         {"coefficients", 2},
                         {"ours", 2},
                         {filterNames[1], 2},
                         {filterNames[2], 2}});
}

} // namespace

void upsample(Run& run)
{
    Table chroma = upsampleTable("chroma, PSNR in dB");
    for (const Path& file : run.images("photos"))
    {
        Mat photo, planes[3], truth;
        cvtColor(converted(trimmed(load(file)), CV_32F, 1 / 255.0), photo, COLOR_BGR2YCrCb);
        split(photo, planes);
        merge(planes + 1, 2, truth);
        Values row;
        for (const Mat& result : enlargements(planes[0], truth))
            row.push_back(PSNR(result, truth, 1));
        chroma.add(file.stem().string(), row);
    }
    chroma.printWithMeans();
    if (!chroma.empty())
        run.atLeast("gain in dB over bicubic", chroma.means()[2] - chroma.means()[0], 1.2);

    Table depth = upsampleTable("depth, RMSE");
    Values ratios;
    for (const FilePair& pair : run.pairs("depth", "_color", "_disp"))
    {
        const auto [disparity, known] = loadDisparity(pair.second);
        // Bicubic needs a whole map, so holes are inpainted for all, and left out of the score.
        Mat truth;
        inpaint(disparity, ~known, truth, 3, INPAINT_NS);
        truth = trimmed(truth);
        Values row;
        for (const Mat& result : enlargements(trimmed(load(pair.first, IMREAD_ANYCOLOR)), truth))
            row.push_back(rmse(result, truth, trimmed(known)));
        ratios.push_back(row[2] / row[0]);
        depth.add(pair.name, row);
    }
    depth.print();
    if (!depth.empty())
        run.atMost("ours over bicubic, mean of the scenes", meanOf(ratios), 0.8);
}

} // namespace evaluate
