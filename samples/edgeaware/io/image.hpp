// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// An image as the commands see it, and the conversions that they share.

#ifndef OPENCV_EDGEAWARE_TOOL_IMAGE_HPP
#define OPENCV_EDGEAWARE_TOOL_IMAGE_HPP

#include <opencv2/core.hpp>

#include <memory>
#include <optional>

namespace tool {

struct Metadata;

//! A channel beside the colour and alpha, such as near infrared or depth.
struct Band
{
    std::string name;
    cv::Mat samples;
    bool isPicture = true; //!< whether it is filtered like the colour, or only carried
};

struct Image
{
    cv::Mat colour;   //!< upright; grey or BGR; CV_8U, CV_16U or CV_32F
    cv::Mat alpha;    //!< empty, or one channel of the same size
    std::string path; //!< where it was read, for messages
    int bits = 0;     //!< of a sample in a file, if the colour's own depth is more than it needs
    std::vector<Band> bands;
    cv::Mat indices; //!< CV_8U, if the file has a palette: each pixel's entry in it
    //! What was added to the file's signed integers to make them unsigned.
    double offset = 0;
    //! The value in `colour` that the file declares to mean "not measured". It may be NaN.
    std::optional<double> noData;
    //! The transfer curve that the file states, if any: one row of CV_32F, the linear light at even
    //! steps from black to white. Diffuse white is 1, so an HDR curve ends above that.
    cv::Mat curve;
    bool profileHolds = true; //!< false once the pixels are encoded in another way
    std::shared_ptr<const Metadata> metadata;
};

//! Undoes an EXIF orientation, in place where it can.
cv::Mat upright(cv::Mat image, int orientation);

//! Fails if `size` has more than `maxPixels` pixels.
void requireFewerPixels(cv::Size size, double maxPixels);

void requireSameSize(const Image& image, const Image& other);

//! How far a filter may take float pixels outside [0, 1]. Data beyond that is in other units.
constexpr double floatOvershoot = 0.25;

//! CV_8U, 255 where every channel is finite.
cv::Mat finitePixels(const cv::Mat& image);

//! The value of white: 255, 65535 or 1.
double whiteOf(int depth);

//! Converts the depth so that white stays white.
cv::Mat withDepth(const cv::Mat& image, int depth);

//! CV_8U, 255 where every channel has the image's no-data value; empty if it declares none.
cv::Mat noDataPixels(const Image& image);

//! `samples` as CV_32F linear light, by an Image::curve that is not empty.
cv::Mat linearLight(const cv::Mat& samples, const cv::Mat& curve);

//! Grey or BGR, or BGRA if there is alpha.
cv::Mat interleave(const cv::Mat& colour, const cv::Mat& alpha);

//! One channel that holds a mask: the image's alpha if that varies, or else its brightness.
cv::Mat maskOf(const Image& image);

} // namespace tool

#endif
