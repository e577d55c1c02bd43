// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "metadata.hpp"

#ifdef HAVE_EXIV2

#include "image_header.hpp"

#include <exiv2/basicio.hpp>
#include <exiv2/error.hpp>
#include <exiv2/image.hpp>
#include <exiv2/version.hpp>

#include <set>

namespace tool {

struct Metadata
{
    Exiv2::ExifData exif;
    Exiv2::IptcData iptc;
    Exiv2::XmpData xmp;
    std::string profile;
};

namespace {

const Exiv2::byte* bytesOf(const std::string& text)
{
    return reinterpret_cast<const Exiv2::byte*>(text.data());
}

// Always from memory: given a name, Exiv2 would also follow a URL.
auto openEncoded(const std::string& bytes)
{
    Exiv2::LogMsg::setLevel(Exiv2::LogMsg::mute);
    auto image = Exiv2::ImageFactory::open(bytesOf(bytes), bytes.size());
    image->readMetadata();
    return image;
}

std::string profileOf(Exiv2::Image& image)
{
    if (!image.iccProfileDefined())
        return {};
#if EXIV2_TEST_VERSION(0, 28, 0)
    return {image.iccProfile().c_str(), image.iccProfile().size()};
#else
    return {reinterpret_cast<const char*>(image.iccProfile()->pData_),
            size_t(image.iccProfile()->size_)};
#endif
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

//! Exiv2 0.27.6 gives a WebP's profile the chunk name of its header, which makes the file
//! unreadable, and leaves a PNG's without the keyword that libpng requires.
void mendProfileChunk(std::string& bytes)
{
    constexpr size_t secondWebpChunk = 30;
    if (bytes.compare(8, 8, "WEBPVP8X") == 0 && bytes.compare(secondWebpChunk, 4, "VP8X") == 0)
        bytes.replace(secondWebpChunk, 4, "ICCP");
    if (bytes.compare(1, 3, "PNG") == 0)
        namePngProfile(bytes);
}

template <typename Data>
void updateIfPresent(Data& data, const std::string& key, int value)
{
    for (auto& datum : data)
        if (datum.key() == key)
            datum.setValue(std::to_string(value));
}

} // namespace

bool carriesMetadata()
{
    return true;
}

std::shared_ptr<const Metadata> readMetadata(const std::string& bytes)
{
    const auto image = openEncoded(bytes);
    auto metadata = std::make_shared<Metadata>();
    for (const Exiv2::Exifdatum& datum : image->exifData())
        if (outlivesPixels(datum))
            metadata->exif.add(datum);
    metadata->iptc = image->iptcData();
    for (const Exiv2::Xmpdatum& datum : image->xmpData())
        metadata->xmp.add(datum);
    metadata->profile = profileOf(*image);
    const bool none = metadata->exif.empty() && metadata->iptc.empty() && metadata->xmp.empty() &&
                      metadata->profile.empty();
    return none ? nullptr : metadata;
}

bool addMetadata(const Metadata& metadata, bool withProfile, const cv::Mat& pixels,
                 std::string& bytes)
{
    const auto image = openEncoded(bytes);
    Exiv2::ExifData& exif = image->exifData();
    for (const Exiv2::Exifdatum& datum : metadata.exif)
        exif.add(datum);
    updateIfPresent(exif, "Exif.Image.Orientation", 1);
    updateIfPresent(exif, "Exif.Photo.PixelXDimension", pixels.cols);
    updateIfPresent(exif, "Exif.Photo.PixelYDimension", pixels.rows);
    image->setXmpData(metadata.xmp);
    updateIfPresent(image->xmpData(), "Xmp.tiff.Orientation", 1);
    if (image->checkMode(Exiv2::mdIptc) & Exiv2::amWrite)
        image->setIptcData(metadata.iptc);

    constexpr size_t colourSpaceOffset = 16;
    const std::string& profile = metadata.profile;
    const bool fits =
        withProfile && profile.size() > colourSpaceOffset &&
        profile.compare(colourSpaceOffset, 4, pixels.channels() == 1 ? "GRAY" : "RGB ") == 0;
    if (fits)
    {
        Exiv2::DataBuf buffer(bytesOf(profile), profile.size());
#if EXIV2_TEST_VERSION(0, 28, 0)
        image->setIccProfile(std::move(buffer), false);
#else
        image->setIccProfile(buffer, false);
#endif
    }
    image->writeMetadata();

    Exiv2::BasicIo& written = image->io();
    written.open();
    std::string result(written.size(), '\0');
    written.read(reinterpret_cast<Exiv2::byte*>(result.data()), result.size());
    mendProfileChunk(result);
    bytes = std::move(result);
    return fits;
}

} // namespace tool

#else

namespace tool {

bool carriesMetadata()
{
    return false;
}

std::shared_ptr<const Metadata> readMetadata(const std::string& /*bytes*/)
{
    return nullptr;
}

bool addMetadata(const Metadata& /*metadata*/, bool /*withProfile*/, const cv::Mat& /*pixels*/,
                 std::string& /*bytes*/)
{
    return false;
}

} // namespace tool

#endif
