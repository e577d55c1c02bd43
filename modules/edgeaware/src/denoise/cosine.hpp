// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The orthonormal cosine transform of eight vectors: each lane is a transform of its own.

#ifndef OPENCV_EDGEAWARE_DENOISE_COSINE_HPP
#define OPENCV_EDGEAWARE_DENOISE_COSINE_HPP

#include "../common/simd.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

//! cos(k pi / 16) / 2.
constexpr float halfCosine[] = {0.5f,        0.49039264f, 0.46193977f, 0.41573481f,
                                0.35355339f, 0.27778512f, 0.19134172f, 0.09754516f};

//! The part of the transform that links the odd frequencies and the differences of mirrored
//! samples. Its matrix is symmetric, so it serves both directions.
CV_ALWAYS_INLINE void rotateOddPart(v_float32& a, v_float32& b, v_float32& c, v_float32& d)
{
    const v_float32 c1 = splat(halfCosine[1]), c3 = splat(halfCosine[3]);
    const v_float32 c5 = splat(halfCosine[5]), c7 = splat(halfCosine[7]);
    const v_float32 first = a * c1 + b * c3 + c * c5 + d * c7;
    const v_float32 second = a * c3 - b * c7 - c * c1 - d * c5;
    const v_float32 third = a * c5 - b * c1 + c * c7 + d * c3;
    d = a * c7 - b * c5 + c * c3 - d * c1;
    a = first;
    b = second;
    c = third;
}

CV_ALWAYS_INLINE void cosineTransform(v_float32* x)
{
    const v_float32 c2 = splat(halfCosine[2]), c4 = splat(halfCosine[4]), c6 = splat(halfCosine[6]);
    const v_float32 s0 = x[0] + x[7], s1 = x[1] + x[6], s2 = x[2] + x[5], s3 = x[3] + x[4];
    v_float32 d0 = x[0] - x[7], d1 = x[1] - x[6], d2 = x[2] - x[5], d3 = x[3] - x[4];
    const v_float32 outer = s0 + s3, inner = s1 + s2, outerStep = s0 - s3, innerStep = s1 - s2;
    x[0] = (outer + inner) * c4;
    x[4] = (outer - inner) * c4;
    x[2] = outerStep * c2 + innerStep * c6;
    x[6] = outerStep * c6 - innerStep * c2;
    rotateOddPart(d0, d1, d2, d3);
    x[1] = d0;
    x[3] = d1;
    x[5] = d2;
    x[7] = d3;
}

CV_ALWAYS_INLINE void inverseCosineTransform(v_float32* x)
{
    const v_float32 c2 = splat(halfCosine[2]), c4 = splat(halfCosine[4]), c6 = splat(halfCosine[6]);
    const v_float32 outer = (x[0] + x[4]) * c4, inner = (x[0] - x[4]) * c4;
    const v_float32 outerStep = x[2] * c2 + x[6] * c6, innerStep = x[2] * c6 - x[6] * c2;
    const v_float32 s0 = outer + outerStep, s1 = inner + innerStep;
    const v_float32 s2 = inner - innerStep, s3 = outer - outerStep;
    v_float32 d0 = x[1], d1 = x[3], d2 = x[5], d3 = x[7];
    rotateOddPart(d0, d1, d2, d3);
    x[0] = s0 + d0;
    x[1] = s1 + d1;
    x[2] = s2 + d2;
    x[3] = s3 + d3;
    x[4] = s3 - d3;
    x[5] = s2 - d2;
    x[6] = s1 - d1;
    x[7] = s0 - d0;
}

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
