// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Holes, non-finite pixels, outliers and extreme values.

#include "test_precomp.hpp"

#include "guided_reference.hpp"

namespace opencv_test {
namespace {

using Edgeaware_GuidedRealData = EachFilterAndMethod;

TEST_P(Edgeaware_GuidedRealData, masked_hole_does_not_bleed)
{
    const Mat guide = patchwork(Size(61, 40), CV_8U, 3, rng);
    setup.eps = 100;
    setup.radius = Size(5, 5);
    for (const int depth : {CV_16U, CV_32F})
        for (const double scale : {1.0, 0.5})
        {
            Mat distances(guide.size(), depth, Scalar(1000));
            distances(Rect(20, 10, 17, 15)) = 0;
            const Ptr<GuidedFilter> filter = create(guide);
            filter->setScale(scale);
            const Mat filled = filtered(filter, distances, -1, distances > 0);
            EXPECT_LE(maxDifference(filled, Mat1d(guide.size(), 1000.0)), 1e-3) << scale;
        }
}

TEST_P(Edgeaware_GuidedRealData, hole_is_filled_from_its_own_side_of_an_edge)
{
    Mat1f truth(40, 60, 1.F), guide(truth.size(), 0.2F);
    truth.colRange(30, 60) = 5;
    guide.colRange(30, 60) = 0.8;
    Mat1b known(truth.size(), 255);
    known(Rect(24, 15, 9, 9)) = 0;
    Mat1f holed = truth.clone();
    holed.setTo(-99, ~known);
    setup.radius = Size(8, 8);
    setup.eps = 1e-6;

    // The corner windows that see only the far side have no slope to fit, and little weight.
    Mat sums, counts;
    boxFilter(truth.mul(converted(known, CV_32F)), sums, CV_32F, Size(17, 17));
    boxFilter(known, counts, CV_32F, Size(17, 17));
    const double unguided = maxDifference(Mat(sums / counts), truth);
    EXPECT_LT(maxDifference(filtered(create(guide), holed, -1, known), truth), 0.02 * unguided);
}

TEST_P(Edgeaware_GuidedRealData, pixel_without_confidence_in_reach_keeps_its_value)
{
    const Mat src = patchwork(Size(40, 30), CV_32F, 2, rng);
    const Mat guide = patchwork(src.size(), CV_32F, 1, rng);
    Mat1f confidence(src.size(), 0.F);
    EXPECT_EQ(0, maxDifference(filtered(create(guide), src, -1, confidence), src));

    confidence(Rect(0, 0, 5, 30)) = 0.3;
    const Mat result = filtered(create(guide), src, -1, confidence);
    EXPECT_EQ(0, maxDifference(result.colRange(11, 40), src.colRange(11, 40)));
    EXPECT_TRUE(isAccurate(guide, src, -1, confidence));
}

TEST_P(Edgeaware_GuidedRealData, weights_of_very_different_sizes)
{
    Mat1d confidence(30, 50, 1.0);
    setup.eps = 1e-6;
    for (const double light : {1e-4, 1e-9, 1e-30})
    {
        confidence.colRange(20, 50) = 0;
        confidence.col(35) = light;
        confidence(12, 45) = light;
        EXPECT_TRUE(isAccurate(patchwork(confidence.size(), CV_32F, 3, rng),
                               patchwork(confidence.size(), CV_32F, 1, rng), -1, confidence))
            << light;
    }
}

TEST_P(Edgeaware_GuidedRealData, non_finite_pixel_is_a_masked_one)
{
    const Point at(17, 13);
    const Mat guide = patchwork(Size(45, 32), CV_32F, 3, rng);
    const Mat src = patchwork(guide.size(), CV_32F, 2, rng);
    Mat1b mask(guide.size(), 255);
    mask(at) = 0;
    for (const double scale : {1.0, 0.5})
    {
        const auto run = [&](const Mat& I, const Mat& p, const Mat& confidence) {
            const Ptr<GuidedFilter> filter = create(I);
            filter->setScale(scale);
            return filtered(filter, p, -1, confidence);
        };
        const Mat masked = run(guide, src, mask);
        for (const float bad : {NAN, INFINITY, -INFINITY})
        {
            Mat badSrc = src.clone(), badGuide = guide.clone(), expected = masked.clone();
            badSrc.at<Vec2f>(at)[1] = bad;
            badGuide.at<Vec3f>(at)[2] = bad;
            EXPECT_LE(maxDifference(run(guide, badSrc, Mat()), masked), 1e-6) << bad;
            expected.at<Vec2f>(at) = src.at<Vec2f>(at);
            EXPECT_LE(maxDifference(run(badGuide, src, Mat()), expected), 1e-6) << bad;
        }
    }
    EXPECT_TRUE(isAccurate(guide, src, -1, mask));
}

TEST_P(Edgeaware_GuidedRealData, image_of_nothing_but_nan_comes_back)
{
    const Mat1f image(9, 21, NAN);
    const Mat1f result = filtered(create(image), image);
    EXPECT_TRUE(std::all_of(result.begin(), result.end(), [](float v) { return std::isnan(v); }));
}

TEST_P(Edgeaware_GuidedRealData, noise_around_zero)
{
    Mat noise(25, 39, CV_32FC3);
    rng.fill(noise, RNG::NORMAL, 0, 1e-7);
    for (const double eps : {1e-2, 1e-14, 1e-18})
    {
        setup.eps = eps;
        EXPECT_TRUE(isAccurate(noise, noise)) << eps;
    }
}

TEST_P(Edgeaware_GuidedRealData, finite_input_of_any_size_gives_finite_output)
{
    for (const int depth : {CV_32F, CV_64F})
        for (const double eps : {0.0, 0.01, DBL_MAX})
            for (const double scale : {1.0, 0.5})
            {
                // Every order of magnitude, in both signs.
                const double top = depth == CV_32F ? FLT_MAX : DBL_MAX;
                Mat1d values(24, 3 * 30);
                for (double& value : values)
                    value = std::pow(top, rng.uniform(-1.0, 1.0)) * (rng(2) ? 1 : -1);
                values(5, 5) = top;
                values(5, 8) = -top;
                const Mat image = converted(values.reshape(3), depth);
                Mat other;
                cv::flip(image, other, 0);
                setup.eps = eps;
                const Ptr<GuidedFilter> filter = create(image);
                filter->setScale(scale);
                for (const Mat& src : {image, other})
                {
                    const Mat1d result = converted(filtered(filter, src), CV_64F).reshape(1);
                    EXPECT_TRUE(std::all_of(result.begin(), result.end(),
                                            [](double v) { return std::isfinite(v); }))
                        << "depth " << depth << ", eps " << eps << ", scale " << scale;
                }
            }
}

TEST_P(Edgeaware_GuidedRealData, roi_of_zeros_in_a_white_parent)
{
    for (const int type : {CV_8UC3, CV_32FC1, CV_64FC1})
    {
        const Mat parent(40, 50, type, Scalar::all(255));
        Mat roi = parent(Rect(10, 10, 23, 17)), dst;
        roi = Scalar::all(0);
        EXPECT_EQ(0, maxDifference(filtered(create(roi), roi), roi));
        guidedFilter(roi, roi, dst, 4, 1);
        EXPECT_EQ(0, maxDifference(dst, roi));
    }
}

EDGEAWARE_EACH_FILTER_AND_METHOD(Edgeaware_GuidedRealData);

// One channel of a photo stands in for a depth map, whose edges are the guide's too. The evaluation
// program makes the same comparison on real depth maps.
TEST(Edgeaware_GuidedHoles, blobs_are_filled_better_than_by_an_unguided_mean)
{
    std::vector<Mat> channels;
    cv::split(loadPhoto("coffee.png"), channels);
    const Mat truth = converted(channels[0], CV_32F);
    Mat1b known(truth.size(), 255);
    for (RNG rng(4); countNonZero(known) > 0.8 * double(known.total());)
        circle(known, Point(rng(known.cols), rng(known.rows)), 3 + rng(4), Scalar(0), FILLED);
    const Mat holed = truth.clone().setTo(0, ~known);

    Mat sums, counts;
    boxFilter(holed, sums, CV_32F, Size(25, 25));
    boxFilter(known / 255, counts, CV_32F, Size(25, 25));
    const double unguided = cv::norm(Mat(sums / counts), truth, NORM_L2, ~known);
    for (const int kind : allFilterKinds)
    {
        const Mat filled = filtered(createFilterOfKind(kind, channels[1], 6, 65), holed, -1, known);
        EXPECT_LT(cv::norm(filled, truth, NORM_L2, ~known), 0.5 * unguided) << kind;
    }
}

using Edgeaware_GuidedLocality = EachFilterAndMethod;

TEST_P(Edgeaware_GuidedLocality, hot_pixel_is_not_felt_beyond_twice_the_radius)
{
    const Point at(9, 8);
    Mat1b outside(48, 70, 255);
    outside(Rect(at - Point(4, 4), Size(9, 9))) = 0;
    setup.radius = Size(2, 2);
    for (const int channels : {1, 3})
        for (const auto& [texture, eps] : {std::pair(0.0, 1e-10), {0.01, 1e-10}, {0.01, 1e-6}})
            for (const float hot : {1e1F, 1e3F, 1e4F, 1e10F, -3e38F})
            {
                setup.eps = eps;
                const Mat clean =
                    converted(patchwork(outside.size(), channels, rng), CV_32F, texture, 0.01);
                const Mat other =
                    converted(patchwork(outside.size(), channels, rng), CV_32F, texture, 0.01);
                Mat spiked = clean.clone(), otherSpiked = other.clone();
                *spiked.ptr<float>(at.y, at.x) = *otherSpiked.ptr<float>(at.y, at.x) = hot;
                const Mat cleanResult = filtered(create(clean), clean);
                const Mat otherResult = filtered(create(clean), other);
                const auto change = [&](const Mat& I, const Mat& p, const Mat& expected) {
                    return maxDifference(filtered(create(I), p), expected, outside);
                };
                SCOPED_TRACE(cv::format("%d channels, texture %g, %g", channels, texture, hot));
                EXPECT_LE(change(spiked, spiked, cleanResult), 1e-6);
                EXPECT_LE(change(spiked, other, otherResult), 1e-6);
                EXPECT_LE(change(clean, otherSpiked, otherResult), 1e-6);
            }
}

TEST_P(Edgeaware_GuidedLocality, dark_columns_beside_huge_ones_keep_their_own_precision)
{
    Mat1f image = patchwork(Size(90, 30), CV_32F, 1, rng);
    const Mat expected = referenceOutput(image, image);
    image.colRange(0, 20) *= 1e37;
    EXPECT_TRUE(
        agrees(filtered(create(image), image).colRange(26, 90), expected.colRange(26, 90), 1));
}

INSTANTIATE_TEST_CASE_P(Each, Edgeaware_GuidedLocality,
                        Combine(Values(int(FILTER_GUIDED)), ValuesIn(allBoxMethods)));

} // namespace
} // namespace opencv_test
