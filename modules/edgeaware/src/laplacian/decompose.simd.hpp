// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The vector loops behind decomposeTuned.

#include "layers.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "../common/simd.hpp"
#endif

namespace cv::edgeaware::laplacian {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

void decomposeTuned(const Mat& plane, const Filters& filters, Layers& layers);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
namespace {

constexpr int step = lanes<float>;
static_assert(widestVector % step == 0, "the buffers are padded for narrower vectors");

//! The pairs of pixels (first[x], second[x + i]) for x < length and i < count.
struct Pairs
{
    const float* first;
    const float* second;
    ptrdiff_t stride;
    int length;
    int count;
};

//! Writes to row i of `rows` the squared differences of pairs i, summed down a patch's column, plus
//! offsets[i]. With a FixedSide the patch loops unroll.
template <int FixedSide>
void sumColumns(const Pairs pairs, int patchSide, const float* offsets, int pitch, float* rows)
{
    const int side = FixedSide > 0 ? FixedSide : patchSide;
    for (int x = 0; x < pairs.length; x += step)
    {
        v_float32 firsts[FixedSide + 1];
        for (int row = 0; row < FixedSide; ++row)
            firsts[row] = vx_load(pairs.first + row * pairs.stride + x);
        for (int i = 0; i < pairs.count; ++i)
        {
            v_float32 sum = splat(offsets[i]);
            for (int row = 0; row < side; ++row)
            {
                const ptrdiff_t at = row * pairs.stride + x;
                const v_float32 first = FixedSide > 0 ? firsts[row] : vx_load(pairs.first + at);
                const v_float32 difference = first - vx_load(pairs.second + at + i);
                sum = v_fma(difference, difference, sum);
            }
            v_store(rows + i * pitch + x, sum);
        }
    }
}

// The exponential is a long chain of dependent steps, so this many vectors take each step together.
constexpr int together = 4;

//! Turns column sums into affinities 2^(scale * D) in place (eq. 2). They are within 5e-6 of their
//! value, exactly 1 at D = 0, and never below 2^-125.
template <int FixedSide>
void exponentiate(float* values, int length, int patchSide, float scale)
{
    const int side = FixedSide > 0 ? FixedSide : patchSide;
    for (const float* end = values + length; values < end; values += together * step)
    {
        v_float32 fraction[together], series[together];
        v_int32 whole[together];
        for (int j = 0; j < together; ++j)
        {
            v_float32 distance = vx_load(values + j * step);
            for (int i = 1; i < side; ++i)
                distance = distance + vx_load(values + j * step + i);
            fraction[j] = v_max(distance * splat(scale), splat(-125.f));
        }
        for (int j = 0; j < together; ++j)
        {
            whole[j] = v_round(fraction[j]);
            fraction[j] = fraction[j] - v_cvt_f32(whole[j]);
            series[j] = splat(0.00958285f);
        }
        for (const float coefficient : {0.05590643f, 0.24024099f, 0.69312419f, 1.f})
            for (int j = 0; j < together; ++j)
                series[j] = v_fma(series[j], fraction[j], splat(coefficient));
        for (int j = 0; j < together; ++j)
            v_store(values + j * step,
                    v_reinterpret_as_f32(v_reinterpret_as_s32(series[j]) + v_shl<23>(whole[j])));
    }
}

template <int FixedSide>
void affinityRows(const Pairs& pairs, int patchSide, const float* offsets, float scale, int pitch,
                  float* rows)
{
    sumColumns<FixedSide>(pairs, patchSide, offsets, pitch, rows);
    exponentiate<FixedSide>(rows, pairs.count * pitch, patchSide, scale);
}

//! Some neighbours of a row's pixels, all in one row. Those of pixel x are values[x + i *
//! valueStep] for i < count, with affinities[x + i * affinityStep].
struct Neighbours
{
    int count;
    const float* values;
    ptrdiff_t valueStep;
    const float* affinities;
    ptrdiff_t affinityStep;
};

//! Adds neighbours to row y of every filter's d, and of its u, which is kept where its layer goes.
//! With `start`, the sums begin as each pixel's affinity to itself.
template <int Count>
void accumulateRow(const Mat& plane, int y, const Neighbours& neighbours, bool start,
                   Layers& layers)
{
    const float* centres = plane.ptr<float>(y);
    float *uRow[Count], *dRow[Count];
    for (int l = 0; l < Count; ++l)
    {
        uRow[l] = layers.layer[l].ptr<float>(y);
        dRow[l] = layers.degree[l].ptr<float>(y);
    }
    const auto [count, firstValues, valueStep, firstAffinities, affinityStep] = neighbours;
    // Two vectors at a time hide the latency of the sums, as long as they fit in the registers.
    constexpr int vectors = Count <= 2 ? 2 : 1;
    for (int x = 0, width = plane.cols; x < width; x += vectors * step)
    {
        v_float32 centre[vectors], u[vectors][Count], d[vectors][Count];
        for (int j = 0; j < vectors; ++j)
        {
            centre[j] = vx_load(centres + x + j * step);
            for (int l = 0; l < Count; ++l)
            {
                u[j][l] = start ? splat(0.f) : vx_load(uRow[l] + x + j * step);
                d[j][l] = start ? splat(1.f) : vx_load(dRow[l] + x + j * step);
            }
        }
        const float *values = firstValues + x, *affinities = firstAffinities + x;
        for (int i = 0; i < count; ++i)
            for (int j = 0; j < vectors; ++j)
            {
                const v_float32 difference = vx_load(values + i * valueStep + j * step) - centre[j];
                v_float32 k = vx_load(affinities + i * affinityStep + j * step);
                for (int l = 0; l < Count; ++l)
                {
                    u[j][l] = v_fma(k, difference, u[j][l]);
                    d[j][l] = d[j][l] + k;
                    k = k * k; // eq. 24
                }
            }
        for (int j = 0; j < vectors; ++j)
            for (int l = 0; l < Count; ++l)
            {
                v_store(uRow[l] + x + j * step, u[j][l]);
                v_store(dRow[l] + x + j * step, d[j][l]);
            }
    }
}

//! Turns row y's sums into layers and the mask.
template <int Count>
void finishRow(const Mat& plane, int y, const Filters& filters, Layers& layers)
{
    const float *source = plane.ptr<float>(y), *d[Count];
    float *layer[Count + 1], *mask = layers.mask.ptr<float>(y), alpha[Count];
    for (int l = 0; l < Count; ++l)
    {
        layer[l] = layers.layer[l].ptr<float>(y);
        d[l] = layers.degree[l].ptr<float>(y);
        alpha[l] = float(filters.alpha[l]);
    }
    layer[Count] = layers.layer[Count].ptr<float>(y);
    const int side = 2 * filters.searchRadius + 1;
    const v_float32 window = splat(float(side * side)), share = splat(1.f / float(side * side));
    for (int x = 0, width = plane.cols; x < width; x += step)
    {
        v_float32 coarser = splat(0.f) - vx_load(source + x);
        for (int l = 0; l < Count; ++l)
        {
            const v_float32 u = vx_load(layer[l] + x);
            const v_float32 laplacian = alpha[0] > 0 ? u * splat(alpha[l]) : u / vx_load(d[l] + x);
            v_store(layer[l] + x, laplacian - coarser); // eq. 21
            coarser = laplacian;
        }
        v_store(layer[Count] + x, splat(0.f) - coarser);
        v_store(mask + x, (window - vx_load(d[0] + x)) * share); // eq. 26
    }
}

} // namespace

// Affinities are symmetric, so only the half of the window at or below a pixel is computed. Each
// row of them is used at once, for both pixels of every pair, and never leaves the cache.
void decomposeTuned(const Mat& plane, const Filters& filters, Layers& layers)
{
    constexpr std::array accumulators = {accumulateRow<1>, accumulateRow<2>, accumulateRow<3>,
                                         accumulateRow<4>, accumulateRow<5>, accumulateRow<6>};
    constexpr std::array finishers = {finishRow<1>, finishRow<2>, finishRow<3>,
                                      finishRow<4>, finishRow<5>, finishRow<6>};
    const auto finish = finishers[filters.count - 1];
    const auto accumulate = accumulators[filters.count - 1];
    const int search = filters.searchRadius, patch = filters.patchRadius;
    const auto affinitiesOf = patch == 0   ? affinityRows<1>
                              : patch == 1 ? affinityRows<3>
                              : patch == 2 ? affinityRows<5>
                                           : affinityRows<0>;

    // Row i of the buffer is for the pairs (x, y), (x + first + i, y + dy), from x = -search on.
    const int side = 2 * patch + 1, pitch = int(alignSize(plane.cols + 2 * (search + patch), step));
    Mat buffer(1, (2 * search + 1) * pitch + together * step + side, CV_32F, Scalar(0));
    Mat offsetRow(1, 2 * search + 1, CV_32F);
    float *rows = buffer.ptr<float>(), *offsets = offsetRow.ptr<float>();
    const auto stride = ptrdiff_t(plane.step / sizeof(float));
    const ptrdiff_t corner = patch * (stride + 1) + search;
    const auto scale = float(-1 / (filters.h * CV_LOG2));
    // The spatial term joins D, a share in each column of the patch.
    const double spatial = filters.hx > 0 ? filters.h / std::max(filters.hx, 1e-3) / side : 0;

    for (int y = -search; y < plane.rows; ++y)
    {
        for (int dy = std::max(0, -y); dy <= search; ++dy)
        {
            const float *upper = rowOf(plane, y), *lower = rowOf(plane, y + dy);
            const int first = dy == 0 ? 1 : -search, count = search - first + 1;
            for (int dx = first; dx <= search; ++dx)
                offsets[dx - first] = float(spatial * (dx * dx + dy * dy));
            affinitiesOf({upper - corner, lower - corner + first, stride, pitch, count}, side,
                         offsets, scale, pitch, rows);
            const float* k = rows + search;
            if (y >= 0)
                accumulate(plane, y, {count, lower + first, 1, k, pitch}, false, layers);
            if (y + dy < plane.rows)
                accumulate(plane, y + dy, {count, upper - first, -1, k - first, pitch - 1},
                           dy == search, layers);
        }
        if (y >= 0)
            finish(plane, y, filters, layers);
    }
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware::laplacian
