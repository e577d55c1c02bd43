// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The file formats: their names, what they hold, and how they are recognised.

#ifndef OPENCV_EDGEAWARE_TOOL_FORMATS_HPP
#define OPENCV_EDGEAWARE_TOOL_FORMATS_HPP

#include <string>
#include <vector>

namespace tool {

struct Decoded;
struct Picture;
class PendingFile;

//! What a format can hold beside colour.
enum Holds
{
    HoldsAlpha = 1 << 0,
    HoldsProfile = 1 << 1,
    HoldsTags = 1 << 2, //!< EXIF and XMP
    HoldsIptc = 1 << 3,
    HoldsResolution = 1 << 4,
    HoldsText = 1 << 5,
    HoldsHdrCurve = 1 << 6,
    HoldsBands = 1 << 7,
    HoldsGeoTags = 1 << 8, //!< and with them signed samples and a no-data value
    HoldsExrHeader = 1 << 9,
    HoldsLinearLight = 1 << 10, //!< and nothing else
    HoldsCalibration = 1 << 11,
    HoldsPrimaries = 1 << 12, //!< without a profile
    HoldsPixelShape = 1 << 13 //!< without a resolution
};

struct Format
{
    std::string name;
    std::vector<std::string> extensions;
    std::vector<std::string> signatures; //!< the first bytes of a file; '_' is any byte
    std::vector<int> bits;               //!< of a sample, ascending; 32 is float; none for video
    int parts = 0;                       //!< of Holds
    Decoded (*read)(const std::string& path, double maxPixels) = nullptr;
    void (*write)(const Picture& picture, PendingFile& file) = nullptr;

    bool isVideo() const { return bits.empty(); }
    bool isWritable() const { return isVideo() || write; }
    bool holds(Holds part) const { return (parts & part) != 0; }
    //! The extension that an output gets after an input in this format.
    std::string outputExtension() const;
};

//! The format that a lower-case extension names, or null.
const Format* formatNamed(const std::string& extension);

//! The same for an output. Fails with a list of the image or video extensions.
const Format& requireFormat(const std::string& extension, bool video);

//! The format of a file by its content. Fails if it is none that the tool reads.
const Format& formatOfFile(const std::string& path);

} // namespace tool

#endif
