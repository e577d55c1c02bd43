// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Window sums in the strip layout, as cv::boxFilter makes them: the sums down each column gain the
// row that enters the window and lose the one that leaves, and the sum along a row does the same
// with columns. In int this is exact. In float or double a sum keeps the rounding error of every
// value that has passed through it; adding_sums.hpp does not.

#ifndef OPENCV_EDGEAWARE_BOX_SLIDING_SUMS_HPP
#define OPENCV_EDGEAWARE_BOX_SLIDING_SUMS_HPP

#include "strips.hpp"

#include <map>

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

template <typename T>
class SlidingSums
{
    static constexpr int L = lanes<T>;

public:
    //! `groups` gives the number of planes in each.
    SlidingSums(const Strips<L>& layout, const std::vector<int>& groups, const Window& window)
        : strips(layout), reach(2 * window.radius.width), sums(1, layout, groups),
          saved(1, Strips<L>(Range(0, L)), groups)
    {
    }

    //! The column sums, which the caller keeps up to date. There is only row 0.
    T* operator()(int row, int group) const { return sums(row, group); }

    //! Starts the column sums with the `rows` of an image of `height`, which may lie outside it.
    //! add(y) must add the image's row `y`. Where the border repeats rows, doubling the sums takes
    //! the place of adding them again.
    template <typename Add>
    void start(const Window& window, const Range& rows, int height, Add add) const
    {
        std::map<int, int> counts;
        int most = 0;
        for (int position = rows.start; position < rows.end; ++position)
            if (const int y = window.pixelAt(position, height); y >= 0)
                most = std::max(most, ++counts[y]);
        for (int bit = most > 0 ? 1 << std::ilogb(most) : 0; bit > 0; bit /= 2)
        {
            for (const auto& [y, count] : counts)
                if (count & bit)
                    add(y);
            T* const values = sums(0, 0);
            for (int i = 0; bit > 1 && i < sums.size(); i += L)
                v_store(values + i, vx_load(values + i) + vx_load(values + i));
        }
    }

    //! Walks along steps that lie in one run of Strips::endOfRun. A group has up to N planes.
    template <int N>
    class Cursor
    {
    public:
        CV_ALWAYS_INLINE Cursor(const SlidingSums& owner, int group, int x, int planeCount)
            : entering(owner(0, group) + owner.strips.at(x + owner.reach, planeCount)),
              leaving(owner(0, group) + (x - 1) * planeCount * L), // at first the spare step
              saved(owner.saved(0, group)), planes(planeCount)
        {
            if (x == 0)
                owner.startRow(group, planes);
            EDGEAWARE_UNROLL
            for (int p = 0; p < planes; ++p)
                sums[p] = vx_load(saved + p * L);
        }

        Cursor(const Cursor&) = delete;
        Cursor& operator=(const Cursor&) = delete;

        CV_ALWAYS_INLINE ~Cursor()
        {
            EDGEAWARE_UNROLL
            for (int p = 0; p < planes; ++p)
                v_store(saved + p * L, sums[p]);
        }

        //! Moves to the next step's windows; the first call, to those of step `x`.
        CV_ALWAYS_INLINE void next()
        {
            EDGEAWARE_UNROLL
            for (int p = 0; p < planes; ++p)
                sums[p] = sums[p] + (vx_load(entering + p * L) - vx_load(leaving + p * L));
            entering += planes * L;
            leaving += planes * L;
        }

        CV_ALWAYS_INLINE Vector<T> operator[](int plane) const { return sums[plane]; }

    private:
        Vector<T> sums[N];
        const T *entering, *leaving;
        T* saved;
        int planes;
    };

private:
    //! Sums each strip's first window but for its last column: some whole strips and a part of one.
    EDGEAWARE_HOT_LOOP void startRow(int group, int planes) const
    {
        const int whole = reach / strips.steps, part = reach - whole * strips.steps;
        const ptrdiff_t stride = planes * L;
        T *const result = saved(0, group), *const ofStrips = result - stride;
        addColumns(sums(0, group), part, stride, result);
        if (whole == 0)
            return;
        addColumns(sums(0, group) + part * stride, strips.steps - part, stride, ofStrips);
        for (ptrdiff_t at = 0; at < stride; at += L)
            v_store(ofStrips + at, vx_load(ofStrips + at) + vx_load(result + at));
        for (ptrdiff_t at = 0; at < stride; at += L)
        {
            Vector<T> sum = vx_load(result + at + whole);
            for (int k = 0; k < whole; ++k)
                sum = sum + vx_load(ofStrips + at + k);
            v_store(result + at, sum);
        }
    }

    //! The sum of `count` steps, which lie `stride` apart.
    static void addColumns(const T* first, int count, ptrdiff_t stride, T* result)
    {
        for (ptrdiff_t at = 0; at < stride; at += L)
        {
            Vector<T> sum = splat(T(0));
            const T* column = first + at;
            // Four at a time shorten the chain of additions.
            int x = 0;
            for (; x + 4 <= count; x += 4, column += 4 * stride)
                sum = sum + ((vx_load(column) + vx_load(column + stride)) +
                             (vx_load(column + 2 * stride) + vx_load(column + 3 * stride)));
            for (; x < count; ++x, column += stride)
                sum = sum + vx_load(column);
            v_store(result + at, sum);
        }
    }

    Strips<L> strips;
    int reach;
    GroupedRows<T, L> sums;
    GroupedRows<T, L> saved; //!< the window sums between runs, after a step of scratch
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
