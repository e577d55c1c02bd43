// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_scenes.hpp"

namespace opencv_test {
namespace {

//! A disc with thin hairs.
Mat hairyCoverage()
{
    Mat alpha = discCoverage();
    for (double angle = 0; angle < 2 * CV_PI; angle += 0.07)
        line(alpha, Point(157, 123),
             Point2d(157 + 78 * std::cos(angle), 123 + 78 * std::sin(angle)), 1);
    return gaussianOf(alpha, 0.6);
}

TEST(Feather, recoversHairThatTheMaskLacks)
{
    const Mat truth = hairyCoverage(), mask = gaussianOf(truth, 3) > 0.5;
    Mat alpha;
    featherMask(compositeScene(truth), mask, alpha);
    const double before = rmsError(mask, truth * 255), after = rmsError(alpha, truth * 255);
    EXPECT_LT(after * after, 0.4 * before * before);
}

TEST(Feather, adaptingKeepsACrispEdgeCleaner)
{
    const Mat truth = discCoverage(), photo = compositeScene(truth);
    FeatherParams fixed;
    fixed.adaptive = false;
    Mat adapted, plain;
    featherMask(photo, truth, adapted);
    featherMask(photo, truth, plain, noArray(), fixed);
    EXPECT_LT(rmsError(adapted, truth), 0.7 * rmsError(plain, truth));
}

TEST(Feather, thePapersRecipeIsTheClampedGuidedFilter)
{
    const Mat mask = discCoverage() > 0, photo = compositeScene(hairyCoverage());
    FeatherParams paper;
    paper.radius = 60;
    paper.adaptive = false;
    Mat alpha, expected;
    featherMask(photo, mask, alpha, noArray(), paper);
    guidedFilter(photo, mask, expected, 60, 1e-6);
    EXPECT_LE(maxDifference(alpha, expected), 1);
}

TEST(Feather, emptyAndFullMasksStayExactly)
{
    for (const double level : {0, 65535})
    {
        const Mat mask(sceneSize, CV_16U, Scalar(level));
        Mat alpha;
        featherMask(unitScene("coffee.png"), mask, alpha);
        EXPECT_EQ(0, maxDifference(alpha, mask));
    }
}

TEST(Feather, aTrimapOverridesTheMask)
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

TEST(FeatherBands, commuteWithTransposition)
{
    const Mat photo = bandedScene("coffee.png"), mask = softDiscOf(photo.size()) > 0.5;
    FeatherParams params;
    params.radius = 45; // wide enough for blocks
    Mat alpha, turned;
    featherMask(photo, mask, alpha, noArray(), params);
    featherMask(photo.t(), mask.t(), turned, noArray(), params);
    EXPECT_LE(maxDifference(alpha.t(), turned), 1);
}

} // namespace
} // namespace opencv_test
