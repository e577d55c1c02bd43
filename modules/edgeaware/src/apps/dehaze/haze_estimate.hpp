// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The dark channel, and the airlight and haze level that it tells of.
//
// `colors` is CV_32FC3 on [0, 1], and NaN where a pixel is missing.

#ifndef OPENCV_EDGEAWARE_APPS_HAZE_ESTIMATE_HPP
#define OPENCV_EDGEAWARE_APPS_HAZE_ESTIMATE_HPP

#include "opencv2/edgeaware/dehazer.hpp"

#include <algorithm>

namespace cv::edgeaware {

//! The least airlight in any colour, since the dark channel is divided by it.
constexpr double minAirlight = 0.001;
//! What is left of the dark channel is divided by 1 less the even haze.
constexpr double mostEvenHaze = 0.9;

inline double leastColorOf(const Scalar& color)
{
    return std::min({color[0], color[1], color[2]});
}

//! The smallest colour / divisor within `radius`, leaving out missing pixels (Li, eq. 22-23).
Mat darkChannelOf(const Mat& colors, const Scalar& divisor, int radius);

//! The statistics, but for those of the edges, by #HAZE_ESTIMATOR_NEAREST or #HAZE_ESTIMATOR_MEAN.
HazeStatistics estimateHaze(const Mat& colors, bool isGrey, int estimator);

//! The same by #HAZE_ESTIMATOR_HISTOGRAM, as in Li's section IV-B.
HazeStatistics estimateHazeByHistogram(const Mat& colors, int patchRadius);

} // namespace cv::edgeaware

#endif
