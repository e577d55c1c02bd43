// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "pixel_sample.hpp"

#include "../../common/depth.hpp"

namespace cv::edgeaware {
namespace {

//! The channels of up to 128 finite pixels with some confidence, one after another.
template <typename T>
std::vector<double> sampledValues(const Mat& image, const Mat& confidence)
{
    const int64 total = int64(image.total()), count = std::min<int64>(128, total);
    const int channels = image.channels();
    std::vector<double> values;
    values.reserve(count * channels);
    RNG scatter;
    for (int64 i = 0; i < count; ++i)
    {
        const int64 first = total * i / count, last = total * (i + 1) / count;
        const int64 index = first + int64(scatter.next() % (last - first));
        const int y = int(index / image.cols), x = int(index % image.cols);
        const T* pixel = image.ptr<T>(y, x);
        const bool trusted = confidence.empty() || withDepth(confidence.depth(), [&](auto zero) {
                                 return *confidence.ptr<decltype(zero)>(y, x) > 0;
                             });
        if (trusted &&
            std::all_of(pixel, pixel + channels, [](double v) { return std::isfinite(v); }))
            values.insert(values.end(), pixel, pixel + channels);
    }
    return values;
}

} // namespace

PixelSample::PixelSample(const Mat& image, const Mat& confidence) : centres(image.channels())
{
    const std::vector<double> values = withDepth(
        image.depth(), [&](auto zero) { return sampledValues<decltype(zero)>(image, confidence); });
    const size_t channels = centres.size();
    for (size_t c = 0; c < channels && !values.empty(); ++c)
    {
        double low = DBL_MAX, high = -DBL_MAX;
        for (size_t i = c; i < values.size(); i += channels)
        {
            low = std::min(low, values[i]);
            high = std::max(high, values[i]);
        }
        centres[c] = std::clamp(0.0, low, high);
        offset = std::max(offset, std::abs(centres[c]));
    }

    for (size_t i = 0; i < values.size(); i += channels)
    {
        double distance = 0;
        for (size_t c = 0; c < channels; ++c)
            distance = std::max(distance, std::abs(values[i + c] - centres[c]));
        if (distance > 0)
            distances.push_back(distance);
    }
    // 1e-4 of a smaller spread would be below the resolution of a float at this offset.
    leastSpread = image.depth() == CV_32F ? 5e-4 * offset : 0;
    std::sort(distances.begin(), distances.end());
    // The few pixels that stand out from a constant ground may be the tail of a soft edge, which
    // says nothing about the scale. The ground itself does, if others rise as far above it.
    if (!distances.empty() && 4 * distances.size() < values.size() / channels &&
        distances.back() > offset)
        leastSpread = offset;
    // An offset that is small beside the spread is not worth subtracting.
    if (!distances.empty() && offset < distances[distances.size() / 4] * 4)
        std::fill(centres.begin(), centres.end(), 0);
}

double PixelSample::spread(double share) const
{
    // A handful of pixels on a constant ground may all be outliers.
    constexpr size_t handful = 6;
    if (distances.size() < handful)
        return offset > 0 ? offset : 1;
    return std::max(
        distances[std::min(size_t(share * distances.size()), distances.size() - handful)],
        leastSpread);
}

} // namespace cv::edgeaware
