// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What is peculiar to the streamed path: long rows, full windows, strips, and the changes of
// arithmetic.

#include "test_precomp.hpp"

#include "guided_reference.hpp"

namespace opencv_test {
namespace {

// The direct reference is too slow at this size, so the plain path, which is held to it,
// stands in. Errors build up along the rows and columns of a tile, so these are long.
TEST(Edgeaware_GuidedStreaming, keeps_its_accuracy_over_long_rows_and_columns)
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

//! He's Algorithm 1 in double, for a grey image that is its own guide.
Mat selfGuidedByBoxMeans(const Mat& grey, int radius, double eps)
{
    const auto boxMean = [&](const Mat& plane) {
        Mat means;
        cv::blur(plane, means, Size(1, 1) * (2 * radius + 1), Point(-1, -1), BORDER_REFLECT);
        return means;
    };
    const Mat image = converted(grey, CV_64F), means = boxMean(image);
    const Mat variances = boxMean(image.mul(image)) - means.mul(means);
    const Mat a = variances / (variances + eps);
    return boxMean(a).mul(image) + boxMean(means - a.mul(means));
}

// The hardest case for float at an ordinary eps: flat halves at the two ends of the range, each
// dotted with the other's value, so that a slope's rounding error meets the largest difference.
TEST(Edgeaware_GuidedStreaming, float_keeps_its_accuracy_at_dots_on_flat_ground)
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
                const auto toChannels = [&](const Mat& grey) {
                    Mat image;
                    cv::merge(std::vector<Mat>(channels, grey), image);
                    return image;
                };
                const Mat guide = toChannels(plane), other = converted(plane, CV_32F, -300, 1000);
                GuidedSetup setup;
                setup.radius = Size(radius, radius);
                setup.eps = deviation * deviation;
                SCOPED_TRACE(cv::format("%d channels, r %d, eps %g", channels, radius, setup.eps));

                // n equal channels guide as one does at eps / n, and the filter is linear.
                const Mat expected = selfGuidedByBoxMeans(plane, radius, setup.eps / channels);
                const Ptr<GuidedFilter> filter = filterFor(setup, guide);
                EXPECT_TRUE(agrees(filtered(filter, guide), toChannels(expected), rangeOf(guide)));
                EXPECT_TRUE(agrees(filtered(filter, other), 1000 - 300 * expected, rangeOf(other)));
            }
}

// Down the image come a highlight, a NaN and a hot pixel, each too much for the arithmetic so far.
TEST(Edgeaware_GuidedStreaming, changes_its_arithmetic_partway_down)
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

TEST(Edgeaware_GuidedStreaming, a_faint_channel_keeps_its_own_precision)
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

TEST(Edgeaware_GuidedStreaming, sums_of_white_do_not_overflow)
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

//! The filter by its fastest method agrees with the plain path, which is held to the reference.
testing::AssertionResult agreesWithPlainPath(const GuidedSetup& setup, const Mat& guide,
                                             const Mat& src, double range,
                                             const Mat& confidence = Mat())
{
    return agrees(filtered(filterFor(setup, guide), src, -1, confidence),
                  filtered(filterFor(setup, guide, BOX_FILTER), src, CV_64F, confidence), range);
}

// Strips shorter and longer than the window, with every remainder, in each arithmetic.
TEST(Edgeaware_GuidedStreaming, takes_any_width_at_any_radius)
{
    RNG rng(9);
    for (int width = 1; width < 300; width += 1 + width / 6)
        for (const int depth : {CV_8U, CV_32F, CV_64F})
        {
            GuidedSetup setup;
            setup.radius = Size(rng(2) ? rng(5) : rng(2 * width), rng(4));
            setup.border = allBorders[rng(4)];
            const int channels = 1 + rng(5);
            const Mat guide = patchwork(Size(width, 6), depth, channels, rng);
            const Mat src = rng(3) ? patchwork(guide.size(), depth, 1 + rng(3), rng) : guide;
            const double range = depth == CV_8U ? 255 : 1;
            setup.eps = 1e-3 * range * range;
            Mat1f confidence(guide.size());
            rng.fill(confidence, RNG::UNIFORM, 0.1, 1);
            Mat1f faint = confidence.clone();
            faint(0, 0) = 1e-20F;
            for (const Mat& weights : {Mat(), Mat(confidence), Mat(faint)})
                EXPECT_TRUE(agreesWithPlainPath(setup, guide, src, range, weights))
                    << typeToString(guide.type()) << ", width " << width << ", radius "
                    << setup.radius << ", border " << setup.border;
        }
}

// Flat ground with differences of one level has the steepest slopes, and grey in a colour guide the
// most singular covariances.
TEST(Edgeaware_GuidedStreaming, eight_bit_guides_are_within_a_level_down_to_tiny_eps)
{
    RNG rng(10);
    const Mat photo = loadPhoto("chelsea.png")(Rect(150, 90, 48, 30));
    Mat grey, greyAsColour, faint(photo.size(), CV_8UC3), faintGrey;
    cvtColor(photo, grey, COLOR_BGR2GRAY);
    cvtColor(grey, greyAsColour, COLOR_GRAY2BGR);
    rng.fill(faint, RNG::UNIFORM, 254, 256);
    faint.colRange(0, 9) = Scalar::all(0);
    cv::extractChannel(faint, faintGrey, 0);
    for (const int kind : allFilterKinds)
        for (const Mat& guide : {photo, grey, greyAsColour, faint, faintGrey})
            for (const double eps : {1e-4, 1e-2, 6.6})
                for (const Mat& src : {guide, Mat(faintGrey == 255)})
                {
                    GuidedSetup setup;
                    setup.kind = kind;
                    setup.eps = eps;
                    setup.radius = Size(2, 2);
                    EXPECT_TRUE(agrees(filtered(filterFor(setup, guide), src),
                                       referenceFilter(setup, guide, src).output, 255))
                        << "kind " << kind << ", " << guide.channels() << " channels, eps " << eps;
                }
}

// The steepest slopes there can be at this eps, far from 0, where rounding a to float costs most.
TEST(Edgeaware_GuidedStreaming, steep_slopes_survive_being_kept_as_float)
{
    RNG rng(11);
    for (const int kind : allFilterKinds)
        for (const int depth : {CV_16U, CV_32F})
            for (const double eps : {1e-4, 1e-6})
            {
                Mat1b bits(24, 60);
                rng.fill(bits, RNG::UNIFORM, 0, 2);
                Mat guide = converted(bits, CV_32F, -2 * std::sqrt(eps), 1);
                guide.colRange(0, 25) = 0;
                GuidedSetup setup;
                setup.kind = kind;
                setup.eps = eps;
                setup.radius = Size(1, 1);
                const Mat src = converted(bits, depth, depth == CV_16U ? 65535 : 1);
                EXPECT_TRUE(agrees(filtered(filterFor(setup, guide), src),
                                   referenceFilter(setup, guide, src).output, 1))
                    << "kind " << kind << ", depth " << depth << ", eps " << eps;
            }
}

// A tile leaves the fast arithmetic at a star or a hole, and returns to it further down.
TEST(Edgeaware_GuidedStreaming, the_sky_between_stars_keeps_its_own_precision)
{
    RNG rng(12);
    const ThreadCount oneTile(1);
    for (const int channels : {1, 3})
        for (const int radius : {2, 7})
        {
            Mat sky = patchwork(Size(40, 330), CV_32F, channels, rng);
            Mat1b away(sky.size(), 255);
            for (const Point star : {Point(3, 20), Point(30, 150), Point(20, 325)})
            {
                sky(Rect(star, Size(1, 1))) = Scalar::all(star.y == 150 ? NAN : 2e5);
                rectangle(away, star - Point(2, 2) * radius, star + Point(2, 2) * radius, Scalar(0),
                          FILLED);
            }
            GuidedSetup setup;
            setup.radius = Size(radius, radius);
            setup.eps = 1e-4;
            const Mat expected = filtered(filterFor(setup, sky, BOX_FILTER), sky, CV_64F);
            const Mat result = filtered(filterFor(setup, sky), sky, CV_64F);
            SCOPED_TRACE(cv::format("%d channels, radius %d", channels, radius));
            EXPECT_LE(maxDifference(result, expected, away), 1e-8);
            EXPECT_LE(maxDifference(filtered(filterFor(setup, sky), sky), expected, away), 1e-6);
        }
}

TEST(Edgeaware_GuidedStreaming, the_ground_of_a_confident_mask_keeps_its_own_precision)
{
    RNG rng(13);
    const Mat guide = patchwork(Size(120, 110), CV_32F, 3, rng);
    for (const double logit : {18, 40})
    {
        const double ground = 1 / (1 + std::exp(logit));
        Mat mask = converted(patchwork(guide.size(), 1, rng), CV_32F, ground, ground);
        mask(Rect(20, 10, 11, 12)) = 1;
        GuidedSetup setup;
        setup.eps = 1e-4;
        Mat result = filtered(filterFor(setup, guide), mask);
        Mat expected = filtered(filterFor(setup, guide, BOX_FILTER), mask, CV_64F);
        EXPECT_TRUE(agrees(result, expected, 1));
        for (const Mat& image : {result, expected})
            image(Rect(14, 4, 23, 24)) = 0; // the subject's reach
        EXPECT_TRUE(agrees(result, expected, ground)) << logit;
    }
}

TEST(Edgeaware_GuidedStreaming, a_constant_ground_around_a_soft_edge_stays_constant)
{
    RNG rng(15);
    const Mat guide = patchwork(Size(130, 120), CV_32F, 3, rng);
    for (const double logit : {10, 18, 40})
    {
        Mat1f mask(guide.size());
        mask.forEach([&](float& value, const int* at) {
            const double inside = 12 - std::hypot(at[0] - 30, at[1] - 30);
            value = float(1 / (1 + std::exp(-logit * std::tanh(inside / 2))));
        });
        GuidedSetup setup;
        setup.eps = 1e-4;
        // The filter keeps a constant, and these rows come after the subject's.
        const double ground = mask(119, 0);
        const Mat below = filtered(filterFor(setup, guide), mask).rowRange(80, 120);
        EXPECT_TRUE(agrees(below, Mat(below.size(), CV_64F, Scalar(ground)), ground)) << logit;
    }
}

// Five threads cut this image into tiles, of which only some touch the left and right borders.
TEST(Edgeaware_GuidedStreaming, wide_windows_meet_each_border_from_any_tile)
{
    RNG rng(16);
    for (const int border : allBorders)
        for (const int radius : {25, 70})
        {
            const ThreadCount threads(5);
            const Mat guide = patchwork(Size(1500, 5), CV_32F, 1, rng);
            GuidedSetup setup;
            setup.radius = Size(radius, 1);
            setup.border = border;
            setup.eps = 1e-3;
            EXPECT_TRUE(
                agreesWithPlainPath(setup, guide, patchwork(guide.size(), CV_32F, 1, rng), 1))
                << "radius " << radius << ", border " << border;
        }
}

TEST(Edgeaware_GuidedStreaming, confidence_may_fade_through_many_orders_of_magnitude)
{
    RNG rng(14);
    const Mat guide = patchwork(Size(70, 60), CV_32F, 3, rng);
    const Mat src = patchwork(guide.size(), CV_32F, 1, rng);
    for (const double least : {1e-3, 1e-8, 1e-30})
        for (const int radius : {1, 12})
        {
            Mat1f confidence(guide.size());
            for (int y = 0; y < guide.rows; ++y)
                for (int x = 0; x < guide.cols; ++x)
                    confidence(y, x) = float(std::pow(least, (x + y) / 128.0));
            GuidedSetup setup;
            setup.eps = 1e-6;
            setup.radius = Size(radius, radius);
            EXPECT_TRUE(agreesWithPlainPath(setup, guide, src, 1, confidence)) << least;
        }
}

} // namespace
} // namespace opencv_test
