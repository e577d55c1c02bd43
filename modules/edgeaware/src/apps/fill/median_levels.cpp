// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "median_levels.hpp"

namespace cv::edgeaware {

MedianLevels::MedianLevels(const Mat1f& map, int count)
{
    // The ranks come from a few of the values, at a stride that follows no column.
    constexpr size_t rankedValues = 4096;
    std::vector<float> sorted = {0, 1};
    const float* values = map[0];
    for (size_t i = 0, stride = (map.total() / rankedValues) | 1; i < map.total(); i += stride)
        if (!std::isnan(values[i]))
            sorted.push_back(values[i]);
    std::sort(sorted.begin(), sorted.end());

    // Thresholds are even in the mean of value and rank. Equal values share the middle rank.
    std::vector<Vec2d> curve;
    for (auto run = sorted.begin(); run != sorted.end();)
    {
        const auto end = std::upper_bound(run, sorted.end(), *run);
        const double rank = double(run - sorted.begin()) + double(end - run) / 2;
        curve.emplace_back(*run, *run + rank / double(sorted.size()));
        run = end;
    }
    thresholds = {0};
    size_t after = 1;
    for (int k = 1; k + 1 < count; ++k)
    {
        const double at = curve[0][1] + (curve.back()[1] - curve[0][1]) * k / (count - 1);
        while (curve[after][1] < at)
            ++after;
        const Vec2d from = curve[after - 1], span = curve[after] - from;
        const float value = float(from[0] + span[0] * (at - from[1]) / span[1]);
        if (value > thresholds.back() && value < 1)
            thresholds.push_back(value);
    }
    thresholds.push_back(1);

    // A gap is wide if it holds a whole interval. A thin object may be in no rank, so this looks at
    // every value.
    std::vector<Vec2f> held(thresholds.size() - 1, Vec2f(2, -1));
    for (size_t i = 0; i < map.total(); ++i)
        if (!std::isnan(values[i]) && (i == 0 || values[i] != values[i - 1]))
        {
            Vec2f& range = held[intervalOf(values[i])];
            range = {std::min(range[0], values[i]), std::max(range[1], values[i])};
        }
    for (size_t k = 0, last = held.size(); k < held.size(); ++k)
        if (held[k][0] <= held[k][1])
        {
            if (last + 1 < k)
                gaps.emplace_back(held[last][1], held[k][0]);
            last = k;
        }
}

int MedianLevels::intervalOf(float value) const
{
    // A binary search without branches.
    int first = 0;
    for (int length = int(thresholds.size()) - 1; length > 1; length -= length / 2)
        first += thresholds[first + length / 2] <= value ? length / 2 : 0;
    return first;
}

float MedianLevels::levelOf(float value) const
{
    const int k = intervalOf(value);
    return float(k) + (value - thresholds[k]) / (thresholds[k + 1] - thresholds[k]);
}

float MedianLevels::valueOf(float level) const
{
    const int k = std::clamp(int(level), 0, int(thresholds.size()) - 2);
    const float value = thresholds[k] + (level - float(k)) * (thresholds[k + 1] - thresholds[k]);
    for (const Vec2f& gap : gaps)
        if (value > gap[0] && value < gap[1])
            return 2 * level < levelOf(gap[0]) + levelOf(gap[1]) ? gap[0] : gap[1];
    return value;
}

} // namespace cv::edgeaware
