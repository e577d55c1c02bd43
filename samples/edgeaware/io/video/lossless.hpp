// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// A trip from YUV through RGB is not exact: it rounds, and clips what lies outside RGB's range, as
// much subsampled chroma does beside an edge. A lossless codec should not show that.

#ifndef OPENCV_EDGEAWARE_TOOL_LOSSLESS_HPP
#define OPENCV_EDGEAWARE_TOOL_LOSSLESS_HPP

#include "ffmpeg.hpp"

namespace tool {

//! Whether the codec is lossless at any quality.
bool isLossless(AVCodecID codec);

//! Gives `frame` the samples of `source` wherever `after` is still `before`, the source's colours.
//! All but `source` are turned by `orientation`. Nothing is done unless both frames are planar YUV
//! or grey of one kind.
void keepUntouchedSamples(const AVFrame& source, int orientation, const cv::Mat& before,
                          const cv::Mat& after, AVFrame& frame);

} // namespace tool

#endif
