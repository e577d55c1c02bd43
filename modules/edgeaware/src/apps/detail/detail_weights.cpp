// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/image.hpp"
#include "detail_weights.hpp"

namespace cv::edgeaware {
namespace {

//! An opening or closing in which missing blocks, being `neutral`, take no part.
Mat1f envelopeOf(const Mat& blocks, int operation, double neutral, int radius)
{
    Mat1f envelope = blocks.clone();
    patchNaNs(envelope, neutral);
    morphologyEx(envelope, envelope, operation, Mat::ones(2 * radius + 1, 2 * radius + 1, CV_8U));
    return envelope;
}

//! Averages a plane over squares, in place, and adds `offset`. It is not a running sum, whose
//! rounding would carry a strong edge's energy into flat areas.
void averageOver(int side, const Mat1f& plane, double offset = 0)
{
    const Mat1f taps(1, side, 1.F / float(side));
    sepFilter2D(plane, plane, CV_32F, taps, taps, Point(-1, -1), offset, BORDER_REFLECT);
}

//! The mean square, over 5x5 blocks, of the detail that a 3x3 mean leaves.
Mat1f coarseEnergyOf(const Mat& blocks, const Mat& base)
{
    Mat1f energy;
    subtract(blocks, base, energy);
    patchNaNs(energy, 0);
    averageOver(3, energy);
    multiply(energy, energy, energy);
    averageOver(5, energy);
    return energy;
}

//! The variance of the flattest blocks, with the least noise added.
double flattestVariance(int side, const EdgeStatistics& statistics, const NoiseBounds& noise)
{
    const double least = std::pow(noise.least / side, 2);
    return statistics.empty() ? least : statistics.harmonicMean(least);
}

} // namespace

NoiseBounds noiseBoundsFor(int depth, double white)
{
    // At least one 8-bit level, whatever a clipped sky says, and at most 2.5, or an image that is
    // texture all over would pass for noise. A dim photo keeps the rounding of its depth.
    constexpr double level = 1.0 / 255, mostLevels = 2.5;
    const double rounding = depth == CV_32F ? 0 : 0.5 / unitOf(depth);
    const double least = std::max(level * white, rounding);
    // An underexposed photo is as noisy as any. One that uses fewer bits than its depth is not.
    constexpr double fewerBits = 1.0 / 8, underexposed = 0.5;
    const double scale = std::clamp((white - fewerBits) / (underexposed - fewerBits), white, 1.0);
    return {least, std::max(least, mostLevels * level * scale)};
}

double blockNoiseVariance(int side, const EdgeStatistics& statistics, const NoiseBounds& noise)
{
    // Blocks average noise down, though a camera's is too coarse to fall as fast as white noise.
    return std::min(flattestVariance(side, statistics, noise), std::pow(noise.most, 2) / side);
}

Ptr<WeightedGuidedFilter> createTextureMeter(const Mat& blocks)
{
    return createWeightedGuidedFilter(blocks, 1, 0);
}

Mat1f textureShare(const Mat& blocks, int side, const EdgeStatistics& statistics,
                   const NoiseBounds& noise)
{
    const Ptr<WeightedGuidedFilter> meter = createTextureMeter(blocks);
    meter->setWeightFloor(noise.least / side);
    meter->setStatistics(statistics);
    Mat1f eta;
    meter->getEdgeWeight(eta);
    // The edge weight is relative to the flattest blocks, which may hold more than noise.
    const auto scale = float(flattestVariance(side, statistics, noise) /
                             blockNoiseVariance(side, statistics, noise));
    constexpr float onset = 1.5F; // in variances of the noise, which itself scatters that far
    float* values = eta[0];
    for (size_t i = 0, n = eta.total(); i < n; ++i)
        values[i] = positivePart(1 - onset / (scale * values[i])); // a steeper rise leaves blotches
    return eta;
}

void keepToRegions(Mat1f& share, int reach, const Mat& blocks, const Mat& base,
                   double noiseVariance)
{
    Mat regional;
    blur(share, regional, Size(2 * reach + 1, 2 * reach + 1), Point(-1, -1), BORDER_REFLECT);
    const Mat1f coarseEnergy = coarseEnergyOf(blocks, base);
    // Chosen by eye on a portrait, whose cheeks have a mean below the first and whose hair has one
    // above the second.
    constexpr float smoothRegion = 0.35F, texturedRegion = 0.7F;
    // In variances of the noise. Its pores stay below this, and sparse feathers are well above.
    constexpr float energyOfPores = 2.5F;
    const auto perEnergy = float(1 / std::max(energyOfPores * noiseVariance, double(FLT_MIN)));
    const float *around = regional.ptr<float>(), *energy = coarseEnergy[0];
    float* own = share[0];
    for (size_t i = 0, n = share.total(); i < n; ++i)
    {
        const float region =
            positivePart(around[i] - smoothRegion) * (1 / (texturedRegion - smoothRegion));
        // The 16th power is a half at 35 times the noise's variance: above pores, below lashes.
        const float square = own[i] * own[i], fourth = square * square, eighth = fourth * fourth;
        const float coarse = positivePart(energy[i] * perEnergy - 1);
        own[i] = std::min(own[i], region + eighth * eighth + coarse);
    }
}

Mat1f haloFreeShare(const Mat& blocks, const Mat& base, int radius)
{
    // On photos the whole radius kept 1% more texture than half of it, and left twice the halo.
    const int reach = divUp(radius, 2);
    // The envelopes give way to the energies of the detail, with and without its limits.
    Mat1f kept = envelopeOf(blocks, MORPH_OPEN, 1, reach),
          all = envelopeOf(blocks, MORPH_CLOSE, 0, reach);
    const float *value = blocks.ptr<float>(), *filtered = base.ptr<float>();
    float *low = kept[0], *high = all[0];
    for (size_t i = 0, n = blocks.total(); i < n; ++i)
    {
        const float detail = value[i] - filtered[i];
        const float limited = value[i] - clamped(filtered[i], low[i], high[i]);
        low[i] = limited * limited;
        high[i] = detail * detail;
    }
    constexpr double negligible = 1e-13; // texture finer than the blocks has no energy here
    for (const Mat1f& energy : {kept, all})
    {
        patchNaNs(energy, 0);
        averageOver(3, energy, negligible);
    }
    kept /= all;
    return kept;
}

} // namespace cv::edgeaware
