// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "checks.hpp"
#include "table.hpp"

namespace cv::edgeaware {
namespace {

Mat readTable(const FileNode& node, const std::string& name)
{
    const auto require = [&](bool condition) {
        if (!condition)
            refuse(name, "missing or damaged", "a list of equally long lists of numbers");
    };
    require(node.isSeq());
    Mat table;
    for (const FileNode& row : node)
    {
        require(row.isSeq() && (table.empty() || int(row.size()) == table.cols));
        std::vector<double> values;
        for (const FileNode& value : row)
        {
            require(value.isInt() || value.isReal());
            values.push_back(value.real());
        }
        require(!values.empty());
        table.push_back(Mat(1, int(values.size()), CV_64F, values.data()));
    }
    return table;
}

} // namespace

void requireTable(const std::string& name, const Mat& table, int minColumns, int maxColumns)
{
    requireImage(name, table, {CV_64F}, {1});
    requireRange("the number of columns of " + name, table.cols, minColumns, maxColumns);
    for (int row = 0; row < table.rows; ++row)
        for (int column = 0; column < table.cols; ++column)
            requireRange(name, table.at<double>(row, column), 0, largestEntry);
}

// A table is stored as a list of rows, so that a damaged file cannot claim a huge size.
void writeTable(FileStorage& fs, const std::string& name, const Mat& table)
{
    if (table.empty())
        return;
    fs << name << "[";
    for (int row = 0; row < table.rows; ++row)
        fs << std::vector<double>(table.ptr<double>(row), table.ptr<double>(row) + table.cols);
    fs << "]";
}

void readTables(const FileNode& map, const std::string& writer,
                const std::vector<std::pair<const char*, Mat*>>& tables)
{
    if (!map.isMap())
        refuse("statistics", "not a map", "a map written by " + writer);
    Choices names;
    for (const auto& table : tables)
        names.push_back({0, table.first});
    for (const String& key : map.keys())
    {
        const auto found = std::find_if(tables.begin(), tables.end(),
                                        [&](const auto& table) { return key == table.first; });
        if (found == tables.end())
            refuse("a key of statistics", "'" + key + "'", listChoices(names));
        *found->second = readTable(map[key], key);
    }
}

} // namespace cv::edgeaware
