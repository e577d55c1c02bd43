// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "planes.hpp"

#include "../box/window_mean.hpp"
#include "../common/extent.hpp"

namespace cv::edgeaware {

std::vector<Mat1d> splitAsDouble(const Mat& image)
{
    std::vector<Mat> channels;
    split(image, channels);
    return {channels.begin(), channels.end()};
}

Mat1b presentPixels(const Problem& problem)
{
    Mat missing = missingOf(problem.guide);
    if (!problem.src.empty())
        missing |= missingOf(problem.src);
    if (!problem.confidence.empty())
        missing |= missingOf(problem.confidence, 0);
    return ~missing;
}

Mat1d weightsOf(const Mat& confidence, const Mat1b& present)
{
    Mat1d weights(present.size(), 1.0);
    if (!confidence.empty())
        confidence.convertTo(weights, CV_64F);
    weights.setTo(0, ~present);
    const double largest = std::max(norm(weights, NORM_INF), DBL_MIN);
    for (double& weight : weights)
        weight /= largest;
    return weights;
}

NormalisedPlanes::NormalisedPlanes(const Mat& image, const Mat1b& present)
    : planes(splitAsDouble(image))
{
    const Mat1b missing = ~present;
    double largest = 0;
    for (Mat1d& plane : planes)
    {
        // The centre is the value in range nearest to 0: no outlier can drag it from the rest.
        double low = 0, high = 0;
        plane.setTo(0, missing);
        minMaxIdx(plane, &low, &high, nullptr, nullptr, present);
        centres.push_back(std::max(low, std::min(high, 0.0)));
        subtract(plane, centres.back(), plane, present);
        largest = std::max(largest, norm(plane, NORM_INF));
    }
    constexpr int widestExponent = 200;
    if (largest > 0)
    {
        const int exponent = std::ilogb(largest);
        unit = std::ldexp(1.0, std::clamp(exponent, -widestExponent, widestExponent) - exponent);
    }
    if (unit != 1)
        for (Mat1d& plane : planes)
            plane *= unit;
}

WeightedMean::WeightedMean(const Problem& problem, const Mat& confidence, const Mat1b& present)
    : window(problem.window), method(problem.boxMethod)
{
    if (confidence.empty() && norm(~present, NORM_INF) == 0)
        return;
    weight = weightsOf(confidence, present);
    support = windowMean(weight, window, method);
}

WeightedMean WeightedMean::overWindows() const
{
    WeightedMean second = *this;
    if (!weight.empty())
    {
        second.weight = support;
        second.support = windowMean(support, window, method);
    }
    return second;
}

Mat1d WeightedMean::operator()(const Mat1d& plane) const
{
    if (weight.empty())
        return windowMean(plane, window, method);
    Mat1d mean = windowMean(plane.mul(weight), window, method);
    for (int y = 0; y < mean.rows; ++y)
        for (int x = 0; x < mean.cols; ++x)
            mean(y, x) = hasWeightAt(y, x) ? mean(y, x) / support(y, x) : 0;
    return mean;
}

} // namespace cv::edgeaware
