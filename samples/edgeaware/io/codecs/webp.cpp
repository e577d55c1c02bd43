// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "codec.hpp"

#include <webp/decode.h>
#include <webp/encode.h>
#include <webp/mux.h>

namespace tool {
namespace {

using Mux = std::unique_ptr<WebPMux, decltype(&WebPMuxDelete)>;
using WebpMemory = std::unique_ptr<void, decltype(&WebPFree)>;

WebPData webpData(const std::string& bytes)
{
    return {reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()};
}

std::string webpChunk(const Mux& mux, const char* name)
{
    WebPData chunk = {};
    WebPMuxGetChunk(mux.get(), name, &chunk);
    return {chunk.bytes, chunk.bytes + chunk.size};
}

//! The image alone, without its metadata.
std::string encodeWebp(const Picture& picture)
{
    WebPConfig config;
    WebPPicture canvas;
    if (!WebPConfigInit(&config) || !WebPPictureInit(&canvas))
        fail("libwebp does not match its headers");
    const std::unique_ptr<WebPPicture, decltype(&WebPPictureFree)> owner(&canvas, WebPPictureFree);
    config.lossless = config.exact = canvas.use_argb = picture.encoding.quality == 100;
    if (!config.lossless)
        config.quality = float(picture.encoding.quality);
    canvas.width = picture.size().width;
    canvas.height = picture.size().height;
    std::string bytes;
    canvas.custom_ptr = &bytes;
    canvas.writer = [](const uint8_t* data, size_t count, const WebPPicture* source) {
        static_cast<std::string*>(source->custom_ptr)->append(data, data + count);
        return 1;
    };
    cv::Mat pixels(picture.size(), picture.hasAlpha() ? CV_8UC4 : CV_8UC3);
    for (int y = 0; y < pixels.rows; ++y)
        picture.row(y, true).copyTo(pixels.row(y));
    const auto import = picture.hasAlpha() ? WebPPictureImportRGBA : WebPPictureImportRGB;
    if (!import(&canvas, pixels.data, int(pixels.step)) || !WebPEncode(&config, &canvas))
        fail(cv::format("cannot encode %dx%d pixels as WebP", pixels.cols, pixels.rows));
    return bytes;
}

} // namespace

Decoded readWebp(const std::string& path, double maxPixels)
{
    const std::string bytes = readBytes(path);
    const WebPData whole = webpData(bytes);
    WebPBitstreamFeatures features;
    if (WebPGetFeatures(whole.bytes, whole.size, &features) != VP8_STATUS_OK)
        failAsDamaged("");
    const cv::Size size = checkedSize(features.width, features.height, maxPixels);

    // The muxer is stricter than the decoder, so a still does not depend on it.
    const Mux mux(WebPMuxCreate(&whole, 0), WebPMuxDelete);
    WebPMuxFrameInfo frame = {};
    if (features.has_animation && (!mux || WebPMuxGetFrame(mux.get(), 1, &frame) != WEBP_MUX_OK))
        failAsDamaged("");
    const WebpMemory copy(const_cast<uint8_t*>(frame.bitstream.bytes), WebPFree);
    const WebPData data = features.has_animation ? frame.bitstream : whole;
    cv::Rect area(frame.x_offset, frame.y_offset, 0, 0);
    if (!WebPGetInfo(data.bytes, data.size, &area.width, &area.height) ||
        (area & cv::Rect({}, size)) != area)
        failAsDamaged("");

    const bool partial = area.size() != size, hasAlpha = features.has_alpha || partial;
    cv::Mat samples(size, hasAlpha ? CV_8UC4 : CV_8UC3);
    if (partial)
        samples = cv::Scalar();
    uchar* const corner = samples.ptr(area.y, area.x);
    const auto decode = hasAlpha ? WebPDecodeBGRAInto : WebPDecodeBGRInto;
    if (!decode(data.bytes, data.size, corner, samples.dataend - corner, int(samples.step)))
        failAsDamaged("");

    Decoded decoded;
    decoded.setSamples(samples);
    decoded.hasMoreImages = features.has_animation;
    if (!mux)
    {
        decoded.losses.emplace_back("its chunks are out of order, so any metadata is dropped");
        return decoded;
    }
    decoded.metadata.space.profile = webpChunk(mux, "ICCP");
    decoded.blocks = {webpChunk(mux, "EXIF"), webpChunk(mux, "XMP "), ""};
    // Some writers keep the six bytes that lead EXIF in a JPEG.
    if (decoded.blocks.exif.rfind("Exif", 0) == 0)
        decoded.blocks.exif.erase(0, 6);
    return decoded;
}

void writeWebp(const Picture& picture, PendingFile& file)
{
    if (picture.encoding.quality < 100 && picture.metadata.chromaStep.area() < 4)
        picture.warn("lossy WebP holds less chroma than the input; --quality 100 keeps it");
    const std::string bytes = encodeWebp(picture);
    const WebPData image = webpData(bytes);
    const Mux mux(WebPMuxCreate(&image, 0), WebPMuxDelete);
    const auto add = [&](const char* name, const std::string& block) {
        const WebPData data = webpData(block);
        return block.empty() || WebPMuxSetChunk(mux.get(), name, &data, 0) == WEBP_MUX_OK;
    };
    WebPData whole = {};
    if (!add("ICCP", picture.profile) || !add("EXIF", picture.blocks.exif) ||
        !add("XMP ", picture.blocks.xmp) || WebPMuxAssemble(mux.get(), &whole) != WEBP_MUX_OK)
        fail("cannot assemble the WebP file");
    const WebpMemory owner(const_cast<uint8_t*>(whole.bytes), WebPFree);
    file.write({reinterpret_cast<const char*>(whole.bytes), whole.size});
}

} // namespace tool
