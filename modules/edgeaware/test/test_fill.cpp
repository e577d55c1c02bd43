// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_scenes.hpp"

namespace opencv_test {
namespace {

Mat samplesAtRandom(Size size, double share)
{
    Mat chance(size, CV_32F);
    RNG(3).fill(chance, RNG::UNIFORM, 0, 1);
    return chance < share;
}

Mat slopeAcross(Size size, float from, float to)
{
    Mat1f row(1, size.width);
    for (int x = 0; x < size.width; ++x)
        row(x) = from + (to - from) * float(x) / float(size.width);
    return repeat(row, size.height, 1);
}

TEST(Edgeaware_GuidedMedian, underAFlatGuideIsTheMedianWithTentWeights)
{
    // Two box means of radius 2 weigh a pixel by (5 - |dx|) (5 - |dy|).
    Mat1b src(24, 24), dst;
    RNG(1).fill(src, RNG::UNIFORM, 0, 5);
    src *= 50;
    guidedMedian(Mat::zeros(src.size(), CV_8U), src, dst, 2, 1, 64);
    for (int y = 4; y < 20; ++y)
        for (int x = 4; x < 20; ++x)
        {
            int weights[5] = {}, median = 0;
            for (int dy = -4; dy <= 4; ++dy)
                for (int dx = -4; dx <= 4; ++dx)
                    weights[src(y + dy, x + dx) / 50] += (5 - std::abs(dx)) * (5 - std::abs(dy));
            for (int below = weights[0]; 2 * below < 625; below += weights[median])
                ++median;
            ASSERT_EQ(50 * median, dst(y, x)) << x << ", " << y;
        }
}

TEST(Edgeaware_GuidedMedian, removesOutliersKeepsSlopesAndSkipsMissingPixels)
{
    const Mat truth = slopeAcross(Size(300, 40), 1, 4), flat(truth.size(), CV_8U, Scalar(7));
    Mat src = truth.clone().setTo(1000, samplesAtRandom(truth.size(), 0.02)), dst;
    src.at<float>(20, 150) = NAN;
    guidedMedian(flat, src, dst, 3, 1);
    EXPECT_TRUE(std::isnan(dst.at<float>(20, 150)));
    dst.at<float>(20, 150) = truth.at<float>(20, 150);
    // Half of the 32 levels go by rank, and so lie on the slope. This is half of one.
    EXPECT_LT(maxDifference(dst, truth), 0.5 * (4 - 1) / 16);
}

TEST(Edgeaware_Fill, keepsSamplesAndLeavesFewPixelsBetweenSurfaces)
{
    const Mat disc = discCoverage(), photo = compositeScene(disc);
    const Mat truth = slopeAcross(sceneSize, 3000, 3300).setTo(1000.25, disc > 0);
    for (const double share : {0.05, 0.01})
    {
        const Mat valid = samplesAtRandom(sceneSize, share);
        Mat dst;
        fillDepth(photo, truth.clone().setTo(0, ~valid), dst, valid);
        EXPECT_EQ(0, maxDifference(dst, truth, valid));
        EXPECT_TRUE(checkRange(dst, true, nullptr, 1000.25, 3300));
        // The outline is 440 pixels long.
        EXPECT_LT(countNonZero((dst > 1200) & (dst < 2800)), 44) << share;
        EXPECT_LT(countNonZero(abs(dst - truth) > 100), 220) << share;
    }
}

TEST(Edgeaware_Fill, aFarSkyDoesNotCoarsenTheNearScene)
{
    Mat truth = slopeAcross(Size(160, 120), 2, 10), photo(truth.size(), CV_8U, Scalar(60)), dst;
    truth.rowRange(0, 40) = 1000;
    photo.rowRange(0, 40) = 220;
    fillDepth(photo, truth, dst, samplesAtRandom(truth.size(), 0.05));
    EXPECT_LT(rmsError(dst, truth), 0.15);
}

TEST(Edgeaware_Fill, reachesAnyDistanceInAnyShapeAndType)
{
    for (const Size size : {Size(1, 1), Size(1, 9), Size(500, 1), Size(400, 30)})
        for (const int type : {CV_8UC1, CV_16UC2, CV_16SC1, CV_32FC3, CV_64FC1})
        {
            Mat map = Mat::zeros(size, type), valid = Mat::zeros(size, CV_8U);
            valid.at<uchar>(size.height - 1, size.width / 2) = 1;
            map.setTo(Scalar::all(77), valid);
            fillDepth(bandedScene("coffee.png", size), map, map, valid);
            ASSERT_EQ(type, map.type());
            EXPECT_EQ(0, maxDifference(map, Mat(size, type, Scalar::all(77)))) << size;
        }
}

TEST(Edgeaware_Fill, unitsDoNotMatterAndNaNIsAHole)
{
    const Size size(80, 60);
    const Mat photo = rescaledTo(compositeScene(discCoverage()), size),
              valid = samplesAtRandom(size, 0.1);
    const Mat truth = rescaledTo(discCoverage(), size) + slopeAcross(size, 0, 1);
    Mat plain, shifted;
    fillDepth(photo, truth, plain, valid);
    fillDepth(photo, converted(truth, CV_64F, 1e-3, 1e6).setTo(NAN, ~valid), shifted);
    EXPECT_LT(maxDifference(converted(shifted, CV_64F, 1e3, -1e9), plain), 1e-3);
}

TEST(Edgeaware_Fill, parametersAreStored)
{
    FillParams written, params;
    written.radius = 5;
    written.eps = 0.125;
    written.levels = 7;
    loadSettings(params, storedSettings(written));
    EXPECT_EQ(5, params.radius);
    EXPECT_EQ(0.125, params.eps);
    EXPECT_EQ(7, params.levels);
}

TEST(Edgeaware_Fill, badArgumentsAreNamed)
{
    const Mat photo(8, 8, CV_8UC3, Scalar::all(9)), map = Mat::zeros(8, 8, CV_16U);
    Mat dst;
    EXPECT_TRUE(refuses([&] { fillDepth(photo, map, dst, map); }, "valid pixels in src is 0"));
    EXPECT_TRUE(refuses([&] { fillDepth(photo, map.row(0), dst); }, "size of src"));
    EXPECT_TRUE(refuses([&] { guidedMedian(photo, map, dst, -1, 1); }, "radius is -1"));
    EXPECT_TRUE(refuses([&] { guidedMedian(photo, map, dst, 1, 1, 1); }, "levels is 1"));
    EXPECT_TRUE(dst.empty());
}

} // namespace
} // namespace opencv_test
