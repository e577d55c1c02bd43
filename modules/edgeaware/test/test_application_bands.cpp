// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The applications work in bands of rows and in tiles. These tests would show a seam.

#include "test_precomp.hpp"

namespace opencv_test {
namespace {

//! Odd in both directions, and several bands and tiles large.
Mat bandedScene(const std::string& name, Size size = Size(431, 217))
{
    Mat photo;
    resize(loadPhoto(name), photo, size, 0, 0, INTER_LINEAR);
    return converted(photo, CV_32F, 1 / 255.0);
}

Mat softDiscOf(Size size)
{
    Mat disc = Mat::zeros(size, CV_32F);
    circle(disc, Point(size / 2), size.height / 3, Scalar(1), FILLED);
    cv::GaussianBlur(disc, disc, Size(), 6);
    return disc;
}

//! What `levels` steps down a pyramid and as many up leave of an image.
Mat coarsePartOf(const Mat& image, int levels)
{
    if (levels == 0)
        return image;
    Mat reduced, enlarged;
    cv::pyrDown(image, reduced);
    cv::pyrUp(coarsePartOf(reduced, levels - 1), enlarged, image.size());
    return enlarged;
}

class FlashBands : public testing::Test
{
protected:
    FlashBands()
    {
        RNG(1).fill(noisy, RNG::NORMAL, Scalar::all(0), Scalar::all(0.05));
        noisy += 0.6 * flash;
        params.radius = 4;
    }

    Mat denoised(const Mat& guide, const Mat& src) const
    {
        Mat dst;
        denoiseWithFlash(guide, src, dst, params);
        return dst;
    }

    const Mat flash = bandedScene("chelsea.png");
    Mat noisy = Mat(flash.size(), CV_32FC3);
    FlashParams params;
};

TEST_F(FlashBands, thresholdGoesFromEverythingToTheCoarseLevels)
{
    params.threshold = 0;
    EXPECT_LE(maxDifference(denoised(flash, noisy), noisy), 1e-5);

    // The levels of radius 4, 2 and 1 are judged.
    params.threshold = 100;
    Mat clean;
    guidedFilter(flash, noisy, clean, 4, params.eps);
    EXPECT_LE(maxDifference(denoised(flash, noisy), clean + coarsePartOf(noisy - clean, 3)), 1e-5);
}

TEST_F(FlashBands, textureCommutesWithTransposition)
{
    params.restoreAmbient = false;
    params.detail = 1;
    EXPECT_LE(maxDifference(denoised(flash, noisy).t(), denoised(flash.t(), noisy.t())), 1e-4);
}

TEST(FeatherBands, commuteWithTransposition)
{
    const Mat photo = bandedScene("coffee.png"), mask = softDiscOf(photo.size()) > 0.5;
    FeatherParams params;
    params.radius = 45; // wide enough for blocks
    Mat alpha, turned;
    featherMask(photo, mask, alpha, noArray(), params);
    featherMask(photo.t(), mask.t(), turned, noArray(), params);
    EXPECT_LE(maxDifference(alpha.t(), turned), 1);
}

// Forte and Pitie's two steps on whole images. At this size the radii are 18 and 1, and at four
// times the area, where the wide means come from blocks, 37 and 2.
TEST(CutOutTiles, followBlurFusion)
{
    for (const int scale : {1, 2})
    {
        const Mat photo = bandedScene("coffee.png", Size(431, 217) * scale);
        const Mat matte = softDiscOf(photo.size());
        Mat alpha, dst;
        cv::merge(std::vector<Mat>(3, matte), alpha);
        const Mat coverage[2] = {alpha, Scalar::all(1) - alpha};
        Mat layers[2] = {photo.clone(), photo.clone()};
        for (const int radius : {scale == 1 ? 18 : 37, scale})
        {
            const auto boxMean = [&](const Mat& image) {
                Mat mean;
                cv::blur(image, mean, Size(1, 1) * (2 * radius + 1), Point(-1, -1), BORDER_REFLECT);
                return mean;
            };
            Mat rest = photo.clone();
            for (int i = 0; i < 2; ++i)
            {
                const Mat weight = coverage[i].mul(coverage[i]);
                layers[i] = boxMean(layers[i].mul(weight)) / (boxMean(weight) + Scalar::all(1e-12));
                rest -= coverage[i].mul(layers[i]);
            }
            for (int i = 0; i < 2; ++i)
            {
                layers[i] += coverage[i].mul(rest);
                Mat values = layers[i].reshape(1);
                values = cv::min(cv::max(values, 0), 1);
            }
        }
        cutOut(photo, matte, dst);
        cvtColor(dst, dst, COLOR_BGRA2BGR);
        EXPECT_LE(cv::norm(dst, layers[0], NORM_INF, (matte > 0.05) & (matte < 0.99)),
                  scale == 1 ? 1e-4 : 2 / 255.0);
    }
}

// With well-exposedness as the only measure, Mertens' blend is short enough to write out.
TEST(FusionBands, blendLaplacianPyramids)
{
    Mat scene;
    cv::extractChannel(bandedScene("chelsea.png"), scene, 1);
    const std::vector<Mat> frames = {0.4 * scene, cv::min(2 * scene, 1)};
    Mat weights[2];
    for (int k = 0; k < 2; ++k)
        cv::exp((frames[k] - 0.5).mul(frames[k] - 0.5) * (-3 / (2 * 0.2 * 0.2)), weights[k]);

    // The second frame, plus the first one's share of each level of their difference.
    const std::function<Mat(const Mat&, const Mat&)> blend = [&](const Mat& image,
                                                                 const Mat& share) {
        if (image.rows <= 2) // 217 rows have 8 levels
            return Mat(image.mul(share));
        Mat reduced, reducedShare, rest;
        cv::pyrDown(image, reduced);
        cv::pyrDown(share, reducedShare);
        cv::pyrUp(blend(reduced, reducedShare), rest, image.size());
        return Mat(share.mul(image - coarsePartOf(image, 1)) + rest);
    };
    const Mat expected =
        frames[1] + blend(frames[0] - frames[1], weights[0] / (weights[0] + weights[1]));

    const Ptr<MergeGuided> merger = createMergeGuided();
    merger->setContrastWeight(0);
    Mat base, detail;
    merger->decompose(frames, base, detail);
    EXPECT_LE(maxDifference(base, expected), 1e-5);
}

} // namespace
} // namespace opencv_test
