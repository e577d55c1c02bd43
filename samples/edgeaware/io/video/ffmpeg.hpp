// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// FFmpeg's objects with owners, and its frames as matrices.

#ifndef OPENCV_EDGEAWARE_TOOL_FFMPEG_HPP
#define OPENCV_EDGEAWARE_TOOL_FFMPEG_HPP

#include <opencv2/core.hpp>

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/display.h>
#include <libavutil/intreadwrite.h>
#include <libavutil/pixdesc.h>
#include <libswscale/swscale.h>
}

#include <memory>
#include <string>

namespace tool {

template <typename Object, void (*release)(Object**)>
struct FfmpegDeleter
{
    void operator()(Object* object) const { release(&object); }
};
template <typename Object, void (*release)(Object**)>
using FfmpegPointer = std::unique_ptr<Object, FfmpegDeleter<Object, release>>;

using CodecContext = FfmpegPointer<AVCodecContext, avcodec_free_context>;
using Frame = FfmpegPointer<AVFrame, av_frame_free>;
using Packet = FfmpegPointer<AVPacket, av_packet_free>;

//! Fails if `codec` is null.
CodecContext newCodecContext(const AVCodec* codec);
Frame newFrame();
//! With pixels.
Frame newFrame(cv::Size size, int format);
Packet newPacket();

//! The last error that FFmpeg logged on this thread since the last call. Nothing that it logs is
//! printed.
std::string takeFfmpegComplaint();
std::string ffmpegErrorText(int code);

const AVPixFmtDescriptor& layoutOf(int format);
bool isDeep(int format);
bool isRgb(int format);
bool hasAlpha(int format);

//! A stream's side data of one kind, or nothing.
std::string sideDataOf(const AVStream& stream, AVPacketSideDataType kind);
void addSideData(AVStream& stream, AVPacketSideDataType kind, const std::string& bytes);

//! Converts by each frame's own matrix and range. Chroma is repeated on the way in and averaged on
//! the way out, so the trip itself blurs nothing.
class FrameConverter
{
public:
    //! Grey, BGR or BGRA by `channels`; CV_16U if the frame has more than 8 bits.
    cv::Mat toMat(const AVFrame& frame, int channels);
    //! Fills a frame of the same size from BGR or BGRA.
    void toFrame(const cv::Mat& pixels, AVFrame& frame);

private:
    void convert(const AVFrame& from, AVFrame& to, int method);

    std::unique_ptr<SwsContext, decltype(&sws_freeContext)> scaler = {nullptr, sws_freeContext};
    std::vector<int> preparedFor;
};

} // namespace tool

#endif
