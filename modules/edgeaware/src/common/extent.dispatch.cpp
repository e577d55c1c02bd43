// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "extent.simd.hpp"
#include "common/extent.simd_declarations.hpp"

namespace cv::edgeaware {
namespace {

Extent dispatchExtent(const Mat& image)
{
    CV_CPU_DISPATCH(extentOfRows, (image), CV_CPU_DISPATCH_MODES_ALL);
}

} // namespace

Extent extentOf(const Mat& image)
{
    Extent whole;
    for (const Extent& band : mapBands(image, dispatchExtent))
        whole = {std::min(whole.low, band.low), std::max(whole.high, band.high),
                 whole.finite && band.finite};
    return whole;
}

Extent extentOf(const Mat& image, const Mat& missing)
{
    if (countNonZero(missing) == 0)
        return extentOf(image);
    Extent extent;
    withDepth(image.depth(), [&](auto zero) {
        const int channels = image.channels();
        for (int y = 0; y < image.rows; ++y)
            for (int x = 0; x < image.cols; ++x)
                for (int c = 0; c < channels && !missing.at<uchar>(y, x); ++c)
                {
                    const double value = image.ptr<decltype(zero)>(y, x)[c];
                    extent.low = std::min(extent.low, value);
                    extent.high = std::max(extent.high, value);
                }
    });
    return extent;
}

bool allFinite(const Mat& image)
{
    return !isFloating(image.depth()) || extentOf(image).finite;
}

Mat missingOf(const Mat& image, double floor)
{
    Mat missing = Mat::zeros(image.size(), CV_8U);
    if (floor == -HUGE_VAL && allFinite(image))
        return missing;
    withDepth(image.depth(), [&](auto zero) {
        const int channels = image.channels();
        for (int y = 0; y < image.rows; ++y)
        {
            const auto* value = image.ptr<decltype(zero)>(y);
            for (int x = 0; x < image.cols; ++x)
                for (int c = 0; c < channels; ++c, ++value)
                    if (!(*value > floor && *value < HUGE_VAL))
                        missing.at<uchar>(y, x) = 255;
        }
    });
    return missing;
}

} // namespace cv::edgeaware
