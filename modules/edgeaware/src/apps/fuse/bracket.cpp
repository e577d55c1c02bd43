// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/checks.hpp"
#include "../../common/image.hpp"
#include "alignment.hpp"
#include "bracket.hpp"

#include <cstring>

namespace cv::edgeaware {
namespace {

Mat greyOf(const Mat& photo)
{
    Mat grey(photo.size(), CV_8U);
    readStrips(photo, [&](const Strip& strip) {
        AutoBuffer<float> buffer(strip.length);
        float* luma = buffer.data();
        strip.luma(luma);
        for (int i = 0, n = strip.length; i < n; ++i)
            luma[i] = saturated(luma[i]);
        strip.imageOf(luma).convertTo(grey.rowRange(strip.rows), CV_8U, 255);
    });
    return grey;
}

} // namespace

Bracket::Bracket(InputArrayOfArrays src, bool align)
{
    if (!src.isMatVector() && !src.isUMatVector() && src.kind() != _InputArray::STD_ARRAY_MAT)
        refuse("src", "not a list of images", "a vector of Mat or UMat");
    src.getMatVector(photos);
    if (photos.empty())
        refuse("src", "empty", "at least one exposure");
    for (size_t i = 0; i < photos.size(); ++i)
    {
        const std::string name = format("src[%d]", int(i));
        requirePhoto(name, photos[i]);
        requireSameSize(name, photos[i], "src[0]", photos[0]);
        if (photos[i].type() != photos[0].type())
            refuse("the type of " + name, typeToString(photos[i].type()),
                   "that of src[0], " + typeToString(photos[0].type()));
    }
    sortByBrightness();
    shifts.resize(photos.size());
    if (align)
        findShifts();
}

void Bracket::sortByBrightness()
{
    using Ranked = std::pair<double, Mat>;
    std::vector<Ranked> ranked(photos.size());
    std::transform(photos.begin(), photos.end(), ranked.begin(),
                   [](const Mat& photo) { return Ranked(sum(greyOf(photo))[0], photo); });
    std::sort(ranked.begin(), ranked.end(), [](const Ranked& a, const Ranked& b) {
        if (a.first != b.first)
            return a.first < b.first;
        int order = 0;
        for (int y = 0; y < a.second.rows && order == 0; ++y)
            order =
                std::memcmp(a.second.ptr(y), b.second.ptr(y), a.second.cols * a.second.elemSize());
        return order < 0;
    });
    for (size_t i = 0; i < photos.size(); ++i)
        photos[i] = ranked[i].second;
}

//! Each frame is matched to its neighbour in brightness, with which it has most in common.
void Bracket::findShifts()
{
    for (const int step : {-1, 1})
        for (int i = count() / 2 + step; i >= 0 && i < count(); i += step)
            shifts[i] =
                shifts[i - step] + shiftBetween(greyOf(photos[i - step]), greyOf(photos[i]));
}

} // namespace cv::edgeaware
