// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "video_encoder.hpp"

#include "../console.hpp"
#include "lossless.hpp"

#include <cstring>

extern "C" {
#include <libavutil/opt.h>
}

namespace tool {
namespace {

//! An encoder in hardware would open a device.
const AVCodec* softwareEncoder(AVCodecID id)
{
    void* position = nullptr;
    while (const AVCodec* codec = av_codec_iterate(&position))
        if (codec->id == id && av_codec_is_encoder(codec) &&
            !(codec->capabilities &
              (AV_CODEC_CAP_HARDWARE | AV_CODEC_CAP_HYBRID | AV_CODEC_CAP_EXPERIMENTAL)) &&
            (!codec->wrapper_name || std::strncmp(codec->wrapper_name, "lib", 3) == 0))
            return codec;
    return nullptr;
}

const AVCodec& chooseCodec(const VideoInput& input, const VideoEncoding& encoding)
{
    std::vector<AVCodecID> ids = {AV_CODEC_ID_H264, AV_CODEC_ID_MPEG4};
    const AVCodecTag* const tables[] = {avformat_get_riff_video_tags(),
                                        avformat_get_mov_video_tags(), nullptr};
    if (!encoding.codec.empty())
        ids = {av_codec_get_id(tables, AV_RL32(encoding.codec.data()))};
    else if (encoding.extension == "avi")
        ids = {AV_CODEC_ID_MJPEG};
    else if (encoding.extension == "webm")
        ids = {AV_CODEC_ID_VP9, AV_CODEC_ID_VP8};
    else if (input.stream().codecpar->codec_id == AV_CODEC_ID_HEVC && isDeep(input.frame().format))
        ids.insert(ids.begin(), AV_CODEC_ID_HEVC); // Few players take deep H.264.
    for (AVCodecID id : ids)
        if (const AVCodec* codec = softwareEncoder(id))
            return *codec;
    fail("there is no encoder for the codec; try another extension or --codec");
}

AVPixelFormat choosePixelFormat(const AVCodec& codec, int source, bool statesColour)
{
    std::vector<AVPixelFormat> formats;
    for (const AVPixelFormat* format = codec.pix_fmts; format && *format != AV_PIX_FMT_NONE;
         ++format)
        if (codec.id != AV_CODEC_ID_MJPEG || std::strncmp(layoutOf(*format).name, "yuvj", 4) == 0)
            formats.push_back(*format);
    if (formats.empty())
        formats = {AV_PIX_FMT_YUV420P};
    formats.push_back(AV_PIX_FMT_NONE);

    auto wanted = AVPixelFormat(source);
    const bool lossy = avcodec_descriptor_get(codec.id)->props & AV_CODEC_PROP_LOSSY;
    if (lossy && isRgb(source)) // What every player takes.
        wanted = isDeep(source) ? AV_PIX_FMT_YUV420P10 : AV_PIX_FMT_YUV420P;
    else if (isLossless(codec.id) && !statesColour && !isRgb(source))
        wanted = isDeep(source) ? AV_PIX_FMT_GBRP16 : AV_PIX_FMT_BGR24;
    if (std::count(formats.begin(), formats.end(), wanted) != 0)
        return wanted;
    return avcodec_find_best_pix_fmt_of_list(formats.data(), wanted, hasAlpha(wanted), nullptr);
}

void setColour(AVCodecContext& encoder, const AVFrame& source, bool statesColour, bool curveHolds)
{
    encoder.color_primaries = source.color_primaries;
    encoder.color_trc = curveHolds ? source.color_trc : AVCOL_TRC_BT709;
    encoder.chroma_sample_location = source.chroma_location;
    encoder.colorspace = source.colorspace;
    encoder.color_range = source.color_range;
    const bool isJpeg = encoder.codec_id == AV_CODEC_ID_MJPEG;
    if (isRgb(encoder.pix_fmt))
    {
        encoder.colorspace = AVCOL_SPC_RGB;
        encoder.color_range = AVCOL_RANGE_JPEG;
    }
    else if (isJpeg || !statesColour || isRgb(source.format))
    {
        // What a player assumes where nothing is stated.
        encoder.colorspace = AVCOL_SPC_BT470BG;
        encoder.color_range = isJpeg ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG;
    }
}

//! The scales start where more bits no longer show, and end at each codec's coarsest.
void setQuality(AVCodecContext& encoder, int quality)
{
    const auto between = [&](double best, double worst) {
        return cvRound(best + (worst - best) * (100 - quality) / 99);
    };
    const AVCodecID id = encoder.codec_id;
    const bool isItu = id == AV_CODEC_ID_H264 || id == AV_CODEC_ID_HEVC;
    // VP8 takes the bit rate as a ceiling, and has a low one by default.
    encoder.bit_rate = id == AV_CODEC_ID_VP8 ? INT_MAX : 0;
    const std::string factor = std::to_string(isItu ? between(16, 51) : between(18, 63));
    if (!encoder.codec->priv_class || av_opt_set(encoder.priv_data, "crf", factor.c_str(), 0) < 0)
    {
        encoder.flags |= AV_CODEC_FLAG_QSCALE;
        encoder.global_quality = FF_QP2LAMBDA * between(1, 31);
        encoder.qmin = 1;
    }
}

} // namespace

CodecContext openEncoder(const VideoInput& input, const VideoEncoding& encoding,
                         const AVOutputFormat& container, cv::Size size, bool isSideways,
                         bool curveHolds)
{
    const AVCodec& codec = chooseCodec(input, encoding);
    CodecContext encoder = newCodecContext(&codec);
    const bool isAvi = encoding.extension == "avi";
    const bool isItu = codec.id == AV_CODEC_ID_H264 || codec.id == AV_CODEC_ID_HEVC;
    const bool statesColour = isItu || !isAvi;
    encoder->pix_fmt = choosePixelFormat(codec, input.frame().format, statesColour);
    setColour(*encoder, input.frame(), statesColour, curveHolds);
    setQuality(*encoder, encoding.quality);

    const AVPixFmtDescriptor& layout = layoutOf(encoder->pix_fmt);
    encoder->width =
        isItu ? size.width >> layout.log2_chroma_w << layout.log2_chroma_w : size.width;
    encoder->height =
        isItu ? size.height >> layout.log2_chroma_h << layout.log2_chroma_h : size.height;
    const AVRational aspect = input.pixelAspect();
    encoder->sample_aspect_ratio = isSideways && aspect.num != 0 ? av_inv_q(aspect) : aspect;
    encoder->framerate = input.frameRate();
    encoder->time_base = isAvi ? av_inv_q(input.frameRate()) : input.stream().time_base;
    constexpr int finestMpeg4Clock = 60000; // It has 16 bits, and this divides the usual rates.
    if (codec.id == AV_CODEC_ID_MPEG4 && encoder->time_base.den > finestMpeg4Clock)
        encoder->time_base = {1, finestMpeg4Clock};
    if (isAvi) // It has no times of its own for frames that are out of order.
        encoder->max_b_frames = 0;
    encoder->thread_count = cv::getNumThreads();
    if (container.flags & AVFMT_GLOBALHEADER)
        encoder->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
    takeFfmpegComplaint();
    if (avcodec_open2(encoder.get(), &codec, nullptr) < 0)
        fail("cannot start the encoder; try another extension or --codec: " +
             takeFfmpegComplaint());
    return encoder;
}

} // namespace tool
