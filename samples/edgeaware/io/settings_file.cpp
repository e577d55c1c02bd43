// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "settings_file.hpp"

#include "console.hpp"
#include "files.hpp"

#include <cstring>
#include <sstream>

namespace tool {
namespace {

constexpr size_t largestSettingsFile = 1 << 20;
constexpr int mostSettingsEntries = 512;

bool opensWith(const std::string& text, const char* prefix)
{
    return text.rfind(prefix, 0) == 0;
}

//! Keys and values are ASCII, so whatever else UTF-16 holds can only be in a comment.
std::string narrow(const std::string& wide, bool bigEndian)
{
    std::string text;
    for (size_t i = 2; i + 1 < wide.size(); i += 2)
        text += wide[i + !bigEndian] == 0 ? wide[i + bigEndian] : '?';
    return text;
}

//! Without a byte-order mark or no-break spaces, and with Unix line ends, as cv::FileStorage
//! needs it.
std::string plainText(std::string bytes)
{
    if (opensWith(bytes, "\xFF\xFE") || opensWith(bytes, "\xFE\xFF"))
        bytes = narrow(bytes, bytes[0] == '\xFE');
    if (opensWith(bytes, "\xEF\xBB\xBF"))
        bytes.erase(0, 3);
    if (bytes.find('\0') != std::string::npos)
        fail("not a text file in UTF-8, or in UTF-16 with a byte-order mark");
    std::string text;
    for (size_t i = 0; i < bytes.size(); ++i)
        if (bytes.compare(i, 2, "\xC2\xA0") == 0)
            bytes[i + 1] = ' ';
        else if (bytes[i] != '\r')
            text += bytes[i];
        else if (bytes[i + 1] != '\n')
            text += '\n';
    return text;
}

//! cv::FileStorage recurses at each level of nesting, without a limit. Every level needs one of
//! these marks, so their count bounds the depth before anything is parsed.
void requireFewEntries(const std::string& text)
{
    const bool isYaml = text[0] == '%', isXml = text[0] == '<';
    int count = 0;
    for (size_t i = 1; i < text.size(); ++i)
        count += isXml ? text[i] == '<' && text[i + 1] != '/'
                       : std::strchr("[{:", text[i]) ||
                             (isYaml && text[i] == '-' && !std::isdigit(uchar(text[i + 1])));
    if (count > mostSettingsEntries)
        fail(cv::format(
            "too long or too deeply nested: a settings file may have %d keys, lists and maps",
            mostSettingsEntries));
}

//! cv::FileStorage reads 010 as octal, and keeps only the low 32 bits of a whole number.
std::string withPlainIntegers(const std::string& text)
{
    std::string result;
    for (size_t start = 0, end = 0; start < text.size(); start = end + 1)
    {
        end = std::min(text.find_first_of(" \n:,[]{}<>", start), text.size());
        const std::string word = text.substr(start, end - start);
        char* stop = nullptr;
        const double value = std::strtod(word.c_str(), &stop);
        const bool isHex = word.find_first_of("xX") != std::string::npos;
        const bool isWhole = !word.empty() && *stop == '\0' &&
                             (isHex || word.find_first_not_of("+-0123456789") == std::string::npos);
        result += !isWhole ? word
                           : cv::format(std::abs(value) > INT_MAX ? "%.17e" : "%.17g",
                                        std::clamp(value, -DBL_MAX, DBL_MAX));
        result += text.substr(end, 1);
    }
    return result;
}

//! The YAML parser complains of indentation one line after either of these slips.
void failIfSlipAbove(const std::vector<std::string>& lines, size_t blamed)
{
    if (blamed < 2)
        return;
    const std::string &above = lines[blamed - 2], &own = lines[blamed - 1];
    const size_t indent = above.find_first_not_of(" \t");
    if (indent == std::string::npos)
        return;
    if (above.find('\t') < indent)
        fail(cv::format("line %zu is indented with a tab; use spaces, as the next does",
                        blamed - 1));
    if (above[above.find_last_not_of(" \t")] == ':' && own.find_first_not_of(" \t") <= indent)
        fail(cv::format("line %zu, '%.60s': the key has no value", blamed - 1, above.c_str()));
}

cv::FileStorage parse(const std::string& original)
{
    // cv::FileStorage knows a format by the file's first bytes, and would take a comment after a
    // word as part of the word.
    std::vector<std::string> lines;
    std::string text;
    int linesRemoved = 0;
    std::istringstream stream(original);
    for (std::string line; std::getline(stream, line);)
    {
        lines.push_back(line);
        std::replace(line.begin(), line.end(), '\t', ' ');
        // A code fence comes along when settings are copied from a page.
        for (const char* comment : {" #", " //", " ```"})
            line.erase(std::min(line.size(), (' ' + line).find(comment)));
        line.erase(line.find_last_not_of(' ') + 1);
        if (text.empty() && line.empty())
            ++linesRemoved;
        else
            text += line + '\n';
    }
    if (text.empty())
        fail("the file holds no settings");
    if (const size_t start = text.find_first_not_of(' '); std::strchr("%{<", text[start]))
        text.erase(0, start);
    else
    {
        text.insert(0, "%YAML:1.0\n");
        --linesRemoved;
    }

    if (text[0] == '<' && !opensWith(text, "<?xml"))
        text.insert(0, "<?xml version=\"1.0\"?>");

    requireFewEntries(text);
    try
    {
        return {withPlainIntegers(text), cv::FileStorage::READ | cv::FileStorage::MEMORY};
    }
    catch (const cv::Exception& error)
    {
        // The parser's "(LINE): cause" is in one field or the other, by version.
        for (const std::string& field : {error.err, error.func})
            if (const size_t end = field.rfind("): "); end != std::string::npos)
            {
                const int line =
                    std::clamp(std::atoi(&field[field.rfind('(', end) + 1]) + linesRemoved, 1,
                               int(lines.size()));
                if (field.find("indentation") != std::string::npos)
                    failIfSlipAbove(lines, line);
                fail(cv::format("line %d, '%.60s': %s", line, lines[line - 1].c_str(),
                                &field[end + 3]));
            }
        fail("not valid YAML, JSON or XML");
    }
}

} // namespace

cv::FileStorage readSettingsFile(const std::string& path)
{
    const std::string bytes = readBytes(seekablePath(path), largestSettingsFile + 1);
    if (bytes.size() > largestSettingsFile)
        fail("too large for a settings file, which may have 1 MiB");
    return parse(plainText(bytes));
}

void writeSettingsFile(const std::string& path, const cv::Algorithm& algorithm)
{
    concerning(path, [&] {
        const std::string extension = extensionOf(path);
        cv::FileStorage storage(extension == "json" || extension == "xml" ? "." + extension
                                                                          : ".yml",
                                cv::FileStorage::WRITE | cv::FileStorage::MEMORY);
        storage << algorithm.getDefaultName() << "{";
        algorithm.write(storage);
        storage << "}";
        writeBytes(path, storage.releaseAndGetString());
    });
}

} // namespace tool
