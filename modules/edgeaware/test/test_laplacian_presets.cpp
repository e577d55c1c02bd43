// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "test_precomp.hpp"

#include "laplacian_cases.hpp"

namespace opencv_test::laplacian_tests {
namespace {

TEST(Edgeaware_Laplacian_Presets, restore_photos_and_keep_their_tone)
{
    double sharpened = 0, denoised = 0, deblurred = 0, deblocked = 0;
    for (const char* name : {"coffee.png", "chelsea.png"})
    {
        const Mat photo = loadPhoto(name, IMREAD_GRAYSCALE);
        const auto gain = [&](int preset, const Mat& damaged) {
            const Mat dst = processed(createLaplacianEnhancer(preset), damaged);
            EXPECT_NEAR(cv::mean(damaged)[0], cv::mean(dst)[0], 0.5) << name << " " << preset;
            return (cv::PSNR(photo, dst) - cv::PSNR(photo, damaged)) / 2;
        };
        Mat blurred;
        GaussianBlur(photo, blurred, Size(), 1);
        std::vector<uchar> jpeg;
        ASSERT_TRUE(imencode(".jpg", photo, jpeg, {IMWRITE_JPEG_QUALITY, 20}));
        sharpened += gain(LAPLACIAN_SHARPEN, withNoise(blurred, 1. / 255));
        denoised += gain(LAPLACIAN_DENOISE, withNoise(photo, 10. / 255));
        deblurred += gain(LAPLACIAN_DENOISE, withNoise(blurred, 5. / 255));
        deblocked += gain(LAPLACIAN_JPEG, imdecode(jpeg, IMREAD_GRAYSCALE));
        EXPECT_GT(cv::PSNR(photo, processed(createLaplacianEnhancer(LAPLACIAN_DENOISE), photo)),
                  38);
    }
    // Sharpening gains less on these two than its 2 dB on larger and crisper photos.
    EXPECT_GT(sharpened, 1.3);
    EXPECT_GT(denoised, 4.5);
    EXPECT_GT(deblurred, 1.2);
    EXPECT_GT(deblocked, 0.5);
}

Mat cupOfCoffee(int flags)
{
    return loadPhoto("coffee.png", flags)(Rect(160, 40, 300, 240)).clone();
}

TEST(Edgeaware_Laplacian_Presets, the_mask_helps_to_remove_grain)
{
    const Mat photo = cupOfCoffee(IMREAD_GRAYSCALE), noisy = withNoise(photo, 10. / 255);
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_GRAIN);
    const double masked = cv::PSNR(photo, processed(enhancer, noisy));
    EXPECT_GT(masked, cv::PSNR(photo, noisy) + 5);
    enhancer->setUseMask(false);
    EXPECT_GT(masked, cv::PSNR(photo, processed(enhancer, noisy)) + 0.3);
}

TEST(Edgeaware_Laplacian_Presets, camera_noise_is_not_sharpened)
{
    const Mat photo = blurred(cupOfCoffee(IMREAD_COLOR), 0.7);
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_DENOISE);
    EXPECT_EQ(0, enhancer->measureStatistics(withNoise(photo, 0.02)).noiseCorrelation());
    for (const double deviation : {2. / 255, 6. / 255})
    {
        const Mat noisy = withCameraNoise(photo, deviation);
        EXPECT_GT(cv::PSNR(photo, processed(enhancer, noisy)), cv::PSNR(photo, noisy) + 0.5)
            << deviation;
    }
}

TEST(Edgeaware_Laplacian_Presets, sharpening_follows_the_blur_and_the_noise)
{
    const Mat photo = cupOfCoffee(IMREAD_GRAYSCALE);
    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_SHARPEN);
    EXPECT_GT(cv::PSNR(photo, processed(enhancer, photo)), 40);
    for (const double blur : {0.6, 1.0, 2.0})
        for (const double noise : {0.7, 4.0})
        {
            const Mat soft = withNoise(blurred(photo, blur), noise / 255);
            EXPECT_GT(cv::PSNR(photo, processed(enhancer, soft)),
                      cv::PSNR(photo, soft) + (noise < 1 ? 1.3 : 0))
                << blur << " " << noise;
        }
    enhancer->setSpatialSmoothing(3);
    EXPECT_FALSE(enhancer->getAdaptToBlur());
}

TEST(Edgeaware_Laplacian_Presets, a_larger_amount_removes_more_noise)
{
    for (const int preset : {LAPLACIAN_DENOISE, LAPLACIAN_JPEG, LAPLACIAN_SMOOTH, LAPLACIAN_GRAIN})
    {
        const Enhancer enhancer = createLaplacianEnhancer(preset);
        const int channels = enhancer->getColorMode() == LAPLACIAN_COLOR_LUMA ? 1 : 3;
        const Mat flat(60, 60, CV_32FC(channels), Scalar(0.3, 0.5, 0.6));
        const Mat src = withNoise(flat, 0.04);
        double left = cv::norm(src, flat);
        for (const double amount : {0.5, 1.0, 2.0})
        {
            enhancer->setAmount(amount);
            const double now = cv::norm(processed(enhancer, src), flat);
            EXPECT_LT(now, left) << preset << " " << amount;
            left = now;
        }
    }
}

} // namespace
} // namespace opencv_test::laplacian_tests
