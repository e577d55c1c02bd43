// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "tone_scenes.hpp"

namespace opencv_test {
namespace {

const Scalar trueAirlight(0.86, 0.82, 0.78);

Mat dehazedBy(const Ptr<Dehazer>& dehazer, const Mat& src)
{
    Mat dst;
    dehazer->process(src, dst);
    return dst;
}

//! A photo under a sky, which takes the top quarter.
Mat clearLandscape()
{
    Mat scene = scenes::photo();
    scene.rowRange(0, scene.rows / 4) = trueAirlight;
    return scene;
}

//! The haze model, with a transmission that falls from 0.7 at the bottom to 0.4 at the top.
Mat withHaze(const Mat& scene)
{
    Mat hazy = scene.clone();
    for (int y = 0; y < scene.rows; ++y)
    {
        const double t = 0.4 + 0.3 * y / scene.rows;
        cv::add(scene.row(y) * t, trueAirlight * (1 - t), hazy.row(y));
    }
    return hazy;
}

TEST(Edgeaware_Dehazer, followsBothPapersRecipes)
{
    const Mat src = withHaze(clearLandscape()), luma = scenes::greyOf(src);
    for (const int method : {DEHAZE_HE, DEHAZE_LI})
    {
        const bool li = method == DEHAZE_LI;
        const int kind = li ? FILTER_WEIGHTED : FILTER_GUIDED;
        const Ptr<Dehazer> dehazer = createDehazer();
        dehazer->setMethod(method);
        dehazer->setFilterKind(kind);
        dehazer->setWeightFloor(0.001 * scenes::rangeOf(luma));
        dehazer->setAirlight(trueAirlight);
        dehazer->setAmount(31 / 32.0);
        dehazer->setHazeLevel(1);
        dehazer->setSkyCompensation(0);
        dehazer->setReduction(1);
        dehazer->setPatchRadius(7);
        dehazer->setRadius(20);

        Mat dark(src.size(), CV_32F, Scalar(1)), t, transmission;
        for (int c = 0; c < 3; ++c)
            dark = cv::min(dark, Mat(scenes::channelOf(src, c) / trueAirlight[li ? 2 : c]));
        cv::erode(dark, dark, Mat::ones(15, 15, CV_8U));
        createFilterOfKind(kind, luma, 20, 1e-3)->filter(1 - 31 / 32.0 * dark, t);
        cv::pow(cv::max(t, 0), li ? 1.0625 : 1, t);
        t = cv::min(cv::max(t, 0.1), 1);
        dehazer->estimateTransmission(src, transmission);
        EXPECT_LE(maxDifference(transmission, t), 1e-4);

        const Mat dst = dehazedBy(dehazer, src);
        for (int c = 0; c < 3; ++c)
        {
            const Mat hazy = scenes::channelOf(src, c) - trueAirlight[c];
            const Mat clear = cv::min(cv::max(Mat(hazy / t + trueAirlight[c]), 0), 1);
            EXPECT_LE(maxDifference(scenes::channelOf(dst, c), clear), 1e-3);
        }
    }
}

TEST(Edgeaware_Dehazer, removesHazeAtAnySizeInColourAndGrey)
{
    for (const double zoom : {1.0, 4.1})
    {
        Mat clear;
        resize(clearLandscape(), clear, Size(), zoom, zoom);
        Mat hazy = withHaze(clear);
        const auto gain = [&] {
            return cv::PSNR(dehazedBy(createDehazer(), hazy), clear, 1) - cv::PSNR(hazy, clear, 1);
        };
        EXPECT_GT(gain(), 8) << zoom;
        clear = scenes::greyOf(clear);
        hazy = scenes::greyOf(hazy);
        EXPECT_GT(gain(), 5) << zoom;
    }
}

TEST(Edgeaware_Dehazer, leavesClearPhotosNearlyAlone)
{
    for (const char* name : {"coffee.png", "chelsea.png", "rocket.jpg"})
        for (const int flags : {IMREAD_COLOR, IMREAD_GRAYSCALE})
        {
            const Mat src = loadPhoto(name, flags);
            EXPECT_GT(cv::PSNR(dehazedBy(createDehazer(), src), src), 25) << name << flags;
        }
}

TEST(Edgeaware_Dehazer, aWhiteCarOrDarkCornerIsNotTheAirlight)
{
    Mat src = withHaze(clearLandscape());
    src(Rect(60, 80, 70, 40)) = Scalar::all(1);
    src(Rect(0, 0, 40, 40)) = Scalar::all(0);
    EXPECT_LE(cv::norm(createDehazer()->measureStatistics(src).airlight - trueAirlight), 0.02);
}

TEST(Edgeaware_Dehazer, skyCompensationHoldsDownNoise)
{
    Mat src = scenes::greyOf(withHaze(clearLandscape()));
    src += scenes::noise(src.size(), 0.004);
    const Ptr<Dehazer> dehazer = createDehazer();
    dehazer->setHazeLevel(1);
    const auto skyNoise = [&] {
        return scenes::deviationOf(dehazedBy(dehazer, src).rowRange(0, 12));
    };
    EXPECT_LT(skyNoise(), 2.5 * 0.004);
    dehazer->setSkyCompensation(0);
    EXPECT_GT(skyNoise(), 5 * 0.004);
}

TEST(Edgeaware_Dehazer, reductionHardlyChangesThePicture)
{
    const Mat src = withHaze(clearLandscape());
    const Ptr<Dehazer> dehazer = createDehazer();
    dehazer->setPatchRadius(6);
    dehazer->setRadius(18);
    const Mat exact = dehazedBy(dehazer, src);
    dehazer->setReduction(3);
    EXPECT_GT(cv::PSNR(dehazedBy(dehazer, src), exact, 1), 35);
}

TEST(Edgeaware_Dehazer, statisticsJoinTilesAndBlend)
{
    const Mat src = withHaze(clearLandscape());
    const Ptr<Dehazer> dehazer = createDehazer();
    EXPECT_TRUE(refuses([&] { dehazer->getTileMargin(); }, "radius is 0"));
    dehazer->setReduction(2);
    dehazer->setPatchRadius(4);
    dehazer->setRadius(8);
    const Mat whole = dehazedBy(dehazer, src);
    const HazeStatistics now = dehazer->measureStatistics(src);
    dehazer->setStatistics(now);
    const Mat tiled = scenes::inTiles(src, dehazer->getTileMargin(), Point(90, 66),
                                      [&](const Mat& tile) { return dehazedBy(dehazer, tile); });
    EXPECT_LE(maxDifference(tiled, whole), 1e-4);

    dehazer->setAirlight(Scalar::all(0.5));
    dehazer->setHazeLevel(0);
    EXPECT_EQ(0, maxDifference(dehazedBy(dehazer, src), src));
    const HazeStatistics blended = now.blend(dehazer->measureStatistics(src), 0.25);
    EXPECT_NEAR(blended.hazeLevel, 0.75 * now.hazeLevel, 1e-12);
    EXPECT_NEAR(blended.airlight[2], 0.75 * now.airlight[2] + 0.125, 1e-12);
    EXPECT_EQ(now.airlight, HazeStatistics().blend(now, 0.1).airlight);
}

TEST(Edgeaware_Dehazer, refusesAnAirlightOrLevelOffItsScale)
{
    const Ptr<Dehazer> dehazer = createDehazer();
    EXPECT_TRUE(refuses([&] { dehazer->setAirlight(Scalar::all(200)); }, "is 200"));
    EXPECT_TRUE(refuses([&] { dehazer->setAirlight(Scalar(0.8)); }, "airlight is (0.8, 0, 0)"));
    EXPECT_TRUE(refuses([&] { dehazer->setHazeLevel(-0.5); }, "haze_level is -0.5"));
    EXPECT_EQ(Scalar(), dehazer->getAirlight());
}

} // namespace
} // namespace opencv_test
