// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "video_output.hpp"

#include "../codecs/codec.hpp"
#include "lossless.hpp"

namespace tool {
namespace {

void closeMuxer(AVFormatContext* muxer)
{
    avio_closep(&muxer->pb);
    avformat_free_context(muxer);
}

void requireWritten(int status)
{
    if (status == AVERROR(ENOSPC) || status == AVERROR(EFBIG) || status == AVERROR(EDQUOT))
        fail("cannot write the whole video; is the disk full?");
    if (status < 0)
        fail("cannot write the video (" + ffmpegErrorText(status) +
             "); try another extension or --codec: " + takeFfmpegComplaint());
}

AVStream& newStreamLike(AVFormatContext& muxer, const AVStream& source)
{
    AVStream* stream = avformat_new_stream(&muxer, nullptr);
    if (!stream)
        throw std::bad_alloc();
    stream->disposition = source.disposition;
    av_dict_copy(&stream->metadata, source.metadata, 0);
    return *stream;
}

bool canCopy(const AVCodecParameters& codec, const AVOutputFormat& container)
{
    const std::string name = container.name;
    if (codec.codec_type == AVMEDIA_TYPE_ATTACHMENT)
        return name == "matroska";
    if (codec.codec_type != AVMEDIA_TYPE_AUDIO && codec.codec_type != AVMEDIA_TYPE_SUBTITLE)
        return false;
    // The muxers' own answers are wrong for these.
    const AVCodecID id = codec.codec_id;
    if (name == "webm")
        return id == AV_CODEC_ID_OPUS || id == AV_CODEC_ID_VORBIS || id == AV_CODEC_ID_WEBVTT;
    if (name == "mov" && (id == AV_CODEC_ID_OPUS || id == AV_CODEC_ID_FLAC))
        return false;
    return (name == "mov" && id == AV_CODEC_ID_MOV_TEXT) ||
           avformat_query_codec(&container, id, FF_COMPLIANCE_NORMAL) == 1;
}

} // namespace

VideoOutput::VideoOutput(const std::string& file, const VideoEncoding& how,
                         const VideoInput& source, bool sheet)
    : path(file), encoding(how), input(source), isSheet(sheet),
      pending(concerning(file, [&] { return PendingFile(file); })), muxer(nullptr, closeMuxer)
{
}

void VideoOutput::open(const Image& first)
{
    const std::string& extension = encoding.extension;
    const std::string name = extension == "mkv"   ? "matroska"
                             : extension == "m4v" ? "mp4"
                                                  : extension;
    AVFormatContext* made = nullptr;
    requireWritten(avformat_alloc_output_context2(&made, nullptr, name.c_str(), nullptr));
    muxer.reset(made);

    // Only MP4 and MOV have a rotation that players obey. Elsewhere the frames stay upright.
    turnsBack = !isSheet && (name == "mp4" || name == "mov");
    const bool sideways = input.orientation() >= 5;
    cv::Size size = first.colour.size();
    if (turnsBack && sideways)
        std::swap(size.width, size.height);
    encoder = openEncoder(input, encoding, *muxer->oformat, size, sideways && !turnsBack,
                          first.profileHolds);
    addVideoStream(first.profileHolds);
    if (!isSheet)
    {
        warnOfLosses(size);
        addOtherStreams();
        addChapters();
        av_dict_copy(&muxer->metadata, input.container().metadata, 0);
        for (const char* ofOldFile : {"major_brand", "minor_version", "compatible_brands"})
            av_dict_set(&muxer->metadata, ofOldFile, nullptr, 0);
    }

    requireWritten(avio_open(&muxer->pb, ("file:" + pending.path()).c_str(), AVIO_FLAG_WRITE));
    AVDictionary* options = nullptr;
    // A phone's keys, such as its place, have no atoms of their own.
    if (av_dict_get(muxer->metadata, "com.", nullptr, AV_DICT_IGNORE_SUFFIX))
        av_dict_set(&options, "movflags", "use_metadata_tags", 0);
    const int status = avformat_write_header(made, &options);
    av_dict_free(&options);
    requireWritten(status);
}

void VideoOutput::addVideoStream(bool curveHolds)
{
    AVStream& stream = newStreamLike(*muxer, input.stream());
    for (const char* ofOldFrames :
         {"encoder", "vendor_id", "rotate", "alpha_mode", "DURATION", "BPS", "NUMBER_OF_BYTES"})
        av_dict_set(&stream.metadata, ofOldFrames, nullptr, 0);
    requireWritten(avcodec_parameters_from_context(stream.codecpar, encoder.get()));
    stream.time_base = encoder->time_base;
    stream.avg_frame_rate = encoder->framerate;
    stream.sample_aspect_ratio = encoder->sample_aspect_ratio;
    if (encoder->codec_id == AV_CODEC_ID_HEVC && formatNamed(encoding.extension)->name == "MP4")
        stream.codecpar->codec_tag = MKTAG('h', 'v', 'c', '1'); // Apple's players take no other.

    const auto carry = [&](AVPacketSideDataType kind, bool holds) {
        if (const std::string bytes = sideDataOf(input.stream(), kind); holds && !bytes.empty())
            addSideData(stream, kind, bytes);
    };
    carry(AV_PKT_DATA_DISPLAYMATRIX, turnsBack);
    carry(AV_PKT_DATA_MASTERING_DISPLAY_METADATA, curveHolds);
    carry(AV_PKT_DATA_CONTENT_LIGHT_LEVEL, curveHolds);
    carry(AV_PKT_DATA_ICC_PROFILE, curveHolds);
    carry(AV_PKT_DATA_SPHERICAL, !isSheet);
    carry(AV_PKT_DATA_STEREO3D, !isSheet);
    // MP4 takes the last two, and FLAC, only as extensions of its standard.
    muxer->strict_std_compliance = FF_COMPLIANCE_EXPERIMENTAL;
}

void VideoOutput::warnOfLosses(cv::Size size) const
{
    const AVFrame& frame = input.frame();
    if (size != cv::Size(encoder->width, encoder->height))
        warn(path, "the encoder needs an even size, so the last row or column is dropped");
    const AVPixFmtDescriptor &before = layoutOf(frame.format), &after = layoutOf(encoder->pix_fmt);
    if (after.comp[0].depth < before.comp[0].depth)
        warn(path, cv::format("the codec holds %d of the %d bits", after.comp[0].depth,
                              before.comp[0].depth));
    if (!isRgb(frame.format) && before.nb_components >= 3 &&
        after.log2_chroma_w + after.log2_chroma_h > before.log2_chroma_w + before.log2_chroma_h)
        warn(path, "the codec holds less chroma than the input");
    const bool wide =
        encoder->color_primaries >= AVCOL_PRI_BT2020 || encoder->color_trc >= AVCOL_TRC_SMPTE2084;
    if (wide && encoding.extension == "avi")
        warn(path, "AVI cannot state the colour space, so colours may shift");
    if (input.stream().codecpar->field_order > AV_FIELD_PROGRESSIVE)
        warn(path, "interlaced frames are filtered and written as whole ones; deinterlace first");
    if (!sideDataOf(input.stream(), AV_PKT_DATA_DOVI_CONF).empty() ||
        av_frame_get_side_data(&frame, AV_FRAME_DATA_DYNAMIC_HDR_PLUS))
        warn(path, "the Dolby Vision or HDR10+ metadata is dropped");
    if (av_frame_get_side_data(&frame, AV_FRAME_DATA_MASTERING_DISPLAY_METADATA) &&
        sideDataOf(input.stream(), AV_PKT_DATA_MASTERING_DISPLAY_METADATA).empty())
        warn(path, "the mastering display's description is dropped");
    if (av_frame_get_side_data(&frame, AV_FRAME_DATA_A53_CC))
        warn(path, "the closed captions are dropped");
}

void VideoOutput::addOtherStreams()
{
    const AVFormatContext& container = input.container();
    for (unsigned i = 0; i < container.nb_streams; ++i)
    {
        const AVStream& source = *container.streams[i];
        const AVCodecParameters& codec = *source.codecpar;
        // The muxer makes the tracks of a time code and of chapters anew.
        const bool remade = codec.codec_tag == MKTAG('t', 'm', 'c', 'd') ||
                            (codec.codec_type == AVMEDIA_TYPE_DATA && container.nb_chapters > 0 &&
                             codec.codec_tag == MKTAG('t', 'e', 'x', 't'));
        if (&source == &input.stream() || remade)
            continue;
        if (!canCopy(codec, *muxer->oformat))
        {
            const char* kind = av_get_media_type_string(codec.codec_type);
            warn(path, cv::format("stream %u (%s, %s) cannot be copied to .%s, so it is dropped", i,
                                  kind ? kind : "unknown", avcodec_get_name(codec.codec_id),
                                  encoding.extension.c_str()));
            continue;
        }
        AVStream& stream = newStreamLike(*muxer, source);
        requireWritten(avcodec_parameters_copy(stream.codecpar, &codec));
        stream.codecpar->codec_tag = 0;
        stream.time_base = source.time_base;
        copies[source.index] = &stream;
    }
}

void VideoOutput::addChapters()
{
    const AVFormatContext& container = input.container();
    if (container.nb_chapters > 0 && encoding.extension == "avi")
        return warn(path, "AVI cannot hold chapters, so they are dropped");
    for (unsigned i = 0; i < container.nb_chapters; ++i)
    {
        auto* chapter =
            static_cast<AVChapter*>(av_memdup(container.chapters[i], sizeof(AVChapter)));
        int count = int(muxer->nb_chapters);
        if (!chapter || av_dynarray_add_nofree(&muxer->chapters, &count, chapter) < 0)
            throw std::bad_alloc();
        muxer->nb_chapters = count;
        chapter->metadata = nullptr;
        av_dict_copy(&chapter->metadata, container.chapters[i]->metadata, 0);
    }
}

void VideoOutput::write(const Image& image)
{
    concerning(path, [&] {
        if (!muxer)
            open(image);
        const bool withAlpha = hasAlpha(encoder->pix_fmt);
        lostAlpha |= !withAlpha && !image.alpha.empty() && !isOpaque(image.alpha);
        cv::Mat pixels =
            interleave(withDepth(image.colour, isDeep(encoder->pix_fmt) ? CV_16U : CV_8U),
                       withAlpha ? image.alpha : cv::Mat());
        // The two quarter turns undo each other, and every other orientation itself.
        if (const int turn = input.orientation(); turnsBack && turn != 1)
            pixels = upright(pixels.clone(), turn == 6 ? 8 : turn == 8 ? 6 : turn);

        const cv::Size size(encoder->width, encoder->height);
        const Frame frame = newFrame(size, encoder->pix_fmt);
        frame->colorspace = encoder->colorspace;
        frame->color_range = encoder->color_range;
        frame->color_primaries = encoder->color_primaries;
        frame->color_trc = encoder->color_trc;
        frame->sample_aspect_ratio = encoder->sample_aspect_ratio;
        frame->quality = encoder->global_quality;
        converter.toFrame(pixels(cv::Rect({}, size)), *frame);
        if (!isSheet && isLossless(encoder->codec_id))
        {
            const int turn = turnsBack ? 1 : input.orientation();
            keepUntouchedSamples(
                input.frame(), turn,
                upright(sourceConverter.toMat(input.frame(), pixels.channels()), turn), pixels,
                *frame);
        }

        const AVRational clock = input.stream().time_base;
        frame->pts = lastTime =
            std::max(av_rescale_q(input.frame().pts, clock, encoder->time_base), lastTime + 1);
        constexpr double unnoticedSeconds = 0.002;
        movedFrames |= std::abs(lastTime * av_q2d(encoder->time_base) -
                                input.frame().pts * av_q2d(clock)) > unnoticedSeconds;
        encode(frame.get());
    });
}

void VideoOutput::encode(const AVFrame* frame)
{
    requireWritten(avcodec_send_frame(encoder.get(), frame));
    const Packet packet = newPacket();
    for (int status = 0;
         (status = avcodec_receive_packet(encoder.get(), packet.get())) != AVERROR(EAGAIN) &&
         status != AVERROR_EOF;)
    {
        requireWritten(status);
        packet->duration =
            av_rescale_q(input.duration(), input.stream().time_base, encoder->time_base);
        av_packet_rescale_ts(packet.get(), encoder->time_base, muxer->streams[0]->time_base);
        requireWritten(av_interleaved_write_frame(muxer.get(), packet.get()));
    }
}

void VideoOutput::copy(const std::vector<Packet>& packets)
{
    for (const Packet& packet : packets)
        if (const auto copy = copies.find(packet->stream_index); copy != copies.end())
        {
            av_packet_rescale_ts(packet.get(), input.container().streams[copy->first]->time_base,
                                 copy->second->time_base);
            packet->stream_index = copy->second->index;
            concerning(path, [&] {
                requireWritten(av_interleaved_write_frame(muxer.get(), packet.get()));
            });
        }
}

void VideoOutput::commit()
{
    concerning(path, [&] {
        encode(nullptr);
        requireWritten(av_write_trailer(muxer.get()));
        requireWritten(avio_closep(&muxer->pb));
        pending.commit();
    });
    if (lostAlpha)
        warn(path, "the codec cannot hold alpha, so it is dropped");
    if (movedFrames && !isSheet)
        warn(path, "the frames are moved to a constant rate, which is all that this file can hold");
}

} // namespace tool
