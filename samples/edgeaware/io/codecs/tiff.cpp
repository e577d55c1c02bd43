// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "tiff.hpp"

#include <cstring>
#include <mutex>

namespace tool {
namespace {

thread_local std::string tiffError;
thread_local bool tiffWasFilledIn = false, tiffExtrasGuessed = false;

void onTiffError(const char* /*module*/, const char* format, va_list arguments)
{
    char text[256];
    std::vsnprintf(text, sizeof text, format, arguments);
    tiffError = text;
}

//! The JPEG and fax decoders make up what is missing, and only warn.
void onTiffWarning(const char* module, const char* format, va_list arguments)
{
    onTiffError(module, format, arguments);
    for (const char* sign : {"remature", "bad Huffman", "Line length mismatch", "instead of RST"})
        tiffWasFilledIn |= tiffError.find(sign) != std::string::npos;
    tiffExtrasGuessed |= tiffError.find("as ExtraSamples") != std::string::npos;
}

} // namespace

TiffFile::TiffFile(const std::string& path, const char* mode)
{
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    // Each time, as OpenCV's codecs install handlers of their own.
    TIFFSetErrorHandler(onTiffError);
    TIFFSetWarningHandler(onTiffWarning);
    tiffError.clear();
    tiffWasFilledIn = tiffExtrasGuessed = false;
    handle.reset(TIFFOpen(path.c_str(), mode));
    if (!handle && mode[0] == 'w')
        failToWrite();
    requireRead(handle != nullptr);
}

void TiffFile::requireRead(bool succeeded)
{
    if (!succeeded || tiffWasFilledIn)
        failAsDamaged(tiffError);
}

bool TiffFile::guessedExtraSamples()
{
    return tiffExtrasGuessed;
}

GeoTag TiffFile::getForeign(uint32_t number) const
{
    const TIFFField* field = TIFFFindField(*this, number, TIFF_ANY);
    if (!field)
        return {};
    const TIFFDataType type = TIFFFieldDataType(field);
    const char* data = nullptr;
    uint32_t count = 0;
    uint16_t shortCount = 0;
    if (!TIFFFieldPassCount(field))
        count =
            type == TIFF_ASCII && TIFFGetField(*this, number, &data) ? std::strlen(data) + 1 : 0;
    else if (TIFFFieldReadCount(field) == TIFF_VARIABLE2)
        TIFFGetField(*this, number, &count, &data);
    else if (TIFFGetField(*this, number, &shortCount, &data))
        count = shortCount;
    if (!data || (type != TIFF_ASCII && type != TIFF_SHORT && type != TIFF_DOUBLE))
        return {};
    return {type, count, std::string(data, size_t(count) * TIFFDataWidth(type))};
}

void TiffFile::setForeign(uint32_t number, const GeoTag& tag) const
{
    static char name[] = "GeoTIFF";
    const auto type = TIFFDataType(tag.type);
    const TIFFFieldInfo info = {number, TIFF_VARIABLE,      TIFF_VARIABLE, type, FIELD_CUSTOM,
                                1,      type != TIFF_ASCII, name};
    if (!TIFFFindField(*this, number, TIFF_ANY))
        TIFFMergeFieldInfo(*this, &info, 1);
    const TIFFField* field = TIFFFindField(*this, number, type);
    if (field && TIFFFieldPassCount(field))
        TIFFSetField(*this, number, tag.count, tag.bytes.data());
    else if (field && type == TIFF_ASCII)
        TIFFSetField(*this, number, tag.bytes.c_str());
}

} // namespace tool
