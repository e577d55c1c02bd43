// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The kinds of arithmetic that a call may be streamed in, and the values that each can take while
// keeping the stated accuracy. The kernels hold every row against those limits as they read it.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_PLAN_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_PLAN_HPP

#include "../problem.hpp"

#include <optional>

namespace cv::edgeaware {

enum class Arithmetic
{
    Integer,          //!< 8-bit input: exact sliding sums, covariances and solve in float
    RecentredInteger, //!< the same with exact covariances, for a grey guide and a small e
    Compact,          //!< as Double, but pixels, a and b wait for their windows as float
    Double,           //!< sliding sums and solve in double
    Adding,           //!< sums that only add, for outliers
    Weighted,         //!< as Double with a weight for each pixel, for confidence and holes
    WeightedAdding    //!< for holes beside outliers, and weights that lie far apart
};

constexpr bool solvesInFloat(Arithmetic arithmetic)
{
    return arithmetic < Arithmetic::Compact;
}

constexpr bool takesWeights(Arithmetic arithmetic)
{
    return arithmetic >= Arithmetic::Weighted;
}

constexpr bool onlyAdds(Arithmetic arithmetic)
{
    return arithmetic == Arithmetic::Adding || arithmetic == Arithmetic::WeightedAdding;
}

//! The largest magnitudes in the guide and the source; infinite where a value is not finite.
struct Peaks
{
    double guide = 0;
    double src = 0;

    bool within(const Peaks& limits) const { return guide <= limits.guide && src <= limits.src; }
};

//! Within these magnitudes no sum of weighted products leaves the range of double. The plain path
//! rescales what lies beyond.
constexpr double largestStreamed = 1e50, smallestSpread = 1e-45, smallestWeight = 1e-190;

struct Tier
{
    Arithmetic arithmetic;
    Peaks limits;                                           //!< after the centres are subtracted
    std::vector<double> guideCentres = {}, srcCentres = {}; //!< empty for 0
    //! A slow tier hands its tile back once the rows have long been within these limits.
    Peaks calm = {-1, -1};
    //! The most that the guide's peak may be over the root of any window's e.
    double steepest = HUGE_VAL;
};

//! The tiers for `problem`, fastest first; none if it needs the plain path.
std::vector<Tier> planTiers(const Problem& problem, const Solution& solution);

} // namespace cv::edgeaware

#endif
