// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image_file.hpp"

#include "codecs/codec.hpp"

namespace tool {
namespace {

void unpremultiply(Image& image, Metadata& metadata)
{
    const double white = whiteOf(image.colour.depth());
    cv::Mat divisor;
    for (int y = 0; y < image.colour.rows; ++y)
    {
        cv::Mat row = image.colour.row(y);
        const cv::Mat alpha = image.alpha.row(y), clear = alpha == 0;
        if (cv::norm(row, cv::NORM_INF, clear) > 0)
        {
            if (metadata.glow.empty())
                metadata.glow = cv::Mat::zeros(image.colour.size(), row.type());
            row.copyTo(metadata.glow.row(y), clear);
        }
        cv::merge(std::vector<cv::Mat>(row.channels(), alpha), divisor);
        divisor.setTo(cv::Scalar::all(white), clear);
        cv::divide(row, divisor, row, white);
    }
    if (!metadata.glow.empty())
        metadata.glowAlpha = image.alpha;
}

void turnUpright(Decoded& decoded)
{
    Image& image = decoded.image;
    Metadata& metadata = decoded.metadata;
    if (decoded.orientation == 1)
        return;
    image.colour = upright(image.colour, decoded.orientation);
    for (cv::Mat* plane : {&image.alpha, &image.indices})
        if (!plane->empty())
            *plane = upright(*plane, decoded.orientation);
    for (Band& band : image.bands)
        band.samples = upright(band.samples, decoded.orientation);
    if (decoded.orientation >= 5)
        std::swap(metadata.resolution.x, metadata.resolution.y);
    if (!metadata.geoTags.empty())
        decoded.losses.emplace_back("its GeoTIFF tags are dropped, as it is turned upright");
    metadata.geoTags.clear();
}

void addTags(Decoded& decoded, const std::string& file)
{
    if (!decoded.blocks.exif.empty())
    {
        const int stated = readExifLayout(decoded.blocks.exif, decoded.metadata.resolution);
        decoded.orientation = decoded.isUpright ? 1 : stated;
    }
    try
    {
        decoded.metadata.tags = readTags(decoded.hasTagsInFile ? file : "", decoded.blocks,
                                         decoded.hasOtherParts, decoded.losses);
    }
    catch (const std::exception& error)
    {
        decoded.losses.push_back("the metadata cannot be read: " + causeOf(error));
    }
}

} // namespace

Image readImage(const std::string& path, double maxPixels)
{
    return concerning(path, [&] {
        const Format& format = formatOfFile(path);
        if (format.isVideo())
            fail("is a video, and an image is needed here");
        const QuietLibraries quiet;
        const std::string file = seekablePath(path);
        Decoded decoded = format.read(file, maxPixels);
        addTags(decoded, file);
        turnUpright(decoded);
        Image& image = decoded.image;
        if (decoded.isPremultiplied && !image.alpha.empty())
            unpremultiply(image, decoded.metadata);

        if (decoded.hasMoreImages)
            warn(path, "only the first of its pages or frames is read");
        if (decoded.hasOtherParts)
            warn(path, "only the main image is read; its gain map, depth map, preview or motion "
                       "clip is dropped");
        for (const std::string& loss : decoded.losses)
            warn(path, loss);

        image.path = path;
        if (!format.holds(HoldsLinearLight))
            image.curve = curveOf(decoded.metadata.space);
        decoded.metadata.size = image.colour.size();
        image.metadata = std::make_shared<Metadata>(std::move(decoded.metadata));
        return image;
    });
}

} // namespace tool
