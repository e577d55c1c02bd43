// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The vector loops behind shrinkBlocks.
//
// A lane is a block. Rows are stored as their even pixels followed by their odd ones, so that the
// same pixel of neighbouring blocks is one load. A row of blocks shares its vertical transforms.
// What is transformed back is the noise, so that the rounding of a bright value changes nothing.

#include "shrink.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "cosine.hpp"

#include <numeric>
#endif

namespace cv::edgeaware::denoise {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

void shrinkBlocks(const Mat& noisy, const Mat& gains, const Shrinkage& shrinkage, Mat& found,
                  Mat& scratch);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
namespace {

constexpr int step = lanes<float>;
//! The blocks in a row that cover one pixel.
constexpr int overlap = blockSide / blockStep;

//! Rows whose even and odd pixels lie apart.
struct SplitRows
{
    float* data;
    ptrdiff_t pitch; //!< of half a row

    float* at(int y, int parity) const { return data + (2 * y + parity) * pitch; }
};

//! Writes the vertical transform of the eight rows from `top`.
void transformColumns(const SplitRows rows, int top, int length, const SplitRows transformed)
{
    for (int parity = 0; parity < 2; ++parity)
        for (int x = 0; x < length; x += step)
        {
            v_float32 column[blockSide];
            for (int i = 0; i < blockSide; ++i)
                column[i] = vx_load(rows.at(top + i, parity) + x);
            cosineTransform(column);
            for (int v = 0; v < blockSide; ++v)
                v_store(transformed.at(v, parity) + x, column[v]);
        }
}

//! Undoes transformColumns, and adds the result to the eight rows from `top`.
void addColumns(const SplitRows transformed, int top, int length, const SplitRows sums)
{
    for (int parity = 0; parity < 2; ++parity)
        for (int x = 0; x < length; x += step)
        {
            v_float32 column[blockSide];
            for (int v = 0; v < blockSide; ++v)
                column[v] = vx_load(transformed.at(v, parity) + x);
            inverseCosineTransform(column);
            for (int i = 0; i < blockSide; ++i)
            {
                float* sum = sums.at(top + i, parity) + x;
                v_store(sum, vx_load(sum) + column[i]);
            }
        }
}

//! The coefficients of vertical frequency v, for the blocks from number x on.
CV_ALWAYS_INLINE void loadCoefficients(const SplitRows columns, int v, int x, v_float32* row)
{
    for (int i = 0; i < blockSide; ++i)
        row[i] = vx_load(columns.at(v, i % 2) + x + i / 2);
    cosineTransform(row);
}

//! Adds up what neighbouring blocks give to one pixel, along a row from left to right.
class OverlapSum
{
public:
    OverlapSum() { std::fill_n(earlier, overlap - 1, splat(0.f)); }

    //! values[j * stride] is what each block gives to the pixel j blocks further on.
    CV_ALWAYS_INLINE v_float32 operator()(const v_float32* values, ptrdiff_t stride)
    {
        v_float32 sum = values[(overlap - 1) * stride];
        for (int j = overlap - 2; j >= 0; --j)
        {
            const v_float32 moved = v_extract<step - 1>(earlier[j], sum);
            earlier[j] = sum;
            sum = moved + values[j * stride];
        }
        return sum;
    }

private:
    v_float32 earlier[overlap - 1];
};

//! Replaces a row of blocks by its weighted noise, between the two vertical transforms, and writes
//! each pixel's weight. Without a pilot it is the first pass.
template <bool HasPilot>
void shrinkRow(const SplitRows columns, const SplitRows pilot, const float* gains, int length,
               const Shrinkage& shrinkage, const Spectrum& inverses, float* weights)
{
    OverlapSum pixelSums[blockSide][2], weightSum;
    const v_float32 factor = splat(HasPilot ? shrinkage.caution : shrinkage.threshold);
    // The mean is always kept. Counting it as average noise bounds the weights.
    const v_float32 average =
        splat(std::accumulate(shrinkage.noise.begin(), shrinkage.noise.end(), 0.f) / blockArea);
    const v_float32 zero = splat(0.f), one = splat(1.f);
    for (int x = 0; x < length; x += step)
    {
        const v_float32 inverseGain = one / (vx_load(gains + x) * factor);
        v_float32 block[blockSide][blockSide], kept = average;
        for (int v = 0; v < blockSide; ++v)
        {
            v_float32 signal[blockSide], row[blockSide], keptInRow = splat(0.f);
            if (HasPilot)
                loadCoefficients(pilot, v, x, signal);
            loadCoefficients(columns, v, x, row);
            for (int u = 0; u < blockSide; ++u)
            {
                const v_float32 noise = splat(shrinkage.noise[v * blockSide + u]);
                v_float32 lost;
                if (HasPilot)
                    lost = noise / v_fma(signal[u] * inverseGain, signal[u], noise);
                else
                {
                    const v_float32 scale = inverseGain * splat(inverses[v * blockSide + u]);
                    lost = v_min(v_max(splat(1.5f) - row[u] * scale * row[u], zero), one);
                }
                block[v][u] = row[u] * lost;
                keptInRow = v_fma((one - lost) * (one - lost), noise, keptInRow);
            }
            kept = kept + keptInRow;
        }
        block[0][0] = zero;
        const v_float32 weight = average / kept;
        for (int v = 0; v < blockSide; ++v)
        {
            v_float32 row[blockSide];
            for (int u = 0; u < blockSide; ++u)
                row[u] = block[v][u] * weight;
            inverseCosineTransform(row);
            for (int parity = 0; parity < 2; ++parity)
                v_store(columns.at(v, parity) + x, pixelSums[v][parity](row + parity, 2));
        }
        v_store(weights + x, weightSum(&weight, 0));
    }
}

struct Buffers
{
    SplitRows noisy, pilot, found, columns, pilotColumns;
    SplitRows weights; //!< the two halves of a row are two rows of blocks, in a ring
    float* gains;
};

//! One pass over the rows from `top` to `bottom`. All but passMargin of them at each end get their
//! result: the pilot, or in the second pass the noise.
template <bool HasPilot>
void shrinkPass(const Buffers& buffers, const Mat& gains, const Shrinkage& shrinkage, int top,
                int bottom)
{
    const SplitRows result = HasPilot ? buffers.found : buffers.pilot;
    const int length = int(alignSize(gains.cols, step));
    Spectrum inverses;
    for (int i = 0; i < blockArea; ++i)
        inverses[i] = 1 / shrinkage.noise[i];
    std::fill(result.at(top, 0), result.at(top + passMargin, 0), 0.f);
    for (int y = top; y + blockSide <= bottom; y += blockStep)
    {
        std::fill(result.at(y + passMargin, 0), result.at(y + blockSide, 0), 0.f);
        std::copy_n(gains.ptr<float>(y / blockStep), gains.cols, buffers.gains);
        transformColumns(buffers.noisy, y, length, buffers.columns);
        if (HasPilot)
            transformColumns(buffers.pilot, y, length, buffers.pilotColumns);
        shrinkRow<HasPilot>(buffers.columns, buffers.pilotColumns, buffers.gains, length, shrinkage,
                            inverses, buffers.weights.at(0, y / blockStep % overlap));
        addColumns(buffers.columns, y, length, result);
        // No later block covers the first two rows of these.
        for (int x = 0; x < length && y >= top + passMargin; x += step)
        {
            v_float32 weight = splat(0.f);
            for (int j = 0; j < overlap; ++j)
                weight = weight + vx_load(buffers.weights.at(0, (y / blockStep + j) % overlap) + x);
            const v_float32 share = splat(1.f) / weight;
            for (int half = 0; half < 2 * blockStep; ++half)
            {
                const v_float32 noise = vx_load(result.at(y, half) + x) * share;
                v_store(result.at(y, half) + x,
                        HasPilot ? noise : vx_load(buffers.noisy.at(y, half) + x) - noise);
            }
        }
    }
}

} // namespace

void shrinkBlocks(const Mat& noisy, const Mat& gains, const Shrinkage& shrinkage, Mat& found,
                  Mat& scratch)
{
    // Lanes beyond the last block work on padding, and nothing that is kept depends on them.
    const int half = noisy.cols / 2, pitch = int(alignSize(half, step)) + step;
    const int rows = 3 * noisy.rows + 2 * blockSide + overlap / 2 + 1;
    if (int(scratch.total()) < 2 * rows * pitch)
        scratch.create(1, 2 * rows * pitch, CV_32F);
    SplitRows next = {scratch.ptr<float>(), pitch};
    const auto take = [&](int count) {
        const SplitRows taken = next;
        next.data = next.at(count, 0);
        return taken;
    };
    const Buffers buffers = {take(noisy.rows), take(noisy.rows),  take(noisy.rows), take(blockSide),
                             take(blockSide),  take(overlap / 2), take(1).data};
    std::fill(buffers.columns.data, buffers.gains, 0.f);
    std::fill_n(buffers.gains, pitch, 1.f);

    for (int y = 0; y < noisy.rows; ++y)
    {
        const float* source = noisy.ptr<float>(y);
        float *even = buffers.noisy.at(y, 0), *odd = buffers.noisy.at(y, 1);
        for (int x = 0; x < half; ++x)
        {
            even[x] = source[2 * x];
            odd[x] = source[2 * x + 1];
        }
        std::fill(even + half, even + pitch, 0.f);
        std::fill(odd + half, odd + pitch, 0.f);
    }
    shrinkPass<false>(buffers, gains, shrinkage, 0, noisy.rows);
    shrinkPass<true>(buffers, gains, shrinkage, passMargin, noisy.rows - passMargin);

    found.create(noisy.rows - 2 * shrinkMargin, noisy.cols - 2 * shrinkMargin, CV_32F);
    for (int y = 0; y < found.rows; ++y)
    {
        const float* even = buffers.found.at(y + shrinkMargin, 0) + shrinkMargin / 2;
        const float* odd = even + pitch;
        float* target = found.ptr<float>(y);
        for (int x = 0, count = found.cols / 2; x < count; ++x)
        {
            target[2 * x] = even[x];
            target[2 * x + 1] = odd[x];
        }
    }
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware::denoise
