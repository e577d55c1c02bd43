// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "reduced.hpp"

#include "../common/depth.hpp"
#include "../common/extent.hpp"
#include "planes.hpp"
#include "reduction.hpp"

namespace cv::edgeaware {
namespace {

template <typename T>
Mat reduceWhole(const Mat& image, Size size)
{
    using Real = std::conditional_t<std::is_same_v<T, double>, double, float>;
    const auto footprintsOf = [](const Taps& taps) {
        return [first = taps.first.data(), second = taps.second.data(),
                share = taps.share.data()](int i) {
            return Footprint<Real>{first[i], 1, second[i], 1 - Real(share[i]), Real(share[i])};
        };
    };
    const Taps columns(image.cols, size.width), rows(image.rows, size.height);
    Mat reduced(size, CV_MAKETYPE(traits::Depth<Real>::value, image.channels()));
    reduceByFootprints<T>(image, footprintsOf(columns), footprintsOf(rows), Real(1), reduced);
    return reduced;
}

Mat reduceWhole(const Mat& image, Size size)
{
    return withDepth(image.depth(),
                     [&](auto zero) { return reduceWhole<decltype(zero)>(image, size); });
}

//! NaN where there is no weight.
Mat reduceWeighted(const Mat& image, const Mat1d& weight, const Mat1d& reducedWeight)
{
    const Mat missing = weight == 0;
    std::vector<Mat> channels;
    for (Mat1d& plane : splitAsDouble(image))
    {
        plane.setTo(0, missing);
        channels.push_back(reduceWhole(plane.mul(weight), reducedWeight.size()) / reducedWeight);
    }
    Mat reduced;
    merge(channels, reduced);
    return reduced;
}

} // namespace

Taps::Taps(int oldLength, int newLength) : first(newLength), second(newLength), share(newLength)
{
    for (int i = 0; i < newLength; ++i)
    {
        const double position =
            std::clamp((i + 0.5) * oldLength / newLength - 0.5, 0.0, oldLength - 1.0);
        first[i] = int(position);
        share[i] = position - first[i];
        second[i] = first[i] + (share[i] > 0);
    }
}

Problem reduceProblem(const Problem& problem, double scale)
{
    const Size size(std::max(int(problem.guide.cols * scale), 1),
                    std::max(int(problem.guide.rows * scale), 1));
    Problem reduced = problem;
    const auto reduceImages = [&](auto reduceImage) {
        reduced.guide = reduceImage(problem.guide);
        if (!problem.src.empty())
            reduced.src = problem.selfGuided() ? reduced.guide : reduceImage(problem.src);
    };

    if (problem.confidence.empty())
    {
        reduceImages([&](const Mat& image) { return reduceWhole(image, size); });
        const auto finite = [](const Mat& full, const Mat& part) {
            return !isFloating(full.depth()) || allFinite(part);
        };
        if (finite(problem.guide, reduced.guide) && finite(problem.src, reduced.src))
            return reduced;
    }

    const Mat1d weight = weightsOf(problem.confidence, presentPixels(problem));
    reduced.confidence = reduceWhole(weight, size);
    reduceImages(
        [&](const Mat& image) { return reduceWeighted(image, weight, reduced.confidence); });
    return reduced;
}

} // namespace cv::edgeaware
