// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// cv::sepFilter2D would need a second plane to run on several threads, and takes twice as long: it
// does not use the symmetry of a long kernel along the rows.

#include "gaussian.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "planar_row.hpp"
#endif

namespace cv::edgeaware {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

//! Smooths `band` with the symmetric `kernel`. `rows` are the band's rows and the kernel's radius
//! more on either side; each is read before the band's own is written.
void blurBand(const std::vector<const float*>& rows, const Mat1f& kernel, int border, Mat1f& band);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
namespace {

//! This many vectors are summed together.
constexpr int group = 4;

//! result[x] = the sum of weights[i] * line[x + i], for weights that are symmetric around 0.
//! Meanwhile it asks for the row that comes `next`.
void combineAlong(const float* line, const float* weights, int radius, int width, float* result,
                  const float* next)
{
    for (int x = 0; x < width; x += group * lanes<float>)
    {
        prefetch(next + x, std::min(group * lanes<float>, width - x));
        v_float32 sums[group];
        for (int k = 0; k < group; ++k)
            sums[k] = splat(weights[0]) * vx_load(line + x + k * lanes<float>);
        for (int i = radius; i > 0; --i)
            for (int k = 0; k < group; ++k)
            {
                const float* const centre = line + x + k * lanes<float>;
                sums[k] =
                    v_fma(splat(weights[i]), vx_load(centre - i) + vx_load(centre + i), sums[k]);
            }
        for (int k = 0; k < group; ++k)
            v_store(result + x + k * lanes<float>, sums[k]);
    }
}

//! This many rows are smoothed together, so that each row above and below is read once for all.
constexpr int batch = 4;

//! Row k of `results` = the sum of weights[i - k] * lines[i]. The weights are 0 outside the kernel.
//! The width is at least two vectors.
void combineDown(const float* const* lines, int count, const float* weights, int width,
                 float* const* results)
{
    for (int next = 0; next < width; next += 2 * lanes<float>)
    {
        const int x = std::min(next, width - 2 * lanes<float>);
        v_float32 left[batch], right[batch];
        for (int k = 0; k < batch; ++k)
            left[k] = right[k] = splat(0.F);
        for (int i = 0; i < count; ++i)
        {
            const v_float32 first = vx_load(lines[i] + x),
                            second = vx_load(lines[i] + x + lanes<float>);
            for (int k = 0; k < batch; ++k)
            {
                left[k] = v_fma(splat(weights[i - k]), first, left[k]);
                right[k] = v_fma(splat(weights[i - k]), second, right[k]);
            }
        }
        for (int k = 0; k < batch; ++k)
        {
            v_store(results[k] + x, left[k]);
            v_store(results[k] + x + lanes<float>, right[k]);
        }
    }
}

} // namespace

void blurBand(const std::vector<const float*>& rows, const Mat1f& kernel, int border, Mat1f& band)
{
    const int taps = kernel.rows, radius = taps / 2, width = band.cols;
    const int paddedWidth = roundUp(width, group * lanes<float>), reach = taps + batch - 1;
    Planes<float> line(1, paddedWidth, radius), ring(reach, paddedWidth),
        results(batch, paddedWidth);
    Planes<float> weights(1, taps, batch);
    std::copy_n(kernel[0], taps, weights[0]);
    std::vector<const float*> stacked(reach);

    for (int top = 0, y = 0; top < band.rows; top += batch)
    {
        for (; y < top + reach && y < int(rows.size()); ++y)
        {
            std::memcpy(line[0], rows[y], width * sizeof(float));
            for (int i = 1; i <= radius; ++i)
                for (const int x : {-i, width - 1 + i})
                    line[0][x] = rows[y][borderInterpolate(x, width, border)];
            combineAlong(line[0], weights[0] + radius, radius, width, ring[y % reach],
                         rows[std::min(size_t(y) + 1, rows.size() - 1)]);
        }
        for (int i = 0; i < reach; ++i)
            stacked[i] = ring[(top + i) % reach];
        const bool direct = width >= 2 * lanes<float> && top + batch <= band.rows;
        float* targets[batch];
        for (int k = 0; k < batch; ++k)
            targets[k] = direct ? band[top + k] : results[k];
        combineDown(stacked.data(), reach, weights[0], direct ? width : paddedWidth, targets);
        for (int k = 0; !direct && k < batch && top + k < band.rows; ++k)
            std::memcpy(band[top + k], results[k], width * sizeof(float));
    }
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware
