// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The one model behind the three filters. In each window
//
//     (cov(I) + e U) a = cov(I, p) + e a0,    b = mean(p) - a' mean(I),
//
// and the output is mean(a)' I + mean(b). The filters differ only in e and a0.

#ifndef OPENCV_EDGEAWARE_GUIDED_PROBLEM_HPP
#define OPENCV_EDGEAWARE_GUIDED_PROBLEM_HPP

#include "../box/window.hpp"
#include "opencv2/edgeaware/guided_filter.hpp"

namespace cv::edgeaware {

constexpr int maxGuideChannels = 8;

//! The papers' small constant is (0.001 L)^2.
constexpr double deltaOfRange = 1e-3;

//! Beside the values of Prior: a0 = 0.
constexpr int noPrior = -1;

//! e = eps / Gamma and a0 = gamma * prior.
struct Regulariser
{
    double eps = 0;
    double range = 0; //!< L, where there is a weight

    Mat1f weight; //!< Gamma = (weight + offset) / average; empty for Gamma = 1
    double offset = 0;
    double average = 1;

    int prior = noPrior;
    Mat1f measure;       //!< gamma is a logistic function of this
    double midpoint = 0; //!< Kou's mean of chi
    double slope = 0;    //!< Kou's eta

    //! What the fitted prior is regularised with.
    double delta() const { return (deltaOfRange * range) * (deltaOfRange * range); }

    double edgeWeightAt(int y, int x) const { return (weight(y, x) + offset) / average; }

    //! Kou, eq. 11. A guide without edges has no slope, and gamma = 0.
    double gammaAt(int y, int x) const
    {
        return slope == 0 ? 0 : 1 / (1 + std::exp(slope * (midpoint - measure(y, x))));
    }
};

//! The part `area` of a plane that may be empty.
inline Mat crop(const Mat& plane, const Rect& area)
{
    return plane.empty() ? plane : plane(area);
}

struct Problem
{
    Mat guide;
    Mat src;
    Mat confidence; //!< may be empty
    Window window;
    int boxMethod = BOX_AUTO;
    Regulariser regulariser;

    bool selfGuided() const
    {
        return guide.data == src.data && guide.type() == src.type() && guide.step[0] == src.step[0];
    }

    bool wantsWholePlanes() const { return boxMethod == BOX_FILTER || boxMethod == BOX_INTEGRAL; }

    //! Streaming pays, in time and in memory, for the columns that the windows reach outside the
    //! image, and with outliers for the rows too.
    bool windowSuitsStreaming() const
    {
        const Size r = window.radius;
        const double keptOutside = 4.0 * r.width * std::min(window.size().height, guide.rows);
        return r.width / 8 <= guide.cols + 4 && r.height / 8 <= guide.rows + 4 &&
               keptOutside <= std::max(1e7, 4.0 * double(guide.total()));
    }

    Problem operator()(const Rect& area) const
    {
        Problem part = *this;
        part.guide = guide(area);
        part.src = crop(src, area);
        part.confidence = crop(confidence, area);
        part.regulariser.weight = crop(regulariser.weight, area);
        part.regulariser.measure = crop(regulariser.measure, area);
        return part;
    }
};

//! Where a solution goes: one of the two is allocated.
struct Solution
{
    Mat image;
    //! For each source channel, mean(a) for each guide channel and then mean(b); NaN without data.
    std::vector<Mat> coefficients;
};

//! Solves `problem` by its box method.
void solve(const Problem& problem, const Solution& solution);

//! Solves what it can row by row, and returns the areas that are left.
std::vector<Rect> solveStreamed(const Problem& problem, const Solution& solution);

//! Solves the pixels in `area` on whole planes.
void solvePlain(const Problem& problem, const Rect& area, const Solution& solution);

//! Pieces of `area` that keep the plain path's planes small, and are still large against `margin`.
inline std::vector<Rect> splitForPlainPath(const Rect& area, Size margin)
{
    const Size largest(std::max(192, 4 * margin.width), std::max(192, 4 * margin.height));
    return splitIntoTiles(area, largest, margin, 1);
}

} // namespace cv::edgeaware

#endif
