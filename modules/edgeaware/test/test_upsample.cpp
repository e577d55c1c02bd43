// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_scenes.hpp"
#include "released_settings.hpp"

namespace opencv_test {
namespace {

TEST(Edgeaware_Upsample, beatsBicubicOnDepthAtAnyRatio)
{
    const Mat photo = compositeScene(discCoverage()), truth = 1000 + 500 * discCoverage();
    for (const Size size : {Size(40, 30), Size(53, 47), Size(100, 20)})
    {
        const Mat low = rescaledTo(truth, size);
        Mat dst;
        jointUpsample(photo, low, dst);
        EXPECT_LT(rmsError(dst, truth),
                  0.5 * rmsError(rescaledTo(low, sceneSize, INTER_CUBIC), truth))
            << size;
        EXPECT_TRUE(checkRange(dst, true, nullptr, 999.99, 1500.01));
    }
}

TEST(Edgeaware_Upsample, beatsBicubicOnChroma)
{
    Mat planes[3], truth, dst;
    cvtColor(unitScene("coffee.png"), truth, COLOR_BGR2YCrCb);
    split(truth, planes);
    merge(planes + 1, 2, truth);
    const Mat low = rescaledTo(truth, sceneSize / 8);
    jointUpsample(planes[0], low, dst);
    EXPECT_GT(cv::PSNR(dst, truth, 1) - cv::PSNR(rescaledTo(low, sceneSize, INTER_CUBIC), truth, 1),
              1.2);
}

TEST(Edgeaware_Upsample, removesNoiseAndLeavesACleanMapAlone)
{
    const Mat photo = compositeScene(discCoverage()), truth = 1000 + 500 * discCoverage();
    const Mat clean = rescaledTo(truth, sceneSize / 8), flat = gaussianOf(discCoverage(), 6) == 0;
    Mat noise(clean.size(), CV_32F), dst, plain;
    RNG(1).fill(noise, RNG::NORMAL, 0, 20);
    jointUpsample(photo, clean + noise, dst);
    EXPECT_LT(rmsError(dst, truth, flat), 20 / 2.5);

    UpsampleParams params;
    params.denoise = false;
    jointUpsample(photo, clean, dst);
    jointUpsample(photo, clean, plain, noArray(), params);
    EXPECT_EQ(0, maxDifference(dst, plain));
}

TEST(Edgeaware_Upsample, aStepRingsIntoNeitherSide)
{
    for (const float beyond : {1000.f, -1000.f})
    {
        // The corners put the wall well inside the range of the whole map.
        Mat truth(sceneSize, CV_32F, Scalar(10)), dst;
        truth.rowRange(0, 100) = beyond;
        truth(Rect(0, 200, 40, 40)) = 2000;
        truth(Rect(280, 200, 40, 40)) = -2000;
        jointUpsample(unitScene("coffee.png"), rescaledTo(truth, sceneSize / 8), dst);
        for (const Range rows : {Range(0, 96), Range(104, 192)})
            EXPECT_LT(maxDifference(dst.rowRange(rows), truth.rowRange(rows)), 0.1) << beyond;
    }
}

TEST(Edgeaware_Upsample, releasedSettingsNeitherDenoiseNorBound)
{
    UpsampleParams params;
    readReleasedSettings(params, "upsample");
    EXPECT_FALSE(params.denoise);
    EXPECT_FALSE(params.bounded);
}

TEST(Edgeaware_Upsample, coefficientsRecoverALinearFunctionOfTheGuide)
{
    Mat guide, dst;
    extractChannel(unitScene("coffee.png"), guide, 1);
    UpsampleParams params;
    params.method = UPSAMPLE_COEFFICIENTS;
    params.eps = 1e-9;
    const Mat truth = 7 - 3 * guide, low = rescaledTo(truth, sceneSize / 8);
    jointUpsample(guide, low, dst, noArray(), params);
    double smallest = 0, largest = 0;
    minMaxLoc(low, &smallest, &largest);
    EXPECT_LT(rmsError(dst, truth, (truth > smallest) & (truth < largest)), 1e-3);
}

TEST(Edgeaware_Upsample, fillsHolesFromTheirOwnSideOfAnEdge)
{
    Mat guide(64, 128, CV_8U, Scalar(40)), truth(guide.size(), CV_16U, Scalar(1000));
    guide.colRange(64, 128) = 220;
    truth.colRange(64, 128) = 3000;
    Mat low = rescaledTo(truth, Size(32, 16)), dst, viaNaN;
    low(Rect(11, 4, 8, 7)) = 0;
    jointUpsample(guide, low, dst, low != 0);
    EXPECT_LT(maxDifference(dst, truth), 0.1 * 2000);

    jointUpsample(guide, converted(low, CV_32F).setTo(NAN, low == 0), viaNaN);
    EXPECT_LE(maxDifference(dst, viaNaN), 1);
}

TEST(Edgeaware_Upsample, oneValidPixelIsEnoughAndNoneIsRefused)
{
    const Mat photo = unitScene("coffee.png");
    Mat low = Mat::zeros(30, 40, CV_16S), dst;
    EXPECT_TRUE(refuses([&] { jointUpsample(photo, low, dst, low); }, "valid pixels in src is 0"));
    EXPECT_TRUE(refuses([&] { jointUpsample(photo, low, dst, low.row(0)); }, "size of valid"));
    low.at<short>(0, 0) = -1000;
    jointUpsample(photo, low, dst, low);
    EXPECT_EQ(0, maxDifference(dst, Mat(sceneSize, CV_16S, Scalar(-1000))));
}

TEST(Edgeaware_Upsample, unitsAndChannelsDoNotMatter)
{
    const Mat photo = rescaledTo(compositeScene(discCoverage()), Size(80, 60));
    Mat low = rescaledTo(discCoverage(), Size(17, 13)), many, one, dst;
    low.at<float>(6, 4) = NAN;
    merge(std::vector<Mat>(6, converted(low, CV_64F, 1e-3, 1e6)), many);
    jointUpsample(photo, low, one);
    jointUpsample(photo, many, dst);
    ASSERT_EQ(many.type(), dst.type());
    extractChannel(dst.clone(), dst, 5);
    EXPECT_LT(maxDifference(converted(dst, CV_64F, 1e3, -1e9), one), 1e-4);
}

} // namespace
} // namespace opencv_test
