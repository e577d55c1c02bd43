// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided_reference.hpp"
#include "released_settings.hpp"
#include "tone_scenes.hpp"

namespace opencv_test {
namespace {

Mat mappedBy(const Ptr<Tonemap>& tonemap, const Mat& src)
{
    Mat dst;
    tonemap->process(src, dst);
    return dst;
}

//! A photo in linear light, lit a thousand times more strongly on the right than on the left.
Mat unevenlyLitPhoto()
{
    Mat radiance;
    cv::pow(scenes::photo(), 2.2, radiance);
    radiance.colRange(120, radiance.cols) *= 1000;
    return radiance;
}

Mat exponentialOf(const Mat& logarithm)
{
    Mat values;
    cv::exp(logarithm, values);
    return values;
}

TEST(Edgeaware_TonemapGuided, doesNotDependOnTheUnits)
{
    const Mat src = unevenlyLitPhoto(), expected = mappedBy(createTonemapGuided(), src);
    for (const double factor : {1e-20, 1e3, 1e30})
        EXPECT_LE(maxDifference(mappedBy(createTonemapGuided(), src * factor), expected), 1e-4);
}

TEST(Edgeaware_TonemapGuided, keepsTextureInShadowAndWindowWithLittleHalo)
{
    const Mat src = exponentialOf(scenes::step(0, std::log(1e4)) + scenes::texture(0.1));
    const Ptr<TonemapGuided> tonemap = createTonemapGuided();
    tonemap->setRadius(16);
    const Mat dst = mappedBy(tonemap, src);
    EXPECT_TRUE(checkRange(dst, true, nullptr, 20 / 255.0, 0.95));
    const auto contrastOf = [](const Mat& part) {
        return scenes::deviationOf(part) / cv::mean(part)[0];
    };
    const double sceneContrast = 0.1 / 2.2;
    EXPECT_GT(contrastOf(dst.colRange(0, 64)), sceneContrast);
    EXPECT_GT(contrastOf(dst.colRange(192, 256)), sceneContrast / 2); // on the shoulder
    EXPECT_LT(scenes::haloOf(dst), 1.0 / 255);
    tonemap->setFilterKind(FILTER_GUIDED);
    EXPECT_LT(scenes::haloOf(dst), scenes::haloOf(mappedBy(tonemap, src)) / 5);
}

TEST(Edgeaware_TonemapGuided, contrastExposureAndDetailGainMeanWhatTheySay)
{
    // Far below white and with no gamma, the result is the displayed luminance.
    const Ptr<TonemapGuided> tonemap = createTonemapGuided(1);
    tonemap->setExposure(-8);
    tonemap->setContrast(27);
    tonemap->setLift(0);
    ToneStatistics range;
    range.low = 1;
    range.key = 1e4;
    range.high = 1e6;
    tonemap->setStatistics(range);
    const Mat flat = mappedBy(tonemap, scenes::step(1, 1e6));
    EXPECT_NEAR(flat.at<float>(9, 9) * 256, 0.18 / 9, 1e-4);
    EXPECT_NEAR(flat.at<float>(9, 250) * 256, 0.18 * 3, 1e-3);

    tonemap->setEps(1e6);
    tonemap->setFilterKind(FILTER_GUIDED);
    tonemap->setDetailGain(3);
    const Mat fine = mappedBy(tonemap, exponentialOf(scenes::texture(0.1)));
    EXPECT_NEAR(std::log(fine.at<float>(64, 64) / fine.at<float>(64, 65)), 3 * 0.2, 1e-3);
}

TEST(Edgeaware_TonemapGuided, gammaIsAPower)
{
    const Mat src = unevenlyLitPhoto();
    const Mat linear = converted(mappedBy(createTonemapGuided(1), src), CV_64F);
    for (const float gamma : {0.5f, 2.2f, 10.f})
    {
        Mat expected = linear.reshape(1).clone();
        expected.forEach<double>(
            [&](double& value, const int*) { value = std::pow(value, 1.0 / gamma); });
        EXPECT_LE(maxDifference(mappedBy(createTonemapGuided(gamma), src).reshape(1), expected),
                  1e-5);
    }
    EXPECT_TRUE(refuses([] { createTonemapGuided(0); }, "gamma is 0"));
}

TEST(Edgeaware_TonemapGuided, recipesSplitAsThePapersDo)
{
    // The darkest and brightest parts are wide, so that the percentiles are the extremes, 0 and 6.
    Mat logarithm = scenes::photo("coffee.png", IMREAD_GRAYSCALE)(Rect(60, 40, 48, 36)) * 6;
    logarithm(Rect(5, 5, 8, 8)) = 0;
    logarithm(Rect(30, 20, 8, 8)) = 6;
    for (const auto& [recipe, kind, eps] : {std::tuple(RECIPE_HE, FILTER_GUIDED, 0.72 * 0.72),
                                            std::tuple(RECIPE_LI, FILTER_WEIGHTED, 1.0),
                                            std::tuple(RECIPE_KOU, FILTER_GRADIENT_DOMAIN, 2.0)})
    {
        GuidedSetup setup;
        setup.kind = kind;
        setup.radius = Size(15, 15);
        setup.eps = eps;
        setup.sigma = 2;
        setup.prior = PRIOR_UNIT;
        const GuidedReference expected = referenceFilter(setup, logarithm, logarithm);
        Mat base, detail, weight;
        createTonemapGuidedFromRecipe(recipe)->decompose(exponentialOf(logarithm), base, detail,
                                                         weight);
        EXPECT_LE(maxDifference(base, converted(expected.output, CV_32F)), 1e-3) << int(recipe);
        EXPECT_LE(maxDifference(base + detail, logarithm), 1e-5);
        if (kind == FILTER_GUIDED)
            continue;
        EXPECT_LE(cv::norm(converted(weight, CV_64F), expected.edgeWeight, NORM_L2 | NORM_RELATIVE),
                  1e-3);
    }
}

TEST(Edgeaware_TonemapGuided, aFlatSceneIsStretchedAndAWideOneLifted)
{
    const Ptr<TonemapGuided> tonemap = createTonemapGuided(1);
    tonemap->setExposure(-8);
    const Mat1f flat = mappedBy(tonemap, scenes::step(1, 2));
    EXPECT_NEAR(flat(9, 250) / flat(9, 9), std::pow(2, 1.5), 1e-3);

    // A third of ln 1000 for highlights 1e4 times the key is a slope of 1/4.
    tonemap->setContrast(1000);
    ToneStatistics range;
    range.low = range.key = 1;
    range.high = 1e4;
    tonemap->setStatistics(range);
    const Mat1f key = mappedBy(tonemap, scenes::step(1, 1));
    EXPECT_NEAR(key(9, 9) * 256, 0.18 * std::pow(2, 0.6 * 0.75), 1e-4);
}

TEST(Edgeaware_TonemapGuided, aColouredLampIsWhiteAndBrighterThanItsGlow)
{
    Mat3f src;
    cv::pow(scenes::photo(), 2.2, src);
    const Point lamp(150, 40);
    for (int y = 0; y < src.rows; ++y)
        for (int x = 0; x < src.cols; ++x)
        {
            const float distance = float(cv::norm(Point(x, y) - lamp));
            src(y, x) += Vec3f(1, 0.4f, 0.1f) * (distance < 2 ? 3000 : 8 * std::exp(-distance / 6));
        }
    const Ptr<TonemapGuided> tonemap = createTonemapGuided();
    const Mat1f shown = scenes::greyOf(mappedBy(tonemap, src));
    EXPECT_GT(shown(lamp), 0.95);
    EXPECT_GT(shown(lamp), shown(lamp + Point(5, 0)) + 0.02);
    tonemap->setWhitenHighlights(false);
    EXPECT_LT(scenes::greyOf(mappedBy(tonemap, src)).at<float>(lamp), 0.75);
}

TEST(Edgeaware_TonemapGuided, formatOneReadsLaterSettingsAsOff)
{
    const Ptr<TonemapGuided> tonemap = createTonemapGuidedFromRecipe(RECIPE_HE);
    readReleasedSettings(*tonemap, "tonemap");
    EXPECT_EQ(1, tonemap->getMaxSlope());
    EXPECT_EQ(0, tonemap->getLift());
    EXPECT_FALSE(tonemap->getWhitenHighlights());
    EXPECT_FALSE(tonemap->getRelativeEps());
}

TEST(Edgeaware_TonemapGuided, keepsHueAndSaturationZeroGivesGrey)
{
    const Mat src = unevenlyLitPhoto();
    const Ptr<TonemapGuided> tonemap = createTonemapGuided(1);
    EXPECT_LE(scenes::hueShift(src, mappedBy(tonemap, src)), 0.01);
    tonemap->setSaturation(0);
    const Mat grey = mappedBy(tonemap, src);
    EXPECT_LE(maxDifference(scenes::channelOf(grey, 0), scenes::channelOf(grey, 2)), 1e-6);
}

TEST(Edgeaware_TonemapGuided, anyFloatsGiveAPicture)
{
    Mat_<float> src(64, 64);
    for (int i = 0; i < 64 * 64; ++i)
        src(i) = float(std::pow(10, -44 + 0.02 * i)) * (i % 7 == 0 ? -1.f : 1.f);
    src(5, 5) = NAN;
    src(6, 6) = INFINITY;
    src(7, 7) = -INFINITY;
    const Mat_<float> dst = mappedBy(createTonemapGuided(), src);
    EXPECT_TRUE(checkRange(dst, true, nullptr, 0, 1 + FLT_EPSILON));
    EXPECT_EQ(0, dst(0, 7));
    EXPECT_EQ(0, dst(5, 5));
    EXPECT_EQ(1, dst(6, 6));
    EXPECT_EQ(0, dst(7, 7));
}

TEST(Edgeaware_TonemapGuided, aLoneStarBetweenTheSamplesIsFound)
{
    Mat sky = Mat::zeros(600, 600, CV_32F);
    sky.at<float>(301, 302) = 5e-9f;
    EXPECT_EQ(5e-9f, createTonemapGuided()->measureStatistics(sky).high);
}

TEST(Edgeaware_TonemapGuided, statisticsJoinTilesAndBlend)
{
    const Mat src = unevenlyLitPhoto();
    const Ptr<TonemapGuided> tonemap = createTonemapGuided();
    tonemap->setRadius(6);
    tonemap->setReduction(2);
    const Mat whole = mappedBy(tonemap, src);
    const ToneStatistics now = tonemap->measureStatistics(src);
    tonemap->setStatistics(now);
    const Mat tiled = scenes::inTiles(src, tonemap->getTileMargin(), Point(90, 60),
                                      [&](const Mat& tile) { return mappedBy(tonemap, tile); });
    EXPECT_LE(maxDifference(tiled, whole), 1e-4);

    ToneStatistics blended = now.blend(tonemap->measureStatistics(src * 16), 0.25);
    EXPECT_NEAR(blended.low / now.low, 2, 1e-5);
    EXPECT_NEAR(blended.key / now.key, 2, 1e-5);
    EXPECT_NEAR(blended.high / now.high, 2, 1e-5);
    EXPECT_EQ(now.key, ToneStatistics().blend(now, 0.1).key);
    EXPECT_EQ(now.key, now.blend(ToneStatistics(), 0.1).key);
    blended.key = 2 * blended.high;
    EXPECT_TRUE(refuses([&] { tonemap->setStatistics(blended); }, "key is"));
}

} // namespace
} // namespace opencv_test
