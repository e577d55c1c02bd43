// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What the blends of HazeStatistics and ToneStatistics share.

#ifndef OPENCV_EDGEAWARE_APPS_SHARED_BLEND_STATISTICS_HPP
#define OPENCV_EDGEAWARE_APPS_SHARED_BLEND_STATISTICS_HPP

#include "../../common/checks.hpp"

#include <algorithm>

namespace cv::edgeaware {

//! std::clamp for bounds in either order. Rounding can take an interpolated value beyond its two.
inline double heldBetween(double value, double from, double to)
{
    return std::clamp(value, std::min(from, to), std::max(from, to));
}

//! Checks the arguments of a blend, and gives the other side if one is empty. Otherwise it blends
//! the edge statistics, and `blendRest` fills in the other members.
template <typename Statistics, typename BlendRest>
Statistics blendStatistics(const Statistics& from, const Statistics& to, double weight,
                           const BlendRest& blendRest)
{
    requireRange("weight", weight, 0, 1);
    from.validate();
    to.validate();
    if (from.empty() || to.empty())
        return from.empty() ? to : from;
    Statistics blended;
    blended.edges = from.edges.blend(to.edges, weight);
    blendRest(blended);
    return blended;
}

} // namespace cv::edgeaware

#endif
