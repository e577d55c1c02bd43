// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided_reference.hpp"
#include "joint_scenes.hpp"

namespace opencv_test {
namespace {

class Edgeaware_Flash : public testing::Test
{
protected:
    Edgeaware_Flash()
    {
        cv::multiply(flash, Scalar(0.4, 0.6, 0.8), truth);
        RNG(1).fill(noise, RNG::NORMAL, Scalar::all(0), Scalar::all(sigma));
    }

    Mat denoised(const FlashParams& params = FlashParams()) const
    {
        Mat dst;
        denoiseWithFlash(flash, truth + noise, dst, params);
        return dst;
    }

    const double sigma = 0.05;
    const Rect shadow = Rect(150, 0, 6, 240);
    Mat flash = unitScene("chelsea.png"), truth, noise = Mat(sceneSize, CV_32FC3);
};

TEST_F(Edgeaware_Flash, removesNoiseAndKeepsTheAmbientColor)
{
    const Mat dst = denoised();
    EXPECT_LT(rmsError(dst, truth), sigma / 4);
    EXPECT_LT(cv::norm(cv::mean(dst) - cv::mean(truth)), 0.5 / 255);
}

TEST_F(Edgeaware_Flash, doesNotPrintTheFlashsShadow)
{
    flash(shadow) *= 0.2;
    for (const double detail : {0.0, 1.0})
    {
        FlashParams params;
        params.detail = detail;
        Mat columns, trueColumns;
        reduce(denoised(params), columns, 0, REDUCE_AVG);
        reduce(truth, trueColumns, 0, REDUCE_AVG);
        // Printed in full, it would be 0.35 deep.
        EXPECT_LT(maxDifference(columns, trueColumns), 0.02) << detail;
    }
}

TEST_F(Edgeaware_Flash, keepsAShadowThatOnlyTheAmbientLightCasts)
{
    truth(shadow) *= 0.2;
    FlashParams plain;
    plain.restoreAmbient = false;
    const double error = rmsError(denoised()(shadow), truth(shadow));
    EXPECT_LT(error, sigma);
    EXPECT_LT(error, 0.5 * rmsError(denoised(plain)(shadow), truth(shadow)));
}

TEST_F(Edgeaware_Flash, aLetterboxDoesNotSwitchItOff)
{
    for (const Mat& image : {flash, truth, noise})
        image.rowRange(0, 150).setTo(0);
    EXPECT_LT(rmsError(denoised().rowRange(160, 240), truth.rowRange(160, 240)), sigma / 4);
}

TEST_F(Edgeaware_Flash, detailBringsBackTextureThatTheAmbientPhotoLacks)
{
    const Mat sharp = truth.clone();
    truth = gaussianOf(truth, 1.5);
    FlashParams params;
    params.detail = 0.5;
    EXPECT_LT(rmsError(denoised(params), sharp), 0.9 * rmsError(denoised(), sharp));
}

TEST_F(Edgeaware_Flash, thePapersRecipeIsTheGuidedFilter)
{
    const Rect part(100, 80, 32, 24);
    const Mat noisy = truth(part) + noise(part);
    GuidedSetup setup;
    setup.radius = Size(8, 8);
    setup.eps = 0.04;
    Mat dst;
    denoiseWithFlash(flash(part), noisy, dst, FlashParams(RECIPE_HE));
    EXPECT_LT(maxDifference(dst, referenceFilter(setup, flash(part), noisy).output), 1e-5);
}

TEST_F(Edgeaware_Flash, keepsAlpha)
{
    Mat src, dst, expected;
    merge(std::vector<Mat>{truth + noise, 0.2 + 0.8 * discCoverage()}, src);
    merge(std::vector<Mat>{denoised(), 0.2 + 0.8 * discCoverage()}, expected);
    denoiseWithFlash(flash, src, dst);
    EXPECT_EQ(0, maxDifference(dst, expected));
}

class Edgeaware_FlashBands : public testing::Test
{
protected:
    Edgeaware_FlashBands()
    {
        RNG(1).fill(noisy, RNG::NORMAL, Scalar::all(0), Scalar::all(0.05));
        noisy += 0.6 * flash;
        params.radius = 4;
        params.exposureLevel = 0;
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

TEST_F(Edgeaware_FlashBands, thresholdGoesFromEverythingToTheCoarseLevels)
{
    params.threshold = 0;
    EXPECT_LE(maxDifference(denoised(flash, noisy), noisy), 1e-5);

    // The levels of radius 4, 2 and 1 are judged.
    params.threshold = 100;
    Mat clean;
    guidedFilter(flash, noisy, clean, 4, params.eps);
    EXPECT_LE(maxDifference(denoised(flash, noisy), clean + coarsePartOf(noisy - clean, 3)), 1e-5);
}

TEST_F(Edgeaware_FlashBands, textureCommutesWithTransposition)
{
    params.restoreAmbient = false;
    params.detail = 1;
    EXPECT_LE(maxDifference(denoised(flash, noisy).t(), denoised(flash.t(), noisy.t())), 1e-4);
}

} // namespace
} // namespace opencv_test
