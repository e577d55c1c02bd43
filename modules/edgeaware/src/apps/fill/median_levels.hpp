// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_MEDIAN_LEVELS_HPP
#define OPENCV_EDGEAWARE_APPS_MEDIAN_LEVELS_HPP

#include <opencv2/core.hpp>

#include <vector>

namespace cv::edgeaware {

//! A scale for a map on [0, 1] on which the median's thresholds are the whole numbers. They lie
//! closer where the map has many values, so that a far sky does not take them from the near scene.
class MedianLevels
{
public:
    //! NaN is left out.
    MedianLevels(const Mat1f& map, int count);

    //! NaN stays NaN.
    float levelOf(float value) const;
    //! The inverse, but moved to the nearer side of a wide gap between the map's values.
    float valueOf(float level) const;

private:
    int intervalOf(float value) const;

    std::vector<float> thresholds; //!< rising, from 0 to 1
    std::vector<Vec2f> gaps;       //!< rising; the map's values on either side of each
};

} // namespace cv::edgeaware

#endif
