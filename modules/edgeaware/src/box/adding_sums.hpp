// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Window sums in the strip layout that only ever add (van Herk; Gil and Werman). Each axis is cut
// into blocks as long as the window, so that a window is the end of one block and the start of the
// next. Its sum holds its own pixels and no trace of any other, however large.

#ifndef OPENCV_EDGEAWARE_BOX_ADDING_SUMS_HPP
#define OPENCV_EDGEAWARE_BOX_ADDING_SUMS_HPP

#include "strips.hpp"

#include <map>

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

class AddingSums
{
    static constexpr int L = lanes<double>;

public:
    //! `groups` gives the number of planes in each.
    AddingSums(const Strips<L>& layout, const std::vector<int>& groups, const Window& box)
        : strips(layout), planes(groups), height(box.size().height), width(box.size().width),
          chunk(chunkFor(height)), rows(FirstEnd + chunk + divUp(height, chunk) - 1, layout, groups)
    {
        for (const int count : planes)
            for (int i = 0; i < strips.steps + width && places[count].size() == size_t(i); ++i)
                places[count].push_back(int(strips.at(i, count)));
    }

    double* operator()(int row, int group) const { return rows(row, group); }

    //! Moves the window down to the rows from `top`, which rises by one each time. add(to, from, y)
    //! must set row `to` of this object to its row `from` plus the terms of the image's row `y`.
    template <typename Add>
    void moveTo(int top, Add add)
    {
        const int phase = moves++ % height, block = top - phase;
        // The sum from row i of the block to its end is kept for the start of every chunk, and for
        // every row of the present chunk.
        const auto mark = [&](int i) {
            return i < height ? FirstEnd + chunk + i / chunk - 1 : Zero;
        };
        if (phase == 0)
            for (int i = height - 1; i >= chunk; --i)
                add(mark(i), mark(i + 1), block + i);
        else
            add(Start, phase == 1 ? Zero : Start, top + height - 1);

        if (phase % chunk == 0)
        {
            const int end = std::min(phase + chunk, height);
            for (int i = end - 1; i >= phase; --i)
                add(FirstEnd + i - phase, i + 1 == end ? mark(end) : FirstEnd + i + 1 - phase,
                    block + i);
        }
        for (size_t group = 0; group < planes.size(); ++group)
            sumAlong(int(group), FirstEnd + phase % chunk, phase == 0 ? Zero : Start);
    }

    //! As SlidingSums::Cursor.
    template <int N>
    class Cursor
    {
    public:
        Cursor(const AddingSums& owner, int group, int x, int planeCount)
            : stride(planeCount * L), sums(owner(Windows, group) + (x - 1) * stride)
        {
        }

        void next() { sums += stride; }
        v_float64 operator[](int plane) const { return vx_load(sums + plane * L); }

    private:
        ptrdiff_t stride;
        const double* sums;
    };

private:
    enum Row
    {
        Zero,
        Windows,
        Start, //!< the column sums of the next block's first rows
        FirstEnd
    };

    //! A tall block is summed twice, so that only about twice the root of its rows are kept.
    static int chunkFor(int height) { return height <= 9 ? height : cvCeil(std::sqrt(height)); }

    //! The window sums of the column sums that are row `end` plus row `start`.
    void sumAlong(int group, int end, int start) const
    {
        const int count = planes[group];
        const int* const place = places.at(count).data();
        for (int p = 0; p < count;)
        {
            const int together = count - p == 5 ? 3 : std::min(count - p, 4);
            const decltype(&sumPlanes<1>) sum[] = {sumPlanes<1>, sumPlanes<2>, sumPlanes<3>,
                                                   sumPlanes<4>};
            sum[together - 1](rows(end, group) + p * L, rows(start, group) + p * L, place,
                              strips.steps, width, rows(Windows, group) + p * L);
            p += together;
        }
    }

    template <int P>
    static void sumPlanes(const double* upper, const double* lower, const int* place, int steps,
                          int span, double* windows)
    {
        v_float64 sums[P];
        const auto clear = [&] { std::fill_n(sums, P, splat(0.0)); };
        const auto add = [&](ptrdiff_t at) {
            EDGEAWARE_UNROLL
            for (int p = 0; p < P; ++p)
                sums[p] = sums[p] + (vx_load(upper + at + p * L) + vx_load(lower + at + p * L));
        };
        for (int first = 0; first < steps; first += span)
        {
            const int last = std::min(first + span, steps) - 1;
            clear();
            for (int i = first + span - 1; i > last; --i)
                add(place[i]);
            for (int i = last; i >= first; --i)
            {
                double* const window = windows + place[i];
                add(place[i]);
                EDGEAWARE_UNROLL
                for (int p = 0; p < P; ++p)
                    v_store(window + p * L, sums[p]);
            }
            clear();
            for (int i = first + 1; i <= last; ++i)
            {
                double* const window = windows + place[i];
                add(place[i + span - 1]);
                EDGEAWARE_UNROLL
                for (int p = 0; p < P; ++p)
                    v_store(window + p * L, sums[p] + vx_load(window + p * L));
            }
        }
    }

    Strips<L> strips;
    std::vector<int> planes;
    int height, width, chunk;
    GroupedRows<double, L> rows;
    std::map<int, std::vector<int>> places; //!< Strips::at for each size of group
    int moves = 0;
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
