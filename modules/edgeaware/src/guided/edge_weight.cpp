// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "edge_weight.hpp"

#include "../box/gaussian.hpp"
#include "edge_measure.hpp"

namespace cv::edgeaware {

Mat1f localVarianceOf(const Mat& plane, int border)
{
    Problem problem;
    problem.guide = plane;
    problem.window = {Size(1, 1), border};
    return measureEdges({problem, Mat1b(), Measure::Variance, 1}).plane;
}

Mat1f edgeWeightOf(Mat1f variance, double floor, int norm, double sigma, int border)
{
    const double delta = floor * floor;
    const MeasureTotals totals = totalsOf(variance, delta);
    const double average = norm == WEIGHT_NORM_HARMONIC ? totals.count / totals.reciprocalSum
                                                        : totals.sum / totals.count + delta;
    smoothInPlace(variance, sigma, border, Mat1b());
    variance.convertTo(variance, CV_32F, 1 / average, delta / average);
    return variance;
}

} // namespace cv::edgeaware
