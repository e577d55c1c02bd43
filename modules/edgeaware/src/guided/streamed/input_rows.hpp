// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What the streamed filter reads: the pixels of the rows in its window, and the regulariser.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_INPUT_ROWS_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_INPUT_ROWS_HPP

#include "../../box/strip_io.hpp"
#include "plan.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

//! A ring of the guide's and the source's rows as T in L strips, and of their weights if Weighted.
//! A missing pixel has the weight 0. Row -1 is no row: it adds nothing to any sum.
template <typename T, int L, bool Weighted>
class InputRows
{
public:
    //! `rows` are all that will be read. `self` takes the guide for the source.
    InputRows(const Problem& whole, const Tier& arithmetic, const Strips<L>& layout,
              const Range& rows, bool self)
        : problem(whole), tier(arithmetic), strips(layout), next(rows.start), end(rows.end),
          lastUnusual(rows.start), count(std::min(whole.window.size().height + 1, rows.size())),
          separate(!self), guideReader(whole.guide, whole.window, layout, tier.guideCentres),
          srcReader(self ? none : whole.src, whole.window, layout, tier.srcCentres),
          weightReader(whole.confidence, whole.window, layout),
          guides(count + 1, guideReader.size(), 0, false),
          sources(self ? 0 : count + 1, srcReader.size(), 0, false),
          weights(Weighted ? count + 2 : 0, weightReader.size(), 0, false),
          flaws(Weighted ? count + 1 : 0, weightReader.size(), 0, false), flawed(count + 1)
    {
        std::fill_n(guides[0], guideReader.size(), T(0));
        if (separate)
            std::fill_n(sources[0], srcReader.size(), T(0));
        if constexpr (Weighted)
        {
            std::fill_n(weights[0], weightReader.size(), T(0));
            for (int i = 0; i < strips.size(1); ++i)
                weights[count + 1][strips.at(i, 1)] =
                    problem.window.pixelAt(strips.columns.start + i, problem.guide.cols) >= 0;
        }
    }

    //! Reads the rows up to `last`. Returns false at one that is beyond the tier's limits.
    bool readUpTo(int last)
    {
        for (; next <= last && next < end; ++next)
        {
            const int at = slot(next);
            latest.guide = guideReader.read(next, guides[at]);
            latest.src = separate ? srcReader.read(next, sources[at]) : latest.guide;
            if (!latest.within(tier.calm))
                lastUnusual = next;
            if constexpr (Weighted)
                if (!weigh(at))
                    return false;
            if (!latest.within(tier.limits))
                return false;
            guidePeak = std::max(guidePeak, latest.guide);
        }
        return true;
    }

    // These ask for a part of the next row, which lies too far on for the processor to foresee.
    CV_ALWAYS_INLINE void prefetchGuide(int x, int steps) const
    {
        guideReader.prefetch(next, x, steps);
    }
    CV_ALWAYS_INLINE void prefetchSource(int x, int steps) const
    {
        srcReader.prefetch(next, x, steps);
        if constexpr (Weighted)
            weightReader.prefetch(next, x, steps);
    }

    const T* guide(int y) const { return guides[slot(y)]; }
    const T* src(int y) const { return separate ? sources[slot(y)] : nullptr; }
    const T* weight(int y) const { return Weighted ? weights[slot(y)] : nullptr; }
    //! NaN where the guide is not finite, and 0 elsewhere.
    const T* guideFlaws(int y) const { return flawed[slot(y)] ? flaws[slot(y)] : weights[0]; }

    //! For how many rows the values have been within Tier::calm.
    int calmRows() const { return next - 1 - lastUnusual; }

    Peaks latest;                            //!< of the last row read
    double guidePeak = 0;                    //!< of all rows read
    double lightest = DBL_MAX, heaviest = 0; //!< of all weights above 0 so far

private:
    int slot(int y) const { return y < 0 ? 0 : 1 + y % count; }

    //! Zeroes the values that are not finite, and their weights, and marks them in `flaw` if that
    //! is given. Returns the peak of the rest.
    EDGEAWARE_HOT_LOOP double removeHoles(T* values, int channels, T* weight, T* flaw) const
    {
        const v_float64 zero = splat(0.0), largest = splat(DBL_MAX);
        Peak<T> peak;
        for (int x = 0, size = strips.size(1); x < size; x += L)
        {
            const v_float64 w = vx_load(weight + x);
            // The source matters only where it has weight, whereas the guide also fills holes.
            v_float64 present = flaw ? zero < largest : w > zero;
            for (int c = 0; c < channels; ++c, values += L)
            {
                present = present & (v_abs(vx_load(values)) <= largest);
                const v_float64 value = vx_load(values) & present;
                peak(value);
                v_store(values, value);
            }
            v_store(weight + x, w & present);
            if (flaw)
                v_store(flaw + x, v_select(present, zero, splat(double(NAN))));
        }
        return peak.value();
    }

    //! Zeroes the weights that are not finite, and notes the extremes of the rest.
    EDGEAWARE_HOT_LOOP void cleanWeights(T* weight)
    {
        const v_float64 largest = splat(DBL_MAX);
        v_float64 low = splat(lightest), high = splat(heaviest);
        for (int x = 0, size = strips.size(1); x < size; x += L)
        {
            const v_float64 w = vx_load(weight + x), present = (w > splat(0.0)) & (w <= largest);
            low = v_min(low, v_select(present, w, largest));
            high = v_max(high, w & present);
            v_store(weight + x, w & present);
        }
        lightest = smallestLane<T>(low);
        heaviest = largestLane<T>(high);
    }

    //! Makes the weights of the row just read, and leaves its holes out of its peaks. Returns false
    //! if the weights are beyond the tier.
    bool weigh(int at)
    {
        T* const weight = weights[at];
        if (problem.confidence.empty())
        {
            std::copy_n(weights[count + 1], strips.size(1), weight);
            lightest = heaviest = 1;
        }
        else
        {
            weightReader.read(next, weight);
            cleanWeights(weight);
        }

        flawed[at] = std::isinf(latest.guide);
        if (flawed[at])
            latest.guide = removeHoles(guides[at], problem.guide.channels(), weight, flaws[at]);
        if (!separate)
            latest.src = latest.guide;
        else if (latest.src > tier.limits.src)
            latest.src = removeHoles(sources[at], problem.src.channels(), weight, nullptr);

        // Sliding sums of weights must still tell the lightest pixel from none after both stages.
        const double area = problem.window.area();
        return lightest >= smallestWeight && heaviest <= largestStreamed &&
               (onlyAdds(tier.arithmetic) || heaviest / lightest * area * area <= 1e13);
    }

    const Problem& problem;
    const Tier& tier;
    const Mat none;
    const Strips<L> strips;
    int next, end, lastUnusual;
    int count;
    bool separate;
    StripReader<T, L> guideReader, srcReader, weightReader;
    Planes<T> guides, sources;
    Planes<T> weights; //!< the last row has those of a whole row without confidence
    Planes<T> flaws;
    std::vector<bool> flawed;
};

//! 1 / Gamma and gamma along a row of windows, for the weighted and gradient-domain filters.
template <int L>
class EdgeWeightRow
{
public:
    //! `strips` has the windows' centres.
    EdgeWeightRow(const Regulariser& whole, const Window& window, const Strips<L>& strips)
        : regulariser(whole), length(strips.size(1)), weightReader(whole.weight, window, strips),
          measureReader(whole.measure, window, strips), planes(2, weightReader.size())
    {
    }

    EDGEAWARE_HOT_LOOP void read(int y)
    {
        float *const weights = planes[0], *const measures = planes[1];
        const double largest = weightReader.read(y, weights);
        const int size = length;
        const v_float32 one = splat(1.F);
        if (regulariser.prior != noPrior && regulariser.slope != 0)
        {
            const bool shared = regulariser.measure.data == regulariser.weight.data;
            if (!shared)
                measureReader.read(y, measures);
            const v_float32 slope = splat(float(regulariser.slope));
            const v_float32 midpoint = splat(float(regulariser.midpoint));
            // Kou, eq. 11. Beyond 30 gamma is 0 or 1 to 1e-13.
            for (int i = 0; i < size; i += lanes<float>)
            {
                const v_float32 power =
                    slope * (midpoint - vx_load((shared ? weights : measures) + i));
                const v_float32 bounded = v_min(v_max(power, splat(-30.F)), splat(30.F));
                v_store(measures + i, reciprocalOf(one + exponential(bounded)));
            }
        }
        const v_float32 offset = splat(float(regulariser.offset));
        const v_float32 average = splat(float(regulariser.average));
        for (int i = 0; i < size; i += lanes<float>)
        {
            const v_float32 weight = v_max(vx_load(weights + i) + offset, splat(FLT_MIN));
            v_store(weights + i, v_min(average * reciprocalOf(weight), splat(FLT_MAX)));
        }
        smallestInverseWeight = regulariser.average / (largest + regulariser.offset);
    }

    CV_ALWAYS_INLINE void prefetch(int y, int x, int steps) const
    {
        weightReader.prefetch(y, x, steps);
    }

    const float* inverseWeights() const { return planes[0]; }
    const float* gammas() const { return planes[1]; }

    double smallestInverseWeight = 1;

private:
    const Regulariser& regulariser;
    int length;
    StripReader<float, L> weightReader, measureReader;
    Planes<float> planes;
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
