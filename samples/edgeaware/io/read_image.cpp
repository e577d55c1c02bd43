// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image_file.hpp"

#include "../../common/exr.hpp"
#include "console.hpp"
#include "files.hpp"
#include "image_header.hpp"
#include "tiff_samples.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

namespace tool {
namespace {

//! While it lives, no larger image can be allocated. A decoder reads the header and then asks for
//! the image, so this stops every format at the same point.
class PixelLimit : public cv::MatAllocator
{
public:
    explicit PixelLimit(double limit) : maxPixels(limit) { cv::Mat::setDefaultAllocator(this); }
    ~PixelLimit() override { cv::Mat::setDefaultAllocator(usual); }

    cv::UMatData* allocate(int dims, const int* sizes, int type, void* data, size_t* step,
                           cv::AccessFlag flags, cv::UMatUsageFlags usage) const override
    {
        if (dims == 2)
            requireFewerPixels({sizes[1], sizes[0]}, maxPixels);
        return usual->allocate(dims, sizes, type, data, step, flags, usage);
    }
    bool allocate(cv::UMatData* data, cv::AccessFlag flags, cv::UMatUsageFlags usage) const override
    {
        return usual->allocate(data, flags, usage);
    }
    void deallocate(cv::UMatData* data) const override { usual->deallocate(data); }

private:
    cv::MatAllocator* usual = cv::Mat::getDefaultAllocator();
    double maxPixels;
};

cv::Mat decode(const std::string& path, const Format& format, const Header& header,
               std::string& bytes, double maxPixels)
{
    enableExr();
    if (bytes.size() > INT_MAX)
        fail("OpenCV cannot decode a " + format.name + " file of more than 2 GB");
    CodecMessages messages;
    cv::Mat pixels;
    try
    {
        const PixelLimit limit(maxPixels);
        if (header.needsLibtiff)
            pixels = readTiffSamples(path);
        else if (format.isFloatOnly()) // These codecs would copy a buffer to a file.
            pixels = cv::imread(path, cv::IMREAD_UNCHANGED);
        else
            pixels = cv::imdecode(cv::Mat(1, int(bytes.size()), CV_8U, bytes.data()),
                                  cv::IMREAD_UNCHANGED);
    }
    catch (const cv::Exception& error)
    {
        if (error.err.find("CV_IO_MAX_IMAGE") != std::string::npos)
            fail("the header claims more pixels than OpenCV reads, whatever --max-pixels is");
        if (error.code == cv::Error::StsNoMem)
            throw;
    }
    // libjpeg fills what it cannot decode with grey, and only warns. Stray bytes lose nothing.
    const std::string said = messages.take();
    const bool filledIn = said.find("Corrupt JPEG") != std::string::npos &&
                          said.find("extraneous bytes") == std::string::npos;
    if (pixels.empty() || filledIn)
        fail("the " + format.name + " data is truncated, damaged or of an unsupported kind");
    return pixels;
}

Image separate(cv::Mat pixels, const Header& header)
{
    if (pixels.depth() != CV_8U && pixels.depth() != CV_16U && pixels.depth() != CV_32F)
        pixels.convertTo(pixels, CV_32F);
    Image image;
    image.colour = pixels;
    if (pixels.channels() == 2 || (pixels.channels() == 4 && !header.isCmyk))
        cv::extractChannel(pixels, image.alpha, pixels.channels() - 1);
    if (pixels.channels() == 2 || (header.isGrey && pixels.channels() > 1))
        cv::extractChannel(pixels, image.colour, 0);
    else if (pixels.channels() == 4)
        cv::cvtColor(pixels, image.colour, cv::COLOR_BGRA2BGR);

    if (header.transparentGrey >= 0)
        image.alpha = withDepth(image.colour != header.transparentGrey, pixels.depth());
    if (header.isPremultiplied && !image.alpha.empty())
    {
        cv::Mat divisor;
        cv::merge(std::vector<cv::Mat>(image.colour.channels(), image.alpha), divisor);
        divisor.setTo(cv::Scalar::all(whiteOf(pixels.depth())), image.alpha == 0);
        cv::divide(image.colour, divisor, image.colour, whiteOf(pixels.depth()));
    }
    return image;
}

} // namespace

Image readImage(const std::string& path, double maxPixels)
{
    return concerning(path, [&] {
        const Format& format = formatOfFile(path);
        if (format.isVideo())
            fail("is a video, and an image is needed here");
        std::string bytes = format.isFloatOnly() ? std::string() : readBytes(path);
        const Header header = prepareForDecoding(format, bytes);
        Image image = separate(
            upright(decode(path, format, header, bytes, maxPixels), header.orientation), header);
        image.path = path;
        image.hasProfile = header.hasProfile;
        if (header.hasMoreImages)
            warn(path, "only the first of its pages or frames is read");

        try
        {
            if (format.holdsMetadata)
                image.metadata = readMetadata(bytes);
        }
        catch (const std::exception& error)
        {
            warn(path, "the metadata cannot be read: " + causeOf(error));
        }
        return image;
    });
}

} // namespace tool
