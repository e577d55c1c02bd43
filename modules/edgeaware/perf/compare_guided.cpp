// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The guided filters beside ximgproc and beside each other. Unless a label says otherwise: 1080p,
// r = 16, eps = (0.1 L)^2, a source that is not the guide, and the one-call function. Beside
// ximgproc the allocator keeps its pages.

#include "perf_precomp.hpp"

#include "compare.hpp"
#include "guided_inputs.hpp"

#ifdef HAVE_OPENCV_XIMGPROC
#include <opencv2/ximgproc.hpp>
#endif

namespace opencv_test {
namespace {

struct Pairing
{
    const char* name;
    int guideChannels;
    int srcChannels;

    GuidedInputs inputs(int depth, Size size = sz1080p) const
    {
        return {size, CV_MAKETYPE(depth, guideChannels), srcChannels};
    }
};
const Pairing greyGrey{"grey/grey", 1, 1}, colourGrey{"colour/grey", 3, 1},
    colourColour{"colour/colour", 3, 3};
const std::vector<Pairing> allPairings{greyGrey, colourGrey, colourColour};

using Comparison = std::function<double(const std::string& label, GuidedInputs& images)>;

//! Prints each case on each thread count, and the geometric mean of the ratios.
void compareCases(const std::string& title, int depth, const Comparison& compare,
                  const std::vector<Pairing>& pairings = allPairings, Size size = sz1080p,
                  const std::vector<int>& threadCounts = {1, 2})
{
    const std::string name = title + (depth == CV_8U ? ", 8U" : ", 32F");
    const int previous = getNumThreads();
    double logSum = 0;
    for (const Pairing& pairing : pairings)
    {
        GuidedInputs images = pairing.inputs(depth, size);
        for (const int threads : threadCounts)
        {
            setNumThreads(threads);
            logSum += std::log(
                compare(cv::format("%s, %s, %d thr", name.c_str(), pairing.name, threads), images));
        }
    }
    setNumThreads(previous);
    std::printf("%s: geometric mean of peer / ours %.2f\n\n", name.c_str(),
                std::exp(logSum / double(pairings.size() * threadCounts.size())));
}

std::function<void()> ourCall(GuidedInputs& images, int radius = 16, double epsFactor = 1)
{
    return [&images, radius, epsFactor] {
        guidedFilter(images.guide, images.src, images.dst, radius, images.eps * epsFactor);
    };
}

#ifdef HAVE_OPENCV_XIMGPROC

Comparison againstXimgproc(int radius, double epsFactor = 1)
{
    keepPages();
    return [=](const std::string& label, GuidedInputs& images) {
        return compareTimes(label, ourCall(images, radius, epsFactor), [&] {
            ximgproc::guidedFilter(images.guide, images.src, images.dst, radius,
                                   images.eps * epsFactor);
        });
    };
}

TEST(DISABLED_Compare, guided_at_a_large_eps)
{
    for (const int depth : {CV_8U, CV_32F})
        compareCases("ximgproc", depth, againstXimgproc(16));
}

TEST(DISABLED_Compare, guided_radii_and_sizes)
{
    for (const int depth : {CV_8U, CV_32F})
        for (const Size size : {szVGA, sz1080p})
            for (const int radius : {2, 60})
                compareCases(cv::format("%dx%d, r %d", size.width, size.height, radius), depth,
                             againstXimgproc(radius), allPairings, size);
}

TEST(DISABLED_Compare, guided_at_24_megapixels)
{
    for (const int depth : {CV_8U, CV_32F})
        for (const int radius : {2, 60})
            compareCases(cv::format("24 MP, r %d", radius), depth, againstXimgproc(radius),
                         allPairings, size24MP);
}

TEST(DISABLED_Compare, guided_feathering)
{
    for (const int depth : {CV_8U, CV_32F})
        compareCases("r 60, eps 1e-6", depth, againstXimgproc(60, 1e-4), {colourGrey});
}

TEST(DISABLED_Compare, guided_with_windows_larger_than_the_image)
{
    for (const int radius : {300, 1500})
        compareCases(cv::format("320x240, r %d", radius), CV_32F, againstXimgproc(radius),
                     {greyGrey, colourGrey}, Size(320, 240), {1});
}

TEST(DISABLED_Compare, guided_class_planes)
{
    keepPages();
    const Mat guide = perfPhoto(sz1080p, CV_32FC3);
    Mat planes, dst;
    cv::merge(std::vector<Mat>(7, perfPhoto(sz1080p, CV_32FC3, "chelsea.png")), planes);
    compareOnOneAndTwoThreads(
        "21 class planes", [&] { guidedFilter(guide, planes, dst, 8, 1e-4); },
        [&] { ximgproc::guidedFilter(guide, planes, dst, 8, 1e-4); });
}

TEST(DISABLED_Compare, guided_reuse)
{
    keepPages();
    compareCases("64 sources", CV_8U, [](const std::string& label, GuidedInputs& images) {
        const auto filterAll = [&](auto filter) {
            for (int i = 0; i < 64; ++i)
                filter->filter(images.src, images.dst);
        };
        return compareTimes(
            label, [&] { filterAll(createGuidedFilter(images.guide, 16, images.eps)); },
            [&] { filterAll(ximgproc::createGuidedFilter(images.guide, 16, images.eps)); });
    });
}

#endif

// In these the plain call is "ours", so a ratio is the other call's cost in units of it.
TEST(DISABLED_Compare, guided_relative_costs)
{
    using Call = std::function<void(GuidedInputs&)>;
    const auto cost = [](const std::string& title, const std::vector<Pairing>& pairings,
                         const Call& call) {
        for (const int depth : {CV_8U, CV_32F})
            compareCases(
                title, depth,
                [&](const std::string& label, GuidedInputs& images) {
                    return compareTimes(label, ourCall(images), [&] { call(images); });
                },
                pairings);
    };
    cost("weighted", {greyGrey},
         [](GuidedInputs& in) { weightedGuidedFilter(in.guide, in.src, in.dst, 16, in.eps); });
    cost("gradient-domain", {greyGrey}, [](GuidedInputs& in) {
        gradientDomainGuidedFilter(in.guide, in.src, in.dst, 16, in.eps);
    });
    cost("r 60", allPairings, [](GuidedInputs& in) { ourCall(in, 60)(); });
    cost("self-guided", {greyGrey, colourColour},
         [](GuidedInputs& in) { guidedFilter(in.guide, in.guide, in.dst, 16, in.eps); });
    cost("cv::add", {greyGrey, colourColour},
         [](GuidedInputs& in) { cv::add(in.guide, in.src, in.dst); });
}

// Two calls side by side, one on each thread, show the most that the machine gives. A shared host
// takes a core away for seconds at a time, so every round goes through all the cases.
TEST(DISABLED_Compare, guided_threads)
{
    struct Case
    {
        GuidedInputs images[2];
        std::vector<double> one = {}, two = {}, apart = {};
    };
    const int previous = getNumThreads();
    for (const int depth : {CV_8U, CV_32F})
    {
        std::vector<Case> cases;
        cases.reserve(allPairings.size());
        for (const Pairing& pairing : allPairings)
            cases.push_back({{pairing.inputs(depth), pairing.inputs(depth)}});
        for (int round = 0; round < 61; ++round)
            for (Case& each : cases)
            {
                const auto calls = [&](const Range& range) {
                    for (int i = range.start; i < range.end; ++i)
                        ourCall(each.images[i])();
                };
                for (const int threads : {1, 2})
                {
                    setNumThreads(threads);
                    calls(Range(1, 2)); // pays for starting the threads
                    (threads == 1 ? each.one : each.two).push_back(millisecondsOf([&] {
                        calls(Range(0, 2));
                    }));
                }
                each.apart.push_back(millisecondsOf([&] { parallel_for_(Range(0, 2), calls); }));
            }
        for (size_t i = 0; i < cases.size(); ++i)
            std::printf("%s, %-14s two threads over one %5.2f   two calls side by side %5.2f\n",
                        depthToString(depth), allPairings[i].name,
                        medianOf(cases[i].one) / medianOf(cases[i].two),
                        medianOf(cases[i].one) / medianOf(cases[i].apart));
    }
    setNumThreads(previous);
}

TEST(DISABLED_Compare, guided_missing_pixels)
{
    compareCases("peer has 1% NaN", CV_32F, [](const std::string& label, GuidedInputs& images) {
        Mat1b chance(images.src.size());
        randu(chance, 0, 100);
        const Mat holed = images.src.clone().setTo(Scalar::all(NAN), chance == 0);
        return compareTimes(label, ourCall(images),
                            [&] { guidedFilter(images.guide, holed, images.dst, 16, images.eps); });
    });
}

TEST(DISABLED_Memory, guided_at_24_megapixels)
{
    for (const int depth : {CV_8U, CV_32F})
    {
        GuidedInputs images = colourColour.inputs(depth, size24MP);
        images.src.copyTo(images.dst);
        const auto report = [&](const char* name, auto function, int radius) {
            std::printf("%s, %s, r %d: %.0f MB beyond inputs and output\n", name,
                        depthToString(depth), radius, peakMegabytesOf([&] {
                            function(images.guide, images.src, images.dst, radius, images.eps, -1,
                                     1.0);
                        }));
        };
        report("guided", guidedFilter, 16);
        report("guided", guidedFilter, 60);
        report("weighted", weightedGuidedFilter, 16);
        report("gradient-domain", gradientDomainGuidedFilter, 16);
    }
}

// The float images pass 2^31 bytes each, and together need 9 GB.
TEST(DISABLED_Large, guided_at_240_megapixels)
{
    for (const int depth : {CV_8U, CV_32F})
    {
        GuidedInputs usual = colourColour.inputs(depth, size24MP), huge = usual;
        huge.guide = repeat(usual.guide, 5, 2);
        huge.src = repeat(usual.src, 5, 2);
        huge.dst = Mat();
        const double ratio =
            compareTimes(cv::format("24 MP, peer 240 MP, %s", depthToString(depth)), ourCall(usual),
                         ourCall(huge));
        std::printf("time per pixel at 240 MP over that at 24 MP: %.2f\n", ratio / 10);

        // The last 40 rows depend on the last 72 only.
        const Range last(huge.src.rows - 72, huge.src.rows);
        const Ptr<GuidedFilter> plain = createGuidedFilter(huge.guide.rowRange(last), 16, huge.eps);
        plain->setBoxMethod(BOX_FILTER);
        Mat expected;
        plain->filter(huge.src.rowRange(last), expected);
        EXPECT_LE(
            cv::norm(expected.rowRange(32, 72), huge.dst.rowRange(last).rowRange(32, 72), NORM_INF),
            depth == CV_8U ? 1 : 1e-4);
    }
}

} // namespace
} // namespace opencv_test
