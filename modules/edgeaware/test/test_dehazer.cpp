// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided_reference.hpp"
#include "released_settings.hpp"
#include "tone_scenes.hpp"

namespace opencv_test {
namespace {

#ifdef EDGEAWARE_WITHOUT_DEHAZER

TEST(Edgeaware_Dehazer, says_why_it_is_left_out)
{
    EXPECT_TRUE(refuses([] { createDehazer(); }, "EDGEAWARE_WITH_DEHAZER=OFF"));
}

#else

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

//! Li, eq. 23 and 26, pixel by pixel.
Mat1d directDarkChannel(const Mat3d& image, const Vec3d& divisor)
{
    Mat1d dark(image.size(), DBL_MAX);
    for (int y = 0; y < image.rows; ++y)
        for (int x = 0; x < image.cols; ++x)
            for (const Vec3d& color : image(Rect(x - 7, y - 7, 15, 15) & Rect({}, image.size())))
                for (int c = 0; c < 3; ++c)
                    dark(y, x) = std::min(dark(y, x), color[c] / divisor[c]);
    return dark;
}

//! A small scene without a sky, in haze of transmission `t` that thickens towards the top.
Mat smallHazyScene(double t)
{
    Mat scene;
    resize(scenes::photo(), scene, Size(36, 28), 0, 0, INTER_NEAREST);
    for (int y = 0; y < scene.rows; ++y)
    {
        const double here = t * std::min(1.0, 0.03 + y * y / 300.0);
        cv::add(scene.row(y) * here, trueAirlight * (1 - here), scene.row(y));
    }
    return scene;
}

TEST(Edgeaware_Dehazer, recipesAreThePapersEquations)
{
    const Mat src = smallHazyScene(0.45);
    const Mat3d hazy = converted(src, CV_64F);
    const Mat1d plainDark = directDarkChannel(hazy, Vec3d::all(1));
    Mat1d sorted;
    cv::sort(plainDark.reshape(1, 1), sorted, SORT_EVERY_ROW | SORT_DESCENDING);
    const Scalar brightest = cv::mean(hazy, plainDark >= sorted(2)); // 0.1% of 1008 pixels
    const Vec3d airlight(brightest.val);

    for (const int recipe : {RECIPE_HE, RECIPE_LI})
    {
        const bool li = recipe == RECIPE_LI;
        const Ptr<Dehazer> dehazer = createDehazerFromRecipe(recipe);
        if (li)
            dehazer->setSkyCompensation(0); // the paper has no formula for it
        EXPECT_LE(cv::norm(dehazer->measureStatistics(src).airlight - brightest), 1e-6);

        GuidedSetup setup;
        setup.kind = li ? FILTER_WEIGHTED : FILTER_GUIDED;
        setup.radius = li ? Size(60, 60) : Size(20, 20);
        setup.eps = 1e-3;
        const Mat raw = li ? Mat(1 - 31 / 32.0 * plainDark / airlight[2])       // eq. 27
                           : Mat(1 - 0.95 * directDarkChannel(hazy, airlight)); // eq. 26
        Mat t = referenceFilter(setup, li ? scenes::greyOf(src) : src, raw).output, transmission;
        cv::pow(t, li ? 1.0625 : 1, t); // eq. 28, for heavy haze
        t = cv::max(t, li ? 0 : 0.1);
        dehazer->estimateTransmission(src, transmission);
        EXPECT_LE(maxDifference(converted(transmission, CV_64F), t), 1e-4) << int(recipe);

        const Mat dst = converted(dehazedBy(dehazer, src), CV_64F);
        for (int c = 0; c < 3; ++c)
        {
            const Mat clear = Mat(scenes::channelOf(hazy, c) - airlight[c]) / t + airlight[c];
            EXPECT_LE(maxDifference(scenes::channelOf(dst, c), cv::min(cv::max(clear, 0), 1)),
                      1e-3);
        }
    }
    EXPECT_TRUE(refuses([] { createDehazerFromRecipe(RECIPE_KOU); }, "recipe"));
}

TEST(Edgeaware_Dehazer, lisRecipeGradesTheHazeAndHasNoFloor)
{
    const Ptr<Dehazer> dehazer = createDehazerFromRecipe(RECIPE_LI);
    for (const auto& [t, level] :
         {std::pair(0.85, 0.5), std::pair(0.63, 0.75), std::pair(0.4, 1.0)})
        EXPECT_EQ(level, dehazer->measureStatistics(smallHazyScene(t)).hazeLevel) << t;

    dehazer->setSkyCompensation(0);
    Mat1f sky;
    dehazer->estimateTransmission(Mat(20, 20, CV_32FC3, trueAirlight), sky);
    EXPECT_NEAR(sky(9, 9), std::pow(1 / 32.0, 1.0625), 1e-5); // eq. 28 and 31
}

TEST(Edgeaware_Dehazer, paleGroundBelowDeepShadowsIsLessHazyThanTheSameInTheDistance)
{
    Mat beach = scenes::photo(), hills;
    Mat ground = beach.rowRange(beach.rows / 2, beach.rows);
    ground.convertTo(ground, CV_32F, 0.4, 0.55);
    flip(beach, hills, 0);
    const Ptr<Dehazer> dehazer = createDehazer();
    EXPECT_LT(dehazer->measureStatistics(beach).hazeLevel,
              dehazer->measureStatistics(hills).hazeLevel / 2);
}

TEST(Edgeaware_Dehazer, hazeBehindAClearForegroundGetsTheWholeAmount)
{
    Mat view = scenes::photo();
    Mat distance = view.rowRange(0, view.rows / 2);
    cv::add(distance * 0.5, trueAirlight * 0.5, distance);
    EXPECT_EQ(0.5, createDehazer()->measureStatistics(view).hazeLevel);
    // A sky is as pale, but has no texture for a veil to lie on.
    EXPECT_LT(createDehazer()->measureStatistics(clearLandscape()).hazeLevel, 0.1);
}

TEST(Edgeaware_Dehazer, aPaleWallThatBordersOnBlackIsNoHaze)
{
    Mat room = scenes::photo() * 0.3 + Scalar::all(0.55);
    const Ptr<Dehazer> dehazer = createDehazer();
    const double inHaze = dehazer->measureStatistics(room).hazeLevel;
    room(Rect(room.cols / 4, room.rows / 4, room.cols / 2, room.rows / 2)) = Scalar::all(0.02);
    EXPECT_GE(inHaze, 0.5);
    EXPECT_LT(dehazer->measureStatistics(room).hazeLevel, 0.2);
}

TEST(Edgeaware_Dehazer, denseHazeIsNotSparedAsSky)
{
    const Mat clear = clearLandscape(), hazy = clear * 0.25 + trueAirlight * 0.75;
    const Ptr<Dehazer> dehazer = createDehazer();
    const HazeStatistics haze = dehazer->measureStatistics(hazy);
    EXPECT_NEAR(haze.evenHaze, 0.75 - 0.3, 0.03);
    const double measured = cv::PSNR(dehazedBy(dehazer, hazy), clear, 1);
    dehazer->setHazeLevel(haze.hazeLevel); // without the even haze
    EXPECT_GT(measured, cv::PSNR(dehazedBy(dehazer, hazy), clear, 1) + 3);

    EXPECT_NEAR(haze.blend(dehazer->measureStatistics(hazy), 0.25).evenHaze, 0.75 * haze.evenHaze,
                1e-12);
    dehazer->setStatistics(haze);
    FileStorage stored(".yml", FileStorage::WRITE | FileStorage::MEMORY);
    dehazer->write(stored);
    const Ptr<Dehazer> loaded = createDehazer();
    loaded->read(
        FileStorage(stored.releaseAndGetString(), FileStorage::READ | FileStorage::MEMORY).root());
    EXPECT_EQ(haze.evenHaze, loaded->getStatistics().evenHaze);
}

TEST(Edgeaware_Dehazer, heavyHazeTakesNeitherTheSkysTintNorTheShadows)
{
    const auto tintOf = [](const Scalar& sky, const Scalar& shadows) {
        Mat scene = scenes::photo() * 0.5 + shadows;
        scene.rowRange(0, scene.rows / 4) = sky;
        const Mat hazy = scene * 0.4 + Scalar::all(0.8 * 0.6);
        const Scalar airlight = createDehazer()->measureStatistics(hazy).airlight;
        return std::max({airlight[0], airlight[1], airlight[2]}) -
               std::min({airlight[0], airlight[1], airlight[2]});
    };
    // In the hazy photo either has a tint of 0.4 * 0.3.
    EXPECT_LT(tintOf(Scalar(1, 0.85, 0.7), Scalar()), 0.02);
    EXPECT_LT(tintOf(Scalar::all(0.85), Scalar(0, 0.3, 0)), 0.02);
}

TEST(Edgeaware_Dehazer, highlightsAreNotBurnt)
{
    Mat src = withHaze(clearLandscape());
    const Rect paint(90, 70, 4, 4);
    src(paint) = Scalar::all(0.96);
    const Ptr<Dehazer> dehazer = createDehazer();
    EXPECT_EQ(0, maxDifference(dehazedBy(dehazer, src)(paint), src(paint)));
    dehazer->setProtectHighlights(false);
    EXPECT_EQ(Vec3f::all(1), dehazedBy(dehazer, src).at<Vec3f>(paint.tl()));
}

TEST(Edgeaware_Dehazer, anInfinitePixelIsCopied)
{
    Mat3f src = withHaze(clearLandscape())(Rect(0, 0, 199, 133)).clone();
    const Point last(198, 132); // beyond the last whole vector
    for (int c = 0; c < 3; ++c)
        for (const float value : {INFINITY, -INFINITY})
        {
            Mat3f spoilt = src.clone();
            spoilt(70, 90)[c] = spoilt(last)[c] = value;
            const Mat3f dst = dehazedBy(createDehazer(), spoilt);
            EXPECT_EQ(spoilt(70, 90), dst(70, 90));
            EXPECT_EQ(spoilt(last), dst(last));
        }
    EXPECT_LT(Mat3f(dehazedBy(createDehazer(), src))(last)[0], src(last)[0] - 0.05);
}

TEST(Edgeaware_Dehazer, formatOneReadsLaterSettingsAsOff)
{
    const Ptr<Dehazer> dehazer = createDehazerFromRecipe(RECIPE_HE);
    dehazer->setProtectHighlights(true);
    readReleasedSettings(*dehazer, "dehaze");
    EXPECT_EQ(HAZE_ESTIMATOR_MEAN, dehazer->getEstimator());
    EXPECT_FALSE(dehazer->getProtectHighlights());
    EXPECT_FALSE(dehazer->getColorGuide());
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

#endif

} // namespace
} // namespace opencv_test
