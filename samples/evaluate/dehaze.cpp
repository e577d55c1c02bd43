// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "report.hpp"

#include <opencv2/photo.hpp>

#ifdef HAVE_OPENCV_QUALITY
#include <opencv2/quality/qualityssim.hpp>
#endif

namespace evaluate {
namespace {

Mat darkestChannel(const Mat& image)
{
    Mat planes[3];
    split(image, planes);
    return cv::min(cv::min(planes[0], planes[1]), planes[2]);
}

Mat dehazed(const Mat& photo, int recipe = RECIPE_DEFAULT)
{
    Mat result;
    createDehazerFromRecipe(recipe)->process(photo, result);
    return result;
}

double ssim([[maybe_unused]] const Mat& image, [[maybe_unused]] const Mat& truth)
{
#ifdef HAVE_OPENCV_QUALITY
    Mat planes[3], truths[3];
    split(image, planes);
    split(truth, truths);
    double sum = 0;
    for (int c = 0; c < 3; ++c)
        sum += quality::QualitySSIM::compute(truths[c], planes[c], noArray())[0];
    return sum / 3;
#else
    return NAN;
#endif
}

//! How far, in levels, the airlight moves when a part of the photo is painted over.
double airlightShift(const Mat& photo, const Rect2d& part, double level)
{
    Mat painted = photo.clone();
    rectangle(painted,
              Rect2d(part.x * photo.cols, part.y * photo.rows, part.width * photo.cols,
                     part.height * photo.rows),
              Scalar::all(level), FILLED);
    const Ptr<Dehazer> dehazer = createDehazer();
    return 255 * norm(dehazer->measureStatistics(painted).airlight -
                          dehazer->measureStatistics(photo).airlight,
                      NORM_INF);
}

void dehazePairs(Run& run)
{
#ifndef HAVE_OPENCV_QUALITY
    notice("SSIM needs OpenCV's quality module");
#endif
    Table table("pair", {{"PSNR input", 2},
                         {"He", 2},
                         {"Li", 2},
                         {"ours", 2},
                         {"SSIM input", 3},
                         {"He", 3},
                         {"Li", 3},
                         {"ours", 3}});
    for (const FilePair& pair : run.pairs("haze_pairs", "_hazy", "_gt"))
    {
        const Mat hazy = load(pair.first);
        // Some sets frame their ground truth with a border.
        Mat truth = load(pair.second);
        truth = truth(Rect(Point(truth.size() - hazy.size()) / 2, hazy.size()));
        const Mat he = dehazed(hazy, RECIPE_HE), li = dehazed(hazy, RECIPE_LI),
                  ours = dehazed(hazy);
        table.add(pair.name,
                  {PSNR(hazy, truth), PSNR(he, truth), PSNR(li, truth), PSNR(ours, truth),
                   ssim(hazy, truth), ssim(he, truth), ssim(li, truth), ssim(ours, truth)});
    }
    table.printWithMeans();
    if (!table.empty())
        run.atLeast("mean PSNR in dB", table.means()[3], 20.5);
}

//! The photo behind a bluish haze that lets `farthest` of the light of its far end through.
Mat withHaze(const Mat& photo, const Mat& disparity, double farthest)
{
    const double farDisparity = quantile(disparity, 0.02);
    Mat transmission, hazy;
    exp(std::log(farthest) * farDisparity / cv::max(disparity, farDisparity), transmission);
    const Mat airlight(photo.size(), CV_8UC3, Scalar(235, 225, 215));
    blendLinear(photo, airlight, transmission, 1 - transmission, hazy);
    return hazy;
}

//! The PSNR of the input, and of its dehazing by He, Li and us. 99 stands for equal images.
Values dehazingScores(const Mat& input, const Mat& truth)
{
    Values scores;
    for (const Mat& result :
         {input, dehazed(input, RECIPE_HE), dehazed(input, RECIPE_LI), dehazed(input)})
        scores.push_back(std::min(99.0, PSNR(result, truth)));
    return scores;
}

//! The `share` quantile of rows of dehazingScores, or below 0 their mean, for each half of a set.
//! The defaults were chosen on its first picture, its third, and so on.
void addHalves(Table& table, const std::string& set, const std::vector<Values>& rows,
               const std::string& measure, double share)
{
    for (const size_t half : {0, 1})
    {
        Mat1d scores;
        for (size_t i = half; i < rows.size(); i += 2)
            scores.push_back(Mat1d(Mat1d(rows[i]).t()));
        if (scores.empty())
            continue;
        Values row;
        for (int i = 0; i < scores.cols; ++i)
            row.push_back(share < 0 ? mean(scores.col(i))[0]
                                    : quantile(converted(scores.col(i), CV_32F), share));
        table.add(format("%s, %s %s", set.c_str(), half ? "held out" : "tuning", measure.c_str()),
                  row);
    }
}

void dehazeHalves(Run& run)
{
    std::vector<Values> light, heavy, clear;
    for (const FilePair& pair : run.pairs("depth", "_color", "_disp"))
    {
        const Mat photo = load(pair.first);
        const auto [measured, known] = loadDisparity(pair.second);
        Mat disparity;
        inpaint(measured, ~known, disparity, 3, INPAINT_NS);
        light.push_back(dehazingScores(withHaze(photo, disparity, 0.6), photo));
        heavy.push_back(dehazingScores(withHaze(photo, disparity, 0.25), photo));
    }
    for (const Mat& photo : loadAll(run.images("saliency/image")))
        clear.push_back(dehazingScores(photo, photo));

    constexpr double average = -1;
    Table table("PSNR", {{"input", 1}, {"He", 1}, {"Li", 1}, {"ours", 1}});
    addHalves(table, "light haze", light, "mean", average);
    addHalves(table, "heavy haze", heavy, "mean", average);
    addHalves(table, "no haze", clear, "median", 0.5);
    addHalves(table, "no haze", clear, "worst", 0);
    table.print();
}

} // namespace

void dehaze(Run& run)
{
    dehazePairs(run);

    Table real("real haze", {{"contrast gain", 2},
                             {"veil before", 0},
                             {"veil after", 0},
                             {"airlight shift: white car", 1},
                             {"dark corner", 1}});
    for (const Path& file : run.images("haze"))
    {
        const Mat hazy = load(file), clear = dehazed(hazy);
        real.add(file.stem().string(),
                 {fineContrast(clear) / fineContrast(hazy), mean(darkestChannel(hazy))[0],
                  mean(darkestChannel(clear))[0], airlightShift(hazy, {0.45, 0.8, 0.1, 0.06}, 255),
                  airlightShift(hazy, {0, 0.75, 0.25, 0.25}, 0)});
        run.save("dehaze_" + file.stem().string() + ".jpg",
                 sheet::make({{panel("input", hazy), panel("He", dehazed(hazy, RECIPE_HE)),
                               panel("ours", clear)}}));
    }
    real.printWithMeans();

    Table clear("no haze, PSNR", {{"He", 1}, {"Li", 1}, {"ours", 1}});
    for (const Path& file : run.images("photos"))
    {
        const Mat photo = load(file);
        // An unchanged photo has no finite PSNR.
        clear.add(file.stem().string(),
                  {PSNR(dehazed(photo, RECIPE_HE), photo), PSNR(dehazed(photo, RECIPE_LI), photo),
                   std::min(99.0, PSNR(dehazed(photo), photo))});
    }
    clear.print();
    if (!clear.empty())
        run.atLeast("PSNR in dB of a photo without haze, worst", minOf(clear.column(2)), 25);
    dehazeHalves(run);
}

} // namespace evaluate
