// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The strip layout. A row is cut into as many strips as a vector has lanes, and lane k of step x
// holds pixel x of strip k. A window then moves along all strips at once, with one add and one
// subtract and no shuffles. The planes of one step lie together: [step][plane][lane].
//
// Windows reach to the right only: the one at index i covers i ... i + 2r. Past the end of its
// strip it goes on at the start of the next, which is the same memory read one element later. The
// last lanes read what they happen to find there, and their results lie in the margin that is
// dropped.

#ifndef OPENCV_EDGEAWARE_BOX_STRIPS_HPP
#define OPENCV_EDGEAWARE_BOX_STRIPS_HPP

#include "planar_row.hpp"
#include "window.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

//! The columns of a row, which may lie outside the image, cut into L strips.
template <int L>
struct Strips
{
    explicit Strips(const Range& span) : columns(span), steps(divUp(columns.size(), L)) {}

    //! The number of values in a row of `planes` planes.
    int size(int planes) const { return steps * planes * L; }

    //! Where the first plane has the pixel at `index`. A vector loaded from there has the pixels
    //! at the same distance from the start of each strip.
    ptrdiff_t at(int index, int planes) const
    {
        if (index < steps)
            return ptrdiff_t(index) * planes * L;
        return ptrdiff_t(index % steps) * planes * L + index / steps;
    }

    //! The end of the run of steps from `x` in which the pixels `reach` to the right lie evenly
    //! spaced too.
    int endOfRun(int x, int reach) const
    {
        const int turn = steps - (reach < steps ? reach : reach % steps);
        return x < turn ? turn : steps;
    }

    //! For each strip, how many of its pixels are among the first `count` of the row.
    v_float64 stepsWithin(int count) const
    {
        return splat(double(count)) - laneIndices<double>() * splat(double(steps));
    }

    Range columns;
    int steps;
};

//! Rows in the strip layout whose planes come in groups. Each group is a block of its own, after
//! one spare step.
template <typename T, int L>
class GroupedRows
{
public:
    GroupedRows(int count, const Strips<L>& strips, const std::vector<int>& groups,
                bool zeroed = true)
        : offsets(offsetsOf(strips, groups)), rows(count, offsets.back(), 0, zeroed)
    {
    }

    T* operator()(int row, int group) const { return rows[row] + offsets[group]; }

    //! The number of values from the first group's start to the last one's end.
    int size() const { return offsets.back() - offsets[0]; }

private:
    static std::vector<int> offsetsOf(const Strips<L>& strips, const std::vector<int>& groups)
    {
        std::vector<int> offsets;
        int end = 0;
        for (const int planes : groups)
        {
            offsets.push_back(end + planes * L);
            end = offsets.back() + strips.size(planes);
        }
        offsets.push_back(end);
        return offsets;
    }

    std::vector<int> offsets;
    Planes<T> rows;
};

//! Rotates the index of every element of L vectors left by log2(Factor) bits, through perfect
//! shuffles. That transposes a matrix of Factor rows.
template <int Factor, typename V, int L>
CV_ALWAYS_INLINE void shuffle(V (&vectors)[L])
{
    if constexpr (Factor > 1)
    {
        V zipped[L];
        EDGEAWARE_UNROLL
        for (int i = 0; i < L / 2; ++i)
            v_zip(vectors[i], vectors[i + L / 2], zipped[2 * i], zipped[2 * i + 1]);
        shuffle<Factor / 2>(zipped);
        EDGEAWARE_UNROLL
        for (int i = 0; i < L; ++i)
            vectors[i] = zipped[i];
    }
}

//! The room that `length` values in each of L strips need, as whole vectors are moved.
template <typename T, int L>
int roomForStrips(int length)
{
    return roundUp(length, lanes<T>) * L;
}

//! From L strips of `length` values to the strip layout, which also separates interleaved channels
//! into planes. Reads whole vectors, and shows each to `see`, which it returns.
template <int L, typename T, typename See>
EDGEAWARE_HOT_LOOP See toStrips(const std::array<const T*, L>& sources, int length, T* strips,
                                See see)
{
    const std::array<const T*, L> from = sources;
    for (int x = 0; x < length; x += lanes<T>)
    {
        Vector<T> vectors[L];
        EDGEAWARE_UNROLL
        for (int k = 0; k < L; ++k)
        {
            vectors[k] = vx_load(from[k] + x);
            see(vectors[k]);
        }
        shuffle<L>(vectors);
        EDGEAWARE_UNROLL
        for (int k = 0; k < L; ++k)
            v_store(strips + x * L + k * lanes<T>, vectors[k]);
    }
    return see;
}

//! The inverse of toStrips, into strips that lie end to end.
template <int L, typename T>
EDGEAWARE_HOT_LOOP void fromStrips(const T* strips, int length, T* row)
{
    // Backwards, so that what a strip writes past its end is overwritten by the next.
    for (int x = roundUp(length, lanes<T>) - lanes<T>; x >= 0; x -= lanes<T>)
    {
        Vector<T> vectors[L];
        EDGEAWARE_UNROLL
        for (int k = 0; k < L; ++k)
            vectors[k] = vx_load(strips + x * L + k * lanes<T>);
        shuffle<lanes<T>>(vectors);
        EDGEAWARE_UNROLL
        for (int k = 0; k < L; ++k)
            v_store(row + k * length + x, vectors[k]);
    }
}

//! The number of pixels in each window along a row, and its reciprocal. The window at index 0 is
//! centred on column `first`.
template <typename Real>
class WindowCounts
{
    static constexpr int L = lanes<Real>;

public:
    WindowCounts(const Window& box, const Strips<L>& layout, int first, Size imageSize)
        : window(box), strips(layout), origin(first), image(imageSize),
          varies(box.border == BORDER_TRUNCATE), planes(2, varies ? layout.size(1) : L)
    {
    }

    void moveTo(int y)
    {
        const int rows = window.countAt(y, window.radius.height, image.height);
        if (rows == height)
            return;
        height = rows;
        for (int i = 0; i < (varies ? strips.size(1) : L); ++i)
        {
            const int x = std::clamp(origin + i % L * strips.steps + i / L, 0, image.width - 1);
            planes[0][i] = Real(rows) * window.countAt(x, window.radius.width, image.width);
            planes[1][i] = 1 / planes[0][i];
        }
    }

    //! A copy for a loop, which the compiler can keep in registers.
    struct View
    {
        Vector<Real> count(int x) const { return vx_load(counts + x * stride); }
        Vector<Real> reciprocal(int x) const { return vx_load(reciprocals + x * stride); }

        const Real *counts, *reciprocals;
        ptrdiff_t stride;
    };
    View view() const { return {planes[0], planes[1], varies ? L : 0}; }

private:
    Window window;
    Strips<L> strips;
    int origin;
    Size image;
    bool varies;
    Planes<Real> planes;
    int height = 0;
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
