// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What a file says that its colours mean, in each of the ways that files have of saying it.

#ifndef OPENCV_EDGEAWARE_TOOL_COLOUR_SPACE_HPP
#define OPENCV_EDGEAWARE_TOOL_COLOUR_SPACE_HPP

#include <opencv2/core.hpp>

#include <array>
#include <optional>
#include <string>

namespace tool {

//! CIE x and y of white, red, green and blue.
using Chromaticities = std::array<double, 8>;

//! The code points of ITU-T H.273 that the tool tells apart. Video, HEIF and PNG share them.
namespace h273 {
constexpr int bt709 = 1, unspecified = 2;
constexpr int gamma28 = 5, linear = 8, srgb = 13, pq = 16, hlg = 18;
} // namespace h273

struct ColourSpace
{
    std::string profile; //!< ICC
    int primaries = h273::unspecified, transfer = h273::unspecified;
    double gamma = 0; //!< the exponent that gives linear light, or 0
    std::optional<Chromaticities> chromaticities;

    static ColourSpace srgb() { return {"", h273::bt709, h273::srgb, 0, {}}; }

    bool isHdr() const { return transfer == h273::pq || transfer == h273::hlg; }
    //! Whether it shows rightly where it is taken for sRGB. A profile is never assumed to.
    bool isOrdinary() const;
    bool hasOrdinaryPrimaries() const;
};

//! See Image::curve.
cv::Mat curveOf(const ColourSpace& space);
bool isLinearCurve(const cv::Mat& curve);

//! However they are stated; none for a grey profile or one of look-up tables.
std::optional<Chromaticities> chromaticitiesOf(const ColourSpace& space);

//! The same primaries, with the curve of a display.
ColourSpace forDisplay(const ColourSpace& space);

//! The space's own profile, or one that is made to describe it. Empty if it is ordinary, or if
//! there can be none for such pixels.
std::string profileFor(const ColourSpace& space, bool grey);

//! Converts 8- or 16-bit CMYK, with 0 for no ink, to BGR. If it can use the space's profile, the
//! space becomes sRGB.
cv::Mat inkToLight(const cv::Mat& ink, ColourSpace& space);

} // namespace tool

#endif
