// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The sums of I, I I, p and I p over each window of a row, and last in the guide's group that of
// the weights, if there are any.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_MOMENTS_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_MOMENTS_HPP

#include "layout.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

template <Arithmetic A>
class Moments
{
    using K = Layout<A>;
    using Sum = typename K::Sum;
    using Pixel = typename K::Pixel;
    static constexpr int L = K::L;

    //! The rows that enter the window, and those that leave it.
    struct Rows
    {
        const Pixel *guideIn, *guideOut, *srcIn, *srcOut, *weightIn, *weightOut;
    };

public:
    using Sums = typename K::template Sums<Sum>;

    Moments(const Problem& problem, const typename K::Input& rows, const Strips<L>& layout,
            bool self)
        : sums(layout, momentGroups(problem, self), problem.window), input(rows),
          window(problem.window), height(problem.guide.rows), steps(layout.steps),
          guides(problem.guide.channels()), sources(self ? 0 : problem.src.channels())
    {
    }

    //! Moves to row `y`, which rises by one each time. Sliding sums also need prepare().
    void moveTo(int y)
    {
        const int r = window.radius.height;
        if constexpr (K::adding)
            sums.moveTo(y - r,
                        [this](int to, int from, int position) { addRow(to, from, position); });
        else
        {
            if (first)
                sums.start(window, Range(y - r, y + r), height,
                           [this](int row) { addRow(0, 0, row); });
            pending = first ? rowsAt(y + r) : rowsAt(y + r, y - r - 1);
            first = false;
        }
    }

    //! Readies a group's windows at `count` steps from `x`. Done a run at a time, this leaves the
    //! column sums in the first-level cache.
    CV_ALWAYS_INLINE void prepare(int group, int x, int count)
    {
        const int reach = 2 * window.radius.width;
        const Range ahead(x == 0 ? 0 : x + reach, std::min(x + count + reach, steps));
        if (!K::adding && ahead.start < ahead.end)
            add(group, 0, 0, pending, ahead);
    }

    Sums sums;

private:
    //! First the guide's triangle and the weight, and then p, p I_0, ... for each source channel.
    static std::vector<int> momentGroups(const Problem& problem, bool self)
    {
        const int n = problem.guide.channels();
        std::vector<int> groups(self ? 1 : 1 + problem.src.channels(), 1 + n);
        groups[0] = trianglePlane(n) + K::weighted;
        return groups;
    }

    Rows rowsAt(int entering, std::optional<int> leaving = {}) const
    {
        const int in = window.pixelAt(entering, height);
        const int out = leaving ? window.pixelAt(*leaving, height) : -1;
        return {input.guide(in), input.guide(out), input.src(in),
                input.src(out),  input.weight(in), input.weight(out)};
    }

    //! Sets a group's column sums in row `to` to those in row `from` plus the terms of `rows`.
    CV_ALWAYS_INLINE void add(int group, int to, int from, const Rows& rows, const Range& span)
    {
        withGuides<A>(guides, [&](auto n) {
            if (group == 0)
                addGuide(n, sums(to, 0), sums(from, 0), rows, span);
            else
                addSource(n, group - 1, sources, sums(to, group), sums(from, group), rows, span);
        });
    }

    void addRow(int to, int from, int position)
    {
        const Rows rows = rowsAt(position);
        for (int group = 0; group <= sources; ++group)
            add(group, to, from, rows, Range(0, steps));
    }

    //! The term of channel `c`, of `count`, at step `x`.
    CV_ALWAYS_INLINE static auto termAt(const Rows& rows, const Pixel* in, const Pixel* out,
                                        ptrdiff_t x, int c, int count)
    {
        const ptrdiff_t at = (x * count + c) * L;
        if constexpr (K::adding && K::weighted)
            return WeightedTerm(in + at, rows.weightIn + x * L);
        else if constexpr (K::adding)
            return AddingTerm{vx_load(in + at)};
        else if constexpr (K::weighted)
            return SlidingWeightedTerm{{in + at, rows.weightIn + x * L},
                                       {out + at, rows.weightOut + x * L}};
        else if constexpr (solvesInFloat(A))
            return ByteTerm(in + at, out + at);
        else
            return SlidingTerm(in + at, out + at);
    }

    template <typename Count>
    EDGEAWARE_HOT_LOOP static void addGuide(Count guideCount, Sum* to, const Sum* from,
                                            const Rows& given, Range span)
    {
        const Rows rows = given; // a copy stays in registers
        const int n = guideCount;
        const ptrdiff_t stride = (trianglePlane(n) + K::weighted) * L;
        for (ptrdiff_t x = span.start; x < span.end; ++x)
        {
            Sum* sum = to + x * stride;
            const Sum* old = K::adding ? from + x * stride : sum;
            decltype(termAt(rows, nullptr, nullptr, 0, 0, 0)) I[Count::most];
            EDGEAWARE_UNROLL
            for (int j = 0; j < n; ++j)
                I[j] = termAt(rows, rows.guideIn, rows.guideOut, x, j, n);
            EDGEAWARE_UNROLL
            for (int j = 0; j < n; ++j)
            {
                v_store(sum, I[j].plus(vx_load(old)));
                EDGEAWARE_UNROLL
                for (int k = 0; k <= j; ++k)
                    v_store(sum + (k + 1) * L, I[j].plusProduct(vx_load(old + (k + 1) * L), I[k]));
                sum += (j + 2) * L;
                old += (j + 2) * L;
            }
            if constexpr (K::weighted)
            {
                const v_float64 in = vx_load(rows.weightIn + x * L);
                v_store(sum,
                        vx_load(old) + (K::adding ? in : in - vx_load(rows.weightOut + x * L)));
            }
        }
    }

    template <typename Count>
    EDGEAWARE_HOT_LOOP static void addSource(Count guideCount, int c, int channels, Sum* to,
                                             const Sum* from, const Rows& given, Range span)
    {
        const Rows rows = given; // a copy stays in registers
        const int n = guideCount;
        const ptrdiff_t stride = (n + 1) * L;
        for (ptrdiff_t x = span.start; x < span.end; ++x)
        {
            Sum* const sum = to + x * stride;
            const Sum* const old = K::adding ? from + x * stride : sum;
            const auto p = termAt(rows, rows.srcIn, rows.srcOut, x, c, channels);
            v_store(sum, p.plus(vx_load(old)));
            EDGEAWARE_UNROLL
            for (int k = 0; k < n; ++k)
                v_store(sum + (k + 1) * L,
                        p.plusProduct(vx_load(old + (k + 1) * L),
                                      termAt(rows, rows.guideIn, rows.guideOut, x, k, n)));
        }
    }

    const typename K::Input& input;
    const Window window;
    const int height, steps, guides, sources;
    Rows pending{};
    bool first = true;
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
