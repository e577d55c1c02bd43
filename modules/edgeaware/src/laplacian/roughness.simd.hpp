// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The vector loops behind countRoughness.

#include "layers.hpp"
#include "noise.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "../common/simd.hpp"
#endif

namespace cv::edgeaware::laplacian {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

void countRoughness(const Mat& plane, int apart, double* histogram);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY

void countRoughness(const Mat& plane, int apart, double* histogram)
{
    constexpr int step = lanes<float>;
    constexpr int side = 2 * roughnessRadius + 1;
    const int margin = apart + roughnessRadius;
    constexpr int firstBin = (127 + firstOctave) << mantissaBits, discarded = roughnessBins;
    const int width = plane.cols, pitch = int(alignSize(width, step)) + 4 * widestVector;
    Mat buffer(side + 2, pitch, CV_32F, Scalar(0)), binRow(1, pitch, CV_32S);
    float *ring = buffer.ptr<float>(), *vertical = buffer.ptr<float>(side);
    float* columns = buffer.ptr<float>(side + 1);
    int* bins = binRow.ptr<int>();
    // Neighbours often share a bin, and would wait for each other at a single counter.
    constexpr int copies = 4;
    int counts[copies][roughnessBins + 1] = {};

    const auto secondDifference = [](const float* middle, ptrdiff_t distance) {
        const v_float32 centre = vx_load(middle);
        return (vx_load(middle - distance) + vx_load(middle + distance)) - (centre + centre);
    };
    const auto stride = ptrdiff_t(plane.step / sizeof(float));
    for (int y = -roughnessRadius; y < plane.rows + roughnessRadius; ++y)
    {
        const float* source = rowOf(plane, y) - margin;
        for (int x = 0; x < width + 2 * margin; x += step)
            v_store(vertical + x, secondDifference(source + x, apart * stride));
        float* newest = ring + (y + roughnessRadius) % side * pitch;
        const float* older[side - 1];
        for (int i = 1; i < side; ++i)
            older[i - 1] = ring + (y + roughnessRadius + i) % side * pitch;
        for (int x = 0; x < width + 2 * roughnessRadius; x += step)
        {
            // Next to white, clipping has taken about half of the noise away.
            const v_float32 level = vx_load(source + x + apart);
            const v_float32 bright = (level > splat(0.97f)) & (level < splat(1.001f));
            v_float32 sum = v_abs(secondDifference(vertical + x + apart, apart));
            sum = sum + (sum & bright);
            v_store(newest + x, sum);
            for (const float* row : older)
                sum = sum + vx_load(row + x);
            v_store(columns + x, sum);
        }
        if (y < roughnessRadius)
            continue;
        for (int x = 0; x < width; x += step)
        {
            v_float32 sum = vx_load(columns + x);
            for (int i = 1; i < side; ++i)
                sum = sum + vx_load(columns + x + i);
            const v_float32 mean = sum * splat(1.f / (side * side));
            v_int32 bin = v_shr<23 - mantissaBits>(v_reinterpret_as_s32(mean)) - splat(firstBin);
            bin = v_min(v_max(bin, splat(0)), splat(roughnessBins - 1));
            const v_int32 finite = v_reinterpret_as_s32(mean <= splat(FLT_MAX));
            v_store(bins + x, v_select(finite, bin, splat(discarded)));
        }
        std::fill_n(bins + width, copies, discarded);
        for (int x = 0; x < width; x += copies)
            for (int i = 0; i < copies; ++i)
                ++counts[i][bins[x + i]];
    }
    for (const auto& copy : counts)
        for (int bin = 0; bin < roughnessBins; ++bin)
            histogram[bin] += copy[bin];
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware::laplacian
