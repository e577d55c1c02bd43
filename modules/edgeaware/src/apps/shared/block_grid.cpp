// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/extent.hpp"
#include "../../common/image.hpp"
#include "../../guided/reduction.hpp"
#include "block_grid.hpp"

namespace cv::edgeaware {
namespace {

//! The slow way, for a block with missing or enormous pixels.
void finiteMeanOf(const Mat& block, int colors, float* mean)
{
    Vec3d sum;
    int count = 0;
    for (int y = 0; y < block.rows; ++y)
        for (int x = 0; x < block.cols; ++x)
        {
            const float* pixel = block.ptr<float>(y, x);
            if (!std::all_of(pixel, pixel + colors, isFinite))
                continue;
            for (int c = 0; c < colors; ++c)
                sum[c] += pixel[c];
            ++count;
        }
    for (int c = 0; c < colors; ++c)
        mean[c] = count > 0 ? float(sum[c] / count) : NAN;
}

//! Mends the `means` of the blocks that have such pixels.
void skipMissingPixels(const Mat& photo, int side, Mat& means)
{
    const int colors = means.channels();
    parallelEach(means.rows, [&](int y) {
        float* mean = means.ptr<float>(y);
        for (int x = 0; x < means.cols; ++x, mean += colors)
            if (!std::all_of(mean, mean + colors, isFinite))
                finiteMeanOf(photo(Rect(x * side, y * side, side, side) & Rect({}, photo.size())),
                             colors, mean);
    });
}

//! The footprints of the blocks along an axis.
class BlockAxis
{
public:
    BlockAxis(int length, int blockSide)
        : side(blockSide), wholeBlocks(length / side), whole(blockOf(side)),
          rest(blockOf(std::max(length % side, 1)))
    {
    }

    Footprint<float> operator()(int i) const
    {
        Footprint<float> block = i < wholeBlocks ? whole : rest;
        block.first += i * side;
        block.last += i * side;
        return block;
    }

private:
    static Footprint<float> blockOf(int pixels)
    {
        const float weight = 1 / float(pixels);
        return {0, pixels - 1, pixels - 1, pixels > 1 ? weight : 0, weight};
    }

    int side, wholeBlocks;
    Footprint<float> whole, rest;
};

} // namespace

Mat blockMeans(const Mat& photo, int side)
{
    if (side == 1 && photo.type() == CV_32FC1)
        return photo;
    const auto reducePhoto = photo.depth() == CV_8U ? reduceByFootprints<uchar, float, BlockAxis>
                             : photo.depth() == CV_16U
                                 ? reduceByFootprints<ushort, float, BlockAxis>
                                 : reduceByFootprints<float, float, BlockAxis>;
    Mat means(blocksIn(photo.size(), side), CV_32FC(colorChannelsOf(photo)));
    reducePhoto(photo, BlockAxis(photo.cols, side), BlockAxis(photo.rows, side),
                float(1 / unitOf(photo.depth())), means);
    if (photo.depth() == CV_32F && !allFinite(means))
        skipMissingPixels(photo, side, means);
    return means;
}

void storeBlockMeans(const Mat& band, const Range& rows, int side, const Mat& blocks)
{
    blockMeans(band, side).copyTo(blocks.rowRange(rows.start / side, divUp(rows.end, side)));
}

void enlargeBlocks(const Mat& blocks, int side, Size size, OutputArray dst)
{
    if (!dst.needed())
        return;
    Mat enlarged;
    resize(blocks, enlarged, blocks.size() * side, 0, 0, INTER_NEAREST);
    enlarged(Rect(Point(), size)).copyTo(dst);
}

BlockFit::BlockFit(const Mat& a, const Mat& b, int blockSide) : BlockFit(a, b, b.size() * blockSide)
{
}

BlockFit::BlockFit(const Mat& a, const Mat& b, Size size) : rowTaps(b.rows, size.height)
{
    widen(a, b, size.width);
}

BlockFit::BlockFit(const GuidedFilter& filter, const Mat& blocks, int blockSide,
                   OutputArray filtered)
    : rowTaps(blocks.rows, blocks.rows * blockSide)
{
    if (blockSide == 1)
    {
        filter.filter(blocks, offsets);
        if (filtered.needed())
            filtered.assign(offsets);
        return;
    }
    Mat a, b;
    filter.computeCoefficients(blocks, a, b);
    const Mat_<float> slope = a, offset = b;
    patchNaNs(slope, 1);
    patchNaNs(offset, 0);
    if (filtered.needed())
        add(slope.mul(blocks), offset, filtered);
    widen(slope, offset, blocks.cols * blockSide);
}

void BlockFit::widen(const Mat& a, const Mat& b, int width)
{
    if (!a.empty())
        slopes = widenRows(a, width);
    offsets = widenRows(b, width);
}

void BlockFit::apply(const Range& rows, int width, const float* guide, float* output) const
{
    for (int y = rows.start; y < rows.end; ++y, guide += width, output += width)
    {
        const int upper = rowTaps.first[y], lower = rowTaps.second[y];
        const float share = float(rowTaps.share[y]);
        const auto between = [share](float above, float below) {
            return above + share * (below - above);
        };
        const float *b0 = offsets.ptr<float>(upper), *b1 = offsets.ptr<float>(lower);
        if (slopes.empty())
        {
            std::transform(b0, b0 + width, b1, output, between);
            continue;
        }
        const float *a0 = slopes.ptr<float>(upper), *a1 = slopes.ptr<float>(lower);
        for (int x = 0; x < width; ++x)
            output[x] = between(a0[x], a1[x]) * guide[x] + between(b0[x], b1[x]);
    }
}

void BlockFit::enlarge(const Range& rows, int width, Mat& output) const
{
    output.create(rows.size(), width, CV_32F);
    apply(rows, width, output.ptr<float>(), output.ptr<float>());
}

} // namespace cv::edgeaware
