// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "regulariser.hpp"

#include "../box/gaussian.hpp"
#include "../common/checks.hpp"
#include "../common/extent.hpp"
#include "planes.hpp"

#include <cstring>

namespace cv::edgeaware {
namespace {

//! Which pixels are missing, and the extent of the guide over the others in `region`.
struct Survey
{
    Survey(const Problem& problem, const Rect& region) : extent(extentOf(problem.guide))
    {
        const bool wholeSource =
            problem.src.empty() || problem.selfGuided() || allFinite(problem.src);
        if (extent.finite && wholeSource && problem.confidence.empty())
        {
            if (region.size() != problem.guide.size())
                extent = extentOf(problem.guide(region));
            return;
        }

        present = presentPixels(problem);
        extent = extentOf(problem.guide(region), ~present(region));
    }

    Extent extent;
    Mat1b present; //!< empty if no pixel is missing
};

double rangeBetween(double low, double high)
{
    return high > low ? std::min(high - low, DBL_MAX) : 1;
}

//! Measures are taken in units of this range, in which delta is a constant.
double rangeOfMeasure(const Adaptation& adaptation, const Extent& extent)
{
    if (adaptation.floor > 0)
        return adaptation.floor / deltaOfRange;
    if (adaptation.range > 0)
        return adaptation.range;
    const EdgeStatistics& given = adaptation.statistics;
    return given.empty() ? rangeBetween(extent.low, extent.high)
                         : rangeBetween(given.minValue, given.maxValue);
}

//! What a value of 1 in a measure's plane is in the guide's units.
double unitOf(Measure measure, double range)
{
    return isGradient(measure) ? range : range * range;
}

//! The plane that the statistics are taken from.
Measured measurePlane(const Problem& problem, const Adaptation& adaptation, const Mat1b& present,
                      double range)
{
    if (adaptation.measure != Measure::Chi || gaussianRadius(adaptation.sigma) == 0)
        return measureEdges({problem, present, adaptation.measure, range});

    Mat1f fine = measureEdges({problem, present, Measure::Variance, range}).plane;
    Mat1f coarse = measureEdges({problem, present, Measure::WindowVariance, range}).plane;
    smoothInPlace(fine, adaptation.sigma, problem.window.border, present);
    smoothInPlace(coarse, adaptation.sigma, problem.window.border, present);
    multiply(fine, coarse, fine);
    sqrt(fine, fine);
    return {fine, totalsOf(fine, deltaOf(Measure::Chi))};
}

//! In the units of the measure's plane.
struct Averages
{
    double mean;
    double harmonicMean; //!< of the measure plus delta
    double smallest;
};

Averages averagesOf(const MeasureTotals& totals, double delta)
{
    if (totals.count == 0)
        return {0, delta, 0};
    return {totals.sum / totals.count, totals.count / totals.reciprocalSum, totals.smallest};
}

Averages averagesOf(const EdgeStatistics& statistics, double delta, double unit)
{
    unit = std::clamp(unit, 1e-290, 1e290);
    const auto scaled = [&](double value) {
        return std::min<double>(value / unit, largestMeasure);
    };
    return {scaled(statistics.mean()), scaled(statistics.harmonicMean(delta * unit)),
            scaled(statistics.minMeasure)};
}

//! Rows of count and mean, for bins that are 1/64 of an octave wide at the most.
Mat1d histogramOf(const Mat1f& plane, double unit)
{
    constexpr int droppedBits = 17;
    std::vector<Vec2d> bins(1U << (31 - droppedBits));
    for (int y = 0; y < plane.rows; ++y)
        for (int x = 0; x < plane.cols; ++x)
        {
            const float value = std::abs(plane(y, x));
            unsigned bits = 0;
            std::memcpy(&bits, &value, sizeof bits);
            if (!std::isnan(value))
                bins[bits >> droppedBits] += Vec2d(1, value);
        }
    Mat1d histogram(0, 2);
    for (const Vec2d& bin : bins)
        if (bin[0] > 0)
            histogram.push_back(Mat1d(Matx12d(bin[0], bin[1] / bin[0] * unit)));
    return histogram;
}

} // namespace

void adaptRegulariser(Problem& problem, const Adaptation& adaptation)
{
    Regulariser& regulariser = problem.regulariser;
    regulariser.prior = adaptation.prior;
    regulariser.weight = adaptation.weight;
    if (!adaptation.weight.empty() && adaptation.prior == noPrior)
        return;

    const Survey survey(problem, Rect(Point(), problem.guide.size()));
    const EdgeStatistics& given = adaptation.statistics;
    regulariser.range = rangeOfMeasure(adaptation, survey.extent);
    auto [plane, totals] = measurePlane(problem, adaptation, survey.present, regulariser.range);

    const double delta = deltaOf(adaptation.measure);
    const Averages averages =
        given.empty() ? averagesOf(totals, delta)
                      : averagesOf(given, delta, unitOf(adaptation.measure, regulariser.range));
    // Li, eq. 5, and Kou, eq. 9, are the harmonic case.
    const double average =
        adaptation.norm == WEIGHT_NORM_HARMONIC ? averages.harmonicMean : averages.mean + delta;

    // Gamma is linear in the measure, so smoothing the one smooths the other.
    if (adaptation.measure != Measure::Chi)
        smoothInPlace(plane, adaptation.sigma, problem.window.border, survey.present);
    if (!survey.present.empty())
        patchNaNs(plane, std::max(average - delta, 0.0));

    if (adaptation.weight.empty())
    {
        regulariser.weight = plane;
        regulariser.offset = delta;
        regulariser.average = average;
    }
    if (adaptation.prior != noPrior)
    {
        // Kou, eq. 11. A spread within the rounding of float is no spread.
        const double spread = averages.mean - averages.smallest;
        regulariser.measure = plane;
        regulariser.midpoint = averages.mean;
        regulariser.slope = spread > 1e-5 * averages.mean + 1e-20 ? 4 / spread : 0;
    }
}

EdgeStatistics measureRegion(const Problem& problem, const Adaptation& adaptation,
                             const Rect& region)
{
    EdgeStatistics statistics;
    const Survey survey(problem, region);
    if (survey.extent.low > survey.extent.high)
        return statistics;
    statistics.minValue = survey.extent.low;
    statistics.maxValue = survey.extent.high;

    // The range only sets the plane's units here; a flat region may have edges in its margin.
    const Extent all = region.size() == problem.guide.size()
                           ? survey.extent
                           : Survey(problem, Rect(Point(), problem.guide.size())).extent;
    const double range = rangeBetween(all.low, all.high), unit = unitOf(adaptation.measure, range);
    requireRange("the range of a guide whose statistics are measured", range, 1e-140, 1e140);
    const Mat1f plane = measurePlane(problem, adaptation, survey.present, range).plane(region);
    statistics.minMeasure = totalsOf(plane, 1).smallest * unit;
    statistics.histogram = histogramOf(plane, unit);
    return statistics.merge(EdgeStatistics());
}

} // namespace cv::edgeaware
