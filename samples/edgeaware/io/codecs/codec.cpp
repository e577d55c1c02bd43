// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "codec.hpp"

#include <opencv2/imgproc.hpp>

#include <cstring>

namespace tool {

void Decoded::drop(const std::string& kind, const std::set<std::string>& names)
{
    std::string list;
    for (const std::string& name : names)
        list += (list.empty() ? "" : ", ") + name;
    if (!list.empty())
        losses.push_back("these " + kind + " are dropped: " + list);
}

void Decoded::setSamples(const cv::Mat& samples)
{
    if (samples.channels() % 2 == 0)
        cv::extractChannel(samples, image.alpha, samples.channels() - 1);
    if (samples.channels() == 2)
        cv::extractChannel(samples, image.colour, 0);
    else if (samples.channels() == 4)
        cv::cvtColor(samples, image.colour, cv::COLOR_BGRA2BGR);
    else
        image.colour = samples;
}

void Decoded::setIndexed(const cv::Mat& indices, const cv::Mat& palette)
{
    cv::Mat samples;
    cv::merge(std::vector<cv::Mat>(palette.channels(), indices), samples);
    cv::LUT(samples, palette, samples);
    setSamples(samples);
    image.indices = indices;
}

cv::Mat Picture::row(int y, bool greyAsRgb) const
{
    const cv::Mat colour = withDepth(image.colour.row(y), depth);
    std::vector<cv::Mat> parts(isGrey() && greyAsRgb ? 3 : 1);
    if (isGrey())
        std::fill(parts.begin(), parts.end(), colour);
    else
        cv::cvtColor(colour, parts[0], cv::COLOR_BGR2RGB);
    if (hasAlpha())
        parts.push_back(withDepth(image.alpha.row(y), depth));
    for (const Band& band : image.bands)
        parts.push_back(withDepth(band.samples.row(y), depth));
    cv::Mat merged;
    cv::merge(parts, merged);
    return merged;
}

void failAsDamaged(const std::string& detail)
{
    fail("the image is truncated, damaged or of an unsupported kind" +
         (detail.empty() ? "" : " (" + detail + ")"));
}

cv::Size checkedSize(double width, double height, double maxPixels)
{
    if (std::min(width, height) < 1 || std::max(width, height) > INT_MAX / CV_CN_MAX)
        failAsDamaged(cv::format("its size is %.0fx%.0f", width, height));
    const cv::Size size(static_cast<int>(width), static_cast<int>(height));
    requireFewerPixels(size, maxPixels);
    return size;
}

bool isOpaque(const cv::Mat& alpha)
{
    double least = 0;
    cv::minMaxLoc(alpha, &least);
    return least >= whiteOf(alpha.depth());
}

OpenFile openToRead(const std::string& path)
{
    OpenFile file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file)
        fail(std::string("cannot read: ") + std::strerror(errno));
    return file;
}

} // namespace tool
