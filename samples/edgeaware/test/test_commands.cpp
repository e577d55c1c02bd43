// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Each command against the library call that it stands for, and its options.

#include "harness.hpp"

namespace tool_test {
namespace {

using Commands = Tool;

cv::Mat disc(cv::Size size)
{
    cv::Mat mask = cv::Mat::zeros(size, CV_8U);
    cv::circle(mask, size / 2, size.height / 3, 255, cv::FILLED);
    return mask;
}

TEST_F(Commands, SmoothTakesEpsOnTheUnitScaleAndFullSizeRadii)
{
    const cv::Mat source = noise(CV_8UC3, 256, photo().size()),
                  deep = converted(photo(), CV_16U, 257);
    put("in.png", source);
    put("guide.png", deep);
    cv::Mat expected;
    succeed("smooth in.png -o self.png --threads 1");
    ea::guidedFilter(source, source, expected, 8, 0.01 * 255 * 255);
    EXPECT_TRUE(holds("self.png", expected, 1));

    succeed("smooth in.png --guide guide.png --filter gradient --radius 6 --scale 0.5 --eps 0.002 "
            "-o joint.png --dump stages");
    ea::gradientDomainGuidedFilter(deep, source, expected, 3, 0.002 * 65535 * 65535, -1, 0.5);
    EXPECT_TRUE(holds("joint.png", expected));
    EXPECT_EQ(namesIn("stages"),
              Names({"joint-base.png", "joint-detail.png", "joint-gamma.png", "joint-weight.png"}));
}

TEST_F(Commands, SmoothFillsHoles)
{
    const cv::Mat hole = disc({24, 16}), opaque(hole.size(), CV_8U, cv::Scalar(255));
    cv::Mat depth(hole.size(), CV_16U, cv::Scalar(1000));
    depth.colRange(12, 24) = 3000;
    const cv::Mat whole = depth.clone(), sides = depth > 2000;
    depth.setTo(0, hole);
    for (const std::string name : {"grey.png", "colour.png", "alpha.png", "opaque.png"})
        put("in/" + name, depth);
    put("masks/grey.png", ~hole);
    put("masks/colour.bmp", merged({~hole, ~hole, ~hole}));
    put("masks/alpha.png", merged({hole, hole, hole, ~hole}));
    put("masks/opaque.png", merged({~hole, ~hole, ~hole, opaque}));
    put("guide.png", sides);
    succeed("smooth in --guide guide.png --confidence masks --eps 1e-6 -o out");
    for (const std::string& name : namesIn("in"))
        EXPECT_TRUE(holds("out/" + name, whole, 1));
    succeed("smooth in/grey.png --guide guide.png --invalid 0 --eps 1e-6 -o marked.png");
    EXPECT_TRUE(holds("marked.png", whole, 1));

    EXPECT_TRUE(contains(copy("in/grey.png --invalid 0 -o unreached.png"),
                         std::to_string(cv::countNonZero(hole)) + " pixels are still invalid"));

    // Without a guide, a hole must not be steered back towards its marker.
    cv::Mat holed = converted(whole, CV_32F, 1).setTo(-9999, hole);
    holed.at<float>(0, 0) = NAN;
    put("holed.pfm", holed);
    succeed("smooth holed.pfm --invalid -9999 -o filled.pfm");
    EXPECT_TRUE(holds("filled.pfm", cv::Mat(hole.size(), CV_32F, cv::Scalar(2000)), 1001));
}

TEST_F(Commands, EnhanceKeepsAlphaAndCompares)
{
    // An alpha of 0 would make a pixel missing.
    const cv::Mat alpha = cv::max(noise(CV_8UC1, 256, photo().size()), 1);
    put("in/plain.png", photo());
    put("in/alpha.png", merged({photo(), alpha}));
    succeed("enhance in -o out --compare --dump stages");
    const cv::Mat expected = processed(ea::createDetailEnhancer(), photo());
    EXPECT_TRUE(holds("out/plain.png", expected));
    EXPECT_TRUE(holds("out/alpha.png", merged({expected, alpha})));

    const cv::Mat sheet = get("out/plain-compare.png");
    const auto findIn = [&](const cv::Mat& panel) {
        cv::Mat distances;
        cv::Point corner;
        cv::matchTemplate(sheet, panel, distances, cv::TM_SQDIFF);
        cv::minMaxLoc(distances, nullptr, nullptr, &corner);
        EXPECT_EQ(cv::norm(sheet(cv::Rect(corner, panel.size())), panel), 0);
        const cv::Mat label = sheet(cv::Rect(corner.x, 0, panel.cols, corner.y));
        EXPECT_GT(cv::countNonZero(label.reshape(1) < 128), 50);
        return corner.x;
    };
    EXPECT_LT(findIn(photo()), findIn(expected));

    cv::Mat base, detail;
    ea::createDetailEnhancer()->decompose(photo(), base, detail);
    EXPECT_TRUE(holds("stages/plain-base.png", converted(base, CV_16U, 65535)));
    EXPECT_TRUE(holds("stages/plain-detail.png", converted(detail + 0.5, CV_16U, 65535)));
    EXPECT_TRUE(fs::exists("stages/plain-weight.png"));
}

TEST_F(Commands, SharpenAndDenoise)
{
    put("in.png", photo());
    succeed("sharpen in.png -o sharp.png");
    succeed("denoise in.png -o clean.png --preset denoise --dump stages");
    succeed("denoise in.png --gains 1,0.5 --filters 1 --amount 1.5 --jpeg -o smooth.png");
    EXPECT_TRUE(holds("sharp.png", processed(ea::createLaplacianEnhancer(), photo())));
    EXPECT_TRUE(
        holds("clean.png", processed(ea::createLaplacianEnhancer(ea::LAPLACIAN_DENOISE), photo())));
    EXPECT_TRUE(fs::exists("stages/clean-detail1.png") && fs::exists("stages/clean-mask.png"));
    const cv::Ptr<ea::LaplacianEnhancer> enhancer = ea::createLaplacianEnhancer(ea::LAPLACIAN_JPEG);
    enhancer->setFilterCount(1);
    enhancer->setGain(1, 0.5);
    enhancer->setAmount(1.5);
    EXPECT_TRUE(holds("smooth.png", processed(enhancer, photo())));
}

TEST_F(Commands, Tonemap)
{
    cv::Mat light;
    cv::pow(converted(photo(), CV_32F, 0.1), 4, light);
    put("scene.pfm", light);
    succeed("tonemap scene.pfm -o mapped/ --compare --dump stages");
    EXPECT_TRUE(holds("mapped/scene.png",
                      converted(processed(ea::createTonemapGuided(), light), CV_16U, 65535)));
    EXPECT_EQ(namesIn("stages"), Names({"scene-base.png", "scene-detail.png", "scene-weight.png"}));
}

TEST_F(Commands, Dehaze)
{
    const cv::Mat hazy = photo() * 0.5 + cv::Scalar(120, 110, 100);
    put("hazy.png", hazy);
    if (!withDehazer)
        return expectRefusal("dehaze hazy.png -o clear.png", "this build has no Dehazer");
    succeed("dehaze hazy.png --airlight 0.8,0.9,1 -o clear.png --dump stages");
    const cv::Ptr<ea::Dehazer> dehazer = ea::createDehazer();
    dehazer->setAirlight({1, 0.9, 0.8});
    EXPECT_TRUE(holds("clear.png", processed(dehazer, hazy)));
    cv::Mat transmission;
    dehazer->estimateTransmission(hazy, transmission);
    EXPECT_TRUE(holds("stages/clear-transmission.png", converted(transmission, CV_16U, 65535)));
    EXPECT_EQ(namesIn("stages").size(), 1U);
}

TEST_F(Commands, Fuse)
{
    const std::vector<cv::Mat> exposures = {photo() * 0.4, photo(), photo() * 2.5};
    for (size_t i = 0; i < exposures.size(); ++i)
        put(cv::format("stack/%zu.png", i), exposures[i]);
    succeed("fuse stack -o fused.png --dump stages");
    EXPECT_TRUE(holds("fused.png",
                      converted(processed(ea::createMergeGuided(), exposures), CV_8U, 255), 1));
    EXPECT_EQ(namesIn("stages"), Names({"fused-base.png", "fused-detail.png", "fused-weight.png"}));
    expectRefusal("fuse stack/0.png -o no.png", "at least two exposures");
}

TEST_F(Commands, FlashFeatherUpsampleAndSaliency)
{
    const cv::Mat guide = photo(), mask = disc(guide.size());
    const cv::Mat ambient = guide * 0.4 + noise(CV_8UC3, 20, guide.size());
    const cv::Mat low = noise(CV_16UC1, 4) * 1000, trimap = mask / 2 + 127;
    put("guide.png", guide);
    put("ambient.png", ambient);
    put("mask.png", mask);
    put("cut.png", merged({guide, mask}));
    put("trimap.png", trimap);
    put("low.png", low);
    cv::Mat expected;

    succeed("flash ambient.png --guide guide.png -o flash.png");
    ea::denoiseWithFlash(guide, ambient, expected);
    EXPECT_TRUE(holds("flash.png", expected));

    succeed("feather cut.png --guide guide.png -o matte.png");
    ea::featherMask(guide, mask, expected);
    EXPECT_TRUE(holds("matte.png", expected));
    succeed(
        "feather mask.png --guide guide.png --trimap trimap.png --cutout --compare -o subject.png");
    ea::featherMask(guide, mask, expected, trimap);
    ea::cutOut(guide, expected, expected);
    EXPECT_TRUE(holds("subject.png", expected));

    succeed("upsample low.png --guide guide.png --invalid 0 --compare -o large.png");
    ea::jointUpsample(guide, low, expected, low != 0);
    EXPECT_TRUE(holds("large.png", expected));

    succeed("saliency mask.png --guide guide.png -o refined.png");
    ea::refineSaliency(guide, mask, expected);
    EXPECT_TRUE(holds("refined.png", expected));
}

TEST_F(Commands, MistakesGetOneLine)
{
    put("a.png", photo());
    put("small.png", photo({48, 32}));
    expectRefusal("blur a.png -o b.png", "'blur' is not a command");
    expectRefusal("shrapen a.png -o b.png", "did you mean 'sharpen'?");
    expectRefusal("smooth a.png -o b.png --radios 3", "--radios");
    expectRefusal("smooth a.png", "no output");
    expectRefusal("smooth gone.png -o b.png", "gone.png: No such file");
    expectRefusal("smooth a.png -o b.png --radius 99999", "16384");
    expectRefusal("smooth a.png -o b.png --eps 0,01", "--eps 0,01: it must be a number");
    expectRefusal("smooth a.png -o b.png --prior unit", "does not apply to --filter guided");
    expectRefusal("smooth a.png -o b.jpg --quality 101", "from 1 to 100");
    expectRefusal("smooth a.png -o b.gif", "b.gif: an image needs one of the extensions");
    expectRefusal("smooth a.png small.png -o b.png", "several inputs need a folder");
    expectRefusal("smooth a.png --guide small.png -o b.png",
                  "small.png is 48x32; it must have the size of a.png, 96x64");
    expectRefusal("flash a.png -o b.png", "flash needs --guide");
    expectRefusal("flash a.png --guide a.png -o b.png --eps -1", "--eps -1");
    expectRefusal("denoise a.png -o b.png --jpeg --preset tone", "give only one");
}

TEST_F(Commands, TheExecutableReturnsEachExitStatus)
{
    put("in.png", photo());
    const auto statusOf = [](const std::string& line) {
        const int status = std::system(("'" EDGEAWARE_TOOL "' " + line + " 2>/dev/null").c_str());
        return WEXITSTATUS(status);
    };
    EXPECT_EQ(statusOf("smooth --radius 0 - -o - <in.png >out.png"), 0);
    EXPECT_TRUE(holds("out.png", photo()));
    EXPECT_EQ(statusOf("smooth gone.png -o out.png"), 1);
    EXPECT_EQ(statusOf("smooth in.png -o out.png --radius x"), 2);
}

TEST_F(Commands, HelpHasDefaultsAndAnExample)
{
    const std::string overview = run("--help").out;
    for (const std::string name :
         {"smooth", "enhance", "sharpen", "denoise", "tonemap", "dehaze", "fuse", "flash",
          "feather", "matte", "fill", "upsample", "saliency"})
        EXPECT_TRUE(contains(overview, "\n  " + name + " "));
    const Outcome help = run("enhance --help");
    EXPECT_EQ(help.status, 0);
    EXPECT_TRUE(
        contains(help.out, cv::format("[default: %g]", ea::createDetailEnhancer()->getAmount())));
    EXPECT_TRUE(contains(help.out, "Example:\n  edgeaware enhance "));
}

TEST_F(Commands, QualitySetsTheEncoder)
{
    put("in.png", photo());
    copy("in.png --quality 30 -o out.jpg");
    EXPECT_EQ(bytesOf("out.jpg"), encoded(".jpg", photo(), {cv::IMWRITE_JPEG_QUALITY, 30}));
}

} // namespace
} // namespace tool_test
