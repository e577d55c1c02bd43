// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../shared/joint.hpp"
#include "filtered_mask.hpp"

namespace cv::edgeaware {

FilteredMask::FilteredMask(const GuidedFilter& filter, const Mat& mask)
    : scale(float(1 / unitOf(mask.depth())))
{
    filter.filter(mask, values, CV_32F);
}

void FilteredMask::read(const Range& rows, Mat& band) const
{
    band.create(rows.size(), values.cols, CV_32F);
    const float *from = values.ptr<float>(rows.start), factor = scale;
    float* to = band.ptr<float>();
    for (size_t i = 0, n = band.total(); i < n; ++i)
        to[i] = saturated(from[i] * factor);
}

Mat tentMean(const Mat& blocks, int radius, int side)
{
    const Size window = Size(1, 1) * (2 * (radius / side) + 1);
    Mat result;
    blur(blocks, result, window, Point(-1, -1), BORDER_REFLECT);
    blur(result, result, window, Point(-1, -1), BORDER_REFLECT);
    return result;
}

BlockFit softnessOf(const Mat& mask, const FilteredMask& wide, const FilteredMask& narrow,
                    int radius, int narrowRadius)
{
    const int side = std::max(1, narrowRadius / 4);
    // The block means of what `make` turns each band of the mask into, once its holes are filled.
    const auto meansOf = [&](auto make) {
        Mat means(blocksIn(mask.size(), side), CV_32F);
        parallelBands(mask.rows, roundUp(16, side),
                      [&, whole = Mat(), other = Mat()](const Range& rows) mutable {
                          mask.rowRange(rows).convertTo(whole, CV_32F, 1 / unitOf(mask.depth()));
                          if (!allFinite(mask.rowRange(rows)))
                          {
                              wide.read(rows, other);
                              other.copyTo(whole, missingOf(whole));
                          }
                          make(rows, whole, other);
                          storeBlockMeans(whole, rows, side, means);
                      });
        return means;
    };
    const auto misfitOf = [&](auto read) {
        const auto square = [&](const Range& rows, Mat& whole, Mat& fit) {
            read(rows, fit);
            whole -= fit;
            multiply(whole, whole, whole);
        };
        return tentMean(meansOf(square), radius / 2, side);
    };

    const BlockFit blurred(
        Mat(), tentMean(meansOf([](const Range&, Mat&, Mat&) {}), narrowRadius, side), side);
    const Mat ofBlur =
        misfitOf([&](const Range& rows, Mat& fit) { blurred.enlarge(rows, mask.cols, fit); });
    const Mat ofFilter = misfitOf([&](const Range& rows, Mat& fit) { narrow.read(rows, fit); });
    // The ratios at which an edge is wholly one or the other, chosen on alphamatting.com's images.
    constexpr double crisp = 0.2, soft = 0.65;
    Mat softness = (ofFilter / (ofBlur + 1e-6) - crisp) / (soft - crisp);
    clampValues(softness, 0, 1);
    return BlockFit(Mat(), softness, side);
}

} // namespace cv::edgeaware
