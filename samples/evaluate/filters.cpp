// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The three guided filters themselves: halos, a blind quality score, and hole filling.

#include "report.hpp"

#include <opencv2/photo.hpp>
#ifdef HAVE_OPENCV_QUALITY
#include <opencv2/quality/qualitybrisque.hpp>
#endif
#ifdef HAVE_OPENCV_XIMGPROC
#include <opencv2/ximgproc/edge_filter.hpp>
#endif

#include <cstdio>
#include <functional>

namespace evaluate {
namespace {

#ifdef HAVE_OPENCV_QUALITY
struct Enhancement
{
    std::string name;
    std::function<Mat(const Mat&)> apply;
};

//! Kou's comparison: four times the detail of each channel is added, with the paper's settings.
std::vector<Enhancement> enhancements()
{
    std::vector<Enhancement> all = {{"input", [](const Mat& photo) { return photo; }}};
    const auto addEnhancer = [&](const std::string& name, const Ptr<DetailEnhancer>& enhancer) {
        all.push_back({name, [enhancer](const Mat& photo) {
                           Mat result;
                           enhancer->process(photo, result);
                           return result;
                       }});
    };
    const auto addSmoother = [&](const std::string& name, void (*smooth)(const Mat&, Mat&)) {
        all.push_back({name, [smooth](const Mat& photo) {
                           Mat base, result;
                           smooth(photo, base);
                           addWeighted(photo, 5, base, -4, 0, result, CV_8U);
                           return result;
                       }});
    };
    addEnhancer(filterNames[0], createDetailEnhancerFromRecipe(RECIPE_HE));
    const Ptr<DetailEnhancer> weighted = createDetailEnhancerFromRecipe(RECIPE_LI);
    weighted->setEps(0.1 * 0.1); // Kou's choice for Li's filter
    addEnhancer(filterNames[1], weighted);
    addEnhancer(filterNames[2], createDetailEnhancerFromRecipe(RECIPE_KOU));
    // The bases are floats where the peer allows, as the gain would multiply their rounding.
    addSmoother("bilateral", [](const Mat& photo, Mat& base) {
        bilateralFilter(converted(photo, CV_32F), base, 33, 0.1 * 255, 16);
    });
#ifdef HAVE_OPENCV_XIMGPROC
    addSmoother("L0", [](const Mat& photo, Mat& base) {
        ximgproc::l0Smooth(converted(photo, CV_32F, 1 / 255.0), base, 0.01);
        base *= 255;
    });
    addSmoother("fast global", [](const Mat& photo, Mat& base) {
        ximgproc::fastGlobalSmootherFilter(photo, converted(photo, CV_32F), base, 900, 0.01 * 255);
    });
#else
    notice("L0 and fast global smoothing need OpenCV's ximgproc module");
#endif
    addEnhancer("our default", createDetailEnhancer());
    return all;
}

//! Kou's Table I: the guided and gradient-domain filters as eps grows.
void printScoresByEps(Run& run, quality::QualityBRISQUE& scorer)
{
    Table table("mean BRISQUE", {{filterNames[0], 1}, {filterNames[2], 1}});
    const std::vector<Path> files = run.images("photos");
    int ahead = 0;
    for (const double deviation : {0.01, 0.05, 0.1, 0.2})
    {
        Values row;
        for (const int recipe : {RECIPE_HE, RECIPE_KOU})
        {
            const Ptr<DetailEnhancer> enhancer = createDetailEnhancerFromRecipe(recipe);
            enhancer->setEps(deviation * deviation);
            Values scores;
            for (const Path& file : files)
            {
                Mat result;
                enhancer->process(load(file), result);
                scores.push_back(scorer.compute(result)[0]);
            }
            row.push_back(meanOf(scores));
        }
        ahead += row[1] < row[0];
        table.add(format("eps = %g^2", deviation), row);
    }
    table.print();
    std::printf("\nKou's Table I has his filter ahead at 3 of these 4 values; here it is at %d.\n",
                ahead);
}
#endif

//! Blobs that cover a fifth of the image.
Mat randomBlobs(Size size)
{
    Mat noise(size, CV_32F);
    RNG(1).fill(noise, RNG::NORMAL, 0, 1);
    const Mat field = blurred(noise, 4);
    return field > quantile(field, 0.8);
}

//! Prints and returns each filter's halo at a step under texture of deviation 0.02.
Values halosUnder(const Mat& pattern, const std::string& name)
{
    const Mat texture = pattern * (0.02 * std::sqrt(double(pattern.total())) / norm(pattern));
    Mat image = texture + 0.25;
    image.colRange(image.cols / 2, image.cols) += 0.5;

    Table table(name, {{"halo", 4}, {"texture kept, %", 1}});
    for (const int kind : {FILTER_GUIDED, FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN})
    {
        Mat base, columns;
        createFilterOfKind(kind, image, 16, 0.04)->filter(image, base);
        const Mat layer = image - base;
        reduce(layer - texture, columns, 0, REDUCE_AVG);
        table.add(filterNames[kind],
                  {norm(columns, NORM_INF), 100 * layer.dot(texture) / texture.dot(texture)});
    }
    table.print();
    return table.column(0);
}

} // namespace

void halo(Run& run)
{
    Mat noise(256, 256, CV_32F);
    RNG(1).fill(noise, RNG::NORMAL, 0, 1);
    const Values halos = halosUnder(blurred(noise, 1.2), "fine grain");
    run.atMost("weighted over guided", halos[1] / halos[0], 0.6);
    run.atMost("gradient-domain over guided", halos[2] / halos[0], 0.1);
    halosUnder(noise, "white noise");
}

void reversal(Run& run)
{
    // A soft step, which only rises, so any fall in the result is a reversed gradient.
    Mat1f edge(8, 256);
    edge.forEach([](float& value, const int* at) {
        value = 0.5F + 0.25F * std::tanh((float(at[1]) - 127.5F) / 3);
    });
    const Rect slope(120, 0, 16, 1);
    Table table("soft step, detail times 5",
                {{"reversal on the slope, levels", 1}, {"overshoot, levels", 1}});
    const auto add = [&](const std::string& name, const Mat& base) {
        const Mat enhanced = 255 * (base + 5 * (edge - base));
        const Mat falls = cv::max(Mat(enhanced(slope) - enhanced(slope + Point(1, 0))), 0);
        table.add(name, {sum(falls)[0], norm(enhanced - 127.5, NORM_INF) - 0.25 * 255});
    };
    Mat base;
    bilateralFilter(edge, base, 33, 0.1, 16);
    add("bilateral", base);
    for (const int kind : {FILTER_GUIDED, FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN})
    {
        createFilterOfKind(kind, edge, 16, 0.1 * 0.1)->filter(edge, base);
        add(filterNames[kind], base);
    }
    table.print();
    run.atMost("guided over bilateral", table.column(0)[1] / table.column(0)[0], 0.1);
}

void brisque([[maybe_unused]] Run& run)
{
#ifdef HAVE_OPENCV_QUALITY
    const Path model = run.data / "brisque/brisque_model_live.yml";
    const Path range = run.data / "brisque/brisque_range_live.yml";
    if (!exists(model) || !exists(range))
        return notice("brisque/ lacks brisque_model_live.yml or brisque_range_live.yml");
    const auto scorer = quality::QualityBRISQUE::create(model.string(), range.string());

    const std::vector<Enhancement> methods = enhancements();
    std::vector<Table::Column> columns;
    columns.reserve(methods.size());
    for (const Enhancement& method : methods)
        columns.push_back({method.name, 1});
    Table table("BRISQUE", columns);
    for (const Path& file : run.images("photos"))
    {
        const Mat photo = load(file);
        Values scores;
        for (const Enhancement& method : methods)
            scores.push_back(scorer->compute(method.apply(photo))[0]);
        table.add(file.stem().string(), scores);
    }
    table.printWithMeans();
    if (table.empty())
        return;
    constexpr double noticeable = 0.5; // of a BRISQUE point
    std::printf("\nKou's Table II has his filter well ahead of Li's. That %s here.\n",
                table.means()[3] < table.means()[2] - noticeable ? "reproduces"
                                                                 : "does not reproduce");
    printScoresByEps(run, *scorer);
#else
    notice("BRISQUE needs OpenCV's quality module");
#endif
}

void holes(Run& run)
{
    // The filters average twice, so they reach as far as a box of twice their radius.
    constexpr int radius = 4;
    Table table("RMSE", {{"box mean", 3},
                         {"cv::inpaint", 3},
                         {"flat guide", 3},
                         {filterNames[0], 3},
                         {filterNames[1], 3},
                         {filterNames[2], 3},
                         {"scored, %", 1}});
    Values ratios;
    for (const FilePair& pair : run.pairs("depth", "_color", "_disp"))
    {
        const Mat photo = load(pair.first);
        Mat truth, known;
        std::tie(truth, known) = loadDisparity(pair.second);
        const Mat blobs = randomBlobs(truth.size()), kept = known & ~blobs;
        Mat holed = truth.clone();
        holed.setTo(0, ~kept);

        Mat sum, count, inpainted;
        const Size window(4 * radius + 1, 4 * radius + 1);
        boxFilter(holed, sum, CV_32F, window, Point(-1, -1), false, BORDER_REFLECT);
        boxFilter(kept / 255, count, CV_32F, window, Point(-1, -1), false, BORDER_REFLECT);
        inpaint(holed, ~kept, inpainted, 3, INPAINT_NS);

        // All are scored within that reach of a kept pixel.
        const Mat removed = known & blobs, scored = removed & (count > 0);
        Values row = {rmse(sum / cv::max(count, 1), truth, scored), rmse(inpainted, truth, scored)};
        const auto addFilter = [&](int kind, const Mat& guide) {
            Mat filled;
            createFilterOfKind(kind, guide, radius, 0.001 * 255 * 255)
                ->filterWithConfidence(holed, kept, filled);
            row.push_back(rmse(filled, truth, scored));
        };
        addFilter(FILTER_GUIDED, Mat::zeros(photo.size(), CV_8U));
        for (const int kind : {FILTER_GUIDED, FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN})
            addFilter(kind, photo);
        ratios.push_back(row[3] / row[0]);
        row.push_back(100.0 * countNonZero(scored) / countNonZero(removed));
        table.add(pair.name, row);
    }
    table.print();
    if (!table.empty())
        run.atMost("guided over box mean, worst scene", maxOf(ratios), 1);
}

} // namespace evaluate
