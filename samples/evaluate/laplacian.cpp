// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// LaplacianEnhancer's presets on photos with known damage.

#include "damage.hpp"

#include <opencv2/photo.hpp>

namespace evaluate {
namespace {

struct Damage
{
    const char* name;
    double blur, noise; //!< deviations, in pixels and in 8-bit levels
    int jpegQuality;
    int preset;
    double targetGain;
};

const Damage damages[] = {
    {"sharpen: blur 1, noise 1", 1, 1, 0, LAPLACIAN_SHARPEN, 2},
    {"denoise: noise 10", 0, 10, 0, LAPLACIAN_DENOISE, 4.5},
    {"denoise: blur 1, noise 5", 1, 5, 0, LAPLACIAN_DENOISE, 1.2},
    {"JPEG: quality 20", 0, 0, 20, LAPLACIAN_JPEG, 0.5},
};

Mat damaged(const Mat& photo, const Damage& damage, RNG& random)
{
    if (damage.jpegQuality > 0)
    {
        std::vector<uchar> bytes;
        imencode(".jpg", photo, bytes, {IMWRITE_JPEG_QUALITY, damage.jpegQuality});
        return imdecode(bytes, IMREAD_UNCHANGED);
    }
    return softAndNoisy(photo, damage.blur, damage.noise, random);
}

double lumaPsnr(const Mat& image, const Mat& truth)
{
    return PSNR(lumaOf(image), lumaOf(truth), 255);
}

//! The mean PSNR of a peer at whichever of its strengths suits these inputs best.
template <typename Peer>
double bestPsnr(const std::vector<Mat>& inputs, const std::vector<Mat>& truths,
                const Values& strengths, const Peer& peer)
{
    Values means;
    for (const double strength : strengths)
    {
        Values scores;
        for (size_t i = 0; i < inputs.size(); ++i)
            scores.push_back(lumaPsnr(peer(inputs[i], strength), truths[i]));
        means.push_back(meanOf(scores));
    }
    return maxOf(means);
}

Mat unsharpMasked(const Mat& image, double amount)
{
    Mat result;
    addWeighted(image, 1 + amount, blurred(image, 1), -amount, 0, result, CV_8U);
    return result;
}

Mat selfGuided(const Mat& image, double deviation)
{
    Mat result;
    guidedFilter(image, image, result, 1, deviation * deviation);
    return result;
}

Mat nonLocalMeans(const Mat& image, double h)
{
    Mat result;
    fastNlMeansDenoising(image, result, float(h), 3, 5);
    return result;
}

Table scoresOn(const std::vector<Mat>& photos, const std::string& kind)
{
    Table table(
        kind + ", luma PSNR in dB",
        {{"input", 2}, {"unsharp mask", 2}, {"guided", 2}, {"non-local means", 2}, {"ours", 2}});
    RNG random(1);
    for (const Damage& damage : damages)
    {
        std::vector<Mat> inputs;
        inputs.reserve(photos.size());
        for (const Mat& photo : photos)
            inputs.push_back(damaged(photo, damage, random));
        table.add(damage.name,
                  {bestPsnr(inputs, photos, {0}, [](const Mat& image, double) { return image; }),
                   bestPsnr(inputs, photos, {0, 0.5, 1, 2, 3}, unsharpMasked),
                   bestPsnr(inputs, photos, {2, 5, 10, 15, 20}, selfGuided),
                   bestPsnr(inputs, photos, {3, 6, 9, 12}, nonLocalMeans),
                   bestPsnr(inputs, photos, {0}, [&](const Mat& image, double) {
                       return restored(createLaplacianEnhancer(damage.preset), image);
                   })});
    }
    return table;
}

void sharpening(Run& run, const std::vector<Mat>& photos)
{
    const Ptr<LaplacianEnhancer> enhancer = createLaplacianEnhancer(LAPLACIAN_SHARPEN);
    Table table("sharpening colour photos",
                {{"blur measured", 2}, {"gain in dB, noise 1", 2}, {"noise 5", 2}});
    for (const double blur : {0.6, 1.0, 2.0})
    {
        RNG random(1);
        Values measured;
        for (const Mat& photo : photos)
            measured.push_back(
                enhancer->measureStatistics(softAndNoisy(photo, blur, 1, random)).blurLevel());
        table.add(format("blur %g added", blur),
                  {meanOf(measured), meanGain(enhancer, photos, blur, 1),
                   meanGain(enhancer, photos, blur, 5)});
    }
    table.print();
    run.atLeast("gain in dB, sharpen: blur 0.6", table.column(1)[0], 2);
    run.atLeast("gain in dB, sharpen: blur 2", table.column(1)[2], 1);
    Values crisp;
    for (const Mat& photo : photos)
        crisp.push_back(PSNR(restored(enhancer, photo), photo));
    run.atLeast("PSNR in dB of a crisp photo after sharpening, worst", minOf(crisp), 40);
}

} // namespace

void laplacian(Run& run)
{
    std::vector<Mat> grey, color;
    for (const Path& file : run.images("photos"))
    {
        color.push_back(load(file));
        grey.push_back(converted(lumaOf(color.back()), CV_8U));
    }
    if (color.empty())
        return;

    const Table table = scoresOn(grey, "grey");
    table.print();
    for (size_t i = 0; i < std::size(damages); ++i)
        run.atLeast(std::string("gain in dB, ") + damages[i].name,
                    table.column(4)[i] - table.column(0)[i], damages[i].targetGain);
    Values clean;
    for (const std::vector<Mat>* photos : {&grey, &color})
        for (const Mat& photo : *photos)
            clean.push_back(
                lumaPsnr(restored(createLaplacianEnhancer(LAPLACIAN_DENOISE), photo), photo));
    run.atLeast("PSNR in dB of a clean photo after denoising, worst", minOf(clean), 38);

    // Each channel gets its own noise, so the luma has a third less than the targets assume.
    scoresOn(color, "colour").print();
    sharpening(run, color);
}

} // namespace evaluate
