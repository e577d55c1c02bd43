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

void decomposeTuned(const Source& source, const Filters& filters, Layers& layers);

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
//! offsets[i]. With a FixedSide the patch loops unroll. With Holes, `shares` gets the part of a
//! patch that was present, and the offset counts only for that part.
template <int FixedSide, bool Holes>
void sumColumns(const Pairs pairs, int patchSide, const float* offsets, int pitch, float* rows,
                float* shares)
{
    const int side = FixedSide > 0 ? FixedSide : patchSide;
    const v_float32 onePair = splat(1.f / float(side * side));
    for (int x = 0; x < pairs.length; x += step)
    {
        v_float32 firsts[FixedSide + 1];
        for (int row = 0; row < FixedSide; ++row)
            firsts[row] = vx_load(pairs.first + row * pairs.stride + x);
        for (int i = 0; i < pairs.count; ++i)
        {
            v_float32 sum = splat(Holes ? 0.f : offsets[i]), share = splat(0.f);
            for (int row = 0; row < side; ++row)
            {
                const ptrdiff_t at = row * pairs.stride + x;
                const v_float32 first = FixedSide > 0 ? firsts[row] : vx_load(pairs.first + at);
                v_float32 difference = first - vx_load(pairs.second + at + i);
                if (Holes)
                {
                    const v_float32 present = v_not_nan(difference);
                    difference = difference & present;
                    share = share + (onePair & present);
                }
                sum = v_fma(difference, difference, sum);
            }
            if (Holes)
            {
                sum = v_fma(share, splat(offsets[i] * float(side)), sum);
                v_store(shares + i * pitch + x, share);
            }
            v_store(rows + i * pitch + x, sum);
        }
    }
}

// The exponential is a long chain of dependent steps, so this many vectors take each step together.
constexpr int together = 4;

//! Turns column sums into affinities 2^(scale * D) in place (eq. 2). They are within 5e-6 of their
//! value, exactly 1 at D = 0, and never below 2^-125. With Holes, D is scaled to a whole patch.
//! The common `exponential` is 25 times as exact, which a weight does not need, and for that takes
//! two more terms and a split logarithm in what is the filter's innermost loop.
template <int FixedSide, bool Holes>
void exponentiate(float* values, const float* shares, int length, int patchSide, float scale)
{
    const int side = FixedSide > 0 ? FixedSide : patchSide;
    const auto patchSum = [=](const float* columns) {
        v_float32 sum = vx_load(columns);
        for (int i = 1; i < side; ++i)
            sum = sum + vx_load(columns + i);
        return sum;
    };
    for (int x = 0; x < length; x += together * step)
    {
        v_float32 fraction[together], series[together];
        v_int32 whole[together];
        for (int j = 0; j < together; ++j)
        {
            v_float32 distance = patchSum(values + x + j * step);
            if (Holes)
                distance = distance / v_max(patchSum(shares + x + j * step), splat(FLT_MIN));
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
            v_store(values + x + j * step,
                    v_reinterpret_as_f32(v_reinterpret_as_s32(series[j]) + v_shl<23>(whole[j])));
    }
}

template <int FixedSide, bool Holes>
void affinityRows(const Pairs& pairs, int patchSide, const float* offsets, float scale, int pitch,
                  float* rows, float* shares)
{
    sumColumns<FixedSide, Holes>(pairs, patchSide, offsets, pitch, rows, shares);
    exponentiate<FixedSide, Holes>(rows, shares, pairs.count * pitch, patchSide, scale);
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
//! With `start`, the sums begin as each pixel's affinity to itself. With Holes, the neighbours that
//! are present are counted where the mask goes.
template <int Count, bool Holes>
void accumulateRow(const Mat& plane, int y, const Neighbours& neighbours, bool start,
                   Layers& layers)
{
    const float* centres = plane.ptr<float>(y);
    float *uRow[Count], *dRow[Count], *foundRow = layers.mask.ptr<float>(y);
    for (int l = 0; l < Count; ++l)
    {
        uRow[l] = layers.layer[l].ptr<float>(y);
        dRow[l] = layers.degree[l].ptr<float>(y);
    }
    const auto [count, firstValues, valueStep, firstAffinities, affinityStep] = neighbours;
    // Two vectors at a time hide the latency of the sums, as long as they fit in the registers.
    constexpr int vectors = Count <= 2 && !Holes ? 2 : 1;
    for (int x = 0, width = plane.cols; x < width; x += vectors * step)
    {
        v_float32 centre[vectors], u[vectors][Count], d[vectors][Count];
        v_float32 found = Holes && !start ? vx_load(foundRow + x) : splat(1.f);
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
                v_float32 difference = vx_load(values + i * valueStep + j * step) - centre[j];
                v_float32 k = vx_load(affinities + i * affinityStep + j * step);
                if (Holes)
                {
                    const v_float32 present = v_not_nan(difference);
                    difference = difference & present;
                    k = k & present;
                    found = found + (splat(1.f) & present);
                }
                for (int l = 0; l < Count; ++l)
                {
                    u[j][l] = v_fma(k, difference, u[j][l]);
                    d[j][l] = d[j][l] + k;
                    k = k * k; // eq. 24
                }
            }
        if (Holes)
            v_store(foundRow + x, found);
        for (int j = 0; j < vectors; ++j)
            for (int l = 0; l < Count; ++l)
            {
                v_store(uRow[l] + x + j * step, u[j][l]);
                v_store(dRow[l] + x + j * step, d[j][l]);
            }
    }
}

//! Turns row y's sums into layers and the mask.
template <int Count, bool Holes>
void finishRow(const Mat& plane, int y, const Filters& filters, Layers& layers)
{
    const float* source = plane.ptr<float>(y);
    float *layer[Count + 1], *d[Count], *mask = layers.mask.ptr<float>(y), alpha[Count];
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
        const v_float32 found = Holes ? vx_load(mask + x) : window;
        const v_float32 unlike = found - vx_load(d[0] + x);
        v_store(mask + x, Holes ? unlike / found : unlike * share); // eq. 26
        for (int l = 0; l < Count && Holes; ++l)
            v_store(d[l] + x, vx_load(d[l] + x) & v_not_nan(vx_load(source + x)));
    }
}

// Affinities are symmetric, so only the half of the window at or below a pixel is computed. Each
// row of them is used at once, for both pixels of every pair, and never leaves the cache.
template <bool Holes>
void decomposeRows(const Mat& guide, const Mat& plane, const Filters& filters, Layers& layers)
{
    constexpr std::array accumulators = {accumulateRow<1, Holes>, accumulateRow<2, Holes>,
                                         accumulateRow<3, Holes>, accumulateRow<4, Holes>,
                                         accumulateRow<5, Holes>, accumulateRow<6, Holes>};
    constexpr std::array finishers = {finishRow<1, Holes>, finishRow<2, Holes>,
                                      finishRow<3, Holes>, finishRow<4, Holes>,
                                      finishRow<5, Holes>, finishRow<6, Holes>};
    const auto finish = finishers[filters.count - 1];
    const auto accumulate = accumulators[filters.count - 1];
    const int search = filters.searchRadius, patch = filters.patchRadius;
    const auto affinitiesOf = patch == 0   ? affinityRows<1, Holes>
                              : patch == 1 ? affinityRows<3, Holes>
                              : patch == 2 ? affinityRows<5, Holes>
                                           : affinityRows<0, Holes>;

    // Row i of the buffer is for the pairs (x, y), (x + first + i, y + dy), from x = -search on.
    const int side = 2 * patch + 1, pitch = int(alignSize(plane.cols + 2 * (search + patch), step));
    Mat buffer(Holes ? 2 : 1, (2 * search + 1) * pitch + together * step + side, CV_32F, Scalar(0));
    Mat offsetRow(1, 2 * search + 1, CV_32F);
    float *rows = buffer.ptr<float>(), *offsets = offsetRow.ptr<float>();
    float* shares = buffer.ptr<float>(buffer.rows - 1);
    const auto stride = ptrdiff_t(guide.step / sizeof(float));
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
            affinitiesOf({rowOf(guide, y) - corner, rowOf(guide, y + dy) - corner + first, stride,
                          pitch, count},
                         side, offsets, scale, pitch, rows, shares);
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

} // namespace

void decomposeTuned(const Source& source, const Filters& filters, Layers& layers)
{
    const auto decompose = source.holes ? decomposeRows<true> : decomposeRows<false>;
    decompose(source.guide, source.values, filters, layers);
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware::laplacian
