// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/order.hpp"
#include "../../common/settings.hpp"
#include "../shared/blend_statistics.hpp"
#include "../shared/block_grid.hpp"
#include "tone_statistics.hpp"

namespace cv::edgeaware {
namespace {

struct StoredTone : ToneStatistics
{
    static constexpr const char* name = "ToneStatistics";

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("low", low, FLT_MIN, FLT_MAX);
        visitor.number("high", high, low, FLT_MAX);
        visitor.number("key", key, low, high);
        visitor.object("edges", edges);
    }
};

//! The luminances above 0 in every `step`-th row and column, outside the surround.
std::vector<float> sampleLuminance(const Mat& radiance, const Mat& surround, int step)
{
    Mat sample = Mat::zeros(blocksIn(radiance.size(), step), radiance.type());
    const size_t bytes = radiance.elemSize();
    for (int y = 0; y < sample.rows; ++y)
        for (int x = 0; x < sample.cols; ++x)
            if (surround.empty() || !surround.at<uchar>(y * step, x * step))
                std::copy_n(radiance.ptr(y * step, x * step), bytes, sample.ptr(y, x));

    std::vector<float> values(sample.total());
    readStrips(sample, [&](const Strip& strip) {
        float* luminance = &values[size_t(strip.rows.start) * sample.cols];
        for (int i = 0; i < strip.length; ++i)
            luminance[i] = luminanceOf(strip.plane[0][i], strip.plane[1][i], strip.plane[2][i]);
    });
    const auto unlit = [](float value) { return !(value >= FLT_MIN && value <= FLT_MAX); };
    values.erase(std::remove_if(values.begin(), values.end(), unlit), values.end());
    return values;
}

float quantileOf(std::vector<float>& values, double share)
{
    return nthOf(values, size_t(std::llround(share * double(values.size() - 1))));
}

} // namespace

ToneStatistics measureToneRange(const Mat& radiance, const Mat& surround)
{
    // An odd step sees both phases of a Bayer or interlaced pattern.
    const int step = int(std::sqrt(double(radiance.total())) / 256) | 1;
    std::vector<float> values = sampleLuminance(radiance, surround, step);
    if (values.size() < 1000 && step > 1)
        values = sampleLuminance(radiance, surround, 1); // a few stars on black
    ToneStatistics statistics;
    if (values.empty())
        return statistics;

    // The darkest pixels are mostly noise, while a lamp may be a very small part of the picture.
    constexpr double lowShare = 0.01, highShare = 0.999;
    const float low = quantileOf(values, lowShare), high = quantileOf(values, highShare);
    // The usual mean logarithm lets a black background overexpose what is lit; a low power does
    // not.
    double sum = 0;
    for (const float value : values)
        sum += std::sqrt(std::sqrt(double(clamped(value, low, high))));
    statistics.low = low;
    statistics.high = high;
    statistics.key = std::clamp<double>(std::pow(sum / double(values.size()), 4), low, high);
    return statistics;
}

ToneStatistics::ToneStatistics() : low(0), key(0), high(0) {}

bool ToneStatistics::empty() const
{
    return low == 0 && key == 0 && high == 0;
}

ToneStatistics ToneStatistics::blend(const ToneStatistics& other, double weight) const
{
    const auto between = [&](double from, double to) {
        return heldBetween(from * std::pow(to / from, weight), from, to);
    };
    return blendStatistics(*this, other, weight, [&](ToneStatistics& blended) {
        blended.low = between(low, other.low);
        blended.key = std::max(between(key, other.key), blended.low);
        blended.high = std::max(between(high, other.high), blended.key);
    });
}

void ToneStatistics::validate() const
{
    if (!empty())
        checkSettings(StoredTone{*this});
}

void ToneStatistics::write(FileStorage& fs) const
{
    writeSettings(fs, StoredTone{*this});
}

void ToneStatistics::read(const FileNode& fn)
{
    *this = readSettings(fn, StoredTone());
}

} // namespace cv::edgeaware
