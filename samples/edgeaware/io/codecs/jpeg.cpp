// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "codec.hpp"

#include <jpeglib.h>
// After jpeglib.h, whose configuration decides which messages there are.
#include <jerror.h>

namespace tool {
namespace {

using namespace std::string_view_literals;

constexpr int exifMarker = JPEG_APP0 + 1, profileMarker = JPEG_APP0 + 2,
              credentialsMarker = JPEG_APP0 + 11, iptcMarker = JPEG_APP0 + 13;
constexpr size_t largestSegment = 65533;
constexpr std::string_view exifLead = "Exif\0\0"sv, xmpLead = "http://ns.adobe.com/xap/1.0/\0"sv,
                           iptcLead = "Photoshop 3.0\0"sv, moreImagesLead = "MPF\0"sv,
                           clippingPath = "8BIM\x07\xD0"sv;

[[noreturn]] void onJpegError(j_common_ptr codec)
{
    char text[JMSG_LENGTH_MAX];
    codec->err->format_message(codec, text);
    if (codec->is_decompressor)
        failAsDamaged(text);
    fail(std::string("cannot encode it as JPEG: ") + text);
}

//! libjpeg fills what it cannot decode with grey and only warns, so most warnings are errors.
void onJpegMessage(j_common_ptr codec, int level)
{
    if (level >= 0)
        return;
    std::vector<std::string>& losses = static_cast<Decoded*>(codec->client_data)->losses;
    switch (codec->err->msg_code)
    {
    case JWRN_EXTRANEOUS_DATA:
        // Before the first scan they are padding. After it they may be what a damaged one left.
        if (const char* loss = "stray bytes follow its pixels, which may be damaged";
            reinterpret_cast<j_decompress_ptr>(codec)->input_scan_number > 0 &&
            (losses.empty() || losses.back() != loss))
            losses.emplace_back(loss);
        break;
    case JWRN_BOGUS_ICC:
        losses.emplace_back("its ICC profile is damaged, and is dropped");
        break;
    case JWRN_ADOBE_XFORM:
    case JWRN_JFIF_MAJOR:
    case JWRN_NOT_SEQUENTIAL:
        break;
    default:
        onJpegError(codec);
    }
}

template <typename Codec>
struct Jpeg : Codec
{
    Jpeg() : Codec()
    {
        this->err = jpeg_std_error(&errors);
        errors.error_exit = onJpegError;
    }
    ~Jpeg() { jpeg_destroy(reinterpret_cast<j_common_ptr>(static_cast<Codec*>(this))); }

    jpeg_error_mgr errors = {};
};

//! The segments in which cameras and programs keep data of their own.
bool isForeign(int marker)
{
    return marker > profileMarker && marker <= credentialsMarker;
}

//! Whether more than padding or a maker's mark follows the image, as a phone's motion clip does.
bool hasTrailer(FILE* file, const jpeg_source_mgr& source)
{
    constexpr long longestMark = 1024;
    std::fseek(file, longestMark - long(source.bytes_in_buffer), SEEK_CUR);
    for (int byte = 0; (byte = std::fgetc(file)) != EOF;)
        if (byte != 0 && byte != 0xFF)
            return true;
    return false;
}

void readSegments(jpeg_decompress_struct& jpeg, Decoded& decoded)
{
    Metadata& metadata = decoded.metadata;
    std::set<std::string> foreign;
    for (jpeg_saved_marker_ptr segment = jpeg.marker_list; segment; segment = segment->next)
    {
        const std::string data(segment->data, segment->data + segment->data_length);
        if (segment->marker == JPEG_COM)
            metadata.text.emplace_back("Comment", data.substr(0, data.find('\0')));
        else if (data.rfind(exifLead, 0) == 0 && decoded.blocks.exif.empty())
            decoded.blocks.exif = data.substr(exifLead.size());
        else if (data.rfind(moreImagesLead, 0) == 0)
            decoded.hasOtherParts = true;
        else if (segment->marker == iptcMarker && data.find(clippingPath) != std::string::npos)
            foreign.insert("Photoshop's paths");
        else if (isForeign(segment->marker))
            foreign.insert(segment->marker == credentialsMarker
                               ? "APP11 (content credentials or the like)"
                               : "APP" + std::to_string(segment->marker - JPEG_APP0));
    }
    decoded.drop("segments", foreign);
    JOCTET* profile = nullptr;
    if (unsigned size = 0; jpeg_read_icc_profile(&jpeg, &profile, &size))
        metadata.space.profile.assign(profile, profile + size);
    std::free(profile);
    if (jpeg.saw_JFIF_marker)
        metadata.resolution =
            Resolution::inTiffUnit(jpeg.X_density, jpeg.Y_density, jpeg.density_unit + 1);
    if (const jpeg_component_info* parts = jpeg.comp_info; jpeg.num_components >= 3)
        metadata.chromaStep = {std::max(1, parts[0].h_samp_factor / parts[1].h_samp_factor),
                               std::max(1, parts[0].v_samp_factor / parts[1].v_samp_factor)};
    decoded.hasTagsInFile = true;
}

void writeSegments(jpeg_compress_struct& jpeg, const Picture& picture)
{
    const auto add = [&](int marker, std::string_view lead, const std::string& data,
                         const std::string& name) {
        const std::string whole = std::string(lead) + data;
        if (whole.size() > largestSegment)
            picture.warn("the " + name + " is too long for JPEG, so it is dropped");
        else if (!data.empty())
            jpeg_write_marker(&jpeg, marker, reinterpret_cast<const JOCTET*>(whole.data()),
                              whole.size());
    };
    add(exifMarker, exifLead, picture.blocks.exif, "EXIF");
    add(exifMarker, xmpLead, picture.blocks.xmp, "XMP");
    if (!picture.profile.empty())
        jpeg_write_icc_profile(&jpeg, reinterpret_cast<const JOCTET*>(picture.profile.data()),
                               picture.profile.size());
    add(iptcMarker, iptcLead, picture.blocks.iptc, "IPTC");
    for (const auto& [keyword, text] : picture.metadata.text)
        add(JPEG_COM, keyword == "Comment" ? "" : keyword + ": ", text, "text");
}

//! Hands the encoder's output to a file, a block at a time.
struct JpegSink : jpeg_destination_mgr
{
    explicit JpegSink(PendingFile& target) : jpeg_destination_mgr(), file(target)
    {
        init_destination = [](j_compress_ptr jpeg) { of(jpeg).flush(0); };
        empty_output_buffer = [](j_compress_ptr jpeg) -> boolean {
            of(jpeg).flush(of(jpeg).block.size());
            return TRUE;
        };
        term_destination = [](j_compress_ptr jpeg) {
            of(jpeg).flush(of(jpeg).block.size() - jpeg->dest->free_in_buffer);
        };
    }
    static JpegSink& of(j_compress_ptr jpeg) { return *static_cast<JpegSink*>(jpeg->dest); }
    void flush(size_t count)
    {
        file.write({block.data(), count});
        next_output_byte = reinterpret_cast<JOCTET*>(block.data());
        free_in_buffer = block.size();
    }

    PendingFile& file;
    std::string block = std::string(1 << 16, '\0');
};

} // namespace

Decoded readJpeg(const std::string& path, double maxPixels)
{
    const OpenFile file = openToRead(path);
    Decoded decoded;
    Jpeg<jpeg_decompress_struct> jpeg;
    jpeg.errors.emit_message = onJpegMessage;
    jpeg.client_data = &decoded;
    jpeg_create_decompress(&jpeg);
    jpeg_stdio_src(&jpeg, file.get());
    for (int marker = exifMarker; marker <= iptcMarker; ++marker)
        jpeg_save_markers(&jpeg, marker, 0xFFFF);
    jpeg_save_markers(&jpeg, JPEG_COM, 0xFFFF);
    jpeg_read_header(&jpeg, TRUE);
    const cv::Size size = checkedSize(jpeg.image_width, jpeg.image_height, maxPixels);
    readSegments(jpeg, decoded);

    if (jpeg.out_color_space == JCS_RGB)
        jpeg.out_color_space = JCS_EXT_BGR;
    else if (jpeg.out_color_space == JCS_UNKNOWN)
        failAsDamaged("its colour space is unknown");
    jpeg_start_decompress(&jpeg);
    if (jpeg.progressive_mode && std::any_of(jpeg.coef_bits[0], jpeg.coef_bits[0] + DCTSIZE2,
                                             [](int missingBits) { return missingBits != 0; }))
        decoded.losses.emplace_back("its last scans are missing, so it may be truncated");
    cv::Mat samples(size, CV_8UC(jpeg.output_components));
    for (int y = 0; y < size.height; ++y)
    {
        JSAMPROW row = samples.ptr(y);
        jpeg_read_scanlines(&jpeg, &row, 1);
    }
    const bool isInk = jpeg.out_color_space == JCS_CMYK;
    jpeg_finish_decompress(&jpeg);
    decoded.hasOtherParts |= hasTrailer(file.get(), *jpeg.src);
    // Ink is stored inverted, as Adobe's programs began it.
    decoded.image.colour = isInk ? inkToLight(~samples, decoded.metadata.space) : samples;
    return decoded;
}

void writeJpeg(const Picture& picture, PendingFile& file)
{
    JpegSink sink(file);
    Jpeg<jpeg_compress_struct> jpeg;
    jpeg_create_compress(&jpeg);
    jpeg.dest = &sink;
    jpeg.image_width = picture.size().width;
    jpeg.image_height = picture.size().height;
    jpeg.input_components = picture.image.colour.channels();
    jpeg.in_color_space = picture.isGrey() ? JCS_GRAYSCALE : JCS_EXT_BGR;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, picture.encoding.quality, TRUE);
    if (const cv::Size step = picture.metadata.chromaStep;
        !picture.isGrey() && step.area() + 2 <= C_MAX_BLOCKS_IN_MCU)
    {
        jpeg.comp_info[0].h_samp_factor = step.width;
        jpeg.comp_info[0].v_samp_factor = step.height;
    }
    if (const Resolution& resolution = picture.metadata.resolution;
        std::min(resolution.x, resolution.y) >= 1)
    {
        jpeg.density_unit = resolution.isAbsolute;
        jpeg.X_density = cv::saturate_cast<ushort>(resolution.x);
        jpeg.Y_density = cv::saturate_cast<ushort>(resolution.y);
    }
    jpeg_start_compress(&jpeg, TRUE);
    writeSegments(jpeg, picture);
    for (int y = 0; y < picture.size().height; ++y)
    {
        cv::Mat row = withDepth(picture.image.colour.row(y), CV_8U);
        jpeg_write_scanlines(&jpeg, &row.data, 1);
    }
    jpeg_finish_compress(&jpeg);
}

} // namespace tool
