// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Universal intrinsics, spelled the same for every OpenCV version and element type, and the few
// operations that they lack. Everything here is compiled once for each instruction set.

#ifndef OPENCV_EDGEAWARE_COMMON_SIMD_HPP
#define OPENCV_EDGEAWARE_COMMON_SIMD_HPP

#include <opencv2/core.hpp>

// The kernels need fixed-width vectors of double. Elsewhere OpenCV's portable ones stand in.
#if !CV_SSE2 && !CV_VSX && !(CV_NEON && (defined(__aarch64__) || defined(_M_ARM64)))
#define CV_FORCE_SIMD128_CPP 1
#endif
#include <opencv2/core/hal/intrin.hpp>

#include <cstring>
#include <type_traits>

// Inline code that uses vectors goes in this namespace, so that the linker never takes one
// instruction set's copy for another's.
#define EDGEAWARE_SIMD_NAMESPACE CVAUX_CONCAT(simd_, CV_CPU_OPTIMIZATION_NAMESPACE)

// Arrays of vectors stay in registers only if the loops over them are unrolled, and a hot loop has
// the registers to itself only in a function of its own. In a very short loop over the steps of a
// row, the counting would cost as much as the work.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed" // some of these loops have no constant length
#endif
#ifdef __GNUC__
#define EDGEAWARE_UNROLL _Pragma("GCC unroll 16")
#define EDGEAWARE_UNROLL_STEPS _Pragma("GCC unroll 4")
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define EDGEAWARE_HOT_LOOP __attribute__((noinline, flatten))
#else
#define EDGEAWARE_HOT_LOOP // with every access checked, inlining it all takes minutes to compile
#endif
#else
#define EDGEAWARE_UNROLL
#define EDGEAWARE_UNROLL_STEPS
#define EDGEAWARE_HOT_LOOP
#endif

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

template <typename T>
using Vector = decltype(vx_load(static_cast<const T*>(nullptr)));

template <typename T>
constexpr int lanes = CV_SIMD_WIDTH / int(sizeof(T));

// OpenCV 4.9 deprecated the operators in favour of v_add and its kin, which 4.6 does not have.
#if CV_VERSION_MAJOR * 100 + CV_VERSION_MINOR >= 409
template <typename V>
using IfVector = std::enable_if_t<
    std::is_same_v<V, v_float32> || std::is_same_v<V, v_float64> || std::is_same_v<V, v_int32>, V>;

#define EDGEAWARE_VECTOR_OPERATOR(symbol, function)                                                \
    template <typename V>                                                                          \
    inline IfVector<V> operator symbol(const V& a, const V& b)                                     \
    {                                                                                              \
        return function(a, b);                                                                     \
    }
EDGEAWARE_VECTOR_OPERATOR(+, v_add)
EDGEAWARE_VECTOR_OPERATOR(-, v_sub)
EDGEAWARE_VECTOR_OPERATOR(*, v_mul)
EDGEAWARE_VECTOR_OPERATOR(/, v_div)
EDGEAWARE_VECTOR_OPERATOR(&, v_and)
EDGEAWARE_VECTOR_OPERATOR(|, v_or)
EDGEAWARE_VECTOR_OPERATOR(==, v_eq)
EDGEAWARE_VECTOR_OPERATOR(<, v_lt)
EDGEAWARE_VECTOR_OPERATOR(>, v_gt)
EDGEAWARE_VECTOR_OPERATOR(<=, v_le)
#undef EDGEAWARE_VECTOR_OPERATOR

inline v_int32 operator>>(const v_int32& a, int bits)
{
    return v_shr(a, bits);
}
#endif

inline v_int32 splat(int value)
{
    return vx_setall_s32(value);
}

inline v_float32 splat(float value)
{
    return vx_setall_f32(value);
}

inline v_float64 splat(double value)
{
    return vx_setall_f64(value);
}

//! `value` as V: a double, or a vector of float or double.
template <typename V>
inline V constant(double value)
{
    if constexpr (std::is_same_v<V, double>)
        return value;
    else if constexpr (std::is_same_v<V, v_float32>)
        return splat(float(value));
    else
        return splat(value);
}

//! 0, 1, 2, ...
template <typename T>
inline Vector<T> laneIndices()
{
    static constexpr T indices[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return vx_load(indices);
}

//! A mask of the first `count` lanes.
template <typename T>
inline Vector<T> firstLanes(int count)
{
    return laneIndices<T>() < splat(T(count));
}

//! Loads lanes<int> values of 8 or 16 bits.
template <typename T>
inline v_int32 loadWidened(const T* values)
{
    if constexpr (sizeof(T) == 1 && lanes<int> == 4)
    {
        // OpenCV reads these four bytes through an int pointer, which must be aligned.
        int bytes = 0;
        std::memcpy(&bytes, values, sizeof bytes);
        return v_reinterpret_as_s32(vx_load_expand_q(reinterpret_cast<const T*>(&bytes)));
    }
    else if constexpr (sizeof(T) == 1)
        return v_reinterpret_as_s32(vx_load_expand_q(values));
    else
        return v_reinterpret_as_s32(vx_load_expand(values));
}

//! Loads lanes<Real> values of any image depth as Real, which is float or double.
template <typename Real, typename T>
inline Vector<Real> loadAs(const T* values)
{
    if constexpr (std::is_same_v<Real, T>)
        return vx_load(values);
    else if constexpr (std::is_same_v<T, double>)
        return v_cvt_f32(vx_load(values), vx_load(values + lanes<double>));
    else if constexpr (std::is_same_v<T, float>)
#if CV_SIMD_WIDTH == 64 && CV_AVX_512F
        // Spelled so, the conversion reads memory itself and needs no shuffle.
        return v_float64(_mm512_cvtps_pd(_mm256_loadu_ps(values)));
#else
        return v_cvt_f64(vx_load_low(values));
#endif
    else if constexpr (std::is_same_v<Real, float>)
        return v_cvt_f32(loadWidened(values));
    else
        return v_cvt_f64(loadWidened(values)); // reads twice as many values as it returns
}

//! Stores a vector as T, which is its own element type or float.
template <typename T, typename V>
inline void storeAs(T* result, const V& values)
{
    if constexpr (std::is_same_v<V, Vector<T>>)
        v_store(result, values);
    else
        v_store_low(result, v_cvt_f32(values));
}

//! 1 / x to the last bit or two, for finite x other than 0.
template <typename V>
inline V reciprocalOf(const V& x)
{
    const V one = constant<V>(1);
#if CV_SIMD_WIDTH == 64 && CV_AVX_512F
    // A division of 512 bits takes as long as thirty multiplications. The estimate has 14 bits.
    if constexpr (std::is_same_v<V, v_float32>)
    {
        const V estimate(_mm512_rcp14_ps(x.val));
        return v_fma(one - x * estimate, estimate, estimate);
    }
    else
    {
        const V estimate(_mm512_rcp14_pd(x.val)), error = one - x * estimate;
        const V better = v_fma(error, estimate, estimate);
        return v_fma(error * error, better, better);
    }
#else
    return one / x;
#endif
}

//! e to the power x, within 2e-7, for x from -80 to 80.
inline v_float32 exponential(const v_float32& x)
{
    const v_int32 power = v_round(x * splat(1.44269504F));
    // ln 2 in two parts, of which the first has an exact product.
    const v_float32 whole = v_cvt_f32(power);
    const v_float32 rest = v_fma(whole, splat(2.12194440e-4F), x - whole * splat(0.693359375F));
    v_float32 series = splat(1.F / 720);
    for (const float factor : {1.F / 120, 1.F / 24, 1.F / 6, 0.5F, 1.F, 1.F})
        series = v_fma(series, rest, splat(factor));
    return v_reinterpret_as_f32(v_reinterpret_as_s32(series) + v_shl<23>(power));
}

//! table[indices[lane]], for indices that rise by less than lanes<T> from the first. The table can
//! be read that far.
template <typename T>
inline Vector<T> lookUpNear(const T* table, const int* indices)
{
    // One permutation is several times as fast as a gather.
#if CV_SIMD_WIDTH == 64 && CV_AVX_512F
    if constexpr (std::is_same_v<T, float>)
        return v_float32(_mm512_permutexvar_ps((vx_load(indices) - splat(indices[0])).val,
                                               vx_load(table + indices[0]).val));
    else
#elif CV_SIMD_WIDTH == 32 && CV_AVX2
    if constexpr (std::is_same_v<T, float>)
        return v_float32(_mm256_permutevar8x32_ps(vx_load(table + indices[0]).val,
                                                  (vx_load(indices) - splat(indices[0])).val));
    else
#endif
        return vx_lut(table, indices);
}

//! Combines the lanes into one value; the v_reduce functions do not all take double.
template <typename T, typename Combine>
inline T foldLanes(const Vector<T>& x, Combine combine)
{
    T values[lanes<T>];
    v_store(values, x);
    T result = values[0];
    for (int i = 1; i < lanes<T>; ++i)
        result = combine(result, values[i]);
    return result;
}

template <typename T>
inline T smallestLane(const Vector<T>& x)
{
    return foldLanes<T>(x, [](T a, T b) { return std::min(a, b); });
}

template <typename T>
inline T largestLane(const Vector<T>& x)
{
    return foldLanes<T>(x, [](T a, T b) { return std::max(a, b); });
}

//! Asks for `count` values that will be needed soon. GCC takes a function that only prefetches for
//! one without effect, and drops every call that is not inlined first.
template <typename T>
CV_ALWAYS_INLINE void prefetch([[maybe_unused]] const T* values, ptrdiff_t count)
{
    for (ptrdiff_t i = 0; i < count; i += 64 / sizeof(T))
    {
#ifdef __GNUC__
        __builtin_prefetch(values + i, 0, 2);
#elif CV_SSE2
        _mm_prefetch(reinterpret_cast<const char*>(values + i), _MM_HINT_T1);
#endif
    }
}

//! The same for pixels, if the image has that row.
CV_ALWAYS_INLINE void prefetchPixels(const Mat& image, int y, int x, int count)
{
    if (y >= 0 && y < image.rows && count > 0)
        prefetch(image.ptr(y, x), ptrdiff_t(count * image.step.p[1]));
}

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
