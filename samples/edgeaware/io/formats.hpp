// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The file formats: their names, what they hold, and how they are recognised.

#ifndef OPENCV_EDGEAWARE_TOOL_FORMATS_HPP
#define OPENCV_EDGEAWARE_TOOL_FORMATS_HPP

#include <string>
#include <vector>

namespace tool {

struct Format
{
    std::string name;
    std::vector<std::string> extensions;
    std::vector<std::string> signatures; //!< the first bytes of a file; '_' is any byte
    std::vector<int> bits;               //!< of a sample, ascending; 32 is float; none for video
    bool holdsAlpha = false;
    bool holdsMetadata = false;

    bool isVideo() const { return bits.empty(); }
    bool isFloatOnly() const { return bits.front() == 32; }
};

//! The format that a lower-case extension names, or null.
const Format* formatNamed(const std::string& extension);

//! The same, but fails with a list of the image or video extensions.
const Format& requireFormat(const std::string& extension, bool video);

//! The format of a file by its content. Fails if it is none that the tool reads.
const Format& formatOfFile(const std::string& path);

} // namespace tool

#endif
