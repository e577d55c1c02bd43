// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Filtering the image "is the value below this threshold?" gives the weighted share of each pixel's
// neighbours that are below it. The median is the threshold at which that share passes one half
// (Ma, He, Wei, Sun and Wu, ICCV 2013).

#include "../../precomp.hpp"

#include "../../box/window.hpp"
#include "../../common/tiles.hpp"
#include "../shared/joint.hpp"
#include "../shared/unit_map.hpp"
#include "guided_median.hpp"
#include "median_levels.hpp"

namespace cv::edgeaware {
namespace {

//! The median, as a level, of the `own` pixels of a tile. Each threshold is a ramp two levels wide:
//! the share is then linear between the levels around a lone value, which so comes back exactly.
Mat1f medianLevelOf(const GuidedFilter& filter, const Mat1f& level, const Rect& own)
{
    const Extent extent = extentOf(level, missingOf(level));
    Mat1f median = level(own).clone(), ramp(level.size()), share(own.size(), 0.f), filtered;
    if (!(extent.low < extent.high))
        return median;

    // The share is 0 at `first` and 1 at `last`. Negative weights can make it fall in between, so
    // the median is the length of the stretch on which it is below one half.
    const int first = cvFloor(extent.low) - 1, last = cvCeil(extent.high) + 1;
    median = float(first);
    for (int threshold = first + 1; threshold <= last; ++threshold)
    {
        const float* from = level[0];
        float* to = ramp[0];
        for (size_t i = 0, n = level.total(); i < n; ++i)
            to[i] = clamped(0.5f * (float(threshold + 1) - from[i]), 0, 1);
        if (threshold < last)
            filter.filter(ramp, filtered);
        const Mat1f next = (threshold < last ? filtered : ramp)(own);
        for (int y = 0; y < own.height; ++y)
        {
            const float* after = next[y];
            float *before = share[y], *sum = median[y];
            for (int x = 0; x < own.width; ++x)
            {
                const float low = std::min(before[x], after[x]);
                sum[x] += saturated((0.5f - low) / (std::abs(after[x] - before[x]) + FLT_MIN));
                before[x] = after[x];
            }
        }
    }
    return median;
}

Mat1f medianOfPlane(const Mat& photo, const Mat1f& map, const Mat1b& wanted,
                    const FillParams& params)
{
    const MedianLevels levels(map, params.levels);
    const double eps = std::min(params.eps * std::pow(unitOf(photo.depth()), 2), DBL_MAX);
    const Size margin(2 * params.radius, 2 * params.radius);
    // A small tile spans few levels, and a large one wastes less on its margin.
    const int side = std::max(128, 8 * margin.width);
    const std::vector<Rect> tiles =
        splitIntoTiles(Rect(Point(), map.size()), Size(side, side), Size(), 1);

    Mat1f result = map.clone();
    parallelEach(tiles.size(), [&](int i) {
        const Rect tile = boundsWithin(wanted, tiles[i]);
        if (tile.empty())
            return;
        const Rect area = grown(tile, margin, map.size());
        Mat1f level(area.size());
        for (int y = 0; y < area.height; ++y)
            std::transform(&map(area.y + y, area.x), &map(area.y + y, area.x) + area.width,
                           level[y], [&](float value) { return levels.levelOf(value); });

        const Ptr<GuidedFilter> filter =
            createGuidedFilter(colorOf(photo(area)), params.radius, eps);
        const Mat1f median = medianLevelOf(*filter, level, tile - area.tl());
        for (int y = 0; y < tile.height; ++y)
            std::transform(median[y], median[y] + tile.width, &result(tile.y + y, tile.x),
                           [&](float value) { return levels.valueOf(value); });
    });
    return result;
}

} // namespace

Mat medianOfUnitMap(const Mat& photo, const Mat& map, const Mat1b& wanted, const FillParams& params)
{
    if (map.channels() == 1)
        return medianOfPlane(photo, map, wanted, params);
    std::vector<Mat> planes;
    split(map, planes);
    for (Mat& plane : planes)
        plane = medianOfPlane(photo, plane, wanted, params);
    Mat result;
    merge(planes, result);
    return result;
}

void guidedMedian(InputArray guide, InputArray src, OutputArray dst, int radius, double eps,
                  int levels)
{
    const Mat given = photoOf("guide", guide), photo = withHiddenAsMissing(given);
    const Mat source = mapOf(src);
    requireSameSize("src", source, "guide", photo);
    requireRange("radius", radius, 0, maxRadius);
    requireRange("eps", eps, 0, DBL_MAX);
    requireRange("levels", levels, fewestMedianLevels, mostMedianLevels);
    FillParams params;
    params.radius = radius;
    params.eps = eps / std::pow(unitOf(given.depth()), 2);
    params.levels = levels;

    const Mat holes = holesOf(source, noArray()), kept = holes | missingOf(colorOf(photo));
    const MapRange range(source, holes);
    const Mat map = range.toUnit(source).setTo(NAN, holes);
    Mat result = range.fromUnit(medianOfUnitMap(photo, map, ~kept, params));
    source.copyTo(result, kept);
    result.copyTo(dst);
}

} // namespace cv::edgeaware
