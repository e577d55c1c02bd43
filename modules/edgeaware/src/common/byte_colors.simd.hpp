// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "byte_colors.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "simd.hpp"
#endif

namespace cv::edgeaware {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

// The rows are at least 64 pixels wide, which is the widest vector of bytes.
void splitByteRows(const Mat& image, Mat* planes);
void mergeByteRows(const Mat* planes, Mat& image);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY

void splitByteRows(const Mat& image, Mat* planes)
{
    const v_float32 scale = splat(float(1 / 255.0));
    for (int y = 0, width = image.cols; y < image.rows; ++y)
    {
        const uchar* const pixels = image.ptr(y);
        float* const rows[] = {planes[0].ptr<float>(y), planes[1].ptr<float>(y),
                               planes[2].ptr<float>(y)};
        for (int next = 0; next < width; next += lanes<uchar>)
        {
            const int x = std::min(next, width - lanes<uchar>);
            v_uint8 colors[3];
            v_load_deinterleave(pixels + 3 * x, colors[0], colors[1], colors[2]);
            for (int c = 0; c < 3; ++c)
            {
                uchar bytes[lanes<uchar>];
                v_store(bytes, colors[c]);
                for (int i = 0; i < lanes<uchar>; i += lanes<float>)
                    v_store(rows[c] + x + i, loadAs<float>(bytes + i) * scale);
            }
        }
    }
}

void mergeByteRows(const Mat* planes, Mat& image)
{
    const v_float32 white = splat(255.F), black = splat(0.F);
    const auto bytesOf = [&](const float* values) {
        const auto quarter = [&](int i) {
            const v_float32 level = vx_load(values + i * lanes<float>) * white;
            return v_round(v_min(level, white) & (level > black));
        };
        return v_pack_u(v_pack(quarter(0), quarter(1)), v_pack(quarter(2), quarter(3)));
    };
    for (int y = 0, width = image.cols; y < image.rows; ++y)
    {
        uchar* const pixels = image.ptr(y);
        const float* const rows[] = {planes[0].ptr<float>(y), planes[1].ptr<float>(y),
                                     planes[2].ptr<float>(y)};
        for (int next = 0; next < width; next += lanes<uchar>)
        {
            const int x = std::min(next, width - lanes<uchar>);
            v_store_interleave(pixels + 3 * x, bytesOf(rows[0] + x), bytesOf(rows[1] + x),
                               bytesOf(rows[2] + x));
        }
    }
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware
