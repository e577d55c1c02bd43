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

//! result = the sum of weights[i] * lines[i], for weights that are symmetric around `radius`.
void combine(const float* const* lines, const float* weights, int radius, Range columns,
             float* result)
{
    for (int x = columns.start; x < columns.end; x += group * lanes<float>)
    {
        v_float32 sums[group];
        for (int k = 0; k < group; ++k)
            sums[k] = splat(weights[radius]) * vx_load(lines[radius] + x + k * lanes<float>);
        for (int i = 0; i < radius; ++i)
        {
            const float *before = lines[i] + x, *after = lines[2 * radius - i] + x;
            for (int k = 0; k < group; ++k)
                sums[k] =
                    v_fma(splat(weights[i]),
                          vx_load(before + k * lanes<float>) + vx_load(after + k * lanes<float>),
                          sums[k]);
        }
        for (int k = 0; k < group; ++k)
            v_store(result + x + k * lanes<float>, sums[k]);
    }
}

} // namespace

void blurBand(const std::vector<const float*>& rows, const Mat1f& kernel, int border, Mat1f& band)
{
    const int taps = kernel.rows, radius = taps / 2, width = band.cols;
    const int paddedWidth = roundUp(width, group * lanes<float>),
              whole = width - width % (group * lanes<float>);
    Planes<float> line(1, paddedWidth, radius), ring(taps, paddedWidth, 0, false);
    std::vector<const float*> shifted(taps), stacked(taps);
    for (int i = 0; i < taps; ++i)
        shifted[i] = line[0] + i - radius;

    for (int y = 0; y < int(rows.size()); ++y)
    {
        std::memcpy(line[0], rows[y], width * sizeof(float));
        for (int i = 1; i <= radius; ++i)
            for (const int x : {-i, width - 1 + i})
                line[0][x] = rows[y][borderInterpolate(x, width, border)];
        combine(shifted.data(), kernel[0], radius, Range(0, width), ring[y % taps]);
        if (y < taps - 1)
            continue;
        for (int i = 0; i < taps; ++i)
            stacked[i] = ring[(y + 1 + i) % taps];
        // Only the last, partial group goes by way of the line.
        float* result = band[y - taps + 1];
        combine(stacked.data(), kernel[0], radius, Range(0, whole), result);
        combine(stacked.data(), kernel[0], radius, Range(whole, width), line[0]);
        std::memcpy(result + whole, line[0] + whole, (width - whole) * sizeof(float));
    }
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware
