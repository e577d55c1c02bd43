// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "formats.hpp"

#include "codecs/codec.hpp"

namespace tool {
namespace {

using namespace std::string_literals;

constexpr const char* rawName = "camera raw";

const std::vector<Format>& formats()
{
    constexpr int photo = HoldsProfile | HoldsTags | HoldsResolution;
    // clang-format off
    static const std::vector<Format> all = {
        {"JPEG", {"jpg", "jpeg", "jpe"}, {"\xFF\xD8\xFF"},
         {8}, photo | HoldsIptc | HoldsText, readJpeg, writeJpeg},
        {"PNG", {"png"}, {"\x89PNG"},
         {8, 16}, photo | HoldsAlpha | HoldsIptc | HoldsText | HoldsHdrCurve, readPng, writePng},
        {rawName, {"dng", "arw", "cr2", "cr3", "crw", "nef", "nrw", "orf", "pef", "raf", "rw2",
                   "srw", "3fr", "iiq"},
         {"____ftypcrx ", "II*\0____CR"s, "FUJIFILM", "IIRO", "IIU\0"s},
         {16}, 0, readRaw},
        {"TIFF", {"tif", "tiff"}, {"II*\0"s, "MM\0*"s, "II+\0"s, "MM\0+"s},
         {8, 16, 32}, photo | HoldsAlpha | HoldsIptc | HoldsBands | HoldsGeoTags, readTiff, writeTiff},
        {"WebP", {"webp"}, {"RIFF____WEBP"},
         {8}, photo | HoldsAlpha, readWebp, writeWebp},
        {"HEIF", {"heic", "heif", "hif"}, {"____ftyphei", "____ftyphev", "____ftypmif1", "____ftypmsf1"},
         {8, 16}, photo | HoldsAlpha | HoldsHdrCurve, readHeif, writeHeif},
        {"AVIF", {"avif"}, {"____ftypavif", "____ftypavis"},
         {8, 16}, photo | HoldsAlpha | HoldsHdrCurve, readHeif, writeHeif},
        {"GIF", {"gif"}, {"GIF87a", "GIF89a"},
         {8}, 0, readGif},
        {"BMP", {"bmp"}, {"BM____\0\0\0\0"s},
         {8}, HoldsResolution, readBmp, writeBmp},
        {"PNM", {"pnm", "pgm", "ppm"}, {"P1", "P2", "P3", "P4", "P5", "P6"},
         {8, 16}, HoldsText, readPnm, writePnm},
        {"EXR", {"exr"}, {"\x76\x2F\x31\x01"},
         {32}, HoldsAlpha | HoldsBands | HoldsExrHeader | HoldsLinearLight | HoldsPrimaries,
         readExr, writeExr},
        {"HDR", {"hdr"}, {"#?RADIANCE", "#?RGBE"},
         {32}, HoldsLinearLight | HoldsText | HoldsCalibration | HoldsPrimaries | HoldsPixelShape,
         readRadiance, writeRadiance},
        {"PFM", {"pfm"}, {"PF\n", "Pf\n"},
         {32}, 0, readPfm, writePfm},
        // Only containers that hold their own frames: a playlist could name other sources.
        {"MP4", {"mp4", "mov", "m4v"}, {"____ftyp", "____moov", "____mdat", "____wide"}, {}},
        {"Matroska", {"mkv", "webm"}, {"\x1A\x45\xDF\xA3"}, {}},
        {"AVI", {"avi"}, {"RIFF____AVI "}, {}}};
    // clang-format on
    return all;
}

bool hasSignature(const std::string& head, const std::string& signature)
{
    return head.size() >= signature.size() &&
           std::equal(signature.begin(), signature.end(), head.begin(),
                      [](char wanted, char found) { return wanted == '_' || wanted == found; });
}

} // namespace

std::string Format::outputExtension() const
{
    return isWritable() ? extensions.front() : name == rawName ? "tif" : "png";
}

const Format* formatNamed(const std::string& extension)
{
    for (const Format& format : formats())
        if (std::count(format.extensions.begin(), format.extensions.end(), extension) != 0)
            return &format;
    return nullptr;
}

const Format& requireFormat(const std::string& extension, bool video)
{
    const auto serves = [&](const Format& format) {
        return format.isVideo() == video && format.isWritable();
    };
    if (const Format* format = formatNamed(extension); format && serves(*format))
        return *format;
    std::string known;
    for (const Format& format : formats())
        for (const std::string& name : format.extensions)
            if (serves(format))
                known += " ." + name;
    fail((video ? "a video"s : "an image"s) + " needs one of the extensions" + known);
}

const Format& formatOfFile(const std::string& path)
{
    const std::string head = readBytes(seekablePath(path), 16);
    // Most raw files begin as a TIFF does, and a TIFF decoder would return their thumbnail.
    if (const Format* named = formatNamed(extensionOf(path)); named && named->name == rawName)
        return *named;
    for (const Format& format : formats())
        for (const std::string& signature : format.signatures)
            if (hasSignature(head, signature))
                return format;
    fail("not an image or video in a supported format");
}

} // namespace tool
