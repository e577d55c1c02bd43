// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image_file.hpp"

#include "../../common/exr.hpp"
#include "console.hpp"
#include "files.hpp"
#include "image_header.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

namespace tool {
namespace {

int depthToWrite(const Format& format, const Image& image, int wanted)
{
    int bits = wanted != 0       ? wanted
               : image.bits != 0 ? image.bits
                                 : 8 * int(image.colour.elemSize1());
    if (std::count(format.bits.begin(), format.bits.end(), bits) == 0)
    {
        if (wanted != 0)
            fail(cv::format("%s cannot hold --depth %d", format.name.c_str(), wanted));
        bits = format.bits.back();
    }
    return bits == 8 ? CV_8U : bits == 16 ? CV_16U : CV_32F;
}

//! The image as the format can hold it.
cv::Mat fitToFormat(const std::string& path, const Format& format, const Image& image, int bits)
{
    const int depth = depthToWrite(format, image, bits);
    if (image.colour.depth() == CV_32F && depth != CV_32F &&
        !cv::checkRange(image.colour, true, nullptr, -floatOvershoot, 1 + floatOvershoot))
        warn(path,
             "values outside [0, 1] are clipped; write a float .exr, .pfm or .tif to keep them");
    cv::Mat colour = withDepth(image.colour, depth);
    if (format.name == "HDR")
    {
        // RGBE has no sign and no infinity, and its encoder wraps them round.
        colour = colour.clone();
        cv::Mat samples = colour.reshape(1);
        cv::patchNaNs(samples, 0);
        cv::max(samples, 0, samples);
        cv::min(samples, 1e38, samples);
    }

    const std::string extension = extensionOf(path);
    if (colour.channels() == 1 && (extension == "ppm" || format.name == "WebP"))
        cv::cvtColor(colour, colour, cv::COLOR_GRAY2BGR);
    if (colour.channels() == 3 && extension == "pgm")
        fail("a .pgm file is grey; use .ppm for colour");
    if (format.holdsAlpha)
        return interleave(colour, image.alpha);
    if (!image.alpha.empty() && cv::countNonZero(image.alpha < whiteOf(image.alpha.depth())) != 0)
        warn(path, format.name + " cannot hold alpha, so it is dropped");
    return colour;
}

std::string encode(const Format& format, const cv::Mat& pixels, int quality)
{
    constexpr int tiffUncompressed = 1, webpLossless = 101;
    std::vector<int> parameters;
    if (format.name == "JPEG")
        parameters = {cv::IMWRITE_JPEG_QUALITY, quality};
    if (format.name == "WebP")
        parameters = {cv::IMWRITE_WEBP_QUALITY, quality == 100 ? webpLossless : quality};
    // The default for float colour is LogLuv, which is lossy.
    if (format.name == "TIFF" && pixels.depth() == CV_32F)
        parameters = {cv::IMWRITE_TIFF_COMPRESSION, tiffUncompressed};

    std::vector<uchar> buffer;
    try
    {
        if (!cv::imencode("." + format.extensions.front(), pixels, buffer, parameters))
            buffer.clear();
    }
    catch (const cv::Exception&)
    {
        buffer.clear();
    }
    if (buffer.empty())
        fail(cv::format("cannot encode %dx%d pixels as %s", pixels.cols, pixels.rows,
                        format.name.c_str()));
    std::string bytes(buffer.begin(), buffer.end());
    if (format.name == "TIFF" && pixels.channels() == 4)
        declareTiffAlpha(bytes);
    return bytes;
}

//! The float codecs write files themselves and overlook a full disk, so the file is read back.
void writeFloatFile(const std::string& path, const cv::Mat& pixels)
{
    enableExr();
    PendingFile file(path);
    if (!cv::imwrite(file.path(), pixels) || cv::imread(file.path(), cv::IMREAD_UNCHANGED).empty())
        fail("cannot write the whole file; is the disk full?");
    file.commit();
}

//! Returns whether the profile was carried.
bool carryMetadata(const std::string& path, const Image& image, const cv::Mat& pixels,
                   std::string& bytes)
{
    try
    {
        return image.metadata && addMetadata(*image.metadata, image.profileHolds, pixels, bytes);
    }
    catch (const std::exception& error)
    {
        warn(path, "the metadata is dropped: " + causeOf(error));
        return false;
    }
}

} // namespace

void writeImage(const std::string& path, const Image& image, const Encoding& encoding)
{
    concerning(path, [&] {
        const CodecMessages unheard;
        const Format& format = requireFormat(extensionOf(path), false);
        const cv::Mat pixels = fitToFormat(path, format, image, encoding.bits);
        bool profileCarried = false;
        if (format.isFloatOnly())
            writeFloatFile(path, pixels);
        else
        {
            std::string bytes = encode(format, pixels, encoding.quality);
            profileCarried = format.holdsMetadata && carryMetadata(path, image, pixels, bytes);
            writeBytes(path, bytes);
        }
        if (image.hasProfile && !profileCarried)
            warn(path, "the ICC profile is dropped, so colours may shift: " +
                           (!format.holdsMetadata ? format.name + " cannot hold it"
                            : !carriesMetadata()  ? "this build has no Exiv2"
                                                  : "it does not fit the output"));
    });
}

} // namespace tool
