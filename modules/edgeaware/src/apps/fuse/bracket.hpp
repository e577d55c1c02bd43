// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The exposures of a scene: checked, put in order and aligned.

#ifndef OPENCV_EDGEAWARE_APPS_BRACKET_HPP
#define OPENCV_EDGEAWARE_APPS_BRACKET_HPP

#include "exposure.hpp"

#include <vector>

namespace cv::edgeaware {

//! The exposures from dark to bright, an order that does not depend on the caller's.
class Bracket
{
public:
    Bracket(InputArrayOfArrays src, bool align, double exposureLevel);

    int count() const { return int(photos.size()); }
    const Mat& reference() const { return photos[photos.size() / 2]; }
    Exposure exposure(int index) const
    {
        return {photos[index], shifts[index], surround, whiteLevel};
    }

    //! The value, on the [0, 1] scale, that the exposures' bands have as 1.
    double white() const { return whiteLevel; }

    //! The reference, with the others' largest alpha where its own is zero.
    Mat canvas() const;

    //! A mask of what is not a frame or surround that all exposures share; empty for everything.
    Mat sceneIn(const Range& rows) const
    {
        return surround.empty() ? Mat() : Mat(~surround.rowRange(rows));
    }

private:
    void sortByBrightness();
    void findSurround();
    void findWhite(double exposureLevel);
    void findShifts();

    std::vector<Mat> photos;
    std::vector<Point> shifts;
    Mat surround;
    double whiteLevel = 1;
};

} // namespace cv::edgeaware

#endif
