// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The integral image, one row at a time: sums down each column of the window are kept up to date as
// rows enter and leave, and a prefix sum along the row turns them into window sums.

#ifndef OPENCV_EDGEAWARE_BOX_RUNNING_SUMS_HPP
#define OPENCV_EDGEAWARE_BOX_RUNNING_SUMS_HPP

#include "planar_row.hpp"
#include "window.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

// Sums come in three kinds, by the types of a column's sum and of a window's:
//
//     Column = Sum, float or double   rounding errors build up as the window moves
//     float and int                   exact, for products of 8-bit values
//     int and int                     fixed point, for values on [-1, 1]: each term is rounded
//                                     alike as it enters and leaves, so nothing builds up

//! Up to this radius the exact kind fits its types.
constexpr int largestExactRadius = 90;

//! Up to this radius fixed point is as fine as float.
constexpr int largestFixedPointRadius = 63;

//! What the window sums of a first stage are: in float they would lose the variances.
template <typename Real>
using MomentSum = std::conditional_t<std::is_same_v<Real, float>, int, Real>;

inline v_float32 toReal(const v_int32& sum)
{
    return v_cvt_f32(sum);
}

inline v_float64 toReal(const v_float64& sum)
{
    return sum;
}

//! Calls slide(entering, leaving) for the rows that change when the window moves down to row `y`,
//! or, for the `first` row, for all that it covers. -1 is no row.
template <typename Slide>
void slideWindow(const Window& window, int y, bool first, int height, Slide slide)
{
    const int r = window.radius.height;
    if (first)
        for (int row = y - r; row <= y + r; ++row)
            slide(window.pixelAt(row, height), -1);
    else
        slide(window.pixelAt(y + r, height), window.pixelAt(y - r - 1, height));
}

//! The window sums of one plane, from left to right.
template <typename Column, typename Sum>
struct WindowSums
{
    //! The sums at x, x + 1, ...; x starts at 0 and rises by one vector each time.
    Vector<Sum> operator()(int x)
    {
        return prefix(change(vx_load(entering + x), vx_load(leaving + x)));
    }

    //! What a window's sum gains when one column takes the place of another.
    Vector<Sum> change(const Vector<Column>& in, const Vector<Column>& out) const
    {
        if constexpr (std::is_same_v<Column, int>)
            return (in >> droppedBits) - (out >> droppedBits);
        else if constexpr (std::is_same_v<Column, Sum>)
            return in - out;
        else
            return v_round(in - out);
    }

    const Column* entering;
    const Column* leaving;
    int droppedBits;
    PrefixSum<Sum> prefix;
};

//! The column sums of `count` planes that the windows at the image columns `centres` need.
template <typename Column, typename Sum>
class ColumnSums : public Planes<Column>
{
    static constexpr bool Fixed = std::is_same_v<Column, int>;
    using Real = std::conditional_t<Fixed, float, Column>;

public:
    ColumnSums(int count, const Window& box, const Range& centres, int imageWidth)
        : Planes<Column>(count, grown(centres, box.radius.width, imageWidth).size(),
                         box.radius.width + 1),
          columns(grown(centres, box.radius.width, imageWidth)), radius(box.radius.width),
          start(centres.start - columns.start)
    {
        const auto addBorder = [&](int from, int to) {
            if (from >= to)
                return;
            Border side{from - columns.start, {}, box.border != BORDER_REPLICATE};
            for (int x = from; x < to; ++x)
            {
                const int pixel = box.pixelAt(x, imageWidth);
                // The value before the first window is never written, so it serves as a zero.
                side.sources.push_back(pixel < 0 ? start - radius - 1 : pixel - columns.start);
                side.mirrored =
                    side.mirrored && side.sources.back() == side.sources[0] - (x - from);
            }
            borders.push_back(side);
        };
        addBorder(centres.start - radius, 0);
        addBorder(imageWidth, centres.end + radius);

        if constexpr (Fixed)
        {
            // A column's sum has all the bits of an int, and drops some to make room in a window's.
            // It starts at half of what it drops, so that dropping rounds.
            fractionBits = 30 - std::ilogb(box.size().height);
            droppedBits = std::ilogb(box.area()) + fractionBits - 30;
            for (int plane = 0; plane < count; ++plane)
                std::fill_n((*this)[plane], columns.size(), (1 << droppedBits) / 2);
        }
    }

    //! What a window sum of 1 stands for.
    double unit() const { return std::ldexp(1.0, droppedBits - fractionBits); }

    //! sums[plane] += entering - leaving.
    void add(int plane, const Real* entering, const Real* leaving)
    {
        Real* sums = (*this)[plane];
        for (int x = 0, width = columns.size(); x < width; x += lanes<Real>)
            v_store(sums + x, vx_load(sums + x) + (vx_load(entering + x) - vx_load(leaving + x)));
    }

    //! One row's side of addProducts.
    struct Terms
    {
        const Real* value;
        const Real* factors; //!< the first of several planes
        const Real* weight;
    };

    //! Updates 1 + N planes from `plane` on: the sums of the value, times the weight if Weighted,
    //! and of the value times each of N factors, which lie `factorStride` apart.
    template <int N, bool Weighted>
    void addProducts(int plane, const Terms entering, const Terms leaving, ptrdiff_t factorStride)
    {
        Column* sums = (*this)[plane];
        const ptrdiff_t sumStride = this->stride();
        const Vector<Real> one = splat(Real(1)), scale = splat(Real(Fixed ? 1 << fractionBits : 1));
        for (int x = 0, width = columns.size(); x < width; x += lanes<Real>)
        {
            const Vector<Real> in = vx_load(entering.value + x) * scale,
                               out = vx_load(leaving.value + x) * scale;
            const auto replace = [&](Column* sum, const Vector<Real>& inFactor,
                                     const Vector<Real>& outFactor) {
                if constexpr (Fixed)
                    v_store(sum,
                            vx_load(sum) + (v_round(in * inFactor) - v_round(out * outFactor)));
                else
                    v_store(sum, v_fma(in, inFactor, vx_load(sum) - out * outFactor));
            };
            if constexpr (Weighted)
                replace(sums + x, vx_load(entering.weight + x), vx_load(leaving.weight + x));
            else
                replace(sums + x, one, one);
            for (int i = 0; i < N; ++i)
                replace(sums + (i + 1) * sumStride + x,
                        vx_load(entering.factors + i * factorStride + x),
                        vx_load(leaving.factors + i * factorStride + x));
        }
    }

    //! The window sums of `plane` along the present row; x = 0 is the first centre.
    WindowSums<Column, Sum> read(int plane)
    {
        Column* sums = (*this)[plane];
        for (const Border& border : borders)
            fill(border, sums);
        WindowSums<Column, Sum> reader{sums + start + radius, sums + start - radius - 1,
                                       droppedBits, PrefixSum<Sum>()};

        // The first window lacks only its last column.
        const Column* left = sums + start - radius;
        Vector<Sum> total = splat(Sum(0));
        int i = 0;
        for (; i + lanes<Column> <= 2 * radius; i += lanes<Column>)
            total = total + reader.change(vx_load(left + i), splat(Column(0)));
        total = total + reader.change(vx_load(left + i) & firstLanes<Column>(2 * radius - i),
                                      splat(Column(0)));
        reader.prefix = PrefixSum<Sum>(v_reduce_sum(total));
        return reader;
    }

    const Range columns; //!< of the image; index 0 of a plane is the first of them

private:
    //! A run of columns outside the image, and the indices that they copy.
    struct Border
    {
        int first;
        std::vector<int> sources;
        bool mirrored;
    };

    static void fill(const Border& border, Column* sums)
    {
        const int count = int(border.sources.size());
        int i = 0;
        for (; border.mirrored && i + lanes<Real> <= count; i += lanes<Real>)
            v_store(sums + border.first + i,
                    v_reverse(vx_load(sums + border.sources[i + lanes<Real> - 1])));
        for (; i < count; ++i)
            sums[border.first + i] = sums[border.sources[i]];
    }

    int radius;
    int start;
    int fractionBits = 0;
    int droppedBits = 0;
    std::vector<Border> borders;
};

//! The number of pixels in each window along a row, and `unit` over it, which makes a sum a mean.
template <typename Real>
class WindowCounts
{
public:
    WindowCounts(const Window& box, const Range& centres, Size imageSize, double sumUnit = 1)
        : window(box), columns(centres), image(imageSize), unit(Real(sumUnit)),
          planes(2, centres.size())
    {
    }

    void moveTo(int y)
    {
        const int rows = window.countAt(y, window.radius.height, image.height);
        if (rows == height)
            return;
        height = rows;
        for (int x = 0; x < columns.size(); ++x)
        {
            planes[0][x] =
                Real(rows) * window.countAt(columns.start + x, window.radius.width, image.width);
            planes[1][x] = unit / planes[0][x];
        }
    }

    const Real* counts() const { return planes[0]; }
    const Real* reciprocals() const { return planes[1]; }

private:
    Window window;
    Range columns;
    Size image;
    Real unit;
    Planes<Real> planes;
    int height = 0;
};

//! The window mean of one quantity.
template <typename Real>
struct Mean
{
    Mean() = default;
    Mean(const Vector<MomentSum<Real>>& total, const Vector<Real>& reciprocal)
        : sum(total), value(toReal(total) * reciprocal)
    {
    }

    Vector<MomentSum<Real>> sum;
    Vector<Real> value;
};

//! The covariance of x and y from the sum of their products. In float the plain formula is off by
//! 1e-7 of the squared values; Recentred first moves the sums, exactly, to the nearest whole means.
template <bool Recentred, typename Real>
inline Vector<Real> covariance(const Vector<MomentSum<Real>>& products, const Mean<Real>& x,
                               const Mean<Real>& y, const Vector<Real>& count,
                               const Vector<Real>& reciprocal)
{
    if constexpr (Recentred && std::is_same_v<Real, float>)
    {
        const v_int32 n = v_round(count), wholeX = v_round(x.value), wholeY = v_round(y.value);
        const v_int32 restX = x.sum - n * wholeX, restY = y.sum - n * wholeY;
        const v_int32 centred = products - wholeX * y.sum - wholeY * restX;
        return (v_cvt_f32(centred) - v_cvt_f32(restX) * reciprocal * v_cvt_f32(restY)) * reciprocal;
    }
    else
        return toReal(products) * reciprocal - x.value * y.value;
}

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
