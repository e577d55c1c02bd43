// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The lines of text that open a PNM or a Radiance file. FFmpeg, OpenCV and stb all skip them and
// write none, so they are taken and put back here. Sizes and pixels are left to those libraries.

#ifndef OPENCV_EDGEAWARE_TOOL_TEXT_HEADER_HPP
#define OPENCV_EDGEAWARE_TOOL_TEXT_HEADER_HPP

#include "../metadata.hpp"

namespace tool {

void readPnmComments(const std::string& path, Metadata& metadata);
void readRadianceLines(const std::string& path, Metadata& metadata);

//! These go after a file's first line.
std::string pnmCommentsFor(const Metadata& metadata);
std::string radianceLinesFor(const Metadata& metadata);

} // namespace tool

#endif
