// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/checks.hpp"
#include "../../common/image.hpp"
#include "../../common/surround.hpp"
#include "../shared/exposure_level.hpp"
#include "alignment.hpp"
#include "bracket.hpp"

#include <cstring>

namespace cv::edgeaware {
namespace {

Mat greyOf(const Mat& photo, double white)
{
    Mat grey(photo.size(), CV_8U);
    readStrips(photo, [&](const Strip& strip) {
        AutoBuffer<float> buffer(strip.length);
        float* luma = buffer.data();
        strip.luma(luma);
        for (int i = 0, n = strip.length; i < n; ++i)
            luma[i] = saturated(luma[i]);
        strip.imageOf(luma).convertTo(grey.rowRange(strip.rows), CV_8U, 255 / white);
    });
    return grey;
}

double meanBrightnessOf(const Mat& photo, double white)
{
    const Mat hidden = hiddenPixelsOf(photo);
    return mean(greyOf(photo, white), hidden.empty() ? hidden : Mat(~hidden))[0];
}

//! Any order that depends on the visible pixels alone.
bool precedesInBytes(const Mat& first, const Mat& second)
{
    const Mat a = withHiddenAsMissing(first), b = withHiddenAsMissing(second);
    int order = a.type() - b.type();
    for (int y = 0; y < a.rows && order == 0; ++y)
        order = std::memcmp(a.ptr(y), b.ptr(y), a.cols * a.elemSize());
    return order < 0;
}

Mat alphaPlaneOf(const Mat& photo)
{
    Mat alpha;
    extractChannel(photo, alpha, photo.channels() - 1);
    if (countNonZero(alpha) == 0)
        alpha = unitOf(photo.depth());
    return alpha;
}

} // namespace

Bracket::Bracket(InputArrayOfArrays src, bool align, double exposureLevel)
{
    if (!src.isMatVector() && !src.isUMatVector() && src.kind() != _InputArray::STD_ARRAY_MAT)
        refuse("src", "not a list of images", "a vector of Mat or UMat");
    photos = takeImages(src);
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
    findWhite(exposureLevel);
    sortByBrightness();
    findSurround();
    shifts.resize(photos.size());
    if (align)
        findShifts();
}

void Bracket::sortByBrightness()
{
    using Ranked = std::pair<double, Mat>;
    std::vector<Ranked> ranked(photos.size());
    std::transform(photos.begin(), photos.end(), ranked.begin(), [&](const Mat& photo) {
        return Ranked(meanBrightnessOf(photo, whiteLevel), photo);
    });
    std::sort(ranked.begin(), ranked.end(), [](const Ranked& a, const Ranked& b) {
        return a.first != b.first ? a.first < b.first : precedesInBytes(a.second, b.second);
    });
    for (size_t i = 0; i < photos.size(); ++i)
        photos[i] = ranked[i].second;
}

//! A clipped sky or a deep shadow is no surround: it differs between the exposures.
void Bracket::findSurround()
{
    const Mat inBrightest = surroundOf(withHiddenAsMissing(photos.back()));
    if (inBrightest.empty())
        return;
    constexpr int jpegError = 8; // levels
    Mat difference;
    absdiff(greyOf(withHiddenAsMissing(photos.front()), whiteLevel),
            greyOf(photos.back(), whiteLevel), difference);
    const Mat shared = inBrightest & (difference <= jpegError);
    if (countNonZero(shared) > 0)
        surround = shared;
}

void Bracket::findWhite(double exposureLevel)
{
    double brightest = 0;
    for (int i = count() - 1; i >= 0 && brightest < exposureLevel; --i)
        brightest = std::max(brightest, brightestOf(photos[i]));
    whiteLevel = whiteFor(brightest, exposureLevel);
}

Mat Bracket::canvas() const
{
    const Mat hidden = hiddenPixelsOf(reference());
    if (hidden.empty())
        return reference();
    Mat largest = Mat::zeros(hidden.size(), reference().depth());
    for (int i = 0; i < count(); ++i)
        cv::max(largest, shiftedBy(alphaPlaneOf(photos[i]), shifts[i], BORDER_CONSTANT), largest);
    Mat alpha = alphaPlaneOf(reference()), covered = reference().clone();
    largest.copyTo(alpha, hidden);
    if (!surround.empty())
        photos.back().copyTo(covered, surround & hidden);
    insertChannel(alpha, covered, covered.channels() - 1);
    return covered;
}

//! Each frame is matched to its neighbour in brightness, with which it has most in common.
void Bracket::findShifts()
{
    const auto greyAt = [&](int i) {
        return greyOf(Exposure(photos[i], Point(), surround, whiteLevel).photo, whiteLevel);
    };
    for (const int step : {-1, 1})
        for (int i = count() / 2 + step; i >= 0 && i < count(); i += step)
            shifts[i] = shifts[i - step] + shiftBetween(greyAt(i - step), greyAt(i));
}

} // namespace cv::edgeaware
