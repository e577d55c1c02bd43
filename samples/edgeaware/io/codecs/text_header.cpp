// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "text_header.hpp"

#include <cstdio>
#include <fstream>
#include <sstream>

namespace tool {
namespace {

//! Lines that follow each other make one comment, as many programs show only the last.
void addComment(std::string line, Metadata& metadata)
{
    line.erase(0, line.find_first_not_of("# \t"));
    line.erase(line.find_last_not_of(" \t\r") + 1);
    if (line.empty())
        return;
    if (!metadata.text.empty() && metadata.text.back().first == "Comment")
        metadata.text.back().second += '\n' + line;
    else
        metadata.text.emplace_back("Comment", line);
}

std::string commentLines(const std::string& keyword, std::string text)
{
    std::replace(text.begin(), text.end(), '\r', '\n');
    std::istringstream stream(keyword == "Comment" ? text : keyword + ": " + text);
    std::string lines;
    for (std::string line; std::getline(stream, line);)
        if (!line.empty())
            lines += "# " + line + '\n';
    return lines;
}

//! The variables of Radiance that only describe, and so can pass as text.
bool isRadianceText(const std::string& name)
{
    return name == "SOFTWARE" || name == "CAPDATE" || name == "GMT" || name == "VIEW" ||
           name == "LATLONG";
}

} // namespace

void readPnmComments(const std::string& path, Metadata& metadata)
{
    std::ifstream file(path, std::ios::binary);
    file.ignore();
    // Comments stand before the width, the height and, but for a bitmap, the maximum.
    const int kind = file.get();
    for (int numbers = kind == '1' || kind == '4' ? 2 : 3; numbers > 0 && file >> std::ws;)
        if (std::string line; file.peek() == '#' && std::getline(file, line))
            addComment(line, metadata);
        else if (long number = 0; file >> number)
            --numbers;
}

void readRadianceLines(const std::string& path, Metadata& metadata)
{
    std::ifstream file(path, std::ios::binary);
    std::string line;
    std::getline(file, line);
    double tallness = 1;
    while (std::getline(file, line) && !line.empty())
    {
        const size_t sign = line.find('=');
        const std::string name = sign == std::string::npos ? "" : line.substr(0, sign);
        const std::string value = line.substr(sign + 1);
        std::istringstream numbers(value);
        double factor = 0;
        if (name == "EXPOSURE" || name == "COLORCORR" || name == "GAMMA")
        {
            while (numbers >> factor && factor == 1)
                continue;
            if (factor != 1)
                metadata.calibration.push_back(line);
        }
        else if (Chromaticities xy;
                 name == "PRIMARIES" &&
                 numbers >> xy[2] >> xy[3] >> xy[4] >> xy[5] >> xy[6] >> xy[7] >> xy[0] >> xy[1] &&
                 xy[1] > 0)
            metadata.space.chromaticities = xy;
        else if (name == "PIXASPECT" && numbers >> factor && factor > 0)
            tallness *= factor;
        else if (isRadianceText(name))
            metadata.text.emplace_back(name, value);
        else if (name != "FORMAT" && line.rfind("#?", 0) != 0)
            addComment(line, metadata);
    }
    if (tallness != 1)
        metadata.resolution = Resolution::ofPixelShape(1 / tallness);
}

std::string pnmCommentsFor(const Metadata& metadata)
{
    std::string lines;
    for (const auto& [keyword, text] : metadata.text)
        lines += commentLines(keyword, text);
    return lines;
}

std::string radianceLinesFor(const Metadata& metadata)
{
    std::string lines;
    for (const auto& [keyword, text] : metadata.text)
        lines += isRadianceText(keyword) && text.find('\n') == std::string::npos
                     ? cv::format("%s=%s\n", keyword.c_str(), text.c_str())
                     : commentLines(keyword, text);
    for (const std::string& line : metadata.calibration)
        lines += line + '\n';
    if (const auto xy = chromaticitiesOf(metadata.space))
        lines += cv::format("PRIMARIES=%g %g %g %g %g %g %g %g\n", (*xy)[2], (*xy)[3], (*xy)[4],
                            (*xy)[5], (*xy)[6], (*xy)[7], (*xy)[0], (*xy)[1]);
    if (const Resolution& shape = metadata.resolution; shape.isTelling() && shape.x != shape.y)
        lines += cv::format("PIXASPECT=%g\n", shape.x / shape.y);

    // OpenCV reads 127 characters at a time, and takes a lone line end for the header's end.
    constexpr size_t piece = 127;
    std::istringstream stream(lines);
    std::string safe;
    for (std::string line; std::getline(stream, line);)
        safe += line + (line.size() % piece == 0 ? " \n" : "\n");
    return safe;
}

} // namespace tool
