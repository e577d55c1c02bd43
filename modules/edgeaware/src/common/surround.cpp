// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "image.hpp"
#include "order.hpp"
#include "surround.hpp"

namespace cv::edgeaware {
namespace {

//! As a share of the photo's white: 8 levels of 255, which covers what JPEG leaves in a flat bar.
constexpr float surroundTolerance = 0.03f;
//! The same share in linear light, for a gamma of 2.2.
constexpr float linearSurroundTolerance = 4.5e-4f;
//! Of the photo's side. A wider bar is a backdrop, unless it is black.
constexpr double widestFrame = 0.15;
//! Neighbours in rectified noise differ by 0.83 of its mean, and in a lit surface by far less.
constexpr double leastNoiseRoughness = 0.5;
constexpr int cornerSide = 8;

//! A part of a photo as colours in the photo's own units.
Mat3f surroundColorsOf(const Mat& part)
{
    Mat colors;
    colorOf(part).convertTo(colors, CV_32F);
    if (colors.channels() == 1)
        cvtColor(colors, colors, COLOR_GRAY2BGR);
    return colors;
}

//! NaN if a colour is not finite.
float largestMagnitudeOf(const Vec3f& color)
{
    return std::max({std::abs(color[0]), std::abs(color[1]), std::abs(color[2])}) +
           (0 * color[0] + 0 * color[1] + 0 * color[2]);
}

//! The 99th percentile of a coarse sample.
float sampledWhiteOf(const Mat& photo)
{
    Mat sample;
    resize(photo, sample, Size(std::min(photo.cols, 48), std::min(photo.rows, 48)), 0, 0,
           INTER_NEAREST);
    std::vector<float> values;
    for (const Vec3f& color : surroundColorsOf(sample))
        if (const float value = largestMagnitudeOf(color); isFinite(value))
            values.push_back(value);
    return values.empty() ? 0 : nthOf(values, values.size() * 99 / 100);
}

//! The rows or columns of a photo, counted from one of its sides.
struct PhotoSide
{
    const Mat& photo;
    bool isRows, isFirst;

    int count() const { return isRows ? photo.rows : photo.cols; }

    Rect lines(int from, int number) const
    {
        const int start = isFirst ? from : count() - from - number;
        return isRows ? Rect(0, start, photo.cols, number) : Rect(start, 0, number, photo.rows);
    }

    //! The share of a line that is within `tolerance` of `color`.
    double shareLike(int line, const Vec3f& color, float tolerance) const
    {
        const Mat3f colors = surroundColorsOf(photo(lines(line, 1)));
        const auto isLike = [&](const Vec3f& other) {
            return largestMagnitudeOf(other - color) <= tolerance;
        };
        return double(std::count_if(colors.begin(), colors.end(), isLike)) / double(colors.total());
    }
};

//! The bars of a frame at the top and bottom, or at the left and right; none unless both are there.
//! One must end in a straight edge, unless the other sides have shown that the photo `isFramed`.
std::vector<Rect> frameBarsOf(const Mat& photo, bool isRows, const Vec3f& color, float tolerance,
                              bool isFramed)
{
    const PhotoSide sides[] = {{photo, isRows, true}, {photo, isRows, false}};
    const int limit = int(widestFrame * sides[0].count());
    int widths[2] = {};
    bool endsStraight[2] = {};
    for (int i = 0; i < 2; ++i)
    {
        while (widths[i] <= limit && sides[i].shareLike(widths[i], color, tolerance) > 0.9)
            ++widths[i];
        if (widths[i] == 0)
            return {};
        endsStraight[i] =
            widths[i] <= limit && sides[i].shareLike(widths[i] + 1, color, 2 * tolerance) < 1 / 3.0;
    }
    if (!endsStraight[0] && !endsStraight[1] &&
        !(isFramed && std::min(widths[0], widths[1]) <= limit))
        return {};
    // A bar that merges with the scene, as white does with a sky, is as wide as its opposite.
    std::vector<Rect> bars(2);
    for (int i = 0; i < 2; ++i)
        bars[i] = sides[i].lines(0, endsStraight[i] ? widths[i] : std::min(widths[0], widths[1]));
    return bars;
}

//! The brightest value that is still the black of the corners; negative unless two are black.
float surroundBlackOf(const Mat& photo, Encoding encoding, float tolerance)
{
    const Size size(std::min(cornerSide, photo.cols), std::min(cornerSide, photo.rows));
    int corners = 0;
    double level = 0;
    for (const int y : {0, photo.rows - size.height})
        for (const int x : {0, photo.cols - size.width})
        {
            const Mat3f patch = surroundColorsOf(photo(Rect(Point(x, y), size)));
            const double peak = norm(patch, NORM_INF);
            if (!checkRange(patch) || peak > tolerance)
                continue;
            // Linear light has real shadows at any depth, so there only noise is black.
            const Mat3f left = patch.colRange(0, size.width - 1);
            if (encoding != Encoding::Display &&
                norm(left, patch.colRange(1, size.width), NORM_L1) <
                    leastNoiseRoughness * norm(left, NORM_L1))
                continue;
            ++corners;
            level = std::max(level, 2 * peak); // a larger area has higher peaks
        }
    return corners >= 2 ? float(level) : -1;
}

//! Marks the runs of pixels up to `level` that start at a side of the photo.
void markBlackRuns(const Mat& photo, float level, Mat1b& surround)
{
    Scalar high = Scalar::all(level), low = -high;
    if (const int alpha = colorChannelsOf(photo); alpha < photo.channels())
        high[alpha] = 65535;
    Mat1b black;
    inRange(photo, low, high, black);
    for (const bool downwards : {true, false})
    {
        Mat1b open(1, photo.cols, 255);
        for (int i = 0; i < photo.rows && countNonZero(open) > 0; ++i)
        {
            const int y = downwards ? i : photo.rows - 1 - i;
            bitwise_and(open, black.row(y), open);
            bitwise_or(surround.row(y), open, surround.row(y));
        }
    }
    for (int y = 0; y < photo.rows; ++y)
    {
        for (int x = 0; x < photo.cols && black(y, x); ++x)
            surround(y, x) = 255;
        for (int x = photo.cols - 1; x >= 0 && black(y, x); --x)
            surround(y, x) = 255;
    }
}

} // namespace

Mat surroundOf(const Mat& photo, Encoding encoding)
{
    if (std::min(photo.rows, photo.cols) < 2 * cornerSide)
        return {};
    const bool isLinear = encoding == Encoding::Linear;
    const float white = sampledWhiteOf(photo);
    const float tolerance = white * (isLinear ? linearSurroundTolerance : surroundTolerance);

    const Vec3f corner = surroundColorsOf(photo(Rect(0, 0, 1, 1)))(0);
    const float frameTolerance =
        isLinear ? surroundTolerance * largestMagnitudeOf(corner) : tolerance;
    const auto barsOf = [&](bool isRows, bool isFramed) {
        return frameBarsOf(photo, isRows, corner, frameTolerance, isFramed);
    };
    std::vector<Rect> bars;
    if (!barsOf(true, false).empty() || !barsOf(false, false).empty())
        for (const bool isRows : {true, false})
            for (const Rect& bar : barsOf(isRows, true))
                bars.push_back(bar);
    const float black = surroundBlackOf(photo, encoding, tolerance);
    if (bars.empty() && black < 0)
        return {};

    Mat1b surround(photo.size(), 0);
    for (const Rect& bar : bars)
        surround(bar) = 255;
    if (black >= 0)
        markBlackRuns(photo, black, surround);
    return size_t(countNonZero(surround)) < surround.total() ? Mat(surround) : Mat();
}

Mat surroundForNoise(const Mat& photo, const Rect& region)
{
    if (region.size() != photo.size() || hasHiddenPixels(photo))
        return {};
    // Eight bits are too few for linear light.
    return surroundOf(photo, photo.depth() == CV_8U ? Encoding::Display : Encoding::Unknown);
}

} // namespace cv::edgeaware
