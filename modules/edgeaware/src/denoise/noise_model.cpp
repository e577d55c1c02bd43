// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The noise's spectra and gains, from its statistics. doc/denoise.md says how the constants were
// chosen.

#include "../precomp.hpp"

#include "noise_model.hpp"

#include <numeric>

namespace cv::edgeaware::denoise {
namespace {

using Density = NoiseModel::Density;

//! The share of the blocks that is taken for pure noise: of all, and of each brightness.
constexpr double calmShare = 0.05;
//! The mean of the lowest 5% of a normal distribution, in deviations below its centre.
constexpr double calmDeviations = 2.06;

//! Up to this share of the blocks may be on the rim of a flat area. Any more mean a drawing, whose
//! other blocks hold lines and not noise.
constexpr double ignoredRimShare = 0.4;

//! Texture grows towards coarse scales, and noise levels off. These are the most that noise is
//! believed to grow from the knot before, in luma and in colour.
constexpr double unlimited = 1e30;
constexpr Density lumaGrowth = {unlimited, unlimited, unlimited, unlimited, 1.5, 1};
constexpr Density chromaGrowth = {unlimited, unlimited, unlimited, unlimited, unlimited, 1};

//! A camera that has smoothed its noise did so most in the calm parts, which hide it. It shows in a
//! spectrum that falls towards the finest band, and this much of the variance is then added.
constexpr Density hiddenNoise = {2, 16, 2, 2, 2, 2};
constexpr double hiddenNoisePower = 4;
//! For the same reason colour then has up to this share of the noise of luma, if it shows less.
constexpr Density leastChromaShare = {0, 0, 0.5, 0.5, 0.5, 1};

//! A brightness may have only textured blocks. They differ more from each other than noisy ones:
//! the wider the spread between its calm share and this larger one, the lower the power on its
//! gain.
constexpr double typicalShare = 0.6;
constexpr double powerPerSpread = 0.25, leastPower = 0.5;
//! Whatever the power, a brightness has no more noise than this many times its calm variance. That
//! matters in linear light, whose shadows may vary a million times less than the rest.
constexpr double mostOverCalm = 4;
constexpr double lowestGain = 1e-6, highestGain = 8;
//! A brightness is trusted by its number of blocks up to the first of these, and half as much by
//! its neighbours. The second is the weight of a gain of 1.
constexpr double trustedBlocks = 200, priorBlocks = 10;

//! Noise puts a floor under the blocks' variances. A picture that is texture all over has none: the
//! calmest few of its blocks lie far below the calm share, and they are the better measure.
constexpr double calmestShare = 0.01;
//! Between these two shares, as a logarithm. Noise alone spreads up to this far.
constexpr double spreadOfNoise = 0.3;
//! The spreads, from the calm to the typical share, at which a picture starts to count as all
//! texture and does so fully.
constexpr double someTexture = 3, allTexture = 4;

using BinWeights = std::array<double, varianceBins>;

//! The part of each bin that is among the calmest `share` of the blocks, divided by their number.
//! With `ofPower` the weights are for sums of power, and otherwise for counts.
BinWeights calmest(const double* counts, double share, double ignored, bool ofPower)
{
    const double wanted = share * (std::accumulate(counts, counts + varianceBins, 0.0) - ignored);
    BinWeights weights{};
    double left = wanted;
    for (int bin = 0; bin < varianceBins && left > 0; ++bin)
    {
        const double taken = std::min(left, counts[bin] - (bin == 0 ? ignored : 0));
        weights[bin] = taken > 0 ? taken / counts[bin] / wanted : 0;
        // The lower part of a bin has less power than its share.
        if (ofPower && taken > 0)
            weights[bin] *= std::exp2((taken / counts[bin] - 1) / (2 * binsPerOctave));
        left -= taken;
    }
    return weights;
}

//! The mean of a spectrum over the bands from `first` to `last`.
template <typename Value>
double meanOverBands(int first, int last, const Value& valueOf)
{
    double total = 0, count = 0;
    for (int i = 0; i < blockArea; ++i)
        if (bandOf(i) >= first && bandOf(i) <= last)
        {
            total += valueOf(i);
            ++count;
        }
    return total / count;
}

//! Where a knot is measured. At coarser levels the finer bands say nothing new.
struct Knot
{
    int level, firstBand, lastBand;
};
constexpr Knot knots[NoiseModel::knotCount] = {{0, 0, 0}, {0, 1, 1}, {0, 2, 2},
                                               {0, 3, 3}, {1, 2, 3}, {2, 2, 3}};

//! The density in the calm blocks, limited in its growth.
Density measuredDensity(const Mat& spectra, int planes, int plane)
{
    // The calmest blocks of pure noise are calmer than the rest.
    const double bias = 1 - calmDeviations * std::sqrt(2.0 / (planes * (blockArea - 1)));
    Density density{};
    for (int k = 0; k < NoiseModel::knotCount; ++k)
    {
        const Knot& knot = knots[k];
        const Mat table = spectra.rowRange(knot.level * rowsPerLevel(planes), spectra.rows);
        const double* counts = table.ptr<double>();
        const double total = sum(table.row(0))[0];
        const BinWeights calm =
            calmest(counts, calmShare, std::min(counts[0], ignoredRimShare * total), true);
        const Spectrum white = whiteSpectrum(knot.level);
        const double power = meanOverBands(knot.firstBand, knot.lastBand, [&](int i) {
            const double* sums = table.ptr<double>(1 + plane * bandCount + bandOf(i));
            return std::inner_product(calm.begin(), calm.end(), sums, 0.0);
        });
        density[k] = power / bias /
                     meanOverBands(knot.firstBand, knot.lastBand, [&](int i) { return white[i]; });
        if (k > 0)
        {
            const double most = density[k - 1] * (plane == 0 ? lumaGrowth : chromaGrowth)[k];
            density[k] = total > 0 ? std::min(density[k], most) : density[k - 1];
        }
    }
    return density;
}

//! The mean logarithm of the variance of the calmest blocks, up to a constant.
double calmLogVariance(const Mat& counts, double share)
{
    const double* row = counts.ptr<double>();
    const BinWeights calm = calmest(row, share, row[0], false);
    double mean = 0;
    for (int bin = 1; bin < varianceBins; ++bin)
        mean += calm[bin] * row[bin] * bin * CV_LOG2 / binsPerOctave;
    return mean;
}

//! The logarithm of their mean variance, on the same scale. That mean is what the spectra hold.
double logOfCalmVariance(const Mat& counts)
{
    const double* row = counts.ptr<double>();
    const BinWeights calm = calmest(row, calmShare, row[0], false);
    double mean = 0;
    for (int bin = 1; bin < varianceBins; ++bin)
        mean += calm[bin] * row[bin] * std::exp2(double(bin) / binsPerOctave);
    return std::log(std::max(mean, 1.0));
}

//! The share of the calm blocks' variance that is noise, and not texture.
double noiseShareOfCalm(const Mat& counts)
{
    const double calm = calmLogVariance(counts, calmShare);
    const double above = calmLogVariance(counts, typicalShare) - calm,
                 below = calm - calmLogVariance(counts, calmestShare);
    const double textured = std::clamp((above - someTexture) / (allTexture - someTexture), 0., 1.);
    return std::exp(-textured * std::max(below - spreadOfNoise, 0.0));
}

NoiseModel::Gains measuredGains(const NoiseStatistics& statistics)
{
    const double usual = logOfCalmVariance(statistics.spectra.row(0));
    std::array<double, brightnessBins + 1> logSums{}, weights{};
    for (int b = 0; b < brightnessBins; ++b)
    {
        const Mat counts = statistics.histogram.row(b);
        const double excess = logOfCalmVariance(counts) - usual;
        const double spread =
            calmLogVariance(counts, typicalShare) - calmLogVariance(counts, calmShare);
        const double power = std::max(leastPower, 1 - powerPerSpread * spread);
        const double logGain = std::clamp(std::min(power * excess, excess + std::log(mostOverCalm)),
                                          std::log(lowestGain), std::log(highestGain));
        const double trust = std::min(sum(counts.colRange(1, varianceBins))[0], trustedBlocks);
        for (int other = std::max(0, b - 1); other <= b + 1; ++other)
        {
            logSums[other] += (other == b ? trust : trust / 2) * logGain;
            weights[other] += other == b ? trust : trust / 2;
        }
    }
    NoiseModel::Gains gains;
    for (size_t b = 0; b < gains.size(); ++b)
        gains[b] = float(std::exp(logSums[b] / (weights[b] + priorBlocks)));
    return gains;
}

//! The power that `level` halvings pass along one axis, at a frequency in radians of that level.
double passedAlongAxis(int level, double frequency)
{
    if (level == 0)
        return 1;
    // Two frequencies of the finer level fold onto this one.
    return (std::pow(std::cos(frequency / 4), 8) * passedAlongAxis(level - 1, frequency / 2) +
            std::pow(std::sin(frequency / 4), 8) *
                passedAlongAxis(level - 1, CV_PI - frequency / 2)) /
           2;
}

} // namespace

Spectrum whiteSpectrum(int level)
{
    double passed[blockSide];
    for (int k = 0; k < blockSide; ++k)
        passed[k] = passedAlongAxis(level, k * CV_PI / blockSide);
    Spectrum spectrum;
    for (int i = 0; i < blockArea; ++i)
        spectrum[i] = float(passed[i / blockSide] * passed[i % blockSide]);
    return spectrum;
}

double passedByHalving(int i)
{
    const auto gain = [](int k) { return std::pow(std::cos(k * CV_PI / (2 * blockSide)), 4); };
    return std::pow(gain(i / blockSide) * gain(i % blockSide), 2);
}

NoiseModel::NoiseModel(double variance)
{
    for (Density& density : densities)
        density.fill(variance);
    gains.fill(1);
}

NoiseModel::NoiseModel(const NoiseStatistics& statistics)
{
    const int planes = planeCountOf(statistics);
    double finest = 0, middle = DBL_MIN;
    for (int p = 0; p < planes; ++p)
    {
        densities[p] = measuredDensity(statistics.spectra, planes, p);
        finest += densities[p][0];
        middle += densities[p][2];
    }
    const double fall = std::max(0.0, 1 - finest / middle),
                 smoothed = std::pow(fall, hiddenNoisePower);
    const double noiseShare = noiseShareOfCalm(statistics.spectra.row(0));
    for (int p = 0; p < planes; ++p)
        for (int k = 0; k < knotCount; ++k)
        {
            densities[p][k] *= noiseShare * (1 + hiddenNoise[k] * smoothed);
            if (p > 0)
                densities[p][k] =
                    std::max(densities[p][k], fall * leastChromaShare[k] * densities[0][k]);
        }
    gains = measuredGains(statistics);
}

Spectrum NoiseModel::spectrum(int plane, int level) const
{
    Density frequencies;
    for (int k = 0; k < knotCount; ++k)
        frequencies[k] = meanOverBands(knots[k].firstBand, knots[k].lastBand, frequencyOf) /
                         (1 << knots[k].level);
    Spectrum result = whiteSpectrum(level);
    for (int i = 0; i < blockArea; ++i)
    {
        // Between two knots the density is a power of the frequency, and beyond them constant.
        const double frequency = std::max(frequencyOf(i), 1.0) / (1 << level);
        int k = 1;
        while (k < knotCount - 1 && frequencies[k] > frequency)
            ++k;
        const double part = std::clamp(std::log(frequency / frequencies[k]) /
                                           std::log(frequencies[k - 1] / frequencies[k]),
                                       0.0, 1.0);
        result[i] *= float(std::pow(densities[plane][k - 1], part) *
                           std::pow(densities[plane][k], 1 - part));
    }
    return result;
}

void NoiseModel::toGains(Mat& brightness) const
{
    brightness = max(brightness, std::ldexp(1.0, lowestBrightnessOctave));
    log(brightness, brightness);
    // A bin's gain holds at its centre.
    constexpr auto scale = float(binsPerOctave / CV_LOG2);
    constexpr float offset = -lowestBrightnessOctave * binsPerOctave - 0.5f;
    for (int y = 0; y < brightness.rows; ++y)
        for (float *value = brightness.ptr<float>(y), *end = value + brightness.cols; value < end;
             ++value)
        {
            const float position = std::clamp(*value * scale + offset, 0.f, brightnessBins - 1.f);
            const int bin = int(position);
            *value = gains[bin] + (position - float(bin)) * (gains[bin + 1] - gains[bin]);
        }
}

} // namespace cv::edgeaware::denoise
