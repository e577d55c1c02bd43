// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// From the rows of an image to the strip layout, and back.

#ifndef OPENCV_EDGEAWARE_BOX_STRIP_IO_HPP
#define OPENCV_EDGEAWARE_BOX_STRIP_IO_HPP

#include "strips.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

//! The largest magnitude of the values that it is shown; infinite if one is not finite.
template <typename T>
struct Peak;

template <>
struct Peak<schar>
{
    void operator()(const v_int8& /*values*/) const {}
    static double value() { return 128; }
};

template <>
struct Peak<float>
{
    //! Magnitudes are ordered as their bits are, with infinity and NaN on top.
    void operator()(const v_float32& values)
    {
        largest = v_max(largest, v_reinterpret_as_s32(v_abs(values)));
    }

    double value() const
    {
        Cv32suf peak;
        peak.i = v_reduce_max(largest);
        return peak.f <= FLT_MAX ? peak.f : HUGE_VAL;
    }

    v_int32 largest = splat(0);
};

template <>
struct Peak<double>
{
    //! The upper half of a double's bits is as good, and gives its magnitude to 1e-6.
    void operator()(const v_float64& values)
    {
        largest = v_max(largest, v_reinterpret_as_s32(values) & upperMagnitude);
    }

    double value() const
    {
        Cv64suf peak;
        peak.i = int64(v_reduce_max(largest)) << 32;
        return peak.f <= DBL_MAX ? peak.f : HUGE_VAL;
    }

    v_int32 largest = splat(0),
            upperMagnitude = v_reinterpret_as_s32(vx_setall_s64(0x7FFFFFFFLL << 32));
};

//! Copies `count` pixels, stepping through `from` by -1, 0 or 1 pixels.
template <typename T>
void copyPixels(const T* from, ptrdiff_t direction, int count, ptrdiff_t channels, T* to)
{
    if (direction == -1 && count >= lanes<T> && (channels == 1 || channels == 3))
        for (int next = 0; next < count; next += lanes<T>)
        {
            const int i = std::min(next, count - lanes<T>);
            const T* const last = from - (i + lanes<T> - 1) * channels;
            if (channels == 1)
                v_store(to + i, v_reverse(vx_load(last)));
            else
            {
                Vector<T> a, b, c;
                v_load_deinterleave(last, a, b, c);
                v_store_interleave(to + 3 * i, v_reverse(a), v_reverse(b), v_reverse(c));
            }
        }
    else if (direction == -1 && channels == 1)
        std::reverse_copy(from - count + 1, from + 1, to);
    else
        for (int c = 0; c < channels; ++c)
            for (int i = 0; i < count; ++i)
                to[i * channels + c] = from[i * direction * channels + c];
}

//! Reads rows of an image of any depth as float or double, less a centre for each channel, or of an
//! 8-bit image as schar, less 128. Columns outside the image follow the border, and are 0 if it
//! is truncated.
template <typename T, int L>
class StripReader
{
public:
    //! `image` may be empty if it is never read, and `centres` if they are 0.
    StripReader(const Mat& source, const Window& window, const Strips<L>& strips,
                const std::vector<double>& centres = {})
        : image(source), channels(source.channels()), length(strips.steps * channels),
          origin(strips.columns.start),
          inside(std::max(origin, 0), std::min(strips.columns.end, source.cols)),
          line(1, source.empty() ? 0 : length * L + lanes<T>)
    {
        if (!image.empty())
            border = window.borderRuns(strips.columns, image.cols);
        if (std::any_of(centres.begin(), centres.end(), [](double centre) { return centre != 0; }))
            for (size_t i = 0; i < centres.size() * lanes<T>; ++i)
                pattern.push_back(T(centres[i % channels]));
        chooseDirectStrips(strips.steps);
    }

    //! The room that a row needs.
    int size() const { return roomForStrips<T, L>(length); }

    //! Returns the row's Peak.
    EDGEAWARE_HOT_LOOP double read(int y, T* strips)
    {
        T* const values = line[0];
        for (const Range& span : staged)
            stage(y, span, values + (span.start - origin) * channels);
        for (const BorderRun& run : border)
            copyPixels(values + (run.from - origin) * channels, run.direction, run.count, channels,
                       values + (run.to - origin) * channels);

        std::array<const T*, L> sources;
        for (int k = 0; k < L; ++k)
            sources[k] = k >= direct.start && k < direct.end
                             ? image.ptr<T>(y) + (ptrdiff_t(origin) * channels + k * length)
                             : values + k * length;
        return toStrips<L>(sources, length, strips, Peak<T>()).value();
    }

    //! Asks for the part of row `y` that corresponds to `count` steps from `x`.
    CV_ALWAYS_INLINE void prefetch(int y, int x, int count) const
    {
        const int first = inside.start + x * L;
        prefetchPixels(image, y, first, std::min(count * L, inside.end - first));
    }

private:
    //! Strips that lie inside the image and need no conversion are read from where they are. The
    //! others, and the pixels that the borders copy, go by way of `line`.
    void chooseDirectStrips(int steps)
    {
        staged = {inside};
        if (std::is_same_v<T, schar> || image.depth() != traits::Depth<T>::value ||
            !pattern.empty())
            return;
        const int overrun = divUp(lanes<T>, channels);
        const Range strips(divUp(inside.start - origin, steps),
                           std::max(inside.end - origin - overrun, 0) / steps);
        const int left =
            std::max(origin + strips.start * steps + overrun, origin < 0 ? 1 - origin : 0);
        const int right =
            std::min(origin + strips.end * steps, 2 * image.cols - origin - L * steps - 1);
        if (left < right)
        {
            direct = strips;
            staged = {Range(inside.start, left), Range(right, inside.end)};
        }
    }

    void stage(int y, const Range& span, T* values) const
    {
        const int count = span.size() * channels;
        if (count == 0)
            return;
        if constexpr (std::is_same_v<T, schar>)
        {
            const uchar* const pixels = image.ptr(y, span.start);
            if (count < lanes<T>)
            {
                for (int i = 0; i < count; ++i)
                    values[i] = schar(pixels[i] - 128);
                return;
            }
            for (int next = 0; next < count; next += lanes<T>)
            {
                const int i = std::min(next, count - lanes<T>);
                v_store(values + i,
                        v_reinterpret_as_s8(v_add_wrap(vx_load(pixels + i), vx_setall_u8(128))));
            }
        }
        else
        {
            loadValues(image, Point(span.start, y), count, values);
            subtractCentres(values, count);
        }
    }

    void subtractCentres(T* values, int count) const
    {
        const int period = int(pattern.size());
        if (period == 0)
            return;
        const T* const centres = pattern.data();
        int i = 0, phase = 0;
        for (; i + lanes<T> <= count; i += lanes<T>)
        {
            v_store(values + i, vx_load(values + i) - vx_load(centres + phase));
            phase = phase + lanes<T> == period ? 0 : phase + lanes<T>;
        }
        for (; i < count; ++i)
            values[i] -= centres[phase++];
    }

    const Mat& image;
    int channels, length, origin;
    Range inside;
    Range direct{0, 0};
    std::vector<Range> staged;
    Planes<T> line;
    std::vector<BorderRun> border;
    std::vector<T> pattern; //!< the centres, repeated to fill whole vectors
};

//! A row in the strip layout, whose first pixels become `columns` of an image of any depth.
template <typename T, int L>
class StripWriter
{
public:
    StripWriter(int channels, const Strips<L>& strips, const Range& columns)
        : length(strips.steps * channels), count(columns.size() * channels), first(columns.start),
          rows(3, roomForStrips<T, L>(length))
    {
    }

    T* strips() const { return rows[0]; }

    //! The row with its pixels side by side again.
    T* inOrder() const
    {
        fromStrips<L>(strips(), length, rows[1]);
        return rows[1];
    }

    //! Values that are not finite are taken from `fallback`, unless that is empty.
    void write(const Mat& image, int y, const Mat& fallback = Mat()) const
    {
        T* const values = inOrder();
        if (!fallback.empty())
        {
            T* const others = rows[2];
            loadValues(fallback, Point(first, y), count, others);
            const Vector<T> largest = splat(std::numeric_limits<T>::max());
            for (int i = 0; i < count; i += lanes<T>)
            {
                const Vector<T> value = vx_load(values + i);
                v_store(values + i, v_select(v_abs(value) <= largest, value, vx_load(others + i)));
            }
        }
        storeValues(values, count, image, Point(first, y));
    }

private:
    int length, count, first;
    Planes<T> rows;
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
