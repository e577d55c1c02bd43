// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Chooses, before a call is streamed, the cheapest arithmetic that keeps the stated accuracy, and
// the limits within which running sums can be trusted.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAM_PLAN_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAM_PLAN_HPP

#include "problem.hpp"

namespace cv::edgeaware {

enum class Arithmetic
{
    Float,          //!< 8-bit input: exact sums, float covariances and solve
    RecentredFloat, //!< the same with exact covariances, for a grey guide and a small e
    FixedPoint,     //!< any other input at an ordinary eps: rounded terms, exact sums, float solve
    Double,
    WeightedDouble //!< with confidence or missing pixels
};

constexpr bool solvesInFloat(Arithmetic arithmetic)
{
    return arithmetic < Arithmetic::Double;
}

enum class TileOutcome
{
    Done,
    HasMissingPixels,
    NeedsMorePrecision
};

//! The kernels see each channel as (value - centre) * gain, and give up on a magnitude beyond the
//! limit: fixed point cannot hold it, and running sums in double would keep its rounding error.
struct Level
{
    std::vector<double> centres;
    double gain = 1;
    double limit = DBL_MAX;
};

struct StreamPlan
{
    Arithmetic arithmetic = Arithmetic::Double;
    Level guide;
    Level src;
    double largestWeight = 1;
    double smallestWeight = 1; //!< of those above 0
};

//! The ways to stream `problem`, cheapest first; none if it needs the plain path.
std::vector<StreamPlan> planStream(const Problem& problem, const Solution& solution);

} // namespace cv::edgeaware

#endif
