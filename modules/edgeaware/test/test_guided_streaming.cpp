// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What is peculiar to running sums: long rows, full windows, and the changes of arithmetic.

#include "test_precomp.hpp"

#include "guided_reference.hpp"

namespace opencv_test {
namespace {

// The direct reference is too slow at this size, so the plain path, which is held to it,
// stands in. Errors build up along the rows and columns of a tile, so these are long.
TEST(GuidedStreaming, keeps_its_accuracy_over_long_rows_and_columns)
{
    RNG rng(5);
    for (const Size size : {Size(2100, 14), Size(14, 2500)})
        for (const int channels : {1, 3})
            for (const double eps : {0.07, 6.6, 261.0})
            {
                GuidedSetup setup;
                setup.eps = eps;
                const Mat guide = patchwork(size, CV_8U, channels, rng);
                const Mat src = patchwork(size, CV_8U, 1, rng) > 128;
                const Mat expected = filtered(filterFor(setup, guide, BOX_FILTER), src, CV_64F);
                for (const int depth : {CV_8U, CV_32F})
                    EXPECT_TRUE(
                        agrees(filtered(filterFor(setup, guide), src, depth), expected, 255))
                        << size << ", " << channels << " channels, eps " << eps;
            }
}

// The worst that was found for float at an ordinary eps: flat halves at the two ends of the range,
// each dotted with the other's value, so that a slope's rounding error meets the largest
// difference.
TEST(GuidedStreaming, float_keeps_its_accuracy_at_dots_on_flat_ground)
{
    RNG rng(6);
    for (const int channels : {1, 3})
        for (const int radius : {1, 16, 63, 90})
            for (const double deviation : {0.07, 0.08, 0.1, 0.15})
            {
                Mat1f plane(60, 700, rng.uniform(0.F, 0.02F));
                plane.colRange(0, 350) = rng.uniform(0.98, 1.0);
                for (int i = 0; i < 14; ++i)
                {
                    float& dot = plane(rng(plane.rows), rng(plane.cols));
                    dot = 1 - dot;
                }
                Mat guide;
                cv::merge(std::vector<Mat>(channels, plane), guide);
                GuidedSetup setup;
                setup.radius = Size(radius, radius);
                setup.eps = deviation * deviation;
                for (const Mat& src : {guide, converted(plane, CV_32F, -300, 1000)})
                    EXPECT_TRUE(agrees(filtered(filterFor(setup, guide), src),
                                       filtered(filterFor(setup, guide, BOX_FILTER), src, CV_64F),
                                       rangeOf(src)))
                        << channels << " channels, radius " << radius << ", eps " << setup.eps;
            }
}

// Down the image come a highlight, a NaN and a hot pixel, each too much for the arithmetic so far.
TEST(GuidedStreaming, changes_its_arithmetic_partway_down)
{
    RNG rng(7);
    const ThreadCount oneTile(1);
    for (const int border : allBorders)
        for (const bool inGuide : {false, true})
        {
            Mat1f guide = patchwork(Size(100, 90), CV_32F, 1, rng);
            Mat1f src = patchwork(guide.size(), CV_32F, 1, rng);
            Mat1f& odd = inGuide ? guide : src;
            odd(22, 31) = 5;
            odd(44, 7) = NAN;
            odd(66, 70) = 1e12F;
            GuidedSetup setup;
            setup.border = border;
            Mat result = filtered(filterFor(setup, guide), src);
            Mat expected = referenceFilter(setup, guide, src).output;
            for (const Mat& image : {result, expected})
                image(Rect(64, 60, 13, 13)) = 0; // the hot pixel's reach
            EXPECT_TRUE(agrees(result, expected, 1)) << border << ", in the guide: " << inGuide;
        }
}

TEST(GuidedStreaming, a_faint_channel_keeps_its_own_precision)
{
    RNG rng(8);
    const Mat guide = patchwork(Size(60, 40), CV_32F, 1, rng);
    const Mat plane = patchwork(guide.size(), CV_32F, 1, rng);
    Mat src, faint;
    cv::merge(std::vector<Mat>{plane * 1e4, plane * 1e-4}, src);
    const GuidedSetup setup;
    cv::extractChannel(filtered(filterFor(setup, guide), src), faint, 1);
    EXPECT_TRUE(agrees(faint, referenceFilter(setup, guide, plane).output * 1e-4, 1e-4));
}

TEST(GuidedStreaming, sums_of_white_do_not_overflow)
{
    for (const int radius : {90, 91, 200})
    {
        Mat image(130, 150, CV_8UC1, Scalar(255)), dst;
        guidedFilter(image, image, dst, radius, 100);
        EXPECT_EQ(0, maxDifference(dst, image));

        // A few black pixels put the sums of the white ones far from 0.
        image.col(3) = 0;
        GuidedSetup setup;
        setup.radius = Size(radius, radius);
        setup.eps = 100;
        EXPECT_TRUE(agrees(filtered(filterFor(setup, image), 255 - image),
                           filtered(filterFor(setup, image, BOX_INTEGRAL), 255 - image, CV_64F),
                           0));
    }
}

TEST(GuidedStreaming, float_sums_at_the_ends_of_the_range_do_not_overflow)
{
    // The sums change their scale between windows of 255 and 289 pixels.
    for (const Size radius : {Size(7, 8), Size(8, 8), Size(63, 0), Size(0, 63), Size(63, 63)})
    {
        Mat1f image(130, 300, 1.F);
        image.colRange(0, 150) = -1;
        GuidedSetup setup;
        setup.radius = radius;
        setup.eps = 0.025;
        EXPECT_TRUE(agrees(filtered(filterFor(setup, image), image),
                           filtered(filterFor(setup, image, BOX_INTEGRAL), image, CV_64F), 2))
            << radius;
    }
}

} // namespace
} // namespace opencv_test
