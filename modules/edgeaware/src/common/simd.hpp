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

//! A mask of the first `count` lanes.
template <typename T>
inline Vector<T> firstLanes(int count)
{
    static constexpr T indices[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return vx_load(indices) < splat(T(count));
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
        return v_cvt_f64(vx_load_low(values));
    else
    {
        // For double this reads twice as many values as it returns.
        v_int32 whole;
        if constexpr (std::is_same_v<T, uchar> && lanes<int> == 4)
        {
            // OpenCV reads these four bytes through an int pointer, which must be aligned.
            int bytes = 0;
            std::memcpy(&bytes, values, sizeof bytes);
            whole = v_reinterpret_as_s32(vx_load_expand_q(reinterpret_cast<const T*>(&bytes)));
        }
        else if constexpr (std::is_same_v<T, uchar>)
            whole = v_reinterpret_as_s32(vx_load_expand_q(values));
        else
            whole = v_reinterpret_as_s32(vx_load_expand(values));
        if constexpr (std::is_same_v<Real, float>)
            return v_cvt_f32(whole);
        else
            return v_cvt_f64(whole);
    }
}

//! Turns a sequence of vectors into its prefix sums.
template <typename T>
class PrefixSum
{
public:
    explicit PrefixSum(T start = 0) : carry(splat(start)), totals(splat(T(0))) {}

    Vector<T> operator()(Vector<T> x)
    {
#if CV_SIMD_WIDTH == 32 && CV_AVX2
        // v_rotate_left would cross AVX2's two halves at every step. Here each half has its own
        // carry, which gains the totals of the two halves before it.
        if constexpr (sizeof(T) == 4)
            x = x + fromBits(_mm256_slli_si256(bitsOf(x), 4));
        x = x + fromBits(_mm256_slli_si256(bitsOf(x), 8));
        constexpr int lastOfHalf = sizeof(T) == 4 ? 0xFF : 0xEE;
        const __m256i latest = _mm256_shuffle_epi32(bitsOf(x), lastOfHalf);
        carry =
            carry + (totals + fromBits(_mm256_permute2x128_si256(bitsOf(totals), latest, 0x21)));
        totals = fromBits(latest);
#else
        x = x + v_rotate_left<1>(x);
        if constexpr (lanes<T> >= 4)
            x = x + v_rotate_left<2>(x);
        if constexpr (lanes<T> >= 8)
            x = x + v_rotate_left<4>(x);
        if constexpr (lanes<T> >= 16)
            x = x + v_rotate_left<8>(x);
        carry = carry + totals;
        if constexpr (sizeof(T) == 4)
            totals = v_broadcast_element<lanes<T> - 1>(x);
        else
            totals = splat(v_extract_n<lanes<T> - 1>(x));
#endif
        return x + carry;
    }

private:
#if CV_SIMD_WIDTH == 32 && CV_AVX2
    static __m256i bitsOf(const Vector<T>& x)
    {
        return v_reinterpret_as_s32(x).val;
    }
    static Vector<T> fromBits(__m256i bits)
    {
        if constexpr (std::is_same_v<T, float>)
            return v_reinterpret_as_f32(v_int32(bits));
        else if constexpr (std::is_same_v<T, double>)
            return v_reinterpret_as_f64(v_int32(bits));
        else
            return v_int32(bits);
    }
#endif

    Vector<T> carry;
    Vector<T> totals; //!< of the previous vector
};

//! table[indices[lane]], for indices that rise by less than lanes<T> from the first. The table can
//! be read that far.
template <typename T>
inline Vector<T> lookUpNear(const T* table, const int* indices)
{
#if CV_SIMD_WIDTH == 32 && CV_AVX2
    // One permutation is several times as fast as a gather.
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

//! Asks for pixels that will be needed soon, if the image has that row. GCC takes a function that
//! only prefetches for one without effect, and drops every call that is not inlined first.
CV_ALWAYS_INLINE void prefetchPixels(const Mat& image, int y, int x, int count)
{
    if (y < 0 || y >= image.rows)
        return;
    for (const uchar *at = image.ptr(y, x), *end = at + count * image.step.p[1]; at < end; at += 64)
    {
#ifdef __GNUC__
        __builtin_prefetch(at, 0, 2);
#endif
    }
}

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
