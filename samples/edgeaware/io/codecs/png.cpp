// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "codec.hpp"

#include <png.h>

#include <cstring>

namespace tool {
namespace {

constexpr double inchesInMetre = 100 / Resolution::centimetresInInch;
constexpr const char* xmpKeyword = "XML:com.adobe.xmp";
//! Chunks that are taken as they are stored. Not every libpng knows the code points of H.273, an
//! animation's mark or the light levels of HDR; of position and scale, only the loss is named.
constexpr png_byte rawChunks[] = "cICP\0acTL\0mDCV\0cLLI\0oFFs\0pCAL\0sCAL\0caBX\0gmAP\0gdAT";
constexpr png_alloc_size_t largestChunk = 1 << 26;

struct Png
{
    Png(png_structp made, bool reads)
        : codec(made), info(png_create_info_struct(made)), isReader(reads)
    {
        if (!info)
            throw std::bad_alloc();
        png_set_user_limits(codec, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
        png_set_option(codec, PNG_SKIP_sRGB_CHECK_PROFILE, PNG_OPTION_ON);
        png_set_benign_errors(codec, 1);
        png_set_keep_unknown_chunks(codec, PNG_HANDLE_CHUNK_ALWAYS, rawChunks,
                                    sizeof rawChunks / 5);
    }
    Png(const Png&) = delete;
    Png& operator=(const Png&) = delete;
    ~Png()
    {
        if (isReader)
            png_destroy_read_struct(&codec, &info, nullptr);
        else
            png_destroy_write_struct(&codec, &info);
    }

    //! PNG's 16 bits are big-endian.
    void useHostOrder() const
    {
        if (const uint16_t one = 1; *reinterpret_cast<const uchar*>(&one) == 1)
            png_set_swap(codec);
    }

    png_structp codec;
    png_infop info;
    bool isReader;
};

void onPngReadWarning(png_structp codec, const char* message)
{
    const std::string text = message;
    if (text.rfind("IDAT: incorrect", 0) == 0)
        failAsDamaged(text);
    for (const char* chunk : {"iCCP", "gAMA", "cHRM", "eXIf", "iTXt", "tEXt", "zTXt", "tRNS"})
        if (text.rfind(chunk, 0) == 0)
            static_cast<Decoded*>(png_get_error_ptr(codec))
                ->losses.push_back("a faulty chunk may be dropped: " + text);
}

std::string latin1ToUtf8(const std::string& text)
{
    std::string result;
    for (const uchar c : text)
        result += c < 0x80 ? std::string(1, char(c))
                           : std::string{char(0xC0 | c >> 6), char(0x80 | (c & 0x3F))};
    return result;
}

//! Comments in other formats state no encoding. One that is not UTF-8 is most likely Latin-1.
bool isBeyondAsciiInUtf8(const std::string& text)
{
    bool beyond = false;
    int owed = 0;
    for (const uchar c : text)
    {
        if ((c >> 6 == 2) != (owed > 0))
            return false;
        owed = owed > 0 ? owed - 1 : (c >= 0xC0) + (c >= 0xE0) + (c >= 0xF0);
        beyond |= owed > 0;
    }
    return beyond && owed == 0;
}

//! Empty unless the pixels are indices.
cv::Mat paletteOfPng(const Png& png)
{
    png_colorp colours = nullptr;
    png_bytep alphas = nullptr;
    int count = 0, alphaCount = 0;
    if (png_get_color_type(png.codec, png.info) != PNG_COLOR_TYPE_PALETTE)
        return {};
    png_get_PLTE(png.codec, png.info, &colours, &count);
    png_get_tRNS(png.codec, png.info, &alphas, &alphaCount, nullptr);
    cv::Mat palette(1, 256, alphaCount > 0 ? CV_8UC4 : CV_8UC3, cv::Scalar(0, 0, 0, 255));
    for (int i = 0; i < count; ++i)
        palette.col(i) = cv::Scalar(colours[i].blue, colours[i].green, colours[i].red,
                                    i < alphaCount ? alphas[i] : 255);
    return palette;
}

void readColourChunks(const Png& png, Decoded& decoded)
{
    ColourSpace& space = decoded.metadata.space;
    char* name = nullptr;
    png_bytep profile = nullptr;
    png_uint_32 size = 0;
    int compression = 0;
    if (png_get_iCCP(png.codec, png.info, &name, &compression, &profile, &size))
        space.profile.assign(profile, profile + size);
    else if (png_get_valid(png.codec, png.info, PNG_INFO_sRGB))
        space = ColourSpace::srgb();
    else
    {
        if (double encoding = 0; png_get_gAMA(png.codec, png.info, &encoding))
            space.gamma = 1 / encoding;
        if (Chromaticities xy; png_get_cHRM(png.codec, png.info, &xy[0], &xy[1], &xy[2], &xy[3],
                                            &xy[4], &xy[5], &xy[6], &xy[7]))
            space.chromaticities = xy;
    }

    png_unknown_chunkp chunks = nullptr;
    std::set<std::string> dropped;
    for (int i = png_get_unknown_chunks(png.codec, png.info, &chunks); i-- > 0;)
    {
        const std::string type(chunks[i].name, chunks[i].name + 4);
        if (type == "acTL")
            decoded.hasMoreImages = true;
        else if (type == "cICP" && chunks[i].size == 4)
        {
            space.primaries = chunks[i].data[0];
            space.transfer = chunks[i].data[1];
            if (chunks[i].data[3] == 0)
                decoded.losses.emplace_back(
                    "its narrow range is read as full, so it may look flat");
        }
        else
            dropped.insert(type);
    }
    decoded.drop("chunks", dropped);
}

void readOtherChunks(const Png& png, Decoded& decoded)
{
    png_uint_32 x = 0, y = 0, size = 0;
    if (int unit = 0; png_get_pHYs(png.codec, png.info, &x, &y, &unit))
    {
        const double scale = unit == PNG_RESOLUTION_METER ? inchesInMetre : 1;
        decoded.metadata.resolution = {x / scale, y / scale, unit == PNG_RESOLUTION_METER};
    }
    if (png_bytep exif = nullptr; png_get_eXIf_1(png.codec, png.info, &size, &exif))
        decoded.blocks.exif.assign(exif, exif + size);

    png_textp texts = nullptr;
    const int count = png_get_text(png.codec, png.info, &texts, nullptr);
    for (int i = 0; i < count; ++i)
    {
        const std::string keyword = texts[i].key, text = texts[i].text;
        if (keyword == xmpKeyword)
            decoded.blocks.xmp = text;
        else if (keyword.rfind("Raw profile type", 0) == 0)
            decoded.hasTagsInFile = true;
        else
            decoded.metadata.text.emplace_back(
                keyword,
                texts[i].compression >= PNG_ITXT_COMPRESSION_NONE ? text : latin1ToUtf8(text));
    }
}

void writeColourChunks(const Png& png, const Picture& picture)
{
    const ColourSpace& space = picture.metadata.space;
    const bool coded = space.transfer != h273::unspecified;
    if (space.isHdr())
    {
        png_byte codes[] = {png_byte(space.primaries), png_byte(space.transfer), 0, 1};
        const png_unknown_chunk chunk = {"cICP", codes, sizeof codes, PNG_HAVE_IHDR};
        png_set_unknown_chunks(png.codec, png.info, &chunk, 1);
    }
    if (!picture.profile.empty() && (coded || !space.profile.empty()))
    {
        png_set_iCCP(png.codec, png.info, "ICC profile", PNG_COMPRESSION_TYPE_BASE,
                     reinterpret_cast<png_const_bytep>(picture.profile.data()),
                     picture.profile.size());
        if (!png_get_valid(png.codec, png.info, PNG_INFO_iCCP))
            picture.warn("the ICC profile is dropped, so colours may shift: it is faulty");
    }
    else if (coded && space.isOrdinary())
        png_set_sRGB_gAMA_and_cHRM(png.codec, png.info, PNG_sRGB_INTENT_PERCEPTUAL);
    else if (space.profile.empty())
    {
        if (space.gamma != 0)
            png_set_gAMA(png.codec, png.info, 1 / space.gamma);
        if (const auto& xy = space.chromaticities)
            png_set_cHRM(png.codec, png.info, (*xy)[0], (*xy)[1], (*xy)[2], (*xy)[3], (*xy)[4],
                         (*xy)[5], (*xy)[6], (*xy)[7]);
        // cHRM has no room for the imaginary primaries of a space such as ACES.
        if (space.chromaticities && !png_get_valid(png.codec, png.info, PNG_INFO_cHRM))
            picture.warn("the colour space is dropped, so colours may shift: PNG cannot hold it");
    }
}

//! PNG has no chunk for IPTC. This text is how ImageMagick, Exiv2 and ExifTool store it.
std::string rawProfileText(const std::string& name, const std::string& bytes)
{
    std::string text = cv::format("\n%s\n%8zu\n", name.c_str(), bytes.size());
    for (const uchar byte : bytes)
        text += cv::format("%02x", byte);
    return text + '\n';
}

void writeOtherChunks(const Png& png, const Picture& picture)
{
    if (const Resolution& resolution = picture.metadata.resolution;
        resolution.x > 0 && (resolution.isAbsolute || resolution.isTelling()))
    {
        const double scale = resolution.isAbsolute ? inchesInMetre : 1;
        png_set_pHYs(png.codec, png.info, cvRound(resolution.x * scale),
                     cvRound(resolution.y * scale), resolution.isAbsolute);
    }
    if (std::string exif = picture.blocks.exif; !exif.empty())
        png_set_eXIf_1(png.codec, png.info, exif.size(), reinterpret_cast<png_bytep>(exif.data()));

    auto texts = picture.metadata.text;
    if (!picture.blocks.xmp.empty())
        texts.emplace_back(xmpKeyword, picture.blocks.xmp);
    if (!picture.blocks.iptc.empty())
        texts.emplace_back("Raw profile type iptc", rawProfileText("iptc", picture.blocks.iptc));
    for (auto& [keyword, text] : texts)
    {
        png_text chunk = {};
        chunk.compression = isBeyondAsciiInUtf8(text) || keyword == xmpKeyword
                                ? PNG_ITXT_COMPRESSION_NONE
                                : PNG_TEXT_COMPRESSION_NONE;
        chunk.key = keyword.data();
        chunk.text = text.data();
        png_set_text(png.codec, png.info, &chunk, 1);
    }
}

} // namespace

Decoded readPng(const std::string& path, double maxPixels)
{
    const OpenFile file = openToRead(path);
    Decoded decoded;
    const Png png(png_create_read_struct(
                      PNG_LIBPNG_VER_STRING, &decoded,
                      [](png_structp, const char* message) { failAsDamaged(message); },
                      onPngReadWarning),
                  true);
    png_init_io(png.codec, file.get());
    png_set_chunk_malloc_max(png.codec, largestChunk);
    png_read_info(png.codec, png.info);
    const cv::Size size = checkedSize(png_get_image_width(png.codec, png.info),
                                      png_get_image_height(png.codec, png.info), maxPixels);
    const cv::Mat palette = paletteOfPng(png);
    if (palette.empty())
        png_set_expand(png.codec);
    else
        png_set_packing(png.codec);
    png_set_bgr(png.codec);
    png.useHostOrder();
    const int passes = png_set_interlace_handling(png.codec);
    png_read_update_info(png.codec, png.info);
    cv::Mat samples(size, CV_MAKETYPE(png_get_bit_depth(png.codec, png.info) == 16 ? CV_16U : CV_8U,
                                      png_get_channels(png.codec, png.info)));
    for (int pass = 0; pass < passes; ++pass)
        for (int y = 0; y < size.height; ++y)
            png_read_row(png.codec, samples.ptr(y), nullptr);
    png_read_end(png.codec, png.info);
    if (palette.empty())
        decoded.setSamples(samples);
    else
        decoded.setIndexed(samples, palette);
    readColourChunks(png, decoded);
    readOtherChunks(png, decoded);
    return decoded;
}

void writePng(const Picture& picture, PendingFile& file)
{
    const Png png(png_create_write_struct(
                      PNG_LIBPNG_VER_STRING, nullptr,
                      [](png_structp, const char* message) {
                          fail(std::string("cannot encode it as PNG: ") + message);
                      },
                      [](png_structp, const char*) {}),
                  false);
    png_set_write_fn(
        png.codec, &file,
        [](png_structp codec, png_bytep bytes, size_t count) {
            static_cast<PendingFile*>(png_get_io_ptr(codec))
                ->write({reinterpret_cast<const char*>(bytes), count});
        },
        [](png_structp) {});
    png_set_IHDR(png.codec, png.info, picture.size().width, picture.size().height,
                 picture.depth == CV_16U ? 16 : 8,
                 (picture.isGrey() ? 0 : PNG_COLOR_MASK_COLOR) |
                     (picture.hasAlpha() ? PNG_COLOR_MASK_ALPHA : 0),
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    // Speed before size, as cv::imwrite chooses.
    constexpr int runLengthStrategy = 3;
    png_set_filter(png.codec, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
    png_set_compression_level(png.codec, 1);
    png_set_compression_strategy(png.codec, runLengthStrategy);
    png_set_compression_buffer_size(png.codec, 1 << 16);
    writeColourChunks(png, picture);
    writeOtherChunks(png, picture);
    png_write_info(png.codec, png.info);
    png.useHostOrder();
    for (int y = 0; y < picture.size().height; ++y)
        png_write_row(png.codec, picture.row(y).data);
    png_write_end(png.codec, nullptr);
}

} // namespace tool
