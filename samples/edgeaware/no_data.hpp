// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Keeps a no-data value away from the commands that would take it for a measurement.

#ifndef OPENCV_EDGEAWARE_TOOL_NO_DATA_HPP
#define OPENCV_EDGEAWARE_TOOL_NO_DATA_HPP

#include "io/image.hpp"

namespace tool {

//! Gives each missing pixel the value of the nearest that is not.
void fillFromNearest(cv::Mat& image, const cv::Mat& missing);

//! Marks the missing pixels of a result again: by their value if it is still on the scale of the
//! input, whose depth is given, and otherwise as transparent.
void restoreNoData(Image& result, const cv::Mat& missing, int inputDepth);

} // namespace tool

#endif
