// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "video_input.hpp"

#include "../codecs/codec.hpp"

#include <filesystem>

namespace tool {
namespace {

//! The display matrix takes (x, y) to (a x + c y, b x + d y).
int orientationOf(const AVStream& stream)
{
    const std::string matrix = sideDataOf(stream, AV_PKT_DATA_DISPLAYMATRIX);
    if (matrix.size() < 9 * sizeof(int32_t))
        return 1;
    const auto entry = [&](int index) { return double(int32_t(AV_RN32(&matrix[4 * index]))); };
    const double a = entry(0), b = entry(1), c = entry(3), d = entry(4);
    if (std::abs(a) >= std::abs(b))
        return a >= 0 ? (d >= 0 ? 1 : 4) : (d >= 0 ? 2 : 3);
    return b > 0 ? (c > 0 ? 5 : 6) : (c > 0 ? 8 : 7);
}

//! WebM keeps alpha beside the frames, and only libvpx's decoders read it.
const AVCodec* decoderFor(const AVStream& stream, const std::string& path)
{
    const AVCodecID id = stream.codecpar->codec_id;
    const AVDictionaryEntry* alpha = av_dict_get(stream.metadata, "alpha_mode", nullptr, 0);
    if (alpha && alpha->value[0] == '1' && (id == AV_CODEC_ID_VP8 || id == AV_CODEC_ID_VP9))
    {
        if (const AVCodec* codec =
                avcodec_find_decoder_by_name(id == AV_CODEC_ID_VP8 ? "libvpx" : "libvpx-vp9"))
            return codec;
        warn(path, "its alpha is dropped: this build of FFmpeg lacks libvpx");
    }
    return avcodec_find_decoder(id);
}

} // namespace

VideoInput::VideoInput(const std::string& file, double limit) : path(file), maxPixels(limit)
{
    concerning(path, [&] { open(); });
    advance();
}

void VideoInput::open()
{
    // The demuxer is named, so the content cannot choose one that follows links, and the only
    // protocol is the file.
    const std::string format = lowerCase(formatOfFile(path).name);
    const std::string url = "file:" + std::filesystem::absolute(seekablePath(path)).string();
    AVDictionary* options = nullptr;
    av_dict_set(&options, "protocol_whitelist", "file", 0);
    AVFormatContext* opened = nullptr;
    takeFfmpegComplaint();
    const int status =
        avformat_open_input(&opened, url.c_str(), av_find_input_format(format.c_str()), &options);
    av_dict_free(&options);
    demuxer.reset(opened);
    if (status < 0)
        failAsCutShort();
    for (unsigned i = 0; i < opened->nb_streams; ++i)
        if (const AVCodecParameters& stated = *opened->streams[i]->codecpar;
            stated.codec_type == AVMEDIA_TYPE_VIDEO)
            requireFewerPixels({stated.width, stated.height}, maxPixels);
    if (avformat_find_stream_info(opened, nullptr) < 0)
        failAsCutShort();
    // A short file has been read to its end by now.
    const std::string complaint = takeFfmpegComplaint();
    endedEarly = complaint.find("ended prematurely") != std::string::npos ||
                 complaint.find("partial file") != std::string::npos;

    const int index = av_find_best_stream(opened, AVMEDIA_TYPE_VIDEO, -1, -1, nullptr, 0);
    if (index < 0)
        fail("the file holds no video");
    video = opened->streams[index];
    turn = orientationOf(*video);
    decoder = newCodecContext(decoderFor(*video, path));
    avcodec_parameters_to_context(decoder.get(), video->codecpar);
    requireFewerPixels({decoder->width, decoder->height}, maxPixels);
    decoder->pkt_timebase = video->time_base;
    decoder->thread_count = cv::getNumThreads();
    if (avcodec_open2(decoder.get(), nullptr, nullptr) < 0)
        fail("the video is damaged or in an unsupported codec");
}

void VideoInput::failAsCutShort() const
{
    fail(cv::format("the video is truncated or damaged after %d frames", framesRead));
}

void VideoInput::feedDecoder()
{
    Packet packet = newPacket();
    takeFfmpegComplaint();
    const int status = av_read_frame(demuxer.get(), packet.get());
    const bool complained = !takeFfmpegComplaint().empty();
    if (status < 0)
    {
        // An AVI that ends between two frames shows it only by the count in its header.
        const bool fallsShort = demuxer->iformat == av_find_input_format("avi") &&
                                lastPacketTime + 2 * longestGap < video->nb_frames;
        if (status != AVERROR_EOF || complained || endedEarly || fallsShort)
            failAsCutShort();
        avcodec_send_packet(decoder.get(), nullptr);
        return;
    }
    wasDamaged |= complained;
    endedEarly |= (packet->flags & AV_PKT_FLAG_CORRUPT) || (complained && avio_feof(demuxer->pb));
    if (packet->stream_index != video->index)
        return others.push_back(std::move(packet));
    if (packet->dts != AV_NOPTS_VALUE)
        longestGap = std::max(longestGap, packet->dts - std::exchange(lastPacketTime, packet->dts));
    lastDuration = packet->duration;
    // A cut that was made without encoding starts with frames that only serve later ones.
    wasDamaged |= avcodec_send_packet(decoder.get(), packet.get()) < 0 && framesRead > 0;
}

bool VideoInput::decodeNext()
{
    for (int status = 0; (status = avcodec_receive_frame(decoder.get(), present.get())) != 0;)
    {
        if (status == AVERROR_EOF)
            return false;
        if (status == AVERROR(ENOMEM))
            throw std::bad_alloc();
        if (status == AVERROR(EAGAIN))
            feedDecoder();
        else
            wasDamaged = true;
    }
    wasDamaged |= present->decode_error_flags != 0 || (present->flags & AV_FRAME_FLAG_CORRUPT);
    return true;
}

bool VideoInput::advance()
{
    return concerning(path, [&] {
        if (!decodeNext())
        {
            if (framesRead == 0)
                failAsCutShort();
            if (wasDamaged)
                warn(path, "the decoder reported errors, so some frames may be damaged");
            return false;
        }
        const cv::Size now(present->width, present->height);
        requireFewerPixels(now, maxPixels);
        if (framesRead > 0 && now != size)
            fail(cv::format("the frames change their size after %d of them", framesRead));
        size = now;

        const int64_t usual =
            std::max<int64_t>(1, av_rescale_q(1, av_inv_q(frameRate()), video->time_base));
        int64_t time = present->best_effort_timestamp;
        if (framesRead > 0)
            time = time == AV_NOPTS_VALUE ? lastTime + usual : std::max(time, lastTime + 1);
        present->pts = lastTime = time == AV_NOPTS_VALUE ? 0 : time;
        if (lastDuration <= 0)
            lastDuration = usual;
        ++framesRead;
        return true;
    });
}

Image VideoInput::image()
{
    Decoded decoded;
    decoded.setSamples(upright(converter.toMat(*present, hasAlpha(present->format) ? 4 : 3), turn));
    decoded.image.path = path;
    // Deep samples with no curve would be taken for linear light.
    ColourSpace space;
    space.transfer =
        present->color_trc == AVCOL_TRC_UNSPECIFIED ? h273::bt709 : int(present->color_trc);
    if (isDeep(present->format) || !space.isOrdinary())
        decoded.image.curve = curveOf(space);
    return decoded.image;
}

AVRational VideoInput::frameRate() const
{
    const AVRational rate = av_guess_frame_rate(demuxer.get(), video, nullptr);
    return rate.num > 0 && rate.den > 0 ? rate : AVRational{25, 1};
}

AVRational VideoInput::pixelAspect() const
{
    return av_guess_sample_aspect_ratio(demuxer.get(), video, present.get());
}

double VideoInput::progress() const
{
    if (video->nb_frames > 0)
        return double(framesRead) / video->nb_frames;
    return double(avio_tell(demuxer->pb)) / std::max<int64_t>(1, avio_size(demuxer->pb));
}

} // namespace tool
