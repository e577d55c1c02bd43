// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "../common/checks.hpp"
#include "../common/table.hpp"
#include "blur.hpp"
#include "noise.hpp"
#include "tile.hpp"

#include "opencv2/edgeaware/laplacian_statistics.hpp"

namespace cv::edgeaware {
namespace {

using namespace laplacian;

// The noise level is the geometric mean of the roughness between these quantiles, which hold little
// texture. A mean, unlike one quantile, moves smoothly when histograms are blended.
constexpr double lowQuantile = 0.005;
constexpr double highQuantile = 0.07;
// That mean for white Gaussian noise of deviation 1, by simulation.
constexpr double roughnessOfUnitNoise = 3.01;
// Up to this share of an image may be clipped or letterboxed. Any more flat pixels mean a drawing,
// whose other pixels are edges and not noise.
constexpr double ignoredFlatShare = 0.6;
// Windows on the rim of a flat area see only part of the noise, and are left out with it.
constexpr double flatWithRim = 1.03;
// The noise level between direct neighbours, over that two pixels apart: white noise on a photo had
// more than the first of these, and every camera of the evaluation less than the second.
constexpr double whiteShare = 0.8, cameraShare = 0.6;

double roughnessOfBin(int bin)
{
    constexpr int perOctave = 1 << mantissaBits;
    return std::ldexp(1 + (bin % perOctave + 0.5) / perOctave, firstOctave + bin / perOctave);
}

double noiseLevelOf(const Mat& histogram)
{
    const double* counts = histogram.ptr<double>();
    const double total = sum(histogram)[0];
    const double ignored = std::min(counts[0] * flatWithRim, ignoredFlatShare * total);
    const double from = ignored + lowQuantile * (total - ignored);
    const double to = ignored + highQuantile * (total - ignored);
    if (to <= std::max(from, counts[0]))
        return 0;
    double below = 0, logSum = 0;
    for (int bin = 0; bin < roughnessBins; below += counts[bin++])
    {
        const double taken = std::min(to, below + counts[bin]) - std::max(from, below);
        if (taken > 0)
            logSum += taken * std::log(roughnessOfBin(bin));
    }
    return std::exp(logSum / (to - from)) / roughnessOfUnitNoise;
}

constexpr Mat LaplacianStatistics::*allTables[] = {
    &LaplacianStatistics::histogram, &LaplacianStatistics::degrees, &LaplacianStatistics::traces,
    &LaplacianStatistics::edges, &LaplacianStatistics::fineHistogram};

//! a * weightA + b * weightB, with the tables that have one shape in both.
LaplacianStatistics combine(const LaplacianStatistics& a, double weightA,
                            const LaplacianStatistics& b, double weightB)
{
    a.validate();
    b.validate();
    if (!a.empty() && !b.empty() && a.histogram.rows != b.histogram.rows)
        refuse("the number of planes of other", std::to_string(b.histogram.rows),
               format("that of these statistics, %d", a.histogram.rows));
    LaplacianStatistics result;
    for (const auto table : allTables)
        if (a.empty() || b.empty())
            result.*table = ((a.empty() ? b : a).*table).clone();
        else if (!(a.*table).empty() && (a.*table).size() == (b.*table).size())
            addWeighted(a.*table, weightA, b.*table, weightB, 0, result.*table);
    return result;
}

void requirePlane(const LaplacianStatistics& statistics, int plane)
{
    statistics.validate();
    if (statistics.empty())
        refuse("the statistics object", "empty", "measured on an image");
    requireRange("plane", plane, 0, statistics.histogram.rows - 1);
}

//! Requires a table that is empty, or has a row for each plane and pairs of columns.
void requirePairs(const std::string& name, const Mat& table, int planes, int fewest, int most)
{
    if (table.empty())
        return;
    requireTable(name, table, 2 * fewest, 2 * most);
    if (table.rows != planes || table.cols % 2 != 0)
        refuse("the size of " + name, format("%dx%d", table.cols, table.rows),
               format("an even number of columns by %d rows", planes));
}

} // namespace

LaplacianStatistics::LaplacianStatistics() = default;

bool LaplacianStatistics::empty() const
{
    return std::all_of(std::begin(allTables), std::end(allTables),
                       [this](auto table) { return (this->*table).empty(); });
}

LaplacianStatistics LaplacianStatistics::merge(const LaplacianStatistics& other) const
{
    LaplacianStatistics result = combine(*this, 1, other, 1);
    if (empty() || other.empty() || result.degrees.empty())
        return result;
    if (norm(degrees.col(0), other.degrees.col(0), NORM_RELATIVE | NORM_INF) < 1e-9)
        degrees.col(0).copyTo(result.degrees.col(0));
    else
        result.degrees = result.traces = Mat();
    return result;
}

LaplacianStatistics LaplacianStatistics::blend(const LaplacianStatistics& other,
                                               double weight) const
{
    requireRange("weight", weight, 0, 1);
    return combine(*this, 1 - weight, other, weight);
}

double LaplacianStatistics::noiseLevel(int plane) const
{
    requirePlane(*this, plane);
    return noiseLevelOf(histogram.row(plane));
}

double LaplacianStatistics::noiseCorrelation() const
{
    const double apart = noiseLevel(0);
    if (fineHistogram.empty())
        refuse("the correlation of the noise", "not in the statistics",
               "measured by measureStatistics");
    const double share = apart > 0 ? noiseLevelOf(fineHistogram) / apart : 1;
    return std::clamp((whiteShare - share) / (whiteShare - cameraShare), 0.0, 1.0);
}

double LaplacianStatistics::blurLevel(int plane) const
{
    requirePlane(*this, plane);
    if (edges.empty())
        refuse("the blur", "not in the statistics", "measured by measureStatistics");
    const double* sums = edges.ptr<double>(plane);
    return sums[0] > 0 ? blurOfSharpness(sums[1] / sums[0]) : 0;
}

double LaplacianStatistics::alpha(int normalization, int filter, int plane) const
{
    requireChoice("normalization", normalization,
                  {{LAPLACIAN_NORM_MEAN, "LAPLACIAN_NORM_MEAN"},
                   {LAPLACIAN_NORM_LEAST_SQUARES, "LAPLACIAN_NORM_LEAST_SQUARES"},
                   {LAPLACIAN_NORM_FROBENIUS, "LAPLACIAN_NORM_FROBENIUS"}});
    validate();
    requireRange("plane", plane, 0, std::max(1, histogram.rows) - 1);
    requireRange("filter", filter, 0, maxFilters - 1);
    const bool nearest = normalization == LAPLACIAN_NORM_FROBENIUS;
    if (2 * filter >= (nearest ? traces.cols : degrees.cols - 2))
        refuse(format("alpha of filter %d", filter), "not in the statistics",
               "measured with this normalisation, and with one h for all regions: set the "
               "merged statistics and measure again");
    if (nearest)
    {
        // Both are 0 only where the filter is the identity, at any alpha. As d >= 1, alpha <= 1.
        const double* pair = traces.ptr<double>(plane, 2 * filter);
        return pair[0] > 0 && pair[1] > pair[0] ? pair[0] / pair[1] : 1; // eq. 17
    }
    const double* row = degrees.ptr<double>(plane);
    const double count = row[1], s1 = row[2 * filter + 2], s2 = row[2 * filter + 3];
    if (count == 0)
        return 1;
    return normalization == LAPLACIAN_NORM_MEAN ? count / s1 : s1 / s2; // eq. 20, 18
}

void LaplacianStatistics::validate() const
{
    if (empty())
        return;
    requireTable("histogram", histogram, roughnessBins, roughnessBins);
    if (histogram.rows != 1 && histogram.rows != maxPlanes)
        refuse("the number of rows of histogram", std::to_string(histogram.rows), "1 or 3");
    requirePairs("degrees", degrees, histogram.rows, 2, 1 + maxFilters);
    requirePairs("traces", traces, histogram.rows, 1, maxFilters);
    requirePairs("fine_histogram", fineHistogram, 1, roughnessBins / 2, roughnessBins / 2);
    requirePairs("edges", edges, histogram.rows, 1, 1);
    // Every d is at least 1, so the count, sum(d) and sum(d^2) cannot fall.
    for (int plane = 0; plane < degrees.rows; ++plane)
        for (int column = 2; column < degrees.cols; ++column)
        {
            const double* row = degrees.ptr<double>(plane);
            const double least = row[column % 2 == 0 ? 1 : column - 1];
            requireRange("a sum in degrees", row[column], least * (1 - 1e-6), largestEntry);
        }
}

void LaplacianStatistics::write(FileStorage& fs) const
{
    validate();
    writeTable(fs, "histogram", histogram);
    writeTable(fs, "degrees", degrees);
    writeTable(fs, "traces", traces);
    writeTable(fs, "edges", edges);
    writeTable(fs, "fine_histogram", fineHistogram);
}

void LaplacianStatistics::read(const FileNode& fn)
{
    LaplacianStatistics stored;
    readTables(fn, "LaplacianStatistics",
               {{"histogram", &stored.histogram},
                {"degrees", &stored.degrees},
                {"traces", &stored.traces},
                {"edges", &stored.edges},
                {"fine_histogram", &stored.fineHistogram}});
    stored.validate();
    *this = stored;
}

} // namespace cv::edgeaware
