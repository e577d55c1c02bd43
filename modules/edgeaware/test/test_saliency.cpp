// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_scenes.hpp"

namespace opencv_test {
namespace {

TEST(Saliency, movesABlockyOutlineOntoTheObjectAndStaysInRange)
{
    const Mat truth = discCoverage() > 0;
    const Mat blocky = rescaledTo(rescaledTo(truth, sceneSize / 5) > 127, sceneSize, INTER_NEAREST);
    Mat dst;
    refineSaliency(compositeScene(discCoverage()), converted(blocky, CV_32F, 100 / 255.0, 20), dst);
    EXPECT_LT(countNonZero((dst > 70) != truth), 0.5 * countNonZero(blocky != truth));
    EXPECT_TRUE(checkRange(dst, true, nullptr, 20, 120.001));
}

TEST(Saliency, thePapersRecipeIsReachableAndAlphaIsKept)
{
    const Mat photo = compositeScene(discCoverage()), map = gaussianOf(discCoverage(), 2) > 0.3;
    SaliencyParams paper;
    paper.radius = 1;
    paper.colorGuide = false;
    paper.weightNorm = WEIGHT_NORM_HARMONIC;
    Mat luma, src, dst, expected;
    cvtColor(photo, luma, COLOR_BGR2GRAY);
    gradientDomainGuidedFilter(luma, map, expected, 1, 0.01);
    merge(std::vector<Mat>{map, ~map}, src);
    merge(std::vector<Mat>{expected, ~map}, expected);
    refineSaliency(photo, src, dst, paper);
    EXPECT_LE(maxDifference(dst, expected), 1);
}

} // namespace
} // namespace opencv_test
