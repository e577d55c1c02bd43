// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Aliasing, threads, errors and stored settings.

#include "test_precomp.hpp"

#include "guided_reference.hpp"

#include <thread>

namespace opencv_test {
namespace {

class Edgeaware_GuidedInterface : public EachFilterAndMethod
{
protected:
    Edgeaware_GuidedInterface() { setup.eps = 650; }

    Mat guide = patchwork(Size(91, 57), CV_8U, 3, rng);
    Mat src = patchwork(guide.size(), CV_8U, 3, rng);
};

TEST_P(Edgeaware_GuidedInterface, dst_may_be_an_input_or_overlap_one)
{
    const Ptr<GuidedFilter> filter = create(guide);
    const Mat expected = filtered(filter, src);
    Mat inPlace = src.clone();
    filter->filter(inPlace, inPlace);
    EXPECT_EQ(0, maxDifference(inPlace, expected));

    Mat parent(src.rows + 5, src.cols, src.type());
    Mat upper = parent.rowRange(0, src.rows), lower = parent.rowRange(5, parent.rows);
    src.copyTo(upper);
    filter->filter(upper, lower);
    EXPECT_EQ(0, maxDifference(parent.rowRange(5, parent.rows), expected));

    const auto oneCall = setup.kind == FILTER_GUIDED     ? guidedFilter
                         : setup.kind == FILTER_WEIGHTED ? weightedGuidedFilter
                                                         : gradientDomainGuidedFilter;
    oneCall(guide, src, guide, 3, 650, -1, 1);
    EXPECT_TRUE(agrees(guide, expected, 255));
}

TEST_P(Edgeaware_GuidedInterface, keeps_its_own_copy_of_the_guide)
{
    const Ptr<GuidedFilter> filter = create(guide);
    const Mat before = filtered(filter, src), original = guide.clone();
    guide = Scalar::all(0);
    EXPECT_EQ(0, maxDifference(filtered(filter, src), before));
    filter->getGuide(guide);
    EXPECT_EQ(0, maxDifference(guide, original));
}

TEST_P(Edgeaware_GuidedInterface, threads_on_one_object_get_the_same_bits)
{
    const Ptr<GuidedFilter> filter = create(guide);
    for (const int count : {1, 2})
    {
        const ThreadCount scope(count);
        const Mat expected = filtered(filter, src, CV_32F);
        std::vector<Mat> results(4);
        std::vector<std::thread> threads;
        threads.reserve(results.size());
        for (Mat& result : results)
            threads.emplace_back([&] { filter->filter(src, result, CV_32F); });
        for (std::thread& thread : threads)
            thread.join();
        for (const Mat& result : results)
            EXPECT_EQ(0, maxDifference(result, expected));
    }
}

EDGEAWARE_EACH_FILTER_AND_METHOD(Edgeaware_GuidedInterface);

TEST(Edgeaware_GuidedErrors, name_the_argument_and_change_nothing)
{
    const Mat guide(8, 9, CV_8UC3, Scalar(1, 2, 3));
    const auto filter = createGradientDomainGuidedFilter(guide, 2, 5);
    const std::string before = storedSettings(*filter);
    Mat1b dst(2, 2, uchar(7));
    Mat& out = dst;
    const int cube[] = {2, 2, 2};

    const std::pair<std::function<void()>, const char*> cases[] = {
        {[&] { filter->setRadius(-1); }, "radius is -1; it must be from 0 to 16384"},
        {[&] { guidedFilter(guide, guide, out, 16385, 1); }, "radius is 16385"},
        {[&] { filter->setWindowSize(Size(4, 3)); }, "window size is 4x3"},
        {[&] { filter->setWindowSize(Size(3, 32771)); }, "from 1 to 32769"},
        {[&] { filter->setEps(-1); }, "eps is -1"},
        {[&] { filter->setEps(NAN); }, "eps is nan"},
        {[&] { filter->setScale(0); }, "scale is 0"},
        {[&] { filter->setScale(1.5); }, "scale is 1.5"},
        {[&] { filter->setBorderType(BORDER_WRAP); }, "BORDER_REPLICATE or BORDER_TRUNCATE"},
        {[&] { filter->setBoxMethod(9); }, "box_method is 9"},
        {[&] { filter->setPrior(2); }, "prior is 2"},
        {[&] { filter->setWeightNorm(-1); }, "weight_norm is -1"},
        {[&] { filter->setWeightSigma(257); }, "from 0 to 256"},
        {[&] { filter->setDynamicRange(INFINITY); }, "dynamic_range is inf"},
        {[&] { filter->setEdgeWeight(Mat1f(8, 9, 0.F)); }, "weight at (0, 0) is 0"},
        {[&] { filter->setGuide(Mat()); }, "guide is empty"},
        {[&] { filter->setGuide(Mat(3, cube, CV_8U)); }, "3-dimensional"},
        {[&] { filter->setGuide(Mat(8, 9, CV_8UC(9))); }, "channels of guide is 9"},
        {[&] {
             filter->setGuide(std::vector<Mat>{guide, guide.row(0)});
         },
         "guide[1] is 9x1"},
        {[&] { filter->filter(Mat(), out); }, "src is empty"},
        {[&] { filter->filter(Mat1b(9, 8), out); }, "src is 8x9; it must be that of the guide"},
        {[&] { filter->filter(guide, out, 99); }, "dDepth is 99"},
        {[&] { filter->filterWithConfidence(guide, Mat(), out); }, "confidence is empty"},
        {[&] { filter->filterWithConfidence(guide, guide, out); }, "channels of confidence is 3"},
        {[&] { filter->filterWithConfidence(guide, Mat1f(8, 9, -2.F), out); }, "is -2"},
        {[&] { createFilterOfKind(3, guide, 1, 1); }, "kind is 3"}};
    for (const auto& entry : cases)
        EXPECT_TRUE(refuses(entry.first, entry.second));
    EXPECT_EQ(before, storedSettings(*filter));
    EXPECT_EQ(0, maxDifference(filtered(filter, guide), guide));

    filter->setPrior(PRIOR_UNIT);
    EXPECT_TRUE(refuses([&] { filter->filter(guide, out); }, "PRIOR_UNIT with a guide of 3"));
    EXPECT_EQ(0, maxDifference(dst, Mat1b(2, 2, uchar(7))));
}

TEST(Edgeaware_GuidedSettings, survive_every_file_format)
{
    RNG rng(1);
    const Mat guide = patchwork(Size(30, 20), CV_32F, 1, rng);
    for (const int kind : allFilterKinds)
        for (const char* extension : {".yml", ".xml", ".json"})
        {
            const GuidedSetup setup{kind,
                                    {4, 2},
                                    1 / 3e3,
                                    BORDER_TRUNCATE,
                                    EDGE_MEASURE_SOBEL,
                                    WEIGHT_NORM_ARITHMETIC,
                                    PRIOR_UNIT,
                                    0.7,
                                    2,
                                    {}};
            const Ptr<GuidedFilter> first = filterFor(setup, guide, BOX_INTEGRAL);
            first->setScale(0.75);
            if (const auto adaptive = first.dynamicCast<AdaptiveGuidedFilter>())
                adaptive->setStatistics(adaptive->measureStatistics(Rect(0, 0, 20, 20)));
            const Ptr<GuidedFilter> second = createFilterOfKind(kind, guide, 1, 1);
            loadSettings(*second, storedSettings(*first, extension));
            EXPECT_EQ(BOX_INTEGRAL, second->getBoxMethod());
            EXPECT_EQ(0, maxDifference(filtered(second, guide), filtered(first, guide)));
        }
}

// Files in this form must open in every later release.
const char* const formatOneSettings = R"(%YAML:1.0
---
name: WeightedGuidedFilter
format: 1
radius_x: 5
radius_y: 2
eps: 0.25
scale: 0.5
border_type: BORDER_REPLICATE
box_method: BOX_FILTER
weight_norm: WEIGHT_NORM_ARITHMETIC
weight_sigma: 1.5
dynamic_range: 100
statistics:
   min_value: 1
   max_value: 9
   min_measure: 0
   bins: 2
   histogram: [ 3, 0, 1, 8 ]
edge_measure: EDGE_MEASURE_ROBERTS
)";

TEST(Edgeaware_WeightedGuidedFilter, the_weight_floor_is_the_root_of_delta)
{
    // The 3x3 variance is 200 in the two columns beside a step of 30, and 0 in the other 18.
    Mat1f step(10, 20, 0.F);
    step.colRange(10, 20) = 30;
    const auto filter = createWeightedGuidedFilter(step, 2, 1);
    filter->setWeightSigma(0);
    filter->setWeightNorm(WEIGHT_NORM_ARITHMETIC);
    filter->setDynamicRange(7); // the floor takes its place
    filter->setWeightFloor(5);
    Mat1f weight;
    filter->getEdgeWeight(weight);
    EXPECT_NEAR(25.0 / (20 + 25), weight(5, 2), 1e-5);
    EXPECT_NEAR(225.0 / (20 + 25), weight(5, 10), 1e-5);
    EXPECT_TRUE(refuses([&] { filter->setWeightFloor(-1); }, "weight_floor is -1"));
}

TEST(Edgeaware_GuidedSettings, format_one_opens_whole)
{
    const auto filter = createWeightedGuidedFilter(Mat1b(4, 4, uchar(0)), 1, 1);
    filter->setWeightFloor(3);
    loadSettings(*filter, formatOneSettings);
    EXPECT_EQ(Size(11, 5), filter->getWindowSize());
    EXPECT_EQ(5, filter->getRadius());
    EXPECT_EQ(0.25, filter->getEps());
    EXPECT_EQ(0.5, filter->getScale());
    EXPECT_EQ(BORDER_REPLICATE, filter->getBorderType());
    EXPECT_EQ(BOX_FILTER, filter->getBoxMethod());
    EXPECT_EQ(WEIGHT_NORM_ARITHMETIC, filter->getWeightNorm());
    EXPECT_EQ(1.5, filter->getWeightSigma());
    EXPECT_EQ(100, filter->getDynamicRange());
    EXPECT_EQ(0, filter->getWeightFloor());
    EXPECT_EQ(2, filter->getStatistics().mean());
    EXPECT_EQ(EDGE_MEASURE_ROBERTS, filter->getEdgeMeasure());
}

TEST(Edgeaware_GuidedSettings, damaged_or_newer_files_are_refused_and_change_nothing)
{
    const auto filter = createWeightedGuidedFilter(Mat1b(4, 4, uchar(0)), 1, 1);
    const std::string before = storedSettings(*filter);
    const char* const edits[][3] = {
        {"format: 1", "format: 3", "newer"},
        {"name: Weighted", "name: ", "name is 'GuidedFilter'"},
        {"radius_y: 2", "radius_y: 99999", "radius_y is 99999"},
        {"radius_y: 2", "radius_y: 2.5", "whole number"},
        {"eps: 0.25", "eps: many", "eps is 'many'"},
        {"eps: 0.25", "eps: 0.25\nepsilon: 1", "unknown key 'epsilon'"},
        {"BOX_FILTER", "BOX", "box_method is 'BOX'"},
        {"[ 3, 0, 1, 8 ]", "[ 3, 0 ]", "length of the histogram"},
        {"[ 3, 0, 1, 8 ]", "[ 3, 0, 1, x ]", "an entry in the histogram"},
        {"max_value: 9", "max_value: 0", "maxValue"},
        {"edge_measure: EDGE_MEASURE_ROBERTS", "", "edge_measure is missing"}};
    for (const auto& edit : edits)
    {
        std::string text = formatOneSettings;
        text.replace(text.find(edit[0]), std::strlen(edit[0]), edit[1]);
        EXPECT_TRUE(refuses([&] { loadSettings(*filter, text); }, edit[2]));
    }
    EXPECT_TRUE(refuses([&] { filter->read(FileNode()); }, "a map written by"));
    EXPECT_EQ(before, storedSettings(*filter));
}

} // namespace
} // namespace opencv_test
