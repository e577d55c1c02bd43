// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "test_precomp.hpp"

#include "laplacian_cases.hpp"

namespace opencv_test::laplacian_tests {
namespace {

TEST(Edgeaware_Laplacian_RealData, missing_pixels_take_no_part)
{
    RNG rng(8);
    for (int round = 0; round < 12; ++round)
    {
        SCOPED_TRACE(round);
        const Mat src = piece({23, 15}, CV_32FC(1 + round % 4));
        Mat1f values = src.reshape(1);
        for (const float value : {notANumber, infinity, -infinity, notANumber})
            values(rng.uniform(0, int(values.total()))) = value;
        expectReference(randomEnhancer(rng), src);
    }
    const Enhancer enhancer = createLaplacianEnhancer();
    enhancer->setNormalization(LAPLACIAN_NORM_MEAN);
    expectReference(enhancer, Mat(3, 4, CV_32F, Scalar(notANumber)));

    // One hole on a seam sends two tiles down the path for holes, and leaves two on the other.
    Mat1f large = piece({389, 65}, CV_32FC1);
    large(10, 208) = notANumber;
    enhancer->setSearchRadius(1);
    expectReference(enhancer, large);
}

TEST(Edgeaware_Laplacian_RealData, a_missing_pixel_is_marked_in_the_base_only)
{
    Mat1f src = piece({20, 10}, CV_32FC1);
    src(4, 7) = infinity;
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_PAPER_SHARPEN);
    std::vector<Mat> layers;
    Mat mask, dst;
    enhancer->decompose(src, layers, mask);
    enhancer->recompose(src, layers, mask, dst);
    EXPECT_TRUE(sameBits(processed(enhancer, src), dst));
    EXPECT_TRUE(std::isnan(layers[0].at<float>(4, 7)));
    layers[0].at<float>(4, 7) = 0;
    EXPECT_TRUE(checkRange(layers[0] + layers[1] + layers[2] + mask));
}

TEST(Edgeaware_Laplacian_RealData, extreme_values)
{
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_DENOISE);
    const Mat photo = piece({31, 17}, CV_32FC1);
    expectReference(enhancer, converted(photo, CV_32F, 1, 1000));
    expectReference(enhancer, withNoise(Mat::zeros(17, 31, CV_32F), 0.001));

    for (const float hot : {1e4f, 1e14f, -1e20f, FLT_MAX})
    {
        Mat1f src = photo.clone();
        src(8, 15) = hot;
        Mat1f dst = processed(enhancer, src);
        Mat1d expected = reference::enhanced(*enhancer, src);
        EXPECT_FLOAT_EQ(hot, dst(8, 15));
        expected(8, 15) = dst(8, 15) = 0;
        EXPECT_LE(maxDifference(expected, dst), promised) << hot;
    }

    RNG rng(9);
    for (int round = 0; round < 10; ++round)
    {
        Mat1f wide(12, 3 * 19);
        for (float& value : wide)
            value = float(FLT_MAX * std::pow(0.5, rng.uniform(0, 1 + 15 * round))) *
                    (rng.uniform(0, 4) == 0 ? -1.f : 1.f);
        const Enhancer random = randomEnhancer(rng);
        random->setGain(0, 1 + round);
        const Mat dst = processed(random, Mat(wide).reshape(3));
        EXPECT_TRUE(checkRange(converted(dst, CV_64F))) << round;
    }
}

TEST(Edgeaware_Laplacian_Statistics, noise_level)
{
    const Enhancer enhancer = createLaplacianEnhancer();
    const auto levelOf = [&](const Mat& image) {
        return enhancer->measureStatistics(image).noiseLevel();
    };
    const Mat grey(300, 300, CV_32F, Scalar(0.5));
    for (const double deviation : {1e-4, 0.004, 0.1})
        EXPECT_NEAR(1, levelOf(withNoise(grey, deviation)) / deviation, 0.03) << deviation;
    EXPECT_EQ(0, levelOf(grey));

    const Mat photo = loadPhoto("coffee.png", IMREAD_GRAYSCALE);
    EXPECT_LT(levelOf(photo), 0.008);
    EXPECT_NEAR(0.04, levelOf(withNoise(photo, 0.04)), 0.005);

    // A letterbox, a clipped sky and a hole hide the noise, and must not lower the estimate.
    for (const float hidden : {0.f, 1.f, notANumber})
    {
        Mat image = grey.clone();
        image.rowRange(0, 120).setTo(hidden);
        image = withNoise(image, 0.04);
        if (hidden == 0)
            image.rowRange(0, 120).setTo(0);
        image.setTo(1, image > 1);
        EXPECT_NEAR(0.04, levelOf(image), 0.003) << hidden;
    }

    // Paper so bright that its noise is clipped everywhere.
    for (const int paper : {240, 250, 255})
        EXPECT_NEAR(0.04, levelOf(withNoise(Mat(300, 300, CV_8U, Scalar(paper)), 0.04)), 0.008);

    Mat drawing(200, 300, CV_8U, Scalar(240));
    circle(drawing, {150, 100}, 70, 20, 3);
    EXPECT_EQ(0, levelOf(drawing));
}

TEST(Edgeaware_Laplacian_Statistics, tiles_equal_the_whole_image)
{
    Mat src = piece({90, 50}, CV_32FC3);
    const Mat noisier = src.colRange(0, 40);
    withNoise(noisier, 0.05).copyTo(noisier);
    src.at<Vec3f>(30, 41)[1] = notANumber;
    const Rect whole(Point(), src.size());
    const Rect regions[] = {{0, 0, 41, 29}, {41, 0, 49, 29}, {0, 29, 60, 21}, {60, 29, 30, 21}};
    for (const int normalization : normalizations)
    {
        const Enhancer enhancer =
            createLaplacianEnhancer(normalization == 0 ? LAPLACIAN_DENOISE : LAPLACIAN_JPEG);
        enhancer->setNormalization(normalization);
        Mat expected = processed(enhancer, src), dst(src.size(), src.type());
        const Size margin = enhancer->getTileMargin();
        const auto padded = [&](const Rect& r) { return (r - Point(margin) + margin * 2) & whole; };
        const auto measureAndSet = [&] {
            LaplacianStatistics merged;
            for (const Rect& r : regions)
                merged =
                    merged.merge(enhancer->measureStatistics(src(padded(r)), r - padded(r).tl()));
            enhancer->setStatistics(merged);
        };
        measureAndSet();
        if (normalization != LAPLACIAN_NORM_EXACT)
        {
            EXPECT_TRUE(refuses([&] { processed(enhancer, src); }, "measure again"));
            measureAndSet();
        }
        EXPECT_TRUE(sameBits(enhancer->measureStatistics(src).histogram,
                             enhancer->getStatistics().histogram));
        for (const Rect& r : regions)
            processed(enhancer, src(padded(r)))(r - padded(r).tl()).copyTo(dst(r));
        patchNaNs(expected);
        patchNaNs(dst);
        EXPECT_LE(maxDifference(expected, dst), 1e-5) << normalization;
    }
}

TEST(Edgeaware_Laplacian_Statistics, blending_moves_smoothly_between_frames)
{
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_DENOISE);
    enhancer->setNormalization(LAPLACIAN_NORM_MEAN);
    enhancer->setSmoothing(0.05);
    const Mat grey(100, 100, CV_32F, Scalar(0.5));
    const LaplacianStatistics a = enhancer->measureStatistics(withNoise(grey, 0.02));
    const LaplacianStatistics b = enhancer->measureStatistics(withNoise(grey, 0.025));
    EXPECT_DOUBLE_EQ(a.noiseLevel(), a.blend(b, 0).noiseLevel());
    EXPECT_DOUBLE_EQ(b.noiseLevel(), a.blend(b, 1).noiseLevel());
    EXPECT_DOUBLE_EQ(b.noiseLevel(), LaplacianStatistics().blend(b, 0.1).noiseLevel());
    const LaplacianStatistics blended = a.blend(b, 0.1);
    EXPECT_GT(blended.noiseLevel(), a.noiseLevel());
    EXPECT_LT(blended.noiseLevel(), 0.9 * a.noiseLevel() + 0.1 * b.noiseLevel());
    EXPECT_NEAR(0.9 / a.alpha(LAPLACIAN_NORM_MEAN) + 0.1 / b.alpha(LAPLACIAN_NORM_MEAN),
                1 / blended.alpha(LAPLACIAN_NORM_MEAN), 1e-9);
}

TEST(Edgeaware_Laplacian_Statistics, those_that_are_set_are_copied_and_used)
{
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_DENOISE);
    enhancer->setAdaptToNoise(false);
    const Mat src = piece({40, 30}, CV_32FC1), own = processed(enhancer, src);
    LaplacianStatistics noisier = enhancer->measureStatistics(withNoise(src, 0.05, 2));
    const Enhancer fixed = createLaplacianEnhancer(LAPLACIAN_DENOISE);
    fixed->setAdaptToNoise(false);
    fixed->setSmoothing(fixed->getNoiseFactor() *
                        std::pow((2 * fixed->getPatchRadius() + 1) * noisier.noiseLevel(), 2));
    enhancer->setStatistics(noisier);
    noisier.histogram.setTo(0);
    enhancer->getStatistics().histogram.setTo(0);
    EXPECT_LE(maxDifference(processed(fixed, src), processed(enhancer, src)), 1e-6);
    EXPECT_GT(maxDifference(own, processed(enhancer, src)), 0.01);
    enhancer->setStatistics(LaplacianStatistics());
    EXPECT_TRUE(sameBits(own, processed(enhancer, src)));
}

} // namespace
} // namespace opencv_test::laplacian_tests
