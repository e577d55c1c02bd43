// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "filter_call.hpp"

#include "../common/arrays.hpp"
#include "../common/checks.hpp"
#include "../common/depth.hpp"
#include "reduced.hpp"

#include <cstring>

namespace cv::edgeaware {
namespace {

bool isKernelDepth(int depth)
{
    return depth != CV_8S && depth != CV_32S && depth != CV_16F;
}

Mat mergePlanes(const std::string& name, InputArray array)
{
    const std::vector<Mat> planes = takeImages(array);
    int channels = 0;
    for (size_t i = 0; i < planes.size(); ++i)
    {
        const std::string plane = format("%s[%zu]", name.c_str(), i);
        requireImage(plane, planes[i], {planes[0].depth()});
        requireSameSize(plane, planes[i], name + "[0]", planes[0]);
        channels += planes[i].channels();
    }
    requireRange("the number of channels of " + name, channels, 1, CV_CN_MAX);
    Mat image;
    merge(planes, image);
    return image;
}

std::vector<Mat> solveCoefficients(const Problem& problem, int depth)
{
    const int count = problem.src.channels() * (problem.guide.channels() + 1);
    Solution solution;
    for (int i = 0; i < count; ++i)
        solution.coefficients.emplace_back(problem.guide.size(), depth);
    solve(problem, solution);
    return solution.coefficients;
}

} // namespace

Mat gatherImage(const std::string& name, InputArray array)
{
    const bool planar =
        array.isMatVector() || array.isUMatVector() || array.kind() == _InputArray::STD_ARRAY_MAT;
    Mat image = planar ? mergePlanes(name, array) : takeImage(array);
    requireImage(name, image, {CV_8U, CV_8S, CV_16U, CV_16S, CV_32S, CV_16F, CV_32F, CV_64F});
    return image;
}

Mat inKernelDepth(const Mat& image)
{
    const int depth = image.depth();
    if (isKernelDepth(depth))
        return image;
    Mat wide;
    image.convertTo(wide, depth == CV_8S ? CV_16S : depth == CV_32S ? CV_64F : CV_32F);
    return wide;
}

Mat gatherGuide(InputArray guide)
{
    Mat image = gatherImage("guide", guide);
    requireRange("the number of channels of guide", image.channels(), 1, maxGuideChannels);
    return image;
}

Mat gatherPlane(const std::string& name, InputArray plane, const Mat& guide)
{
    Mat image = inKernelDepth(gatherImage(name, plane));
    requireImage(name, image, {image.depth()}, {1});
    requireSameSize(name, image, "the guide", guide);
    return image;
}

Mat gatherConfidence(InputArray confidence, const Mat& guide)
{
    Mat image = gatherPlane("confidence", confidence, guide);
    withDepth(image.depth(), [&](auto zero) {
        using T = decltype(zero);
        for (int y = 0; y < image.rows && std::is_signed_v<T>; ++y)
            for (int x = 0; x < image.cols; ++x)
                if (const double w = image.ptr<T>(y)[x]; w < 0 && std::isfinite(w))
                    refuse(format("confidence at (%d, %d)", x, y), format("%g", w), "at least 0");
    });
    return image;
}

bool sameBytes(const Mat& a, const Mat& b)
{
    bool same = a.type() == b.type();
    for (int y = 0; same && y < a.rows; ++y)
        same = a.ptr(y) == b.ptr(y) || std::memcmp(a.ptr(y), b.ptr(y), a.cols * a.elemSize()) == 0;
    return same;
}

int outputDepth(int dDepth, const Mat& src)
{
    // Like ximgproc, this takes the output's whole type in place of its depth.
    if (dDepth >= 0 && dDepth == CV_MAKETYPE(CV_MAT_DEPTH(dDepth), src.channels()))
        dDepth = CV_MAT_DEPTH(dDepth);
    requireChoice("dDepth", dDepth,
                  {{-1, "-1"},
                   {CV_8U, "CV_8U"},
                   {CV_8S, "CV_8S"},
                   {CV_16U, "CV_16U"},
                   {CV_16S, "CV_16S"},
                   {CV_32S, "CV_32S"},
                   {CV_16F, "CV_16F"},
                   {CV_32F, "CV_32F"},
                   {CV_64F, "CV_64F"}});
    return dDepth < 0 ? src.depth() : dDepth;
}

void writeFiltered(const Problem& full, const Problem& fitted, OutputArray dst, int depth)
{
    const auto fill = [&](const Mat& image) {
        if (fitted.guide.size() == full.guide.size())
            solve(fitted, {image, {}});
        else
            applyEnlarged(full, solveCoefficients(fitted, coefficientDepth(full)), image);
    };
    const int channels = full.src.channels();
    if (isKernelDepth(depth))
        return writeImage(dst, full.src.size(), CV_MAKETYPE(depth, channels),
                          {full.guide, full.src, full.confidence}, fill);
    Mat wide(full.src.size(), CV_MAKETYPE(depth == CV_32S ? CV_64F : CV_32F, channels));
    fill(wide);
    if (depth == CV_16F)
    {
        // The conversion would turn a finite overshoot into infinity.
        constexpr float largestHalf = 65504;
        for (float& value : Mat1f(wide.reshape(1)))
            if (std::abs(value) > largestHalf && std::isfinite(value))
                value = std::copysign(largestHalf, value);
    }
    wide.convertTo(dst, depth);
}

void writeCoefficients(const Problem& full, const Problem& fitted, OutputArray a, OutputArray b)
{
    const int n = full.guide.channels();
    requireRange("the number of channels of src times that of the guide", n * full.src.channels(),
                 1, CV_CN_MAX);
    std::vector<Mat> planes = solveCoefficients(fitted, CV_64F), slopes, offsets;
    for (size_t i = 0; i < planes.size(); ++i)
    {
        if (planes[i].size() != full.guide.size())
            resize(planes[i], planes[i], full.guide.size(), 0, 0, INTER_LINEAR);
        (int(i) % (n + 1) < n ? slopes : offsets).push_back(planes[i]);
    }
    merge(slopes, a);
    merge(offsets, b);
}

} // namespace cv::edgeaware
