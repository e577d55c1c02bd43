// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "pixel_sample.hpp"

#include "../common/depth.hpp"
#include "../common/order.hpp"

namespace cv::edgeaware {
namespace {

double valueAt(const Mat& image, Point at, int channel)
{
    return withDepth(image.depth(), [&](auto zero) {
        return double(image.ptr<decltype(zero)>(at.y, at.x)[channel]);
    });
}

} // namespace

PixelSample::PixelSample(const Mat& image, const Mat& confidence)
    : centres(image.channels()), midpoints(image.channels()), channels(image.channels())
{
    constexpr int wanted = 256;
    const int64 total = int64(image.total());
    RNG scatter;
    for (int64 i = 0, count = std::min<int64>(wanted, total); i < count; ++i)
    {
        const int64 first = total * i / count, last = total * (i + 1) / count;
        const int64 index = first + int64(scatter.next() % (last - first));
        const Point at(int(index % image.cols), int(index / image.cols));
        bool usable = confidence.empty() || valueAt(confidence, at, 0) > 0;
        for (int c = 0; c < channels; ++c)
            usable = usable && std::isfinite(valueAt(image, at, c));
        for (int c = 0; usable && c < channels; ++c)
            values.push_back(valueAt(image, at, c));
    }

    for (int c = 0; c < channels && !values.empty(); ++c)
    {
        std::vector<double> channel;
        for (size_t i = c; i < values.size(); i += channels)
            channel.push_back(values[i]);
        const auto [low, high] = std::minmax_element(channel.begin(), channel.end());
        midpoints[c] = *low / 2 + *high / 2;
        range = std::max(range, *high - *low);
        if (*high > *low)
            leastRange = std::min(leastRange, *high - *low);
        // Whole numbers keep integer sums exact, and have no outliers to fear.
        centres[c] = isFloating(image.depth()) ? nthOf(channel, channel.size() / 2)
                                               : std::round(midpoints[c]);
    }
}

double PixelSample::spread(double share) const
{
    std::vector<double> distances;
    for (size_t i = 0; i < values.size(); i += channels)
    {
        double distance = 0;
        for (int c = 0; c < channels; ++c)
            distance = std::max(distance, std::abs(values[i + c] - centres[c]));
        if (distance > 0)
            distances.push_back(distance);
    }
    // A handful of pixels on a constant ground may all be outliers.
    constexpr size_t handful = 8;
    if (distances.size() >= handful)
        return nthOf(distances,
                     std::min(size_t(share * distances.size()), distances.size() - handful));
    const double ground = norm(centres, NORM_INF);
    return ground > 0 ? ground : 1;
}

} // namespace cv::edgeaware
