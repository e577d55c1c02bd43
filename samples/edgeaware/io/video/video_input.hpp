// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Reads a local video file. No protocol, playlist or device is opened.

#ifndef OPENCV_EDGEAWARE_TOOL_VIDEO_INPUT_HPP
#define OPENCV_EDGEAWARE_TOOL_VIDEO_INPUT_HPP

#include "../image.hpp"
#include "ffmpeg.hpp"

#include <utility>

namespace tool {

class VideoInput
{
public:
    //! Decodes the first frame too.
    VideoInput(const std::string& file, double limit);

    //! Goes on to the next frame, if there is one. Fails if the file ends early.
    bool advance();
    //! The present frame, upright, in 8 or 16 bits.
    Image image();
    //! The same as it was decoded. Its time is in the stream's units, and always increases.
    const AVFrame& frame() const { return *present; }
    //! How long the present frame lasts if it is the last, in the stream's units.
    int64_t duration() const { return lastDuration; }
    //! The packets of the other streams that have been read since the last call.
    std::vector<Packet> takeOtherPackets() { return std::exchange(others, {}); }

    const AVFormatContext& container() const { return *demuxer; }
    const AVStream& stream() const { return *video; }
    AVRational frameRate() const;
    AVRational pixelAspect() const;
    //! As EXIF numbers them.
    int orientation() const { return turn; }
    //! The share of the file that has been read.
    double progress() const;

private:
    void open();
    bool decodeNext();
    void feedDecoder();
    [[noreturn]] void failAsCutShort() const;

    std::string path;
    double maxPixels;
    FfmpegPointer<AVFormatContext, avformat_close_input> demuxer;
    AVStream* video = nullptr;
    CodecContext decoder;
    Frame present = newFrame();
    FrameConverter converter;
    std::vector<Packet> others;
    cv::Size size;
    int turn = 1, framesRead = 0;
    int64_t lastTime = 0, lastDuration = 0;
    int64_t lastPacketTime = 0, longestGap = 1;
    bool wasDamaged = false, endedEarly = false;
};

} // namespace tool

#endif
