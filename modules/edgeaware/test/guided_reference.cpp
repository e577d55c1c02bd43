// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "test_precomp.hpp"

#include "guided_reference.hpp"

#include <map>

namespace opencv_test {
namespace {

int foldPosition(int position, int length, int border)
{
    // Either kind of reflection repeats after this many pixels.
    if (length > 1 && (border == BORDER_REFLECT || border == BORDER_REFLECT_101))
        position %= 2 * length * (length - 1);
    while (position < 0 || position >= length)
    {
        const int skip = border == BORDER_REFLECT_101 ? 1 : 0;
        if (border == BORDER_TRUNCATE)
            return -1;
        if (border == BORDER_REPLICATE || length == 1)
            return position < 0 ? 0 : length - 1;
        position = position < 0 ? skip - 1 - position : 2 * length - 1 - skip - position;
    }
    return position;
}

//! For each centre on an axis, the positions that its window covers and how heavily.
using Coverage = std::vector<std::vector<std::pair<int, double>>>;

Coverage coverageOf(int length, int radius, int border, double sigma = 0)
{
    Coverage coverage(length);
    for (int centre = 0; centre < length; ++centre)
    {
        std::vector<double> times(length);
        for (int d = -radius; d <= radius; ++d)
            if (const int at = foldPosition(centre + d, length, border); at >= 0)
                times[at] += sigma > 0 ? std::exp(-d * d / (2 * sigma * sigma)) : 1;
        for (int at = 0; at < length; ++at)
            if (times[at] > 0)
                coverage[centre].emplace_back(at, times[at]);
    }
    return coverage;
}

struct Neighbourhoods
{
    Neighbourhoods(const Mat1d& pixelWeights, Size radius, int border)
        : weights(pixelWeights), columns(coverageOf(weights.cols, radius.width, border)),
          rows(coverageOf(weights.rows, radius.height, border))
    {
    }

    //! Calls visit(row, column, weight) for each pixel with any weight; returns the mean weight.
    template <typename Visit>
    double each(int y, int x, Visit visit) const
    {
        double total = 0, count = 0;
        for (const auto& row : rows[y])
            for (const auto& column : columns[x])
            {
                const double weight = weights(row.first, column.first) * row.second * column.second;
                count += row.second * column.second;
                total += weight;
                if (weight > 0)
                    visit(row.first, column.first, weight);
            }
        return total / count;
    }

    //! The weighted mean of every channel of a CV_64F image; NaN without any weight.
    std::vector<double> mean(const Mat& image, int y, int x) const
    {
        const int n = image.channels();
        std::vector<double> sums(n);
        double total = 0;
        each(y, x, [&](int row, int column, double weight) {
            const double* pixel = image.ptr<double>(row) + column * n;
            for (int c = 0; c < n; ++c)
                sums[c] += weight * pixel[c];
            total += weight;
        });
        for (double& value : sums)
            value /= total;
        return sums;
    }

    //! The covariances of the first `n` channels, as rows, with all the channels.
    Mat1d covariances(const Mat& image, int n, int y, int x,
                      const std::vector<double>& centre) const
    {
        const int all = image.channels();
        Mat1d sums(n, all, 0.0);
        double total = 0;
        each(y, x, [&](int row, int column, double weight) {
            const double* pixel = image.ptr<double>(row) + column * all;
            double* cell = sums[0];
            for (int i = 0; i < n; ++i)
                for (int j = 0; j < all; ++j)
                    *cell++ += weight * (pixel[i] - centre[i]) * (pixel[j] - centre[j]);
            total += weight;
        });
        for (double& value : sums)
            value /= total;
        return sums;
    }

    Mat1d weights;
    Coverage columns, rows;
};

template <typename Value>
Mat1d planeOf(const Mat1d& present, Value value)
{
    Mat1d plane(present.size(), 0.0);
    for (int y = 0; y < plane.rows; ++y)
        for (int x = 0; x < plane.cols; ++x)
            if (present(y, x) > 0)
                plane(y, x) = value(y, x);
    return plane;
}

Mat1d variancesOf(const Mat& guide, const Mat1d& present, Size radius, int border)
{
    const Neighbourhoods windows(present, radius, border);
    const int n = guide.channels();
    return planeOf(present, [&](int y, int x) {
        return cv::trace(windows.covariances(guide, n, y, x, windows.mean(guide, y, x)))[0] / n;
    });
}

Mat1d gradientsOf(const Mat& guide, const Mat1d& present, const GuidedSetup& setup)
{
    const int border = setup.border == BORDER_TRUNCATE ? int(BORDER_REPLICATE) : setup.border;
    return planeOf(present, [&](int y, int x) {
        double squares = 0;
        for (int c = 0; c < guide.channels(); ++c)
        {
            // A missing neighbour counts as equal to the centre.
            const auto at = [&](int dy, int dx) {
                const Point p(foldPosition(x + dx, guide.cols, border),
                              foldPosition(y + dy, guide.rows, border));
                return present(p) > 0 ? guide.ptr<double>(p.y, p.x)[c] : guide.ptr<double>(y, x)[c];
            };
            double gx = at(1, 1) - at(0, 0), gy = at(1, 0) - at(0, 1);
            if (setup.measure == EDGE_MEASURE_SOBEL)
            {
                gx = at(-1, 1) + 2 * at(0, 1) + at(1, 1) - at(-1, -1) - 2 * at(0, -1) - at(1, -1);
                gy = at(1, -1) + 2 * at(1, 0) + at(1, 1) - at(-1, -1) - 2 * at(-1, 0) - at(-1, 1);
            }
            squares += gx * gx + gy * gy;
        }
        return std::sqrt(squares / guide.channels());
    });
}

Mat1d gaussianOverPresent(const Mat1d& plane, const Mat1d& present, double sigma, int border)
{
    if (sigma <= 0)
        return plane;
    const int radius = int(std::lround(4 * sigma));
    const int fold = border == BORDER_TRUNCATE ? int(BORDER_REFLECT) : border;
    const Coverage columns = coverageOf(plane.cols, radius, fold, sigma);
    const Coverage rows = coverageOf(plane.rows, radius, fold, sigma);

    // The weighted sums of the values and of the weights: along the rows, and then down.
    Mat2d across(plane.size(), Vec2d());
    for (int y = 0; y < plane.rows; ++y)
        for (int x = 0; x < plane.cols; ++x)
            for (const auto& [column, times] : columns[x])
                if (present(y, column) > 0)
                    across(y, x) += Vec2d(times * plane(y, column), times);
    return planeOf(present, [&](int y, int x) {
        Vec2d sums;
        for (const auto& [row, times] : rows[y])
            sums += times * across(row, x);
        return sums[0] / sums[1];
    });
}

void referenceWeights(const GuidedSetup& setup, const Mat& guide, const Mat1d& present,
                      double range, GuidedReference& result)
{
    const bool weighted = setup.kind == FILTER_WEIGHTED;
    const double sigma = setup.sigma >= 0 ? setup.sigma : weighted ? 2 : 0;
    double delta = std::pow(0.001 * range, 2);
    Mat1d m = variancesOf(guide, present, Size(1, 1), setup.border);
    if (!weighted)
    {
        const Mat1d wide = variancesOf(guide, present, setup.radius, setup.border);
        cv::sqrt(gaussianOverPresent(m, present, sigma, setup.border)
                     .mul(gaussianOverPresent(wide, present, sigma, setup.border)),
                 m);
    }
    else if (setup.measure != EDGE_MEASURE_VARIANCE)
    {
        m = gradientsOf(guide, present, setup);
        delta = 0.001 * range;
    }

    const Mat mask = present > 0;
    const double mean = cv::mean(m, mask)[0];
    const double average =
        setup.norm == WEIGHT_NORM_HARMONIC ? 1 / cv::mean(1 / (m + delta), mask)[0] : mean + delta;
    result.edgeWeight =
        gaussianOverPresent((m + delta) / average, present, weighted ? sigma : 0, setup.border);
    result.edgeWeight.setTo(1, ~mask);

    double least = 0;
    cv::minMaxIdx(m, &least, nullptr, nullptr, nullptr, mask);
    m.setTo(average - delta, ~mask);
    if (!weighted && mean - least > 1e-9 * (mean + delta))
        result.gamma = planeOf(Mat1d(m.size(), 1.0), [&](int y, int x) {
            return 1 - 1 / (1 + std::exp(4 / (mean - least) * (m(y, x) - mean)));
        });
}

//! (sigma + e U)^-1 rightSides, by Gauss-Jordan elimination.
Mat1d solveRidge(const Mat1d& sigma, double e, const Mat1d& rightSides)
{
    const int n = sigma.rows, width = n + rightSides.cols;
    std::vector<long double> m(n * width);
    for (int i = 0; i < n; ++i)
        for (int j = 0; j < width; ++j)
            m[i * width + j] = j < n ? sigma(i, j) + (i == j ? e : 0.0L) : rightSides(i, j - n);
    for (int pivot = 0; pivot < n; ++pivot)
        for (int i = 0; i < n; ++i)
        {
            const long double factor = m[i * width + pivot] / m[pivot * width + pivot];
            for (int j = 0; j < width && i != pivot; ++j)
                m[i * width + j] -= factor * m[pivot * width + j];
        }
    Mat1d x(rightSides.size());
    for (int i = 0; i < n; ++i)
        for (int j = n; j < width; ++j)
            x(i, j - n) = double(m[i * width + j] / m[i * width + i]);
    return x;
}

} // namespace

GuidedReference referenceFilter(const GuidedSetup& setup, const Mat& anyGuide, const Mat& src,
                                const Mat& confidence)
{
    const Size size = src.size();
    const int n = anyGuide.channels(), channels = src.channels();
    const Mat guide = converted(anyGuide, CV_64F);
    Mat both;
    cv::merge(std::vector<Mat>{guide, converted(src, CV_64F)}, both);

    Mat1d weights = confidence.empty() ? Mat1d(size, 1.0) : Mat1d(converted(confidence, CV_64F));
    double low = HUGE_VAL, high = -HUGE_VAL;
    weights = planeOf(weights, [&](int y, int x) {
        const double* pixel = both.ptr<double>(y, x);
        if (!std::all_of(pixel, pixel + n + channels, [](double v) { return std::isfinite(v); }))
            return 0.0;
        low = std::min(low, *std::min_element(pixel, pixel + n));
        high = std::max(high, *std::max_element(pixel, pixel + n));
        return weights(y, x);
    });
    const double range = setup.range > 0 ? setup.range : high > low ? high - low : 1;

    GuidedReference result{converted(src, CV_64F), Mat1d(size, 1.0), Mat1d(size, 0.0)};
    if (setup.kind != FILTER_GUIDED)
        referenceWeights(setup, guide, planeOf(weights, [](int, int) { return 1; }), range, result);
    if (!setup.edgeWeight.empty())
        result.edgeWeight = converted(setup.edgeWeight, CV_64F);

    // Each window's fit is mean(p) + a' (I - mean(I)).
    const Neighbourhoods windows(weights, setup.radius, setup.border);
    std::vector<std::vector<double>> means(size.area());
    std::vector<Mat1d> slopes(size.area());
    const Mat1d support = planeOf(Mat1d(size, 1.0), [&](int y, int x) {
        const int at = y * size.width + x;
        means[at] = windows.mean(both, y, x);
        const Mat1d moments = windows.covariances(both, n, y, x, means[at]);
        const Mat1d sigma = moments.colRange(0, n);
        Mat1d right = moments.colRange(n, n + channels).clone();
        const double e = setup.eps / result.edgeWeight(y, x), pull = e * result.gamma(y, x);
        if (pull > 0 && setup.prior == PRIOR_UNIT)
            right += pull;
        else if (pull > 0)
            right += pull * solveRidge(sigma, std::pow(0.001 * range, 2), right);
        slopes[at] = solveRidge(sigma, e, right);
        return windows.each(y, x, [](int, int, double) {});
    });

    const Neighbourhoods fits(support, setup.radius, setup.border);
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x)
            for (int c = 0; c < channels; ++c)
            {
                const double* I = guide.ptr<double>(y, x);
                double sum = 0, total = 0;
                fits.each(y, x, [&](int row, int column, double weight) {
                    const int at = row * size.width + column;
                    double q = means[at][n + c];
                    for (int i = 0; i < n; ++i)
                        q += slopes[at](i, c) * (I[i] - means[at][i]);
                    sum += weight * q;
                    total += weight;
                });
                if (std::isfinite(sum / total))
                    result.output.ptr<double>(y, x)[c] = sum / total;
            }
    return result;
}

Mat EachFilterAndMethod::referenceOutput(const Mat& guide, const Mat& src,
                                         const Mat& confidence) const
{
    // The key is all that the reference depends on; a new field of the setup breaks the binding.
    const auto& [kind, radius, eps, border, measure, average, prior, sigma, range, edgeWeight] =
        setup;
    std::string key = cv::format("%d %d %d %.17g %d %d %d %d %.17g %.17g", kind, radius.width,
                                 radius.height, eps, border, measure, average, prior, sigma, range);
    for (const Mat& image : {guide, src, confidence, edgeWeight})
    {
        key += cv::format(" %d %d %d ", image.rows, image.cols, image.type());
        for (int y = 0; y < image.rows; ++y)
            key.append(image.ptr<char>(y), image.cols * image.elemSize());
    }
    static std::map<std::string, Mat> outputs;
    Mat& output = outputs[key];
    if (output.empty())
        output = referenceFilter(setup, guide, src, confidence).output;
    return output.clone();
}

Ptr<GuidedFilter> filterFor(const GuidedSetup& setup, const Mat& guide, int method)
{
    Ptr<GuidedFilter> filter = createFilterOfKind(setup.kind, guide, 0, setup.eps);
    filter->setWindowSize(setup.radius * 2 + Size(1, 1));
    filter->setBorderType(setup.border);
    filter->setBoxMethod(method);
    if (const auto adaptive = filter.dynamicCast<AdaptiveGuidedFilter>())
    {
        adaptive->setWeightNorm(setup.norm);
        adaptive->setDynamicRange(setup.range);
        adaptive->setEdgeWeight(setup.edgeWeight);
        if (setup.sigma >= 0)
            adaptive->setWeightSigma(setup.sigma);
    }
    if (const auto weighted = filter.dynamicCast<WeightedGuidedFilter>())
        weighted->setEdgeMeasure(setup.measure);
    if (const auto gradient = filter.dynamicCast<GradientDomainGuidedFilter>())
        gradient->setPrior(setup.prior);
    return filter;
}

Mat filtered(const Ptr<GuidedFilter>& filter, const Mat& src, int depth, const Mat& confidence)
{
    Mat dst;
    if (confidence.empty())
        filter->filter(src, dst, depth);
    else
        filter->filterWithConfidence(src, confidence, dst, depth);
    return dst;
}

Mat patchwork(Size size, int channels, RNG& rng)
{
    std::vector<Mat> planes(channels);
    for (Mat& plane : planes)
        plane = Mat1d(size, rng.uniform(0.0, 1.0));
    for (int patch = 0; patch < 14; ++patch)
    {
        const Rect area = Rect(rng(size.width), rng(size.height), 1 + rng(size.width / 2 + 1),
                               1 + rng(size.height / 2 + 1)) &
                          Rect(Point(), size);
        const double noise = patch % 3 == 0 ? 0 : std::pow(0.1, rng.uniform(0.5, 3.0));
        const bool grey = patch % 4 == 1;
        for (int c = 0; c < channels; ++c)
        {
            Mat part = planes[c](area);
            const double level = rng.uniform(0.0, 1 - noise);
            if (grey && c > 0)
                planes[0](area).copyTo(part);
            else if (noise == 0)
                part = level;
            else
                rng.fill(part, RNG::UNIFORM, level, level + noise);
        }
    }
    Mat image;
    cv::merge(planes, image);
    return image;
}

Mat patchwork(Size size, int depth, int channels, RNG& rng)
{
    const double top = depth == CV_8U ? 255 : depth == CV_16U || depth == CV_16S ? 65535 : 1;
    return converted(patchwork(size, channels, rng), depth, top, depth == CV_16S ? -32768 : 0);
}

testing::AssertionResult agrees(const Mat& result, const Mat& expected, double range)
{
    if (result.size() != expected.size() || result.channels() != expected.channels())
        return testing::AssertionFailure() << "the shapes differ";
    const bool floating = result.depth() == CV_32F || result.depth() == CV_64F;
    const double tolerance = floating ? 1e-4 * range : 1;
    // Rounding the expected value too leaves the rounding of a float output out of the error.
    const double error = maxDifference(result, converted(expected, result.depth()));
    if (error <= tolerance)
        return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the error is " << error << ", above " << tolerance;
}

} // namespace opencv_test
