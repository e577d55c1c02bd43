// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "handmade.hpp"
#include "harness.hpp"

#include <opencv2/videoio.hpp>

namespace tool_test {
namespace {

using Video = Tool;

void putVideo(const std::string& path, const std::vector<cv::Mat>& frames,
              const char* codec = "FFV1")
{
    cv::VideoWriter writer(path, cv::CAP_FFMPEG,
                           cv::VideoWriter::fourcc(codec[0], codec[1], codec[2], codec[3]), 20,
                           frames[0].size());
    ASSERT_TRUE(writer.isOpened());
    for (const cv::Mat& frame : frames)
        writer.write(frame);
}

std::vector<cv::Mat> getVideo(const std::string& path)
{
    cv::VideoCapture capture(path, cv::CAP_FFMPEG);
    std::vector<cv::Mat> frames;
    for (cv::Mat frame; capture.read(frame);)
        frames.push_back(frame.clone());
    return frames;
}

TEST_F(Video, KeepsItsFramesAndRate)
{
    const std::vector<cv::Mat> frames = {photo(), photo() / 2, ~photo()};
    putVideo("in.mkv", frames);
    EXPECT_EQ(succeed("smooth in.mkv -o out.avi --codec FFV1"), "");
    const std::vector<cv::Mat> smoothed = getVideo("out.avi");
    ASSERT_EQ(smoothed.size(), frames.size());
    for (size_t i = 0; i < frames.size(); ++i)
    {
        cv::Mat expected;
        ea::guidedFilter(frames[i], frames[i], expected, 8, 0.01 * 255 * 255);
        EXPECT_LE(cv::norm(smoothed[i], expected, cv::NORM_INF), 1);
    }
    succeed("sharpen in.mkv -o out.mp4 --compare");
    EXPECT_EQ(getVideo("out.mp4").size(), frames.size());
    EXPECT_EQ(cv::VideoCapture("out.mp4", cv::CAP_FFMPEG).get(cv::CAP_PROP_FPS), 20);
    EXPECT_GT(getVideo("out-compare.mp4").at(0).cols, 2 * frames[0].cols);
}

//! What a program of FFmpeg's prints.
std::string ffmpeg(const std::string& program, const std::string& arguments)
{
    EXPECT_EQ(std::system((program + " -v error " + arguments + " >said </dev/null").c_str()), 0)
        << arguments;
    return bytesOf("said");
}

TEST_F(Video, KeepsItsTimesColourDepthAndSound)
{
    ffmpeg("ffmpeg",
           "-f lavfi -i color=0x1EC81E:s=64x48:r=30:d=0.4 -f lavfi -i sine=d=0.4 -vsync vfr "
           "-vf \"select='lt(n,4)+not(mod(n,3))',setsar=4/3,format=rgb24,"
           "scale=out_color_matrix=bt2020\" -pix_fmt yuv420p10le -colorspace bt2020nc "
           "-color_primaries bt2020 -color_trc arib-std-b67 -color_range tv in.mp4");
    EXPECT_EQ(copy("in.mp4 -o out.mp4 --quality 100"), "");
    const auto described = [](const std::string& path) {
        return ffmpeg(
            "ffprobe",
            "-select_streams v -of csv -show_entries frame=pts_time,pix_fmt,"
            "sample_aspect_ratio,color_range,color_space,color_primaries,color_transfer " +
                path);
    };
    const std::string before = described("in.mp4");
    EXPECT_TRUE(contains(before, "0.200000,yuv420p10le,4:3,tv,bt2020nc,bt2020,arib-std-b67"));
    EXPECT_EQ(described("out.mp4"), before);
    EXPECT_EQ(
        ffmpeg("ffmpeg", "-i out.mp4 -frames:v 1 -pix_fmt rgb24 frame.png -map a -c copy -f md5 -"),
        ffmpeg("ffmpeg", "-i in.mp4 -map a -c copy -f md5 -"));
    EXPECT_TRUE(holds("frame.png", cv::Mat(48, 64, CV_8UC3, cv::Scalar(0x1E, 0xC8, 0x1E)), 3));

    const std::string warnings = copy("in.mp4 -o out.avi --depth 16");
    EXPECT_TRUE(contains(warnings, "--depth is for images"));
    EXPECT_TRUE(contains(warnings, "holds 8 of the 10 bits"));
    EXPECT_TRUE(contains(warnings, "cannot state the colour space"));
}

TEST_F(Video, ALosslessCodecChangesOnlyWhatTheFilterDoes)
{
    put("in.png", photo({97, 65}));
    const auto samples = [](const std::string& path) {
        return ffmpeg("ffmpeg", "-i " + path + " -f rawvideo -");
    };
    for (const std::string format : {"yuv422p10le", "yuv420p"})
    {
        ffmpeg("ffmpeg", "-y -i in.png -c:v ffv1 -pix_fmt " + format + " in.mkv");
        EXPECT_EQ(copy("in.mkv --codec FFV1 -o out.mkv"), "");
        EXPECT_TRUE(samples("out.mkv") == samples("in.mkv")) << format;
    }
    // An AVI holds the filter's RGB as it is.
    succeed("smooth in.mkv --codec FFV1 -o yuv.mkv");
    succeed("smooth in.mkv --codec FFV1 -o rgb.avi");
    const cv::Mat result = getVideo("yuv.mkv").at(0);
    EXPECT_GT(cv::PSNR(result, getVideo("rgb.avi").at(0)),
              cv::PSNR(result, getVideo("in.mkv").at(0)) + 3);
}

TEST_F(Video, ChromaStaysInPlaceAtAnOddSize)
{
    // Even luma, and chroma that alternates between none and strong blue, two pixels at a time.
    const std::string blue = "\x80\xA0\x80\xA0\x80\xA0\x80\xA0\x80";
    put("in.yuv", std::string(17 * 2, '\x7E') + blue + std::string(9, '\x80'));
    ffmpeg("ffmpeg", "-s 17x2 -i in.yuv -c:v ffv1 in.mkv");
    copy("in.mkv --codec FFV1 -o out.avi");
    const cv::Mat_<cv::Vec3b> frame = getVideo("out.avi").at(0);
    // BT.601: luma 126 is 128, and 32 steps of Cb add 32 * 1.772 * 255 / 224 to blue.
    for (int x = 0; x < frame.cols; ++x)
        EXPECT_NEAR(frame(0, x)[0], x / 2 % 2 ? 192.6 : 128.1, 1) << x;
}

TEST_F(Video, WebmKeepsItsAlpha)
{
    put("in.png", cv::Mat(16, 16, CV_8UC4, cv::Scalar(40, 120, 200, 100)));
    ffmpeg("ffmpeg", "-i in.png -c:v libvpx-vp9 -pix_fmt yuva420p in.webm");
    EXPECT_EQ(copy("in.webm -o out.webm"), "");
    ffmpeg("ffmpeg", "-c:v libvpx-vp9 -i out.webm out.png");
    EXPECT_TRUE(holds("out.png", get("in.png"), 4));
}

TEST_F(Video, QualitySetsTheRate)
{
    putVideo("in.mkv", {photo(), ~photo()});
    copy("in.mkv -o fine.mp4");
    copy("in.mkv -o coarse.mp4 --quality 30");
    EXPECT_LT(fs::file_size("coarse.mp4"), fs::file_size("fine.mp4") * 0.7);
}

TEST_F(Video, FromAPhoneComesOutUpright)
{
    putVideo("landscape.mp4", {photo()}, "mp4v");
    const std::string one = bigEndian(0x10000, 4), minusOne = bigEndian(0xFFFF0000, 4),
                      zero = bigEndian(0, 4);
    std::string bytes = bytesOf("landscape.mp4");
    // The track's matrix takes (x, y) to (-y, x), a quarter turn clockwise.
    put("portrait.mp4",
        bytes.replace(bytes.rfind("tkhd") + 44, 20, zero + one + zero + minusOne + zero));
    copy("portrait.mp4 --codec FFV1 -o out.avi");
    // Both go through the same conversions from and to YUV, so only the turn differs.
    copy("landscape.mp4 --codec FFV1 -o flat.avi");
    cv::Mat expected;
    cv::rotate(getVideo("flat.avi").at(0), expected, cv::ROTATE_90_CLOCKWISE);
    EXPECT_EQ(cv::norm(getVideo("out.avi").at(0), expected), 0);
    cv::rotate(getVideo("landscape.mp4").at(0), expected, cv::ROTATE_90_CLOCKWISE);

    copy("portrait.mp4 -o out.mp4");
    EXPECT_TRUE(contains(ffmpeg("ffprobe", "-of flat -show_streams out.mp4"), "rotation=-90"));
    ffmpeg("ffmpeg", "-i out.mp4 shown.png");
    EXPECT_GT(cv::PSNR(get("shown.png"), expected), 28);
}

TEST_F(Video, DoesNotFlicker)
{
    // The left third stands still while the right half changes everything that is measured.
    const cv::Size size(192, 64);
    std::vector<cv::Mat> frames;
    for (int i = 0; i < 16; ++i)
    {
        frames.push_back(photo(size) * 0.5 + noise(CV_8UC3, 16, size) + cv::Scalar::all(60));
        const cv::Mat grain = noise(CV_8UC1, i % 2 ? 100 : 4, {96, 64}) + (i % 2 ? 155 : 100);
        merged({grain, grain, grain}).copyTo(frames.back().colRange(96, 192));
    }
    putVideo("in.avi", frames);
    for (const std::string command :
         {"smooth --filter weighted", "enhance", "denoise", "tonemap", "dehaze"})
    {
        if (command == "dehaze" && !withDehazer)
            continue;
        const auto flicker = [&](const char* options) {
            succeed(command + options + " in.avi --codec FFV1 -o out.avi");
            const std::vector<cv::Mat> result = getVideo("out.avi");
            return cv::norm(result.at(14).colRange(0, 48), result.at(15).colRange(0, 48),
                            cv::NORM_L1);
        };
        EXPECT_LT(flicker(""), flicker(" --steady 0") / 4) << command;
    }
}

TEST_F(Video, BadInputAndAFullDiskAreErrors)
{
    std::vector<cv::Mat> frames(20);
    for (size_t i = 0; i < frames.size(); ++i)
        frames[i] = photo() + noise(CV_8UC3, 10.0 + 5 * i, photo().size());
    for (const std::string name : {"half.avi", "half.mkv", "half.mp4"})
    {
        putVideo(name, frames, "mp4v");
        fs::resize_file(name, fs::file_size(name) / 2);
    }
    putVideo("whole.avi", frames);
    put("list.mp4", std::string("ffconcat version 1.0\nfile whole.avi\n"));
    const std::string errors = run("smooth half.avi half.mkv half.mp4 list.mp4 -o out").err;
    EXPECT_TRUE(contains(errors, "half.avi: the video is truncated"));
    EXPECT_TRUE(contains(errors, "half.mkv: the video is truncated"));
    EXPECT_TRUE(contains(errors, "half.mp4: the video is truncated"));
    EXPECT_TRUE(contains(errors, "list.mp4: not an image or video"));
    EXPECT_EQ(namesIn("out"), Names());

    expectRefusal("smooth whole.avi -o still.png", "a video needs one of the extensions");
    succeed("smooth whole.avi --codec FFV1 -o fits.mkv");
    for (const rlim_t room : {fs::file_size("fits.mkv") / 2, fs::file_size("fits.mkv") - 10})
        expectRefusal("smooth whole.avi --codec FFV1 -o full.mkv", "is the disk full?", room);
}

TEST_F(Video, AnInterruptLeavesNothingBehind)
{
    putVideo("in.avi", std::vector<cv::Mat>(100, photo()));
    put("out/old.avi", std::string("precious"));
    // The largest window keeps it busy for far longer than the signal takes.
    const pid_t child = start("denoise in.avi --search-radius 32 -o out/old.avi");
    siginfo_t ended = {};
    while (namesIn("out").size() < 2 && ended.si_pid == 0)
    {
        usleep(5000);
        waitid(P_PID, child, &ended, WEXITED | WNOHANG | WNOWAIT);
    }
    kill(child, SIGINT);
    EXPECT_EQ(finish(child).status, -SIGINT);
    EXPECT_EQ(namesIn("out"), Names({"old.avi"}));
    EXPECT_EQ(bytesOf("out/old.avi"), "precious");
}

} // namespace
} // namespace tool_test
