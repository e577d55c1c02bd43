// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Chooses a codec, a pixel format and a rate for the frames of an input.

#ifndef OPENCV_EDGEAWARE_TOOL_VIDEO_ENCODER_HPP
#define OPENCV_EDGEAWARE_TOOL_VIDEO_ENCODER_HPP

#include "video_input.hpp"

namespace tool {

struct VideoEncoding
{
    std::string extension;
    std::string codec; //!< a FOURCC; if empty, the usual one for the extension
    int quality = 95;
};

//! An open encoder for frames of `size`, less a row or column if it needs an even size. It keeps
//! what it can of the input's present frame. `isSideways` says that the frames are transposed, and
//! `curveHolds` is false if they were mapped to a display.
CodecContext openEncoder(const VideoInput& input, const VideoEncoding& encoding,
                         const AVOutputFormat& container, cv::Size size, bool isSideways,
                         bool curveHolds);

} // namespace tool

#endif
