// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "tiff.hpp"

#include <cstring>

namespace tool {
namespace {

GeoTag asciiTag(const std::string& text)
{
    return {TIFF_ASCII, uint32_t(text.size() + 1), text + '\0'};
}

//! GDAL's statistics are those of the old pixels.
GeoTag withoutStatistics(const GeoTag& tag)
{
    std::string xml = tag.bytes.substr(0, tag.bytes.find('\0'));
    const std::string closing = "</Item>";
    for (size_t start = 0; (start = xml.find("<Item name=\"STATISTICS_")) != std::string::npos;)
        xml.erase(start, std::min(xml.find(closing, start), xml.size()) + closing.size() - start);
    return asciiTag(xml);
}

int sampleFormatOf(const Picture& picture)
{
    if (picture.depth != CV_32F)
        return picture.image.offset != 0 ? SAMPLEFORMAT_INT : SAMPLEFORMAT_UINT;
    const bool asRead = picture.encoding.bits == 0 && picture.image.profileHolds;
    return asRead && picture.metadata.wideSampleFormat != 0 ? picture.metadata.wideSampleFormat
                                                            : SAMPLEFORMAT_IEEEFP;
}

template <typename Integer>
void roundInPlace(cv::Mat& row)
{
    using Limits = std::numeric_limits<Integer>;
    for (int i = 0; i < row.cols; ++i)
    {
        const double value =
            std::fmin(std::fmax(std::rint(double(row.at<float>(i))), Limits::min()), Limits::max());
        const auto rounded = Integer(value);
        std::memcpy(row.ptr(0, i), &rounded, sizeof rounded);
    }
}

void describeSamples(const TiffFile& tiff, const Picture& picture, int count)
{
    const bool isFloat = picture.depth == CV_32F;
    const bool asGrey =
        picture.isGrey() || (picture.metadata.isBandStack && picture.profile.empty());
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, picture.size().width);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, picture.size().height);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 8 * int(CV_ELEM_SIZE1(picture.depth)));
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, count);
    TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, sampleFormatOf(picture));
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, asGrey ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
    // LZW gains nothing on float.
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, isFloat ? COMPRESSION_NONE : COMPRESSION_LZW);
    if (!isFloat)
        TIFFSetField(tiff, TIFFTAG_PREDICTOR, PREDICTOR_HORIZONTAL);
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, TIFFDefaultStripSize(tiff, 0));
    std::vector<uint16_t> extra(count - (asGrey ? 1 : 3), EXTRASAMPLE_UNSPECIFIED);
    if (picture.hasAlpha())
        extra[picture.image.colour.channels() - (asGrey ? 1 : 3)] = EXTRASAMPLE_UNASSALPHA;
    if (!extra.empty())
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, int(extra.size()), extra.data());
}

void describeMeaning(const TiffFile& tiff, const Picture& picture)
{
    if (!picture.profile.empty())
        TIFFSetField(tiff, TIFFTAG_ICCPROFILE, uint32_t(picture.profile.size()),
                     picture.profile.data());
    if (const Resolution& resolution = picture.metadata.resolution; resolution.x > 0)
    {
        TIFFSetField(tiff, TIFFTAG_XRESOLUTION, resolution.x);
        TIFFSetField(tiff, TIFFTAG_YRESOLUTION, resolution.y);
        TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT,
                     resolution.isAbsolute ? RESUNIT_INCH : RESUNIT_NONE);
    }
    for (const auto& [number, tag] : picture.metadata.geoTags)
        tiff.setForeign(number, number == gdalMetadataTag ? withoutStatistics(tag) : tag);
    if (const Image& image = picture.image; image.noData)
        tiff.setForeign(gdalNoDataTag, asciiTag(cv::format("%.17g", *image.noData - image.offset)));
}

void writeTiffPixels(const Picture& picture, const std::string& path)
{
    const cv::Mat first = picture.row(0);
    // LZW can make noise half as large again, and a classic TIFF ends at 4 GB.
    const bool big = 1.5 * first.cols * first.elemSize() * picture.size().height > UINT32_MAX;
    const TiffFile tiff(path, big ? "w8" : "w");
    describeSamples(tiff, picture, first.channels());
    describeMeaning(tiff, picture);
    const int format = sampleFormatOf(picture);
    for (int y = 0; y < picture.size().height; ++y)
    {
        cv::Mat row = picture.row(y).reshape(1);
        if (picture.image.offset != 0)
            row.convertTo(row, picture.depth == CV_8U ? CV_8S : CV_16S, 1, -picture.image.offset);
        else if (picture.depth == CV_32F && format != SAMPLEFORMAT_IEEEFP)
            format == SAMPLEFORMAT_INT ? roundInPlace<int32_t>(row) : roundInPlace<uint32_t>(row);
        if (TIFFWriteScanline(tiff, row.data, y) < 0)
            failToWrite();
    }
    if (!TIFFWriteDirectory(tiff))
        failToWrite();
}

} // namespace

void writeTiff(const Picture& picture, PendingFile& file)
{
    writeTiffPixels(picture, file.path());
    if (!picture.metadata.tags)
        return;
    std::string tagged;
    try
    {
        tagged = tiffWithTags(readBytes(file.path()), picture.metadata, picture.size());
    }
    catch (const std::exception& error)
    {
        return picture.warn("the metadata is dropped: " + causeOf(error));
    }
    file.clear();
    file.write(tagged);
}

} // namespace tool
