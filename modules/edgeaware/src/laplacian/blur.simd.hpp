// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The vector loop behind sumEdges.

#include "blur.hpp"
#include "layers.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "../common/simd.hpp"
#endif

namespace cv::edgeaware::laplacian {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

void sumEdges(const Mat& plane, double* sums);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY

void sumEdges(const Mat& plane, double* sums)
{
    // A side is flat if it changes by less than this share of the step, which allows for
    // compression.
    const v_float32 flat = splat(0.02f);
    // Between these, fourth powers stay within the range of float.
    const v_float32 lowest = splat(1e-8f), highest = splat(1e8f);
    const auto stride = ptrdiff_t(plane.step / sizeof(float));
    for (int y = 0; y < plane.rows; ++y)
    {
        v_float32 weights = splat(0.f), sharpness = splat(0.f);
        for (int x = 0; x < plane.cols; x += lanes<float>)
            for (const ptrdiff_t next : {ptrdiff_t(1), stride})
            {
                const auto at = [&](int i) { return vx_load(rowOf(plane, y) + x + i * next); };
                const v_float32 step = v_absdiff(at(0), at(1));
                const v_float32 before = v_absdiff(at(-1), at(0)), after = v_absdiff(at(1), at(2));
                const v_float32 rise = v_absdiff(at(1 - edgeReach), at(edgeReach));
                v_float32 low = at(1 - edgeReach), high = low, total = low;
                for (int i = 2 - edgeReach; i <= edgeReach; ++i)
                {
                    low = v_min(low, at(i));
                    high = v_max(high, at(i));
                    total = total + at(i);
                }
                const v_float32 isEdge = (before <= step) & (after <= step) &
                                         (v_min(before, after) > step * flat) & (rise > lowest) &
                                         v_not_nan(total) & firstLanes<float>(plane.cols - x);
                // A line or a speck rises less than its step.
                const v_float32 size = v_min(v_min(step, rise), highest) & isEdge;
                const v_float32 weight = (size * size) * (size * size);
                weights = weights + weight;
                const v_float32 share = step / (high - low);
                sharpness = sharpness + weight * (share & isEdge);
            }
        sums[0] += v_reduce_sum(weights);
        sums[1] += v_reduce_sum(sharpness);
    }
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware::laplacian
