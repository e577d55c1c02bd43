// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The second stage of the streamed filter: it keeps 2r + 2 rows of a and b in a ring, and averages
// them over each window into the output.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_AVERAGE_STAGE_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_AVERAGE_STAGE_HPP

#include "fit_columns.hpp"
#include "layout.hpp"

#include <deque>

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

template <Arithmetic A>
class AverageStage
{
    using K = Layout<A>;
    using Real = typename K::Real;
    using Fit = typename K::Fit;
    using Pixel = typename K::Pixel;
    using V = Vector<Real>;
    using Sums = typename K::template Sums<Real>;
    static constexpr int L = K::L;

public:
    AverageStage(const Problem& whole, const Tier& arithmetic, const Solution& result,
                 const Strips<L>& layout, const Rect& area, bool own)
        : problem(whole), tier(arithmetic), solution(result), window(whole.window), strips(layout),
          tile(area), self(own), groups(fitGroups(whole, own)),
          ringRows(std::min(window.size().height + 1, whole.guide.rows)),
          ring(ringRows + 1, layout, groups, false), sums(layout, groups, window),
          counts(window, layout, area.x, whole.guide.size()),
          reciprocals(K::weighted, layout.size(1)), supportBorder(whole, area, layout, groups[0]),
          border(whole, area, layout, groups[1])
    {
        for (size_t group = 0; group < groups.size(); ++group)
        {
            std::fill_n(ring(0, int(group)), strips.size(groups[group]), Fit(0));
            for (int row = 0; row <= ringRows && groups[group] > 0; ++row)
                std::fill_n(ring(row, int(group)) - L, L, Fit(0)); // a shifted read starts there
        }
        const bool image = !solution.image.empty();
        for (int i = 0; i < (image ? 1 : problem.guide.channels() + 1); ++i)
            writers.emplace_back(image ? problem.src.channels() : 1, layout,
                                 Range(area.x, area.br().x));
    }

    //! Where the fits of row `y` go.
    FitRows<Fit, L> fitsOf(int y) const
    {
        return {ring, slot(y), slot(std::max(y - window.size().height, 0))};
    }

    //! Writes row `y`, whose fits are all in the ring, unless a window is too light for the tier.
    bool writeRow(int y, const typename K::Input& input)
    {
        moveTo(y);
        if constexpr (K::weighted)
            if (!invertSupports(input,
                                solution.image.empty() ? input.weight(-1) : input.guideFlaws(y)))
                return false;
        withGuides<A>(problem.guide.channels(), [&](auto n) {
            if constexpr (decltype(n)::known)
                if (self)
                    return applyToGuide(n, input.guide(y));
            for (int c = 0; c < problem.src.channels(); ++c)
                if (!solution.image.empty())
                    apply(n, c, input.guide(y));
                else if constexpr (!solvesInFloat(A))
                    writeCoefficients(n, c, y);
        });
        // A pixel without a result keeps its source value.
        if (!solution.image.empty())
            writers[0].write(solution.image, y, K::weighted ? problem.src : Mat());
        return true;
    }

private:
    //! The row of the ring for a position that may lie outside the image; row 0 is all zeros.
    int slot(int position) const
    {
        const int y = window.pixelAt(position, problem.guide.rows);
        return y < 0 ? 0 : 1 + y % ringRows;
    }

    //! First the supports, if there are weights. Then b, a_0, ... for each source channel, or one
    //! triangle for all.
    static std::vector<int> fitGroups(const Problem& problem, bool self)
    {
        const int n = problem.guide.channels();
        std::vector<int> groups(self ? 2 : 1 + problem.src.channels(),
                                self ? trianglePlane(n) : 1 + n);
        groups[0] = K::weighted;
        return groups;
    }

    //! Sets a group's column sums in row `to` to those in row `from`, plus the ring's row `in`,
    //! less its row `out` if the sums slide.
    void addFits(int group, int to, int from, int in, int out, const Range& steps) const
    {
        // The ring starts at the first fit, which may lie to the right of the sums' first column.
        const int shift = strips.columns.start + 2 * window.radius.width - tile.x;
        const int planes = groups[group], turn = shift % strips.steps;
        for (int x = steps.start, end = 0; x < steps.end; x = end)
        {
            end = x < turn ? std::min(turn, steps.end) : steps.end;
            const ptrdiff_t own = ptrdiff_t(x) * planes * L;
            const ptrdiff_t at = strips.at(x + (x < turn ? strips.steps : 0) - turn, planes) -
                                 shift / strips.steps - (x < turn);
            addRun(ring(in, group) + at, ring(out, group) + at, sums(from, group) + own,
                   sums(to, group) + own, ptrdiff_t(end - x) * planes * L);
        }
    }

    EDGEAWARE_HOT_LOOP static void addRun(const Fit* entering, const Fit* leaving, const Real* from,
                                          Real* to, ptrdiff_t count)
    {
        const Real* const old = K::adding ? from : to;
        EDGEAWARE_UNROLL_STEPS
        for (ptrdiff_t i = 0; i < count; i += L)
        {
            const V fit = loadAs<Real>(entering + i);
            v_store(to + i, vx_load(old + i) + (K::adding ? fit : fit - loadAs<Real>(leaving + i)));
        }
    }

    //! addFits on the whole row, and then the border.
    void addRow(int group, int to, int from, int in, int out) const
    {
        addFits(group, to, from, in, out, Range(0, strips.steps));
        (group == 0 ? supportBorder : border).fill(sums(to, group));
    }

    //! Sliding sums are left one row short, which forEachStep makes up.
    void moveTo(int y)
    {
        counts.moveTo(y);
        const auto add = [this](int to, int from, int position) {
            for (int group = 0; group < int(groups.size()); ++group)
                if (K::adding)
                    addRow(group, to, from, slot(position), 0);
                else
                    addFits(group, to, from, slot(position), 0, Range(0, strips.steps));
        };
        const int r = window.radius.height;
        if constexpr (K::adding)
            sums.moveTo(y - r, add);
        else if (y == tile.y)
            sums.start(window, Range(y - r, y + r), problem.guide.rows,
                       [&](int row) { add(0, 0, row); });
        enteringSlot = slot(y + r);
        leavingSlot = y == tile.y ? 0 : slot(y - r - 1);
    }

    //! Calls work(x, window sums, at) for each step of a group of up to P planes. A plane of the
    //! first stage's input, of `inputPlanes`, has the windows' central pixels from `at`.
    template <int P, typename Work>
    CV_ALWAYS_INLINE void forEachStep(int group, int planes, int inputPlanes, Work work) const
    {
        const int reach = 2 * window.radius.width;
        constexpr int runLength = std::max(8192 / CV_SIMD_WIDTH / P, 8);
        const int margin = tile.x - strips.columns.start;
        int slid = K::adding || !border.empty() ? strips.steps : 0;
        if (!K::adding && !border.empty())
            addRow(group, 0, 0, enteringSlot, leavingSlot);
        for (int x = 0; x < strips.steps;)
        {
            const int end =
                std::min({strips.endOfRun(x, reach), strips.endOfRun(x, margin), x + runLength});
            if (const Range ahead(slid, std::min(end + reach, strips.steps)); slid < ahead.end)
            {
                addFits(group, 0, 0, enteringSlot, leavingSlot, ahead);
                slid = ahead.end;
            }
            typename Sums::template Cursor<P> cursor(sums, group, x, planes);
            ptrdiff_t at = strips.at(x + margin, inputPlanes);
            for (; x < end; ++x, at += inputPlanes * L)
            {
                cursor.next();
                work(x, cursor, at);
            }
        }
    }

    //! Finds the reciprocal of each window's support: NaN where it has none, or where `flaws` is
    //! NaN. Returns false if one is too small for sliding sums.
    EDGEAWARE_HOT_LOOP bool invertSupports(const typename K::Input& input, const double* flaws)
    {
        const double area = window.area();
        const V none = splat(input.lightest / area / 2);
        const V trusted = splat(K::adding ? 0 : 1e-9 * area * input.heaviest);
        const V wanted = strips.stepsWithin(tile.width);
        V tooLight = splat(0.0);
        forEachStep<1>(0, 1, 1, [&, result = reciprocals[0]](int x, const auto& sum, ptrdiff_t at) {
            const V support = sum[0], some = (support > none) & (splat(double(x)) < wanted);
            tooLight = tooLight | (some & (support < trusted));
            v_store(result + x * L, v_select(some, reciprocalOf(support), splat(double(NAN))) +
                                        vx_load(flaws + at));
        });
        return !v_check_any(tooLight);
    }

    //! What the window sums of a and b are multiplied by.
    typename WindowCounts<Real>::View divisors() const
    {
        if constexpr (K::weighted)
            return {nullptr, reciprocals[0], L};
        else
            return counts.view();
    }

    static V centreOf(const std::vector<double>& centres, int c)
    {
        return constant<V>(centres.empty() ? 0 : centres[c]);
    }

    template <typename Count>
    EDGEAWARE_HOT_LOOP void apply(Count n, int c, const Pixel* guide)
    {
        const ptrdiff_t stride = problem.src.channels() * L;
        Fit* const result = writers[0].strips() + c * L;
        const V centre = centreOf(tier.srcCentres, c);
        forEachStep<Count::most + 1>(
            1 + c, n + 1, n, [=, sizes = divisors()](int x, const auto& fit, ptrdiff_t at) {
                V q = fit[0]; // He, eq. 16
                const int guides = n;
                EDGEAWARE_UNROLL
                for (int k = 0; k < guides; ++k)
                    q = v_fma(fit[1 + k], loadAs<Real>(guide + at + k * L), q);
                storeAs(result + x * stride, v_fma(q, sizes.reciprocal(x), centre));
            });
    }

    template <typename Count>
    EDGEAWARE_HOT_LOOP void applyToGuide(Count /*n*/, const Pixel* guide)
    {
        constexpr int N = Count::most, planes = trianglePlane(N);
        Fit* const result = writers[0].strips();
        V centres[N];
        EDGEAWARE_UNROLL
        for (int j = 0; j < N; ++j)
            centres[j] = centreOf(tier.srcCentres, j);
        forEachStep<planes>(
            1, planes, N, [=, sizes = divisors()](int x, const auto& fit, ptrdiff_t at) {
                V I[N];
                EDGEAWARE_UNROLL
                for (int k = 0; k < N; ++k)
                    I[k] = loadAs<Real>(guide + at + k * L);
                EDGEAWARE_UNROLL
                for (int j = 0; j < N; ++j)
                {
                    V q = fit[trianglePlane(j)];
                    EDGEAWARE_UNROLL
                    for (int k = 0; k < N; ++k)
                        q = v_fma(fit[trianglePlane(std::max(j, k)) + 1 + std::min(j, k)], I[k], q);
                    storeAs(result + (x * N + j) * L, v_fma(q, sizes.reciprocal(x), centres[j]));
                }
            });
    }

    template <typename Count>
    EDGEAWARE_HOT_LOOP void writeCoefficients(Count n, int c, int y)
    {
        Fit* results[Count::most + 1] = {};
        V centres[Count::most + 1];
        for (int k = 0; k <= n; ++k)
        {
            results[k] = writers[k].strips();
            centres[k] = k < n ? centreOf(tier.guideCentres, k) : centreOf(tier.srcCentres, c);
        }
        forEachStep<Count::most + 1>(1 + c, n + 1, 0,
                                     [=, sizes = divisors()](int x, const auto& fit, ptrdiff_t) {
                                         // b moves from the centred images to the caller's.
                                         V b = v_fma(fit[0], sizes.reciprocal(x), centres[n]);
                                         for (int k = 0; k < n; ++k)
                                         {
                                             const V a = fit[1 + k] * sizes.reciprocal(x);
                                             storeAs(results[k] + x * L, a);
                                             b = b - a * centres[k];
                                         }
                                         storeAs(results[n] + x * L, b);
                                     });
        for (int k = 0; k <= n; ++k)
            writers[k].write(solution.coefficients[c * (n + 1) + k], y);
    }

    const Problem& problem;
    const Tier& tier;
    const Solution& solution;
    const Window window;
    const Strips<L> strips;
    const Rect tile;
    const bool self;
    const std::vector<int> groups;
    const int ringRows;
    GroupedRows<Fit, L> ring;
    Sums sums;
    int enteringSlot = 0, leavingSlot = 0;
    WindowCounts<Real> counts;
    Planes<Real> reciprocals;
    const FitBorder<L> supportBorder, border;
    std::deque<StripWriter<Fit, L>> writers;
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
