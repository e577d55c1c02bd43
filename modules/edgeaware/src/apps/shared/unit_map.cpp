// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/checks.hpp"
#include "../../common/extent.hpp"
#include "../../common/image.hpp"
#include "unit_map.hpp"

namespace cv::edgeaware {
namespace {

std::vector<int> mapDepths()
{
    return {CV_8U, CV_16U, CV_16S, CV_32F, CV_64F};
}

//! Applies `change` to every value, in double and a few rows at a time.
template <typename Change>
Mat changedInDouble(const Mat& image, int depth, Change change)
{
    Mat result(image.size(), CV_MAKETYPE(depth, image.channels()));
    parallelBands(image.rows, 8, [&, change, band = Mat()](const Range& rows) mutable {
        image.rowRange(rows).convertTo(band, CV_64F);
        double* values = band.ptr<double>();
        std::transform(values, values + band.total() * band.channels(), values, change);
        band.convertTo(result.rowRange(rows), depth);
    });
    return result;
}

} // namespace

Mat mapOf(InputArray src)
{
    Mat map = takeImage(src);
    requireImage("src", map, mapDepths());
    return map;
}

Mat holesOf(const Mat& map, InputArray valid)
{
    Mat holes = missingOf(map);
    if (!valid.empty())
    {
        const Mat flags = takeImage(valid);
        requireImage("valid", flags, mapDepths(), {1});
        requireSameSize("valid", flags, "src", map);
        holes |= (flags == 0) | missingOf(flags);
    }
    if (size_t(countNonZero(holes)) == map.total())
        refuse("the number of valid pixels in src", "0", "at least 1");
    return holes;
}

MapRange::MapRange(const Mat& map, const Mat& holes) : depth(map.depth())
{
    const Extent extent = extentOf(map, holes);
    low = extent.low;
    high = extent.high;
}

Mat MapRange::toUnit(const Mat& map) const
{
    // Halves cannot overflow.
    const double start = low / 2, span = std::max(high / 2 - start, DBL_MIN);
    return changedInDouble(map, CV_32F, [=](double value) { return (value / 2 - start) / span; });
}

Mat MapRange::fromUnit(const Mat& unit) const
{
    return changedInDouble(unit, depth, [from = low, to = high](double share) {
        share = std::min(std::max(share, 0.0), 1.0);
        return std::min(std::max(share * to + (1 - share) * from, from), to);
    });
}

} // namespace cv::edgeaware
