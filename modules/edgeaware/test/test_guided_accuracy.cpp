// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "test_precomp.hpp"

#include "guided_reference.hpp"

namespace opencv_test {
namespace {

using Edgeaware_GuidedAccuracy = EachFilterAndMethod;

TEST_P(Edgeaware_GuidedAccuracy, every_depth_and_small_eps)
{
    const Size size(43, 19);
    for (const int depth : {CV_8U, CV_16U, CV_16S, CV_32F, CV_64F})
        for (const int channels : {1, 3})
            for (const double eps : {1e-2, 1e-6})
            {
                SCOPED_TRACE(cv::format("depth %d, %d channels, eps %g", depth, channels, eps));
                const Mat guide = patchwork(size, depth, channels, rng);
                setup.eps = eps * std::pow(rangeOf(guide), 2);
                EXPECT_TRUE(isAccurate(guide, patchwork(size, depth, channels, rng)));
                EXPECT_TRUE(isAccurate(guide, guide, CV_32F));
            }
}

TEST_P(Edgeaware_GuidedAccuracy, half_floats_signed_bytes_and_32_bit_integers)
{
    const Mat unit = patchwork(Size(31, 17), 3, rng), other = patchwork(unit.size(), 2, rng);
    for (const auto& [depth, range] : {std::pair(CV_16F, 1.0), {CV_8S, 250.0}, {CV_32S, 2e9}})
    {
        const Mat guide = converted(unit, depth, range, -range / 2);
        const Mat src = converted(other, depth, range, -range / 2);
        setup.eps = 1e-3 * range * range;
        const Mat expected = referenceOutput(converted(guide, CV_64F), converted(src, CV_64F));
        EXPECT_TRUE(agrees(filtered(create(guide), src, CV_64F), expected, range)) << depth;

        // The result keeps the source's depth, and the filter the guide's.
        const Mat result = filtered(create(guide), src);
        EXPECT_EQ(src.type(), result.type());
        EXPECT_LE(maxDifference(result, expected), depth == CV_16F ? 5e-4 : 1e-4 * range + 0.5);
        Mat kept;
        create(guide)->getGuide(kept);
        EXPECT_EQ(guide.type(), kept.type());
    }
    const Mat1f large(unit.size(), 1e6F);
    EXPECT_EQ(0, maxDifference(filtered(create(unit), large, CV_16F), Mat1f(unit.size(), 65504.F)));
}

TEST_P(Edgeaware_GuidedAccuracy, every_border_and_rectangular_windows)
{
    const Mat guide = patchwork(Size(37, 23), CV_8U, 1, rng);
    const Mat src = patchwork(guide.size(), CV_8U, 2, rng);
    setup.eps = 400;
    for (const int border : allBorders)
        for (const Size radius : {Size(0, 0), Size(9, 2), Size(0, 5)})
        {
            setup.border = border;
            setup.radius = radius;
            EXPECT_TRUE(isAccurate(guide, src, CV_32F)) << border << " " << radius;
        }
}

TEST_P(Edgeaware_GuidedAccuracy, guides_of_up_to_eight_channels)
{
    for (const int channels : {2, 4, 5, 8})
        EXPECT_TRUE(isAccurate(patchwork(Size(21, 13), CV_32F, channels, rng),
                               patchwork(Size(21, 13), CV_32F, 5, rng)))
            << channels;
}

TEST_P(Edgeaware_GuidedAccuracy, any_shape_and_windows_larger_than_the_image)
{
    for (const Size size : {Size(1, 1), Size(2, 2), Size(19, 1), Size(1, 19), Size(7, 5)})
        for (const int border : allBorders)
            for (const int radius : {3, 20, size == Size(2, 2) ? 16384 : 301})
            {
                setup.border = border;
                setup.radius = Size(radius, radius);
                Mat guide(size, CV_32FC1), src(size, CV_32FC1);
                rng.fill(guide, RNG::UNIFORM, 0, 1);
                rng.fill(src, RNG::UNIFORM, 0, 1);
                EXPECT_TRUE(isAccurate(guide, src, -1, Mat(), 1))
                    << size << ", border " << border << ", radius " << radius;
            }
}

TEST_P(Edgeaware_GuidedAccuracy, offset_and_scaled_guides)
{
    const Mat src = patchwork(Size(35, 21), CV_32F, 1, rng);
    for (const int channels : {1, 3})
    {
        const Mat guide = patchwork(src.size(), channels, rng);
        setup.eps = 1e-6;
        EXPECT_TRUE(isAccurate(converted(guide, CV_32F, 1, 1000), src));
        const Mat expected = referenceOutput(guide, src);
        for (const double scale : {1e-120, 1e-20, 1e20, 1e120})
        {
            setup.eps = 1e-6 * scale * scale;
            EXPECT_TRUE(agrees(filtered(create(guide * scale), src), expected, 1)) << scale;
        }
    }
}

// ximgproc returns a blur for both.
TEST_P(Edgeaware_GuidedAccuracy, colour_and_grey_photos_on_the_unit_range_at_tiny_eps)
{
    const Mat photo = converted(loadPhoto("chelsea.png")(Rect(140, 90, 45, 33)), CV_32F, 1 / 255.0);
    Mat grey, equalChannels;
    cvtColor(photo, grey, COLOR_BGR2GRAY);
    cvtColor(grey, equalChannels, COLOR_GRAY2BGR);
    const Mat mask = converted(grey > 0.3, CV_32F, 1 / 255.0);
    setup.eps = 1e-6;
    setup.radius = Size(6, 6);
    EXPECT_TRUE(isAccurate(photo, mask));
    EXPECT_TRUE(isAccurate(equalChannels, mask));
}

TEST_P(Edgeaware_GuidedAccuracy, constant_and_black_frames_at_zero_eps)
{
    setup.eps = 0;
    for (const int type : {CV_8UC1, CV_8UC3, CV_32FC1, CV_32FC3})
        for (const double value : {0.0, 77.3})
        {
            const Mat frame(20, 27, type, Scalar::all(value));
            EXPECT_LE(maxDifference(filtered(create(frame), frame), frame), 1e-5) << type;
        }
}

TEST_P(Edgeaware_GuidedAccuracy, zero_eps_returns_a_source_that_is_the_guide)
{
    setup.eps = 0;
    for (const int depth : {CV_8U, CV_32F})
        for (const int channels : {1, 3})
        {
            const Mat image = patchwork(Size(50, 31), depth, channels, rng);
            EXPECT_TRUE(agrees(filtered(create(image), image, CV_32F), image, rangeOf(image)));
        }
}

TEST_P(Edgeaware_GuidedAccuracy, coefficients_give_the_output)
{
    const Mat guide = converted(patchwork(Size(33, 18), 3, rng), CV_32F, 1, 10);
    const Mat src = patchwork(guide.size(), CV_32F, 2, rng);
    Mat a, b;
    create(guide)->computeCoefficients(src, a, b);
    ASSERT_EQ(CV_64FC(6), a.type());
    ASSERT_EQ(CV_64FC2, b.type());
    for (int y = 0; y < b.rows; ++y)
        for (int x = 0; x < b.cols; ++x)
            for (int c = 0; c < 2; ++c)
                b.ptr<double>(y, x)[c] +=
                    Vec3d(a.ptr<double>(y, x) + 3 * c).dot(guide.at<Vec3f>(y, x));
    EXPECT_TRUE(agrees(b, referenceOutput(guide, src), 1));
}

TEST_P(Edgeaware_GuidedAccuracy, scale_fits_on_reduced_images)
{
    for (const int depth : {CV_8U, CV_32F})
        for (const int channels : {1, 2, 3})
        {
            const Mat guide = patchwork(Size(75, 50), depth, channels, rng);
            const Mat src = patchwork(guide.size(), depth, 1, rng);
            setup.eps = 0.01 * std::pow(rangeOf(guide), 2);
            const Ptr<GuidedFilter> fast = create(guide);
            fast->setScale(0.4); // cv::resize's float positions are exact at this ratio

            Mat smallGuide, smallSrc, a, b;
            resize(converted(guide, CV_32F), smallGuide, Size(30, 20));
            resize(converted(src, CV_32F), smallSrc, Size(30, 20));
            create(smallGuide)->computeCoefficients(smallSrc, a, b);
            resize(a, a, guide.size());
            resize(b, b, guide.size());
            cv::transform(a.mul(converted(guide, CV_64F)), a, Mat1d(1, channels, 1.0));
            EXPECT_TRUE(agrees(filtered(fast, src, CV_32F), a + b, rangeOf(src))) << channels;
        }
}

EDGEAWARE_EACH_FILTER_AND_METHOD(Edgeaware_GuidedAccuracy);

TEST(Edgeaware_AdaptiveGuided, edge_weight_and_gamma_match_the_reference)
{
    RNG rng(8);
    const Mat guide = patchwork(Size(41, 150), CV_8U, 3, rng);
    for (const int kind : {FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN})
        for (const int measure : {EDGE_MEASURE_VARIANCE, EDGE_MEASURE_SOBEL, EDGE_MEASURE_ROBERTS})
        {
            GuidedSetup setup;
            setup.kind = kind;
            setup.measure = measure;
            setup.norm =
                measure == EDGE_MEASURE_SOBEL ? WEIGHT_NORM_ARITHMETIC : WEIGHT_NORM_HARMONIC;
            setup.sigma = measure == EDGE_MEASURE_ROBERTS ? 1.5 : -1;
            const GuidedReference expected = referenceFilter(setup, guide, guide);
            const Ptr<GuidedFilter> filter = filterFor(setup, guide);
            Mat weight, gamma;
            filter.dynamicCast<AdaptiveGuidedFilter>()->getEdgeWeight(weight);
            const Mat ratio = converted(weight, CV_64F) / expected.edgeWeight;
            EXPECT_LE(maxDifference(ratio, Mat1d(ratio.size(), 1.0)), 1e-4);
            if (kind == FILTER_GRADIENT_DOMAIN)
            {
                filter.dynamicCast<GradientDomainGuidedFilter>()->getGamma(gamma);
                EXPECT_LE(maxDifference(gamma, expected.gamma), 1e-4);
            }
        }
}

// A step with fine texture: the halo is what a column of the detail layer has beyond the texture.
TEST(Edgeaware_AdaptiveGuided, reduces_the_halo_at_a_step)
{
    Mat1f texture(256, 256);
    RNG(3).fill(texture, RNG::NORMAL, 0, 1);
    GaussianBlur(texture, texture, Size(), 1.2);
    texture *= 0.02 * 256 / cv::norm(texture);
    Mat1f image = texture + 0.25;
    image.colRange(128, 256) += 0.5;

    double halos[3];
    for (const int kind : allFilterKinds)
    {
        const Mat detail = image - filtered(createFilterOfKind(kind, image, 16, 0.04), image);
        Mat columns;
        cv::reduce(detail - texture, columns, 0, REDUCE_AVG);
        halos[kind] = cv::norm(columns, NORM_INF);
        // A filter that did nothing would have no halo either.
        EXPECT_GT(detail.dot(texture) / texture.dot(texture), 0.8) << "texture kept by " << kind;
    }
    EXPECT_LE(halos[FILTER_WEIGHTED], 0.6 * halos[FILTER_GUIDED]);
    EXPECT_LE(halos[FILTER_GRADIENT_DOMAIN], 0.1 * halos[FILTER_GUIDED]);
}

} // namespace
} // namespace opencv_test
