// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "../common/alpha.hpp"
#include "../common/extent.hpp"
#include "../common/image.hpp"
#include "../common/tiles.hpp"
#include "scales.hpp"

namespace cv::edgeaware::denoise {
namespace {

//! With their margins, the planes that shrinkBlocks works on fit the second-level cache.
const Size largestTile(360, 136);

//! Brighter pixels are left as they are, like missing ones, so that every square stays finite.
constexpr float brightestValue = 1e12f;

// The lengths that give the colour differences the same noise as the mean of the channels.
constexpr float perBlueRed = 0.40824829f;   // 1 / sqrt(6)
constexpr float perGreenRest = 0.23570226f; // 1 / sqrt(18)

//! How far around a pixel a negative value shows that the data is signed: about half a block.
constexpr int signedRadius = 4;

} // namespace

Mat holesOf(const Mat& plane)
{
    return ~(plane <= FLT_MAX);
}

Scales::Scales(const Mat& source, int coarsest)
    : photo(source), count(colorChannelsOf(source)), alphaHides(hasHiddenPixels(source)),
      levels(coarsest + 1)
{
    for (int level = 0; level < coarsest; ++level)
        halve(level);
}

std::vector<Rect> Scales::tiles(int level) const
{
    return tilesOf(Rect(Point(), size(level)), largestTile, Size(8, 8));
}

void Scales::read(int level, const Rect& area, Window& window) const
{
    if (level == 0)
    {
        copyWindow(photo, area, BORDER_REFLECT_101, window.stored);
        convert(window);
    }
    else
        for (int p = 0; p < count; ++p)
            copyWindow(levels[level][p], area, BORDER_REFLECT_101, window.planes[p]);
    window.holes = (alphaHides || photo.depth() == CV_32F) && !allFinite(window.planes[0]);
}

void Scales::convert(Window& window) const
{
    window.stored.convertTo(window.floats, CV_32F);
    split(window.floats, window.channels.data());
    const auto scale = float(1 / unitOf(photo.depth()));
    const int length = int(window.stored.total());
    float* plane[3] = {};
    for (int p = 0; p < count; ++p)
    {
        window.planes[p].create(window.stored.size(), CV_32F);
        plane[p] = window.planes[p].ptr<float>();
    }
    const float* blue = window.channels[0].ptr<float>();
    if (count == 1)
        for (int i = 0; i < length; ++i)
            plane[0][i] = blue[i] * scale;
    else
    {
        const float *green = window.channels[1].ptr<float>(),
                    *red = window.channels[2].ptr<float>();
        for (int i = 0; i < length; ++i)
        {
            const float b = blue[i], g = green[i], r = red[i];
            plane[0][i] = (b + g + r) * (scale / 3);
            plane[1][i] = (b - r) * (scale * perBlueRed);
            plane[2][i] = ((b - g) + (r - g)) * (scale * perGreenRest);
        }
    }

    Mat missing;
    if (photo.depth() == CV_32F)
        for (int p = 0; p < count; ++p)
        {
            const Mat beyond = ~(abs(window.planes[p]) <= brightestValue);
            missing = p == 0 ? beyond : missing | beyond;
        }
    if (alphaHides)
    {
        const Mat hidden = window.channels[count] == 0;
        missing = missing.empty() ? hidden : missing | hidden;
    }
    for (int p = 0; p < count && !missing.empty(); ++p)
        window.planes[p].setTo(NAN, missing);
}

void Scales::halve(int level)
{
    const auto halved = [](Point p) { return Point((p.x + 1) / 2, (p.y + 1) / 2); };
    for (int p = 0; p < count; ++p)
        levels[level + 1][p].create(Size(halved(size(level))), CV_32F);
    const std::vector<Rect> areas = tiles(level);
    parallelRanges(int(areas.size()), [&](const Range& range) {
        Window window;
        Mat reduced, weights;
        for (int i = range.start; i < range.end; ++i)
        {
            read(level, areas[i] - Point(2, 2) + Size(4, 4), window);
            if (window.holes)
            {
                Mat present;
                Mat(~holesOf(window.planes[0])).convertTo(present, CV_32F, 1. / 255);
                pyrDown(present, weights);
            }
            const Rect target(halved(areas[i].tl()), halved(areas[i].br()));
            for (int p = 0; p < count; ++p)
            {
                if (window.holes)
                    patchNaNs(window.planes[p], 0);
                pyrDown(window.planes[p], reduced);
                if (window.holes)
                    reduced /= weights; // NaN where nothing is present
                reduced(Rect(Point(1, 1), target.size())).copyTo(levels[level + 1][p](target));
            }
        }
    });
}

void Scales::fillHoles()
{
    for (int level = int(levels.size()) - 1; level > 0; --level)
    {
        if (allFinite(levels[level][0]))
            continue;
        const Mat holes = holesOf(levels[level][0]);
        for (int p = 0; p < count; ++p)
        {
            Mat filling = Mat::zeros(size(level), CV_32F);
            if (level + 1 < int(levels.size()))
                pyrUp(levels[level + 1][p], filling, size(level));
            filling.copyTo(levels[level][p], holes);
        }
    }
}

void Scales::write(const Window& window, const Rect& inside, const Planes& changes,
                   Mat result) const
{
    const auto unit = float(unitOf(photo.depth()));
    const Matx33f toColors(1, 3 * perBlueRed, 3 * perGreenRest, //
                           1, 0, -6 * perGreenRest,             //
                           1, -3 * perBlueRed, 3 * perGreenRest);
    std::array<Mat, 4> channels;
    for (int c = 0; c < photo.channels(); ++c)
    {
        const Mat before = window.channels[c](inside);
        Mat after = before.clone();
        for (int p = 0; p < count && c < count; ++p)
            scaleAdd(changes[p], toColors(c, p) * unit, after, after);
        if (window.holes)
            before.copyTo(after, holesOf(window.planes[0](inside)));
        if (photo.depth() == CV_32F && c < count)
            clipNewNegatives(before, window.planes[0](inside), signedRadius, after);
        after.convertTo(channels[c], photo.depth());
    }
    merge(channels.data(), photo.channels(), result);
}

} // namespace cv::edgeaware::denoise
