// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "reduced.hpp"

#include "../common/depth.hpp"
#include "../common/extent.hpp"
#include "planes.hpp"

namespace cv::edgeaware {
namespace {

//! cv::resize would round an integer image, or need a float copy of all of it.
template <typename T>
Mat reduceWhole(const Mat& image, Size size)
{
    using Real = std::conditional_t<std::is_same_v<T, double>, double, float>;
    const int channels = image.channels();
    const Taps columns(image.cols, size.width), rows(image.rows, size.height);
    Mat reduced(size, CV_MAKETYPE(traits::Depth<Real>::value, channels));
    parallelRanges(size.height, [&](const Range& band) {
        const size_t count = size_t(image.cols) * channels;
        std::vector<Real> between(count);
        for (int y = band.start; y < band.end; ++y)
        {
            const T *upper = image.ptr<T>(rows.first[y]), *lower = image.ptr<T>(rows.second[y]);
            const Real down = Real(rows.share[y]);
            Real* mixed = between.data();
            for (size_t i = 0; i < count; ++i)
                mixed[i] = upper[i] * (1 - down) + lower[i] * down;
            for (int c = 0; c < channels; ++c)
            {
                Real* result = reduced.ptr<Real>(y) + c;
                for (int x = 0; x < size.width; ++x)
                {
                    const Real across = Real(columns.share[x]);
                    result[x * channels] = mixed[columns.first[x] * channels + c] * (1 - across) +
                                           mixed[columns.second[x] * channels + c] * across;
                }
            }
        }
    });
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
