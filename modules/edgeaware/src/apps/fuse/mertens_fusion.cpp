// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "mertens_fusion.hpp"

namespace cv::edgeaware {
namespace {

//! The product of contrast, saturation and well-exposedness, each to its exponent. Contrast within
//! rounding error counts as none, so that flat frames weigh alike. Saturation has a floor, so that
//! grey content is still weighed by the other two.
void measureQuality(const ExposureBand& band, const QualityExponents& exponents, Mat& quality)
{
    Laplacian(band.luma, quality, CV_32F);
    // Guards against rounding: grey has some saturation, a flat area no contrast, and every pixel
    // some weight, though a missing one counts only where every frame is missing.
    constexpr float leastVariance = 1e-6f, contrastOfRounding = 1e-5f, leastWeight = 1e-12f;
    constexpr double weightIfMissing = 1e-24;
    const int width = quality.cols;
    const Mat1f colors[3] = {band.color(0), band.color(1), band.color(2)};
    Mat1f spread(1, width), badness(1, width);
    for (int y = 0; y < quality.rows; ++y)
    {
        const float *blue = colors[0][y], *green = colors[1][y], *red = colors[2][y];
        float *weight = quality.ptr<float>(y), *variance = spread[0], *exponent = badness[0];
        constexpr double sigma = 0.2; // Mertens' width of the well-exposed range
        const float steepness = float(-exponents.exposure / (2 * sigma * sigma));
        const auto square = [](float value) { return value * value; };
        for (int x = 0; x < width; ++x)
        {
            const float b = blue[x], g = green[x], r = red[x], mean = (b + g + r) * (1.f / 3);
            variance[x] = square(b - mean) + square(g - mean) + square(r - mean) + leastVariance;
            exponent[x] = steepness * (square(b - 0.5f) + square(g - 0.5f) + square(r - 0.5f));
        }
        for (int x = 0; x < width; ++x)
            weight[x] = positivePart(std::abs(weight[x]) - contrastOfRounding);
        Mat contrast = quality.row(y);
        pow(contrast, exponents.contrast, contrast);
        pow(spread, band.colors() == 1 ? 0 : exponents.saturation / 2, spread);
        exp(badness, badness);
        for (int x = 0; x < width; ++x)
            weight[x] = weight[x] * variance[x] * exponent[x] + leastWeight;
    }
    band.fillMissing(quality, band.held(), weightIfMissing);
}

// The coarse levels hold the brightness of whole walls and windows. These limits gave the best
// MEF-SSIM on brackets; using fewer levels instead doubles the halos.
constexpr int coarseSide = 32;
constexpr float darkestArea = 0.15F, brightestArea = 0.85F;

Mat lumaOfPlanes(const std::vector<Mat>& planes, size_t colors)
{
    Mat photo;
    merge(planes.data(), colors, photo);
    return lumaOf(photo);
}

//! No area need be darker or brighter than the limits, unless the frames themselves are.
void shiftAreas(std::vector<Mat>& planes, const Mat& meanLuma)
{
    const Mat luma = lumaOfPlanes(planes, planes.size());
    const Mat low = cv::min(meanLuma, darkestArea), high = cv::max(meanLuma, brightestArea);
    const Mat shift = cv::min(Mat(cv::max(luma, low)), high) - luma;
    for (Mat& plane : planes)
        plane += shift;
}

} // namespace

MertensFusion::MertensFusion(Size size, int colors, const QualityExponents& chosen)
    : exponents(chosen), total(size, CV_32F, Scalar(0)),
      levels(std::ilogb(std::min(size.width, size.height)) + 1)
{
    for (size_t level = 0; level < levels.size(); ++level, size = halved(size))
    {
        for (int c = 0; c < colors; ++c)
            levels[level].blends.emplace_back(size, CV_32F, Scalar(0));
        for (int c = 0; c <= colors && level > 0; ++c)
            levels[level].frame.emplace_back(size, CV_32F);
        if (level > 0 && std::min(size.width, size.height) < coarseSide)
            levels[level].meanLuma = Mat::zeros(size, CV_32F);
    }
}

void MertensFusion::weigh(const ExposureBand& band, Buffers& buffers) const
{
    measureQuality(band, exponents, buffers.quality);
    total.rowRange(band.rows) += buffers.quality.rowRange(band.inner());
}

void MertensFusion::blend(const ExposureBand& band, Buffers& buffers) const
{
    measureQuality(band, exponents, buffers.quality);
    buffers.quality /= total.rowRange(band.held());
    Frame planes(band.colors() + 1, buffers.quality);
    for (int c = 0; c < band.colors(); ++c)
        planes[c] = band.color(c);
    blendRows(0, planes, band.held(), band.rows, buffers);
}

void MertensFusion::blendCoarseLevels() const
{
    for (size_t level = 1; level < levels.size(); ++level)
    {
        const Frame& frame = levels[level].frame;
        if (!levels[level].meanLuma.empty())
            accumulateProduct(lumaOfPlanes(frame, frame.size() - 1), frame.back(),
                              levels[level].meanLuma);
        const int height = frame[0].rows;
        parallelBands(height, 2 * pyramidBandHeight,
                      [&, buffers = Buffers()](const Range& rows) mutable {
                          const Range held = grown(rows, margin, height);
                          Frame band = frame;
                          for (Mat& plane : band)
                              plane = plane.rowRange(held);
                          blendRows(level, band, held, rows, buffers);
                      });
    }
}

void MertensFusion::blendRows(size_t level, const Frame& band, const Range& held, const Range& rows,
                              Buffers& buffers) const
{
    const std::vector<Mat>& blends = levels[level].blends;
    const Mat& weights = band.back();
    const Range inner = rows - held.start;
    if (level + 1 == levels.size())
    {
        for (size_t c = 0; c < blends.size(); ++c)
            accumulateProduct(band[c].rowRange(inner), weights.rowRange(inner),
                              blends[c].rowRange(rows));
        return;
    }

    const Frame& next = levels[level + 1].frame;
    reduceBand(weights, held, rows, buffers.reduced, next.back());
    for (size_t c = 0; c < blends.size(); ++c)
    {
        reduceBand(band[c], held, rows, buffers.reduced, next[c]);
        Mat blend = blends[c].rowRange(held);
        for (int y = inner.start; y < inner.end; ++y)
        {
            const float *value = band[c].ptr<float>(y), *weight = weights.ptr<float>(y);
            const float* base = buffers.expand(buffers.reduced, y);
            float* sum = blend.ptr<float>(y);
            for (int x = 0, n = blend.cols; x < n; ++x)
                sum[x] += weight[x] * (value[x] - base[x]);
        }
    }
}

std::vector<Mat> MertensFusion::finish(bool shiftIntoRange)
{
    for (; levels.size() > 1; levels.pop_back())
    {
        std::vector<Mat>& coarse = levels.back().blends;
        if (shiftIntoRange && !levels.back().meanLuma.empty())
            shiftAreas(coarse, levels.back().meanLuma);
        std::vector<Mat>& fine = levels[levels.size() - 2].blends;
        parallelBands(fine[0].rows, pyramidBandHeight,
                      [&, expand = RowExpander()](const Range& rows) mutable {
                          for (size_t c = 0; c < fine.size(); ++c)
                              for (int y = rows.start; y < rows.end; ++y)
                              {
                                  float* sum = fine[c].ptr<float>(y);
                                  std::transform(sum, sum + fine[c].cols, expand(coarse[c], y), sum,
                                                 std::plus<>());
                              }
                      });
    }
    return levels[0].blends;
}

} // namespace cv::edgeaware
