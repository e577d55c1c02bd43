// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// A map, such as depth, in any units and with holes. On [0, 1], floats hold it at any offset.

#ifndef OPENCV_EDGEAWARE_APPS_UNIT_MAP_HPP
#define OPENCV_EDGEAWARE_APPS_UNIT_MAP_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

//! The map that `src` holds, once its depth is checked.
Mat mapOf(InputArray src);

//! 255 where the map is not finite or `valid`, if given, is 0. Refuses a map with nothing else.
Mat holesOf(const Mat& map, InputArray valid);

//! Takes the range of a map's known pixels to [0, 1], and back.
class MapRange
{
public:
    MapRange(const Mat& map, const Mat& holes);

    //! CV_32F.
    Mat toUnit(const Mat& map) const;
    //! At the map's depth, and never outside its range.
    Mat fromUnit(const Mat& unit) const;

private:
    double low, high;
    int depth;
};

} // namespace cv::edgeaware

#endif
