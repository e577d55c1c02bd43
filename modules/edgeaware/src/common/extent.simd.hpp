// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "extent.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "depth.hpp"
#include "simd.hpp"
#endif

namespace cv::edgeaware {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

Extent extentOfRows(const Mat& image);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
namespace {

template <typename T>
Extent extentWith(const Mat& image)
{
    Extent extent;
    const size_t count = size_t(image.cols) * image.channels();
    for (int y = 0; y < image.rows; ++y)
    {
        const T* values = image.ptr<T>(y);
        T low = values[0], high = values[0];
        size_t i = 0;
        if (count >= lanes<T>)
        {
            Vector<T> lows = vx_load(values), highs = lows;
            [[maybe_unused]] Vector<T> flaws = vx_load(values);
            if constexpr (std::is_floating_point_v<T>)
                flaws = splat(T(0));
            for (; i + lanes<T> <= count; i += lanes<T>)
            {
                const Vector<T> v = vx_load(values + i);
                lows = v_min(lows, v);
                highs = v_max(highs, v);
                // Times 0, anything but a finite value is NaN, whose bits stay set.
                if constexpr (std::is_floating_point_v<T>)
                    flaws = flaws | (v * splat(T(0)));
            }
            low = smallestLane<T>(lows);
            high = largestLane<T>(highs);
            if constexpr (std::is_floating_point_v<T>)
                extent.finite = extent.finite && v_check_all(flaws == splat(T(0)));
        }
        for (; i < count; ++i)
        {
            low = std::min(low, values[i]);
            high = std::max(high, values[i]);
            extent.finite = extent.finite && std::isfinite(double(values[i]));
        }
        extent.low = std::min<double>(extent.low, low);
        extent.high = std::max<double>(extent.high, high);
    }
    return extent;
}

} // namespace

Extent extentOfRows(const Mat& image)
{
    return withDepth(image.depth(), [&](auto zero) { return extentWith<decltype(zero)>(image); });
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware
