// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What the applications share about photos: the scale of each depth, luma and alpha.
//
// A photo is CV_8U, CV_16U or CV_32F, and grey, grey with alpha, BGR or BGRA.

#ifndef OPENCV_EDGEAWARE_COMMON_IMAGE_HPP
#define OPENCV_EDGEAWARE_COMMON_IMAGE_HPP

#include "alpha.hpp"
#include "arrays.hpp"

#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>
#include <functional>
#include <string>

namespace cv::edgeaware {

//! The value of white: 255, 65535, 32767 for CV_16S, and 1 for floats.
double unitOf(int depth);

void requirePhoto(const std::string& name, const Mat& image);

//! The photo that `input` holds, once it has passed requirePhoto.
Mat photoOf(const std::string& name, InputArray input);

//! 1 or 3: the channels of a photo that are not alpha.
inline int colorChannelsOf(const Mat& photo)
{
    return photo.channels() < 3 ? 1 : 3;
}

//! A form of std::isfinite that compilers vectorise.
inline bool isFinite(float value)
{
    return std::abs(value) <= FLT_MAX;
}

//! max(value, 0) without a branch, which would keep a loop from being vectorised. A value that is
//! not finite stays so.
inline float positivePart(float value)
{
    return 0.5f * value + 0.5f * std::abs(value);
}

//! NaN stays NaN.
inline float clamped(float value, float low, float high)
{
    return std::min(std::max(value, low), high);
}

//! On [0, 1], with NaN as 0.
inline float saturated(float value)
{
    return std::min(1.f, std::max(0.f, value));
}

//! Rec. 601, as in cv::cvtColor, but exactly the grey level where the channels are equal.
inline float lumaOf(float blue, float green, float red)
{
    return green + 0.114f * (blue - green) + 0.299f * (red - green);
}

//! CV_32FC1 on the [0, 1] scale, and not finite where a colour channel is not.
Mat lumaOf(const Mat& photo);

//! The photo without its alpha; the photo itself, not a copy, if it has none.
Mat colorOf(const Mat& photo);

//! `color` with the photo's alpha at `color`'s depth; `color` itself if the photo has none.
Mat withAlphaOf(const Mat& color, const Mat& photo);

//! Clamps every channel in place.
void clampValues(Mat& image, double low, double high);

//! A radius, of at least 1, that is to `size` what `radius` is to a photo of one megapixel.
int scaledRadius(double radius, Size size);

//! A few rows of a photo, small enough to stay in cache, as planes of floats on the [0, 1] scale.
struct Strip
{
    Range rows;
    int length;      //!< pixels in each plane; the rows follow each other without a gap
    int colors;      //!< 1 or 3
    float* plane[3]; //!< blue, green and red; for grey, the same plane three times

    //! Writes the luma of every pixel.
    void luma(float* values) const;

    //! `length` values, such as a plane, as an image of the strip's size.
    Mat1f imageOf(float* values) const { return Mat1f(rows.size(), length / rows.size(), values); }
};

//! The memory of one strip at a time.
class StripBuffer
{
public:
    Strip read(const Mat& photo, const Range& rows);

    //! Stores the strip's planes as they are now, with the photo's alpha, in the same rows of
    //! `result`, which has the photo's channels at any depth.
    void write(const Mat& result);

private:
    Range held;
    std::array<Mat, 4> stored, unit, changed;
};

//! Calls `read` on every strip of the photo, in parallel.
void readStrips(const Mat& photo, const std::function<void(const Strip&)>& read);

//! As readStrips, and stores what `change` leaves in the planes, with the photo's alpha, in `dst`
//! at `depth`. `dst` may be the photo.
void mapStrips(const Mat& photo, OutputArray dst, int depth,
               const std::function<void(const Strip&)>& change);

} // namespace cv::edgeaware

#endif
