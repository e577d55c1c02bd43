// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "measure.hpp"

#include "../common/surround.hpp"

namespace cv::edgeaware::laplacian {
namespace {

// An automatic h is 0 for an image without noise. This one makes every filter the identity as well.
constexpr double smallestSmoothing = 1e-20;
// So does this hx, where 0 would turn the spatial term off.
constexpr double smallestSpatialSmoothing = 1e-3;
// Most cameras of the evaluation have twice the noise that is measured, or more. Adding more than
// this share takes too much from clean photos, whose grain is correlated too.
constexpr double hiddenCameraNoise = 0.8;

//! Adds up a table of doubles over the tiles, in an order that no thread count changes.
Mat sumOverTiles(const Tiling& tiling, Size size, const std::function<void(Tile&, Mat&)>& fill)
{
    Mat tables(tiling.count(), size.area(), CV_64F, Scalar(0)), total;
    tiling.forEach([&](Tile& tile, int index) {
        Mat table = tables.row(index).reshape(1, size.height);
        fill(tile, table);
    });
    reduce(tables, total, 0, REDUCE_SUM);
    return total.reshape(1, size.height);
}

//! Each plane's filters, without alpha.
std::vector<Filters> affinitiesOf(const Parameters& p, int planes,
                                  const LaplacianStatistics& statistics)
{
    std::vector<Filters> result;
    for (int plane = 0; plane < planes; ++plane)
    {
        double h = p.smoothing;
        if (h == 0)
        {
            const double noise = statistics.noiseLevel(plane) *
                                 (1 + hiddenCameraNoise * correlationOf(p, statistics));
            const double level = std::hypot(noise, p.noiseFloor);
            h = p.noiseFactor * std::pow((2 * p.patchRadius + 1) * level, 2);
        }
        if (p.amountMode == LAPLACIAN_AMOUNT_SMOOTHING && p.amount > 1)
            h *= p.amount * p.amount;
        double hx = p.spatialSmoothing;
        if (p.adaptToBlur && hx > 0)
            hx = std::max(hx * blurResponseOf(p, statistics, plane).spatialSmoothing,
                          smallestSpatialSmoothing);
        result.push_back(
            {p.filterCount, p.searchRadius, p.patchRadius, std::max(h, smallestSmoothing), hx});
    }
    return result;
}

//! Leaves a tile's surround out, and returns how many other pixels then have no roughness.
int hideSurround(Tile& tile, const Mat& ofPhoto)
{
    const Mat surround = tile.surround(ofPhoto);
    if (surround.empty())
        return 0;
    tile.hide(surround);
    Mat rim;
    dilate(surround, rim, Mat::ones(2 * roughnessMargin + 1, 2 * roughnessMargin + 1, CV_8U));
    return countNonZero(rim & (tile.plane(0) <= FLT_MAX));
}

//! What is measured beside the noise level.
struct Wanted
{
    bool correlation = true, blur = true;
};

LaplacianStatistics measureTexture(const Parameters& p, const Mat& photo, const Rect& region,
                                   Wanted wanted)
{
    constexpr int firstFine = roughnessBins, firstEdge = 2 * roughnessBins;
    const Size size(firstEdge + 2, planeCountOf(photo, p.colorMode));
    const Tiling tiling(photo, region, p.colorMode, statisticsMargin);
    const Mat ofPhoto = surroundForNoise(photo, region);
    const Mat sums = sumOverTiles(tiling, size, [&](Tile& tile, Mat& table) {
        // The rim counts as flat, for what is mostly rim is a drawing on black.
        const int rim = hideSurround(tile, ofPhoto);
        for (int plane = 0; plane < table.rows; ++plane)
        {
            double* row = table.ptr<double>(plane);
            row[0] = row[firstFine] = rim;
            countRoughness(tile.plane(plane), roughnessStep, row);
            if (wanted.correlation && plane == 0)
                countRoughness(tile.plane(plane), 1, row + firstFine);
            if (wanted.blur)
                sumEdges(tile.plane(plane), row + firstEdge);
        }
    });
    LaplacianStatistics measured;
    measured.histogram = sums.colRange(0, firstFine).clone();
    measured.fineHistogram = sums.row(0).colRange(firstFine, firstEdge).clone();
    measured.edges = sums.colRange(firstEdge, size.width).clone();
    return measured;
}

/** The numerator and the denominator of eq. 17, from each pixel's sums d of k and `squares` of k^2.

Row i of K - D has the squared length s = squares - 2 d + d^2, since k is 1 on the diagonal. The
traces add up to sum(s / d) and sum(s).
*/
void addTraces(const Mat1f& degree, const Mat1f& squares, double* traces)
{
    for (int y = 0; y < degree.rows; ++y)
        for (int x = 0; x < degree.cols; ++x)
            if (const double d = degree(y, x); d > 0)
            {
                const double length = std::max(0.0, squares(y, x) - 1.0) + (d - 1) * (d - 1);
                traces[0] += length / d;
                traces[1] += length;
            }
}

void measureAlpha(const Parameters& p, const Mat& photo, const Rect& region,
                  const std::vector<Filters>& filters, LaplacianStatistics& measured)
{
    const bool mayTune = p.method == LAPLACIAN_METHOD_AUTO;
    const bool wantsTraces = p.normalization == LAPLACIAN_NORM_FROBENIUS;
    const int count = p.filterCount, firstTrace = 2 + 2 * count;
    const Tiling tiling(photo, region, p.colorMode,
                        std::max(p.searchRadius + p.patchRadius, surroundSide - 1));
    const Size size(firstTrace + 2 * count, int(filters.size()));
    const Mat ofPhoto = surroundForNoise(photo, region);
    const Mat sums = sumOverTiles(tiling, size, [&](Tile& tile, Mat& table) {
        const Mat surround = tile.surround(ofPhoto);
        for (int plane = 0; plane < table.rows; ++plane)
        {
            // A filter's sum of k^2 is the next one's d, so one more is needed after the last.
            Mat lastSquares;
            if (wantsTraces)
            {
                Filters next = filters[plane];
                next.count = 1;
                next.h /= 1 << count;
                next.hx /= 1 << count;
                lastSquares = tile.decompose(plane, next, mayTune).degree[0].clone();
            }
            auto& degree = tile.decompose(plane, filters[plane], mayTune).degree;
            for (int l = 0; l < count && !surround.empty(); ++l)
                degree[l].setTo(0, surround);
            double* row = table.ptr<double>(plane);
            row[1] = countNonZero(degree[0]);
            for (int l = 0; l < count; ++l)
            {
                row[2 * l + 2] = sum(degree[l])[0]; // eq. 19
                row[2 * l + 3] = degree[l].dot(degree[l]);
                if (wantsTraces)
                    addTraces(degree[l], l + 1 < count ? degree[l + 1] : lastSquares,
                              row + firstTrace + 2 * l);
            }
        }
    });
    measured.degrees = sums.colRange(0, firstTrace).clone();
    for (int plane = 0; plane < sums.rows; ++plane)
        measured.degrees.at<double>(plane, 0) = filters[plane].h;
    if (wantsTraces)
        measured.traces = sums.colRange(firstTrace, size.width).clone();
}

//! The statistics that are set, which must be empty or suit the photo.
const LaplacianStatistics& givenStatistics(const Parameters& p, const Mat& photo)
{
    const int planes = planeCountOf(photo, p.colorMode), rows = p.statistics.histogram.rows;
    if (!p.statistics.empty() && rows != planes)
        refuse("the number of planes of the statistics", std::to_string(rows),
               format("that of src in this colour mode, %d", planes));
    return p.statistics;
}

} // namespace

LaplacianStatistics measurePhoto(const Parameters& parameters, const Mat& photo, const Rect& region)
{
    LaplacianStatistics measured = measureTexture(parameters, photo, region, {});
    if (parameters.normalization == LAPLACIAN_NORM_EXACT)
        return measured;
    const LaplacianStatistics& given = givenStatistics(parameters, photo);
    measureAlpha(
        parameters, photo, region,
        affinitiesOf(parameters, measured.histogram.rows, given.empty() ? measured : given),
        measured);
    return measured;
}

LaplacianStatistics statisticsFor(const Parameters& parameters, const Mat& photo, bool filtering)
{
    const bool adapts = parameters.adaptToNoise || parameters.adaptToBlur;
    if (!filtering && !adapts)
        return {};
    if (!parameters.statistics.empty())
        return givenStatistics(parameters, photo);
    const Rect whole(Point(), photo.size());
    if (filtering && parameters.normalization != LAPLACIAN_NORM_EXACT)
        return measurePhoto(parameters, photo, whole);
    if (!adapts && parameters.smoothing > 0)
        return {};
    return measureTexture(parameters, photo, whole,
                          {parameters.adaptToNoise, parameters.adaptToBlur});
}

std::vector<Filters> filtersOf(const Parameters& parameters, int planes,
                               const LaplacianStatistics& statistics)
{
    std::vector<Filters> filters = affinitiesOf(parameters, planes, statistics);
    for (int plane = 0; plane < planes; ++plane)
    {
        filters[plane].diffused = parameters.layerMode == LAPLACIAN_LAYERS_DIFFUSED;
        if (parameters.normalization != LAPLACIAN_NORM_EXACT)
            for (int l = 0; l < parameters.filterCount; ++l)
                filters[plane].alpha[l] = statistics.alpha(parameters.normalization, l, plane);
    }
    return filters;
}

double correlationOf(const Parameters& parameters, const LaplacianStatistics& statistics)
{
    return parameters.adaptToNoise && !statistics.fineHistogram.empty()
               ? statistics.noiseCorrelation()
               : 0;
}

BlurResponse blurResponseOf(const Parameters& parameters, const LaplacianStatistics& statistics,
                            int plane)
{
    // Colour differences are always softer than luma, and are not sharpened.
    const bool chroma = plane > 0 && parameters.colorMode == LAPLACIAN_COLOR_LUMA_CHROMA;
    if (!parameters.adaptToBlur || chroma || statistics.edges.empty())
        return {};
    return responseTo(statistics.blurLevel(plane), statistics.noiseLevel(plane));
}

} // namespace cv::edgeaware::laplacian
