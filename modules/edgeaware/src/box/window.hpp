// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_BOX_WINDOW_HPP
#define OPENCV_EDGEAWARE_BOX_WINDOW_HPP

#include "opencv2/edgeaware/box.hpp"

#include <vector>

namespace cv::edgeaware {

//! `count` positions outside an axis, from `to` on, and the pixels that they repeat: `from`, and on
//! in steps of `direction`.
struct BorderRun
{
    int to, from, direction, count;
};

struct Window
{
    Size radius;
    int border = BORDER_REFLECT;

    Size size() const { return radius * 2 + Size(1, 1); }
    int largerRadius() const { return std::max(radius.width, radius.height); }
    double area() const { return double(size().width) * size().height; }

    //! The pixel that stands for `position` on an axis of `length`, or -1 if there is none.
    int pixelAt(int position, int length) const;

    //! What stands for those of the `positions` that lie outside an axis of `length`.
    std::vector<BorderRun> borderRuns(const Range& positions, int length) const;

    //! How many pixels a window of radius `reach` around `position` has on an axis of `length`.
    int countAt(int position, int reach, int length) const;

    //! The border type for OpenCV's functions: nothing lies beyond a truncated window.
    int paddingType() const { return border == BORDER_TRUNCATE ? int(BORDER_CONSTANT) : border; }
};

//! `area` with `margin` on every side, as far as the image goes.
Rect grown(const Rect& area, Size margin, Size image);

inline Range grown(const Range& range, int margin, int length)
{
    return {std::max(range.start - margin, 0), std::min(range.end + margin, length)};
}

//! Splits `area` into tiles no larger than `largest`, so that `workers` finish soonest when each
//! tile also pays for `margin`.
std::vector<Rect> splitIntoTiles(const Rect& area, Size largest, Size margin, int workers);

} // namespace cv::edgeaware

#endif
