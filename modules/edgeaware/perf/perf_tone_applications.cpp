// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "compare.hpp"

#ifdef HAVE_OPENCV_XIMGPROC
#include <opencv2/ximgproc/edge_filter.hpp>
#endif

namespace opencv_test {
namespace {

Mat perfRadiance(Size size)
{
    Mat radiance;
    cv::exp(perfPhoto(size, CV_32FC3) * 9, radiance);
    return radiance;
}

#ifndef EDGEAWARE_WITHOUT_DEHAZER
Mat perfHazyPhoto(Size size, int type)
{
    Mat photo = perfPhoto(size, type);
    photo.convertTo(photo, -1, 0.6, photo.depth() == CV_8U ? 80 : 80 / 255.0);
    return photo;
}
#endif

std::vector<Mat> perfBracket(Size size)
{
    const Mat photo = perfPhoto(size, CV_8UC3);
    return {photo * 0.4, photo, photo * 2.5};
}

using ToneKindType = TestBaseWithParam<tuple<int, MatType>>;
using ToneKind = TestBaseWithParam<int>;
const auto toneKinds = Values<int>(FILTER_GUIDED, FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN);

PERF_TEST_P(ToneKindType, DetailEnhancer, Combine(toneKinds, Values(CV_8UC3, CV_32FC3)))
{
    const Mat src = perfPhoto(sz720p, get<1>(GetParam()));
    const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
    enhancer->setFilterKind(get<0>(GetParam()));
    Mat dst;
    TEST_CYCLE()
        enhancer->process(src, dst);
    SANITY_CHECK_NOTHING();
}

#ifndef EDGEAWARE_WITHOUT_DEHAZER
PERF_TEST_P(ToneKindType, Dehazer, Combine(toneKinds, Values(CV_8UC3, CV_32FC3)))
{
    const Mat src = perfHazyPhoto(sz720p, get<1>(GetParam()));
    const Ptr<Dehazer> dehazer = createDehazer();
    dehazer->setFilterKind(get<0>(GetParam()));
    Mat dst;
    TEST_CYCLE()
        dehazer->process(src, dst);
    SANITY_CHECK_NOTHING();
}
#endif

PERF_TEST_P(ToneKind, TonemapGuided, toneKinds)
{
    const Mat src = perfRadiance(sz720p);
    const Ptr<TonemapGuided> tonemap = createTonemapGuided();
    tonemap->setFilterKind(GetParam());
    Mat dst;
    TEST_CYCLE()
        tonemap->process(src, dst);
    SANITY_CHECK_NOTHING();
}

PERF_TEST_P(ToneKind, MergeGuided, toneKinds)
{
    const std::vector<Mat> frames = perfBracket(szVGA);
    const Ptr<MergeGuided> merger = createMergeGuided();
    merger->setFilterKind(GetParam());
    Mat dst;
    TEST_CYCLE()
        merger->process(frames, dst);
    SANITY_CHECK_NOTHING();
}

TEST(DISABLED_Compare, DetailEnhancer)
{
    const Mat src = perfPhoto(sz1080p, CV_8UC3);
    Mat dst;
    compareOnOneAndTwoThreads(
        "DetailEnhancer : detailEnhance", [&] { createDetailEnhancer()->process(src, dst); },
        [&] { detailEnhance(src, dst); });
}

TEST(DISABLED_Compare, TonemapGuided)
{
    const Mat src = perfRadiance(sz1080p);
    Mat dst;
    compareOnOneAndTwoThreads(
        "TonemapGuided : TonemapMantiuk", [&] { createTonemapGuided()->process(src, dst); },
        [&] { createTonemapMantiuk(2.2f)->process(src, dst); });
}

TEST(DISABLED_Compare, MergeGuided)
{
    const std::vector<Mat> frames = perfBracket(sz1080p);
    Mat dst;
    compareOnOneAndTwoThreads(
        "MergeGuided : MergeMertens, 3 frames", [&] { createMergeGuided()->process(frames, dst); },
        [&] { createMergeMertens(1, 1, 1)->process(frames, dst); });
}

#if defined(HAVE_OPENCV_XIMGPROC) && !defined(EDGEAWARE_WITHOUT_DEHAZER)
TEST(DISABLED_Compare, Dehazer)
{
    const Mat src = perfHazyPhoto(sz1080p, CV_8UC3), guide = perfPhoto(sz1080p, CV_8UC1);
    const Mat grey = perfPhoto(sz1080p, CV_8UC1, "chelsea.png");
    Mat dst, filtered;
    compareOnOneAndTwoThreads(
        "Dehazer : grey ximgproc::guidedFilter", [&] { createDehazer()->process(src, dst); },
        [&] { ximgproc::guidedFilter(guide, grey, filtered, 16, 25.5 * 25.5); });
}
#endif

} // namespace
} // namespace opencv_test
