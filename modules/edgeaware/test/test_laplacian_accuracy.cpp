// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "test_precomp.hpp"

#include "laplacian_cases.hpp"

#include <thread>

namespace opencv_test::laplacian_tests {
namespace {

TEST(Edgeaware_Laplacian_Accuracy, presets)
{
    for (int preset = 0; preset < allPresets; ++preset)
    {
        SCOPED_TRACE(preset);
        expectReference(createLaplacianEnhancer(preset), piece({29, 13}, CV_32FC3));
    }
}

TEST(Edgeaware_Laplacian_Accuracy, random_settings)
{
    RNG rng(4);
    for (int round = 0; round < 60; ++round)
    {
        SCOPED_TRACE(round);
        const ThreadCount threads(rng.uniform(1, 4));
        const Enhancer enhancer = randomEnhancer(rng);
        expectReference(enhancer, randomPiece(rng));
    }
}

TEST(Edgeaware_Laplacian_Accuracy, across_tiles)
{
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_PAPER_SHARPEN);
    expectReference(enhancer, piece({389, 65}, CV_32FC1));
    enhancer->setNormalization(LAPLACIAN_NORM_LEAST_SQUARES);
    enhancer->setSearchRadius(1);
    expectReference(enhancer, piece({385, 65}, CV_16UC4));
}

TEST(Edgeaware_Laplacian_Accuracy, windows_larger_than_the_image)
{
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_PAPER_DENOISE);
    for (const Point radii : {Point(3, 3), Point(32, 0), Point(1, 32)})
        for (const Size size : {Size(1, 1), Size(2, 2), Size(17, 1), Size(1, 5)})
        {
            SCOPED_TRACE(testing::Message() << radii << size);
            enhancer->setSearchRadius(radii.x);
            enhancer->setPatchRadius(radii.y);
            expectReference(enhancer, piece(size, CV_32FC1));
        }
}

TEST(Edgeaware_Laplacian_Accuracy, layers_and_mask)
{
    const Mat src = piece({35, 14}, CV_16UC1);
    const Enhancer enhancer = createLaplacianEnhancer();
    enhancer->setSmoothing(0.3);
    enhancer->setSpatialSmoothing(5);
    enhancer->setFilterCount(6);
    const auto expected =
        reference::layersOf(*enhancer, converted(src, CV_64F, 1. / 65535), 0.3, 5);
    for (const int method : methods)
    {
        enhancer->setMethod(method);
        std::vector<Mat> layers;
        Mat mask;
        enhancer->decompose(src, layers, mask);
        layers.push_back(mask);
        ASSERT_EQ(expected.size(), layers.size());
        for (size_t l = 0; l < layers.size(); ++l)
        {
            EXPECT_EQ(CV_32FC1, layers[l].type());
            EXPECT_LE(maxDifference(expected[l], layers[l]), 1e-5) << l;
        }
    }
}

TEST(Edgeaware_Laplacian_Accuracy, curves_at_their_limits)
{
    const Enhancer enhancer = createLaplacianEnhancer();
    enhancer->setFilterCount(1);
    enhancer->setAdaptToBlur(false);
    enhancer->setClipNegative(false);
    const Mat zeros = Mat::zeros(1, 4001, CV_32F);
    for (const double strength : {-200.0, -40.0, -8.0, -0.001, 0.001, 8.0, 200.0})
        for (const double width : {0.001, 0.33, 1.0, 2.0})
        {
            enhancer->setCurve(1, strength, width);
            Mat1f detail(zeros.size());
            Mat1d expected(zeros.size());
            for (int i = 0; i < detail.cols; ++i)
            {
                detail(i) = float((i - 2000) * width / 3777.7);
                expected(i) = reference::mapped(*enhancer, 1, detail(i));
            }
            Mat dst;
            enhancer->recompose(zeros, std::vector<Mat>{zeros, detail}, noArray(), dst);
            EXPECT_LE(maxDifference(expected, dst), 1e-4 * width) << strength << " " << width;
        }
}

TEST(Edgeaware_Laplacian_Properties, identity_curves_and_no_amount_change_nothing)
{
    RNG rng(5);
    for (int round = 0; round < 30; ++round)
    {
        const Enhancer enhancer = randomEnhancer(rng);
        const Mat src = randomPiece(rng);
        enhancer->setMethod(round % 2);
        enhancer->setAmount(0);
        EXPECT_EQ(0, maxDifference(src, processed(enhancer, src))) << round;
        enhancer->setAmount(1);
        enhancer->setUseMask(false);
        enhancer->setColorMode(rng.uniform(0, 2));
        straighten(enhancer, 0, 6);
        EXPECT_LE(maxDifference(src, processed(enhancer, src)), 1e-6) << round;
    }
}

TEST(Edgeaware_Laplacian_Properties, constants_are_kept_and_flips_commute)
{
    RNG rng(6);
    for (int round = 0; round < 30; ++round)
    {
        const Enhancer enhancer = randomEnhancer(rng);
        const Mat src = randomPiece(rng), dst = processed(enhancer, src);
        Mat flipped, expected;
        cv::flip(src, flipped, round % 3 - 1);
        cv::flip(dst, expected, round % 3 - 1);
        const double tolerance = src.depth() == CV_32F ? 5e-5 : src.depth() == CV_8U ? 1 : 4;
        EXPECT_LE(maxDifference(expected, processed(enhancer, flipped)), tolerance) << round;
        EXPECT_LE(maxDifference(dst.t(), processed(enhancer, src.t())), tolerance) << round;

        straighten(enhancer, 0, 0);
        enhancer->setMethod(round % 2);
        const Mat constant(src.size(), src.type(), cv::mean(src));
        EXPECT_EQ(0, maxDifference(constant, processed(enhancer, constant))) << round;
    }
}

TEST(Edgeaware_Laplacian_Properties, normalisation_free_matrix_is_symmetric_and_its_rows_sum_to_one)
{
    const Mat src = piece({5, 4}, CV_32FC1);
    const Mat1d y = converted(src, CV_64F);
    const Enhancer enhancer = createLaplacianEnhancer();
    enhancer->setPatchRadius(1);
    enhancer->setSpatialSmoothing(5);
    const auto baseOf = [&](const Mat& image) {
        std::vector<Mat> layers;
        enhancer->decompose(image, layers);
        return layers[0].reshape(1, 20);
    };
    const auto expectDoublyStochastic = [](const Mat& w, double tolerance) {
        EXPECT_LE(maxDifference(w, w.t()), tolerance);
        EXPECT_LE(maxDifference(w * Mat::ones(20, 1, CV_64F), Mat::ones(20, 1, CV_64F)), tolerance);
        EXPECT_LT(cv::trace(w)[0], 10);
    };
    for (const int normalization : {LAPLACIAN_NORM_MEAN, LAPLACIAN_NORM_LEAST_SQUARES})
    {
        // W depends on the image, so it is built here and the library must apply the same one.
        enhancer->setNormalization(normalization);
        enhancer->setSmoothing(0.05);
        std::vector<double> d;
        const auto rows = reference::filterMatrix(reference::logAffinities(*enhancer, y, 0.05, 5),
                                                  0, normalization, d);
        Mat1d w(20, 20, 0.0);
        for (int i = 0; i < 20; ++i)
            for (const auto& entry : rows[i])
                w(i, entry.first) += entry.second;
        expectDoublyStochastic(w, 1e-12);
        EXPECT_LE(maxDifference(w * y.reshape(1, 20), baseOf(src)), 1e-6);

        // With a huge h it hardly does, and impulses read the library's own columns.
        enhancer->setSmoothing(1e6);
        for (int j = 0; j < 20; ++j)
        {
            Mat1f impulse(src.size(), 0.f);
            impulse(j) = 1;
            converted(baseOf(impulse), CV_64F).copyTo(w.col(j));
        }
        expectDoublyStochastic(w, 1e-5);
    }
}

TEST(Edgeaware_Laplacian_Properties, recompose_follows_the_curves_without_filtering_again)
{
    RNG rng(7);
    for (int round = 0; round < 12; ++round)
    {
        const Enhancer enhancer = randomEnhancer(rng);
        const Mat src = round == 0 ? piece({390, 70}, CV_8UC4) : randomPiece(rng);
        std::vector<Mat> layers;
        Mat mask, dst;
        enhancer->decompose(src, layers, mask);
        for (const double strength : {30.0, -5.0})
        {
            enhancer->setCurve(1, strength, 0.4);
            enhancer->recompose(src, layers, mask, dst);
            EXPECT_TRUE(sameBits(processed(enhancer, src), dst)) << round;
        }
    }
}

TEST(Edgeaware_Laplacian_Properties, in_place_roi_and_umat)
{
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_DENOISE);
    const Mat src = piece({390, 70}, CV_8UC4), expected = processed(enhancer, src.clone());
    EXPECT_TRUE(sameBits(expected, processed(enhancer, src)));

    Mat parent(90, 410, src.type(), Scalar::all(255));
    const Rect from(Point(9, 9), src.size());
    for (const Rect& to : {from, from + Point(3, 2)})
    {
        src.copyTo(parent(from));
        enhancer->process(parent(from), parent(to));
        EXPECT_TRUE(sameBits(expected, parent(to)));
    }

    UMat input, output, mask;
    std::vector<UMat> layers;
    src.copyTo(input);
    enhancer->decompose(input, layers, mask);
    enhancer->recompose(input, layers, mask, output);
    enhancer->process(input, input);
    EXPECT_TRUE(sameBits(expected, output.getMat(ACCESS_READ)));
    EXPECT_TRUE(sameBits(expected, input.getMat(ACCESS_READ)));
}

TEST(Edgeaware_Laplacian_Properties, threads_give_the_same_bits)
{
    const Enhancer enhancer = createLaplacianEnhancer();
    enhancer->setNormalization(LAPLACIAN_NORM_MEAN);
    const Mat src = piece({400, 200}, CV_32FC3);
    const ThreadCount one(1);
    const Mat expected = processed(enhancer, src);
    const ThreadCount three(3);
    std::vector<Mat> results(4);
    std::vector<std::thread> callers;
    callers.reserve(results.size());
    for (Mat& result : results)
        callers.emplace_back([&, target = &result] { enhancer->process(src, *target); });
    for (std::thread& caller : callers)
        caller.join();
    for (const Mat& result : results)
        EXPECT_TRUE(sameBits(expected, result));
}

} // namespace
} // namespace opencv_test::laplacian_tests
