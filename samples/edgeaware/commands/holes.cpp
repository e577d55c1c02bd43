// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "holes.hpp"

#include "selection.hpp"

namespace tool {

cv::Mat transparentPixels(const Image& image)
{
    const size_t visible = image.alpha.empty() ? 0 : cv::countNonZero(image.alpha);
    return visible == 0 || visible == image.alpha.total() ? cv::Mat() : image.alpha == 0;
}

void Holes::declare(Options& options)
{
    options.add({"--invalid", "VALUE",
                 "Fill pixels that have this value, as stored in the file (such as 0 or nan)", "",
                 [this](const std::string& text) { invalid = parseNumbers(text, 1, 1)[0]; }});
}

cv::Mat Holes::validPixels(const Image& image) const
{
    const cv::Mat noData = noDataPixels(image);
    if (!invalid && noData.empty())
        return {};
    cv::Mat valid = finitePixels(image.colour), samples, holes;
    if (!noData.empty())
        valid.setTo(0, noData);
    if (invalid && std::isfinite(*invalid))
    {
        image.colour.convertTo(samples, CV_32F);
        const cv::Scalar hole = cv::Scalar::all(*invalid + image.offset);
        cv::inRange(samples, hole, hole, holes);
        valid.setTo(0, holes);
    }
    return valid;
}

cv::Mat Holes::validInput(const Job& job) const
{
    cv::Mat valid = validPixels(job.input());
    if (invalid && !job.novelty && size_t(cv::countNonZero(valid)) == valid.total())
        warn(job.input().path, cv::format("--invalid %g matches no pixel", *invalid));
    return valid;
}

cv::Mat Holes::validInput(const Job& job, const std::string& confidencePath) const
{
    cv::Mat valid = validInput(job);
    const auto keepOnly = [&](const cv::Mat& pixels) {
        valid = valid.empty() ? pixels : valid & pixels;
    };
    if (!confidencePath.empty())
        keepOnly(selectionOf(job.matching(confidencePath)) > 0);
    if (const cv::Mat hidden = transparentPixels(job.input()); !hidden.empty())
        keepOnly(~hidden);
    return valid;
}

} // namespace tool
