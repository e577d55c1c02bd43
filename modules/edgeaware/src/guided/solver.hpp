// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The fit in one window, for a double or for a vector of windows at once.

#ifndef OPENCV_EDGEAWARE_GUIDED_SOLVER_HPP
#define OPENCV_EDGEAWARE_GUIDED_SOLVER_HPP

#include "../common/simd.hpp"
#include "problem.hpp"
#include "opencv2/edgeaware/adaptive_guided_filter.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

//! Solves (sigma + e U) x = y for a covariance matrix of up to N channels. A colour covariance is
//! nearly singular in every grey area, where cofactors would cancel, so this factors it as L D L'.
template <typename T, int N>
class RidgeSolver
{
public:
    //! Reads the lower triangle of the first `n` rows of `sigma`.
    CV_ALWAYS_INLINE void factor(const T (&sigma)[N][N], const T& e, int n = N)
    {
        // Working on a copy tells the compiler that no store changes the factors.
        T own[N][N], inverses[N];
        EDGEAWARE_UNROLL
        for (int i = 0; i < n; ++i)
        {
            T scaled[N];
            T pivot = sigma[i][i] + e;
            EDGEAWARE_UNROLL
            for (int j = 0; j < i; ++j)
            {
                scaled[j] = sigma[i][j];
                EDGEAWARE_UNROLL
                for (int k = 0; k < j; ++k)
                    scaled[j] = scaled[j] - scaled[k] * own[j][k];
                lower[i][j] = own[i][j] = scaled[j] * inverses[j];
                pivot = pivot - scaled[j] * own[i][j];
            }
            // No pivot is below e but by rounding.
            if constexpr (std::is_floating_point_v<T>)
                inverses[i] = 1 / std::max(pivot, e);
            else
                inverses[i] = reciprocalOf(v_max(pivot, e));
            inverse[i] = inverses[i];
        }
    }

    //! Replaces y with x.
    CV_ALWAYS_INLINE void solve(T (&y)[N], int n = N) const
    {
        EDGEAWARE_UNROLL
        for (int i = 1; i < n; ++i)
        {
            EDGEAWARE_UNROLL
            for (int j = 0; j < i; ++j)
                y[i] = y[i] - lower[i][j] * y[j];
        }
        EDGEAWARE_UNROLL
        for (int i = n - 1; i >= 0; --i)
        {
            y[i] = y[i] * inverse[i];
            EDGEAWARE_UNROLL
            for (int j = i + 1; j < n; ++j)
                y[i] = y[i] - lower[j][i] * y[j];
        }
    }

    //! The inverse of sigma + e U, times `scale`.
    CV_ALWAYS_INLINE void invert(const T& scale, T (&result)[N][N]) const
    {
        // Takahashi's recurrence, from L' X = inverse(D) inverse(L).
        EDGEAWARE_UNROLL
        for (int i = N - 1; i >= 0; --i)
        {
            EDGEAWARE_UNROLL
            for (int j = N - 1; j >= i; --j)
            {
                T value = i == j ? scale * inverse[i] : constant<T>(0);
                EDGEAWARE_UNROLL
                for (int k = i + 1; k < N; ++k)
                    value = value - lower[k][i] * result[k][j];
                result[i][j] = result[j][i] = value;
            }
        }
    }

private:
    T lower[N][N];
    T inverse[N];
};

//! The regularised fit of any number of source channels to one window of the guide.
template <typename T, int N>
struct WindowFit
{
    //! Turns cov(I, p) in `a` into the slopes (He, eq. 14; Li, eq. 7; Kou, eq. 12).
    CV_ALWAYS_INLINE void findSlopes(T (&a)[N], int prior, int n = N) const
    {
        if (prior == PRIOR_FITTED)
        {
            T slope[N];
            EDGEAWARE_UNROLL
            for (int i = 0; i < n; ++i)
                slope[i] = a[i];
            nearlyFree.solve(slope, n);
            EDGEAWARE_UNROLL
            for (int i = 0; i < n; ++i)
                a[i] = a[i] + pull * slope[i];
        }
        else if (prior == PRIOR_UNIT)
            a[0] = a[0] + pull;
        regularised.solve(a, n);
    }

    //! The same for all channels of a source that is the guide, whose slopes are symmetric:
    //! U - (e - pull) R - pull delta R F, where R and F are the inverses of the two systems.
    CV_ALWAYS_INLINE void findOwnSlopes(T (&a)[N][N], const T& e, const T& delta, int prior) const
    {
        regularised.invert(constant<T>(0) - (prior == noPrior ? e : e - pull), a);
        if (prior == PRIOR_FITTED)
        {
            T pulled[N][N], held[N][N];
            regularised.invert(pull, pulled);
            nearlyFree.invert(delta, held);
            EDGEAWARE_UNROLL
            for (int i = 0; i < N; ++i)
            {
                EDGEAWARE_UNROLL
                for (int j = 0; j <= i; ++j)
                {
                    EDGEAWARE_UNROLL
                    for (int k = 0; k < N; ++k)
                        a[i][j] = a[i][j] - pulled[i][k] * held[k][j];
                    a[j][i] = a[i][j];
                }
            }
        }
        EDGEAWARE_UNROLL
        for (int i = 0; i < N; ++i)
            a[i][i] = a[i][i] + constant<T>(1);
    }

    //! b (He, eq. 15).
    CV_ALWAYS_INLINE T offset(const T (&a)[N], T sourceMean, int n = N) const
    {
        EDGEAWARE_UNROLL
        for (int i = 0; i < n; ++i)
            sourceMean = sourceMean - a[i] * guideMean[i];
        return sourceMean;
    }

    T guideMean[N];
    RidgeSolver<T, N> regularised; //!< factored with e
    RidgeSolver<T, N> nearlyFree;  //!< factored with delta, for PRIOR_FITTED
    T pull;                        //!< e gamma, where there is a prior
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
