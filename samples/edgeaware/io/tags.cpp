// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "tags.hpp"

#include <libexif/exif-data.h>

#ifdef HAVE_EXIV2
#include <exiv2/basicio.hpp>
#include <exiv2/error.hpp>
#include <exiv2/image.hpp>
#include <exiv2/version.hpp>
#if EXIV2_TEST_VERSION(0, 28, 0)
#include <exiv2/photoshop.hpp>
#else
#include <exiv2/jpgimage.hpp>
#endif
#endif

#include <filesystem>
#include <mutex>
#include <set>

namespace tool {

// Through libexif, so that a build without Exiv2 turns its images too.
int readExifLayout(const std::string& exif, Resolution& resolution)
{
    const std::string block = std::string("Exif\0\0", 6) + exif;
    const std::unique_ptr<ExifData, decltype(&exif_data_unref)> data(
        exif_data_new_from_data(reinterpret_cast<const uchar*>(block.data()), block.size()),
        exif_data_unref);
    const auto number = [&](ExifTag tag) -> double {
        const ExifEntry* entry =
            data ? exif_content_get_entry(data->ifd[EXIF_IFD_0], tag) : nullptr;
        if (!entry || entry->size < 2)
            return 0;
        const ExifByteOrder order = exif_data_get_byte_order(data.get());
        if (entry->size < 4)
            return exif_get_short(entry->data, order);
        if (entry->size < 8)
            return exif_get_long(entry->data, order);
        const ExifRational ratio = exif_get_rational(entry->data, order);
        return ratio.denominator == 0 ? 0 : double(ratio.numerator) / ratio.denominator;
    };
    const Resolution stated =
        Resolution::inTiffUnit(number(EXIF_TAG_X_RESOLUTION), number(EXIF_TAG_Y_RESOLUTION),
                               cv::saturate_cast<int>(number(EXIF_TAG_RESOLUTION_UNIT)));
    if (!resolution.isTelling() && stated.isTelling())
        resolution = stated;
    const double orientation = number(EXIF_TAG_ORIENTATION);
    return orientation >= 1 && orientation <= 8 ? int(orientation) : 1;
}

#ifdef HAVE_EXIV2

struct Tags
{
    Exiv2::ExifData exif;
    Exiv2::IptcData iptc;
    Exiv2::XmpData xmp;
    Exiv2::ByteOrder order = Exiv2::littleEndian;
};

namespace {

//! Exiv2's XMP toolkit is not safe for threads.
std::unique_lock<std::mutex> lockExiv2()
{
    static std::mutex mutex;
    std::unique_lock lock(mutex);
    Exiv2::LogMsg::setLevel(Exiv2::LogMsg::mute);
    return lock;
}

const Exiv2::byte* exiv2Bytes(const std::string& text)
{
    return reinterpret_cast<const Exiv2::byte*>(text.data());
}

//! Whether a tag still holds for new pixels. The first directory mixes such tags with the layout of
//! a TIFF, and the thumbnail and further images show the old pixels.
bool outlivesPixels(const Exiv2::Exifdatum& datum)
{
    static const std::set<std::string> descriptive = {"Artist",
                                                      "Copyright",
                                                      "DateTime",
                                                      "DateTimeOriginal",
                                                      "DocumentName",
                                                      "HostComputer",
                                                      "ImageDescription",
                                                      "Make",
                                                      "Model",
                                                      "Orientation",
                                                      "PrimaryChromaticities",
                                                      "Rating",
                                                      "RatingPercent",
                                                      "ResolutionUnit",
                                                      "Software",
                                                      "WhitePoint",
                                                      "XPAuthor",
                                                      "XPComment",
                                                      "XPKeywords",
                                                      "XPSubject",
                                                      "XPTitle",
                                                      "XResolution",
                                                      "YResolution"};
    const std::string group = datum.groupName();
    if (group == "Image")
        return descriptive.count(datum.tagName()) != 0;
    return group.rfind("Image", 0) != 0 && group.rfind("Sub", 0) != 0 && group != "Thumbnail";
}

//! Whether a tag is the description in which tifffile, ImageJ or OME lays out a stack of pages.
bool describesStack(const Exiv2::Exifdatum& datum, std::vector<std::string>& losses)
{
    const std::string text = datum.key() == "Exif.Image.ImageDescription" ? datum.toString() : "";
    const bool ofMicroscope =
        text.find("<OME") != std::string::npos ||
        (text.rfind("ImageJ=", 0) == 0 && text.find("\nimages=") != std::string::npos);
    if (ofMicroscope)
        losses.emplace_back("its OME or ImageJ description is dropped");
    return ofMicroscope || text.rfind("{\"shape\":", 0) == 0;
}

//! Whether a property points to a gain map, a depth map or a video elsewhere in the file.
bool promisesPart(const std::string& key)
{
    for (const char* prefix :
         {"Xmp.Container.", "Xmp.GContainer.", "Xmp.hdrgm.", "Xmp.HDRGainMap.", "Xmp.GDepth.",
          "Xmp.GImage.", "Xmp.GAudio.", "Xmp.GCamera.MotionPhoto", "Xmp.GCamera.MicroVideo",
          "Xmp.Camera.MotionPhoto", "Xmp.xmpNote.HasExtendedXMP"})
        if (key.rfind(prefix, 0) == 0)
            return true;
    return false;
}

//! Whether a tag is one that every output gets anew, so that it is no loss to drop it.
bool isLayout(const Exiv2::Exifdatum& datum)
{
    static const std::set<std::string> names = {"Orientation", "XResolution", "YResolution",
                                                "ResolutionUnit"};
    return names.count(datum.tagName()) != 0;
}

template <typename Data>
void updateIfPresent(Data& data, const std::string& key, int value)
{
    for (auto& datum : data)
        if (datum.key() == key)
            datum.setValue(std::to_string(value));
}

Tags updatedTags(const Metadata& metadata, cv::Size size)
{
    Tags tags = metadata.tags ? *metadata.tags : Tags();
    updateIfPresent(tags.exif, "Exif.Image.Orientation", 1);
    updateIfPresent(tags.exif, "Exif.Photo.PixelXDimension", size.width);
    updateIfPresent(tags.exif, "Exif.Photo.PixelYDimension", size.height);
    updateIfPresent(tags.xmp, "Xmp.tiff.Orientation", 1);
    return tags;
}

std::string photoshopResource(const Exiv2::IptcData& iptc)
{
    Exiv2::DataBuf resource = Exiv2::Photoshop::setIptcIrb(nullptr, 0, iptc);
#if EXIV2_TEST_VERSION(0, 28, 0)
    return {resource.c_str(), resource.size()};
#else
    return {reinterpret_cast<const char*>(resource.pData_), size_t(resource.size_)};
#endif
}

} // namespace

bool carriesMetadata()
{
    return true;
}

std::shared_ptr<const Tags> readTags(const std::string& path, const TagBlocks& blocks,
                                     bool& hadParts, std::vector<std::string>& losses)
{
    const auto lock = lockExiv2();
    Tags all;
    // Exiv2 would follow a name that is a URL, which an absolute path never is.
    if (!path.empty())
    {
        const auto image = Exiv2::ImageFactory::open(std::filesystem::absolute(path).string());
        image->readMetadata();
        all = {image->exifData(), image->iptcData(), image->xmpData(), image->byteOrder()};
    }
    if (all.exif.empty() && !blocks.exif.empty())
        all.order =
            Exiv2::ExifParser::decode(all.exif, exiv2Bytes(blocks.exif), blocks.exif.size());
    if (all.xmp.empty() && !blocks.xmp.empty())
        Exiv2::XmpParser::decode(all.xmp, blocks.xmp);

    auto tags = std::make_shared<Tags>();
    tags->iptc = all.iptc;
    if (all.order != Exiv2::invalidByteOrder)
        tags->order = all.order;
    for (const Exiv2::Exifdatum& datum : all.exif)
        if (outlivesPixels(datum) && !describesStack(datum, losses))
            tags->exif.add(datum);
    for (const Exiv2::Xmpdatum& datum : all.xmp)
        if (promisesPart(datum.key()))
            hadParts = true;
        else
            tags->xmp.add(datum);
    const bool none = std::all_of(tags->exif.begin(), tags->exif.end(), isLayout) &&
                      tags->iptc.empty() && tags->xmp.empty();
    return none ? nullptr : tags;
}

TagBlocks encodeTags(const Metadata& metadata, cv::Size size, bool withResolution)
{
    const auto lock = lockExiv2();
    Tags tags = updatedTags(metadata, size);
    if (const Resolution& resolution = metadata.resolution;
        resolution.isTelling() && (withResolution || !tags.exif.empty()))
    {
        tags.exif["Exif.Image.XResolution"] = Exiv2::URational(cvRound(resolution.x * 100), 100);
        tags.exif["Exif.Image.YResolution"] = Exiv2::URational(cvRound(resolution.y * 100), 100);
        tags.exif["Exif.Image.ResolutionUnit"] = uint16_t(resolution.isAbsolute ? 2 : 1);
    }
    TagBlocks blocks;
    Exiv2::Blob exif;
    if (!tags.exif.empty())
        Exiv2::ExifParser::encode(exif, tags.order, tags.exif);
    blocks.exif.assign(exif.begin(), exif.end());
    if (!tags.xmp.empty())
        Exiv2::XmpParser::encode(blocks.xmp, tags.xmp);
    if (!tags.iptc.empty())
        blocks.iptc = photoshopResource(tags.iptc);
    return blocks;
}

std::string tiffWithTags(const std::string& tiff, const Metadata& metadata, cv::Size size)
{
    const auto lock = lockExiv2();
    const Tags tags = updatedTags(metadata, size);
    const auto image = Exiv2::ImageFactory::open(exiv2Bytes(tiff), tiff.size());
    image->readMetadata();
    Exiv2::ExifData& exif = image->exifData();
    for (const Exiv2::Exifdatum& datum : tags.exif)
        if (exif.findKey(Exiv2::ExifKey(datum.key())) == exif.end())
            exif.add(datum);
    image->setXmpData(tags.xmp);
    image->setIptcData(tags.iptc);
    image->writeMetadata();

    Exiv2::BasicIo& written = image->io();
    written.open();
    std::string result(written.size(), '\0');
    written.read(reinterpret_cast<Exiv2::byte*>(result.data()), result.size());
    return result;
}

#else

bool carriesMetadata()
{
    return false;
}

std::shared_ptr<const Tags> readTags(const std::string& /*path*/, const TagBlocks& blocks,
                                     bool& /*hadParts*/, std::vector<std::string>& losses)
{
    if (!blocks.exif.empty() || !blocks.xmp.empty())
        losses.emplace_back("its EXIF and XMP are dropped: this build has no Exiv2");
    return nullptr;
}

TagBlocks encodeTags(const Metadata& /*metadata*/, cv::Size /*size*/, bool /*withResolution*/)
{
    return {};
}

std::string tiffWithTags(const std::string& tiff, const Metadata& /*metadata*/, cv::Size /*size*/)
{
    return tiff;
}

#endif

} // namespace tool
