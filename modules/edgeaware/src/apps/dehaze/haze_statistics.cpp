// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/image.hpp"
#include "../../common/settings.hpp"
#include "../shared/block_grid.hpp"
#include "haze_statistics.hpp"

namespace cv::edgeaware {
namespace {

struct StoredHaze : HazeStatistics
{
    static constexpr const char* name = "HazeStatistics";

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("airlight_blue", airlight[0], minAirlight, 1);
        visitor.number("airlight_green", airlight[1], minAirlight, 1);
        visitor.number("airlight_red", airlight[2], minAirlight, 1);
        visitor.number("haze_level", hazeLevel, 0, 1);
        visitor.object("edges", edges);
    }
};

//! For each pixel, the smallest value on the brightest of its four straight ways to the border.
Mat_<float> brightestWayOut(const Mat_<float>& dark)
{
    Mat_<float> best(dark.size(), 0.f);
    for (const bool forwards : {true, false})
    {
        std::vector<float> alongColumn(dark.cols, FLT_MAX);
        for (int i = 0; i < dark.rows; ++i)
        {
            const int y = forwards ? i : dark.rows - 1 - i;
            float alongRow = FLT_MAX;
            for (int j = 0; j < dark.cols; ++j)
            {
                const int x = forwards ? j : dark.cols - 1 - j;
                alongRow = std::min(alongRow, dark(y, x));
                alongColumn[x] = std::min(alongColumn[x], dark(y, x));
                best(y, x) = std::max(best(y, x), std::max(alongRow, alongColumn[x]));
            }
        }
    }
    return best;
}

//! The mean colour where the dark channel is brightest. Haze reaches the border of the picture and
//! a white car does not, so what stands above its way out is marked down by as much. The weights
//! fade, so that a small change in the image makes a small change in the airlight.
Scalar airlightOf(const Mat_<Vec3f>& colors, const Mat_<float>& dark, const Mat& present)
{
    Mat_<float> score;
    addWeighted(brightestWayOut(dark), 2, dark, -1, 0, score);
    double best = 0;
    minMaxLoc(score, nullptr, &best, nullptr, nullptr, present);
    const float threshold = float(best - 0.02);

    Vec3d sum;
    double total = 0;
    for (int y = 0; y < dark.rows; ++y)
        for (int x = 0; x < dark.cols; ++x)
            if (const double weight = score(y, x) - threshold;
                weight > 0 && present.at<uchar>(y, x))
            {
                sum += weight * Vec3d(colors(y, x));
                total += weight;
            }
    Scalar airlight;
    for (int c = 0; c < 3; ++c)
        airlight[c] = total > 0 ? std::clamp(sum[c] / total, minAirlight, 1.0) : 1;
    return airlight;
}

//! The mean dark channel of textured pixels. In clear air, texture has shadows or strong colours
//! nearby; a flat sky or wall is bright with or without haze, and so gets no vote.
double veilOf(const Mat_<Vec3f>& colors, const Mat_<float>& dark)
{
    double sum = 0, total = 0;
    for (int y = 0; y < dark.rows; ++y)
        for (int x = 0; x < dark.cols; ++x)
        {
            const float green = colors(y, x)[1];
            const float change = std::abs(colors(y, std::min(x + 1, dark.cols - 1))[1] - green) +
                                 std::abs(colors(std::min(y + 1, dark.rows - 1), x)[1] - green);
            if (const float weight = std::min((change - 0.008f) / 0.024f, 1.f); weight > 0)
            {
                sum += weight * dark(y, x);
                total += weight;
            }
        }
    return sum / (total + 1e-3 * double(dark.total())); // falls to 0 as the texture does
}

} // namespace

Mat blockColorsOf(const Mat& photo, int side)
{
    Mat colors = blockMeans(photo, side);
    if (colors.channels() == 1)
        cvtColor(colors, colors, COLOR_GRAY2BGR);
    float* values = colors.ptr<float>();
    for (size_t i = 0, n = 3 * colors.total(); i < n; ++i)
        values[i] = clamped(values[i], 0, 1) + 0 * values[i]; // infinity is missing too
    return colors;
}

Mat darkChannelOf(const Mat& colors, const Scalar& divisor, int radius)
{
    const Vec3f scale(float(1 / divisor[0]), float(1 / divisor[1]), float(1 / divisor[2]));
    const float missing = std::max({scale[0], scale[1], scale[2]}); // as bright as any pixel
    Mat_<float> dark(colors.size());
    for (int y = 0; y < dark.rows; ++y)
        for (int x = 0; x < dark.cols; ++x)
        {
            const Vec3f ratio = colors.at<Vec3f>(y, x).mul(scale);
            dark(y, x) = isFinite(ratio[0]) ? std::min({ratio[0], ratio[1], ratio[2]}) : missing;
        }
    const Size window(2 * std::min(radius, dark.cols) + 1, 2 * std::min(radius, dark.rows) + 1);
    erode(dark, dark, Mat::ones(1, window.width, CV_8U));
    erode(dark, dark, Mat::ones(window.height, 1, CV_8U));
    return std::move(dark);
}

HazeStatistics measureHaze(const Mat& colors, bool isGrey)
{
    const Mat dark = darkChannelOf(colors, Scalar::all(1), scaledRadius(50, colors.size()));
    Mat green, present;
    extractChannel(colors, green, 1);
    compare(green, 0, present, CMP_GE);

    // Clear photos have a veil of up to about 0.13, and more without colours to lower the minimum.
    const double clear = isGrey ? 0.18 : 0.06;
    HazeStatistics statistics;
    statistics.airlight = airlightOf(colors, dark, present);
    statistics.hazeLevel = std::clamp((veilOf(colors, dark) - clear) / 0.27, 0.0, 1.0);
    return statistics;
}

HazeStatistics::HazeStatistics() : hazeLevel(0) {}

bool HazeStatistics::empty() const
{
    return airlight == Scalar() && hazeLevel == 0;
}

HazeStatistics HazeStatistics::blend(const HazeStatistics& other, double weight) const
{
    requireRange("weight", weight, 0, 1);
    validate();
    other.validate();
    if (empty() || other.empty())
        return empty() ? other : *this;

    const auto between = [&](double from, double to) {
        return std::clamp(from + weight * (to - from), std::min(from, to), std::max(from, to));
    };
    HazeStatistics blended;
    for (int c = 0; c < 3; ++c)
        blended.airlight[c] = between(airlight[c], other.airlight[c]);
    blended.hazeLevel = between(hazeLevel, other.hazeLevel);
    blended.edges = edges.blend(other.edges, weight);
    return blended;
}

void HazeStatistics::validate() const
{
    if (!empty())
        checkSettings(StoredHaze{*this});
}

void HazeStatistics::write(FileStorage& fs) const
{
    writeSettings(fs, StoredHaze{*this});
}

void HazeStatistics::read(const FileNode& fn)
{
    *this = readSettings(fn, StoredHaze());
}

} // namespace cv::edgeaware
