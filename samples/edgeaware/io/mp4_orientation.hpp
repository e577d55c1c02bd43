// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_TOOL_MP4_ORIENTATION_HPP
#define OPENCV_EDGEAWARE_TOOL_MP4_ORIENTATION_HPP

#include <string>

namespace tool {

//! The EXIF orientation that matches the matrix of an MP4's first picture track.
int mp4Orientation(const std::string& path);

} // namespace tool

#endif
