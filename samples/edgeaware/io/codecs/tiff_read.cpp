// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "tiff.hpp"

#include <opencv2/imgproc.hpp>

namespace tool {
namespace {

//! How the samples are stored, and how they become the tool's.
struct TiffSamples
{
    explicit TiffSamples(const TiffFile& tiff)
        : bits(tiff.get<uint16_t>(TIFFTAG_BITSPERSAMPLE)),
          format(tiff.get<uint16_t>(TIFFTAG_SAMPLEFORMAT)),
          count(tiff.get<uint16_t>(TIFFTAG_SAMPLESPERPIXEL)),
          isIndex(tiff.get<uint16_t>(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_PALETTE)
    {
        const bool whole = bits == 8 || bits == 16 || bits == 32 || bits == 64;
        const bool known = format == SAMPLEFORMAT_IEEEFP ? whole && bits > 8
                           : format == SAMPLEFORMAT_INT
                               ? whole
                               : format <= SAMPLEFORMAT_VOID && (whole || bits < 16);
        if (!known || bits == 0 || count == 0 || count > CV_CN_MAX)
            failAsDamaged(cv::format("%d samples of %d bits in format %d", count, bits, format));
    }

    int depth() const
    {
        return format == SAMPLEFORMAT_IEEEFP || bits > 16 ? CV_32F : bits > 8 ? CV_16U : CV_8U;
    }
    double offset() const { return format == SAMPLEFORMAT_INT && bits <= 16 ? 1 << (bits - 1) : 0; }

    //! Fills `row`, which has one channel of depth().
    void unpack(uchar* stored, cv::Mat& row)
    {
        const bool isSigned = format == SAMPLEFORMAT_INT, isFloat = format == SAMPLEFORMAT_IEEEFP;
        if (bits % 8 != 0)
            unpackBits(stored, row);
        else if (bits == 64)
            isFloat    ? narrow<double>(stored, row)
            : isSigned ? narrow<int64_t>(stored, row)
                       : narrow<uint64_t>(stored, row);
        else if (bits == 32 && !isFloat)
            isSigned ? narrow<int32_t>(stored, row) : narrow<uint32_t>(stored, row);
        else
        {
            const int type = isFloat    ? (bits == 16 ? CV_16F : CV_32F)
                             : isSigned ? (bits == 16 ? CV_16S : CV_8S)
                                        : depth();
            cv::Mat(row.size(), type, stored).convertTo(row, depth(), 1, offset());
        }
    }

    int bits, format, count;
    bool isIndex, wasRounded = false;

private:
    template <typename Wide>
    void narrow(const uchar* stored, cv::Mat& row)
    {
        float* samples = row.ptr<float>();
        for (int i = 0; i < row.cols; ++i)
        {
            const auto value = double(reinterpret_cast<const Wide*>(stored)[i]);
            samples[i] = float(value);
            wasRounded |= std::abs(samples[i] - value) > 0;
        }
    }

    void unpackBits(const uchar* stored, cv::Mat& row) const
    {
        cv::Mat values(row.size(), CV_16U);
        ushort* next = values.ptr<ushort>();
        uint32_t pool = 0;
        for (int i = 0, pooled = 0; i < row.cols; ++i)
        {
            for (; pooled < bits; pooled += 8)
                pool = pool << 8 | *stored++;
            pooled -= bits;
            next[i] = pool >> pooled & ((1U << bits) - 1);
        }
        values.convertTo(row, depth(), isIndex ? 1 : whiteOf(depth()) / ((1 << bits) - 1));
    }
};

//! All samples of the image, interleaved, from strips or tiles of one plane or several.
cv::Mat readBlocks(const TiffFile& tiff, TiffSamples& kind, cv::Size size, double maxPixels)
{
    const bool tiled = TIFFIsTiled(tiff);
    const bool planar = tiff.get<uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    constexpr double usualLargestTile = 4096.0 * 4096;
    const cv::Size block =
        tiled
            ? checkedSize(tiff.get<uint32_t>(TIFFTAG_TILEWIDTH),
                          tiff.get<uint32_t>(TIFFTAG_TILELENGTH),
                          std::max(maxPixels, usualLargestTile))
            : cv::Size(size.width, int(std::clamp<uint32_t>(
                                       tiff.get<uint32_t>(TIFFTAG_ROWSPERSTRIP), 1, size.height)));
    const int together = planar ? 1 : kind.count;
    const size_t rowBytes = (size_t(block.width) * together * kind.bits + 7) / 8;
    cv::Mat stored(block.height, int((rowBytes + 7) / 8), CV_64F);
    cv::Mat samples(size, CV_MAKETYPE(kind.depth(), kind.count));
    cv::Mat row(1, block.width * together, kind.depth());

    for (int plane = 0; plane < kind.count / together; ++plane)
        for (int top = 0; top < size.height; top += block.height)
            for (int left = 0; left < size.width; left += block.width)
            {
                const cv::Rect area = cv::Rect({left, top}, block) & cv::Rect({}, size);
                const auto wanted = tmsize_t(rowBytes * (tiled ? block : area.size()).height);
                const uint32_t index = tiled ? TIFFComputeTile(tiff, left, top, 0, plane)
                                             : TIFFComputeStrip(tiff, top, plane);
                const auto read = tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
                TiffFile::requireRead(read(tiff, index, stored.data, wanted) == wanted);
                for (int y = 0; y < area.height; ++y)
                {
                    kind.unpack(stored.data + y * rowBytes, row);
                    const cv::Mat part = row.reshape(together).colRange(0, area.width);
                    cv::Mat target = samples(area).row(y);
                    if (planar)
                        cv::insertChannel(part, target, plane);
                    else
                        part.copyTo(target);
                }
            }
    return samples;
}

//! For YCbCr and Lab, which libtiff turns into 8-bit RGB.
cv::Mat readRendered(const TiffFile& tiff, cv::Size size)
{
    cv::Mat pixels(size, CV_8UC4);
    TiffFile::requireRead(TIFFReadRGBAImageOriented(tiff, size.width, size.height,
                                                    pixels.ptr<uint32_t>(),
                                                    tiff.get<uint16_t>(TIFFTAG_ORIENTATION), 1));
    cv::cvtColor(pixels, pixels, cv::COLOR_RGBA2BGR);
    return pixels;
}

cv::Mat firstChannels(const cv::Mat& samples, int count)
{
    if (samples.channels() == count)
        return samples;
    cv::Mat first(samples.size(), CV_MAKETYPE(samples.depth(), count));
    const int pairs[] = {0, 0, 1, 1, 2, 2, 3, 3};
    cv::mixChannels(&samples, 1, &first, 1, pairs, count);
    return first;
}

cv::Mat paletteColours(const TiffFile& tiff, const cv::Mat& indices, int bits)
{
    const uint16_t *red = nullptr, *green = nullptr, *blue = nullptr;
    TiffFile::requireRead(bits <= 16 && indices.depth() != CV_32F &&
                          TIFFGetField(tiff, TIFFTAG_COLORMAP, &red, &green, &blue));
    cv::Mat_<cv::Vec3w> map(1, 1 << bits);
    for (int i = 0; i < map.cols; ++i)
        map(i) = {blue[i], green[i], red[i]};
    // Some writers forget that a palette has 16 bits.
    cv::Mat_<cv::Vec3b> palette;
    map.convertTo(palette, CV_8U, cv::norm(map, cv::NORM_INF) < 256 ? 1 : 1 / 257.0);
    cv::Mat_<cv::Vec3b> colours(indices.size());
    const cv::Mat_<ushort> entries = indices;
    std::transform(entries.begin(), entries.end(), colours.begin(),
                   [&](ushort entry) { return palette(entry); });
    return colours;
}

//! Three bands, with or without alpha after them, are how GDAL writes deep RGB.
bool hasThreeBands(const TiffFile& tiff, int samples)
{
    uint16_t count = 0;
    const uint16_t* kinds = nullptr;
    TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds);
    const auto bands = std::count(kinds, kinds + count, EXTRASAMPLE_UNSPECIFIED);
    const bool alphaLast = count > 0 && kinds[count - 1] != EXTRASAMPLE_UNSPECIFIED;
    return samples - alphaLast == 3 && count - alphaLast == bands;
}

//! Takes the channels after the first `used` as alpha and bands.
void takeExtraSamples(const TiffFile& tiff, const cv::Mat& samples, int used, Decoded& decoded)
{
    uint16_t count = 0;
    const uint16_t* kinds = nullptr;
    TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds);
    // OpenCV writes RGBA without saying what the fourth sample is.
    const bool undeclaredAlpha =
        used == 3 && samples.channels() == 4 && (count == 0 || TiffFile::guessedExtraSamples());
    for (int channel = used; channel < samples.channels(); ++channel)
    {
        const int index = channel - (samples.channels() - count);
        const int kind = index >= 0 ? kinds[index] : EXTRASAMPLE_UNSPECIFIED;
        cv::Mat plane;
        cv::extractChannel(samples, plane, channel);
        if (decoded.image.alpha.empty() && (undeclaredAlpha || kind != EXTRASAMPLE_UNSPECIFIED))
        {
            decoded.image.alpha = plane;
            decoded.isPremultiplied = kind == EXTRASAMPLE_ASSOCALPHA;
        }
        else
            decoded.image.bands.push_back({"band" + std::to_string(channel + 1), plane});
    }
}

void readTiffPixels(const TiffFile& tiff, cv::Size size, double maxPixels, Decoded& decoded)
{
    Image& image = decoded.image;
    int photometric = tiff.get<uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    if (photometric == PHOTOMETRIC_YCBCR &&
        tiff.get<uint16_t>(TIFFTAG_COMPRESSION) == COMPRESSION_JPEG &&
        tiff.get<uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG)
    {
        TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
        photometric = PHOTOMETRIC_RGB;
    }
    if (photometric == PHOTOMETRIC_LOGL || photometric == PHOTOMETRIC_LOGLUV)
        TIFFSetField(tiff, TIFFTAG_SGILOGDATAFMT, SGILOGDATAFMT_FLOAT);
    static const std::map<int, int> colourChannels = {
        {PHOTOMETRIC_MINISWHITE, 1}, {PHOTOMETRIC_MINISBLACK, 1}, {PHOTOMETRIC_PALETTE, 1},
        {PHOTOMETRIC_LOGL, 1},       {PHOTOMETRIC_RGB, 3},        {PHOTOMETRIC_LOGLUV, 3},
        {PHOTOMETRIC_SEPARATED, 4}};
    TiffSamples kind(tiff);
    if (colourChannels.count(photometric) == 0)
    {
        image.colour = readRendered(tiff, size);
        if (kind.bits > 8 || kind.count > 3)
            decoded.losses.emplace_back("its colour model is read as 8-bit RGB, without alpha");
        return;
    }

    decoded.metadata.isBandStack =
        photometric == PHOTOMETRIC_MINISBLACK && hasThreeBands(tiff, kind.count);
    const int used = decoded.metadata.isBandStack ? 3 : colourChannels.at(photometric);
    if (kind.count < used || (used == 4 && kind.depth() == CV_32F))
        failAsDamaged("its samples do not suit its colour model");
    const cv::Mat samples = readBlocks(tiff, kind, size, maxPixels);
    takeExtraSamples(tiff, samples, used, decoded);
    image.colour = firstChannels(samples, used);
    image.offset = kind.offset();
    if (kind.isIndex && kind.depth() == CV_8U)
        image.indices = image.colour;
    if (photometric == PHOTOMETRIC_MINISWHITE)
        cv::subtract(whiteOf(kind.depth()), image.colour, image.colour);
    else if (photometric == PHOTOMETRIC_PALETTE)
        image.colour = paletteColours(tiff, image.colour, kind.bits);
    else if (photometric == PHOTOMETRIC_SEPARATED)
        image.colour = inkToLight(image.colour, decoded.metadata.space);
    else if (used == 3)
        for (int y = 0; y < size.height; ++y) // In place, the whole would be copied first.
            cv::cvtColor(image.colour.row(y).clone(), image.colour.row(y),
                         photometric == PHOTOMETRIC_LOGLUV ? cv::COLOR_XYZ2BGR : cv::COLOR_RGB2BGR);
    if (!image.alpha.empty())
        image.alpha = withDepth(image.alpha, image.colour.depth());

    if (kind.bits == 32 && kind.format != SAMPLEFORMAT_IEEEFP)
        decoded.metadata.wideSampleFormat = kind.format;
    if (kind.wasRounded)
        decoded.losses.emplace_back("its samples are rounded to 32-bit float");
    if (const GeoTag noData = tiff.getForeign(gdalNoDataTag); noData.type == TIFF_ASCII)
    {
        const double value = std::strtod(noData.bytes.c_str(), nullptr) + image.offset;
        if (photometric == PHOTOMETRIC_MINISBLACK || photometric == PHOTOMETRIC_RGB)
            image.noData = value;
        else
            decoded.losses.emplace_back(
                "its no-data value is dropped, as its colours are converted");
    }
}

//! Names the tags that say something, and that neither Exiv2 nor this reader carries.
void noteDroppedTags(const TiffFile& tiff, Decoded& decoded)
{
    std::set<std::string> names;
    if (const uint16_t * table[3] = {};
        TIFFGetField(tiff, TIFFTAG_TRANSFERFUNCTION, &table[0], &table[1], &table[2]))
        names.insert("TransferFunction");
    if (tiff.get<float>(TIFFTAG_XPOSITION) != 0 || tiff.get<float>(TIFFTAG_YPOSITION) != 0)
        names.insert("XPosition, YPosition");
    constexpr uint32_t firstPrivate = 32768;
    const auto isCarried = [](uint32_t tag) {
        return std::count(std::begin(geoTagNumbers), std::end(geoTagNumbers), tag) != 0 ||
               tag == gdalNoDataTag || tag == TIFFTAG_ICCPROFILE || tag == TIFFTAG_XMLPACKET;
    };
    // The numbers are EXIF's original date, and the title, comment and the like of Windows.
    static const std::set<uint32_t> ofExiv2 = {TIFFTAG_COPYRIGHT,
                                               TIFFTAG_RICHTIFFIPTC,
                                               TIFFTAG_EXIFIFD,
                                               TIFFTAG_GPSIFD,
                                               36867,
                                               40091,
                                               40092,
                                               40093,
                                               40094,
                                               40095};
    for (int i = 0; i < TIFFGetTagListCount(tiff); ++i)
    {
        const uint32_t tag = TIFFGetTagListEntry(tiff, i);
        const TIFFField* field = TIFFFindField(tiff, tag, TIFF_ANY);
        const bool lostAlways =
            tag == TIFFTAG_PAGENAME || (tag >= firstPrivate && ofExiv2.count(tag) == 0);
        const bool lostInBigTiff =
            !decoded.hasTagsInFile && field &&
            (tag >= firstPrivate ||
             (TIFFFieldDataType(field) == TIFF_ASCII && tag != TIFFTAG_SOFTWARE));
        if (field && !isCarried(tag) && (lostAlways || lostInBigTiff))
            names.insert(TIFFFieldName(field));
    }
    decoded.drop("tags", names);
}

} // namespace

Decoded readTiff(const std::string& path, double maxPixels)
{
    // Not mapped, which would keep the file in memory beside its pixels.
    const TiffFile tiff(path, "rm");
    const cv::Size size = checkedSize(tiff.get<uint32_t>(TIFFTAG_IMAGEWIDTH),
                                      tiff.get<uint32_t>(TIFFTAG_IMAGELENGTH), maxPixels);
    Decoded decoded;
    Metadata& metadata = decoded.metadata;
    const char* data = nullptr;
    uint32_t length = 0;
    if (TIFFGetField(tiff, TIFFTAG_ICCPROFILE, &length, &data))
        metadata.space.profile.assign(data, length);
    if (TIFFGetField(tiff, TIFFTAG_XMLPACKET, &length, &data))
        decoded.blocks.xmp.assign(data, length);
    metadata.resolution = Resolution::inTiffUnit(tiff.get<float>(TIFFTAG_XRESOLUTION),
                                                 tiff.get<float>(TIFFTAG_YRESOLUTION),
                                                 tiff.get<uint16_t>(TIFFTAG_RESOLUTIONUNIT));
    for (uint32_t number : geoTagNumbers)
        if (const GeoTag tag = tiff.getForeign(number); tag.count > 0)
            metadata.geoTags[number] = tag;
    decoded.orientation = tiff.get<uint16_t>(TIFFTAG_ORIENTATION);
    // Exiv2 cannot read a BigTIFF.
    decoded.hasTagsInFile = readBytes(path, 4).find('+') == std::string::npos;
    noteDroppedTags(tiff, decoded);

    readTiffPixels(tiff, size, maxPixels, decoded);
    // Reduced copies are no loss.
    while (!decoded.hasMoreImages && TIFFReadDirectory(tiff))
        decoded.hasMoreImages = !(tiff.get<uint32_t>(TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE);
    return decoded;
}

} // namespace tool
