// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "formats.hpp"

#include "bytes.hpp"
#include "files.hpp"

namespace tool {
namespace {

using namespace std::string_literals;

const std::vector<Format>& formats()
{
    static const std::vector<Format> all = {
        {"JPEG", {"jpg", "jpeg", "jpe"}, {"\xFF\xD8\xFF"}, {8}, false, true},
        {"PNG", {"png"}, {"\x89PNG"}, {8, 16}, true, true},
        {"TIFF",
         {"tif", "tiff"},
         {"II*\0"s, "MM\0*"s, "II+\0"s, "MM\0+"s},
         {8, 16, 32},
         true,
         true},
        {"WebP", {"webp"}, {"RIFF____WEBP"}, {8}, true, true},
        {"BMP", {"bmp"}, {"BM____\0\0\0\0"s}, {8}},
        {"PNM", {"pnm", "pgm", "ppm"}, {"P1", "P2", "P3", "P4", "P5", "P6"}, {8, 16}},
        {"EXR", {"exr"}, {"\x76\x2F\x31\x01"}, {32}, true},
        {"HDR", {"hdr"}, {"#?RADIANCE", "#?RGBE"}, {32}},
        {"PFM", {"pfm"}, {"PF\n", "Pf\n"}, {32}},
        // Only containers that hold their own frames: a playlist could name other sources.
        {"MP4", {"mp4", "mov", "m4v"}, {"____ftyp", "____moov", "____mdat", "____wide"}, {}},
        {"Matroska", {"mkv", "webm"}, {"\x1A\x45\xDF\xA3"}, {}},
        {"AVI", {"avi"}, {"RIFF____AVI "}, {}}};
    return all;
}

} // namespace

const Format* formatNamed(const std::string& extension)
{
    for (const Format& format : formats())
        if (std::count(format.extensions.begin(), format.extensions.end(), extension) != 0)
            return &format;
    return nullptr;
}

const Format& requireFormat(const std::string& extension, bool video)
{
    if (const Format* format = formatNamed(extension); format && format->isVideo() == video)
        return *format;
    std::string known;
    for (const Format& format : formats())
        for (const std::string& name : format.extensions)
            if (format.isVideo() == video)
                known += " ." + name;
    fail((video ? "a video"s : "an image"s) + " needs one of the extensions" + known);
}

const Format& formatOfFile(const std::string& path)
{
    const std::string head = readBytes(path, 16);
    for (const char* brand : {"heic", "heix", "mif1", "avif", "crx "})
        if (startsWith(head, "____ftyp"s + brand))
            fail("HEIF, AVIF and CR3 images are not supported; convert it to TIFF or PNG");
    // These are TIFFs to a decoder, which would return their thumbnail.
    for (const char* raw : {"arw", "cr2", "dng", "nef", "nrw", "pef", "srw", "3fr", "iiq"})
        if (extensionOf(path) == raw)
            fail("camera raw files are not supported; develop it to TIFF first");
    for (const Format& format : formats())
        for (const std::string& signature : format.signatures)
            if (startsWith(head, signature))
                return format;
    fail("not an image or video in a supported format");
}

} // namespace tool
