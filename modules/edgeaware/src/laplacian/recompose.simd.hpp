// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The vector loops behind recomposeTuned.

#include "layers.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "../common/simd.hpp"
#endif

namespace cv::edgeaware::laplacian {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

void recomposeTuned(const Mat& plane, Layers& layers, const Mapping& mapping, Mat& change);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
namespace {

constexpr int step = lanes<float>;

//! Puts a row through a curve around `centre`, in place.
void applyCurve(const CurveTable& table, float centre, int width, float* row)
{
    const v_float32 centres = splat(centre), half = splat(float(table.curve.width / 2));
    const v_float32 reach = splat(table.reach), stepsPerUnit = splat(table.stepsPerUnit);
    const bool endsSteeply = table.reach < float(table.curve.width / 2);
    const float* values = table.values.data();
    for (int x = 0; x < width; x += step)
    {
        const v_float32 value = vx_load(row + x), t = value - centres, size = v_abs(t);
        if (endsSteeply && v_check_any((reach <= size) & (size < half)))
        {
            for (int i = x; i < x + step; ++i)
                row[i] = float(centre + table.curve(double(row[i]) - centre));
            continue;
        }
        const v_float32 tabled = size < reach, position = (size & tabled) * stepsPerUnit;
        const v_int32 index = v_trunc(position);
        v_float32 low, high;
        v_lut_deinterleave(values, index, low, high);
        const v_float32 mapped = v_fma(high - low, position - v_cvt_f32(index), low);
        v_store(row + x, v_select(tabled, centres + (mapped | (t & splat(-0.f))), value));
    }
}

//! Raises a row's values between 0 and 1 to a power, in place.
void applyGamma(double gamma, int width, float* row, float* scratch)
{
    width = int(alignSize(width, step));
    for (int x = 0; x < width; x += step)
        v_store(scratch + x, v_max(vx_load(row + x), splat(FLT_MIN)));
    Mat powers(1, width, CV_32F, scratch);
    cv::pow(powers, gamma, powers);
    for (int x = 0; x < width; x += step)
    {
        const v_float32 value = vx_load(row + x);
        const v_float32 inside = (value > splat(0.f)) & (value < splat(1.f));
        v_store(row + x, v_select(inside, vx_load(scratch + x), value));
    }
}

} // namespace

void recomposeTuned(const Mat& plane, Layers& layers, const Mapping& mapping, Mat& change)
{
    const int count = int(mapping.tables.size()), width = plane.cols;
    const bool useMask = mapping.useMask;
    const v_float32 amount = splat(float(mapping.amount));
    for (int y = 0; y < plane.rows; ++y)
    {
        float* result = change.ptr<float>(y);
        if (mapping.gamma != 1)
            applyGamma(mapping.gamma, width, layers.layer[0].ptr<float>(y), result);
        float* rows[maxFilters + 1] = {};
        float gains[maxFilters + 1] = {};
        for (int l = 0; l < count; ++l)
        {
            const CurveTable& table = mapping.tables[l];
            rows[l] = layers.layer[l].ptr<float>(y);
            gains[l] = float(table.curve.gain);
            if (!table.values.empty())
                applyCurve(table, l == 0 ? midGrey : 0, width, rows[l]);
        }
        const float *source = plane.ptr<float>(y), *mask = layers.mask.ptr<float>(y);
        for (int x = 0; x < width; x += step)
        {
            v_float32 detail = splat(0.f);
            for (int l = 1; l < count; ++l)
                detail = v_fma(vx_load(rows[l] + x), splat(gains[l]), detail);
            if (useMask)
                detail = detail * vx_load(mask + x);
            const v_float32 base = vx_load(rows[0] + x) * splat(gains[0]);
            const v_float32 moved = (base - vx_load(source + x) + detail) * amount;
            v_store(result + x, moved & (v_abs(moved) <= splat(largestChange)));
        }
    }
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware::laplacian
