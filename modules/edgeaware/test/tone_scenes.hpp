// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Synthetic scenes whose true layers are known, for the tests of the tone applications.

#ifndef OPENCV_EDGEAWARE_TEST_TONE_SCENES_HPP
#define OPENCV_EDGEAWARE_TEST_TONE_SCENES_HPP

#include "test_precomp.hpp"

#include <map>

namespace opencv_test {
namespace scenes {

//! A photo from test_data at a third of its size, as floats on [0, 1] that are whole 8-bit levels.
inline Mat photo(const std::string& name = "coffee.png", int flags = IMREAD_COLOR)
{
    static std::map<std::pair<std::string, int>, Mat> loaded;
    Mat& reduced = loaded[{name, flags}];
    if (reduced.empty())
        resize(loadPhoto(name, flags), reduced, Size(), 1 / 3.0, 1 / 3.0, INTER_AREA);
    return converted(reduced, CV_32F, 1 / 255.0);
}

inline Mat noise(Size size, double deviation)
{
    Mat values(size, CV_32F);
    RNG(7).fill(values, RNG::NORMAL, 0, deviation);
    return values;
}

//! 256 x 128 pixels: `left` in the left half and `right` in the right.
inline Mat step(double left, double right)
{
    Mat image(128, 256, CV_32F, Scalar(left));
    image.colRange(128, 256) = right;
    return image;
}

//! A checkerboard of plus and minus `amplitude`, with the size of `step`. Its columns sum to 0.
inline Mat texture(double amplitude)
{
    return cv::repeat(Mat(Matx22f(1, -1, -1, 1) * amplitude), 64, 128);
}

//! How far the column means of a processed `step` stray from those far from the edge.
inline double haloOf(const Mat& image)
{
    Mat columns;
    cv::reduce(image, columns, 0, REDUCE_AVG);
    return maxDifference(columns, step(columns.at<float>(16), columns.at<float>(240)).row(0));
}

inline double deviationOf(const Mat& image)
{
    Scalar average, deviation;
    cv::meanStdDev(image, average, deviation);
    return deviation[0];
}

inline Mat channelOf(const Mat& image, int channel)
{
    Mat plane;
    extractChannel(image, plane, channel);
    return plane;
}

inline Mat greyOf(const Mat& image)
{
    Mat grey;
    cvtColor(image, grey, COLOR_BGR2GRAY);
    return grey;
}

//! The largest change of hue in degrees, among pixels that have a clear one in both images.
inline double hueShift(const Mat& before, const Mat& after)
{
    Mat a, b;
    cvtColor(before, a, COLOR_BGR2HSV);
    cvtColor(after, b, COLOR_BGR2HSV);
    const auto colorful = [](const Mat& hsv) {
        return Mat(Mat(channelOf(hsv, 1).mul(channelOf(hsv, 2))) > 0.02);
    };
    const Mat turn = cv::abs(channelOf(a, 0) - channelOf(b, 0)), around = 360 - turn;
    const Mat counted = colorful(a) & colorful(b);
    CV_Assert(countNonZero(counted) > counted.rows);
    return cv::norm(Mat(cv::min(turn, around)), NORM_INF, counted);
}

//! Processes the four quarters of `image`, each with its margin, and joins the results.
inline Mat inTiles(const Mat& image, Size margin, Point cut,
                   const std::function<Mat(const Mat&)>& process)
{
    Mat result(image.size(), image.type());
    const Rect all(Point(), image.size());
    for (const Point corner : {Point(), Point(image.cols, 0), Point(0, image.rows), all.br()})
    {
        const Rect tile(corner, cut);
        const Rect padded = (tile - Point(margin) + margin * 2) & all;
        CV_Assert(padded.width < image.cols && padded.height < image.rows);
        process(image(padded))(tile - padded.tl()).copyTo(result(tile));
    }
    return result;
}

} // namespace scenes
} // namespace opencv_test

#endif
