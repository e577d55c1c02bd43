// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image_header.hpp"

#include "bytes.hpp"

#include <map>

namespace tool {
namespace {

using namespace std::string_literals;

enum TiffTag
{
    TAG_BITS = 258,
    TAG_PHOTOMETRIC = 262,
    TAG_ORIENTATION = 274,
    TAG_SAMPLES = 277,
    TAG_PLANAR = 284,
    TAG_EXTRA_SAMPLES = 338,
    TAG_PROFILE = 34675
};
constexpr int typeShort = 3, associatedAlpha = 1, unassociatedAlpha = 2;

//! The first directory of a TIFF, a BigTIFF or an EXIF block.
struct TiffDirectory : Fields
{
    explicit TiffDirectory(std::string_view tiff) : Fields{tiff, startsWith(tiff, "MM")}
    {
        word = number(2, 2) == 43 ? 8 : 4;
        const size_t start = number(word, word), countSize = word == 8 ? 8 : 2;
        const size_t count = number(start, countSize);
        linkOffset = start + countSize + count * entrySize();
        for (size_t i = 0; i < count; ++i)
        {
            const size_t entry = start + countSize + i * entrySize();
            entries[number(entry, 2)] = entry;
        }
    }
    size_t entrySize() const { return 4 + 2 * word; }
    bool has(TiffTag tag) const { return entries.count(tag) != 0; }
    //! A tag's first value. Some writers store in 32 bits what should have 16.
    std::string_view valueOf(TiffTag tag) const
    {
        const size_t entry = entries.at(tag), slot = entry + 4 + word;
        const size_t size = number(entry + 2, 2) == typeShort ? 2 : 4;
        return part(size * number(entry + 4, word) <= word ? slot : number(slot, word), size);
    }
    int shortValue(TiffTag tag, int absent) const
    {
        return has(tag) ? int(Fields{valueOf(tag), bigEndian}.number(0, valueOf(tag).size()))
                        : absent;
    }

    size_t word = 4;                  //!< the size of an offset
    size_t linkOffset = 0;            //!< where the offset of the next directory is
    std::map<size_t, size_t> entries; //!< the offset of each tag's entry
};

int exifOrientation(std::string_view exif)
{
    try
    {
        return TiffDirectory(exif.substr(startsWith(exif, "Exif") ? 6 : 0))
            .shortValue(TAG_ORIENTATION, 1);
    }
    catch (const std::exception&)
    {
        return 1; // Viewers show a photo with damaged EXIF as it is stored.
    }
}

Header walkJpeg(const Fields& file)
{
    constexpr size_t firstRestart = 0xD0, endOfImage = 0xD9, app1 = 0xE1, app2 = 0xE2;
    Header header;
    for (size_t at = 2;;)
    {
        at = file.bytes.find('\xFF', at);
        const size_t marker = file.number(at, 2) & 0xFF;
        if (marker == endOfImage)
            return header;
        // Stuffed bytes, fill bytes and restart markers have no length.
        if (marker <= 1 || marker == 0xFF || (marker >= firstRestart && marker < endOfImage))
        {
            ++at;
            continue;
        }
        const size_t length = std::max<size_t>(2, file.number(at + 2, 2));
        const std::string_view segment = file.part(at + 4, length - 2);
        if (marker == app1 && startsWith(segment, "Exif"))
            header.orientation = exifOrientation(segment);
        header.hasProfile |= marker == app2 && startsWith(segment, "ICC_PROFILE");
        at += 2 + length;
    }
}

uint32_t crc32(std::string_view bytes)
{
    uint32_t sum = 0xFFFFFFFF;
    for (size_t bit = 0; bit < 8 * bytes.size(); ++bit)
        sum = ((sum ^ (bytes[bit / 8] >> bit % 8)) & 1) != 0 ? sum >> 1 ^ 0xEDB88320 : sum >> 1;
    return ~sum;
}

Header walkPng(const Fields& file)
{
    const size_t bits = std::clamp<size_t>(file.number(24, 1), 1, 16);
    const size_t colourType = file.number(25, 1);
    Header header;
    header.isGrey = colourType == 0 || colourType == 4;
    for (size_t at = 8; file.part(at + 4, 4) != "IEND"; at += 12 + file.number(at, 4))
    {
        const std::string_view type = file.part(at + 4, 4);
        const Fields chunk{file.part(at + 8, file.number(at, 4))};
        header.hasProfile |= type == "iCCP";
        header.hasMoreImages |= type == "acTL";
        if (type == "eXIf")
            header.orientation = exifOrientation(chunk.bytes);
        if (type == "tRNS" && colourType == 0)
            header.transparentGrey =
                int(chunk.number(0, 2)) * (bits < 8 ? 255 / ((1 << bits) - 1) : 1);
    }
    return header;
}

Header walkWebp(const Fields& file)
{
    requireWholeRiff(file.bytes, file.bytes.size());
    Header header;
    for (size_t at = 12, end = 8 + file.number(4, 4); at + 8 <= end;)
    {
        const std::string_view type = file.part(at, 4);
        const std::string_view chunk = file.part(at + 8, file.number(at + 4, 4));
        if (type == "ANIM")
            fail("animated WebP is not supported");
        header.hasProfile |= type == "ICCP";
        if (type == "EXIF")
            header.orientation = exifOrientation(chunk);
        at += 8 + chunk.size() + chunk.size() % 2;
    }
    return header;
}

Header prepareTiff(std::string& bytes)
{
    const TiffDirectory directory(bytes);
    const int extra = directory.shortValue(TAG_EXTRA_SAMPLES, 0);
    Header header;
    header.orientation = directory.shortValue(TAG_ORIENTATION, 1);
    header.hasProfile = directory.has(TAG_PROFILE);
    header.isCmyk = directory.shortValue(TAG_PHOTOMETRIC, 2) == 5;
    header.hasMoreImages = directory.number(directory.linkOffset, directory.word) != 0;
    header.isGrey = directory.shortValue(TAG_PHOTOMETRIC, 2) < 2;
    header.isPremultiplied = extra == associatedAlpha;
    const int bits = directory.shortValue(TAG_BITS, 1);
    const bool deepPlanes = bits > 8 && directory.shortValue(TAG_PLANAR, 1) == 2;
    header.needsLibtiff =
        bits == 2 || bits == 4 ||
        (directory.shortValue(TAG_SAMPLES, 1) > 1 && (header.isGrey || deepPlanes));

    // OpenCV turns some TIFFs and not others, by version and depth; and libtiff multiplies 8-bit
    // colour by alpha unless it is told that this has been done.
    const auto reset = [&](TiffTag tag, int value) {
        const std::string_view old = directory.valueOf(tag);
        directory.encode(value, old.size()).copy(&bytes[old.data() - bytes.data()], old.size());
    };
    if (header.orientation != 1)
        reset(TAG_ORIENTATION, 1);
    if (extra == unassociatedAlpha)
        reset(TAG_EXTRA_SAMPLES, associatedAlpha);
    return header;
}

} // namespace

Header prepareForDecoding(const Format& format, std::string& bytes)
{
    if (format.name == "JPEG")
        return walkJpeg({bytes});
    if (format.name == "PNG")
        return walkPng({bytes});
    if (format.name == "WebP")
        return walkWebp({bytes, false});
    return format.name == "TIFF" ? prepareTiff(bytes) : Header();
}

void declareTiffAlpha(std::string& bytes)
{
    const TiffDirectory old(bytes);
    if (old.has(TAG_EXTRA_SAMPLES) || old.word != 4)
        return;

    std::map<size_t, std::string> entries;
    for (const auto& [tag, offset] : old.entries)
        entries[tag] = old.part(offset, old.entrySize());
    entries[TAG_EXTRA_SAMPLES] = old.encode(TAG_EXTRA_SAMPLES, 2) + old.encode(typeShort, 2) +
                                 old.encode(1, 4) + old.encode(unassociatedAlpha, 2) +
                                 old.encode(0, 2);

    // The longer directory goes at the end, so that no other offset changes.
    bytes.resize(bytes.size() + bytes.size() % 2);
    bytes.replace(4, 4, old.encode(bytes.size(), 4));
    bytes += old.encode(entries.size(), 2);
    for (const auto& entry : entries)
        bytes += entry.second;
    bytes += old.encode(0, 4);
}

void namePngProfile(std::string& bytes)
{
    const Fields file{bytes};
    for (size_t at = 8; file.part(at + 4, 4) != "IDAT"; at += 12 + file.number(at, 4))
        if (file.part(at + 4, 5) == "iCCP\0"s)
        {
            const size_t length = file.number(at, 4);
            const std::string chunk = "iCCPICC profile"s.append(file.part(at + 8, length));
            bytes.replace(at, 12 + length,
                          file.encode(chunk.size() - 4, 4) + chunk + file.encode(crc32(chunk), 4));
            return;
        }
}

} // namespace tool
