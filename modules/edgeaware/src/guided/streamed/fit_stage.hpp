// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The first stage of the streamed filter: from the moments of each window to its a and b.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_FIT_STAGE_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_FIT_STAGE_HPP

#include "../solver.hpp"
#include "moments.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

template <Arithmetic A>
class FitStage
{
    using K = Layout<A>;
    using Real = typename K::Real;
    using Sum = typename K::Sum;
    using Fit = typename K::Fit;
    using V = Vector<Real>;
    static constexpr int L = K::L;
    static constexpr bool recentred = A == Arithmetic::RecentredInteger;
    template <int Planes>
    using Cursor = typename Moments<A>::Sums::template Cursor<Planes>;

    //! What the fits of all source channels share, for one step. Covariances, e and delta are all
    //! kept times the window's count, which cancels in the slopes; with weights, times 1.
    template <int N>
    struct GuideWindows
    {
        WindowFit<V, N> fit;
        V sigma[N][N];
        V e, delta;
        V reciprocal, support; //!< of the weights' sum, and their mean
        Vector<Sum> sum;       //!< of a grey guide, if recentred
    };

public:
    FitStage(const Problem& whole, const Tier& tier, const typename K::Input& rows,
             const Strips<L>& layout, bool own)
        : problem(whole), steepest(tier.steepest), input(rows), strips(layout), self(own),
          moments(whole, rows, layout, own),
          counts(whole.window, layout, layout.columns.start + whole.window.radius.width,
                 whole.guide.size()),
          runLength(runLengthFor(whole, own))
    {
        withGuides<A>(problem.guide.channels(), [this](auto n) {
            memory.allocate(sizeof(GuideWindows<decltype(n)::most>) * runLength + 64);
        });
        Strips<L> centres = layout;
        centres.columns.start += whole.window.radius.width;
        centres.columns.end -= whole.window.radius.width;
        if (!whole.regulariser.weight.empty())
            edges.emplace(whole.regulariser, whole.window, centres);
    }

    //! Fits the windows of row `y`, which rises by one each time, into `fits`.
    //! Meanwhile it asks for the pixels that come next, and for the top row of `rest` in `output`.
    //! Returns false if the row needs more precision than the tier has.
    bool fitRow(int y, const FitRows<Fit, L>& fits, const Mat& output, const Rect& rest)
    {
        moments.moveTo(y);
        counts.moveTo(y);
        if (edges)
            edges->read(y);
        if (A == Arithmetic::Compact && input.guidePeak / std::sqrt(smallestE()) > steepest)
            return false;
        regularisation = regularisationOfRow();
        for (int x = 0, count = 0; x < strips.steps; x += count)
        {
            count = std::min(runLength, strips.endOfRun(x, 2 * problem.window.radius.width) - x);
            input.prefetchGuide(x, count);
            moments.prepare(0, x, count);
            input.prefetchSource(x, count);
            withGuides<A>(problem.guide.channels(), [&](auto n) {
                prefetchPixels(output, rest.y, rest.x + x * L,
                               std::min(count * L, rest.width - x * L));
                if (!edges)
                    fitRun<false>(n, x, count, fits);
                else if constexpr (A != Arithmetic::Integer)
                {
                    edges->prefetch(y + 1, x, count);
                    fitRun<true>(n, x, count, fits);
                }
            });
        }
        return !tooLight;
    }

private:
    //! A run is short enough for its loops to find their data in the first-level cache. With many
    //! sources it is longer, or the processor could not foresee the reads of any.
    static int runLengthFor(const Problem& problem, bool self)
    {
        const int sources = self ? 0 : problem.src.channels(), guides = problem.guide.channels();
        const int bytes = sources > 4                   ? 2048
                          : guides == 1                 ? 1536
                          : guides == 3 && sources <= 1 ? 1024
                                                        : 512;
        return bytes / CV_SIMD_WIDTH;
    }

    // The ceiling keeps e a0 finite.
    static constexpr double largestE = solvesInFloat(A) ? 1e30 : 1e150;

    struct Regularisation
    {
        double eps, delta;
        double least; //!< just above the rounding error of the sums; it makes eps = 0 legal
        double peak;  //!< of the guide
    };

    Regularisation regularisationOfRow() const
    {
        const double peak = K::adding ? 0 : input.guidePeak;
        const double least = solvesInFloat(A) ? 1e-9 : 1e-13 * peak * peak + 1e-150;
        return {std::clamp(problem.regulariser.eps, edges ? 0 : least, largestE),
                std::clamp(problem.regulariser.delta(), least, largestE), least, peak};
    }

    //! In the present row, of all the systems that are solved.
    double smallestE() const
    {
        const Regulariser& regulariser = problem.regulariser;
        const double e = regulariser.eps * (edges ? edges->smallestInverseWeight : 1);
        return regulariser.prior == PRIOR_FITTED ? std::min(e, regulariser.delta()) : e;
    }

    template <typename Count>
    GuideWindows<Count::most>* run(Count /*n*/)
    {
        return reinterpret_cast<GuideWindows<Count::most>*>(alignPtr(memory.data(), 64));
    }

    //! The covariance of x and y, scaled as in GuideWindows.
    CV_ALWAYS_INLINE static V covariance(const Vector<Sum>& products, const Vector<Sum>& x,
                                         const V& meanY, const V& reciprocal)
    {
        const V scatter = toReal(products) - toReal(x) * meanY;
        return K::weighted ? scatter * reciprocal : scatter;
    }

    /** Takes `count` windows from `x` through some parts of the fit, in one loop. Each argument
    starts a part, and returns what is then called with each step's GuideWindows and index. Unless
    the GuideWindows are Kept for other loops, they stay in registers.
    */
    template <bool Kept, typename Count, typename... Start>
    EDGEAWARE_HOT_LOOP void walk(Count n, int x, int count, Start... start)
    {
        [&](auto&&... parts) {
            auto* kept = run(n);
            for (const int end = x + count; x < end; ++x, ++kept)
            {
                GuideWindows<Count::most> passing;
                (parts(Kept ? *kept : passing, x), ...);
            }
        }(start()...);
    }

    //! The guide's means and covariances.
    template <typename Count>
    auto measuring(Count guides, int first)
    {
        constexpr int N = Count::most;
        const int n = guides;
        // Less than the lightest pixel is the rounding error of an empty window.
        [[maybe_unused]] const V noWeight = constant<V>(input.lightest / 2);
        [[maybe_unused]] const v_float64 wanted =
            strips.stepsWithin(strips.columns.size() - 2 * problem.window.radius.width);
        return [=, sizes = counts.view(),
                sums = Cursor<trianglePlane(N) + K::weighted>(
                    moments.sums, 0, first, trianglePlane(n) + K::weighted)](GuideWindows<N>& own,
                                                                             int x) mutable {
            sums.next();
            V reciprocal = sizes.reciprocal(x);
            if constexpr (K::weighted)
            {
                const V weight = sums[trianglePlane(guides)];
                const V some = (weight > noWeight) & (constant<V>(x) < wanted);
                own.support = (weight * reciprocal) & some;
                own.reciprocal = reciprocal = reciprocalOf(weight) & some;
            }
            V mean[N];
            const int channels = guides;
            EDGEAWARE_UNROLL
            for (int j = 0; j < channels; ++j)
            {
                const Vector<Sum> sum = sums[trianglePlane(j)];
                own.fit.guideMean[j] = mean[j] = toReal(sum) * reciprocal;
                if constexpr (recentred)
                {
                    own.sum = sum;
                    own.sigma[0][0] =
                        recentredScatter(sums[1], sum, sum, sizes.count(x), reciprocal);
                }
                else
                {
                    EDGEAWARE_UNROLL
                    for (int k = 0; k <= j; ++k)
                        own.sigma[j][k] =
                            covariance(sums[trianglePlane(j) + 1 + k], sum, mean[k], reciprocal);
                }
            }
        };
    }

    //! Finds e and factors the systems.
    template <bool Adaptive, typename Count>
    auto factoring(Count guides)
    {
        const Regularisation values = regularisation;
        const bool hasPrior = Adaptive && problem.regulariser.prior != noPrior;
        const float* const inverseWeights = Adaptive ? edges->inverseWeights() : nullptr;
        const float* const gammas = Adaptive ? edges->gammas() : nullptr;
        [[maybe_unused]] const V heaviest = constant<V>(input.heaviest);
        [[maybe_unused]] bool* const light = &tooLight;
        const V eps = constant<V>(values.eps), delta = constant<V>(values.delta),
                least = constant<V>(values.least);
        return [=, sizes = counts.view()](GuideWindows<Count::most>& own, int x) {
            const int n = guides;
            V e = eps, floor = least;
            if constexpr (Adaptive)
                e = v_min(e * loadAs<Real>(inverseWeights + x * L), constant<V>(largestE));
            if constexpr (K::adding)
            {
                EDGEAWARE_UNROLL
                for (int j = 0; j < n; ++j)
                {
                    const V mean = own.fit.guideMean[j];
                    const V variance =
                        K::weighted ? own.sigma[j][j] : own.sigma[j][j] * sizes.reciprocal(x);
                    floor = v_fma(v_fma(mean, mean, variance), splat(100 * DBL_EPSILON), floor);
                }
            }
            else if constexpr (K::weighted)
            {
                // A light window inherits the rounding errors of the heavy ones before it.
                const V support = own.support;
                floor = v_max(floor, floor * heaviest * sizes.count(x) * own.reciprocal);
                if (v_check_any(
                        (support > splat(0.0)) & (support < splat(0.01) * heaviest) &
                        (support * e < splat(3e-11 * values.peak * values.peak) * heaviest)))
                    *light = true;
            }
            if constexpr (Adaptive || K::weighted || K::adding)
                e = v_max(e, floor);
            own.e = e = K::weighted ? e : e * sizes.count(x);

            own.fit.regularised.factor(own.sigma, e, n);
            if (hasPrior)
            {
                own.fit.pull = e * loadAs<Real>(gammas + x * L);
                own.delta =
                    K::weighted ? v_max(delta, floor) : v_max(delta, floor) * sizes.count(x);
                own.fit.nearlyFree.factor(own.sigma, own.delta, n);
            }
        };
    }

    template <bool Adaptive, typename Count>
    void fitRun(Count n, int x, int count, const FitRows<Fit, L>& fits)
    {
        int c = 0;
        const auto measure = [&] { return measuring(n, x); };
        const auto factor = [&] { return factoring<Adaptive>(n); };
        const auto source = [&] { return fittingSource<Adaptive>(n, 1 + c, x, fits); };
        [[maybe_unused]] const auto guide = [&] { return fittingGuide<Adaptive>(n, fits); };

        // One loop is about a tenth faster than two, but each takes long to compile.
        if constexpr (Count::most <= 3 && !K::weighted)
        {
            if (self)
                return walk<false>(n, x, count, measure, factor, guide);
            if (problem.src.channels() == 1)
            {
                moments.prepare(1, x, count);
                return walk<false>(n, x, count, measure, factor, source);
            }
        }
        walk<true>(n, x, count, measure, factor);
        if constexpr (K::weighted)
            for (int i = 0; i < count; ++i)
                v_store(fits.entering(0) + (x + i) * L, run(n)[i].support);
        if constexpr (Count::known && (Count::most > 3 || K::weighted))
            if (self)
                return walk<true>(n, x, count, guide);
        for (; c < problem.src.channels(); ++c)
        {
            moments.prepare(1 + c, x, count);
            walk<true>(n, x, count, source);
        }
    }

    //! In the second stage a window counts by its support.
    CV_ALWAYS_INLINE static void put(Fit* fits, int plane, const V& value, const V& support)
    {
        storeAs(fits + plane * L, K::weighted ? value * support : value);
    }

    template <bool Adaptive, typename Count>
    auto fittingGuide(Count /*n*/, const FitRows<Fit, L>& rows)
    {
        const int prior = Adaptive ? problem.regulariser.prior : noPrior;
        return [=, row = rows.entering(1),
                leaving = rows.leaving(1)](const GuideWindows<Count::most>& own, ptrdiff_t x) {
            constexpr int N = Count::most;
            Fit* const fits = row + x * trianglePlane(N) * L;
            prefetch(leaving + (fits - row), trianglePlane(N) * L);
            V a[N][N], b[N];
            own.fit.findOwnSlopes(a, own.e, own.delta, prior);
            EDGEAWARE_UNROLL
            for (int j = 0; j < N; ++j)
                b[j] = own.fit.offset(a[j], own.fit.guideMean[j]);
            EDGEAWARE_UNROLL
            for (int j = 0; j < N; ++j)
            {
                put(fits, trianglePlane(j), b[j], own.support);
                EDGEAWARE_UNROLL
                for (int k = 0; k <= j; ++k)
                    put(fits, trianglePlane(j) + 1 + k, a[j][k], own.support);
            }
        };
    }

    template <bool Adaptive, typename Count>
    auto fittingSource(Count guides, int group, int first, const FitRows<Fit, L>& rows)
    {
        const int prior = Adaptive ? problem.regulariser.prior : noPrior;
        return [=, sizes = counts.view(), row = rows.entering(group), leaving = rows.leaving(group),
                sums = Cursor<Count::most + 1>(moments.sums, group, first, guides + 1)](
                   const GuideWindows<Count::most>& own, int x) mutable {
            const int n = guides;
            Fit* const fits = row + ptrdiff_t(x) * (n + 1) * L;
            prefetch(leaving + (fits - row), (n + 1) * L);
            sums.next();
            const V reciprocal = K::weighted ? own.reciprocal : sizes.reciprocal(x);
            V a[Count::most];
            if constexpr (recentred)
                a[0] = recentredScatter(sums[1], own.sum, sums[0], sizes.count(x), reciprocal);
            else
            {
                EDGEAWARE_UNROLL
                for (int k = 0; k < n; ++k)
                    a[k] = covariance(sums[1 + k], sums[0], own.fit.guideMean[k], reciprocal);
            }
            own.fit.findSlopes(a, prior, n);
            put(fits, 0, own.fit.offset(a, toReal(sums[0]) * reciprocal, n), own.support);
            EDGEAWARE_UNROLL
            for (int k = 0; k < n; ++k)
                put(fits, 1 + k, a[k], own.support);
        };
    }

    const Problem& problem;
    const double steepest;
    const typename K::Input& input;
    const Strips<L> strips;
    const bool self;
    Moments<A> moments;
    WindowCounts<Real> counts;
    std::optional<EdgeWeightRow<L>> edges;
    const int runLength;
    Regularisation regularisation{};
    bool tooLight = false;
    AutoBuffer<uchar, 1> memory; //!< the GuideWindows of a run
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
