// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Writes filtered frames at their input's times, with its sound and subtitles.

#ifndef OPENCV_EDGEAWARE_TOOL_VIDEO_OUTPUT_HPP
#define OPENCV_EDGEAWARE_TOOL_VIDEO_OUTPUT_HPP

#include "../console.hpp"
#include "../files.hpp"
#include "video_encoder.hpp"

#include <map>

namespace tool {

class VideoOutput
{
public:
    //! A sheet is a picture of its own, which takes only the input's timing and colour.
    VideoOutput(const std::string& file, const VideoEncoding& how, const VideoInput& source,
                bool sheet);

    //! Takes the upright result for the input's present frame.
    void write(const Image& image);
    //! Takes packets of the input's other streams. It must follow the first write().
    void copy(const std::vector<Packet>& packets);
    //! Gives the file its name.
    void commit();

private:
    void open(const Image& first);
    void addVideoStream(bool curveHolds);
    void addOtherStreams();
    void addChapters();
    void warnOfLosses(cv::Size size) const;
    //! Null flushes the encoder.
    void encode(const AVFrame* frame);

    const QuietLibraries quiet;
    std::string path;
    VideoEncoding encoding;
    const VideoInput& input;
    bool isSheet, turnsBack = false, lostAlpha = false, movedFrames = false;
    PendingFile pending;
    std::unique_ptr<AVFormatContext, void (*)(AVFormatContext*)> muxer;
    CodecContext encoder;
    FrameConverter converter, sourceConverter;
    std::map<int, AVStream*> copies; //!< by the input's index
    int64_t lastTime = AV_NOPTS_VALUE;
};

} // namespace tool

#endif
