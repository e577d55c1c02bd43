// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What a file says of its samples is honoured and carried, or its loss is named.

#include "handmade.hpp"
#include "harness.hpp"

namespace tool_test {
namespace {

using Meaning = Tool;

constexpr int bitsTag = 258, photometricTag = 262, sampleFormatTag = 339;

std::string doubles(const std::vector<double>& values)
{
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)};
}

//! A little-endian TIFF of signed 16-bit heights, with 30 m pixels and -9999 for no data.
std::string elevationTiff(const cv::Mat_<short>& heights)
{
    const std::string pixels(heights.datastart, heights.dataend), scale = doubles({30, 30, 0});
    const size_t scaleAt = 8 + pixels.size(), noDataAt = scaleAt + scale.size();
    // Tag, type, count, and the value or where it is.
    const std::vector<std::array<size_t, 4>> entries = {{256, 3, 1, size_t(heights.cols)},
                                                        {257, 3, 1, size_t(heights.rows)},
                                                        {bitsTag, 3, 1, 16},
                                                        {photometricTag, 3, 1, 1},
                                                        {273, 4, 1, 8},
                                                        {279, 4, 1, pixels.size()},
                                                        {sampleFormatTag, 3, 1, 2},
                                                        {33550, 12, 3, scaleAt},
                                                        {42113, 2, 6, noDataAt}};
    std::string bytes = "II*\0"s + littleEndian(noDataAt + 6, 4) + pixels + scale + "-9999\0"s +
                        littleEndian(entries.size(), 2);
    for (const auto& [tag, type, count, value] : entries)
        bytes += littleEndian(tag, 2) + littleEndian(type, 2) + littleEndian(count, 4) +
                 littleEndian(value, 4);
    return bytes + littleEndian(0, 4);
}

//! One pixel, with these masks for red, green and blue.
std::string bitFieldBmp(const std::vector<size_t>& masks, size_t pixel)
{
    std::string bytes = "BM";
    for (size_t field : {70, 0, 66, 40, 1, 1, 0x200001, 3, 4, 0, 0, 0, 0})
        bytes += littleEndian(field, 4);
    for (size_t mask : masks)
        bytes += littleEndian(mask, 4);
    return bytes + littleEndian(pixel, 4);
}

TEST_F(Meaning, OfSamplesIsHonoured)
{
    put("in/negative.tif", tiff(cv::Mat_<uchar>({1, 2}, {0x01, 0x02}),
                                {{256, 1}, {bitsTag, 16}, {photometricTag, 0}}));
    put("in/half.tif", tiff(cv::Mat_<uchar>({1, 2}, {0x34, 0x00}),
                            {{256, 1}, {bitsTag, 16}, {sampleFormatTag, 3}}));
    put("in/bands.tif",
        tiff(cv::Mat(1, 1, CV_8UC3, cv::Scalar(200, 100, 10)), {{photometricTag, 1}}));
    put("in/maximum.pgm", "P5 2 1 1000\n"s + bigEndian(1000, 2) + bigEndian(200, 2));
    put("in/usual.bmp", bitFieldBmp({0xFF0000, 0xFF00, 0xFF}, 0xC8640A));
    put("in/odd.bmp", bitFieldBmp({0xFF000000, 0xFF0, 0xFF0000}, 0xC80A0640));
    put("in/dot.gif", "GIF89a\1\0\1\0\x80\0\0\xC8\x64\x0A\0\0\0,\0\0\0\0\1\0\1\0\0\2\2\x44\1\0;"s);
    // The transparent entry is the fourth, of a palette of two.
    put("in/clear.gif", "GIF89a\1\0\1\0\x80\0\0\xC8\x64\x0A\0\0\0!\xF9\4\1\0\0\3\0"
                        ",\0\0\0\0\1\0\1\0\0\2\2\x5C\1\0;"s);
    EXPECT_EQ(copy("in -o out --format png"), "");
    EXPECT_TRUE(holds("out/clear.png", cv::Mat::zeros(1, 1, CV_8UC4)));
    EXPECT_TRUE(holds("out/negative.png", cv::Mat(1, 1, CV_16U, cv::Scalar(65535 - 0x0102))));
    EXPECT_TRUE(holds("out/half.png", cv::Mat(1, 1, CV_16U, cv::Scalar(65535 * 0.25))));
    EXPECT_TRUE(holds("out/maximum.png", cv::Mat_<ushort>({1, 2}, {65535, 13107})));
    for (const std::string name : {"bands", "usual", "odd", "dot"})
        EXPECT_TRUE(
            holds("out/" + name + ".png", cv::Mat(1, 1, CV_8UC3, cv::Scalar(10, 100, 200))));
}

TEST_F(Meaning, AFourthBandIsFilteredAndIsNoAlpha)
{
    const cv::Mat bands = noise(CV_8UC4, 256);
    put("in.tif", tiff(bands, {{extraSamplesTag, 0}}));
    succeed("smooth in.tif --radius 2 --eps 1 --depth 16 -o out.tif");
    cv::Mat band, expected, found;
    cv::extractChannel(bands, band, 3);
    ea::guidedFilter(band, band, expected, 2, 255 * 255);
    cv::extractChannel(get("out.tif"), found, 3);
    EXPECT_LE(cv::norm(converted(found, CV_8U, 1 / 257.0), expected, cv::NORM_INF), 1);
    EXPECT_TRUE(contains(copy("out.tif -o out.png"), "dropped: band4"));
}

TEST_F(Meaning, ElevationKeepsItsSignPlaceAndHoles)
{
    cv::Mat_<short> heights(16, 24, short(-120));
    heights(cv::Rect(4, 4, 3, 3)) = -9999;
    put("in.tif", elevationTiff(heights));
    for (const std::string command : {"enhance", "sharpen", "smooth --eps 1e6"})
    {
        EXPECT_EQ(succeed(command + " in.tif -o out.tif"), "");
        EXPECT_TRUE(holds("out.tif", heights, 1)) << command;
        EXPECT_TRUE(contains(bytesOf("out.tif"), doubles({30, 30, 0})));
        EXPECT_TRUE(contains(bytesOf("out.tif"), "-9999\0"s));
    }
    const std::string warnings = copy("in.tif -o out.pfm");
    EXPECT_TRUE(holds("out.pfm", converted(heights, CV_32F, 1)));
    EXPECT_TRUE(contains(warnings, "cannot hold the georeferencing"));
    EXPECT_TRUE(contains(warnings, "cannot hold the no-data value"));
}

TEST_F(Meaning, NoDataDoesNotSetTheRangeThatIsShown)
{
    cv::Mat_<short> heights(16, 24, short(100));
    heights.colRange(12, 24) = 300;
    heights(0, 0) = -9999;
    put("in.tif", elevationTiff(heights));
    copy("in.tif --depth 32 -o float.tif");
    copy("float.tif -o out.tif --compare --dump stages");
    EXPECT_TRUE(holds("stages/out-base.png", converted(heights == 300, CV_16U, 257), 10));
    cv::Mat black;
    cv::inRange(get("out-compare.png"), cv::Scalar::all(0), cv::Scalar::all(0), black);
    EXPECT_EQ(cv::countNonZero(black), 2 * 16 * 12) << "the left half of both panels";
}

TEST_F(Meaning, FuseSeesTheNoDataOfEveryExposure)
{
    const cv::Mat_<short> dark(16, 24, short(-8000)), bright(16, 24, short(8000));
    cv::Mat_<short> holed = bright.clone();
    holed(cv::Rect(4, 4, 3, 3)) = -9999;
    put("dark.tif", elevationTiff(dark));
    put("bright.tif", elevationTiff(bright));
    put("holed.tif", elevationTiff(holed));
    succeed("fuse dark.tif bright.tif -o whole.png");
    succeed("fuse dark.tif holed.tif -o holed.png");
    const cv::Mat whole = get("whole.png");
    EXPECT_TRUE(
        holds("holed.png", merged({whole, whole, whole, converted(holed > 0, CV_16U, 257)})));
}

TEST_F(Meaning, AClippedSunStaysFiniteInHalves)
{
    constexpr double largestHalf = 65504, eps = 1e8;
    const cv::Mat light = cv::min(converted(photo(), CV_32F, 400), cv::Scalar::all(largestHalf));
    put("in.exr", encoded(".exr", light, {cv::IMWRITE_EXR_TYPE, cv::IMWRITE_EXR_TYPE_HALF}));
    succeed(cv::format("smooth in.exr --eps %g -o out.exr", eps));
    cv::Mat smoothed;
    ea::guidedFilter(get("in.exr"), get("in.exr"), smoothed, 8, eps);
    ASSERT_GT(cv::norm(smoothed, cv::NORM_INF), largestHalf + 16);
    // The largest halves are 32 apart.
    EXPECT_TRUE(holds("out.exr", cv::min(smoothed, cv::Scalar::all(largestHalf)), 16));
}

TEST_F(Meaning, ExrIsPremultipliedAndLinear)
{
    put("in.exr", cv::Mat(4, 4, CV_32FC4, cv::Scalar(0.05, 0.1, 0.2, 0.25)));
    copy("in.exr --depth 8 -o out.png");
    EXPECT_TRUE(holds("out.png", cv::Mat(4, 4, CV_8UC4, cv::Scalar(51, 102, 204, 64))));
    EXPECT_TRUE(contains(bytesOf("out.png"), pngChunk("gAMA", bigEndian(100000, 4))));
    EXPECT_EQ(copy("out.png -o back.exr"), "");
    EXPECT_TRUE(holds("back.exr", get("in.exr"), 1e-3));
}

TEST_F(Meaning, CurveResolutionAndTextCrossFormats)
{
    const std::string density = pngChunk("pHYs", bigEndian(11811, 4) + bigEndian(11811, 4) + "\1"),
                      comment = pngChunk("tEXt", "Comment\0A remark"s);
    put("in.png", encoded(".png", photo())
                      .insert(33, pngChunk("gAMA", bigEndian(100000, 4)) + density + comment));
    EXPECT_EQ(copy("in.png -o out.jpg"), "");
    EXPECT_TRUE(
        contains(bytesOf("out.jpg"), "JFIF\0\1\1\1"s + bigEndian(300, 2) + bigEndian(300, 2)));
    EXPECT_TRUE(contains(bytesOf("out.jpg"), jpegSegment(0xFE, "A remark")));
    // ICC's parametric curve of type 0, with an exponent of 1.
    EXPECT_TRUE(contains(bytesOf("out.jpg"), "para" + bigEndian(0, 8) + bigEndian(0x10000, 4)));
    copy("out.jpg -o back.png");
    for (const std::string& chunk : {density, comment})
        EXPECT_TRUE(contains(bytesOf("back.png"), chunk));
    const std::string warnings = copy("in.png -o out.pfm") + copy("in.png -o out.ppm");
    for (const char* loss : {"the colour space", "the text", "the resolution"})
        EXPECT_TRUE(contains(warnings, loss));
}

TEST_F(Meaning, CommentsOfGifAndPnmAreCarried)
{
    put("in/a.gif", "GIF89a\1\0\1\0\x80\0\0\xC8\x64\x0A\0\0\0,\0\0\0\0\1\0\1\0\0\2\2\x44\1\0"
                    "!\xFE\2A \6remark\0;"s);
    // The pixel is a '#', and starts no comment.
    put("in/b.pgm", "P5\n# caf\xE9\n1 1 # au lait\n255\n#"s);
    EXPECT_EQ(copy("in -o out --format png"), "");
    EXPECT_TRUE(contains(bytesOf("out/a.png"), pngChunk("tEXt", "Comment\0A remark"s)));
    EXPECT_TRUE(contains(bytesOf("out/b.png"), pngChunk("tEXt", "Comment\0caf\xE9\nau lait"s)));
    EXPECT_EQ(copy("in/b.pgm -o b.pgm"), "");
    EXPECT_EQ(bytesOf("b.pgm"), "P5\n# caf\xE9\n# au lait\n1 1\n255\n#");
}

TEST_F(Meaning, ARadianceHeaderIsCarriedOrItsLossNamed)
{
    const std::string lines =
        "# A remark\nVIEW= -vtv\nEXPOSURE=2.5\n"
        "PRIMARIES=0.708 0.292 0.17 0.797 0.131 0.046 0.3127 0.329\nPIXASPECT=2\n";
    std::string bytes = encoded(".hdr", cv::Mat(4, 4, CV_32FC3, cv::Scalar(0.25, 0.5, 0.75)));
    put("in.hdr", bytes.insert(bytes.find('\n') + 1, lines));
    EXPECT_EQ(copy("in.hdr -o out.hdr"), "");
    EXPECT_EQ(bytesOf("out.hdr"), bytes);

    EXPECT_TRUE(contains(copy("in.hdr -o out.png"), "cannot hold Radiance's EXPOSURE=2.5"));
    EXPECT_TRUE(contains(bytesOf("out.png"),
                         "cHRM" + bigEndian(31270, 4) + bigEndian(32900, 4) + bigEndian(70800, 4)));
    EXPECT_EQ(succeed("tonemap in.hdr -o mapped.png"), "") << "new light has no old exposure";
    succeed("tonemap in.hdr --gamma 1 -o linear.hdr");
    EXPECT_FALSE(contains(bytesOf("linear.hdr"), "EXPOSURE"));
}

TEST_F(Meaning, PartsThatAreNotCarriedAreNamed)
{
    const std::string jpeg = encoded(".jpg", photo());
    put("in/clip.jpg", jpeg + std::string(5000, 'x'));
    put("in/signed.jpg",
        std::string(jpeg).insert(jpeg.size() - 2, 100, 'x').insert(2, jpegSegment(0xEB, "JP")));
    put("in/placed.png", png({1, 1}, 8, 0, "x", pngChunk("oFFs", bigEndian(5, 8) + '\0')));
    put("in/private.tif", tiff(noise(CV_8UC1, 256), {{65000, 1}}));
    put("in/two.pgm", "P5 1 1 255\nxP5 1 1 255\ny"s);
    const std::string warnings = copy("in -o out");
    for (const char* loss :
         {"clip.jpg: only the main image", "segments are dropped: APP11", "signed.jpg: stray bytes",
          "chunks are dropped: oFFs", "tags are dropped: Tag 65000", "two.pgm: only the first"})
        EXPECT_TRUE(contains(warnings, loss));
}

TEST_F(Meaning, AJpegKeepsItsChromaAndClaimsNoLostGainMap)
{
    const std::string xmp =
        "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF "
        "xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
        "<rdf:Description xmlns:hdrgm='http://ns.adobe.com/hdr-gain-map/1.0/' hdrgm:Version='1.0' "
        "xmlns:dc='http://purl.org/dc/elements/1.1/' dc:source='kept'/></rdf:RDF></x:xmpmeta>";
    put("in.jpg",
        redCmykJpeg().insert(2, jpegSegment(0xE1, "http://ns.adobe.com/xap/1.0/\0"s + xmp) +
                                    jpegSegment(0xE2, "MPF\0"s)));
    const std::string warnings = copy("in.jpg -o out.jpg"), bytes = bytesOf("out.jpg");
    EXPECT_TRUE(contains(warnings, "gain map"));
    EXPECT_FALSE(contains(bytes, "hdrgm"));
    EXPECT_TRUE(contains(bytes, "kept") || contains(warnings, "no Exiv2"));
    EXPECT_TRUE(contains(bytes, "\3\1\x11\0\2\x11"s)) << "three components, none subsampled";
}

TEST_F(Meaning, HeifAndAvifKeepAPhoto)
{
    put("in.png", photo({64, 64}));
    copy("in.png -o out/ --format heic");
    copy("in.png -o out/ --format avif");
    copy("out/in.heic -o heic.png");
    ASSERT_EQ(std::system("ffmpeg -v error -i out/in.avif avif.png </dev/null"), 0);
    copy("in.png --depth 16 -o deep.avif");
    ASSERT_EQ(std::system("ffmpeg -v error -i deep.avif deep.png </dev/null"), 0);
    EXPECT_EQ(get("deep.png").depth(), CV_16U);
    for (const char* name : {"heic.png", "avif.png", "deep.png"})
        EXPECT_GT(cv::PSNR(cv::imread(name), get("in.png")), 30) << name;

    ASSERT_EQ(
        std::system("ffmpeg -v error -i in.png -pix_fmt yuv444p -cpu-used 8 full.avif </dev/null"),
        0);
    copy("full.avif -o full.jpg");
    EXPECT_TRUE(contains(bytesOf("full.jpg"), "\3\1\x11\0\2\x11"s)) << "no subsampling";
}

TEST_F(Meaning, DamageIsAnErrorAndCostsLittle)
{
    std::string whole = encoded(".jpg", photo());
    // The stray bytes bring a first, harmless warning.
    put("in/stray.jpg", whole.substr(0, whole.size() / 2).insert(20, 2, '\0') + "\xFF\xD9");
    put("in/claim.jpg",
        whole.replace(whole.find("\xFF\xC0") + 5, 4, bigEndian(17000, 2) + bigEndian(17000, 2)));
    put("in/claim.png", png({17000, 17000}, 8, 2, "x"));
    put("in/claim.ppm", "P6 16000 16000 255\nxyz"s);
    put("in/claim.tif", tiff(noise(CV_8UC4, 256), {{256, 17000}, {257, 17000}, {278, 17000}}));
    put("in/camera.nef", encoded(".tif", photo()));
    const Outcome outcome = run("smooth in -o out");
    EXPECT_TRUE(contains(outcome.err, "6 of 6 files failed"));
    EXPECT_LT(outcome.peakKilobytes, 400000);
}

} // namespace
} // namespace tool_test
