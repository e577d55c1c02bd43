// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// HEIF and AVIF.

#include "codec.hpp"

#include <libheif/heif.h>
#include <opencv2/imgproc.hpp>

#include <mutex>

namespace tool {
namespace {

template <typename Object>
using HeifPointer = std::unique_ptr<Object, std::function<void(Object*)>>;

//! Common decoders take 10 bits at most. But libheif 1.15 asks libaom for a profile that does not
//! go with 10 bits, and libaom then aborts; that profile is the right one for 12.
int deepHeifBits(const Picture& picture)
{
    return picture.encoding.extension == "avif" && heif_get_version_number_minor() == 15 ? 12 : 10;
}

HeifPointer<heif_context> newHeifContext()
{
#if LIBHEIF_NUMERIC_VERSION >= 0x010D0000
    static std::once_flag started;
    std::call_once(started, [] { heif_init(nullptr); });
#endif
    return {heif_context_alloc(), heif_context_free};
}

void requireDecoded(const heif_error& error)
{
    if (error.code != heif_error_Ok)
        failAsDamaged(error.message);
}

void requireEncoded(const heif_error& error)
{
    if (error.code != heif_error_Ok)
        fail(std::string("cannot encode it: ") + error.message);
}

heif_chroma heifLayout(bool deep, bool alpha)
{
    if (deep)
        return alpha ? heif_chroma_interleaved_RRGGBBAA_LE : heif_chroma_interleaved_RRGGBB_LE;
    return alpha ? heif_chroma_interleaved_RGBA : heif_chroma_interleaved_RGB;
}

cv::Mat heifSamples(heif_image* image, int type)
{
    int step = 0;
    uint8_t* data = heif_image_get_plane(image, heif_channel_interleaved, &step);
    return {heif_image_get_height(image, heif_channel_interleaved),
            heif_image_get_width(image, heif_channel_interleaved), type, data, size_t(step)};
}

//! libheif tells the chroma sampling only from 1.17 on. It is in the codec's configuration, and the
//! main image's comes first.
cv::Size heifChromaStep(const std::string& path)
{
    const std::string head = readBytes(path, 1 << 16);
    const size_t hevc = head.find("hvcC"), av1 = head.find("av1C");
    const size_t at = hevc < av1 ? hevc + 20 : av1 + 6;
    if (hevc == av1 || at >= head.size())
        return {2, 2};
    if (hevc < av1)
        return {(head[at] & 3) == 3 ? 1 : 2, (head[at] & 3) >= 2 ? 1 : 2};
    return {head[at] & 8 ? 2 : 1, head[at] & 4 ? 2 : 1};
}

void readHeifMetadata(const heif_image_handle* handle, const heif_image* image, Decoded& decoded)
{
    ColourSpace& space = decoded.metadata.space;
    space.profile.resize(heif_image_handle_get_raw_color_profile_size(handle));
    if (!space.profile.empty())
        requireDecoded(heif_image_handle_get_raw_color_profile(handle, space.profile.data()));
    heif_color_profile_nclx* codes = nullptr;
    if (heif_image_handle_get_nclx_color_profile(handle, &codes).code == heif_error_Ok ||
        heif_image_get_nclx_color_profile(image, &codes).code == heif_error_Ok)
    {
        space.primaries = codes->color_primaries;
        space.transfer = codes->transfer_characteristics;
        heif_nclx_color_profile_free(codes);
    }
    // Deep samples with no curve would be taken for linear light.
    if (space.transfer == h273::unspecified)
        space.transfer = h273::srgb;

    std::vector<heif_item_id> items(
        heif_image_handle_get_number_of_metadata_blocks(handle, nullptr));
    heif_image_handle_get_list_of_metadata_block_IDs(handle, nullptr, items.data(),
                                                     int(items.size()));
    for (heif_item_id item : items)
    {
        std::string block(heif_image_handle_get_metadata_size(handle, item), '\0');
        requireDecoded(heif_image_handle_get_metadata(handle, item, block.data()));
        const std::string type = heif_image_handle_get_metadata_type(handle, item);
        const size_t header = std::min(block.find("II*\0", 0, 4), block.find("MM\0*", 0, 4));
        if (type == "Exif" && header != std::string::npos)
            decoded.blocks.exif = block.substr(header);
        else if (type == "mime")
            decoded.blocks.xmp = block;
    }
}

HeifPointer<heif_image> toHeifImage(const Picture& picture)
{
    const bool deep = picture.depth == CV_16U;
    const int bits = deep ? deepHeifBits(picture) : 8;
    const cv::Size size = picture.size();
    heif_image* made = nullptr;
    requireEncoded(heif_image_create(size.width, size.height, heif_colorspace_RGB,
                                     heifLayout(deep, picture.hasAlpha()), &made));
    HeifPointer<heif_image> image(made, heif_image_release);
    requireEncoded(
        heif_image_add_plane(made, heif_channel_interleaved, size.width, size.height, bits));
    const cv::Mat samples = heifSamples(made, CV_MAKETYPE(picture.depth, 3 + picture.hasAlpha()));
    for (int y = 0; y < size.height; ++y)
        picture.row(y, true).convertTo(samples.row(y), picture.depth,
                                       ((1 << bits) - 1) / whiteOf(picture.depth));
    if (!picture.profile.empty())
        requireEncoded(heif_image_set_raw_color_profile(made, "prof", picture.profile.data(),
                                                        picture.profile.size()));
    return image;
}

} // namespace

Decoded readHeif(const std::string& path, double maxPixels)
{
    const HeifPointer<heif_context> context = newHeifContext();
    requireDecoded(heif_context_read_from_file(context.get(), path.c_str(), nullptr));
    heif_image_handle* handle = nullptr;
    requireDecoded(heif_context_get_primary_image_handle(context.get(), &handle));
    const HeifPointer<heif_image_handle> handleOwner(handle, heif_image_handle_release);
    checkedSize(heif_image_handle_get_width(handle), heif_image_handle_get_height(handle),
                maxPixels);
    const bool deep = heif_image_handle_get_luma_bits_per_pixel(handle) > 8;
    const bool alpha = heif_image_handle_has_alpha_channel(handle);
    heif_image* image = nullptr;
    requireDecoded(
        heif_decode_image(handle, &image, heif_colorspace_RGB, heifLayout(deep, alpha), nullptr));
    const HeifPointer<heif_image> imageOwner(image, heif_image_release);

    cv::Mat samples;
    cv::cvtColor(heifSamples(image, CV_MAKETYPE(deep ? CV_16U : CV_8U, 3 + alpha)), samples,
                 alpha ? cv::COLOR_RGBA2BGRA : cv::COLOR_RGB2BGR);
    if (deep)
        samples *=
            whiteOf(CV_16U) /
            ((1 << heif_image_get_bits_per_pixel_range(image, heif_channel_interleaved)) - 1);
    Decoded decoded;
    decoded.setSamples(samples);
    decoded.isUpright = true;
    decoded.metadata.chromaStep = heifChromaStep(path);
    decoded.isPremultiplied = heif_image_handle_is_premultiplied_alpha(handle);
    const std::string brand = readBytes(path, 12).substr(8);
    decoded.hasMoreImages = heif_context_get_number_of_top_level_images(context.get()) > 1 ||
                            brand == "avis" || brand == "msf1";
    decoded.hasOtherParts = heif_image_handle_get_number_of_auxiliary_images(
                                handle, LIBHEIF_AUX_IMAGE_FILTER_OMIT_ALPHA) > 0;
    readHeifMetadata(handle, image, decoded);
    return decoded;
}

void writeHeif(const Picture& picture, PendingFile& file)
{
    const HeifPointer<heif_context> context = newHeifContext();
    heif_encoder* encoder = nullptr;
    requireEncoded(heif_context_get_encoder_for_format(
        context.get(),
        picture.encoding.extension == "avif" ? heif_compression_AV1 : heif_compression_HEVC,
        &encoder));
    const HeifPointer<heif_encoder> encoderOwner(encoder, heif_encoder_release);
    requireEncoded(heif_encoder_set_lossy_quality(encoder, picture.encoding.quality));
    if (const cv::Size step = picture.metadata.chromaStep; step.area() < 4)
        heif_encoder_set_parameter_string(encoder, "chroma",
                                          step == cv::Size(2, 1) ? "422" : "444");

    const HeifPointer<heif_color_profile_nclx> codes(heif_nclx_color_profile_alloc(),
                                                     heif_nclx_color_profile_free);
    const ColourSpace& space = picture.metadata.space;
    const bool coded =
        space.isHdr() || (space.transfer != h273::unspecified && space.profile.empty());
    const bool bySrgb = picture.profile.empty();
    codes->color_primaries = heif_color_primaries(coded    ? space.primaries
                                                  : bySrgb ? h273::bt709
                                                           : h273::unspecified);
    codes->transfer_characteristics = heif_transfer_characteristics(coded    ? space.transfer
                                                                    : bySrgb ? h273::srgb
                                                                             : h273::unspecified);
    codes->matrix_coefficients = heif_matrix_coefficients_ITU_R_BT_601_6;
    codes->full_range_flag = 1;
    const HeifPointer<heif_encoding_options> options(heif_encoding_options_alloc(),
                                                     heif_encoding_options_free);
    options->output_nclx_profile = codes.get();
    options->macOS_compatibility_workaround_no_nclx_profile = 0;
    const HeifPointer<heif_image> image = toHeifImage(picture);
    requireEncoded(heif_image_set_nclx_color_profile(image.get(), codes.get()));

    heif_image_handle* handle = nullptr;
    requireEncoded(
        heif_context_encode_image(context.get(), image.get(), encoder, options.get(), &handle));
    const HeifPointer<heif_image_handle> handleOwner(handle, heif_image_handle_release);
    if (const std::string& exif = picture.blocks.exif; !exif.empty())
        requireEncoded(
            heif_context_add_exif_metadata(context.get(), handle, exif.data(), int(exif.size())));
    if (const std::string& xmp = picture.blocks.xmp; !xmp.empty())
        requireEncoded(
            heif_context_add_XMP_metadata(context.get(), handle, xmp.data(), int(xmp.size())));
    heif_writer writer = {
        1, [](heif_context*, const void* bytes, size_t count, void* target) {
            static_cast<PendingFile*>(target)->write({static_cast<const char*>(bytes), count});
            return heif_error{heif_error_Ok, heif_suberror_Unspecified, ""};
        }};
    requireEncoded(heif_context_write(context.get(), &writer, &file));
}

} // namespace tool
