// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// One row of an image as a plane of float or double for each channel, which is how the streamed
// kernels read and write pixels of any type.

#ifndef OPENCV_EDGEAWARE_BOX_PLANAR_ROW_HPP
#define OPENCV_EDGEAWARE_BOX_PLANAR_ROW_HPP

#include "../common/depth.hpp"
#include "../common/simd.hpp"

#include <cstring>
#include <limits>

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

//! Aligned rows of zeros. Each has `margin` more values on both sides, and room to run over its end
//! by a few vectors.
template <typename T>
class Planes
{
public:
    Planes(int count, int width, int margin = 0, bool zeroed = true)
    {
        constexpr int line = 64 / sizeof(T);
        const int before = roundUp(margin, line);
        // An odd number of cache lines keeps the planes from competing for the same cache sets.
        step = ptrdiff_t(divUp(before + width + margin + 2 * lanes<T>, line) | 1) * line;
        memory.allocate(step * count + line);
        first = alignPtr(memory.data(), 64) + before;
        if (zeroed)
            std::memset(memory.data(), 0, memory.size() * sizeof(T));
    }
    Planes(const Planes&) = delete;
    Planes& operator=(const Planes&) = delete;

    T* operator[](int plane) const { return first + plane * step; }
    ptrdiff_t stride() const { return step; }

private:
    AutoBuffer<T, 1> memory;
    T* first;
    ptrdiff_t step;
};

//! Copies between interleaved `pixels` and `planes`, which lie `stride` apart.
template <typename T>
void deinterleave(const T* pixels, int channels, int width, T* planes, ptrdiff_t stride)
{
    int x = 0;
    for (; channels == 3 && x + lanes<T> <= width; x += lanes<T>)
    {
        Vector<T> a, b, c;
        v_load_deinterleave(pixels + 3 * x, a, b, c);
        v_store(planes + x, a);
        v_store(planes + stride + x, b);
        v_store(planes + 2 * stride + x, c);
    }
    for (int c = 0; c < channels; ++c)
        for (ptrdiff_t i = x; i < width; ++i)
            planes[c * stride + i] = pixels[i * channels + c];
}

template <typename T>
void interleave(const T* planes, ptrdiff_t stride, int channels, int width, T* pixels)
{
    int x = 0;
    for (; channels == 3 && x + lanes<T> <= width; x += lanes<T>)
        v_store_interleave(pixels + 3 * x, vx_load(planes + x), vx_load(planes + stride + x),
                           vx_load(planes + 2 * stride + x));
    for (int c = 0; c < channels; ++c)
        for (ptrdiff_t i = x; i < width; ++i)
            pixels[i * channels + c] = planes[c * stride + i];
}

//! Stores lanes<Real> * 2 values as T, saturating finite ones.
template <typename T, typename Real>
inline void storeSaturated(const Real* values, T* result)
{
    Vector<Real> v[2] = {vx_load(values), vx_load(values + lanes<Real>)};
    if constexpr (sizeof(T) < sizeof(Real))
        for (Vector<Real>& x : v)
        {
            const Vector<Real> clamped =
                v_min(v_max(x, splat(Real(std::numeric_limits<T>::lowest()))),
                      splat(Real(std::numeric_limits<T>::max())));
            if constexpr (std::is_integral_v<T>)
                x = clamped;
            else
                x = v_select(v_abs(x) <= splat(DBL_MAX), clamped, x);
        }

    if constexpr (std::is_same_v<T, Real>)
    {
        v_store(result, v[0]);
        v_store(result + lanes<T>, v[1]);
    }
    else if constexpr (std::is_same_v<T, float>)
        v_store(result, v_cvt_f32(v[0], v[1]));
    else if constexpr (std::is_same_v<T, double>)
        for (int half = 0; half < 4; ++half)
            v_store(result + half * lanes<T>, loadAs<double>(values + half * lanes<T>));
    else if constexpr (std::is_same_v<Real, float>)
    {
        const v_int32 low = v_round(v[0]), high = v_round(v[1]);
        if constexpr (std::is_same_v<T, uchar>)
            v_pack_u_store(result, v_pack(low, high));
        else if constexpr (std::is_same_v<T, ushort>)
            v_store(result, v_pack_u(low, high));
        else
            v_store(result, v_pack(low, high));
    }
    else
    {
        const v_int32 whole = v_round(v[0], v[1]);
        if constexpr (std::is_same_v<T, ushort>)
            v_pack_u_store(result, whole);
        else if constexpr (std::is_same_v<T, short>)
            v_pack_store(result, whole);
        else
        {
            uchar bytes[lanes<short>];
            v_pack_u_store(bytes, v_pack(whole, whole));
            std::memcpy(result, bytes, lanes<int>);
        }
    }
}

//! Converts `count` values to Real.
template <typename Real, typename T>
void loadValues(const T* values, int count, Real* result)
{
    const int readAhead = std::is_integral_v<T> ? lanes<int> : lanes<Real>;
    int i = 0;
    for (; i + readAhead <= count; i += lanes<Real>)
        v_store(result + i, loadAs<Real>(values + i));
    for (; i < count; ++i)
        result[i] = Real(values[i]);
}

template <typename Real>
void loadValues(const Mat& image, Point first, int count, Real* result)
{
    withDepth(image.depth(), [&](auto zero) {
        loadValues(image.ptr<decltype(zero)>(first.y, first.x), count, result);
    });
}

//! Converts `count` values, which may be read beyond their end, with saturation.
template <typename T, typename Real>
void storeValues(const Real* values, int count, T* result)
{
    constexpr int chunk = 2 * lanes<Real>;
    int i = 0;
    for (; i + chunk <= count; i += chunk)
        storeSaturated(values + i, result + i);
    if (i < count)
    {
        T tail[chunk];
        storeSaturated(values + i, tail);
        std::memcpy(result + i, tail, (count - i) * sizeof(T));
    }
}

template <typename Real>
void storeValues(const Real* values, int count, const Mat& image, Point first)
{
    withDepth(image.depth(), [&](auto zero) {
        using T = decltype(zero);
        storeValues(values, count, const_cast<T*>(image.ptr<T>(first.y, first.x)));
    });
}

template <typename Real>
class PlanarRow : public Planes<Real>
{
public:
    //! Holds `columns` of a row of an image with `channels` channels.
    PlanarRow(int channels, const Range& columns, int margin = 0)
        : Planes<Real>(channels, columns.size(), margin), count(channels), span(columns),
          typed(channels, columns.size() * int(sizeof(double)))
    {
    }

    int channels() const { return count; }

    //! Reads row `y`. Row -1 is all zeros.
    void load(const Mat& image, int y)
    {
        if (y < 0)
            std::memset((*this)[0], 0, (this->stride() * (count - 1) + span.size()) * sizeof(Real));
        else
            withDepth(image.depth(),
                      [&](auto zero) { loadPixels(image.ptr<decltype(zero)>(y, span.start)); });
    }

    void store(const Mat& image, int y)
    {
        withDepth(image.depth(), [&](auto zero) {
            using T = decltype(zero);
            storePixels(const_cast<T*>(image.ptr<T>(y, span.start)));
        });
    }

    //! The largest magnitude in the row; infinite if a value is not finite.
    double peak() const
    {
        const Vector<Real> infinity = splat(std::numeric_limits<Real>::infinity());
        Vector<Real> largest = splat(Real(0)), finite = largest < infinity;
        for (int c = 0; c < count; ++c)
            for (int x = 0; x < span.size(); x += lanes<Real>)
            {
                const Vector<Real> magnitude = v_abs(vx_load((*this)[c] + x));
                largest = v_max(largest, magnitude);
                finite = finite & (magnitude < infinity);
            }
        return largestLane<Real>(v_select(finite, largest, infinity));
    }

private:
    template <typename T>
    void loadPixels(const T* pixels)
    {
        const int width = span.size();
        const ptrdiff_t typedStride = typed.stride() / sizeof(T);
        if (count > 1)
            deinterleave(pixels, count, width, reinterpret_cast<T*>(typed[0]), typedStride);
        for (int c = 0; c < count; ++c)
            loadValues(count > 1 ? reinterpret_cast<T*>(typed[c]) : pixels, width, (*this)[c]);
    }

    template <typename T>
    void storePixels(T* pixels)
    {
        const int width = span.size();
        for (int c = 0; c < count; ++c)
            storeValues((*this)[c], width, count > 1 ? reinterpret_cast<T*>(typed[c]) : pixels);
        if (count > 1)
            interleave(reinterpret_cast<T*>(typed[0]), typed.stride() / sizeof(T), count, width,
                       pixels);
    }

    int count;
    Range span;
    Planes<uchar> typed; //!< the planes in the image's own depth
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
