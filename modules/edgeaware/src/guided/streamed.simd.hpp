// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The streamed path. For each row of a tile: update the column sums of I, I I, p and I p; fit the
// windows as their sums appear; keep 2r + 2 rows of a and b in a ring; average those into the
// output.

#include "stream_plan.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "../box/running_sums.hpp"
#include "solver.hpp"
#include "streamed_rows.hpp"
#endif

namespace cv::edgeaware {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

//! Solves `tile` from the top for as long as the plan holds, and leaves in it the rows not solved.
TileOutcome streamTile(const Problem& problem, const StreamPlan& plan, Rect& tile,
                       const Solution& solution);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
namespace {

//! G is the number of guide channels. Self shares the sums when the source is the guide.
template <Arithmetic A, int G, bool Self>
class TileFilter
{
    static constexpr bool Weighted = A == Arithmetic::WeightedDouble;
    static constexpr bool Recentred = A == Arithmetic::RecentredFloat;
    static constexpr bool Fixed = A == Arithmetic::FixedPoint;
    using Real = std::conditional_t<solvesInFloat(A), float, double>;
    using Column = std::conditional_t<Fixed, int, Real>;
    using Sum = MomentSum<Real>;
    using V = Vector<Real>;
    using Row = InputRow<Real, Weighted>;

    // The planes of `moments`: for each guide channel j the sums of I_j, I_0 I_j, ..., I_j I_j;
    // for each source channel those of p, I_0 p, ...; and last that of the weights.
    static constexpr int guidePlane(int j) { return j * (j + 3) / 2; }
    static constexpr int sourcePlane(int c) { return guidePlane(G) + c * (G + 1); }

    static constexpr int blockWidth = 512 / sizeof(Real);

    //! What the fits of all source channels share, for one vector of windows.
    struct GuideWindows
    {
        WindowFit<V, G> fit;
        V sigma[G][G];         //!< if Self
        V reciprocal, support; //!< if Weighted
    };

public:
    TileFilter(const Problem& whole, const StreamPlan& streamPlan, const Rect& area,
               const Solution& result)
        : problem(whole), plan(streamPlan), solution(result), window(whole.window),
          image(whole.guide.size()), channels(whole.src.channels()),
          momentPlanes(sourcePlane(Self ? 0 : channels) + Weighted),
          fitPlanes(channels * (G + 1) + Weighted), rows(area.y, area.br().y),
          columns(area.x, area.br().x), fitRows(grown(rows, window.radius.height, image.height)),
          fitSums(fitPlanes, window, columns, image.width),
          moments(momentPlanes, window, fitSums.columns, image.width),
          entering(whole, plan, moments.columns, Self), leaving(whole, plan, moments.columns, Self),
          regulariser(whole.regulariser, plan.guide.gain, fitSums.columns),
          fitCounts(window, fitSums.columns, image, moments.unit()),
          outputCounts(window, columns, image, 1 / plan.src.gain),
          ringRows(std::min(2 * window.radius.height + 2, fitRows.size())),
          ring(ringRows * fitPlanes, fitSums.columns.size(), 0, false),
          noFit(1, fitSums.columns.size()), output(channels, columns),
          rawGuide(Weighted ? G : 0, columns), coefficient(1, columns)
    {
    }

    TileOutcome run(Rect& rest)
    {
        int fitted = fitRows.start;
        for (int y = rows.start; y < rows.end; ++y, ++rest.y, --rest.height)
        {
            for (; fitted < fitRows.end && fitted <= y + window.radius.height; ++fitted)
            {
                slideWindow(window, fitted, fitted == fitRows.start, image.height,
                            [this](int in, int out) { slideMoments(in, out); });
                if (outcome != TileOutcome::Done)
                    return outcome;
                fitRow(fitted);
            }
            slideWindow(window, y, y == rows.start, image.height, [this](int in, int out) {
                for (int plane = 0; plane < fitPlanes; ++plane)
                    fitSums.add(plane, fitAt(in, plane), fitAt(out, plane));
            });
            if (solution.image.empty())
                writeCoefficients(y);
            else
                writeOutput(y);
            if (outcome != TileOutcome::Done)
                break;
        }
        return outcome;
    }

private:
    Real* fitAt(int y, int plane) const
    {
        return y < 0 ? noFit[0] : ring[y % ringRows * fitPlanes + plane];
    }

    void slideMoments(int in, int out)
    {
        entering.load(in);
        leaving.load(out);
        if constexpr (Fixed || !solvesInFloat(A))
            checkEntering();

        addGuideProducts<0>();
        for (int c = 0; !Self && c < channels; ++c)
            addProducts<G>(sourcePlane(c), entering.src[c], leaving.src[c]);
        if constexpr (Weighted)
            moments.add(sourcePlane(channels), entering.weight[0], leaving.weight[0]);
    }

    template <int J>
    void addGuideProducts()
    {
        addProducts<J + 1>(guidePlane(J), entering.guide[J], leaving.guide[J]);
        if constexpr (J + 1 < G)
            addGuideProducts<J + 1>();
    }

    template <int N>
    void addProducts(int plane, const Real* in, const Real* out)
    {
        moments.template addProducts<N, Weighted>(
            plane, {in, entering.factors()[0], entering.weight[0]},
            {out, leaving.factors()[0], leaving.weight[0]}, entering.factors().stride());
    }

    void checkEntering()
    {
        guidePeak = std::max(guidePeak, entering.guide.peak());
        const double srcPeak = Self                       ? guidePeak
                               : plan.src.limit < DBL_MAX ? entering.src.peak()
                                                          : 0;
        if (outcome != TileOutcome::Done)
            return;
        if (std::isinf(guidePeak) || std::isinf(srcPeak))
            outcome = TileOutcome::HasMissingPixels;
        else if (guidePeak > plan.guide.limit || srcPeak > plan.src.limit)
            outcome = TileOutcome::NeedsMorePrecision;
    }

    //! Any sum of weights below this is the rounding error of an empty one.
    V noWeight() const { return splat(Real(plan.smallestWeight / plan.largestWeight / 2)); }

    //! Works in blocks, step by step. In one loop the steps would form a chain too long for the
    //! processor to overlap with the next.
    void fitRow(int y)
    {
        regulariser.load(y);
        fitCounts.moveTo(y);
        for (size_t plane = 0; plane < readers.size(); ++plane)
            readers[plane] = moments.read(int(plane));

        const int r = window.radius.height, width = fitSums.columns.size();
        for (int x = 0; x < width; x += blockWidth)
        {
            const int count = std::min(blockWidth, width - x);
            // The rows of a tile lie too far apart for the processor to foresee.
            const int column = fitSums.columns.start + x;
            prefetchPixels(problem.guide, y + r + 1, column, count);
            prefetchPixels(problem.regulariser.weight, y + 1, column, count);
            if (!Self)
                prefetchPixels(problem.src, y + r + 1, column, count);
            prefetchPixels(solution.image, y - r, column, count);

            sumBlock(x, count);
            if (problem.regulariser.prior == noPrior)
                fitBlock<false>(y, x, count);
            else if constexpr (A != Arithmetic::Float && !Fixed)
                fitBlock<true>(y, x, count);
        }
    }

    void sumBlock(int start, int count)
    {
        Sum* sums = blockSums[0];
        for (WindowSums<Column, Sum>& stored : readers)
        {
            WindowSums<Column, Sum> reader = stored;
            for (int i = 0; i < count; i += lanes<Real>)
                v_store(sums + i, reader(start + i));
            stored.prefix = reader.prefix;
            sums += blockWidth;
        }
    }

    template <bool HasPrior>
    void fitBlock(int y, int start, int count)
    {
        const Sum* const sums = blockSums[0];
        const auto sum = [sums](int plane, int i) {
            return vx_load(sums + plane * blockWidth + i);
        };
        const Real* const counts = fitCounts.counts() + start;
        const Real* const reciprocals = fitCounts.reciprocals() + start;
        const Real *const eRow = regulariser.e() + start, *const gammaRow =
                                                              regulariser.gamma() + start;
        const int prior = HasPrior ? problem.regulariser.prior : noPrior;
        Real* const fits = fitAt(y, 0) + start;
        const ptrdiff_t stride = ring.stride();

        // The floor of e lies just above the rounding error of the sums.
        const double peakSquared = guidePeak * guidePeak, area = window.area();
        const V floor =
            splat(Real(std::is_same_v<Real, float> ? 1e-9 : 1e-13 * peakSquared + 1e-150));
        const V one = splat(Real(1));

        for (int i = 0; i < count; i += lanes<Real>)
        {
            GuideWindows& own = block[i / lanes<Real>];
            const V pixels = vx_load(counts + i);
            V reciprocal = vx_load(reciprocals + i), e = vx_load(eRow + i), least = floor;
            if constexpr (Weighted)
            {
                const V weight = sum(sourcePlane(channels), i), some = weight > noWeight();
                own.support = (weight * reciprocal * splat(area)) & some;
                v_store(fits + channels * (G + 1) * stride + i, own.support);
                own.reciprocal = reciprocal = (one / weight) & some;
                // A light window inherits the rounding errors of the heavy ones before it.
                least = v_max(floor, floor * splat(area) * reciprocal);
                if (v_check_any(some & (weight < splat(0.01) * pixels) &
                                (weight * e < pixels * splat(3e-11 * peakSquared))))
                    outcome = TileOutcome::NeedsMorePrecision;
            }
            e = v_max(e, least);

            Mean<Real> guide[G];
            V sigma[G][G];
            for (int j = 0; j < G; ++j)
            {
                guide[j] = Mean<Real>(sum(guidePlane(j), i), reciprocal);
                own.fit.guideMean[j] = guide[j].value;
                for (int k = 0; k <= j; ++k)
                {
                    sigma[j][k] = covariance<Recentred>(sum(guidePlane(j) + 1 + k, i), guide[k],
                                                        guide[j], pixels, reciprocal);
                    if constexpr (Self)
                        own.sigma[j][k] = own.sigma[k][j] = sigma[j][k];
                }
            }
            own.fit.regularised.factor(sigma, e, one);
            if constexpr (HasPrior)
            {
                own.fit.pull = e * vx_load(gammaRow + i);
                own.fit.nearlyFree.factor(sigma, v_max(splat(regulariser.delta), least), one);
            }
        }

        for (int c = 0; c < channels; ++c)
            for (int i = 0; i < count; i += lanes<Real>)
            {
                const GuideWindows& own = block[i / lanes<Real>];
                const V reciprocal = Weighted ? own.reciprocal : vx_load(reciprocals + i);
                const Mean<Real> source(sum(Self ? guidePlane(c) : sourcePlane(c), i), reciprocal);
                V a[G];
                for (int k = 0; k < G; ++k)
                {
                    Mean<Real> guide;
                    guide.sum = sum(guidePlane(k), i);
                    guide.value = own.fit.guideMean[k];
                    a[k] = Self ? own.sigma[c][k]
                                : covariance<Recentred>(sum(sourcePlane(c) + 1 + k, i), guide,
                                                        source, vx_load(counts + i), reciprocal);
                }
                const V b = own.fit.fit(a, source.value, prior);
                Real* result = fits + c * (G + 1) * stride + i;
                for (int k = 0; k < G; ++k)
                    v_store(result + k * stride, Weighted ? a[k] * own.support : a[k]);
                v_store(result + G * stride, Weighted ? b * own.support : b);
            }
    }

    //! What the window sums of a and b along row `y` are multiplied by; NaN where there is no data.
    const Real* secondReciprocals(int y)
    {
        outputCounts.moveTo(y);
        if constexpr (Weighted)
        {
            const V trusted = splat(1e-9 * window.area() * window.area());
            const V zero = splat(0.0); // the count beyond the end of the row
            WindowSums<Real, Real> supports = fitSums.read(fitPlanes - 1);
            for (int x = 0; x < columns.size(); x += lanes<Real>)
            {
                const V support = supports(x), some = support > noWeight();
                if (v_check_any(some & (support < trusted) &
                                (vx_load(outputCounts.counts() + x) > zero)))
                    outcome = TileOutcome::NeedsMorePrecision;
                v_store(weightReciprocals[0] + x,
                        v_select(some, splat(1.0) / support, splat(double(NAN))));
            }
            return weightReciprocals[0];
        }
        return outputCounts.reciprocals();
    }

    void writeOutput(int y)
    {
        const Real* guide;
        ptrdiff_t stride;
        if constexpr (Weighted)
        {
            // A hole takes its value from the guide, which the weighted rows have zeroed.
            rawGuide.load(problem.guide, y, plan.guide.centres.data());
            output.load(problem.src, y);
            guide = rawGuide[0];
            stride = rawGuide.stride();
        }
        else
        {
            // This row is the next to leave the first window, so it is read once for both.
            leaving.load(y);
            guide = leaving.guide[0] + (columns.start - moments.columns.start);
            stride = leaving.guide.stride();
        }

        const Real* reciprocals = secondReciprocals(y);
        for (int c = 0; c < channels; ++c)
        {
            const V centre = splat(Real(plan.src.centres[c]));
            Real* result = output[c];
            WindowSums<Real, Real> sums[G + 1];
            for (int i = 0; i <= G; ++i)
                sums[i] = fitSums.read(c * (G + 1) + i);
            for (int x = 0, width = columns.size(); x < width; x += lanes<Real>)
            {
                V q = sums[G](x); // He, eq. 16
                for (int i = 0; i < G; ++i)
                    q = v_fma(sums[i](x), vx_load(guide + i * stride + x), q);
                q = v_fma(q, vx_load(reciprocals + x), centre);
                if constexpr (Weighted)
                    q = v_select(v_abs(q) <= splat(DBL_MAX), q, vx_load(result + x));
                v_store(result + x, q);
            }
        }
        output.store(solution.image, y);
    }

    void writeCoefficients(int y)
    {
        const Real* reciprocals = secondReciprocals(y);
        for (int c = 0; c < channels; ++c)
        {
            // b moves from the centred images to the caller's.
            Real* shift = output[c];
            std::fill_n(shift, columns.size(), Real(plan.src.centres[c]));
            for (int i = 0; i <= G; ++i)
            {
                const V centre = splat(Real(i < G ? plan.guide.centres[i] : 0));
                WindowSums<Real, Real> sums = fitSums.read(c * (G + 1) + i);
                for (int x = 0; x < columns.size(); x += lanes<Real>)
                {
                    const V mean = sums(x) * vx_load(reciprocals + x);
                    v_store(coefficient[0] + x, i < G ? mean : mean + vx_load(shift + x));
                    v_store(shift + x, vx_load(shift + x) - mean * centre);
                }
                coefficient.store(solution.coefficients[c * (G + 1) + i], y);
            }
        }
    }

    const Problem& problem;
    const StreamPlan& plan;
    const Solution& solution;
    const Window window;
    const Size image;
    const int channels;
    const int momentPlanes;
    const int fitPlanes; //!< a and b of each channel and, if Weighted, the window's weight
    const Range rows, columns, fitRows;

    ColumnSums<Real, Real> fitSums;
    ColumnSums<Column, Sum> moments;
    Row entering, leaving;
    RegulariserRow<Real> regulariser;
    WindowCounts<Real> fitCounts, outputCounts;
    const int ringRows;
    Planes<Real> ring, noFit;
    PlanarRow<Real> output, rawGuide, coefficient;
    Planes<Real> weightReciprocals{Weighted, columns.size()};

    std::vector<WindowSums<Column, Sum>> readers = decltype(readers)(momentPlanes);
    Planes<Sum> blockSums{1, momentPlanes* blockWidth};
    GuideWindows block[blockWidth / lanes<Real>];

    double guidePeak = 0;
    TileOutcome outcome = TileOutcome::Done;
};

template <Arithmetic A, int G>
TileOutcome streamWith(const Problem& problem, const StreamPlan& plan, Rect& tile,
                       const Solution& solution)
{
    if constexpr (A != Arithmetic::WeightedDouble)
        if (problem.selfGuided())
            return TileFilter<A, G, true>(problem, plan, tile, solution).run(tile);
    return TileFilter<A, G, false>(problem, plan, tile, solution).run(tile);
}

} // namespace

TileOutcome streamTile(const Problem& problem, const StreamPlan& plan, Rect& tile,
                       const Solution& solution)
{
    using A = Arithmetic;
    const A arithmetic = plan.arithmetic;
    const int n = problem.guide.channels();
    auto stream = streamWith<A::RecentredFloat, 1>;
    if (arithmetic == A::Float)
        stream = n == 1 ? streamWith<A::Float, 1> : streamWith<A::Float, 3>;
    else if (arithmetic == A::FixedPoint)
        stream = n == 1 ? streamWith<A::FixedPoint, 1> : streamWith<A::FixedPoint, 3>;
    else if (arithmetic == A::Double)
        stream = n == 1 ? streamWith<A::Double, 1> : streamWith<A::Double, 3>;
    else if (arithmetic == A::WeightedDouble)
        stream =
            std::array{streamWith<A::WeightedDouble, 1>, streamWith<A::WeightedDouble, 2>,
                       streamWith<A::WeightedDouble, 3>, streamWith<A::WeightedDouble, 4>}[n - 1];
    return stream(problem, plan, tile, solution);
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware
