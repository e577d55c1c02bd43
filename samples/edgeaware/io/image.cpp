// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image.hpp"

#include "console.hpp"

#include <opencv2/imgproc.hpp>

namespace tool {

cv::Mat upright(cv::Mat image, int orientation)
{
    if (orientation >= 5 && orientation <= 8)
        image = image.t();
    if (orientation == 2 || orientation == 6)
        cv::flip(image, image, 1);
    if (orientation == 3 || orientation == 7)
        cv::flip(image, image, -1);
    if (orientation == 4 || orientation == 8)
        cv::flip(image, image, 0);
    return image;
}

void requireFewerPixels(cv::Size size, double maxPixels)
{
    if (double(size.width) * size.height > maxPixels)
        fail(cv::format("%dx%d pixels are more than --max-pixels, %.0f", size.width, size.height,
                        maxPixels));
}

void requireSameSize(const Image& image, const Image& other)
{
    const cv::Size size = image.colour.size(), wanted = other.colour.size();
    if (size != wanted)
        fail(cv::format("%s is %dx%d; it must have the size of %s, %dx%d", image.path.c_str(),
                        size.width, size.height, other.path.c_str(), wanted.width, wanted.height));
}

cv::Mat finitePixels(const cv::Mat& image)
{
    if (image.depth() != CV_32F)
        return {image.size(), CV_8U, cv::Scalar(255)};
    // cv::inRange is not certain to refuse NaN.
    cv::Mat patched = image.clone(), finite;
    cv::patchNaNs(patched, INFINITY);
    cv::inRange(patched, cv::Scalar::all(-FLT_MAX), cv::Scalar::all(FLT_MAX), finite);
    return finite;
}

double whiteOf(int depth)
{
    return depth == CV_8U ? 255 : depth == CV_16U ? 65535 : 1;
}

cv::Mat withDepth(const cv::Mat& image, int depth)
{
    if (image.depth() == depth)
        return image;
    cv::Mat converted = image;
    // Rounding a float past the range of int gives the lowest value, so highlights would go black.
    if (image.depth() == CV_32F)
        converted = cv::Mat(cv::min(image.reshape(1), 1)).reshape(image.channels());
    converted.convertTo(converted, depth, whiteOf(depth) / whiteOf(image.depth()));
    return converted;
}

cv::Mat noDataPixels(const Image& image)
{
    if (!image.noData)
        return {};
    if (!std::isfinite(*image.noData))
        return ~finitePixels(image.colour);
    const cv::Scalar value = cv::Scalar::all(float(*image.noData));
    cv::Mat missing;
    cv::inRange(image.colour, value, value, missing);
    return missing;
}

cv::Mat linearLight(const cv::Mat& samples, const cv::Mat& curve)
{
    cv::Mat light;
    samples.convertTo(light, CV_32F, 1 / whiteOf(samples.depth()));
    const float* table = curve.ptr<float>();
    const int steps = curve.cols - 1;
    cv::parallel_for_({0, light.rows}, [&](const cv::Range& rows) {
        float* const end = light.ptr<float>(rows.end - 1) + light.cols * light.channels();
        for (float* value = light.ptr<float>(rows.start); value != end; ++value)
        {
            // Float samples outside [0, 1] follow the first or last step onwards.
            const float at = *value * steps;
            const int step = at >= steps ? steps - 1 : at > 0 ? int(at) : 0;
            *value = table[step] + (at - step) * (table[step + 1] - table[step]);
        }
    });
    return light;
}

cv::Mat interleave(const cv::Mat& colour, const cv::Mat& alpha)
{
    if (alpha.empty())
        return colour;
    std::vector<cv::Mat> parts(colour.channels() == 1 ? 3 : 1, colour);
    parts.push_back(withDepth(alpha, colour.depth()));
    cv::Mat merged;
    cv::merge(parts, merged);
    return merged;
}

cv::Mat maskOf(const Image& image)
{
    double low = 0, high = 0;
    if (!image.alpha.empty())
        cv::minMaxLoc(image.alpha, &low, &high);
    if (low < high)
        return image.alpha;
    cv::Mat grey = image.colour;
    if (grey.channels() == 3)
        cv::cvtColor(image.colour, grey, cv::COLOR_BGR2GRAY);
    return grey;
}

} // namespace tool
