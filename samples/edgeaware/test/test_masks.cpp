// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The commands for masks and depth.

#include "handmade.hpp"
#include "harness.hpp"

namespace tool_test {
namespace {

using Masks = Tool;

cv::Mat boxMask(cv::Size size = {96, 64})
{
    cv::Mat mask = cv::Mat::zeros(size, CV_8U);
    mask(cv::Rect(cv::Point(size / 4), size / 2)) = 255;
    return mask;
}

TEST_F(Masks, MatteAndFillCallTheLibrary)
{
    cv::Mat trimap = boxMask(), expected;
    trimap.colRange(20, 30) = 128;
    const cv::Mat depth = noise(CV_16UC1, 3, trimap.size()) * 1000;
    put("guide.png", photo());
    put("trimap.png", trimap);
    put("depth.png", depth);

    succeed("matte trimap.png --guide guide.png --cutout --compare -o subject.png");
    cv::edgeaware::solveMatte(photo(), trimap, expected);
    cv::edgeaware::cutOut(photo(), expected, expected);
    EXPECT_TRUE(holds("subject.png", expected));

    succeed("fill depth.png --guide guide.png --invalid 0 -o filled.png");
    cv::edgeaware::fillDepth(photo(), depth, expected, depth != 0);
    EXPECT_TRUE(holds("filled.png", expected));
}

TEST_F(Masks, FeatherReadsSmallMasksOfLabels)
{
    const cv::Mat mask = boxMask({48, 32});
    cv::Mat expected;
    cv::edgeaware::featherMask(photo(), mask, expected);
    put("guide.png", photo());
    put("masks/bytes.png", mask / 255);
    put("masks/words.png", converted(mask, CV_16U, 1 / 255.0));
    succeed("feather masks --guide guide.png -o out/");
    EXPECT_TRUE(holds("out/bytes.png", expected));
    EXPECT_TRUE(holds("out/words.png", expected));
}

TEST_F(Masks, FeatherReadsAPaletteAsLabels)
{
    // Entry 1 is a dark red, whose brightness would make a faint mask.
    const cv::Mat mask = boxMask().row(32), labels = mask & 1, guide = photo().row(32);
    const std::string row(labels.ptr<char>(), labels.cols);
    put("masks/a.png", png(mask.size(), 8, 3, row, pngChunk("PLTE", "\0\0\0\x80\0\0"s)));
    std::string bmp = "BM";
    for (size_t field : {158, 0, 62, 40, 96, 1, 0x80001, 0, 96, 0, 0, 2, 0, 0, 0x800000})
        bmp += littleEndian(field, 4);
    put("masks/b.bmp", bmp + row);
    put("guide.png", guide);
    succeed("feather masks --guide guide.png -o out");
    cv::Mat expected;
    cv::edgeaware::featherMask(guide, mask, expected);
    EXPECT_TRUE(holds("out/a.png", expected));
    EXPECT_TRUE(holds("out/b.png", expected));
}

TEST_F(Masks, SmoothStaysWithinTheSamplesAndWarns)
{
    cv::Mat depth(64, 96, CV_16U, cv::Scalar(20000)), green;
    cv::extractChannel(photo(), green, 1);
    depth.setTo(200, green > 100);
    put("depth.png", depth);
    put("guide.png", photo());
    EXPECT_TRUE(
        contains(run("smooth depth.png --guide guide.png --eps 1e-4 --invalid 0 -o a.png").err,
                 "--invalid 0 matches no pixel"));
    EXPECT_TRUE(cv::checkRange(get("a.png"), true, nullptr, 200, 20001));

    put("millimetres.png", depth / 20);
    EXPECT_TRUE(contains(run("smooth millimetres.png -o b.png").err, "try --eps 2e-06"));
}

TEST_F(Masks, SmoothIgnoresTheColourUnderZeroAlpha)
{
    const cv::Mat hidden = boxMask();
    put("in/a.png", merged({photo(), ~hidden}));
    put("in/b.png", merged({photo().clone().setTo(cv::Scalar(255, 0, 255), hidden), ~hidden}));
    succeed("smooth in -o out/");
    EXPECT_EQ(0, cv::norm(get("out/a.png"), get("out/b.png"), cv::NORM_INF, ~hidden));
    EXPECT_EQ(0, cv::norm(get("out/b.png"), get("in/b.png"), cv::NORM_INF, hidden));
}

} // namespace
} // namespace tool_test
