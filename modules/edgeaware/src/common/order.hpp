// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_COMMON_ORDER_HPP
#define OPENCV_EDGEAWARE_COMMON_ORDER_HPP

#include <algorithm>
#include <vector>

namespace cv::edgeaware {

//! The value that sorting would put at `index`. This reorders `values`.
template <typename T>
T nthOf(std::vector<T>& values, size_t index)
{
    std::nth_element(values.begin(), values.begin() + std::ptrdiff_t(index), values.end());
    return values[index];
}

} // namespace cv::edgeaware

#endif
