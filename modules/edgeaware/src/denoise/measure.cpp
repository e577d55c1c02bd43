// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "measure.hpp"

#include "../common/surround.hpp"

#include <numeric>

namespace cv::edgeaware::denoise {
namespace {

using Block = Matx<float, blockSide, blockSide>;

//! The blocks straddle those of JPEG, inside which compression has hidden the noise.
constexpr int gridOffset = blockSide / 2;

//! What a block adds to the tables.
struct BlockPower
{
    int varianceBin = 0, brightnessBin = 0;
    std::array<float, 3 * bandCount> bands{};
};

int binOf(double value, int lowestOctave, int first, int count)
{
    const double position = (std::log2(std::max(value, DBL_MIN)) - lowestOctave) * binsPerOctave;
    return int(std::clamp(position, double(first), count - 1.0));
}

class BlockMeter
{
public:
    BlockMeter()
    {
        for (int i = 0; i < blockArea; ++i)
        {
            const int k = i / blockSide, x = i % blockSide;
            basis(k, x) = float(std::cos((2 * x + 1) * k * CV_PI / (2 * blockSide)) *
                                std::sqrt((k == 0 ? 1. : 2.) / blockSide));
            bands[i] = bandOf(i);
            if (bands[i] >= 0)
                ++bandSizes[bands[i]];
        }
        transposed = basis.t();
    }

    //! Appends the block at `corner`, unless it says nothing about noise. `inSurround` is the share
    //! of it that is no part of the scene.
    void measure(const Planes& planes, int count, Point corner, double inSurround,
                 std::vector<BlockPower>& list) const
    {
        const Block luma = blockAt(planes[0], corner);
        const float mean = std::accumulate(luma.val, luma.val + blockArea, 0.f) / blockArea;
        const auto [low, high] = std::minmax_element(luma.val, luma.val + blockArea);
        // A wholly flat block is of a frame, a surround or a clipped area.
        if (std::isnan(mean) || *low == *high || inSurround == 1)
            return;
        // One that is half flat is on the rim of these, or of a drawing.
        const auto fillsHalf = [&](float extreme) {
            return 2 * std::count(luma.val, luma.val + blockArea, extreme) >= blockArea;
        };
        const bool isRim = fillsHalf(*low) || fillsHalf(*high);
        if (!isRim && inSurround > 0)
            return;
        BlockPower& result = list.emplace_back();
        result.brightnessBin = binOf(mean, lowestBrightnessOctave, 0, brightnessBins);
        if (isRim)
            return;
        float total = 0;
        for (int p = 0; p < count; ++p)
        {
            const Block pixels = blockAt(planes[p], corner);
            const Block transform = basis * (pixels - Block::all(pixels(0, 0))) * transposed;
            for (int i = 1; i < blockArea; ++i)
            {
                const float power = transform.val[i] * transform.val[i];
                total += power;
                if (bands[i] >= 0)
                    result.bands[p * bandCount + bands[i]] += power;
            }
            for (int band = 0; band < bandCount; ++band)
                result.bands[p * bandCount + band] /= bandSizes[band];
        }
        result.varianceBin =
            binOf(double(total) / (count * (blockArea - 1)), lowestVarianceOctave, 1, varianceBins);
    }

private:
    static Block blockAt(const Mat& plane, Point corner)
    {
        Block block;
        for (int y = 0; y < blockSide; ++y)
            std::copy_n(plane.ptr<float>(corner.y + y, corner.x), blockSide, &block(y, 0));
        return block;
    }

    Block basis, transposed;
    std::array<int, blockArea> bands{};
    std::array<float, bandCount> bandSizes{};
};

//! The whole blocks of a level that start in `region`, as a rectangle of its pixels.
Rect blocksIn(const Rect& region, int level, Size size)
{
    const auto firstFrom = [level](int position) {
        return divUp(std::max(0, position - (gridOffset << level)), blockSide << level);
    };
    const auto end = [&](int position, int length) {
        return std::min(firstFrom(position), std::max(0, length - gridOffset) / blockSide);
    };
    const Point first(firstFrom(region.x), firstFrom(region.y));
    const Size count(end(region.br().x, size.width) - first.x,
                     end(region.br().y, size.height) - first.y);
    return {first * blockSide + Point(gridOffset, gridOffset), count * blockSide};
}

//! The share of the block at `corner` of a level that lies in the photo's `surround`.
double shareInSurround(const Mat& surround, int level, Point corner)
{
    if (surround.empty())
        return 0;
    const Rect block(corner * (1 << level), Size(blockSide, blockSide) * (1 << level));
    const Mat covered = surround(block & Rect(Point(), surround.size()));
    return countNonZero(covered) / double(covered.total());
}

} // namespace

int bandOf(int i)
{
    constexpr double lowestOfBand[bandCount] = {6, 4, 2.5, 1.4};
    for (int band = 0; band < bandCount; ++band)
        if (frequencyOf(i) >= lowestOfBand[band])
            return band;
    return -1;
}

NoiseStatistics measureNoise(const Scales& scales, const Rect& region)
{
    const int planes = scales.planeCount(), rows = rowsPerLevel(planes);
    Mat1d spectra(measuredLevels * rows, varianceBins, 0.0);
    Mat1d histogram(brightnessBins, varianceBins, 0.0);
    const BlockMeter meter;
    const Mat surround = surroundForNoise(scales.source(), region);
    for (int level = 0; level < measuredLevels; ++level)
    {
        const Rect area = blocksIn(region, level, scales.size(level));
        if (area.empty())
            continue;
        // The rows of blocks are added in order, so that no thread count changes the sums.
        std::vector<std::vector<BlockPower>> found(area.height / blockSide);
        parallelBands(area.height, blockSide, [&, window = Window()](const Range& band) mutable {
            scales.read(level, Rect(area.x, area.y + band.start, area.width, blockSide), window);
            for (int x = 0; x < area.width; x += blockSide)
                meter.measure(window.planes, planes, Point(x, 0),
                              shareInSurround(surround, level, area.tl() + Point(x, band.start)),
                              found[band.start / blockSide]);
        });
        for (const std::vector<BlockPower>& row : found)
            for (const BlockPower& block : row)
            {
                spectra(level * rows, block.varianceBin) += 1;
                for (int i = 1; i < rows; ++i)
                    spectra(level * rows + i, block.varianceBin) += block.bands[i - 1];
                if (level == 0)
                    histogram(block.brightnessBin, block.varianceBin) += 1;
            }
    }
    NoiseStatistics statistics;
    statistics.spectra = spectra;
    statistics.histogram = histogram;
    return statistics;
}

} // namespace cv::edgeaware::denoise
