// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "compare.hpp"

#include <opencv2/photo.hpp>

namespace opencv_test {
namespace {

using Laplacian_Preset = TestBaseWithParam<tuple<MatType, int>>;

PERF_TEST_P(Laplacian_Preset, process,
            Combine(Values(CV_8UC1, CV_8UC3, CV_16UC3, CV_32FC3),
                    Values(int(LAPLACIAN_SHARPEN), int(LAPLACIAN_DENOISE))))
{
    const Mat src = perfPhoto(sz720p, get<0>(GetParam()));
    Mat dst(src.size(), src.type());
    const Ptr<LaplacianEnhancer> enhancer = createLaplacianEnhancer(get<1>(GetParam()));
    declare.in(src).out(dst);
    TEST_CYCLE()
        enhancer->process(src, dst);
    SANITY_CHECK_NOTHING();
}

using Laplacian_Window = TestBaseWithParam<tuple<int, int, int>>;

PERF_TEST_P(Laplacian_Window, process,
            Combine(Values(1, 4), Values(2, 6),
                    Values(int(LAPLACIAN_NORM_EXACT), int(LAPLACIAN_NORM_MEAN))))
{
    const Mat src = perfPhoto(szVGA, CV_8UC1);
    Mat dst(src.size(), src.type());
    const Ptr<LaplacianEnhancer> enhancer = createLaplacianEnhancer();
    enhancer->setSearchRadius(get<0>(GetParam()));
    enhancer->setFilterCount(get<1>(GetParam()));
    enhancer->setNormalization(get<2>(GetParam()));
    declare.in(src).out(dst);
    TEST_CYCLE()
        enhancer->process(src, dst);
    SANITY_CHECK_NOTHING();
}

using Laplacian_Layers = TestBaseWithParam<MatType>;

PERF_TEST_P(Laplacian_Layers, recompose, Values(CV_8UC1, CV_8UC3))
{
    const Mat src = perfPhoto(sz720p, GetParam());
    Mat dst(src.size(), src.type()), mask;
    std::vector<Mat> layers;
    const Ptr<LaplacianEnhancer> enhancer = createLaplacianEnhancer();
    enhancer->decompose(src, layers, mask);
    declare.in(src).out(dst);
    TEST_CYCLE()
        enhancer->recompose(src, layers, mask, dst);
    SANITY_CHECK_NOTHING();
}

TEST(DISABLED_Compare, laplacian_fastNlMeans)
{
    const Mat src = perfPhoto(sz1080p, CV_8UC1);
    Mat dst;
    const Ptr<LaplacianEnhancer> enhancer = createLaplacianEnhancer();
    enhancer->setSearchRadius(2);
    enhancer->setPatchRadius(1);
    enhancer->setFilterCount(2);
    enhancer->setAdaptToBlur(false);
    const int previous = getNumThreads();
    for (const int threads : {1, 2})
        for (const double h : {0.0, 0.1})
        {
            setNumThreads(threads);
            enhancer->setSmoothing(h);
            compareTimes(
                format("Laplacian, h %s / fastNlMeans, %d thread(s)",
                       h > 0 ? "given" : "from noise", threads),
                [&] { enhancer->process(src, dst); },
                [&] { fastNlMeansDenoising(src, dst, 10, 3, 5); });
        }
    setNumThreads(previous);
}

// The ratio is the time with 1% of the pixels missing over the time with none.
TEST(DISABLED_Compare, laplacian_missing)
{
    const Size size(960, 540);
    Mat chance(size, CV_32F), dst;
    RNG(1).fill(chance, RNG::UNIFORM, 0, 1);
    for (const int preset : {LAPLACIAN_SHARPEN, LAPLACIAN_DENOISE, LAPLACIAN_PAPER_SHARPEN})
        for (const int channels : {1, 3})
        {
            const Mat whole = perfPhoto(size, CV_32FC(channels));
            const Mat holed = whole.clone().setTo(NAN, chance < 0.01);
            const Ptr<LaplacianEnhancer> enhancer = createLaplacianEnhancer(preset);
            compareTimes(
                format("Laplacian preset %d, %d channel(s) / with 1%% NaN", preset, channels),
                [&] { enhancer->process(whole, dst); }, [&] { enhancer->process(holed, dst); });
        }
}

// The grid of the paper's Table I, with the paper's settings and a colour photo.
TEST(DISABLED_Compare, laplacian_table)
{
    const Ptr<LaplacianEnhancer> enhancer = createLaplacianEnhancer(LAPLACIAN_PAPER_SHARPEN);
    std::printf("Laplacian, MP/s on %d thread(s), at 3x3, 5x5, 7x7 and 9x9\n", getNumThreads());
    for (const Size size : {Size(768, 520), Size(1250, 800), Size(2000, 1500), Size(4000, 3000)})
    {
        const Mat src = perfPhoto(size, CV_8UC3);
        Mat dst = src.clone();
        std::printf("%5.1f MP", size.area() / 1e6);
        for (int radius = 1; radius <= 4; ++radius)
        {
            enhancer->setSearchRadius(radius);
            std::vector<double> times(5);
            for (double& time : times)
                time = millisecondsOf([&] { enhancer->process(src, dst); });
            std::printf(" %8.1f", size.area() / 1e3 / medianOf(times));
        }
        std::printf("\n");
    }
}

TEST(DISABLED_Compare, laplacian_memory)
{
    const Mat src = perfPhoto(size24MP, CV_8UC3);
    Mat dst = src.clone();
    const Ptr<LaplacianEnhancer> enhancer = createLaplacianEnhancer(LAPLACIAN_DENOISE);
    std::printf("Laplacian, 24 MP colour: %.1f MB beyond input and output\n",
                peakMegabytesOf([&] { enhancer->process(src, dst); }));
}

} // namespace
} // namespace opencv_test
