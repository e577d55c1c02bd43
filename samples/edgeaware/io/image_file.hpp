// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The one place where images are read and written.

#ifndef OPENCV_EDGEAWARE_TOOL_IMAGE_FILE_HPP
#define OPENCV_EDGEAWARE_TOOL_IMAGE_FILE_HPP

#include "image.hpp"

namespace tool {

struct Encoding
{
    int quality = 95; //!< of the lossy formats
    int bits = 0;     //!< of a sample; 0 for the image's own, or the nearest that the format holds
    std::string extension = {}; //!< names the format, if the path's own does not
};

Image readImage(const std::string& path, double maxPixels);

//! Writes safely, in the format that the extension names, and warns of whatever that cannot hold.
void writeImage(const std::string& path, const Image& image, const Encoding& encoding = {});

} // namespace tool

#endif
