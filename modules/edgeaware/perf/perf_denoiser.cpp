// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "compare.hpp"

#include <opencv2/photo.hpp>

namespace opencv_test {
namespace {

Mat noisyPerfPhoto(Size size, int type)
{
    Mat photo = perfPhoto(size, type), noise(size, CV_16SC(photo.channels()));
    RNG(1).fill(noise, RNG::NORMAL, Scalar::all(0), Scalar::all(5));
    cv::add(photo, noise, photo, noArray(), type);
    return photo;
}

using Denoiser_Photo = TestBaseWithParam<MatType>;

PERF_TEST_P(Denoiser_Photo, process, Values(CV_8UC1, CV_8UC3))
{
    const Mat src = noisyPerfPhoto(szVGA, GetParam());
    Mat dst(src.size(), src.type());
    const Ptr<Denoiser> denoiser = createDenoiser();
    declare.in(src).out(dst);
    TEST_CYCLE()
        denoiser->process(src, dst);
    SANITY_CHECK_NOTHING();
}

TEST(DISABLED_Compare, denoiser_fastNlMeans)
{
    const Mat src = noisyPerfPhoto(sz1080p, CV_8UC3);
    Mat dst;
    const Ptr<Denoiser> denoiser = createDenoiser();
    compareOnOneAndTwoThreads(
        "Denoiser / fastNlMeansColored", [&] { denoiser->process(src, dst); },
        [&] { fastNlMeansDenoisingColored(src, dst); });
}

TEST(DISABLED_Compare, denoiser_memory)
{
    const Mat src = noisyPerfPhoto(size24MP, CV_8UC3);
    Mat dst = src.clone();
    std::printf("Denoiser, 24 MP colour: %.1f MB beyond input and output\n",
                peakMegabytesOf([&] { createDenoiser()->process(src, dst); }));
}

} // namespace
} // namespace opencv_test
