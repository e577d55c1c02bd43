// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_GUIDED_MEDIAN_HPP
#define OPENCV_EDGEAWARE_APPS_GUIDED_MEDIAN_HPP

#include "opencv2/edgeaware/fill.hpp"

namespace cv::edgeaware {

constexpr int fewestMedianLevels = 2, mostMedianLevels = 256;

//! guidedMedian for each channel of a map on [0, 1], in which NaN is missing. Only the `wanted`
//! pixels are sure to be filtered. The radius is taken as it is, and eps on the [0, 1] scale.
Mat medianOfUnitMap(const Mat& photo, const Mat& map, const Mat1b& wanted,
                    const FillParams& params);

} // namespace cv::edgeaware

#endif
