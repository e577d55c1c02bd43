// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Fitting a filter on a grid of square blocks, and applying the fit at full size.
//
// This is the fast guided filter of guided/reduced.hpp, enlarged a row at a time so that an
// application can use each row at once. It reduces by whole blocks, which count every pixel and are
// the same in a tile, where GuidedFilter::setScale samples as cv::ximgproc does.

#ifndef OPENCV_EDGEAWARE_APPS_BLOCK_GRID_HPP
#define OPENCV_EDGEAWARE_APPS_BLOCK_GRID_HPP

#include "../../guided/reduced.hpp"

namespace cv::edgeaware {

//! The blocks that cover `size`; the last in a row or column may be narrower.
inline Size blocksIn(Size size, int side)
{
    return {divUp(size.width, side), divUp(size.height, side)};
}

//! The mean of each block's finite pixels, on the [0, 1] scale: CV_32F without alpha, and NaN where
//! a block has none. Blocks start at the top left, so a tile that starts on one sees the same ones.
Mat blockMeans(const Mat& photo, int side);

//! Stores the block means of `band`, the `rows` of an image, among that image's `blocks`. The rows
//! start on a block.
void storeBlockMeans(const Mat& band, const Range& rows, int side, const Mat& blocks);

//! Repeats each block's value over its pixels in an image of `size`, if `dst` is asked for.
void enlargeBlocks(const Mat& blocks, int side, Size size, OutputArray dst);

//! A filter's output a I + b, with a and b interpolated between the blocks' centres.
class BlockFit
{
public:
    //! `a` and `b` are finite and CV_32FC1, with one value for each block. An empty `a` is 0.
    BlockFit(const Mat& a, const Mat& b, int blockSide);

    //! The same for blocks that together cover `size`, at any ratio.
    BlockFit(const Mat& a, const Mat& b, Size size);

    //! The fit of `blocks` by a filter that has them as its guide. `filtered` is its output.
    BlockFit(const GuidedFilter& filter, const Mat& blocks, int blockSide,
             OutputArray filtered = noArray());

    //! Writes the output for `rows` of `width` pixels. `output` may be `guide`.
    void apply(const Range& rows, int width, const float* guide, float* output) const;

    //! The same without slopes: b itself, enlarged.
    void enlarge(const Range& rows, int width, Mat& output) const;

private:
    void widen(const Mat& a, const Mat& b, int width);

    Mat slopes, offsets; //!< of full width, a row for each row of blocks; no slopes means 0
    Taps rowTaps;
};

} // namespace cv::edgeaware

#endif
