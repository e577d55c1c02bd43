// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_FILTERED_MASK_HPP
#define OPENCV_EDGEAWARE_APPS_FILTERED_MASK_HPP

#include "../shared/block_grid.hpp"

namespace cv::edgeaware {

//! A filtered mask. It is kept as the filter wrote it, and finished as it is read.
class FilteredMask
{
public:
    FilteredMask(const GuidedFilter& filter, const Mat& mask);

    //! On [0, 1], and 0 where the filter had no data.
    void read(const Range& rows, Mat& band) const;

private:
    Mat values;
    float scale;
};

//! Two box means in a row, which is what the guided filter does under a flat guide, for blocks.
Mat tentMean(const Mat& blocks, int radius, int side);

//! The share of the wide matte. A wide window reaches the ends of hairs, but prints the photo's
//! texture beside a crisp edge. So the narrow one is used where the guide explains the mask, that
//! is, where filtering moves the mask much less than a blur does. These are wide means, and so are
//! taken on blocks.
BlockFit softnessOf(const Mat& mask, const FilteredMask& wide, const FilteredMask& narrow,
                    int radius, int narrowRadius);

} // namespace cv::edgeaware

#endif
