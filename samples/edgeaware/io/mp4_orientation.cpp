// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "mp4_orientation.hpp"

#include "bytes.hpp"

#include <filesystem>
#include <fstream>
#include <vector>

namespace tool {
namespace {

//! Collects the bodies of the track headers among the boxes from `at` to `end`.
void findTrackHeaders(std::ifstream& file, size_t at, size_t end, int depth,
                      std::vector<std::string>& found)
{
    const auto read = [&](size_t offset, size_t size) {
        std::string bytes(size, '\0');
        file.clear();
        file.seekg(offset).read(bytes.data(), size);
        return bytes;
    };
    for (size_t size = 0; end - at >= 8; at += size)
    {
        const std::string head = read(at, 16), type = head.substr(4, 4);
        size = Fields{head}.number(0, 4);
        if (size == 1)
            size = Fields{head}.number(8, 8);
        if (size < 8 || size > end - at)
            return;
        if (depth < 2 && type == (depth == 0 ? "moov" : "trak"))
            findTrackHeaders(file, at + 8, at + size, depth + 1, found);
        else if (type == "tkhd")
            found.push_back(read(at + 8, 96));
    }
}

} // namespace

int mp4Orientation(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    std::vector<std::string> tracks;
    findTrackHeaders(file, 0, std::filesystem::file_size(path), 0, tracks);
    for (const std::string& track : tracks)
    {
        // A 3x3 matrix, whose signs in the upper left 2x2 tell the turn, and then the width.
        const size_t matrix = track[0] == 0 ? 40 : 52;
        if (Fields{track}.number(matrix + 36, 4) == 0)
            continue;
        std::string signs;
        for (size_t offset : {0, 4, 12, 16})
        {
            const auto value = int32_t(Fields{track}.number(matrix + offset, 4));
            signs += value > 0 ? '+' : value < 0 ? '-' : '0';
        }
        const std::vector<std::string> turns = {"+00+", "-00+", "-00-", "+00-",
                                                "0++0", "0+-0", "0--0", "0-+0"};
        return int(std::find(turns.begin(), turns.end(), signs) - turns.begin()) % 8 + 1;
    }
    return 1;
}

} // namespace tool
