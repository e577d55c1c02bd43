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

    //! Fits the windows of row `y`, which rises by one each time, into row `slot` of `fits`.
    //! Meanwhile it asks for the pixels that come next, and for the top row of `rest` in `output`.
    //! Returns false if the row needs more precision than the tier has.
    bool fitRow(int y, const GroupedRows<Fit, L>& fits, int slot, const Mat& output,
                const Rect& rest)
    {
        moments.moveTo(y);
        counts.moveTo(y);
        if (edges)
            edges->read(y);
        if (A == Arithmetic::Compact && input.guidePeak / std::sqrt(smallestE()) > steepest)
            return false;
        // In one loop the work on a step would form a chain too long for the processor to overlap
        // with the next.
        for (int x = 0, count = 0; x < strips.steps; x += count)
        {
            count = std::min(runLength, strips.endOfRun(x, 2 * problem.window.radius.width) - x);
            input.prefetchGuide(x, count);
            moments.prepare(0, x, count);
            input.prefetchSource(x, count);
            withGuides<A>(problem.guide.channels(), [&](auto n) {
                measureGuide(n, x, count);
                if (!edges)
                    factorGuide<false>(n, x, count);
                else if constexpr (A != Arithmetic::Integer)
                    factorGuide<true>(n, x, count);
                prefetchPixels(output, rest.y, rest.x + x * L,
                               std::min(count * L, rest.width - x * L));
                if (edges)
                    edges->prefetch(y + 1, x, count);
                if (problem.regulariser.prior == noPrior)
                    fitRun<false>(n, x, count, fits, slot);
                else if constexpr (A != Arithmetic::Integer)
                    fitRun<true>(n, x, count, fits, slot);
            });
        }
        return precise;
    }

private:
    //! A run is short enough for its loops to find their data in the first-level cache. With many
    //! sources it is longer, or the processor could not foresee the reads of any.
    static int runLengthFor(const Problem& problem, bool self)
    {
        const bool many = !self && problem.src.channels() > 4;
        return (many ? 2048 : problem.guide.channels() == 1 ? 1536 : 512) / CV_SIMD_WIDTH;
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

    //! The guide's means and covariances.
    template <typename Count>
    EDGEAWARE_HOT_LOOP void measureGuide(Count guides, int x, int count)
    {
        constexpr int N = Count::most;
        const int n = guides;
        const auto sizes = counts.view();
        // Less than the lightest pixel is the rounding error of an empty window.
        [[maybe_unused]] const V noWeight = constant<V>(input.lightest / 2);
        [[maybe_unused]] const v_float64 wanted =
            strips.stepsWithin(strips.columns.size() - 2 * problem.window.radius.width);
        Cursor<trianglePlane(N) + K::weighted> sums(moments.sums, 0, x,
                                                    trianglePlane(n) + K::weighted);
        for (auto *own = run(guides), *end = own + count; own != end; ++own, ++x)
        {
            sums.next();
            V reciprocal = sizes.reciprocal(x);
            if constexpr (K::weighted)
            {
                const V weight = sums[trianglePlane(n)];
                const V some = (weight > noWeight) & (constant<V>(x) < wanted);
                own->support = (weight * reciprocal) & some;
                own->reciprocal = reciprocal = reciprocalOf(weight) & some;
            }
            V mean[N];
            EDGEAWARE_UNROLL
            for (int j = 0; j < n; ++j)
            {
                const Vector<Sum> sum = sums[trianglePlane(j)];
                own->fit.guideMean[j] = mean[j] = toReal(sum) * reciprocal;
                if constexpr (recentred)
                {
                    own->sum = sum;
                    own->sigma[0][0] =
                        recentredScatter(sums[1], sum, sum, sizes.count(x), reciprocal);
                }
                else
                    EDGEAWARE_UNROLL
                for (int k = 0; k <= j; ++k)
                    own->sigma[j][k] =
                        covariance(sums[trianglePlane(j) + 1 + k], sum, mean[k], reciprocal);
            }
        }
    }

    template <bool Adaptive, typename Count>
    EDGEAWARE_HOT_LOOP void factorGuide(Count guides, int x, int count)
    {
        // The ceiling keeps e a0 finite. The floor lies just above the rounding error of the sums,
        // and makes eps = 0 legal.
        constexpr double largest = solvesInFloat(A) ? 1e30 : 1e150;
        const double peak = K::adding ? 0 : input.guidePeak;
        const double least = solvesInFloat(A) ? 1e-9 : 1e-13 * peak * peak + 1e-150;
        const Regulariser& regulariser = problem.regulariser;
        const V eps = constant<V>(std::clamp(regulariser.eps, Adaptive ? 0 : least, largest));
        const V delta = constant<V>(std::clamp(regulariser.delta(), least, largest));

        const int n = guides;
        const bool hasPrior = Adaptive && regulariser.prior != noPrior;
        const float* const inverseWeights = Adaptive ? edges->inverseWeights() : nullptr;
        const float* const gammas = Adaptive ? edges->gammas() : nullptr;
        const auto sizes = counts.view();
        [[maybe_unused]] const V heaviest = constant<V>(input.heaviest);
        V tooLight = constant<V>(0);
        for (auto *own = run(guides), *end = own + count; own != end; ++own, ++x)
        {
            V e = eps, floor = constant<V>(least);
            if constexpr (Adaptive)
                e = v_min(e * loadAs<Real>(inverseWeights + x * L), constant<V>(largest));
            if constexpr (K::adding)
                EDGEAWARE_UNROLL
            for (int j = 0; j < n; ++j)
            {
                const V mean = own->fit.guideMean[j];
                const V variance =
                    K::weighted ? own->sigma[j][j] : own->sigma[j][j] * sizes.reciprocal(x);
                floor = v_fma(v_fma(mean, mean, variance), splat(100 * DBL_EPSILON), floor);
            }
            else if constexpr (K::weighted)
            {
                // A light window inherits the rounding errors of the heavy ones before it.
                const V support = own->support;
                floor = v_max(floor, floor * heaviest * sizes.count(x) * own->reciprocal);
                tooLight = tooLight | ((support > splat(0.0)) & (support < splat(0.01) * heaviest) &
                                       (support * e < splat(3e-11 * peak * peak) * heaviest));
            }
            if constexpr (Adaptive || K::weighted || K::adding)
                e = v_max(e, floor);
            own->e = e = K::weighted ? e : e * sizes.count(x);

            own->fit.regularised.factor(own->sigma, e, n);
            if (hasPrior)
            {
                own->fit.pull = e * loadAs<Real>(gammas + x * L);
                own->delta =
                    K::weighted ? v_max(delta, floor) : v_max(delta, floor) * sizes.count(x);
                own->fit.nearlyFree.factor(own->sigma, own->delta, n);
            }
        }
        precise = precise && !v_check_any(tooLight);
    }

    template <bool HasPrior, typename Count>
    void fitRun(Count n, int x, int count, const GroupedRows<Fit, L>& fits, int slot)
    {
        if constexpr (K::weighted)
            for (int i = 0; i < count; ++i)
                v_store(fits(slot, 0) + (x + i) * L, run(n)[i].support);
        if constexpr (Count::known)
            if (self)
                return fitGuide<HasPrior>(n, x, count, fits(slot, 1));
        for (int c = 0; c < problem.src.channels(); ++c)
        {
            moments.prepare(1 + c, x, count);
            fitSource<HasPrior>(n, 1 + c, x, count, fits(slot, 1 + c));
        }
    }

    //! In the second stage a window counts by its support.
    CV_ALWAYS_INLINE static void put(Fit* fits, int plane, const V& value, const V& support)
    {
        storeAs(fits + plane * L, K::weighted ? value * support : value);
    }

    template <bool HasPrior, typename Count>
    EDGEAWARE_HOT_LOOP void fitGuide(Count n, int x, int count, Fit* fits)
    {
        constexpr int N = Count::most, stride = trianglePlane(N) * L;
        const int prior = HasPrior ? problem.regulariser.prior : noPrior;
        fits += ptrdiff_t(x) * stride;
        for (const auto *own = run(n), *end = own + count; own != end; ++own, fits += stride)
        {
            V a[N][N], b[N];
            own->fit.findOwnSlopes(a, own->e, own->delta, prior);
            EDGEAWARE_UNROLL
            for (int j = 0; j < N; ++j)
                b[j] = own->fit.offset(a[j], own->fit.guideMean[j]);
            EDGEAWARE_UNROLL
            for (int j = 0; j < N; ++j)
            {
                put(fits, trianglePlane(j), b[j], own->support);
                EDGEAWARE_UNROLL
                for (int k = 0; k <= j; ++k)
                    put(fits, trianglePlane(j) + 1 + k, a[j][k], own->support);
            }
        }
    }

    template <bool HasPrior, typename Count>
    EDGEAWARE_HOT_LOOP void fitSource(Count guides, int group, int x, int count, Fit* fits)
    {
        const int n = guides;
        const int prior = HasPrior ? problem.regulariser.prior : noPrior;
        const ptrdiff_t stride = (n + 1) * L;
        const auto sizes = counts.view();
        Cursor<Count::most + 1> sums(moments.sums, group, x, n + 1);
        fits += x * stride;
        for (const auto *own = run(guides), *end = own + count; own != end;
             ++own, ++x, fits += stride)
        {
            sums.next();
            const V reciprocal = K::weighted ? own->reciprocal : sizes.reciprocal(x);
            V a[Count::most];
            if constexpr (recentred)
                a[0] = recentredScatter(sums[1], own->sum, sums[0], sizes.count(x), reciprocal);
            else
                EDGEAWARE_UNROLL
            for (int k = 0; k < n; ++k)
                a[k] = covariance(sums[1 + k], sums[0], own->fit.guideMean[k], reciprocal);
            own->fit.findSlopes(a, prior, n);
            put(fits, 0, own->fit.offset(a, toReal(sums[0]) * reciprocal, n), own->support);
            EDGEAWARE_UNROLL
            for (int k = 0; k < n; ++k)
                put(fits, 1 + k, a[k], own->support);
        }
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
    bool precise = true;
    AutoBuffer<uchar, 1> memory; //!< the GuideWindows of a run
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
