// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "detail_fusion.hpp"

namespace cv::edgeaware {
namespace {

//! Li works in 8-bit levels: ln(luma + 1), and a hat over each colour (eq. 33).
void measureExposure(const ExposureBand& band, DetailFusion::Buffers& buffers)
{
    const Range inner = band.inner();
    band.luma.rowRange(inner).convertTo(buffers.logarithm, CV_32F, 255, 1);
    log(buffers.logarithm, buffers.logarithm);

    buffers.exposedness.create(buffers.logarithm.size());
    const float *blue = band.color(0)[inner.start], *green = band.color(1)[inner.start],
                *red = band.color(2)[inner.start];
    float* weight = buffers.exposedness[0];
    const auto hat = [](float z) { return 128.5f - 255 * std::abs(z - 0.5f); };
    for (size_t i = 0, n = buffers.exposedness.total(); i < n; ++i)
        weight[i] = 29 * hat(blue[i]) + 150 * hat(green[i]) + 77 * hat(red[i]);
    band.fillMissing(buffers.exposedness, band.rows, 1e-6);
}

} // namespace

DetailFusion::DetailFusion(Size size, const BlockFilterChoice& chosen)
    : choice(chosen), side(chosen.blockSide(size)), sum(size, CV_32F, Scalar(0)),
      total(size, CV_32F, Scalar(0))
{
    for (Mat* blocks : {&logBlocks, &exposednessBlocks, &varianceBlocks, &totalBlocks})
        *blocks = Mat::zeros(blocksIn(size, side), CV_32F);
}

void DetailFusion::weigh(const ExposureBand& band, Buffers& buffers) const
{
    measureExposure(band, buffers);
    storeBlockMeans(buffers.logarithm, band.rows, side, logBlocks);
    storeBlockMeans(buffers.exposedness, band.rows, side, exposednessBlocks);
}

void DetailFusion::finishWeighing()
{
    Mat mean, meanSquare;
    blur(logBlocks, mean, Size(3, 3));
    blur(logBlocks.mul(logBlocks), meanSquare, Size(3, 3));
    accumulateProduct(max(meanSquare - mean.mul(mean), 0), exposednessBlocks, varianceBlocks);
    totalBlocks += exposednessBlocks;
    framesLogBlocks.push_back(logBlocks.clone());
}

Mat DetailFusion::edgeWeight() const
{
    if (choice.filterKind == FILTER_GUIDED)
        return Mat(totalBlocks.size(), CV_32F, Scalar(1));
    const double delta = choice.weightFloor * choice.weightFloor;
    Mat weight = Mat(varianceBlocks / totalBlocks) + delta;                   // eq. 32
    weight *= choice.weightNorm == WEIGHT_NORM_HARMONIC ? mean(1 / weight)[0] // eq. 34
                                                        : 1 / mean(weight)[0];
    GaussianBlur(weight, weight, Size(), 2);
    return weight;
}

BlockFit DetailFusion::fit(int index, const Mat& sharedWeight) const
{
    const Mat& blocks = framesLogBlocks[index];
    const Ptr<GuidedFilter> filter = choice.createBlockFilter(blocks, sum.size());
    if (const auto adaptive = filter.dynamicCast<AdaptiveGuidedFilter>())
        adaptive->setEdgeWeight(sharedWeight);
    return {*filter, blocks, side};
}

void DetailFusion::blend(const ExposureBand& band, const BlockFit& base, Buffers& buffers) const
{
    measureExposure(band, buffers);
    buffers.base.create(buffers.logarithm.size());
    base.apply(band.rows, sum.cols, buffers.logarithm[0], buffers.base[0]);
    buffers.logarithm -= buffers.base;
    accumulateProduct(buffers.logarithm, buffers.exposedness, sum.rowRange(band.rows));
    total.rowRange(band.rows) += buffers.exposedness;
}

Mat DetailFusion::finish()
{
    sum /= total; // eq. 35
    return sum;
}

} // namespace cv::edgeaware
