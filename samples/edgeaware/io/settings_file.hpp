// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Settings files: YAML, JSON or XML, laid out as cv::Algorithm::save does.

#ifndef OPENCV_EDGEAWARE_TOOL_SETTINGS_FILE_HPP
#define OPENCV_EDGEAWARE_TOOL_SETTINGS_FILE_HPP

#include <opencv2/core.hpp>

#include <string>

namespace tool {

//! Parses a file, however an editor has encoded it. Whole numbers are read as decimal, and one too
//! large for an int as a real number.
cv::FileStorage readSettingsFile(const std::string& path);

void writeSettingsFile(const std::string& path, const cv::Algorithm& algorithm);

} // namespace tool

#endif
