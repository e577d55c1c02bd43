// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "arrays.hpp"
#include "byte_colors.hpp"
#include "filter_settings.hpp"
#include "image.hpp"

namespace cv::edgeaware {
namespace {

constexpr int stripPixels = 8192;

bool hasAlpha(const Mat& photo)
{
    return photo.channels() != colorChannelsOf(photo);
}

//! `to` shares the pixels of `from` if the depth is the same.
void convertUnits(const Mat& from, Mat& to, int depth)
{
    if (from.depth() == depth)
        to = from;
    else
        from.convertTo(to, depth, unitOf(depth) / unitOf(from.depth()));
}

//! Stores the strips in `result` unless it is empty.
void visitStrips(const Mat& photo, const Mat& result,
                 const std::function<void(const Strip&)>& visit)
{
    parallelBands(photo.rows, std::max(1, stripPixels / photo.cols),
                  [&, buffer = StripBuffer()](const Range& rows) mutable {
                      visit(buffer.read(photo, rows));
                      if (!result.empty())
                          buffer.write(result);
                  });
}

} // namespace

double unitOf(int depth)
{
    return depth == CV_8U ? 255 : depth == CV_16U ? 65535 : depth == CV_16S ? 32767 : 1;
}

void requirePhoto(const std::string& name, const Mat& image)
{
    requireImage(name, image, {CV_8U, CV_16U, CV_32F}, {1, 2, 3, 4});
}

Mat photoOf(const std::string& name, InputArray input)
{
    Mat photo = takeImage(input);
    requirePhoto(name, photo);
    return photo;
}

Mat lumaOf(const Mat& photo)
{
    Mat luma(photo.size(), CV_32F);
    readStrips(photo, [&](const Strip& strip) { strip.luma(luma.ptr<float>(strip.rows.start)); });
    return luma;
}

Mat colorOf(const Mat& photo)
{
    if (!hasAlpha(photo))
        return photo;
    Mat color(photo.size(), CV_MAKETYPE(photo.depth(), colorChannelsOf(photo)));
    const int pairs[] = {0, 0, 1, 1, 2, 2};
    mixChannels(&photo, 1, &color, 1, pairs, color.channels());
    return color;
}

Mat withAlphaOf(const Mat& color, const Mat& photo)
{
    if (!hasAlpha(photo))
        return color;
    Mat parts[2] = {color, Mat()}, result;
    extractChannel(photo, parts[1], photo.channels() - 1);
    convertUnits(parts[1], parts[1], color.depth());
    merge(parts, 2, result);
    return result;
}

void clampValues(Mat& image, double low, double high)
{
    Mat values = image.reshape(1);
    cv::max(values, low, values);
    cv::min(values, high, values);
}

int scaledRadius(double radius, Size size)
{
    return std::clamp(cvRound(radius * std::sqrt(double(size.width) * size.height) / 1000), 1,
                      maxRadius);
}

void Strip::luma(float* values) const
{
    const float *blue = plane[0], *green = plane[1], *red = plane[2];
    for (int i = 0; i < length; ++i)
        values[i] = lumaOf(blue[i], green[i], red[i]);
}

Strip StripBuffer::read(const Mat& photo, const Range& rows)
{
    held = rows;
    Strip strip = {rows, rows.size() * photo.cols, colorChannelsOf(photo), {}};
    if (photo.type() == CV_8UC3)
        splitByteColors(photo.rowRange(rows), unit.data());
    else
    {
        split(photo.rowRange(rows), stored.data());
        for (int c = 0; c < strip.colors; ++c)
            convertUnits(stored[c], unit[c], CV_32F);
    }
    for (int c = 0; c < 3; ++c)
        strip.plane[c] = unit[c % strip.colors].ptr<float>();
    return strip;
}

void StripBuffer::write(const Mat& result)
{
    if (result.type() == CV_8UC3)
        return mergeByteColors(unit.data(), result.rowRange(held));
    for (int c = 0; c < result.channels(); ++c)
        convertUnits(c < colorChannelsOf(result) ? unit[c] : stored[c], changed[c], result.depth());
    merge(changed.data(), result.channels(), result.rowRange(held));
}

void readStrips(const Mat& photo, const std::function<void(const Strip&)>& read)
{
    visitStrips(photo, Mat(), read);
}

void mapStrips(const Mat& photo, OutputArray dst, int depth,
               const std::function<void(const Strip&)>& change)
{
    // The copy of the header keeps the pixels alive if creating dst releases them.
    const Mat source = photo; // NOLINT(performance-unnecessary-copy-initialization)
    // A strip is read before it is written, so the very same pixels need no copy.
    const Mat old = dst.isMat() ? dst.getMat() : Mat();
    const bool inPlace = old.data == source.data && old.type() == source.type() &&
                         old.size == source.size && old.step[0] == source.step[0];
    writeImage(dst, source.size(), CV_MAKETYPE(depth, source.channels()),
               {inPlace ? Mat() : source},
               [&](Mat& result) { visitStrips(source, result, change); });
}

} // namespace cv::edgeaware
