// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What the streamed filter reads for one row: its pixels, and its regulariser.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_ROWS_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_ROWS_HPP

#include "../box/planar_row.hpp"
#include "stream_plan.hpp"

#include <opencv2/core/hal/hal.hpp>

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

//! A centred row of the guide and the source. If Weighted, missing pixels are zeros of weight 0.
template <typename Real, bool Weighted>
class InputRow
{
public:
    InputRow(const Problem& whole, const StreamPlan& streamPlan, const Range& span, bool self)
        : guide(whole.guide.channels(), span), src(self ? 0 : whole.src.channels(), span),
          weight(Weighted ? 1 : 0, span),
          weightedGuide(Weighted ? whole.guide.channels() : 0, span.size()), problem(whole),
          plan(streamPlan), columns(span)
    {
    }

    //! Row -1 is no row: it adds nothing to any sum.
    void load(int y)
    {
        if (y == held)
            return;
        held = y;
        guide.load(problem.guide, y, plan.guide.centres.data(), plan.guide.gain);
        if (src.channels() > 0)
            src.load(problem.src, y, plan.src.centres.data(), plan.src.gain);
        if constexpr (Weighted)
            weigh(y);
    }

    //! The guide, times the weight if there is one.
    const Planes<Real>& factors() const
    {
        if constexpr (Weighted)
            return weightedGuide;
        else
            return guide;
    }

    PlanarRow<Real> guide;
    PlanarRow<Real> src;
    PlanarRow<Real> weight; //!< at most 1

private:
    void weigh(int y)
    {
        if (problem.confidence.empty())
            std::fill_n(weight[0], columns.size(), Real(y < 0 ? 0 : 1));
        else
            weight.load(problem.confidence, y);

        const Vector<Real> zero = splat(Real(0)), largest = splat(std::numeric_limits<Real>::max());
        const Vector<Real> unit = splat(Real(plan.largestWeight));
        for (int x = 0; x < columns.size(); x += lanes<Real>)
        {
            Vector<Real> w = vx_load(weight[0] + x);
            Vector<Real> present = (w > zero) & (w <= largest);
            for (const PlanarRow<Real>* row : {&guide, &src})
                for (int c = 0; c < row->channels(); ++c)
                    present = present & (v_abs(vx_load((*row)[c] + x)) <= largest);
            for (const PlanarRow<Real>* row : {&guide, &src})
                for (int c = 0; c < row->channels(); ++c)
                    v_store((*row)[c] + x, vx_load((*row)[c] + x) & present);
            w = (w & present) / unit;
            v_store(weight[0] + x, w);
            for (int c = 0; c < guide.channels(); ++c)
                v_store(weightedGuide[c] + x, w * vx_load(guide[c] + x));
        }
    }

    Planes<Real> weightedGuide;
    const Problem& problem;
    const StreamPlan& plan;
    Range columns;
    int held = -1;
};

//! e and gamma along a row.
template <typename Real>
class RegulariserRow
{
public:
    //! Keeps e a0 finite.
    static constexpr Real largestE = std::is_same_v<Real, float> ? Real(1e30) : Real(1e150);

    //! `gain` is the guide's, and 1 where there is an edge weight.
    RegulariserRow(const Regulariser& whole, double gain, const Range& span)
        : delta(Real(std::min<double>(std::pow(deltaOfRange * whole.range, 2), largestE))),
          regulariser(whole), columns(span), planes(2, span.size()), scratch(1, span.size())
    {
        std::fill_n(planes[0], span.size(),
                    Real(std::min<double>(whole.eps * gain * gain, largestE)));
    }

    void load(int y)
    {
        const int width = columns.size();
        float* values = scratch[0];
        if (!regulariser.weight.empty())
        {
            std::memcpy(values, &regulariser.weight(y, columns.start), width * sizeof(float));
            const double scale = regulariser.eps * regulariser.average;
            const Vector<Real> numerator = splat(Real(std::min<double>(scale, largestE)));
            const Vector<Real> offset = splat(Real(regulariser.offset));
            for (int x = 0; x < width; x += lanes<Real>)
                v_store(planes[0] + x,
                        v_min(numerator / (loadAs<Real>(values + x) + offset), splat(largestE)));
        }
        if (regulariser.prior != noPrior && regulariser.slope != 0)
        {
            std::memcpy(values, &regulariser.measure(y, columns.start), width * sizeof(float));
            const v_float32 slope = splat(float(regulariser.slope));
            const v_float32 midpoint = splat(float(regulariser.midpoint));
            // Beyond 30 gamma is 0 or 1 to 1e-13, and the exponential would turn subnormal.
            for (int x = 0; x < width; x += lanes<float>)
                v_store(values + x, v_max(slope * (midpoint - vx_load(values + x)), splat(-30.F)));
            hal::exp32f(values, values, width);
            const Vector<Real> one = splat(Real(1));
            for (int x = 0; x < width; x += lanes<Real>)
                v_store(planes[1] + x, one / (one + loadAs<Real>(values + x)));
        }
    }

    const Real* e() const { return planes[0]; }
    const Real* gamma() const { return planes[1]; }

    const Real delta; //!< of the fitted prior

private:
    const Regulariser& regulariser;
    Range columns;
    Planes<Real> planes;
    Planes<float> scratch;
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
