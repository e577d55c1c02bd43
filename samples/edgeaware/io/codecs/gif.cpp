// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "codec.hpp"

#include <gif_lib.h>

namespace tool {
namespace {

void requireGif(const GifFileType* gif, int result)
{
    if (result != GIF_OK)
        failAsDamaged(GifErrorString(gif->Error) ? GifErrorString(gif->Error) : "");
}

//! Reads one extension. `transparent` becomes the colour that is so in the next image.
void readGifExtension(GifFileType* gif, int& transparent, Decoded& decoded)
{
    int code = 0;
    GifByteType* block = nullptr;
    requireGif(gif, DGifGetExtension(gif, &code, &block));
    if (GraphicsControlBlock control; code == GRAPHICS_EXT_FUNC_CODE && block &&
                                      DGifExtensionToGCB(block[0], block + 1, &control) == GIF_OK)
        transparent = control.TransparentColor;
    // XMP is stored whole, so what giflib takes for the lengths of its blocks is part of it.
    const std::string xmpLead = "XMP DataXMP", profileLead = "ICCRGBG1012";
    std::string data;
    while (block)
    {
        const bool isXmp = code == APPLICATION_EXT_FUNC_CODE && data.rfind(xmpLead, 0) == 0;
        data.append(block + !isXmp, block + 1 + block[0]);
        requireGif(gif, DGifGetExtensionNext(gif, &block));
    }

    if (code == COMMENT_EXT_FUNC_CODE)
        decoded.metadata.text.emplace_back("Comment", data.substr(0, data.find('\0')));
    else if (code == PLAINTEXT_EXT_FUNC_CODE)
        decoded.drop("extensions", {"plain text"});
    else if (code != APPLICATION_EXT_FUNC_CODE)
        return;
    else if (data.rfind(profileLead, 0) == 0)
        decoded.metadata.space.profile = data.substr(profileLead.size());
    else if (data.rfind(xmpLead, 0) == 0) // Padding follows it, from "\1\xFF" on.
        decoded.blocks.xmp = data.substr(0, data.find("\1\xFF")).substr(xmpLead.size());
    else if (data.rfind("NETSCAPE", 0) != 0 && data.rfind("ImageMagickgamma=0.4545", 0) != 0)
        decoded.drop("extensions", {data.substr(0, xmpLead.size())});
}

//! Goes on to the next image, if there is one.
bool findGifImage(GifFileType* gif, int& transparent, Decoded& decoded)
{
    GifRecordType type = UNDEFINED_RECORD_TYPE;
    while (DGifGetRecordType(gif, &type) == GIF_OK && type == EXTENSION_RECORD_TYPE)
        readGifExtension(gif, transparent, decoded);
    return type == IMAGE_DESC_RECORD_TYPE;
}

cv::Mat readGifIndices(GifFileType* gif, cv::Size size)
{
    // The first row of each pass, and its step.
    using Passes = std::vector<std::pair<int, int>>;
    cv::Mat indices(size, CV_8U);
    for (const auto& [first, step] :
         gif->Image.Interlace ? Passes{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : Passes{{0, 1}})
        for (int y = first; y < size.height; y += step)
            requireGif(gif, DGifGetLine(gif, indices.ptr(y), size.width));
    return indices;
}

} // namespace

Decoded readGif(const std::string& path, double maxPixels)
{
    const auto close = [](GifFileType* file) { DGifCloseFile(file, nullptr); };
    const std::unique_ptr<GifFileType, decltype(close)> gif(DGifOpenFileName(path.c_str(), nullptr),
                                                            close);
    Decoded decoded;
    int transparent = NO_TRANSPARENT_COLOR;
    if (!gif || !findGifImage(gif.get(), transparent, decoded))
        failAsDamaged("");
    requireGif(gif.get(), DGifGetImageDesc(gif.get()));
    const GifImageDesc& frame = gif->Image;
    const cv::Rect area({frame.Left, frame.Top}, checkedSize(frame.Width, frame.Height, maxPixels));
    const cv::Size size = checkedSize(std::max(gif->SWidth, area.br().x),
                                      std::max(gif->SHeight, area.br().y), maxPixels);
    const ColorMapObject* map = frame.ColorMap ? frame.ColorMap : gif->SColorMap;
    if (!map)
        failAsDamaged("it has no palette");
    cv::Mat_<cv::Vec4b> palette(1, 256, cv::Vec4b(0, 0, 0, 255));
    for (int i = 0; i < map->ColorCount; ++i)
        palette(i) = {map->Colors[i].Blue, map->Colors[i].Green, map->Colors[i].Red, 255};
    if (transparent >= 0) // It may lie beyond the file's palette.
        palette(transparent)[3] = 0;

    const cv::Mat stored = readGifIndices(gif.get(), area.size());
    cv::Mat indices(size, CV_8U,
                    cv::Scalar(transparent >= 0 ? transparent : gif->SBackGroundColor));
    stored.copyTo(indices(area));
    decoded.setIndexed(indices, palette);
    if (isOpaque(decoded.image.alpha))
        decoded.image.alpha.release();
    if (gif->AspectByte != 0)
        decoded.metadata.resolution = Resolution::ofPixelShape((gif->AspectByte + 15) / 64.0);
    decoded.hasMoreImages = findGifImage(gif.get(), transparent, decoded);
    return decoded;
}

} // namespace tool
