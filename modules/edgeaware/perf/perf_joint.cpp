// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "compare.hpp"

namespace opencv_test {
namespace {

using JointApplication = TestBaseWithParam<tuple<Size, MatType>>;
#define JOINT_CASES                                                                                \
    Values(make_tuple(sz720p, MatType(CV_8UC3)), make_tuple(szVGA, MatType(CV_32FC1)))

Mat brightPartsOf(Size size)
{
    return perfPhoto(size, CV_8UC1) > 128;
}

PERF_TEST_P(JointApplication, denoiseWithFlash, JOINT_CASES)
{
    Mat flash = perfPhoto(get<0>(GetParam()), get<1>(GetParam()));
    Mat ambient = flash / 2, dst(flash.size(), flash.type());
    declare.in(flash, ambient).out(dst);
    TEST_CYCLE()
        denoiseWithFlash(flash, ambient, dst);
    SANITY_CHECK_NOTHING();
}

PERF_TEST_P(JointApplication, featherMask, JOINT_CASES)
{
    Mat photo = perfPhoto(get<0>(GetParam()), get<1>(GetParam()));
    Mat mask = brightPartsOf(photo.size()), alpha(photo.size(), CV_8U);
    declare.in(photo, mask).out(alpha);
    TEST_CYCLE()
        featherMask(photo, mask, alpha);
    SANITY_CHECK_NOTHING();
}

PERF_TEST_P(JointApplication, cutOut, JOINT_CASES)
{
    Mat photo = perfPhoto(get<0>(GetParam()), get<1>(GetParam()));
    Mat alpha = perfPhoto(photo.size(), CV_8UC1), dst(photo.size(), CV_MAKETYPE(photo.depth(), 4));
    declare.in(photo, alpha).out(dst);
    TEST_CYCLE()
        cutOut(photo, alpha, dst);
    SANITY_CHECK_NOTHING();
}

PERF_TEST_P(JointApplication, jointUpsample, JOINT_CASES)
{
    Mat photo = perfPhoto(get<0>(GetParam()), get<1>(GetParam()));
    Mat low = perfPhoto(photo.size() / 8, CV_16UC1), dst(photo.size(), low.type());
    declare.in(photo, low).out(dst);
    TEST_CYCLE()
        jointUpsample(photo, low, dst);
    SANITY_CHECK_NOTHING();
}

PERF_TEST_P(JointApplication, refineSaliency, JOINT_CASES)
{
    Mat photo = perfPhoto(get<0>(GetParam()), get<1>(GetParam()));
    Mat map = brightPartsOf(photo.size()), dst(photo.size(), CV_8U);
    declare.in(photo, map).out(dst);
    TEST_CYCLE()
        refineSaliency(photo, map, dst);
    SANITY_CHECK_NOTHING();
}

struct JointScene
{
    explicit JointScene(Size size)
        : photo(perfPhoto(size, CV_8UC3)), ambient(photo * 0.6), mask(Mat::zeros(size, CV_8U)),
          low(perfPhoto(size / 8, CV_16UC1)), scale(std::sqrt(size.area() / 1e6))
    {
        Mat noise(size, CV_16SC3);
        cv::randn(noise, Scalar::all(0), Scalar::all(10));
        cv::add(ambient, noise, ambient, noArray(), CV_8U);
        ellipse(mask, Point(size / 2), size / 3, 0, 0, 360, Scalar(255), FILLED);
        cv::blur(mask, matte, Size(25, 25));
    }

    Mat photo, ambient, mask, matte, low;
    double scale; //!< of the default radii
};

// The peer is the filter calls that the application makes, so a ratio is their share of its time.
TEST(DISABLED_Compare, joint_applications)
{
    const JointScene in(sz1080p);
    const Mat enlarged = perfPhoto(sz1080p, CV_32FC1, "chelsea.png");
    Mat dst, filtered;
    const auto filter = [&](const Mat& src, double radius, double eps, int depth = -1) {
        guidedFilter(in.photo, src, filtered, cvRound(radius), eps * 255 * 255, depth);
    };
    compareOnOneAndTwoThreads(
        "denoiseWithFlash : its filter", [&] { denoiseWithFlash(in.photo, in.ambient, dst); },
        [&] { filter(in.ambient, 14 * in.scale, FlashParams().eps); });
    compareOnOneAndTwoThreads(
        "featherMask : its 2 filters", [&] { featherMask(in.photo, in.mask, dst); },
        [&] {
            for (const double radius : {45.0, 45 / 3.5})
                filter(in.mask, radius * in.scale, FeatherParams().eps, CV_32F);
        });
    compareOnOneAndTwoThreads(
        "jointUpsample : its 6 filters", [&] { jointUpsample(in.photo, in.low, dst); },
        [&] {
            for (const double radius : {6, 4, 3, 2, 2, 2})
                filter(enlarged, radius, UpsampleParams().eps);
        });
    compareOnOneAndTwoThreads(
        "refineSaliency : its filter", [&] { refineSaliency(in.photo, in.mask, dst); },
        [&] {
            gradientDomainGuidedFilter(in.photo, in.mask, filtered, cvRound(16 * in.scale),
                                       SaliencyParams().eps * 255 * 255);
        });
    compareOnOneAndTwoThreads(
        "cutOut : featherMask", [&] { cutOut(in.photo, in.matte, dst); },
        [&] { featherMask(in.photo, in.mask, filtered); });
}

} // namespace
} // namespace opencv_test
