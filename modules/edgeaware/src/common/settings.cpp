// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "settings.hpp"

namespace cv::edgeaware {
namespace {

std::string describe(const FileNode& node)
{
    if (node.isString())
        return "'" + node.string() + "'";
    if (node.isInt() || node.isReal())
        return format("%.10g", node.real());
    return node.empty() || node.isNone() ? "missing" : "a list or map";
}

} // namespace

SettingsWriter::SettingsWriter(FileStorage& output, const std::string& algorithm, int format)
    : storage(output)
{
    storage << "name" << algorithm << "format" << format;
}

SettingsReader::SettingsReader(const FileNode& input, const std::string& algorithm,
                               int newestFormat)
    : node(input)
{
    if (!node.isMap())
        refuse("the settings node", node.isSeq() ? "a list" : describe(node),
               "a map written by " + algorithm);
    const FileNode name = take("name");
    if (!name.isString() || name.string() != algorithm)
        refuse("name", describe(name), "'" + algorithm + "'");
    number("format", version, 1, INT_MAX);
    if (version > newestFormat)
        refuse("format", std::to_string(version),
               format("at most %d: these settings need a newer edgeaware", newestFormat));
}

FileNode SettingsReader::take(const std::string& key)
{
    known.insert(key);
    return node[key];
}

void SettingsReader::number(const std::string& key, double& value, double low, double high)
{
    const FileNode stored = take(key);
    if (!stored.isInt() && !stored.isReal())
        refuse(key, describe(stored), "a number");
    requireRange(key, stored.real(), low, high);
    value = stored.real();
}

void SettingsReader::number(const std::string& key, int& value, double low, double high)
{
    double real = 0;
    number(key, real, low, std::min<double>(high, INT_MAX));
    if (real != std::floor(real))
        refuse(key, format("%.10g", real), "a whole number");
    value = int(real);
}

void SettingsReader::flag(const std::string& key, bool& value)
{
    int stored = 0;
    number(key, stored, 0, 1);
    value = stored != 0;
}

void SettingsReader::choice(const std::string& key, int& value, const Choices& choices)
{
    const FileNode stored = take(key);
    const auto match = std::find_if(choices.begin(), choices.end(), [&](const Choice& option) {
        return stored.isString() && stored.string() == option.name;
    });
    if (match == choices.end())
        refuse(key, describe(stored), listChoices(choices));
    value = match->value;
}

void SettingsReader::finish() const
{
    std::set<std::string> seen;
    for (const String& key : node.keys())
    {
        if (known.count(key) == 0)
            CV_Error(Error::StsBadArg, "the settings have an unknown key '" + key + "'");
        if (!seen.insert(key).second)
            CV_Error(Error::StsBadArg, "the settings have the key '" + key + "' twice");
    }
}

} // namespace cv::edgeaware
