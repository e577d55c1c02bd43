// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Multilayer Laplacian enhancement in double, pixel by pixel, through an explicit affinity matrix.
// It shares no code with the library, and takes only parameter values from it.

#ifndef OPENCV_EDGEAWARE_TEST_LAPLACIAN_REFERENCE_HPP
#define OPENCV_EDGEAWARE_TEST_LAPLACIAN_REFERENCE_HPP

#include "test_precomp.hpp"

namespace opencv_test {
namespace laplacian_reference {

inline double whiteOf(int depth)
{
    return depth == CV_8U ? 255 : depth == CV_16U ? 65535 : 1;
}

//! The index of the pixel that lies at `p` when the image is mirrored without end.
inline int mirrored(Point p, Size size)
{
    const auto fold = [](int i, int n) {
        i = (i % (2 * n) + 2 * n) % (2 * n);
        return i < n ? i : 2 * n - 1 - i;
    };
    return fold(p.y, size.height) * size.width + fold(p.x, size.width);
}

//! One row of a sparse matrix: columns, which may repeat, and their values.
using Row = std::vector<std::pair<int, double>>;

//! The patch distance between two pixels, over the pairs in which neither value is missing.
inline double patchDistance(const Mat1d& y, Point a, Point b, int radius)
{
    const double* values = y[0];
    const Size size = y.size();
    double total = 0, pairs = 0, all = 0;
    for (Point p(0, -radius); p.y <= radius; ++p.y)
        for (p.x = -radius; p.x <= radius; ++p.x, ++all)
        {
            const double step = values[mirrored(a + p, size)] - values[mirrored(b + p, size)];
            total += std::isfinite(step) ? step * step : 0;
            pairs += std::isfinite(step) ? 1 : 0;
        }
    return total * all / pairs;
}

//! The logarithm of the first filter's K. A missing pixel has an empty row and is in no other.
inline std::vector<Row> logAffinities(const LaplacianEnhancer& e, const Mat1d& y, double h,
                                      double hx)
{
    const int r = e.getSearchRadius(), patch = e.getPatchRadius();
    std::vector<Row> rows(y.total());
    for (int i = 0; i < int(rows.size()); ++i)
        for (Point o(0, -r), p(i % y.cols, i / y.cols); o.y <= r; ++o.y)
            for (o.x = -r; o.x <= r; ++o.x)
            {
                const int j = mirrored(p + o, y.size());
                if (std::isfinite(y(i)) && std::isfinite(y(j)))
                    rows[i].emplace_back(j, -patchDistance(y, p, p + o, patch) / h -
                                                (hx > 0 ? o.dot(o) / hx : 0));
            }
    return rows;
}

//! W for filter `index`, which has 2^-index of the first one's h; and each pixel's d.
inline std::vector<Row> filterMatrix(std::vector<Row> rows, int index, int normalization,
                                     std::vector<double>& d)
{
    d.assign(rows.size(), 0);
    double count = 0, s1 = 0, s2 = 0, traceKK = 0, traceKDK = 0;
    for (size_t i = 0; i < rows.size(); ++i)
    {
        for (auto& entry : rows[i])
        {
            entry.second = std::exp(entry.second * (1 << index));
            d[i] += entry.second;
        }
        for (const auto& entry : rows[i])
        {
            traceKK += entry.second * entry.second;
            traceKDK += entry.second * entry.second / d[i];
        }
        count += rows[i].empty() ? 0 : 1;
        s1 += d[i];
        s2 += d[i] * d[i];
    }
    double alpha = normalization == LAPLACIAN_NORM_MEAN ? count / s1 : s1 / s2;
    // Eq. 17, in which K has ones on its diagonal. Where K is the identity any alpha will do.
    if (normalization == LAPLACIAN_NORM_FROBENIUS && s1 > count * (1 + 1e-6))
        alpha = (traceKDK - 2 * count + s1) / (traceKK - 2 * s1 + s2);
    for (size_t i = 0; i < rows.size(); ++i)
    {
        for (auto& entry : rows[i])
            entry.second *= normalization == LAPLACIAN_NORM_EXACT ? 1 / d[i] : alpha;
        if (normalization != LAPLACIAN_NORM_EXACT)
            rows[i].emplace_back(int(i), 1 - alpha * d[i]);
    }
    return rows;
}

inline Mat1d product(const std::vector<Row>& matrix, const Mat1d& y)
{
    Mat1d result(y.size(), 0.0);
    for (int i = 0; i < int(matrix.size()); ++i)
        for (const auto& entry : matrix[i])
            result(i) += entry.second * y(entry.first);
    return result;
}

//! The layers of a continuous plane, and then its mask.
inline std::vector<Mat1d> layersOf(const LaplacianEnhancer& e, const Mat1d& y, double h, double hx)
{
    const std::vector<Row> affinities = logAffinities(e, y, h, hx);
    const bool diffused = e.getLayerMode() == LAPLACIAN_LAYERS_DIFFUSED;
    std::vector<Mat1d> layers;
    Mat1d previous(y.size(), 0.0), mask(y.size(), 0.0);
    for (int l = 0; l < e.getFilterCount(); ++l)
    {
        std::vector<double> d;
        const std::vector<Row> w =
            filterMatrix(affinities, diffused ? 0 : l, e.getNormalization(), d);
        Mat1d filtered = y;
        for (int power = diffused ? e.getFilterCount() - l : 1; power > 0; --power)
            filtered = product(w, filtered);
        for (int i = 0; i < int(w.size()) && l == 0; ++i)
            mask(i) = 1 - d[i] / double(affinities[i].size());
        layers.emplace_back(filtered - previous);
        previous = filtered;
    }
    layers.emplace_back(y - previous);
    layers.push_back(mask);
    return layers;
}

//! A layer's curve, through the logistic function of eq. 25, and its gain. The share `fade` of its
//! boost is taken away.
inline double mapped(const LaplacianEnhancer& e, int layer, double value, double fade = 0)
{
    const double strength = e.getCurveStrength(layer), gain = e.getGain(layer);
    const double a = strength > 0 ? strength * (1 - fade) : strength, w = e.getCurveWidth(layer);
    const double centre = layer == 0 ? 0.5 : 0;
    if (layer == 0 && value > 0 && value < 1)
        value = std::pow(value, e.getGamma());
    double t = value - centre;
    if (a != 0 && std::abs(t) < w / 2)
    {
        const auto sigmoid = [&](double x) { return 1 / (1 + std::exp(-std::abs(a) * x)) - 0.5; };
        const double stretch = w / 2 / sigmoid(w / 2);
        t = a > 0 ? stretch * sigmoid(t) : std::log((stretch + 2 * t) / (stretch - 2 * t)) / -a;
    }
    return (gain > 1 ? 1 + (gain - 1) * (1 - fade) : gain) * (centre + t);
}

//! What follows from the statistics, by the rules in doc/laplacian.md.
struct Adapted
{
    double h, hx, amount, fade;
};

inline Adapted adaptedTo(const LaplacianEnhancer& e, const Mat& src, int plane, bool chroma)
{
    const LaplacianStatistics statistics = e.measureStatistics(src);
    const double noise = statistics.noiseLevel(plane);
    Adapted to = {e.getSmoothing(), e.getSpatialSmoothing(), e.getAmount(),
                  e.getAdaptToNoise() ? statistics.noiseCorrelation() : 0};
    if (to.h == 0)
        to.h = e.getNoiseFactor() * std::pow(2 * e.getPatchRadius() + 1, 2) *
               (std::pow(noise * (1 + 0.8 * to.fade), 2) + std::pow(e.getNoiseFloor(), 2));
    if (e.getAmountMode() == LAPLACIAN_AMOUNT_SMOOTHING)
        to.h *= std::pow(std::max(1.0, e.getAmount()), 2);
    to.h = std::max(to.h, 1e-100);
    if (chroma || e.getAmountMode() == LAPLACIAN_AMOUNT_SMOOTHING)
        to.amount = std::min(1.0, to.amount);
    if (e.getAdaptToBlur() && !chroma)
    {
        const double blur = std::min(statistics.blurLevel(plane), 2.2), levels = 255 * noise;
        to.hx *= blur * blur * (1 + std::pow(levels / 1.45, 2));
        to.amount *= std::max(0.0, blur - 0.48) / 0.52 / (1 + std::pow(levels / 4.7, 2));
    }
    return to;
}

//! What is added to a plane; 0 where it is missing.
inline Mat1d changeOf(const LaplacianEnhancer& e, const Mat1d& y, const Adapted& to, bool chroma)
{
    const std::vector<Mat1d> layers = layersOf(e, y, to.h, to.hx);
    Mat1d change(y.size());
    for (int i = 0; i < int(y.total()); ++i)
    {
        double z = chroma ? layers[0](i) : mapped(e, 0, layers[0](i));
        for (int l = 1; l <= e.getFilterCount() && !chroma; ++l)
            z += (e.getUseMask() ? layers.back()(i) : 1) * mapped(e, l, layers[l](i), to.fade);
        change(i) = std::isfinite(y(i)) ? to.amount * (z - y(i)) : 0;
    }
    return change;
}

//! The result in src's units, as CV_64F, clipped if src is of integers.
inline Mat enhanced(const LaplacianEnhancer& e, const Mat& src)
{
    const double white = whiteOf(src.depth());
    std::vector<Mat> c;
    cv::split(converted(src, CV_64F, 1 / white), c);
    const int colors = c.size() < 3 ? 1 : 3;
    Mat missing(src.size(), CV_8U, Scalar(0));
    if (int(c.size()) > colors && countNonZero(c.back()) > 0)
        missing = c.back() == 0;
    std::vector<Mat> wasNegative;
    for (int i = 0; i < colors; ++i)
    {
        missing |= ~(cv::abs(c[i]) <= DBL_MAX);
        wasNegative.emplace_back(c[i] < 0);
    }
    const auto change = [&](const Mat& y, int plane, bool chroma) {
        return changeOf(e, y.clone().setTo(NAN, missing), adaptedTo(e, src, plane, chroma), chroma);
    };
    if (c.size() < 3)
        c[0] += change(c[0], 0, false);
    else
    {
        const Mat luma = 0.114 * c[0] + 0.587 * c[1] + 0.299 * c[2];
        if (e.getColorMode() == LAPLACIAN_COLOR_LUMA_CHROMA)
        {
            const Mat red = 1.402 * change((c[2] - luma) / 1.402, 1, true);
            const Mat blue = 1.772 * change((c[0] - luma) / 1.772, 2, true);
            c[0] += blue;
            c[1] -= (0.114 * blue + 0.299 * red) / 0.587;
            c[2] += red;
        }
        const bool apart = e.getColorMode() == LAPLACIAN_COLOR_CHANNELS;
        const Mat shared = apart ? Mat() : Mat(change(luma, 0, false));
        for (int i = 0; i < 3; ++i)
            c[i] += apart ? Mat(change(c[i], i, false)) : shared;
    }
    const int side = 2 * e.getSearchRadius() + 1;
    for (int i = 0; i < colors && e.getClipNegative(); ++i)
    {
        Mat nearNegative;
        dilate(wasNegative[i] & ~missing, nearNegative, Mat::ones(side, side, CV_8U));
        c[i].setTo(0, (c[i] < 0) & ~nearNegative & ~missing);
    }
    Mat result;
    for (Mat& channel : c)
        if (src.depth() != CV_32F)
            channel = cv::min(cv::max(channel, 0), 1) * white;
    cv::merge(c, result);
    return result;
}

} // namespace laplacian_reference
} // namespace opencv_test

#endif
