// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Inputs, enhancers and checks that the tests of LaplacianEnhancer and Denoiser share.

#ifndef OPENCV_EDGEAWARE_TEST_LAPLACIAN_CASES_HPP
#define OPENCV_EDGEAWARE_TEST_LAPLACIAN_CASES_HPP

#include "laplacian_reference.hpp"

#include <opencv2/edgeaware/denoiser.hpp>

namespace opencv_test::laplacian_tests {

namespace reference = laplacian_reference;
using Enhancer = Ptr<LaplacianEnhancer>;

constexpr double promised = 5e-4;
constexpr float notANumber = std::numeric_limits<float>::quiet_NaN();
constexpr float infinity = std::numeric_limits<float>::infinity();
constexpr int allPresets = LAPLACIAN_GRAIN + 1;
constexpr int methods[] = {LAPLACIAN_METHOD_AUTO, LAPLACIAN_METHOD_PLAIN};
constexpr int normalizations[] = {LAPLACIAN_NORM_EXACT, LAPLACIAN_NORM_MEAN,
                                  LAPLACIAN_NORM_LEAST_SQUARES, LAPLACIAN_NORM_FROBENIUS};

inline Mat withNoise(const Mat& image, double deviation, uint64 seed = 1)
{
    Mat noise(image.size(), CV_64FC(image.channels()));
    RNG(seed).fill(noise, RNG::NORMAL, 0, deviation * reference::whiteOf(image.depth()));
    return converted(converted(image, CV_64F) + noise, image.depth());
}

//! A slightly noisy piece of a photo, as an ROI. Alpha is a copy of green.
inline Mat piece(Size size, int type, uint64 seed = 1)
{
    static const Mat photo = loadPhoto("coffee.png");
    const int depth = CV_MAT_DEPTH(type), channels = CV_MAT_CN(type);
    const Mat color = photo(Rect(Point(60 + int(seed % 50), 90), size + Size(3, 2)));
    Mat mixed(color.size(), CV_8UC(channels));
    cv::mixChannels(color, mixed,
                    std::vector<int>{0, 0, 1, 1 % channels, 2, 2 % channels, 1, 3 % channels});
    const Mat scaled = converted(mixed, depth, reference::whiteOf(depth) / 255);
    return withNoise(scaled, 0.02, seed)(Rect(Point(2, 1), size));
}

//! A camera's noise: white noise that has been spread over neighbours, the more so in colour.
inline Mat withCameraNoise(const Mat& image, double deviation, uint64 seed = 1)
{
    Mat luma(image.size(), CV_64F), noise(image.size(), CV_64FC(image.channels()));
    RNG rng(seed);
    rng.fill(luma, RNG::NORMAL, 0, 1);
    rng.fill(noise, RNG::NORMAL, Scalar::all(0), Scalar::all(image.channels() > 1 ? 1.5 : 0));
    GaussianBlur(luma, luma, Size(), 0.7);
    GaussianBlur(noise, noise, Size(), 2);
    cv::merge(std::vector<Mat>(image.channels(), luma), luma);
    noise += luma;
    noise *= deviation * reference::whiteOf(image.depth()) / cv::norm(noise) *
             std::sqrt(noise.total() * noise.channels());
    return converted(converted(image, CV_64F) + noise, image.depth());
}

inline Mat blurred(const Mat& image, double deviation)
{
    Mat result;
    GaussianBlur(image.clone(), result, Size(), deviation);
    return result;
}

template <typename Filter>
Mat processed(const Ptr<Filter>& enhancer, const Mat& src)
{
    Mat dst;
    enhancer->process(src, dst);
    return dst;
}

inline bool sameBits(const Mat& a, const Mat& b)
{
    return a.size() == b.size() && a.type() == b.type() &&
           std::memcmp(a.clone().data, b.clone().data, a.total() * a.elemSize()) == 0;
}

inline std::string stored(const Ptr<Algorithm>& enhancer, const std::string& extension = ".yml")
{
    FileStorage storage(extension, FileStorage::WRITE | FileStorage::MEMORY);
    enhancer->write(storage);
    return storage.releaseAndGetString();
}

inline void load(const Ptr<Algorithm>& enhancer, const std::string& text)
{
    enhancer->read(FileStorage(text, FileStorage::READ | FileStorage::MEMORY).root());
}

//! The promise in an image's units, with its rounding.
inline double toleranceFor(const Mat& image)
{
    return promised * reference::whiteOf(image.depth()) + (image.depth() == CV_32F ? 0 : 0.5);
}

//! Checks both methods against the reference, and that values that are not finite stay in place.
inline void expectReference(const Enhancer& enhancer, const Mat& src)
{
    Mat expected = reference::enhanced(*enhancer, src).reshape(1);
    const Mat missing = ~(cv::abs(converted(src, CV_64F).reshape(1)) <= DBL_MAX);
    expected.setTo(0, missing);
    for (const int method : methods)
    {
        enhancer->setMethod(method);
        Mat dst = processed(enhancer, src), kept, original;
        ASSERT_EQ(src.type(), dst.type());
        dst = dst.reshape(1);
        dst.copyTo(kept, missing);
        src.reshape(1).copyTo(original, missing);
        EXPECT_TRUE(sameBits(original, kept));
        EXPECT_LE(maxDifference(expected, dst.setTo(0, missing)), toleranceFor(src))
            << "method " << method;
    }
    enhancer->setMethod(LAPLACIAN_METHOD_AUTO);
}

inline Enhancer randomEnhancer(RNG& rng)
{
    Enhancer e = createLaplacianEnhancer();
    e->setSearchRadius(rng.uniform(1, 4));
    e->setPatchRadius(rng.uniform(0, 4));
    e->setFilterCount(rng.uniform(1, 7));
    e->setSmoothing(rng.uniform(0, 3) == 0 ? 0 : std::pow(10, rng.uniform(-2.5, 0.5)));
    e->setNoiseFloor(rng.uniform(0.0, 0.05));
    e->setSpatialSmoothing(rng.uniform(0, 2) == 0 ? 0 : rng.uniform(1.0, 20.0));
    e->setNormalization(rng.uniform(0, 4));
    e->setLayerMode(rng.uniform(0, 4) == 0 ? LAPLACIAN_LAYERS_DIFFUSED : LAPLACIAN_LAYERS_SQUARED);
    e->setClipNegative(rng.uniform(0, 2) == 1);
    e->setColorMode(rng.uniform(0, 3));
    e->setUseMask(rng.uniform(0, 2) == 1);
    e->setAmount(rng.uniform(0.2, 2.0));
    e->setAmountMode(rng.uniform(0, 2));
    e->setGamma(rng.uniform(0, 2) == 0 ? 1 : rng.uniform(0.6, 1.6));
    e->setCurve(0, rng.uniform(-8.0, 8.0), rng.uniform(0.3, 1.0));
    for (int layer = 1; layer <= 6; ++layer)
    {
        e->setCurve(layer, rng.uniform(-15.0, 70.0), rng.uniform(0.05, 1.0));
        e->setGain(layer, rng.uniform(-0.5, 2.0));
    }
    return e;
}

inline Mat randomPiece(RNG& rng)
{
    const int depths[] = {CV_8U, CV_16U, CV_32F, CV_32F};
    const int depth = depths[rng.uniform(0, 4)], channels = rng.uniform(1, 5);
    const int width = rng.uniform(1, 38), height = rng.uniform(1, 12);
    return piece({width, height}, CV_MAKETYPE(depth, channels), rng.next());
}

inline void straighten(const Enhancer& enhancer, int firstLayer, int lastLayer)
{
    for (int layer = firstLayer; layer <= lastLayer; ++layer)
    {
        enhancer->setCurve(layer, 0, 1);
        enhancer->setGain(layer, 1);
    }
    enhancer->setGamma(1);
}

} // namespace opencv_test::laplacian_tests

#endif
