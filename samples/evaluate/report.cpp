// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "report.hpp"

#include <cmath>
#include <cstdio>
#include <stdexcept>

namespace evaluate {
namespace {

template <typename Accept>
std::vector<Path> entriesOf(const Path& folder, const Accept& accept)
{
    std::vector<Path> entries;
    if (is_directory(folder))
        for (const auto& entry : std::filesystem::directory_iterator(folder))
            if (accept(entry.path()))
                entries.push_back(entry.path());
    std::sort(entries.begin(), entries.end());
    return entries;
}

bool isImage(const Path& file)
{
    return is_regular_file(file) && haveImageReader(file.string());
}

void judge(Run& run, const std::string& what, double value, const char* relation, double target,
           bool met)
{
    ++(met ? run.targetsMet : run.targetsMissed);
    std::printf("- %s: %.4g, target %s %.4g: %s\n", what.c_str(), value, relation, target,
                met ? "met" : "**missed**");
}

} // namespace

std::vector<Path> Run::images(const Path& folder) const
{
    std::vector<Path> files = entriesOf(data / folder, isImage);
    if (files.empty())
        notice("there are no images in " + folder.generic_string() + "/");
    return files;
}

std::vector<Path> Run::subfolders(const Path& folder) const
{
    return entriesOf(data / folder, [](const Path& entry) { return is_directory(entry); });
}

std::vector<FilePair> Run::pairs(const Path& folder, const std::string& first,
                                 const std::string& second) const
{
    std::vector<FilePair> found;
    for (const Path& file : images(folder))
    {
        const std::string stem = file.stem().string();
        const size_t length = stem.size() - first.size();
        if (stem.size() <= first.size() || stem.substr(length) != first)
            continue;
        const std::string name = stem.substr(0, length);
        const Path partner = find(folder, name + second);
        if (partner.empty())
            notice(file.filename().string() + " has no partner");
        else
            found.push_back({name, file, partner});
    }
    return found;
}

Path Run::find(const Path& folder, const std::string& stem) const
{
    const std::vector<Path> files = entriesOf(
        data / folder, [&](const Path& file) { return file.stem() == stem && isImage(file); });
    return files.empty() ? Path() : files.front();
}

Path Run::require(const Path& folder, const std::string& stem) const
{
    Path file = find(folder, stem);
    if (file.empty())
        throw std::runtime_error("there is no image " + (data / folder / stem).string() + ".*");
    return file;
}

void Run::save(const std::string& name, const Mat& picture) const
{
    create_directories(output);
    if (!imwrite((output / name).string(), picture))
        throw std::runtime_error("cannot write " + (output / name).string());
}

void Run::atLeast(const std::string& what, double value, double target)
{
    judge(*this, what, value, "at least", target, value >= target);
}

void Run::atMost(const std::string& what, double value, double target)
{
    judge(*this, what, value, "at most", target, value <= target);
}

Table::Table(std::string rowTitle, std::vector<Column> figures)
    : corner(std::move(rowTitle)), columns(std::move(figures))
{
}

void Table::add(const std::string& label, const Values& values)
{
    CV_Assert(values.size() == columns.size());
    rows.emplace_back(label, values);
}

Values Table::column(size_t index) const
{
    Values values;
    for (const auto& row : rows)
        values.push_back(row.second[index]);
    return values;
}

Values Table::means() const
{
    Values values;
    for (size_t i = 0; i < columns.size(); ++i)
        values.push_back(meanOf(column(i)));
    return values;
}

void Table::print() const
{
    if (empty())
        return;
    int width = int(corner.size());
    for (const auto& row : rows)
        width = std::max(width, int(row.first.size()));
    const auto widthOf = [&](size_t i) { return std::max(7, int(columns[i].title.size())); };

    std::printf("\n| %-*s |", width, corner.c_str());
    for (size_t i = 0; i < columns.size(); ++i)
        std::printf(" %*s |", widthOf(i), columns[i].title.c_str());
    std::printf("\n| %s |", std::string(width, '-').c_str());
    for (size_t i = 0; i < columns.size(); ++i)
        std::printf(" %s: |", std::string(widthOf(i) - 1, '-').c_str());
    for (const auto& [label, values] : rows)
    {
        std::printf("\n| %-*s |", width, label.c_str());
        for (size_t i = 0; i < columns.size(); ++i)
            if (std::isfinite(values[i]))
                std::printf(" %*.*f |", widthOf(i), columns[i].decimals, values[i]);
            else
                std::printf(" %*s |", widthOf(i), "-");
    }
    std::printf("\n\n");
}

void Table::printWithMeans() const
{
    Table extended = *this;
    if (!empty())
        extended.add("mean", means());
    extended.print();
}

void notice(const std::string& text)
{
    std::printf("- Skipped: %s.\n", text.c_str());
}

Mat load(const Path& file, int flags)
{
    Mat image = imread(file.string(), flags);
    if (image.empty())
        throw std::runtime_error("cannot read " + file.string());
    return image;
}

std::vector<Mat> loadAll(const std::vector<Path>& files)
{
    std::vector<Mat> images;
    images.reserve(files.size());
    for (const Path& file : files)
        images.push_back(load(file));
    return images;
}

std::pair<Mat, Mat> loadDisparity(const Path& file)
{
    Mat disparity = lumaOf(load(file, IMREAD_ANYDEPTH | IMREAD_ANYCOLOR));
    const Mat known = (disparity > 0) & (disparity <= FLT_MAX);
    disparity.setTo(0, ~known);
    return {disparity, known};
}

} // namespace evaluate
