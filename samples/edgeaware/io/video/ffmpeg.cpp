// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "ffmpeg.hpp"

#include "../console.hpp"

extern "C" {
#include <libavutil/imgutils.h>
}

#include <cstring>
#include <mutex>
#include <utility>

namespace tool {
namespace {

thread_local std::string ffmpegComplaint;

void onFfmpegLog(void* /*source*/, int level, const char* format, va_list arguments)
{
    if (level > AV_LOG_ERROR)
        return;
    char text[256];
    std::vsnprintf(text, sizeof text, format, arguments);
    ffmpegComplaint.assign(text, std::strcspn(text, "\n"));
}

template <typename Object>
Object* allocated(Object* object)
{
    if (!object)
        throw std::bad_alloc();
    return object;
}

AVPixelFormat packedFormat(int channels, bool deep)
{
    if (channels == 1)
        return deep ? AV_PIX_FMT_GRAY16 : AV_PIX_FMT_GRAY8;
    if (channels == 3)
        return deep ? AV_PIX_FMT_BGR48 : AV_PIX_FMT_BGR24;
    return deep ? AV_PIX_FMT_BGRA64 : AV_PIX_FMT_BGRA;
}

cv::Mat packedPixels(const AVFrame& frame, int type)
{
    return {frame.height, frame.width, type, frame.data[0], size_t(frame.linesize[0])};
}

//! The frame's size, rounded up to whole chroma samples. At any other size the scaler would stretch
//! the chroma, and so shift it against the luma.
cv::Size paddedSize(const AVFrame& frame)
{
    const AVPixFmtDescriptor& layout = layoutOf(frame.format);
    return {int(cv::alignSize(frame.width, 1 << layout.log2_chroma_w)),
            int(cv::alignSize(frame.height, 1 << layout.log2_chroma_h))};
}

Frame frameLike(const AVFrame& frame, cv::Size size)
{
    Frame made = newFrame(size, frame.format);
    made->colorspace = frame.colorspace;
    made->color_range = frame.color_range;
    return made;
}

//! Copies the part that both frames have.
void copySamples(const AVFrame& from, AVFrame& to)
{
    const uint8_t* planes[] = {from.data[0], from.data[1], from.data[2], from.data[3]};
    av_image_copy(to.data, to.linesize, planes, from.linesize, AVPixelFormat(to.format),
                  std::min(from.width, to.width), std::min(from.height, to.height));
}

bool hasFullRange(const AVFrame& frame)
{
    const AVPixFmtDescriptor& layout = layoutOf(frame.format);
    return frame.color_range == AVCOL_RANGE_JPEG || isRgb(frame.format) ||
           layout.nb_components < 3 || std::strncmp(layout.name, "yuvj", 4) == 0;
}

} // namespace

CodecContext newCodecContext(const AVCodec* codec)
{
    if (!codec)
        fail("this build of FFmpeg lacks the codec");
    return CodecContext(allocated(avcodec_alloc_context3(codec)));
}

Frame newFrame()
{
    return Frame(allocated(av_frame_alloc()));
}

Frame newFrame(cv::Size size, int format)
{
    Frame frame = newFrame();
    frame->width = size.width;
    frame->height = size.height;
    frame->format = format;
    if (av_frame_get_buffer(frame.get(), 0) < 0)
        throw std::bad_alloc();
    return frame;
}

Packet newPacket()
{
    return Packet(allocated(av_packet_alloc()));
}

std::string takeFfmpegComplaint()
{
    static std::once_flag installed;
    std::call_once(installed, av_log_set_callback, onFfmpegLog);
    return std::exchange(ffmpegComplaint, {});
}

std::string ffmpegErrorText(int code)
{
    char text[AV_ERROR_MAX_STRING_SIZE];
    return av_make_error_string(text, sizeof text, code);
}

const AVPixFmtDescriptor& layoutOf(int format)
{
    const AVPixFmtDescriptor* layout = av_pix_fmt_desc_get(AVPixelFormat(format));
    if (!layout)
        fail("the pixel format is unknown");
    return *layout;
}

bool isDeep(int format)
{
    return layoutOf(format).comp[0].depth > 8;
}

bool isRgb(int format)
{
    return layoutOf(format).flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL);
}

bool hasAlpha(int format)
{
    return layoutOf(format).flags & AV_PIX_FMT_FLAG_ALPHA;
}

// FFmpeg 6.1 moved side data from a stream to its parameters.
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 31, 0)

std::string sideDataOf(const AVStream& stream, AVPacketSideDataType kind)
{
    const AVPacketSideData* side = av_packet_side_data_get(
        stream.codecpar->coded_side_data, stream.codecpar->nb_coded_side_data, kind);
    return side ? std::string(side->data, side->data + side->size) : "";
}

void addSideData(AVStream& stream, AVPacketSideDataType kind, const std::string& bytes)
{
    const AVPacketSideData* side = allocated(
        av_packet_side_data_new(&stream.codecpar->coded_side_data,
                                &stream.codecpar->nb_coded_side_data, kind, bytes.size(), 0));
    std::memcpy(side->data, bytes.data(), bytes.size());
}

#else

std::string sideDataOf(const AVStream& stream, AVPacketSideDataType kind)
{
    for (int i = 0; i < stream.nb_side_data; ++i)
        if (const AVPacketSideData& side = stream.side_data[i]; side.type == kind)
            return {side.data, side.data + side.size};
    return {};
}

void addSideData(AVStream& stream, AVPacketSideDataType kind, const std::string& bytes)
{
    std::memcpy(allocated(av_stream_new_side_data(&stream, kind, bytes.size())), bytes.data(),
                bytes.size());
}

#endif

// Both go through a frame, as the scaler may read and write past the end of a row.
cv::Mat FrameConverter::toMat(const AVFrame& frame, int channels)
{
    const bool deep = isDeep(frame.format);
    const cv::Size size(frame.width, frame.height), whole = paddedSize(frame);
    const Frame packed = newFrame(whole, packedFormat(channels, deep));
    const Frame padded = whole == size ? nullptr : frameLike(frame, whole);
    if (padded)
        copySamples(frame, *padded);
    convert(padded ? *padded : frame, *packed, SWS_POINT);
    return packedPixels(*packed, CV_MAKETYPE(deep ? CV_16U : CV_8U, channels))(cv::Rect({}, size))
        .clone();
}

void FrameConverter::toFrame(const cv::Mat& pixels, AVFrame& frame)
{
    const cv::Size whole = paddedSize(frame);
    const Frame packed = newFrame(whole, packedFormat(pixels.channels(), pixels.depth() == CV_16U));
    cv::copyMakeBorder(pixels, packedPixels(*packed, pixels.type()), 0, whole.height - pixels.rows,
                       0, whole.width - pixels.cols, cv::BORDER_REPLICATE | cv::BORDER_ISOLATED);
    const Frame padded = whole == pixels.size() ? nullptr : frameLike(frame, whole);
    convert(*packed, padded ? *padded : frame, SWS_AREA);
    if (padded)
        copySamples(*padded, frame);
}

void FrameConverter::convert(const AVFrame& from, AVFrame& to, int method)
{
    const int matrix = isRgb(from.format) ? to.colorspace : from.colorspace;
    const std::vector<int> task = {from.width, from.height,        from.format,     to.format,
                                   matrix,     hasFullRange(from), hasFullRange(to)};
    if (task != preparedFor)
    {
        scaler.reset(sws_getContext(from.width, from.height, AVPixelFormat(from.format), to.width,
                                    to.height, AVPixelFormat(to.format),
                                    method | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT, nullptr,
                                    nullptr, nullptr));
        if (!scaler)
            fail(std::string("cannot convert pixels of the format ") + layoutOf(from.format).name);
        // A matrix that is not stated is BT.601's, as FFmpeg has it.
        const int* coefficients = sws_getCoefficients(matrix);
        constexpr int unchanged = 1 << 16;
        sws_setColorspaceDetails(scaler.get(), coefficients, hasFullRange(from), coefficients,
                                 hasFullRange(to), 0, unchanged, unchanged);
        preparedFor = task;
    }
    sws_scale(scaler.get(), from.data, from.linesize, 0, from.height, to.data, to.linesize);
}

} // namespace tool
