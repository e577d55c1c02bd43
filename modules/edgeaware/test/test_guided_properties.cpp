// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Seeded random cases over everything that a caller can vary.

#include "test_precomp.hpp"

#include "guided_reference.hpp"

namespace opencv_test {
namespace {

class Edgeaware_GuidedProperty : public TestWithParam<int>
{
protected:
    Edgeaware_GuidedProperty() : rng(7919 * uint64(GetParam() + 1)), threads(pick({1, 2, 2, 5}))
    {
        const int tiny = pick({0, 0, 0, 1});
        size = tiny ? Size(1 + rng(9), 1 + rng(9)) : Size(10 + rng(70), 8 + rng(30));
        const int depth = pick({CV_8U, CV_8U, CV_16U, CV_16S, CV_32F, CV_32F, CV_64F});
        guide = strided(patchwork(size, depth, pick({1, 1, 1, 3, 3, 3, 2, 4, 6}), rng));
        src = strided(patchwork(size, pick({depth, depth, depth, CV_8U, CV_32F}),
                                pick({1, 1, 2, 3, 4}), rng));
        if (rng(5) == 0)
            src = guide;
        if (rng(4) == 0)
        {
            const Mat weights = patchwork(size, pick({CV_8U, CV_32F}), 1, rng);
            confidence = strided(rng(2) ? weights : Mat(weights > cv::mean(weights)[0] * 0.9));
        }

        method = pick({BOX_AUTO, BOX_STREAMED, BOX_STREAMED, BOX_FILTER, BOX_INTEGRAL});
        setup.kind = allFilterKinds[rng(3)];
        setup.border = allBorders[rng(4)];
        setup.radius = Size(1 + rng(9), rng(7));
        setup.eps = std::pow(0.1, rng.uniform(0.0, 6.0)) * std::pow(scaleOf(guide), 2);
        setup.measure = int(rng(3));
        setup.norm = int(rng(2));
        setup.sigma = pick({-1, -1, 0, 1});
        setup.range = rng(4) == 0 ? scaleOf(guide) : 0;
        if (setup.kind != FILTER_GUIDED && rng(6) == 0)
            setup.edgeWeight = patchwork(size, 1, rng) * 4 + 0.1;
    }

    int pick(const std::vector<int>& options) { return options[rng(unsigned(options.size()))]; }

    static double scaleOf(const Mat& image) { return rangeOf(image) > 0 ? rangeOf(image) : 1; }

    //! The same image inside a parent of other values.
    Mat strided(const Mat& image)
    {
        Mat parent(image.size() + Size(2 + rng(5), 2), image.type());
        parent.reshape(1) = 200;
        Mat inside = parent(Rect(Point(1, 1), image.size()));
        image.copyTo(inside);
        return inside;
    }

    Mat run(const Mat& source, int depth) const
    {
        return filtered(filterFor(setup, guide, method), source, depth, confidence);
    }

    RNG rng;
    ThreadCount threads;
    Size size;
    Mat guide, src, confidence;
    GuidedSetup setup;
    int method;
};

TEST_P(Edgeaware_GuidedProperty, agrees_with_the_reference)
{
    if (guide.channels() == 1 && guide.depth() == src.depth() && rng(3) == 0)
        setup.prior = PRIOR_UNIT;
    const Mat expected = referenceFilter(setup, guide, src, confidence).output;
    EXPECT_TRUE(agrees(run(src, -1), expected, scaleOf(src)));
    EXPECT_TRUE(
        agrees(run(src, pick({CV_8U, CV_16U, CV_16S, CV_32F, CV_64F})), expected, scaleOf(src)));
}

TEST_P(Edgeaware_GuidedProperty, keeps_constants)
{
    Mat constant(size, src.type());
    constant.reshape(1) = 93;
    EXPECT_LE(maxDifference(run(constant, CV_32F), constant), 1e-5);
}

TEST_P(Edgeaware_GuidedProperty, is_linear_in_the_source)
{
    const Mat first = converted(src, CV_64F, 1 / scaleOf(src));
    const Mat second = patchwork(size, src.channels(), rng);
    EXPECT_TRUE(
        agrees(run(2 * first - 3 * second, -1), 2 * run(first, -1) - 3 * run(second, -1), 1));
}

TEST_P(Edgeaware_GuidedProperty, commutes_with_flips_and_transposition)
{
    // Roberts' differences lean to one corner, which only a transposition leaves in place.
    const int code = setup.measure == EDGE_MEASURE_ROBERTS ? 2 : pick({-1, 0, 1, 2});
    const auto turned = [&](const Mat& image) {
        std::vector<Mat> planes;
        if (!image.empty())
            cv::split(image, planes);
        for (Mat& plane : planes)
            if (code == 2)
                plane = plane.clone().t();
            else
                cv::flip(plane, plane, code);
        Mat result;
        if (!image.empty())
            cv::merge(planes, result);
        return result;
    };
    const Mat expected = turned(run(src, CV_64F));
    guide = turned(guide);
    confidence = turned(confidence);
    setup.edgeWeight = turned(setup.edgeWeight);
    if (code == 2)
        std::swap(setup.radius.width, setup.radius.height);
    EXPECT_TRUE(agrees(run(turned(src), CV_64F), expected, scaleOf(src)));
}

INSTANTIATE_TEST_CASE_P(Seed, Edgeaware_GuidedProperty, testing::Range(0, 80));

} // namespace
} // namespace opencv_test
