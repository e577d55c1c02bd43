// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The formats that hold little but pixels: BMP, PNM, PFM and Radiance. OpenCV writes them all, but
// it ignores a PNM's maximum and a BMP's bit fields, so it reads only the float ones.

#include "codec.hpp"

#include "../video/ffmpeg.hpp"
#include "text_header.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>
#include <stb_image.h>

#include <cstring>

namespace tool {
namespace {

//! Refuses a larger image on a thread that has set a limit. OpenCV's decoders read the header and
//! then ask for the image, and have no other way to tell its size first.
class PixelLimit : public cv::MatAllocator
{
public:
    struct Reading
    {
        double maxPixels;
        //! The Radiance decoder fills a twin of the image and then copies it over. Lending it the
        //! image's own memory halves the peak.
        bool lendsImage;
        void* image;
        cv::Size size;
    };
    static inline thread_local Reading* reading = nullptr;

    cv::UMatData* allocate(int dims, const int* sizes, int type, void* data, size_t* step,
                           cv::AccessFlag flags, cv::UMatUsageFlags usage) const override
    {
        const auto allocated = [&](void* memory) {
            return cv::Mat::getStdAllocator()->allocate(dims, sizes, type, memory, step, flags,
                                                        usage);
        };
        if (!reading || dims != 2)
            return allocated(data);
        const cv::Size size(sizes[1], sizes[0]);
        requireFewerPixels(size, reading->maxPixels);
        if (!reading->lendsImage || data || type != CV_32FC3)
            return allocated(data);
        if (reading->image)
        {
            reading->lendsImage = false;
            return allocated(size == reading->size ? reading->image : nullptr);
        }
        cv::UMatData* const first = allocated(nullptr);
        reading->image = first->data;
        reading->size = size;
        return first;
    }
    bool allocate(cv::UMatData* data, cv::AccessFlag flags, cv::UMatUsageFlags usage) const override
    {
        return cv::Mat::getStdAllocator()->allocate(data, flags, usage);
    }
    void deallocate(cv::UMatData* data) const override
    {
        cv::Mat::getStdAllocator()->deallocate(data);
    }
};

cv::Mat readThroughOpenCV(const std::string& path, double maxPixels, bool radiance = false)
{
    static PixelLimit* const allocator = new PixelLimit; // It must outlive every static matrix.
    cv::Mat::setDefaultAllocator(allocator);
    PixelLimit::Reading reading = {maxPixels, radiance, nullptr, {}};
    const auto end = [](PixelLimit::Reading*) { PixelLimit::reading = nullptr; };
    const std::unique_ptr<PixelLimit::Reading, decltype(end)> limited(
        PixelLimit::reading = &reading, end);
    try
    {
        return cv::imread(path, cv::IMREAD_UNCHANGED);
    }
    catch (const cv::Exception& error)
    {
        if (error.err.find("CV_IO_MAX_IMAGE") != std::string::npos)
            fail("the header claims more pixels than OpenCV reads, whatever --max-pixels is");
        if (error.code == cv::Error::StsNoMem)
            throw;
        return {};
    }
}

std::string encodeThroughOpenCV(const std::string& extension, const cv::Mat& pixels)
{
    std::vector<uchar> bytes;
    if (!cv::imencode(extension, pixels, bytes))
        fail(cv::format("cannot encode %dx%d pixels as %s", pixels.cols, pixels.rows,
                        extension.c_str()));
    return {bytes.begin(), bytes.end()};
}

//! Writes `bytes` with `lines` after the first line.
void writeWithLines(std::string_view bytes, const std::string& lines, PendingFile& file)
{
    const size_t second = bytes.find('\n') + 1;
    file.clear();
    file.write(bytes.substr(0, second));
    file.write(lines);
    file.write(bytes.substr(second));
}

//! The float codecs write files themselves and overlook a full disk, so the file is read back.
void writeFloatFile(const cv::Mat& pixels, const PendingFile& file)
{
    if (!cv::imwrite(file.path(), pixels) || readThroughOpenCV(file.path(), INFINITY).empty())
        fail("cannot write the whole file; is the disk full?");
}

Decoded decodedFrom(const cv::Mat& samples)
{
    if (samples.empty())
        failAsDamaged("");
    Decoded decoded;
    decoded.setSamples(samples);
    return decoded;
}

//! A palette of greys gives a grey image.
Decoded decodedFromPalette(const AVFrame& frame)
{
    cv::Mat_<cv::Vec3b> palette(1, AVPALETTE_COUNT);
    for (int i = 0; i < palette.cols; ++i)
    {
        const uint32_t argb = AV_RN32(frame.data[1] + sizeof argb * i);
        palette(i) = {uchar(argb), uchar(argb >> 8), uchar(argb >> 16)};
    }
    Decoded decoded;
    decoded.setIndexed(
        cv::Mat(frame.height, frame.width, CV_8U, frame.data[0], frame.linesize[0]).clone(),
        palette);
    cv::Mat grey, again;
    cv::extractChannel(decoded.image.colour, grey, 0);
    cv::cvtColor(grey, again, cv::COLOR_GRAY2BGR);
    if (cv::norm(decoded.image.colour, again, cv::NORM_INF) == 0)
        decoded.image.colour = grey;
    return decoded;
}

//! Whether a binary PNM goes on with a further image, as FFmpeg's parser divides it.
bool holdsSecondPnm(const AVPacket& packet, AVCodecContext& decoder)
{
    const std::unique_ptr<AVCodecParserContext, decltype(&av_parser_close)> parser(
        av_parser_init(decoder.codec_id), av_parser_close);
    uint8_t* first = nullptr;
    int length = 0;
    if (parser)
        av_parser_parse2(parser.get(), &decoder, &first, &length, packet.data, packet.size, 0, 0,
                         0);
    return length > 0 && std::find(packet.data + std::min(length, packet.size),
                                   packet.data + packet.size, 'P') != packet.data + packet.size;
}

//! Nothing if FFmpeg refuses the file or complains of it. It clears a frame before it looks at the
//! data, so a file too short for its size at `pixelsInByte` is stopped here.
std::optional<Decoded> readThroughFfmpeg(const std::string& path, AVCodecID id, double maxPixels,
                                         double pixelsInByte)
{
    const std::string bytes = readBytes(path);
    const CodecContext decoder = newCodecContext(avcodec_find_decoder(id));
    const Packet packet = newPacket();
    const Frame frame = newFrame();
    if (bytes.size() > INT_MAX || av_new_packet(packet.get(), int(bytes.size())) < 0)
        fail("the file is too large to decode");
    std::memcpy(packet->data, bytes.data(), bytes.size());
    struct Claim
    {
        double limit;
        cv::Size size;
    } claim = {std::min(maxPixels, pixelsInByte * bytes.size()), {}};
    decoder->opaque = &claim;
    decoder->get_buffer2 = [](AVCodecContext* codec, AVFrame* wanted, int flags) {
        Claim& noted = *static_cast<Claim*>(codec->opaque);
        noted.size = {wanted->width, wanted->height};
        return double(wanted->width) * wanted->height > noted.limit
                   ? AVERROR_INVALIDDATA
                   : avcodec_default_get_buffer2(codec, wanted, flags);
    };
    takeFfmpegComplaint();
    const bool decoded = avcodec_open2(decoder.get(), nullptr, nullptr) >= 0 &&
                         avcodec_send_packet(decoder.get(), packet.get()) >= 0 &&
                         avcodec_receive_frame(decoder.get(), frame.get()) >= 0;
    requireFewerPixels(claim.size, maxPixels);
    if (!decoded || !takeFfmpegComplaint().empty())
        return std::nullopt;

    Decoded result =
        frame->format == AV_PIX_FMT_PAL8
            ? decodedFromPalette(*frame)
            : decodedFrom(FrameConverter().toMat(*frame, layoutOf(frame->format).nb_components));
    result.hasMoreImages = id == AV_CODEC_ID_PPM && holdsSecondPnm(*packet, *decoder);
    return result;
}

//! stb_image takes any bit fields, which FFmpeg does not. It reads zeros past the end of a file.
cv::Mat readBitFields(const std::string& path, double maxPixels)
{
    const std::string bytes = readBytes(path);
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    int width = 0, height = 0, channels = 0;
    if (!stbi_info_from_memory(data, int(bytes.size()), &width, &height, &channels))
        return {};
    const cv::Size size = checkedSize(width, std::abs(double(height)), maxPixels);
    // Bit fields have at least two bytes a pixel.
    if (2.0 * size.width * size.height > bytes.size())
        return {};

    struct Source
    {
        std::string_view rest;
        bool ranOut;
    } source = {bytes, false};
    const stbi_io_callbacks callbacks = {
        [](void* user, char* target, int count) {
            Source& from = *static_cast<Source*>(user);
            from.ranOut |= from.rest.empty();
            const size_t copied = from.rest.copy(target, count);
            from.rest.remove_prefix(copied);
            return int(copied);
        },
        [](void* user, int count) {
            std::string_view& rest = static_cast<Source*>(user)->rest;
            rest.remove_prefix(std::min<size_t>(count, rest.size()));
        },
        [](void* user) { return int(static_cast<Source*>(user)->rest.empty()); }};
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
        stbi_load_from_callbacks(&callbacks, &source, &width, &height, &channels, 0),
        stbi_image_free);
    cv::Mat samples;
    if (pixels && !source.ranOut)
        cv::cvtColor(cv::Mat(height, width, CV_8UC(channels), pixels.get()), samples,
                     channels == 4 ? cv::COLOR_RGBA2BGRA : cv::COLOR_RGB2BGR);
    return samples;
}

//! Where a BMP has its header's size, its pixels a metre and its kind of colour space. FFmpeg, stb
//! and OpenCV skip the last two and have no call for them, and the first says whether they exist.
constexpr size_t bmpHeaderSizeAt = 14, bmpResolutionAt = 38, bmpColourSpaceAt = 70;
constexpr double metresInInch = Resolution::centimetresInInch / 100;

} // namespace

Decoded readBmp(const std::string& path, double maxPixels)
{
    constexpr double longestRunInByte = 128;
    const std::optional<Decoded> usual =
        readThroughFfmpeg(path, AV_CODEC_ID_BMP, maxPixels, longestRunInByte);
    Decoded decoded = usual ? *usual : decodedFrom(readBitFields(path, maxPixels));
    std::string head = readBytes(path, bmpColourSpaceAt + 8);
    head.resize(bmpColourSpaceAt + 8);
    const size_t end = bmpHeaderSizeAt + AV_RL32(&head[bmpHeaderSizeAt]);
    if (end > bmpResolutionAt)
        decoded.metadata.resolution = {AV_RL32(&head[bmpResolutionAt]) * metresInInch,
                                       AV_RL32(&head[bmpResolutionAt + 4]) * metresInInch};
    // A profile is embedded or linked. Kind 0 has primaries, which most writers leave at zero.
    const std::string space = head.substr(bmpColourSpaceAt, 4);
    if (end > bmpColourSpaceAt && (space == "DEBM" || space == "KNIL"))
        decoded.losses.emplace_back("the ICC profile of a BMP is dropped, so colours may shift");
    else if (end > bmpColourSpaceAt && AV_RL32(space.data()) == 0 &&
             AV_RL32(&head[bmpColourSpaceAt + 4]) != 0)
        decoded.losses.emplace_back("the primaries of a BMP are dropped, so colours may shift");
    return decoded;
}

Decoded readPnm(const std::string& path, double maxPixels)
{
    std::optional<Decoded> decoded = readThroughFfmpeg(path, AV_CODEC_ID_PPM, maxPixels, CHAR_BIT);
    if (!decoded)
        failAsDamaged("");
    readPnmComments(path, decoded->metadata);
    return *decoded;
}

Decoded readPfm(const std::string& path, double maxPixels)
{
    return decodedFrom(readThroughOpenCV(path, maxPixels));
}

Decoded readRadiance(const std::string& path, double maxPixels)
{
    Decoded decoded = decodedFrom(readThroughOpenCV(path, maxPixels, true));
    decoded.metadata.space.gamma = 1;
    readRadianceLines(path, decoded.metadata);
    return decoded;
}

void writeBmp(const Picture& picture, PendingFile& file)
{
    std::string bytes = encodeThroughOpenCV(".bmp", withDepth(picture.image.colour, CV_8U));
    if (const Resolution& resolution = picture.metadata.resolution; resolution.isAbsolute)
    {
        AV_WL32(&bytes[bmpResolutionAt], cvRound(resolution.x / metresInInch));
        AV_WL32(&bytes[bmpResolutionAt + 4], cvRound(resolution.y / metresInInch));
    }
    file.write(bytes);
}

void writePnm(const Picture& picture, PendingFile& file)
{
    cv::Mat pixels = withDepth(picture.image.colour, picture.depth);
    if (picture.isGrey() && picture.encoding.extension == "ppm")
        cv::cvtColor(pixels, pixels, cv::COLOR_GRAY2BGR);
    if (!picture.isGrey() && picture.encoding.extension == "pgm")
        fail("a .pgm file is grey; use .ppm for colour");
    writeWithLines(encodeThroughOpenCV(".pnm", pixels), pnmCommentsFor(picture.metadata), file);
}

void writePfm(const Picture& picture, PendingFile& file)
{
    writeFloatFile(withDepth(picture.image.colour, CV_32F), file);
}

void writeRadiance(const Picture& picture, PendingFile& file)
{
    // RGBE has no sign and no infinity, and its encoder wraps them round.
    const cv::Mat pixels = withDepth(picture.image.colour, CV_32F).clone();
    cv::Mat samples = pixels.reshape(1);
    cv::patchNaNs(samples, 0);
    cv::max(samples, 0, samples);
    cv::min(samples, 1e38, samples);
    writeFloatFile(pixels, file);
    if (const std::string lines = radianceLinesFor(picture.metadata); !lines.empty())
        writeWithLines(readBytes(file.path()), lines, file);
}

} // namespace tool
