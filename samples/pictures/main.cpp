// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Makes the pictures of the documentation from the photos in test_data:
//
//     edgeaware_pictures test_data/cv/edgeaware doc/images [--tutorial=FOLDER] [NAME...]
//
// The tutorial's pictures go to FOLDER, if it is given. Their names start with edgeaware_, since
// Doxygen copies the pictures of all OpenCV's modules into one folder.

#include "../common/sheet.hpp"
#include "synthetic.hpp"

#include <opencv2/edgeaware.hpp>
#include <opencv2/imgcodecs.hpp>

#include <cstdio>
#include <filesystem>
#include <map>

using namespace cv::edgeaware;
using namespace synthetic;

namespace {

struct Photos
{
    Mat coffee, cat, rocket, astronaut, astronautMask, astronautDepth;
};
using Rows = std::vector<sheet::Row>;

Mat shrunk(const Mat& photo)
{
    return resized(photo, Size(420, photo.rows * 420 / photo.cols));
}

template <typename Processor>
Mat processed(const Ptr<Processor>& processor, const Mat& image)
{
    Mat result;
    processor->process(image, result);
    return result;
}

//! A float grey image with the mean of each column drawn over it.
Mat withProfile(const Mat& image)
{
    Mat means, picture;
    reduce(image, means, 0, REDUCE_AVG);
    std::vector<Point> curve(image.cols);
    for (int x = 0; x < image.cols; ++x)
        curve[x] = Point(x, cvRound((1 - means.at<float>(x)) * image.rows));
    cvtColor(toBytes(image), picture, COLOR_GRAY2BGR);
    polylines(picture, curve, false, Scalar(0, 140, 255), 2, LINE_AA);
    return picture;
}

Rows filters(const Photos& photos)
{
    const Rect crop(195, 105, 250, 300);
    const Mat step = grainyStep(Size(250, 180));
    Rows rows = {{{"photo", photos.rocket(crop)}},
                 {{"synthetic step and its profile", withProfile(step)}}};
    const std::string names[] = {"guided", "weighted", "gradient-domain"};
    for (const int kind : {FILTER_GUIDED, FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN})
    {
        const auto enhanced = [kind](const Mat& image, double eps, double amount) {
            const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
            enhancer->setFilterKind(kind);
            enhancer->setMode(DETAIL_FULL);
            enhancer->setWeightNorm(WEIGHT_NORM_HARMONIC);
            enhancer->setWeightFloor(0.001);
            enhancer->setReduction(1);
            enhancer->setRadius(16);
            enhancer->setEps(eps);
            enhancer->setLimitHalos(false);
            enhancer->setExposureLevel(0);
            enhancer->setAmount(amount);
            return processed(enhancer, image);
        };
        // Both values of eps are large, which makes halos plain to see.
        rows[0].push_back({"enhanced: " + names[kind], enhanced(photos.rocket, 0.25, 3)(crop)});
        rows[1].push_back({"enhanced: " + names[kind], withProfile(enhanced(step, 0.04, 2))});
    }
    return rows;
}

Rows detailEnhancement(const Photos& photos)
{
    return {
        {{"photo", photos.cat}, {"DetailEnhancer", processed(createDetailEnhancer(), photos.cat)}}};
}

Rows laplacian(const Photos& photos)
{
    const auto face = [](const Mat& image) {
        return resized(image(Rect(130, 80, 160, 130)), Size(320, 260), INTER_CUBIC);
    };
    const auto preset = [&](int which, const Mat& image) {
        return face(processed(createLaplacianEnhancer(which), image));
    };
    const Mat soft = blurred(photos.cat, 1), noisy = withNoise(photos.cat, 12);
    return {{{"synthetic blur", face(soft)},
             {"synthetic noise", face(noisy)},
             {"photo, enlarged twice", face(photos.cat)}},
            {{"LAPLACIAN_SHARPEN", preset(LAPLACIAN_SHARPEN, soft)},
             {"LAPLACIAN_DENOISE", preset(LAPLACIAN_DENOISE, noisy)},
             {"LAPLACIAN_TONE", preset(LAPLACIAN_TONE, photos.cat)}}};
}

Rows denoising(const Photos& photos)
{
    const Mat noisy = withNoise(photos.cat, 20), clean = processed(createDenoiser(), noisy);
    const Rect face(80, 50, 320, 240);
    return {
        {{"synthetic noise", noisy(face)}, {"Denoiser", clean(face)}, {"photo", photos.cat(face)}}};
}

Rows tonemap(const Photos& photos)
{
    const Mat light = sunlit(shrunk(photos.cat));
    const Ptr<TonemapGuided> ours = createTonemapGuided();
    ours->setContrast(30);
    return {{{"synthetic range, exposed for the sun", exposure(light, 1)},
             {"exposed for the shade", exposure(light, 60)}},
            {{"cv::TonemapReinhard", toBytes(processed(createTonemapReinhard(2.2f), light))},
             {"TonemapGuided, contrast 30", toBytes(processed(ours, light))}}};
}

#ifndef EDGEAWARE_WITHOUT_DEHAZER
Rows dehaze(const Photos& photos)
{
    const Mat clear = shrunk(photos.coffee), input = hazy(clear);
    Mat transmission;
    createDehazer()->estimateTransmission(input, transmission);
    return {{{"synthetic haze", input}, {"Dehazer", processed(createDehazer(), input)}},
            {{"its transmission", toBytes(transmission)}, {"the photo without haze", clear}}};
}
#endif

Rows fuse(const Photos& photos)
{
    const Mat light = sunlit(shrunk(photos.coffee));
    const std::vector<Mat> bracket = {exposure(light, 1), exposure(light, 8), exposure(light, 64)};
    Mat mertens, ours;
    createMergeMertens(1, 1, 1)->process(bracket, mertens);
    createMergeGuided()->process(bracket, ours);
    return {{{"synthetic range: shortest of 3 exposures", bracket[0]}, {"longest", bracket[2]}},
            {{"cv::MergeMertens", toBytes(mertens)}, {"MergeGuided", toBytes(ours)}}};
}

Rows flash(const Photos& photos)
{
    const Mat scene = toUnit(shrunk(photos.coffee));
    const auto shaded = [&](const Mat& image, const std::vector<Point2d>& shadow) {
        return toBytes(mixed(image * 0.4, image, softPolygon(scene.size(), shadow, 1.5)));
    };
    Mat warm, clean, plain;
    multiply(scene, Scalar(0.45, 0.7, 0.85), warm);
    const Mat lit = shaded(scene, {{0.8, 0}, {0.86, 0}, {0.92, 1}, {0.86, 1}});
    const Mat ambient = withNoise(shaded(warm, {{0, 0.3}, {0.5, 1}, {0.45, 1}, {0, 0.37}}), 15);
    denoiseWithFlash(lit, ambient, clean);
    FlashParams params;
    params.restoreAmbient = false;
    denoiseWithFlash(lit, ambient, plain, params);
    return {{{"flash, with a synthetic shadow", lit},
             {"no flash: synthetic light, shadow and noise", ambient}},
            {{"the guided filter alone", plain}, {"denoiseWithFlash", clean}}};
}

Rows feather(const Photos& photos)
{
    const Size size(320, 280);
    const Mat fur = resized(photos.cat(Rect(195, 0, 110, 96)), size, INTER_CUBIC);
    const Mat truth = furBall(size), sky = resized(photos.rocket(Rect(100, 0, 420, 120)), size);
    const Mat photo = toBytes(mixed(toUnit(fur), toUnit(sky), truth));
    const Mat mask = blurred(truth, 3) > 0.5;
    Mat alpha, hard, soft;
    featherMask(photo, mask, alpha);
    cutOut(photo, mask, hard);
    cutOut(photo, alpha, soft);
    return {{{"synthetic composite", photo}, {"synthetic hard mask", mask}, {"featherMask", alpha}},
            {{"its true alpha", toBytes(truth)},
             {"cutOut by the mask", hard},
             {"cutOut by the matte", soft}}};
}

Rows upsample(const Photos& photos)
{
    const Mat photo = photos.coffee(Rect(160, 100, 320, 256));
    Mat converted, planes[3], ours;
    cvtColor(photo, converted, COLOR_BGR2YCrCb);
    split(converted, planes);
    // Stretched, to be seen.
    const Mat red = (planes[1] - 125) * 3, low = resized(red, photo.size() / 8);
    jointUpsample(planes[0], low, ours);
    return {{{"photo", photo}, {"its red chroma", red}, {"guide: its luma", planes[0]}},
            {{"that chroma, reduced 8 times", resized(low, photo.size(), INTER_NEAREST)},
             {"bicubic", resized(low, photo.size(), INTER_CUBIC)},
             {"jointUpsample", ours}}};
}

Rows saliency(const Photos& photos)
{
    const Rect crop(130, 0, 320, 240);
    Mat cup = Mat::zeros(photos.coffee.size(), CV_8U), refined;
    ellipse(cup, Point(290, 112), Size(117, 94), 0, 0, 360, 255, FILLED);
    const Mat blocky = resized(resized(cup, cup.size() / 8) > 127, cup.size(), INTER_NEAREST);
    refineSaliency(photos.coffee, blocky, refined);
    return {{{"photo", photos.coffee(crop)},
             {"synthetic blocky map", blocky(crop)},
             {"refineSaliency", refined(crop)}}};
}

// The next three show what modules/edgeaware/samples/tutorial.cpp computes.

Rows tutorialPhoto(const Photos& photos)
{
    const Rect crop(70, 0, 300, 300);
    Mat smooth;
    guidedFilter(photos.astronaut, photos.astronaut, smooth, 8, 25 * 25);
    return {{{"photo", photos.astronaut(crop)},
             {"guidedFilter", smooth(crop)},
             {"DetailEnhancer", processed(createDetailEnhancer(), photos.astronaut)(crop)}}};
}

Rows tutorialMask(const Photos& photos)
{
    const auto head = [](const Mat& image) {
        return resized(image(Rect(126, 0, 200, 200)), Size(300, 300), INTER_CUBIC);
    };
    const auto onBlue = [&](const Mat& bgra) {
        Mat color, alpha;
        cvtColor(bgra, color, COLOR_BGRA2BGR);
        extractChannel(bgra, alpha, 3);
        return head(mixed(color, Mat(color.size(), CV_8UC3, Scalar(120, 70, 20)), toUnit(alpha)));
    };
    Mat alpha, rough, refined;
    featherMask(photos.astronaut, photos.astronautMask, alpha);
    cutOut(photos.astronaut, photos.astronautMask, rough);
    cutOut(photos.astronaut, alpha, refined);
    return {{{"photo", head(photos.astronaut)},
             {"cut out by a rough polygon", onBlue(rough)},
             {"after featherMask", onBlue(refined)}}};
}

Rows tutorialDepth(const Photos& photos)
{
    const auto small = [](const Mat& image) { return resized(image, Size(300, 300)); };
    const Mat& depth = photos.astronautDepth;
    double nearest = 0, farthest = 0;
    minMaxLoc(depth, &nearest, &farthest, nullptr, nullptr, depth != 0);
    const auto colored = [&](const Mat& map) {
        const double step = 215 / (farthest - nearest); // the colour map's ends are nearly black
        Mat picture;
        map.convertTo(picture, CV_8U, -step, 20 + farthest * step);
        applyColorMap(picture, picture, COLORMAP_TURBO);
        return small(picture.setTo(0, map == 0));
    };
    Mat filled, dots;
    fillDepth(photos.astronaut, depth, filled, depth != 0);
    dilate(depth, dots, Mat()); // so that single pixels can be seen
    return {{{"photo", small(photos.astronaut)},
             {"synthetic depth at 2% of the pixels", colored(dots)},
             {"fillDepth", colored(filled)}}};
}

Mat load(const std::filesystem::path& file, int flags = IMREAD_COLOR)
{
    Mat photo = imread(file.string(), flags);
    if (photo.empty())
        throw std::runtime_error("cannot read " + file.string());
    return photo;
}

//! Writes the best JPEG that stays near 100 kB.
void save(const std::filesystem::path& file, const Mat& picture)
{
    std::vector<int> options = {IMWRITE_JPEG_QUALITY, 94, IMWRITE_JPEG_OPTIMIZE, 1};
    std::vector<uchar> bytes;
    while (imencode(".jpg", picture, bytes, options) && bytes.size() > 120000 && options[1] > 70)
        options[1] -= 2;
    if (!imwrite(file.string(), picture, options))
        throw std::runtime_error("cannot write " + file.string());
    std::printf("wrote %s\n", file.string().c_str());
}

} // namespace

int main(int argc, char** argv)
try
{
    const std::map<std::string, Rows (*)(const Photos&)> makers = {
        {"filters", filters},
        {"detail", detailEnhancement},
        {"laplacian", laplacian},
        {"tonemap", tonemap},
#ifndef EDGEAWARE_WITHOUT_DEHAZER
        {"dehaze", dehaze},
#endif
        {"fuse", fuse},
        {"flash", flash},
        {"feather", feather},
        {"upsample", upsample},
        {"saliency", saliency},
        {"denoise", denoising},
        {"edgeaware_photo", tutorialPhoto},
        {"edgeaware_mask", tutorialMask},
        {"edgeaware_depth", tutorialDepth}};

    std::vector<std::string> names(argv + std::min(argc, 3), argv + argc);
    const std::string option = "--tutorial=";
    std::filesystem::path tutorial;
    if (!names.empty() && names[0].rfind(option, 0) == 0)
    {
        tutorial = names[0].substr(option.size());
        names.erase(names.begin());
    }
    const auto unknown = std::find_if(names.begin(), names.end(), [&](const std::string& name) {
        return makers.count(name) == 0;
    });
    if (argc < 3 || unknown != names.end())
    {
        if (unknown != names.end())
            std::fprintf(stderr, "edgeaware_pictures: there is no picture '%s'\n",
                         unknown->c_str());
        std::fprintf(stderr, "usage: edgeaware_pictures TEST_DATA_DIR OUTPUT_DIR "
                             "[--tutorial=FOLDER] [NAME...]\nNames:");
        for (const auto& maker : makers)
            std::fprintf(stderr, " %s", maker.first.c_str());
        std::fprintf(stderr, "\n");
        return 2;
    }
    if (names.empty())
        for (const auto& maker : makers)
            names.push_back(maker.first);

    const std::filesystem::path data = argv[1], output = argv[2];
    const Photos photos = {load(data / "coffee.png"),
                           load(data / "chelsea.png"),
                           load(data / "rocket.jpg"),
                           load(data / "astronaut.png"),
                           load(data / "astronaut_mask.png", IMREAD_GRAYSCALE),
                           load(data / "astronaut_depth.png", IMREAD_ANYDEPTH)};
    for (const std::string& name : names)
    {
        const bool ofTutorial = !tutorial.empty() && name.rfind("edgeaware_", 0) == 0;
        const std::filesystem::path& folder = ofTutorial ? tutorial : output;
        create_directories(folder);
        save(folder / (name + ".jpg"), sheet::make(makers.at(name)(photos)));
    }
    return 0;
}
catch (const std::exception& error)
{
    std::fprintf(stderr, "edgeaware_pictures: %s\n", error.what());
    return 1;
}
