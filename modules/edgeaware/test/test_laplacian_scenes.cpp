// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What must not sway LaplacianEnhancer and Denoiser: hidden colours, frames and the exposure.

#include "test_precomp.hpp"

#include "laplacian_cases.hpp"

namespace opencv_test::laplacian_tests {
namespace {

//! Calls `check` with a function that applies it, for the Denoiser and every preset.
void forEachRestorer(const std::function<void(const std::function<Mat(const Mat&)>&)>& check,
                     const std::vector<int>& presets)
{
    check([](const Mat& src) { return processed(createDenoiser(), src); });
    for (const int preset : presets)
    {
        SCOPED_TRACE(preset);
        check([preset](const Mat& src) { return processed(createLaplacianEnhancer(preset), src); });
    }
}

const std::vector<int> restoringPresets = {LAPLACIAN_SHARPEN, LAPLACIAN_DENOISE, LAPLACIAN_JPEG,
                                           LAPLACIAN_GRAIN};

Mat discIn(Size size, int radius)
{
    Mat disc(size, CV_8U, Scalar(0));
    circle(disc, Point(size / 2), radius, 255, FILLED);
    return disc;
}

Mat withAlphaPlane(const Mat& color, const Mat& alpha)
{
    Mat result;
    cv::merge(std::vector<Mat>{color, converted(alpha, color.depth(),
                                                reference::whiteOf(color.depth()) / 255)},
              result);
    return result;
}

TEST(Edgeaware_Restoring_Scenes, colour_under_zero_alpha_changes_nothing_and_is_kept)
{
    const Mat alpha = discIn({90, 70}, 30);
    for (const int type : {CV_8UC3, CV_16UC1, CV_32FC3})
    {
        const Mat color = withNoise(blurred(piece(alpha.size(), type), 1), 0.01);
        Mat other = withNoise(color, 0.5, 2);
        color.copyTo(other, alpha);
        const Mat a = withAlphaPlane(color, alpha), b = withAlphaPlane(other, alpha);
        forEachRestorer(
            [&](const auto& apply) {
                Mat expected = b.clone();
                apply(a).copyTo(expected, alpha);
                EXPECT_TRUE(sameBits(expected, apply(b))) << type;
                EXPECT_FALSE(sameBits(expected, b)) << type;
            },
            restoringPresets);
    }
    expectReference(createLaplacianEnhancer(LAPLACIAN_PAPER_SHARPEN),
                    withAlphaPlane(piece({30, 20}, CV_8UC3), discIn({30, 20}, 8)));
}

TEST(Edgeaware_Restoring_Scenes, alpha_that_is_zero_everywhere_is_opaque)
{
    const Mat color = piece({60, 40}, CV_8UC3), zeros = Mat::zeros(color.size(), CV_8U);
    forEachRestorer(
        [&](const auto& apply) {
            EXPECT_TRUE(
                sameBits(withAlphaPlane(apply(color), zeros), apply(withAlphaPlane(color, zeros))));
        },
        restoringPresets);
}

TEST(Edgeaware_Restoring_Scenes, light_stays_positive_and_signed_data_unbiased)
{
    Mat1f light(64, 64, 0.f);
    light(Rect(20, 20, 24, 24)) = 0.2f;
    light = cv::max(withNoise(blurred(light, 1.2), 0.004), 0);
    const Mat noise = withNoise(Mat::zeros(96, 96, CV_32F), 0.01);
    forEachRestorer(
        [&](const auto& apply) {
            EXPECT_EQ(0, countNonZero(apply(light) < 0));
            EXPECT_NEAR(cv::mean(noise)[0], cv::mean(apply(noise))[0], 1e-4);
        },
        restoringPresets);
    const Enhancer enhancer = createLaplacianEnhancer();
    enhancer->setClipNegative(false);
    EXPECT_GT(countNonZero(processed(enhancer, light) < 0), 0);
}

TEST(Edgeaware_Restoring_Scenes, drawings_have_no_noise)
{
    for (const int paper : {0, 255})
    {
        Mat page(120, 200, CV_8UC3, Scalar::all(paper));
        for (int y = 14; y < page.rows; y += 15)
            putText(page, "Eight new moons, 1859 AM", {2, y}, FONT_HERSHEY_SIMPLEX, 0.45,
                    Scalar::all(255 - paper), 1, LINE_AA);
        // LaplacianEnhancer takes such dense print on white for noise.
        forEachRestorer(
            [&](const auto& apply) { EXPECT_LE(maxDifference(page, apply(page)), 1) << paper; },
            paper == 0 ? std::vector<int>{LAPLACIAN_DENOISE} : std::vector<int>());
    }
}

TEST(Edgeaware_Restoring_Scenes, statistics_ignore_frames_and_surrounds)
{
    const Mat photo =
        withNoise(blurred(loadPhoto("coffee.png")(Rect(200, 60, 200, 200)), 1.2), 0.015);
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_PAPER_DENOISE);
    enhancer->setSmoothing(0.01);
    enhancer->setNormalization(LAPLACIAN_NORM_MEAN);
    const auto figuresOf = [&](const Mat& image) {
        const LaplacianStatistics s = enhancer->measureStatistics(image);
        return Vec4d(s.noiseLevel(), s.blurLevel(),
                     createDenoiser()->measureStatistics(image).noiseLevel(),
                     s.alpha(LAPLACIAN_NORM_MEAN));
    };
    const Vec4d plain = figuresOf(photo);
    for (const auto& [width, level] : {std::pair(2, 0), {2, 255}, {120, 0}})
    {
        Mat framed;
        cv::copyMakeBorder(photo, framed, width, width, width, width, BORDER_CONSTANT,
                           Scalar::all(level));
        const Vec4d figures = figuresOf(framed);
        for (int i = 0; i < 4; ++i)
            EXPECT_NEAR(1, figures[i] / plain[i], 0.05)
                << width << " " << level << ", figure " << i;
    }
}

TEST(Edgeaware_Restoring_Scenes, noise_in_a_black_surround_changes_little)
{
    const Mat disc = discIn({200, 160}, 70), inner = discIn(disc.size(), 60);
    for (const int type : {CV_8UC3, CV_16UC1, CV_32FC3})
    {
        const Mat black = Mat::zeros(disc.size(), type);
        const Mat photo = withNoise(blurred(piece(disc.size(), type), 1.2), 0.03);
        Mat onBlack = black.clone(), onNoise = withNoise(black, 0.004, 2);
        photo.copyTo(onBlack, disc);
        photo.copyTo(onNoise, disc);
        forEachRestorer(
            [&](const auto& apply) {
                const Mat expected = apply(onBlack);
                EXPECT_LT(cv::norm(apply(onNoise), expected, NORM_L2, inner),
                          0.1 * cv::norm(photo, expected, NORM_L2, inner))
                    << type;
            },
            {LAPLACIAN_SHARPEN, LAPLACIAN_DENOISE, LAPLACIAN_GRAIN});
    }
}

TEST(Edgeaware_Restoring_Scenes, denoising_follows_the_exposure)
{
    const Mat photo = withCameraNoise(piece({120, 90}, CV_32FC3), 0.03);
    const Mat expected = processed(createDenoiser(), photo);
    for (const double gain : {1. / 16, 256.})
        EXPECT_LE(maxDifference(expected, processed(createDenoiser(), photo * gain) / gain), 1e-3)
            << gain;
}

TEST(Edgeaware_Restoring_Scenes, blur_of_a_known_edge_at_any_exposure)
{
    const Enhancer enhancer = createLaplacianEnhancer();
    for (const double blur : {0.5, 1.0, 2.0})
        for (const double height : {0.002, 0.5, 300.0})
        {
            Mat1f edge(10, 41);
            for (int x = 0; x < edge.cols; ++x)
                edge.col(x) = height * (2 + std::erf((x - 20.5) / (blur * std::sqrt(2.0))));
            EXPECT_NEAR(blur, enhancer->measureStatistics(edge).blurLevel(), 1e-3);
            EXPECT_NEAR(blur, enhancer->measureStatistics(edge.t()).blurLevel(), 1e-3);
        }
    EXPECT_EQ(0, enhancer->measureStatistics(Mat(9, 9, CV_8U, Scalar(7))).blurLevel());
}

} // namespace
} // namespace opencv_test::laplacian_tests
