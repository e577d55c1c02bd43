// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "detail_fusion.hpp"

#include "../../guided/edge_weight.hpp"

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
    accumulateProduct(localVarianceOf(logBlocks, BORDER_REFLECT_101), exposednessBlocks,
                      varianceBlocks);
    totalBlocks += exposednessBlocks;
    framesLogBlocks.push_back(logBlocks.clone());
}

Mat DetailFusion::edgeWeight() const
{
    if (choice.filterKind == FILTER_GUIDED)
        return Mat(totalBlocks.size(), CV_32F, Scalar(1));
    constexpr double sigma = 2; // the weighted filter's default
    // A floor of 0 stands for a share of the range, which for these logarithms is ln(256).
    const double floor = choice.weightFloor > 0 ? choice.weightFloor : deltaOfRange * std::log(256);
    return edgeWeightOf(varianceBlocks / totalBlocks, floor, choice.weightNorm, sigma,
                        BORDER_REFLECT_101); // eq. 32 and 34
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
