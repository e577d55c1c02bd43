// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The schedule of dehazing: the transmission is fitted on block means, and enlarged strip by strip.

#ifndef OPENCV_EDGEAWARE_APPS_HAZY_BLOCKS_HPP
#define OPENCV_EDGEAWARE_APPS_HAZY_BLOCKS_HPP

#include "../../common/image.hpp"
#include "../shared/block_grid.hpp"

namespace cv::edgeaware {

//! A photo reduced to blocks, without its missing pixels and, if asked, its surround.
class HazyBlocks
{
public:
    HazyBlocks(const Mat& photo, int side, bool findsSurround);

    Size size() const { return visible.size(); } //!< of the photo
    int side() const { return blockSide; }
    bool isGrey() const { return colorChannelsOf(visible) == 1; }
    bool hasSurround() const { return !surround.empty(); }
    const Mat& hiddenPixels() const { return hidden; }

    //! CV_32FC3, held to [0, 1] so that a hot pixel rules nothing, and NaN for a missing block.
    const Mat& colors() const { return means; }
    //! The same for blocks of any side.
    Mat colorsAt(int side) const;
    //! The colours, or their luma.
    Mat guide(bool inColor) const { return inColor && !isGrey() ? means : lumaOf(means); }

private:
    Mat hidden, visible, surround, means;
    int blockSide;
};

//! The refined transmission, as a linear function of the guide in each block.
class TransmissionFit
{
public:
    //! Filters `raw` by `filter`, whose guide is `guide`, and raises it to `power`.
    TransmissionFit(const HazyBlocks& blocks, const Mat& guide, const GuidedFilter& filter,
                    const Mat& raw, double power, double minTransmission);

    //! From the least transmission to 1. A missing pixel gets 1, which leaves it as it is.
    void apply(const Strip& strip, float* transmission) const;

private:
    std::vector<BlockFit> terms; //!< one for each channel of the guide, to be summed
    Mat hidden;
    float least;
};

} // namespace cv::edgeaware

#endif
