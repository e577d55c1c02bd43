// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The types and planes that the two stages of the streamed filter share.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_LAYOUT_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_LAYOUT_HPP

#include "../../box/adding_sums.hpp"
#include "../../box/products.hpp"
#include "../../box/sliding_sums.hpp"
#include "input_rows.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

template <Arithmetic A>
struct Layout
{
    static constexpr bool weighted = takesWeights(A), adding = onlyAdds(A);

    using Real = std::conditional_t<solvesInFloat(A), float, double>;
    using Sum = std::conditional_t<solvesInFloat(A), int, double>; //!< of the first stage
    using Fit =
        std::conditional_t<A <= Arithmetic::Compact, float, double>; //!< a and b in the ring
    using Pixel = std::conditional_t<solvesInFloat(A), schar, Fit>;
    template <typename T>
    using Sums = std::conditional_t<adding, AddingSums, SlidingSums<T>>;

    static constexpr int L = lanes<Real>;
    using Input = InputRows<Pixel, L, weighted>;
};

//! Two rows of the second stage's ring: the one that the first stage writes, and the one that then
//! leaves the window, which was written too long ago to be in a near cache.
template <typename Fit, int L>
struct FitRows
{
    Fit* entering(int group) const { return ring(enteringSlot, group); }
    const Fit* leaving(int group) const { return ring(leavingSlot, group); }

    const GroupedRows<Fit, L>& ring;
    int enteringSlot, leavingSlot;
};

//! The number of guide channels: G, which the compiler knows, or if that is 0 any number.
template <int G>
struct Guides
{
    static constexpr int most = G > 0 ? G : maxGuideChannels;
    static constexpr bool known = G > 0;
    constexpr operator int() const { return known ? G : std::min(count, most); }

    int count;
};

inline bool hasOwnKernels(int guideChannels)
{
    return guideChannels == 1 || guideChannels == 3 || guideChannels == 4;
}

//! Calls work(Guides).
template <Arithmetic A, typename Work>
CV_ALWAYS_INLINE void withGuides(int count, Work work)
{
    if (count == 1)
        work(Guides<1>{count});
    else if constexpr (A != Arithmetic::RecentredInteger)
    {
        if (count == 3)
            work(Guides<3>{count});
        else if (count == 4)
            work(Guides<4>{count});
        else if constexpr (A != Arithmetic::Integer)
            work(Guides<0>{count});
    }
}

//! Where channel j starts in a group that has, for each channel, one value and then a row of a
//! lower triangle: I_j, I_j I_0, ..., I_j I_j, or for a self-guided fit b_j, a_j0, ..., a_jj.
constexpr int trianglePlane(int j)
{
    return j * (j + 3) / 2;
}

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
