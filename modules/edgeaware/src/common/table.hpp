// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Statistics that are tables of counts and sums: CV_64FC1, with no entry below 0.

#ifndef OPENCV_EDGEAWARE_COMMON_TABLE_HPP
#define OPENCV_EDGEAWARE_COMMON_TABLE_HPP

#include <opencv2/core.hpp>

#include <string>
#include <utility>
#include <vector>

namespace cv::edgeaware {

//! Above any real count or sum, and far from overflow.
constexpr double largestEntry = 1e60;

void requireTable(const std::string& name, const Mat& table, int minColumns, int maxColumns);

//! Writes nothing for an empty table.
void writeTable(FileStorage& fs, const std::string& name, const Mat& table);

//! Reads the tables of a map that `writer` wrote, and refuses a key that is not in `tables`.
void readTables(const FileNode& map, const std::string& writer,
                const std::vector<std::pair<const char*, Mat*>>& tables);

} // namespace cv::edgeaware

#endif
