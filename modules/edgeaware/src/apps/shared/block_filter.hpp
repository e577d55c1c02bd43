// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The settings of a filter that is fitted on a grid of blocks, and their accessors.

#ifndef OPENCV_EDGEAWARE_APPS_BLOCK_FILTER_HPP
#define OPENCV_EDGEAWARE_APPS_BLOCK_FILTER_HPP

#include "block_grid.hpp"
#include "filter_choice.hpp"

namespace cv::edgeaware {

//! `radius`, or if that is 0 the one that matches `atOneMegapixel`, in blocks of `side` pixels.
inline int radiusInBlocks(int radius, double atOneMegapixel, Size size, int side)
{
    return std::max(1, (radiusOr(radius, atOneMegapixel, size) + side / 2) / side);
}

//! The side of the blocks of which a square image of this area has about `across` in a row.
inline int blockSideFor(Size size, int across)
{
    return std::min(scaledRadius(1000.0 / across, size), 256);
}

//! A tile cannot know the size of the whole image, so nothing may depend on it.
inline void requireSetForTiles(const std::string& name, int value)
{
    if (value == 0)
        refuse(name, "0, which follows the size of the image", "set to work in tiles");
}

struct FilterDefaults
{
    int kind = FILTER_GRADIENT_DOMAIN;
    int radiusAtOneMegapixel = 0;
    double eps = 0;
    double weightFloor = 0;
    int blocksAcross = 0; //!< of a square image, at the automatic reduction
};

struct BlockFilterChoice : FilterChoice
{
    // The arithmetic mean smooths so hard beside edges that they glow. A delta well above the
    // papers' keeps a clipped sky or a letterbox from ruling the harmonic one.
    explicit BlockFilterChoice(const FilterDefaults& chosen)
        : FilterChoice{chosen.kind, 0, chosen.eps, WEIGHT_NORM_HARMONIC}, defaults(chosen),
          weightFloor(chosen.weightFloor)
    {
    }

    FilterDefaults defaults;
    double weightFloor;
    int reduction = 0;

    template <typename Visitor>
    void visitBlockFilter(Visitor& visitor)
    {
        visitFilter(visitor);
        visitor.number("weight_floor", weightFloor, 0, 10); // 0: 0.001 of the range, as the papers
        visitor.number("reduction", reduction, 0, 256);
    }

    int blockSide(Size size) const
    {
        return reduction > 0 ? reduction : blockSideFor(size, defaults.blocksAcross);
    }

    int blockRadius(Size size) const
    {
        return radiusInBlocks(radius, defaults.radiusAtOneMegapixel, size, blockSide(size));
    }

    //! A filter guided by `blocks`, the block means of an image of `size`. With empty `statistics`
    //! it measures its own.
    Ptr<GuidedFilter> createBlockFilter(const Mat& blocks, Size size,
                                        const EdgeStatistics& statistics = EdgeStatistics()) const
    {
        Ptr<GuidedFilter> filter = createFilter(blocks, blockRadius(size), statistics);
        if (const auto adaptive = filter.dynamicCast<AdaptiveGuidedFilter>())
            adaptive->setWeightFloor(weightFloor);
        return filter;
    }

    //! The margin in pixels for `filter`, and `moreBlocks` besides.
    Size tileMargin(const GuidedFilter& filter, int moreBlocks) const
    {
        requireSetForTiles("radius", radius);
        requireSetForTiles("reduction", reduction);
        ++moreBlocks; // for the interpolation
        return (filter.getTileMargin() + Size(moreBlocks, moreBlocks)) * reduction;
    }
};

//! Empty for the plain guided filter, which has none.
inline EdgeStatistics edgeStatisticsOf(const Ptr<GuidedFilter>& filter)
{
    const auto adaptive = filter.dynamicCast<AdaptiveGuidedFilter>();
    return adaptive ? adaptive->measureStatistics() : EdgeStatistics();
}

//! For `Settings` that derive from BlockFilterChoice.
template <typename Interface, typename Settings>
class FilterApplication : public Configurable<Interface, Settings>
{
public:
    void setFilterKind(int kind) override { this->set(&Settings::filterKind, kind); }
    int getFilterKind() const override { return this->settings.filterKind; }
    void setRadius(int radius) override { this->set(&Settings::radius, radius); }
    int getRadius() const override { return this->settings.radius; }
    void setEps(double eps) override { this->set(&Settings::eps, eps); }
    double getEps() const override { return this->settings.eps; }
    void setWeightNorm(int norm) override { this->set(&Settings::weightNorm, norm); }
    int getWeightNorm() const override { return this->settings.weightNorm; }
    void setWeightFloor(double deviation) override { this->set(&Settings::weightFloor, deviation); }
    double getWeightFloor() const override { return this->settings.weightFloor; }
    void setReduction(int factor) override { this->set(&Settings::reduction, factor); }
    int getReduction() const override { return this->settings.reduction; }
};

} // namespace cv::edgeaware

#endif
