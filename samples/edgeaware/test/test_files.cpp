// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Formats, metadata, bad files, safe output and batches.

#include "handmade.hpp"
#include "harness.hpp"

#include <sys/stat.h>

namespace tool_test {
namespace {

using Files = Tool;

//! EXIF's definition: the sides of the picture on which the stored first row and column lie.
cv::Mat storedAs(const cv::Mat& picture, int orientation)
{
    const std::string sides =
        std::vector{"TL", "TR", "BR", "BL", "LT", "RT", "RB", "LB"}[orientation - 1];
    const bool sideways = orientation >= 5;
    cv::Mat stored(sideways ? cv::Size(picture.rows, picture.cols) : picture.size(),
                   picture.type());
    for (int row = 0; row < stored.rows; ++row)
        for (int column = 0; column < stored.cols; ++column)
        {
            const int x = sideways ? row : column, y = sideways ? column : row;
            picture.row(contains(sides, "B") ? picture.rows - 1 - y : y)
                .col(contains(sides, "R") ? picture.cols - 1 - x : x)
                .copyTo(stored.row(row).col(column));
        }
    return stored;
}

TEST_F(Files, EveryOrientationComesOutUpright)
{
    const cv::Mat grey = noise(CV_8UC1, 256), colour = noise(CV_8UC3, 256),
                  deep = noise(CV_16UC4, 65536);
    for (int turn = 1; turn <= 8; ++turn)
    {
        const std::string n = std::to_string(turn);
        const cv::Mat turned = storedAs(colour, turn);
        put("in/j" + n + ".jpg",
            jpegWithExif(encoded(".jpg", storedAs(grey, turn), {cv::IMWRITE_JPEG_QUALITY, 100}),
                         exif(turn)));
        put("in/p" + n + ".png", pngWithExif(encoded(".png", storedAs(deep, turn)), exif(turn)));
        put("in/t" + n + ".tif", tiff(storedAs(grey, turn), {{orientationTag, turn}}));
        put("in/w" + n + ".webp",
            webpWithExif(encoded(".webp", turned), turned.size(), exif(turn)));
    }
    EXPECT_EQ(copy("in -o out --format png"), "");
    for (int turn = 1; turn <= 8; ++turn)
    {
        EXPECT_TRUE(holds(cv::format("out/j%d.png", turn), grey, 2));
        EXPECT_TRUE(holds(cv::format("out/p%d.png", turn), deep));
        EXPECT_TRUE(holds(cv::format("out/t%d.png", turn), grey));
        EXPECT_TRUE(holds(cv::format("out/w%d.png", turn), colour));
    }
}

TEST_F(Files, GuidesAndMasksAreTurnedToo)
{
    const cv::Mat guide = photo(), mask = noise(CV_8UC1, 256, guide.size()) > 100;
    put("in.png", noise(CV_8UC1, 256, guide.size()));
    put("guide.png", guide);
    put("mask.png", mask);
    put("guide6.png", pngWithExif(encoded(".png", storedAs(guide, 6)), exif(6)));
    put("mask3.png", pngWithExif(encoded(".png", storedAs(mask, 3)), exif(3)));
    succeed("smooth in.png --guide guide.png --confidence mask.png -o plain.png");
    succeed("smooth in.png --guide guide6.png --confidence mask3.png -o turned.png");
    EXPECT_TRUE(holds("turned.png", get("plain.png")));
}

TEST_F(Files, EveryFormatKeepsItsPixels)
{
    const std::map<std::string, cv::Mat> images = {
        {"grey.png", noise(CV_8UC1, 256)},
        {"deep.png", noise(CV_16UC3, 65536)},
        {"alpha.png", noise(CV_8UC4, 256)},
        {"deep.tif", noise(CV_16UC4, 65536)},
        {"alpha.tif", noise(CV_8UC4, 256)},
        {"colour.bmp", noise(CV_8UC3, 256)},
        {"deep.pgm", noise(CV_16UC1, 65536)},
        {"alpha.webp", noise(CV_8UC4, 255) + cv::Scalar::all(1)},
        {"depth.pfm", noise(CV_32FC1, 5000)},
        {"light.exr", noise(CV_32FC4, 100)},
        {"light.hdr", noise(CV_32FC3, 100)},
        {"one.png", noise(CV_8UC3, 256, {1, 1})}};
    for (const auto& [name, image] : images)
        put("in/" + name, image);
    put("in/float.tif", encoded(".tif", noise(CV_32FC3, 100), {cv::IMWRITE_TIFF_COMPRESSION, 1}));
    EXPECT_EQ(copy("in -o out --quality 100"), "");
    for (const std::string& name : namesIn("in"))
    {
        const cv::Mat original = get("in/" + name);
        // The filter promises float results within 1e-4 of the range; RGBE has 8 bits.
        const double share = name == "light.hdr"          ? 1 / 128.0
                             : original.depth() == CV_32F ? 1e-4
                                                          : 0;
        if (name != "alpha.tif")
        {
            EXPECT_TRUE(holds("out/" + name, original, share * cv::norm(original, cv::NORM_INF)));
        }
    }
    // cv::imread multiplies the colours of a properly marked 8-bit TIFF by their alpha.
    copy("out/alpha.tif -o back.png");
    EXPECT_TRUE(holds("back.png", images.at("alpha.tif")));
}

TEST_F(Files, KindsThatOpenCVDoesNotWrite)
{
    const std::string palette = pngChunk("PLTE", "\x0A\x14\x1E\x28\x32\x3C");
    const cv::Mat rgba = cv::Mat_<cv::Vec4b>({1, 1}, {{100, 50, 20, 102}});
    put("in/bilevel.png", png({3, 1}, 1, 0, "\xA0"));
    put("in/greyalpha.png", png({2, 1}, 8, 4, "\x10\x20\x30\x40"));
    put("in/keyed.png", png({2, 1}, 4, 0, "\x25", pngChunk("tRNS", "\0\5"s)));
    put("in/palette.png", png({2, 1}, 8, 3, "\1\0"s, palette + pngChunk("tRNS", "\x80")));
    put("in/cmyk.jpg", redCmykJpeg());
    put("in/progressive.jpg",
        encoded(".jpg", photo(),
                {cv::IMWRITE_JPEG_PROGRESSIVE, 1, cv::IMWRITE_JPEG_RST_INTERVAL, 2}) +
            "trailer");
    put("in/straight.tif", tiff(rgba, {{extraSamplesTag, 2}}));
    put("in/premultiplied.tif", tiff(rgba, {{extraSamplesTag, 1}}));

    EXPECT_EQ(copy("in -o out --format png"), "");

    const auto bgra = [](const std::vector<cv::Vec4b>& pixels) {
        return cv::Mat(pixels, true).reshape(4, 1);
    };
    EXPECT_TRUE(holds("out/bilevel.png", cv::Mat_<uchar>({1, 3}, {255, 0, 255})));
    EXPECT_TRUE(holds("out/greyalpha.png", bgra({{16, 16, 16, 32}, {48, 48, 48, 64}})));

    EXPECT_TRUE(holds("out/keyed.png", bgra({{34, 34, 34, 255}, {85, 85, 85, 0}})));
    EXPECT_TRUE(holds("out/palette.png", bgra({{60, 50, 40, 255}, {30, 20, 10, 128}})));
    EXPECT_TRUE(holds("out/cmyk.png", cv::Mat(8, 8, CV_8UC3, cv::Scalar(0, 0, 255)), 1));
    EXPECT_TRUE(holds("out/progressive.png", get("in/progressive.jpg")));
    EXPECT_TRUE(holds("out/straight.png", bgra({{20, 50, 100, 102}})));
    EXPECT_TRUE(holds("out/premultiplied.png", bgra({{50, 125, 250, 102}})));
}

TEST_F(Files, TiffsThatOpenCVMisreads)
{
    put("in/greyalpha.tif", tiff(cv::Mat_<cv::Vec2b>({1, 1}, {{16, 32}}), {{extraSamplesTag, 2}}));
    put("in/nibbles.tif", tiff(cv::Mat_<uchar>({1, 1}, {0x25}), {{256, 2}, {258, 4}}));
    put("in/planes.tif", planarTiff({1000, 2000, 3000, 4000, 5000, 6000}));
    EXPECT_EQ(copy("in -o out --format png"), "");
    EXPECT_TRUE(holds("out/greyalpha.png", cv::Mat(1, 1, CV_8UC4, cv::Scalar(16, 16, 16, 32))));
    EXPECT_TRUE(holds("out/nibbles.png", cv::Mat_<uchar>({1, 2}, {34, 85})));
    EXPECT_TRUE(holds("out/planes.png",
                      cv::Mat_<cv::Vec3w>({1, 2}, {{5000, 3000, 1000}, {6000, 4000, 2000}})));
}

TEST_F(Files, DepthIsScaledAndLossesAreNamed)
{
    put("in/deep.png", cv::Mat(8, 8, CV_16UC4, cv::Scalar(257 * 40, 257 * 120, 257 * 200, 9)));
    put("in/sun.pfm", cv::Mat(8, 8, CV_32FC1, cv::Scalar(1e20)));
    const std::string warnings = copy("in -o out --format jpg");
    EXPECT_TRUE(holds("out/deep.jpg", cv::Mat(8, 8, CV_8UC3, cv::Scalar(40, 120, 200)), 1));
    EXPECT_TRUE(holds("out/sun.jpg", cv::Mat(8, 8, CV_8UC1, cv::Scalar(255))));
    EXPECT_TRUE(contains(warnings, "deep.jpg: JPEG cannot hold alpha"));
    EXPECT_TRUE(contains(warnings, "sun.jpg: values outside [0, 1] are clipped"));

    put("negative.pfm", cv::Mat(8, 8, CV_32FC3, cv::Scalar(-0.25, NAN, 2)));
    copy("negative.pfm -o unsigned.hdr");
    EXPECT_TRUE(holds("unsigned.hdr", cv::Mat(8, 8, CV_32FC3, cv::Scalar(0, 0, 2))));

    copy("in/deep.png --depth 8 -o shallow.png");
    EXPECT_TRUE(holds("shallow.png", cv::Mat(8, 8, CV_8UC4, cv::Scalar(40, 120, 200, 0))));
    expectRefusal("smooth in/deep.png --depth 16 -o no.jpg", "JPEG cannot hold --depth 16");
}

TEST_F(Files, ProfileAndExifAreCarriedOrTheLossIsNamed)
{
    const std::string profile = iccProfile("RGB "), artist = "An example studio";
    put("0.jpg", jpegWithExif(jpegWithProfile(encoded(".jpg", storedAs(photo(), 6)), profile),
                              exif(6, artist)));
    if (contains(run("--version").out, "without Exiv2"))
    {
        EXPECT_TRUE(contains(copy("0.jpg -o 1.jpg"), "this build has no Exiv2"));
        return;
    }
    for (const char* step :
         {"0.jpg -o 1.png", "1.png -o 2.tif", "2.tif -o 3.webp", "3.webp -o 4.jpg"})
        EXPECT_EQ(copy(step), "");
    EXPECT_TRUE(contains(bytesOf("4.jpg"), profile));
    const std::string bytes = bytesOf("1.png");
    const size_t data = bytes.find("iCCP") + 4,
                 length = uchar(bytes.at(data - 6)) * 256 + uchar(bytes.at(data - 5));
    EXPECT_NE(bytes.at(data), '\0') << "the profile has no name";
    EXPECT_TRUE(contains(bytes, pngChunk("iCCP", bytes.substr(data, length))));
    EXPECT_TRUE(contains(bytesOf("4.jpg"), artist));
    // IMREAD_COLOR obeys the orientation, as a viewer does, so a stale tag would turn it again.
    for (const char* name : {"1.png", "2.tif", "3.webp", "4.jpg"})
        EXPECT_GT(cv::PSNR(cv::imread(name, cv::IMREAD_COLOR), photo()), 25) << name;

    const cv::Mat translucent = noise(CV_8UC4, 255) + cv::Scalar::all(1);
    put("alpha.png", pngWithExif(encoded(".png", translucent), exif(1, artist)));
    copy("alpha.png --quality 100 -o alpha.webp");
    EXPECT_TRUE(holds("alpha.webp", translucent));
    EXPECT_TRUE(contains(bytesOf("alpha.webp"), artist));

    put("ink.jpg", jpegWithProfile(redCmykJpeg(), iccProfile("CMYK")));
    EXPECT_TRUE(contains(copy("ink.jpg -o light.jpg"), "ICC profile is dropped"));
    EXPECT_FALSE(contains(bytesOf("light.jpg"), "ICC_PROFILE"));
}

TEST_F(Files, AnyNameWorks)
{
    const cv::Mat image = photo();
    const Names names = {"UPPER.PNG", "two words.png", "caf\xC3\xA9 \xE5\x86\x99\xE7\x9C\x9F.png",
                         "100%d.png", "wrong.tif"};
    for (const std::string& name : names)
        put("in/" + name, encoded(".png", image));
    put("in/bare", encoded(".png", image));
    put("in/notes.txt", "not an image"s);
    put("in/._UPPER.PNG", "a resource fork"s);
    EXPECT_EQ(copy("in -o out"), "edgeaware: note: passed over 1 file of another kind\n");
    EXPECT_EQ(namesIn("out").size(), names.size() + 1);
    for (const std::string& name : names)
        EXPECT_TRUE(holds("out/" + name, image));
    EXPECT_TRUE(holds("out/bare.png", image));
    EXPECT_EQ(bytesOf("out/wrong.tif").substr(0, 2), "II");
}

TEST_F(Files, BadFilesAreListedAndTheRestAreDone)
{
    std::map<std::string, std::string> causes = {{"empty.png", "the file is empty"},
                                                 {"text.jpg", "not an image"},
                                                 {"fifo.png", "not a regular file"},
                                                 {"cut.jpg", "truncated"}};
    put("in/empty.png", ""s);
    put("in/text.jpg", "<html>Not found</html>"s);
    ASSERT_EQ(mkfifo("in/fifo.png", 0600), 0);
    put("in/cut.jpg", encoded(".jpg", photo()).substr(0, 2000) + "\xFF\xD9");
    for (const std::string extension :
         {".jpg", ".png", ".tif", ".webp", ".bmp", ".ppm", ".hdr", ".pfm", ".exr"})
    {
        const std::string whole =
            encoded(extension, extension == ".exr" ? converted(photo(), CV_32F, 1) : photo());
        put("in/half" + extension, whole.substr(0, whole.size() / 2));
        causes["half" + extension] = "truncated";
    }
    put("in/good.png", photo());
    put("in/last.png", photo());

    const Outcome outcome = run("smooth in missing.png -o out");
    causes["missing.png"] = "No such file";
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(namesIn("out"), Names({"good.png", "last.png"}));
    std::istringstream lines(outcome.err);
    std::string line;
    std::getline(lines, line);
    EXPECT_EQ(line, "edgeaware: 14 of 16 files failed:");
    while (std::getline(lines, line))
    {
        const size_t end = line.find(':', 10), start = line.find_last_of("/ ", end) + 1;
        EXPECT_TRUE(contains(line, causes.at(line.substr(start, end - start))));
        causes.erase(line.substr(start, end - start));
    }
    EXPECT_TRUE(causes.empty());
}

TEST_F(Files, HugeHeadersAreRefusedBeforeAllocating)
{
    // Either would be reported as damaged, had its decoding begun.
    put("in/claim.png", png({30000, 30000}, 16, 6, "x"));
    put("in/claim.pfm", "PF\n30000 30000\n-1\nxxxx"s);
    put("in/vast.png", png({900000, 900000}, 8, 0, "x"));
    const std::string errors = run("smooth in -o out").err;
    EXPECT_TRUE(contains(errors, "claim.png: 30000x30000 pixels are more than --max-pixels"));
    EXPECT_TRUE(contains(errors, "claim.pfm: 30000x30000 pixels are more than --max-pixels"));
    EXPECT_TRUE(contains(errors, "vast.png: 900000x900000 pixels are more than --max-pixels"));

    put("a.tif", photo({10, 10}));
    expectRefusal("smooth a.tif --max-pixels 99 -o b.png",
                  "10x10 pixels are more than --max-pixels, 99");
    succeed("smooth a.tif --max-pixels 100 -o b.png");
}

TEST_F(Files, AFullDiskHarmsNothing)
{
    put("in.png", photo());
    for (const std::string name :
         {"old.png", "old.jpg", "old.tif", "old.pfm", "old.hdr", "old.exr"})
    {
        put(name, "precious"s);
        expectRefusal("smooth in.png -o " + name, name + ": cannot write", 2000);
        EXPECT_EQ(bytesOf(name), "precious");
    }
}

TEST_F(Files, InputsAreOverwrittenOnlyByForce)
{
    put("in/a.png", photo());
    put("guide.png", photo());
    fs::create_symlink("in/a.png", "link.png");
    expectRefusal("smooth in/a.png -o link.png", "give --force");
    expectRefusal("smooth in -o in/../in", "give --force");
    expectRefusal("smooth in/a.png --guide guide.png -o guide.png", "give --force");
    expectRefusal("smooth in/a.png -o b.png --save-settings in/a.png", "give --force");
    EXPECT_TRUE(holds("in/a.png", photo()));

    const fs::perms secret = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions("in/a.png", secret);
    succeed("smooth in/a.png -o link.png --force");
    EXPECT_TRUE(fs::is_symlink("link.png"));
    EXPECT_FALSE(holds("in/a.png", photo(), 5));
    EXPECT_EQ(fs::status("in/a.png").permissions(), secret);
}

TEST_F(Files, TwoInputsNeverShareAnOutput)
{
    const auto flat = [](int value) { return cv::Mat(4, 4, CV_8UC1, cv::Scalar(value)); };
    put("a/x.png", flat(1));
    put("a/x.tif", flat(2));
    put("b/X.png", flat(3));
    put("b/x-2.png", flat(4));
    put("b/x-compare.png", flat(5));
    EXPECT_TRUE(contains(copy("a b -o out --format png --compare"), "a/x.tif: its name is taken"));
    EXPECT_EQ(namesIn("out").size(), 10U);
    EXPECT_TRUE(holds("out/x.png", flat(1)));
    EXPECT_TRUE(holds("out/x-3.png", flat(2)));
    EXPECT_TRUE(holds("out/X-4.png", flat(3)));
    EXPECT_TRUE(holds("out/x-2.png", flat(4)));
    EXPECT_TRUE(holds("out/x-compare.png", flat(5)));

    // In place, x.png must not land on x.tif, which is yet to be read.
    copy("a -o a --format tif --force");
    EXPECT_TRUE(holds("a/x.tif", flat(2)));
    EXPECT_TRUE(holds("a/x-2.tif", flat(1)));
}

TEST_F(Files, ATerminalGetsAProgressBar)
{
    put("in/a.png", photo());
    put("in/b.png", photo());
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    ASSERT_TRUE(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    // Some systems discard unread output when the last writer closes.
    const int writer = open(ptsname(terminal), O_WRONLY | O_NOCTTY);
    EXPECT_EQ(finish(start("smooth in -o out", RLIM_INFINITY, ptsname(terminal))).status, 0);
    ASSERT_EQ(write(writer, "$", 1), 1);
    std::string shown;
    for (char c = 0; read(terminal, &c, 1) == 1 && c != '$';)
        shown += c;
    close(writer);
    close(terminal);
    EXPECT_TRUE(contains(shown, "[###############               ]  50% file 2 of 2"));
}

} // namespace
} // namespace tool_test
