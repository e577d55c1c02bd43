// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "tiles.hpp"

namespace cv::edgeaware {

std::vector<Rect> tilesOf(const Rect& region, Size largest, Size alignment)
{
    const auto evenly = [](int total, int most, int multiple) {
        return divUp(divUp(total, divUp(total, most)), multiple) * multiple;
    };
    const Size size(evenly(region.width, largest.width, alignment.width),
                    evenly(region.height, largest.height, alignment.height));
    std::vector<Rect> tiles;
    for (int y = region.y; y < region.br().y; y += size.height)
        for (int x = region.x; x < region.br().x; x += size.width)
            tiles.push_back(Rect(Point(x, y), size) & region);
    return tiles;
}

Rect boundsWithin(const Mat1b& mask, const Rect& area)
{
    Rect bounds;
    for (int y = area.y; y < area.br().y; ++y)
    {
        const uchar* const row = mask[y];
        int left = area.x, right = area.br().x;
        while (left < right && row[left] == 0)
            ++left;
        while (left < right && row[right - 1] == 0)
            --right;
        if (left < right)
            bounds |= Rect(left, y, right - left, 1);
    }
    return bounds;
}

void copyWindow(const Mat& image, const Rect& wanted, int border, Mat& window)
{
    const Rect found = wanted & Rect(Point(), image.size());
    const Point before = found.tl() - wanted.tl(), after = wanted.br() - found.br();
    copyMakeBorder(image(found), window, before.y, after.y, before.x, after.x,
                   border | BORDER_ISOLATED);
}

void clipNewNegatives(const Mat& before, const Mat& present, int radius, Mat changed)
{
    Mat negative = changed < 0;
    if (countNonZero(negative) == 0)
        return;
    const auto around = [radius](Mat plane) {
        return plane.adjustROI(radius, radius, radius, radius);
    };
    Mat wasNegative = (around(before) < 0) & (around(present) <= FLT_MAX);
    dilate(wasNegative, wasNegative, Mat::ones(2 * radius + 1, 2 * radius + 1, CV_8U));
    negative &= ~wasNegative(Rect(Point(radius, radius), before.size())) & (present <= FLT_MAX);
    changed.setTo(0, negative);
}

} // namespace cv::edgeaware
