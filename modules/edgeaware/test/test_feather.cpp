// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_scenes.hpp"
#include "released_settings.hpp"

namespace opencv_test {
namespace {

TEST(Edgeaware_Feather, recoversHairThatTheMaskLacks)
{
    const Mat truth = hairyCoverage(), mask = gaussianOf(truth, 3) > 0.5;
    Mat alpha;
    featherMask(compositeScene(truth), mask, alpha);
    const double before = rmsError(mask, truth * 255), after = rmsError(alpha, truth * 255);
    EXPECT_LT(after * after, 0.4 * before * before);
}

TEST(Edgeaware_Feather, adaptingKeepsACrispEdgeCleaner)
{
    const Mat truth = discCoverage(), photo = compositeScene(truth);
    FeatherParams fixed;
    fixed.adaptive = false;
    Mat adapted, plain;
    featherMask(photo, truth, adapted);
    featherMask(photo, truth, plain, noArray(), fixed);
    EXPECT_LT(rmsError(adapted, truth), 0.7 * rmsError(plain, truth));
}

TEST(Edgeaware_Feather, thePapersRecipeIsTheClampedGuidedFilter)
{
    const Mat mask = discCoverage() > 0, photo = compositeScene(hairyCoverage());
    Mat alpha, expected;
    featherMask(photo, mask, alpha, noArray(), FeatherParams(RECIPE_HE));
    guidedFilter(photo, mask, expected, 60, 1e-6);
    EXPECT_LE(maxDifference(alpha, expected), 1);
    EXPECT_TRUE(refuses([] { FeatherParams{RECIPE_KOU}; }, "recipe"));
}

TEST(Edgeaware_Feather, emptyAndFullMasksStayExactly)
{
    for (const double level : {0, 65535})
    {
        const Mat mask(sceneSize, CV_16U, Scalar(level));
        Mat alpha;
        featherMask(unitScene("coffee.png"), mask, alpha);
        EXPECT_EQ(0, maxDifference(alpha, mask));
    }
}

TEST(Edgeaware_Feather, aTrimapOverridesTheMask)
{
    const Mat truth = hairyCoverage(), photo = compositeScene(truth), soft = gaussianOf(truth, 3);
    Mat trimap(sceneSize, CV_8U, Scalar(128)), mask = soft > 0.5, alpha, expected;
    trimap.setTo(0, soft < 0.001).setTo(255, soft > 0.999);
    featherMask(photo, mask, expected, trimap);
    mask.setTo(255, trimap == 0).setTo(0, trimap == 255);
    featherMask(photo, mask, alpha, trimap);
    EXPECT_EQ(0, maxDifference(alpha, expected));
    EXPECT_EQ(0, rmsError(alpha, trimap, trimap != 128));
    EXPECT_TRUE(refuses([&] { featherMask(photo, mask, alpha, trimap.row(0)); }, "size of trimap"));
}

//! The sum of the absolute errors, over that of the mask.
double errorLeftBy(const Mat& mask, const Mat& truth, int slack = -1)
{
    FeatherParams params;
    params.slack = slack;
    Mat alpha;
    featherMask(compositeScene(truth), mask, alpha, noArray(), params);
    return cv::norm(alpha, truth, NORM_L1) /
           cv::norm(rescaledTo(mask, sceneSize, INTER_LINEAR), truth, NORM_L1);
}

Mat discMovedBy(Point shift, int growth)
{
    Mat disc = Mat::zeros(sceneSize, CV_32F);
    circle(disc, Point(157, 123) + shift, 70 + growth, 1, FILLED);
    return disc;
}

TEST(Edgeaware_Feather, mendsASloppySoftOrSmallMask)
{
    const Mat truth = gaussianOf(discCoverage(), 0.6);
    EXPECT_LT(errorLeftBy(discMovedBy({2, 2}, 0), truth), 0.4);
    EXPECT_LT(errorLeftBy(discMovedBy({}, 3), truth), 0.4);
    EXPECT_LT(errorLeftBy(discMovedBy({}, -3), truth), 0.4);
    EXPECT_LT(errorLeftBy(gaussianOf(truth, 3), truth), 0.4);
    EXPECT_LT(errorLeftBy(rescaledTo(truth, Size(32, 32)), truth), 0.4);
}

TEST(Edgeaware_Feather, slackSaysHowFarOffTheOutlineMayBe)
{
    const Mat truth = gaussianOf(discCoverage(), 0.6), mask = discMovedBy({8, 6}, 0);
    EXPECT_LT(errorLeftBy(mask, truth, 14), 0.25);
    EXPECT_GT(errorLeftBy(mask, truth, 0), 0.7);
}

TEST(Edgeaware_Feather, keepsALimbThinnerThanTheSlack)
{
    Mat truth = discCoverage(), alpha;
    const Rect limb(220, 120, 80, 5);
    truth(limb) = 1;
    FeatherParams params;
    params.slack = 12;
    featherMask(compositeScene(truth), truth, alpha, noArray(), params);
    EXPECT_GT(mean(alpha(limb))[0], 0.9);
}

TEST(Edgeaware_Feather, releasedSettingsTrustTheOutline)
{
    FeatherParams params;
    readReleasedSettings(params, "feather");
    EXPECT_EQ(0, params.slack);
}

TEST(Edgeaware_FeatherBands, commuteWithTransposition)
{
    const Mat photo = bandedScene("coffee.png"), mask = softDiscOf(photo.size()) > 0.5;
    FeatherParams params;
    params.radius = 45; // wide enough for blocks
    params.slack = 0;   // the outline's solver takes its tiles in an order
    Mat alpha, turned;
    featherMask(photo, mask, alpha, noArray(), params);
    featherMask(photo.t(), mask.t(), turned, noArray(), params);
    EXPECT_LE(maxDifference(alpha.t(), turned), 1);
}

} // namespace
} // namespace opencv_test
