// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What an image file says that OpenCV's decoders do not tell, and what its encoders leave out.

#ifndef OPENCV_EDGEAWARE_TOOL_IMAGE_HEADER_HPP
#define OPENCV_EDGEAWARE_TOOL_IMAGE_HEADER_HPP

#include "formats.hpp"

namespace tool {

struct Header
{
    int orientation = 1; //!< as in EXIF
    bool hasProfile = false;
    bool isCmyk = false;
    bool needsLibtiff = false; //!< see tiff_samples.hpp
    bool hasMoreImages = false;
    bool isGrey = false;
    bool isPremultiplied = false;
    int transparentGrey = -1; //!< the decoded value that stands for a transparent pixel
};

//! Walks the structure of an image file, and fails if it ends early. In a TIFF it also resets the
//! tags that would make the decoder turn or premultiply the pixels.
Header prepareForDecoding(const Format& format, std::string& bytes);

//! Marks the fourth channel of a TIFF from OpenCV as unassociated alpha, if it is unmarked.
void declareTiffAlpha(std::string& bytes);

//! Gives a PNG's profile a name, if it has none.
void namePngProfile(std::string& bytes);

} // namespace tool

#endif
