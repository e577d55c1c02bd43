// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The detail of all exposures of a bracket (Li, eq. 32-35).

#ifndef OPENCV_EDGEAWARE_APPS_DETAIL_FUSION_HPP
#define OPENCV_EDGEAWARE_APPS_DETAIL_FUSION_HPP

#include "../shared/block_filter.hpp"
#include "exposure.hpp"

namespace cv::edgeaware {

//! Like MertensFusion, this sees every frame twice: its bands go through `weigh`, followed by
//! `finishWeighing`, and later through `blend`. Bands must start on a block.
class DetailFusion
{
public:
    //! What a thread keeps from one band to the next.
    struct Buffers
    {
        Mat1f logarithm, exposedness, base;
    };

    DetailFusion(Size size, const BlockFilterChoice& chosen);

    int blockSide() const { return side; }

    void weigh(const ExposureBand& band, Buffers& buffers) const;
    void finishWeighing();

    //! The edge weight that all frames share, for each block.
    Mat edgeWeight() const;

    //! The base of the frame that was weighed as number `index`.
    BlockFit fit(int index, const Mat& sharedWeight) const;
    void blend(const ExposureBand& band, const BlockFit& base, Buffers& buffers) const;

    //! The fused detail. This can be called once.
    Mat finish();

private:
    BlockFilterChoice choice;
    int side;
    Mat sum, total;                   //!< of the weighted details, and of their weights
    Mat logBlocks, exposednessBlocks; //!< of the frame being weighed
    Mat varianceBlocks, totalBlocks;  //!< summed over the frames
    std::vector<Mat> framesLogBlocks;
};

} // namespace cv::edgeaware

#endif
