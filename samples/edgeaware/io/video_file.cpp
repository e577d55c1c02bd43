// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "video_file.hpp"

#include "bytes.hpp"
#include "formats.hpp"
#include "image.hpp"
#include "mp4_orientation.hpp"

#include <opencv2/videoio/registry.hpp>

#include <cstdlib>
#include <filesystem>

namespace tool {
namespace {

void openLocalVideo(cv::VideoCapture& capture, const std::string& path)
{
    if (!cv::videoio_registry::hasBackend(cv::CAP_FFMPEG))
        fail("video needs an OpenCV that was built with FFmpeg");
    if (formatOfFile(path).name == "AVI")
        requireWholeRiff(readBytes(path, 8), std::filesystem::file_size(path));
    // An absolute path cannot be taken for a URL, nor can the file's content lead to one.
    setenv("OPENCV_FFMPEG_CAPTURE_OPTIONS", "protocol_whitelist;file", 1);
    if (!capture.open(std::filesystem::absolute(path).string(), cv::CAP_FFMPEG))
        fail("the video is truncated, damaged or in an unsupported codec");
}

//! Counts packets, which needs no decoding. A file that cannot be opened has none.
int countStoredFrames(const std::string& path)
{
    cv::VideoCapture capture;
    try
    {
        openLocalVideo(capture, path);
    }
    catch (const std::exception&)
    {
        return 0;
    }
    capture.set(cv::CAP_PROP_FORMAT, -1);
    int count = 0;
    while (capture.grab())
        ++count;
    return count;
}

std::vector<std::string> usualCodecs(const std::string& extension)
{
    if (extension == "avi")
        return {"MJPG"};
    if (extension == "webm")
        return {"VP90", "VP80"};
    return {"avc1", "mp4v"};
}

} // namespace

VideoInput::VideoInput(const std::string& file, double maxPixels) : path(file)
{
    concerning(path, [&] {
        openLocalVideo(capture, path);
        // OpenCV 4.6 turns a phone's portrait video the wrong way.
        const bool isMp4 = formatOfFile(path).name == "MP4";
        capture.set(cv::CAP_PROP_ORIENTATION_AUTO, !isMp4);
        orientation = isMp4 ? mp4Orientation(path) : 1;
        requireFewerPixels({int(capture.get(cv::CAP_PROP_FRAME_WIDTH)),
                            int(capture.get(cv::CAP_PROP_FRAME_HEIGHT))},
                           maxPixels);
    });
}

cv::Mat VideoInput::next()
{
    cv::Mat frame;
    capture.read(frame);
    // FFmpeg starts each of its errors with "[demuxer or codec @ address]".
    decoderComplained |= messages.take().find(" @ ") != std::string::npos;
    if (!frame.empty())
        ++framesRead;
    // The count in a header may be an estimate, so falling short of it is not proof on its own.
    else if (framesRead == 0 || (decoderComplained && progress() < 1))
        fail(path + cv::format(": the video is truncated or damaged after %d frames", framesRead));
    else if (decoderComplained)
        warn(path, "the decoder reported errors, so some frames may be damaged");
    return frame.empty() ? frame : upright(frame, orientation);
}

double VideoInput::framesPerSecond() const
{
    const double rate = capture.get(cv::CAP_PROP_FPS);
    return rate > 0 ? rate : 25;
}

double VideoInput::progress() const
{
    return framesRead / std::max(1.0, capture.get(cv::CAP_PROP_FRAME_COUNT));
}

VideoOutput::VideoOutput(const std::string& file, const std::string& fourcc, double rate)
    : path(file), codec(fourcc), framesPerSecond(rate),
      pending(concerning(file, [&] { return PendingFile(file); }))
{
}

void VideoOutput::open(cv::Size size)
{
    for (const std::string& name :
         codec.empty() ? usualCodecs(extensionOf(path)) : std::vector{codec})
        if (writer.open(pending.path(), cv::CAP_FFMPEG,
                        cv::VideoWriter::fourcc(name[0], name[1], name[2], name[3]),
                        framesPerSecond, size))
            return;
    fail(path + ": cannot start a video in this container; try another extension or --codec");
}

void VideoOutput::write(const cv::Mat& frame)
{
    if (framesWritten++ == 0)
    {
        open(frame.size());
        if (frame.cols % 2 != 0 || frame.rows % 2 != 0)
            warn(path, "the encoder needs an even size, so the last row or column is dropped");
    }
    writer.write(frame);
}

void VideoOutput::commit()
{
    writer.release();
    concerning(path, [&] {
        // cv::VideoWriter reports no errors, and a file that lacks only its index has every frame.
        if (!pending.canGrow() || countStoredFrames(pending.path()) < framesWritten)
            fail("cannot write the whole video; is the disk full?");
        pending.commit();
    });
}

} // namespace tool
