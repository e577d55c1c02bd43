// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// All that a file says beside its samples, in terms that belong to no one format.

#ifndef OPENCV_EDGEAWARE_TOOL_METADATA_HPP
#define OPENCV_EDGEAWARE_TOOL_METADATA_HPP

#include "colour_space.hpp"

#include <map>
#include <memory>
#include <vector>

namespace tool {

struct Tags;      //!< EXIF, IPTC and XMP
struct ExrLayout; //!< an OpenEXR header

struct Resolution
{
    double x = 0, y = 0; //!< pixels an inch; if not absolute, only their ratio has a meaning
    bool isAbsolute = true;

    static constexpr double centimetresInInch = 2.54;

    //! `unit` is 1 for none, 2 for the inch and 3 for the centimetre.
    static Resolution inTiffUnit(double across, double down, int unit)
    {
        const double scale = unit == 3 ? centimetresInInch : 1;
        return {across * scale, down * scale, unit != 1};
    }

    //! For pixels that are this many times as wide as they are high. JPEG and PNG state a ratio in
    //! whole numbers, of 16 bits in JPEG.
    static Resolution ofPixelShape(double aspect)
    {
        const double scale = 60000 / std::max(1.0, aspect);
        return {std::round(scale), std::round(scale * aspect), false};
    }

    //! Whether it is more than what programs write when they know nothing.
    bool isTelling() const
    {
        const bool stock = !isAbsolute || x <= 1 || std::round(x) == 72 || std::round(x) == 96;
        return x > 0 && y > 0 && (x != y || !stock);
    }
};

//! A GeoTIFF or GDAL tag.
struct GeoTag
{
    int type = 0; //!< TIFF's code
    uint32_t count = 0;
    std::string bytes;
};

struct Metadata
{
    cv::Size size; //!< of the upright image that this was said of
    ColourSpace space;
    std::shared_ptr<const Tags> tags;
    Resolution resolution;
    //! Keywords and their text: in UTF-8, or as a format without an encoding had it.
    std::vector<std::pair<std::string, std::string>> text;
    //! Radiance's EXPOSURE, COLORCORR and GAMMA lines, which say what was done to the true light.
    std::vector<std::string> calibration;
    cv::Size chromaStep = {2, 2}; //!< the pixels that share one chroma sample in a JPEG or HEIF
    std::map<uint32_t, GeoTag> geoTags;
    bool isBandStack = false; //!< whether a TIFF calls its three colours grey bands
    int wideSampleFormat = 0; //!< TIFF's code, if the float samples were 32-bit integers
    std::shared_ptr<const ExrLayout> exr;
    bool hasWindows = false, hasAttributes = false; //!< whether `exr` holds any of note
    //! Premultiplied colour can add light where alpha is zero. If any does, this is that light, and
    //! the alpha that it goes with.
    cv::Mat glow, glowAlpha;
};

} // namespace tool

#endif
