// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Saliency maps before and after refinement: F-measure and precision-recall curves, as in Kou.

#include "report.hpp"

#ifdef HAVE_OPENCV_XIMGPROC
#include <opencv2/ximgproc.hpp>
#endif

#include <array>

namespace evaluate {
namespace {

//! Recall as x and precision as y.
using Score = Point2d;

struct Method
{
    std::string name;
    Scalar color;
    void (*refine)(const Mat& photo, const Mat& map, Mat& refined);
    std::vector<Score> scores = {};    //!< of each image, at its adaptive threshold
    std::array<Score, 256> curve = {}; //!< summed over the images, at each threshold
};

void unchanged(const Mat& /*photo*/, const Mat& map, Mat& refined)
{
    refined = map;
}

void ourDefault(const Mat& photo, const Mat& map, Mat& refined)
{
    refineSaliency(photo, map, refined);
}

void kousRecipe(const Mat& photo, const Mat& map, Mat& refined)
{
    refineSaliency(photo, map, refined, SaliencyParams(RECIPE_KOU));
}

#ifdef HAVE_OPENCV_XIMGPROC
// The peers have the parameters of Kou's Fig. 11.
void jointBilateral(const Mat& photo, const Mat& map, Mat& refined)
{
    ximgproc::jointBilateralFilter(photo, map, refined, -1, 0.05 * 255, 3);
}

void weightedMedian(const Mat& photo, const Mat& map, Mat& refined)
{
    ximgproc::weightedMedianFilter(converted(lumaOf(photo), CV_8U), map, refined, 3, 25.5);
}

void rollingGuidance(const Mat& /*photo*/, const Mat& map, Mat& refined)
{
    ximgproc::rollingGuidanceFilter(map, refined, -1, 0.05 * 255, 3, 4);
}
#endif

std::vector<Method> allMethods()
{
    std::vector<Method> methods = {{"raw", {0, 0, 0}, unchanged},
                                   {"ours", {40, 40, 220}, ourDefault},
                                   {"Kou", {0, 160, 240}, kousRecipe}};
#ifdef HAVE_OPENCV_XIMGPROC
    methods.push_back({"bilateral", {200, 110, 0}, jointBilateral});
    methods.push_back({"weighted median", {60, 160, 0}, weightedMedian});
    methods.push_back({"rolling guidance", {180, 80, 170}, rollingGuidance});
#endif
    return methods;
}

void addScores(Method& method, const Mat& map, const Mat& truth)
{
    // Counts of the pixels at or above each level.
    std::array<double, 257> chosen = {}, hits = {};
    for (int y = 0; y < map.rows; ++y)
        for (int x = 0; x < map.cols; ++x)
        {
            chosen[map.at<uchar>(y, x)] += 1;
            hits[map.at<uchar>(y, x)] += truth.at<uchar>(y, x) != 0;
        }
    for (int level = 255; level >= 0; --level)
    {
        chosen[level] += chosen[level + 1];
        hits[level] += hits[level + 1];
    }
    const auto scoreAt = [&](double threshold) {
        const int level = cvCeil(threshold);
        return Score(hits[level] / std::max(hits[0], 1.0),
                     hits[level] / std::max(chosen[level], 1.0));
    };
    // Thresholds are shares of each map's own peak, since methods scale their maps differently.
    const double peak = std::max(1.0, norm(map, NORM_INF));
    for (int step = 0; step < 256; ++step)
        method.curve[step] += scoreAt(peak * step / 255);
    method.scores.push_back(scoreAt(std::clamp(2 * mean(map)[0], 1.0, peak))); // Kou, eq. 18
}

//! Kou, eq. 19, of the mean precision and recall of the images that `sample` lists.
double fMeasure(const Method& method, const std::vector<int>& sample)
{
    Score sum;
    for (const int image : sample)
        sum += method.scores[image];
    return 1.3 * sum.x * sum.y / std::max(0.3 * sum.y + sum.x, DBL_MIN) / double(sample.size());
}

//! F and its bootstrap standard error, then its gain over the raw maps and the 95% interval of
//! that.
Values summary(const Method& method, const Method& raw)
{
    const int count = int(raw.scores.size());
    std::vector<int> sample(count);
    for (int i = 0; i < count; ++i)
        sample[i] = i;
    const double f = fMeasure(method, sample), gain = f - fMeasure(raw, sample);

    RNG random(1);
    Mat_<float> values(1, 2000), gains(values.size());
    for (int round = 0; round < values.cols; ++round)
    {
        for (int& image : sample)
            image = random.uniform(0, count);
        values(round) = float(fMeasure(method, sample));
        gains(round) = values(round) - float(fMeasure(raw, sample));
    }
    Scalar centre, deviation;
    meanStdDev(values, centre, deviation);
    return {f, deviation[0], gain, quantile(gains, 0.025), quantile(gains, 0.975)};
}

Mat plotCurves(const std::vector<Method>& methods)
{
    constexpr int side = 500, margin = 50;
    Mat plot(side + margin + 10, side + margin + 20, CV_8UC3, Scalar::all(255));
    const auto at = [](Score score) {
        return Point2d(margin + side * score.x, 10 + side * (1 - score.y));
    };
    const auto text = [&](const std::string& words, Point2d corner, const Scalar& color = {}) {
        putText(plot, words, corner, FONT_HERSHEY_SIMPLEX, 0.45, color, 1, LINE_AA);
    };
    for (int tick = 0; tick <= 5; ++tick)
    {
        const double value = tick / 5.0;
        line(plot, at({value, 0}), at({value, 1}), Scalar::all(220));
        line(plot, at({0, value}), at({1, value}), Scalar::all(220));
        text(format("%.1f", value), at({value, 0}) + Point2d(-10, 18));
        text(format("%.1f", value), at({0, value}) + Point2d(-30, 5));
    }
    text("recall", at({0.46, -0.08}));
    text("precision", at({0.01, 0.96}));

    double legend = 0.3;
    for (const Method& method : methods)
    {
        constexpr int fractionBits = 4;
        std::vector<Point> points;
        points.reserve(method.curve.size());
        for (const Score& sum : method.curve)
            points.emplace_back(at(sum / double(method.scores.size())) * (1 << fractionBits));
        polylines(plot, points, false, method.color, 1, LINE_AA, fractionBits);
        text(method.name, at({0.03, legend}), method.color);
        legend -= 0.045;
    }
    return plot;
}

//! Scores the maps in `set`/`source` and returns their curves.
sheet::Panel evaluateMaps(Run& run, const Path& set, const Path& source)
{
    std::vector<Method> methods = allMethods();

    for (const Path& file : run.images(set / source))
    {
        const std::string stem = file.stem().string();
        const Mat photo = load(run.require(set / "image", stem)),
                  map = load(file, IMREAD_GRAYSCALE);
        const Mat truth = load(run.require(set / "gt", stem), IMREAD_GRAYSCALE) > 127;
        if (map.size() != photo.size() || truth.size() != photo.size())
            throw std::runtime_error(file.string() + ", its photo and its mask differ in size");
        for (Method& method : methods)
        {
            Mat refined;
            method.refine(photo, map, refined);
            addScores(method, refined, truth);
        }
    }
    const size_t count = methods[0].scores.size();
    if (count == 0)
        return {};

    const std::string title =
        format("%s, %zu maps", (set / source).generic_string().c_str(), count);
    Table table(title, {{"F", 4}, {"its error", 3}, {"gain", 4}, {"95% from", 4}, {"to", 4}});
    for (const Method& method : methods)
        table.add(method.name, summary(method, methods[0]));
    table.print();
    const double gain = table.column(2)[1];
    const bool withinNoise = std::abs(gain) < table.column(1)[1];
    run.atLeast(withinNoise ? "our gain, which is within the noise of F" : "our gain", gain, 0);
    return {title, plotCurves(methods)};
}

} // namespace

void saliency(Run& run)
{
#ifndef HAVE_OPENCV_XIMGPROC
    notice(
        "the bilateral, weighted median and rolling guidance rows need OpenCV's ximgproc module");
#endif
    sheet::Row plots;
    for (const Path& set : run.subfolders(""))
        if (set.filename().string().rfind("saliency", 0) == 0)
            for (const Path& source : run.subfolders(set.filename()))
                if (source.filename() != "image" && source.filename() != "gt")
                {
                    const sheet::Panel plot = evaluateMaps(run, set.filename(), source.filename());
                    if (!plot.image.empty())
                        plots.push_back(plot);
                }
    if (plots.empty())
        notice("there are no maps in saliency*/");
    else
        run.save("saliency_precision_recall.png", sheet::make({plots}));
}

} // namespace evaluate
