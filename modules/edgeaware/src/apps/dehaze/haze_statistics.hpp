// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The dark channel, and what it tells of the whole image. `colors` comes from blockColorsOf.

#ifndef OPENCV_EDGEAWARE_APPS_HAZE_STATISTICS_HPP
#define OPENCV_EDGEAWARE_APPS_HAZE_STATISTICS_HPP

#include "opencv2/edgeaware/dehazer.hpp"

namespace cv::edgeaware {

//! The least airlight in any colour, since the dark channel is divided by it.
constexpr double minAirlight = 0.001;

//! The photo's block means as CV_32FC3, held to [0, 1] so that a hot pixel rules nothing.
Mat blockColorsOf(const Mat& photo, int side);

//! The smallest colour / divisor within `radius`, leaving out missing pixels (Li, eq. 22-23).
Mat darkChannelOf(const Mat& colors, const Scalar& divisor, int radius);

//! The statistics without the edges.
HazeStatistics measureHaze(const Mat& colors, bool isGrey);

} // namespace cv::edgeaware

#endif
