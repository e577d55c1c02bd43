// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided_reference.hpp"
#include "joint_scenes.hpp"

namespace opencv_test {
namespace {

TEST(Edgeaware_Saliency, movesABlockyOutlineOntoTheObjectAndStaysInRange)
{
    const Mat truth = discCoverage() > 0;
    const Mat blocky = rescaledTo(rescaledTo(truth, sceneSize / 5) > 127, sceneSize, INTER_NEAREST);
    Mat dst;
    refineSaliency(compositeScene(discCoverage()), converted(blocky, CV_32F, 100 / 255.0, 20), dst);
    EXPECT_LT(countNonZero((dst > 70) != truth), 0.5 * countNonZero(blocky != truth));
    EXPECT_TRUE(checkRange(dst, true, nullptr, 20, 120.001));
}

TEST(Edgeaware_Saliency, kousRecipeIsHisEquation12AndAlphaIsKept)
{
    const Rect outline(70, 100, 40, 32);
    const Mat photo = compositeScene(discCoverage())(outline);
    const Mat map = converted(gaussianOf(discCoverage(), 2)(outline) > 0.3, CV_16U, 200, 5000);
    Mat luma, src, dst;
    cvtColor(photo, luma, COLOR_BGR2GRAY);
    GuidedSetup setup;
    setup.kind = FILTER_GRADIENT_DOMAIN;
    setup.radius = Size(1, 1);
    setup.eps = 0.01;
    setup.prior = PRIOR_UNIT;
    Mat expected = 65535 * referenceFilter(setup, luma, converted(map, CV_64F, 1 / 65535.0)).output;
    expected = cv::min(cv::max(expected, 5000), 56000);
    merge(std::vector<Mat>{map, map / 2}, src);
    merge(std::vector<Mat>{converted(expected, CV_16U), map / 2}, expected);
    refineSaliency(photo, src, dst, SaliencyParams(RECIPE_KOU));
    EXPECT_LE(maxDifference(dst, expected), 1e-4 * 65535);
}

} // namespace
} // namespace opencv_test
