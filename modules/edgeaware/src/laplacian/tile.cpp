// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "../common/alpha.hpp"
#include "../common/byte_colors.hpp"
#include "../common/image.hpp"
#include "../common/tiles.hpp"
#include "tile.hpp"

#include "opencv2/edgeaware/laplacian_enhancer.hpp"

namespace cv::edgeaware::laplacian {
namespace {

// A row's affinities and sums stay in the first-level cache, and a tile's layers in the second.
constexpr int tileWidth = 384;
constexpr int tileHeight = 64;

//! BGR to Y, Cr and Cb by Rec. 601.
const Matx33f& toLumaChroma()
{
    static const Matx33f matrix(0.114f, 0.587f, 0.299f,       //
                                -0.081312f, -0.418688f, 0.5f, //
                                0.5f, -0.331264f, -0.168736f);
    return matrix;
}

} // namespace

int planeCountOf(const Mat& photo, int colorMode)
{
    return colorMode == LAPLACIAN_COLOR_LUMA ? 1 : colorChannelsOf(photo);
}

Tile::Tile(const Mat& source, int colorMode, int margin)
    : photo(source), planeCount(planeCountOf(source, colorMode)),
      alphaHides(hasHiddenPixels(source)),
      border(int(alignSize(2 * margin, widestVector / 2)), margin), toPlanes(Matx33f::eye()),
      toColors(Matx33f::eye())
{
    if (colorMode == LAPLACIAN_COLOR_CHANNELS || colorChannelsOf(photo) == 1)
        return;
    toPlanes = toLumaChroma();
    toColors = Matx33d(toPlanes).inv();
    planeOffsets = Vec3f(0, midGrey, midGrey);
}

Rect Tile::windowRect() const
{
    const Size size(int(alignSize(area.width, widestVector)) + widestVector, area.height);
    return {area.tl() - inside.tl(), size + border * 2};
}

void Tile::load(const Rect& region)
{
    area = region;
    inside = Rect(Point(border), area.size());
    copyWindow(photo, windowRect(), BORDER_REFLECT, window);
    const int colorCount = colorChannelsOf(photo);
    if (photo.type() == CV_8UC3)
        splitByteColors(window, colors.data());
    else
    {
        if (photo.channels() == 1)
            stored[0] = window;
        else
            split(window, stored.data());
        for (int c = 0; c < colorCount; ++c)
            stored[c].convertTo(colors[c], CV_32F, 1 / unitOf(photo.depth()));
    }
    if (colorCount == 1)
        planes[0] = colors[0];
    // Even a weight of 0 carries a channel that is not finite into the plane, as it should.
    for (int p = 0; p < planeCount && colorCount > 1; ++p)
    {
        colors[0].convertTo(planes[p], CV_32F, toPlanes(p, 0), planeOffsets[p]);
        for (int c = 1; c < colorCount; ++c)
            scaleAdd(colors[c], toPlanes(p, c), planes[p], planes[p]);
    }
    holes = huge = false;
    if (alphaHides)
        hide(stored[colorCount] == 0);
    if (photo.depth() == CV_32F)
        findUnusualValues();
}

void Tile::markHoles()
{
    holes = true;
    // A grey plane is otherwise the colour itself, which keeps its missing values.
    if (planes[0].data == colors[0].data)
    {
        colors[0].copyTo(markedGrey);
        planes[0] = markedGrey;
    }
}

void Tile::hide(Mat mask)
{
    const int all = INT_MAX / 2;
    mask.adjustROI(all, all, all, all);
    if (countNonZero(mask) == 0)
        return;
    markHoles();
    for (int p = 0; p < planeCount; ++p)
        planes[p].setTo(NAN, mask);
}

void Tile::findUnusualValues()
{
    for (int p = 0; p < planeCount; ++p)
    {
        if (planes[p].dot(planes[p]) < largestTunedValue * largestTunedValue)
            continue;
        markHoles();
        float* values = planes[p].ptr<float>();
        int beyond = 0;
        for (int i = 0, count = int(planes[p].total()); i < count; ++i)
        {
            values[i] += 0 * values[i]; // makes infinity NaN
            beyond += std::abs(values[i]) > largestTunedValue;
        }
        huge = huge || beyond > 0;
    }
}

Mat Tile::blackSquares() const
{
    // Black is 0 in the first plane of every colour mode.
    if (countNonZero(planes[0]) == int(planes[0].total()))
        return {};
    Mat black = planes[0] == 0;
    for (int c = 0; c < colorChannelsOf(photo); ++c)
        black &= colors[c] == 0;
    const Mat square = Mat::ones(surroundSide, surroundSide, CV_8U);
    erode(black, black, square, Point(0, 0), 1, BORDER_CONSTANT, 0);
    if (countNonZero(black) == 0)
        return {};
    dilate(black, black, square, Point(surroundSide - 1, surroundSide - 1));
    return black;
}

Mat Tile::surround(const Mat& ofPhoto) const
{
    Mat mask = blackSquares(), known;
    if (!ofPhoto.empty())
    {
        copyWindow(ofPhoto, windowRect(), BORDER_REFLECT, known);
        mask = mask.empty() ? known : mask | known;
    }
    return mask.empty() ? mask : mask(inside);
}

Layers& Tile::decompose(int index, const Filters& filters, bool mayTune)
{
    const Decompose method = mayTune && !huge ? decomposeTuned : decomposePlain;
    const Source source = {plane(index), plane(index), holes};
    if (filters.diffused)
        diffuse(method, source, filters, layers(filters.count));
    else
        method(source, filters, layers(filters.count));
    return layerBuffers;
}

Mat& Tile::sized(Mat& buffer) const
{
    if (buffer.size() != area.size())
    {
        // Room for pairs of vectors, and one more to keep a column out of a single cache set.
        const int pitch = int(alignSize(area.width, 2 * widestVector)) + widestVector;
        buffer = Mat(area.height, pitch, CV_32F, Scalar(0)).colRange(0, area.width);
    }
    return buffer;
}

Layers& Tile::layers(int filterCount)
{
    for (int l = 0; l < filterCount; ++l)
    {
        sized(layerBuffers.layer[l]);
        sized(layerBuffers.degree[l]);
    }
    sized(layerBuffers.layer[filterCount]);
    sized(layerBuffers.mask);
    return layerBuffers;
}

void Tile::applyChange(int index)
{
    for (int c = 0; c < colorChannelsOf(photo); ++c)
        if (std::abs(toColors(c, index)) > 1e-4f)
            scaleAdd(changeBuffer, toColors(c, index), colors[c](inside), colors[c](inside));
}

void Tile::store(const Mat& result, int signedRadius)
{
    if (photo.type() == CV_8UC3)
    {
        const Mat parts[] = {colors[0](inside), colors[1](inside), colors[2](inside)};
        return mergeByteColors(parts, result(area));
    }
    const int channels = photo.channels();
    std::array<Mat, 4> parts;
    for (int c = 0; c < channels; ++c)
    {
        parts[c] = channels == 1 ? result(area) : stored[c](inside);
        if (c >= colorChannelsOf(photo))
            continue;
        if (signedRadius > 0 && photo.depth() == CV_32F)
            clipNewNegatives(stored[c](inside), plane(0), signedRadius, colors[c](inside));
        colors[c](inside).convertTo(parts[c], photo.depth(), unitOf(photo.depth()));
    }
    if (channels > 1)
        merge(parts.data(), channels, result(area));
}

Tiling::Tiling(const Mat& source, const Rect& region, int colorMode, int margin)
    : blank(source, colorMode, margin),
      tiles(
          tilesOf(region, Size(tileWidth, std::max(tileHeight, 2 * margin)), Size(widestVector, 1)))
{
}

void Tiling::forEach(const std::function<void(Tile&, int)>& visit) const
{
    const auto visitRange = [&](const Range& range) {
        Tile tile = blank;
        for (int index = range.start; index < range.end; ++index)
        {
            tile.load(tiles[index]);
            visit(tile, index);
        }
    };
    parallelRanges(count(), visitRange);
}

} // namespace cv::edgeaware::laplacian
