// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The per-pixel edge measures behind the weighted and gradient-domain filters.

#ifndef OPENCV_EDGEAWARE_GUIDED_EDGE_MEASURE_HPP
#define OPENCV_EDGEAWARE_GUIDED_EDGE_MEASURE_HPP

#include "problem.hpp"

#include <cfloat>

namespace cv::edgeaware {

enum class Measure
{
    Variance, //!< over 3x3 pixels
    Sobel,
    Roberts,
    WindowVariance,
    Chi //!< the root of the product of the two variances
};

//! Measures are kept as float, in units of the range or its square, and no larger than this.
constexpr float largestMeasure = 1e18F;

inline bool isGradient(Measure measure)
{
    return measure == Measure::Sobel || measure == Measure::Roberts;
}

//! The papers' small constant, in the measure's units.
inline double deltaOf(Measure measure)
{
    return isGradient(measure) ? deltaOfRange : deltaOfRange * deltaOfRange;
}

inline bool needsWindow(Measure measure)
{
    return measure == Measure::WindowVariance || measure == Measure::Chi;
}

//! Sums over the pixels of a measure that are not missing.
struct MeasureTotals
{
    double count = 0;
    double sum = 0;
    double reciprocalSum = 0; //!< of the measure plus delta
    double smallest = DBL_MAX;

    MeasureTotals& operator+=(const MeasureTotals& other)
    {
        return *this = {count + other.count, sum + other.sum, reciprocalSum + other.reciprocalSum,
                        std::min(smallest, other.smallest)};
    }
};

struct MeasureJob
{
    const Problem& problem;
    Mat1b present; //!< empty if no pixel is missing
    Measure measure;
    double range;
};

struct Measured
{
    Mat1f plane; //!< NaN where a pixel is missing
    MeasureTotals totals;
};

//! The measure of every pixel of the guide.
Measured measureEdges(const MeasureJob& job);

//! Fills `area` of `plane` by the plain path.
void measurePlain(const MeasureJob& job, const Rect& area, Mat1f& plane);

MeasureTotals totalsOf(const Mat1f& plane, double delta);

} // namespace cv::edgeaware

#endif
