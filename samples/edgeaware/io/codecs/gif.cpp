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

//! Goes on to the next image, if there is one, and notes which colour is transparent in it.
bool findGifImage(GifFileType* gif, int& transparent)
{
    for (GifRecordType type; DGifGetRecordType(gif, &type) == GIF_OK;)
    {
        if (type != EXTENSION_RECORD_TYPE)
            return type == IMAGE_DESC_RECORD_TYPE;
        int code = 0;
        GifByteType* block = nullptr;
        requireGif(gif, DGifGetExtension(gif, &code, &block));
        if (GraphicsControlBlock control;
            code == GRAPHICS_EXT_FUNC_CODE && block &&
            DGifExtensionToGCB(block[0], block + 1, &control) == GIF_OK)
            transparent = control.TransparentColor;
        while (block)
            requireGif(gif, DGifGetExtensionNext(gif, &block));
    }
    return false;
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
    int transparent = NO_TRANSPARENT_COLOR;
    if (!gif || !findGifImage(gif.get(), transparent))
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
        palette(i) = {map->Colors[i].Blue, map->Colors[i].Green, map->Colors[i].Red,
                      uchar(i == transparent ? 0 : 255)};

    const cv::Mat stored = readGifIndices(gif.get(), area.size());
    cv::Mat indices(size, CV_8U,
                    cv::Scalar(transparent >= 0 ? transparent : gif->SBackGroundColor));
    stored.copyTo(indices(area));
    Decoded decoded;
    decoded.setIndexed(indices, palette);
    if (isOpaque(decoded.image.alpha))
        decoded.image.alpha.release();
    decoded.hasMoreImages = findGifImage(gif.get(), transparent);
    return decoded;
}

} // namespace tool
