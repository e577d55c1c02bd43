// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "test_precomp.hpp"

#include "guided_reference.hpp"

namespace opencv_test {
namespace {

using Edgeaware_GuidedTiles = EachFilterAndMethod;

TEST_P(Edgeaware_GuidedTiles, with_merged_statistics_equal_the_whole_image)
{
    Mat image = converted(loadPhoto("rocket.jpg")(Rect(240, 150, 128, 96)), CV_32F, 1 / 255.0);
    image.at<Vec3f>(40, 70)[0] = NAN;
    image(Rect(0, 0, 64, 48)) = Scalar::all(0.5);
    const Rect whole(Point(), image.size());
    std::vector<Rect> tiles;
    tiles.reserve(6);
    for (int i = 0; i < 6; ++i)
        tiles.emplace_back(i % 2 * 64, i / 2 * 32, 64, 32);

    for (const double scale : {1.0, 0.5})
    {
        setup.sigma = scale < 1 ? 1 : -1;
        setup.norm = scale < 1 ? WEIGHT_NORM_ARITHMETIC : WEIGHT_NORM_HARMONIC;
        const Ptr<GuidedFilter> filter = create(image);
        filter->setScale(scale);
        Mat expected = filtered(filter, image), result(image.size(), image.type());
        const Size margin = filter->getTileMargin();
        const auto padded = [&](const Rect& tile) {
            return (tile - Point(margin) + margin * 2) & whole;
        };

        if (const auto adaptive = filter.dynamicCast<AdaptiveGuidedFilter>())
        {
            EdgeStatistics statistics;
            for (const Rect& tile : tiles)
            {
                filter->setGuide(image(padded(tile)));
                statistics =
                    statistics.merge(adaptive->measureStatistics(tile - padded(tile).tl()));
            }
            adaptive->setStatistics(statistics);
        }
        for (const Rect& tile : tiles)
        {
            filter->setGuide(image(padded(tile)));
            filtered(filter, image(padded(tile)))(tile - padded(tile).tl()).copyTo(result(tile));
        }
        patchNaNs(expected, 7);
        patchNaNs(result, 7);
        EXPECT_TRUE(agrees(result, expected, 1)) << scale;
    }
}

EDGEAWARE_EACH_FILTER_AND_METHOD(Edgeaware_GuidedTiles);

EdgeStatistics statisticsOf(const Mat& guide)
{
    return createWeightedGuidedFilter(guide, 2, 1)->measureStatistics();
}

// A row of n pixels with one step of height h has two 3x3 variances of 2 h^2 / 9, and n - 2 of 0.
Mat stepOf(double height)
{
    Mat1d row(1, 10, 3.0);
    row.colRange(5, 10) += height;
    return std::move(row);
}

TEST(Edgeaware_EdgeStatisticsValue, has_the_range_and_averages_of_a_step)
{
    const EdgeStatistics step = statisticsOf(stepOf(6));
    EXPECT_EQ(3, step.minValue);
    EXPECT_EQ(9, step.maxValue);
    EXPECT_EQ(0, step.minMeasure);
    EXPECT_NEAR(1.6, step.mean(), 1e-6);
    EXPECT_NEAR(10 / (8 / 2.0 + 2 / 10.0), step.harmonicMean(2), 1e-6);
}

TEST(Edgeaware_EdgeStatisticsValue, blends_between_frames_of_any_size)
{
    const EdgeStatistics first = statisticsOf(stepOf(6));
    const EdgeStatistics blended = first.blend(statisticsOf(repeat(stepOf(12), 4, 1)), 0.25);
    EXPECT_NEAR(10.5, blended.maxValue, 1e-9);
    EXPECT_NEAR(0.75 * 1.6 + 0.25 * 6.4, blended.mean(), 1e-6);
    EXPECT_NEAR(1.6, EdgeStatistics().blend(first, 0.1).mean(), 1e-6);
    EXPECT_TRUE(refuses([&] { first.blend(first, 1.5); }, "weight is 1.5"));
}

TEST(Edgeaware_EdgeStatisticsValue, frozen_keeps_a_still_area_still_while_the_frame_changes)
{
    const Mat first = loadPhoto("coffee.png", IMREAD_GRAYSCALE)(Rect(200, 100, 160, 120)).clone();
    Mat second = first.clone();
    second.rowRange(70, 120) = 0;
    for (const int kind : {FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN})
    {
        const auto filter =
            createFilterOfKind(kind, first, 4, 650).dynamicCast<AdaptiveGuidedFilter>();
        const auto top = [&](const Mat& frame) {
            filter->setGuide(frame);
            return filtered(filter, frame, CV_32F).rowRange(0, 50);
        };
        EXPECT_GT(maxDifference(top(first), top(second)), 3);
        filter->setStatistics(filter->measureStatistics());
        EXPECT_TRUE(agrees(top(first), top(second), 255));
    }
}

TEST(Edgeaware_EdgeStatisticsValue, inconsistent_fields_and_regions_are_refused)
{
    const auto filter = createWeightedGuidedFilter(stepOf(6), 2, 1);
    EdgeStatistics statistics = filter->measureStatistics();
    statistics.histogram.at<double>(0, 0) = -1;
    EXPECT_TRUE(refuses([&] { filter->setStatistics(statistics); }, "row 0 of the histogram"));
    EXPECT_TRUE(filter->getStatistics().empty());
    EXPECT_TRUE(refuses([&] { filter->measureStatistics(Rect(5, 0, 6, 1)); }, "inside the guide"));
    EXPECT_TRUE(refuses([] { EdgeStatistics().mean(); }, "empty"));
}

} // namespace
} // namespace opencv_test
