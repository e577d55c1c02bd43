// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The terms of the sums from which means and covariances are taken, and the covariance itself.

#ifndef OPENCV_EDGEAWARE_BOX_PRODUCTS_HPP
#define OPENCV_EDGEAWARE_BOX_PRODUCTS_HPP

#include "../common/simd.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

//! Up to this radius the window sum of the products of two bytes fits an int, with room to
//! recentre.
constexpr int largestExactRadius = 90;

// A term is what one channel of one step adds to a column. plus(sum) adds its value, and
// plusProduct(sum, other) its product with another channel's.

//! One value entering and another leaving, from rows of float or double.
struct SlidingTerm
{
    SlidingTerm() = default;
    template <typename T>
    CV_ALWAYS_INLINE SlidingTerm(const T* in, const T* out)
        : entering(loadAs<double>(in)), leaving(loadAs<double>(out))
    {
    }

    CV_ALWAYS_INLINE v_float64 plus(const v_float64& sum) const
    {
        return sum + (entering - leaving);
    }
    CV_ALWAYS_INLINE v_float64 plusProduct(const v_float64& sum, const SlidingTerm& other) const
    {
        return v_fma(entering, other.entering, sum - leaving * other.leaving);
    }

    v_float64 entering, leaving;
};

//! The same from rows of bytes, where one 16-bit multiply-add gives the change of a product.
struct ByteTerm
{
    ByteTerm() = default;
    CV_ALWAYS_INLINE ByteTerm(const schar* in, const schar* out)
    {
        const v_int32 entering = loadWidened(in), leaving = loadWidened(out);
        change = entering - leaving;
        const v_int32 low = entering & splat(0xFFFF), high = v_shl<16>(leaving);
        pair = v_reinterpret_as_s16(low | high);
        opposed = v_reinterpret_as_s16(low - high);
    }

    CV_ALWAYS_INLINE v_int32 plus(const v_int32& sum) const { return sum + change; }
    CV_ALWAYS_INLINE v_int32 plusProduct(const v_int32& sum, const ByteTerm& other) const
    {
        return v_dotprod(opposed, other.pair, sum);
    }

    v_int32 change;
    v_int16 pair, opposed; //!< (entering, leaving) and (entering, -leaving)
};

//! One value entering.
struct AddingTerm
{
    CV_ALWAYS_INLINE v_float64 plus(const v_float64& sum) const { return sum + value; }
    CV_ALWAYS_INLINE v_float64 plusProduct(const v_float64& sum, const AddingTerm& other) const
    {
        return v_fma(value, other.value, sum);
    }

    v_float64 value;
};

//! One value entering with a weight.
struct WeightedTerm
{
    WeightedTerm() = default;
    CV_ALWAYS_INLINE WeightedTerm(const double* in, const double* weights)
        : value(vx_load(in)), weighted(vx_load(weights) * value)
    {
    }

    CV_ALWAYS_INLINE v_float64 plus(const v_float64& sum) const { return sum + weighted; }
    CV_ALWAYS_INLINE v_float64 plusProduct(const v_float64& sum, const WeightedTerm& other) const
    {
        return v_fma(weighted, other.value, sum);
    }

    v_float64 value, weighted;
};

//! One weighted value entering and another leaving.
struct SlidingWeightedTerm
{
    CV_ALWAYS_INLINE v_float64 plus(const v_float64& sum) const
    {
        return sum + (entering.weighted - leaving.weighted);
    }
    CV_ALWAYS_INLINE v_float64 plusProduct(const v_float64& sum,
                                           const SlidingWeightedTerm& other) const
    {
        return entering.plusProduct(sum - leaving.weighted * other.leaving.value, other.entering);
    }

    WeightedTerm entering, leaving;
};

inline v_float32 toReal(const v_int32& sum)
{
    return v_cvt_f32(sum);
}

inline v_float64 toReal(const v_float64& sum)
{
    return sum;
}

//! `count` times the covariance of x and y, from their exact sums. In float the plain formula is
//! off by 1e-7 of the squared values; this first moves the sums, exactly, to the nearest whole
//! means.
CV_ALWAYS_INLINE v_float32 recentredScatter(const v_int32& products, const v_int32& x,
                                            const v_int32& y, const v_float32& count,
                                            const v_float32& reciprocal)
{
    const v_int32 n = v_round(count), wholeX = v_round(toReal(x) * reciprocal),
                  wholeY = v_round(toReal(y) * reciprocal);
    // The count and the means fit 16 bits, whose product is cheaper.
    const auto times = [&](const v_int32& whole) {
        return v_dotprod(v_reinterpret_as_s16(n), v_reinterpret_as_s16(whole));
    };
    const v_int32 restX = x - times(wholeX), restY = y - times(wholeY);
    const v_int32 centred = products - wholeX * y - wholeY * restX;
    return toReal(centred) - toReal(restX) * reciprocal * toReal(restY);
}

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
