// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The steps of a Gaussian pyramid on bands of rows, so that no level needs a whole copy.

#ifndef OPENCV_EDGEAWARE_APPS_PYRAMID_HPP
#define OPENCV_EDGEAWARE_APPS_PYRAMID_HPP

#include "../../box/window.hpp"

namespace cv::edgeaware {

//! Even, as bands must start on even rows.
constexpr int pyramidBandHeight = 32;

inline Size halved(Size size)
{
    return {divUp(size.width, 2), divUp(size.height, 2)};
}

//! Reduces `band`, the rows `held` of a plane, into `reduced`, and copies the part that stands for
//! `rows` to the plane's next level, `coarse`. `held` has at least two more rows on either side, as
//! far as the plane goes.
void reduceBand(const Mat& band, const Range& held, const Range& rows, Mat& reduced,
                const Mat& coarse);

//! The rows of cv::pyrUp, one at a time.
class RowExpander
{
public:
    //! Row `y` of `coarse` enlarged to twice its width. It lasts until the next call.
    const float* operator()(const Mat& coarse, int y);

private:
    std::vector<float> between, enlarged;
};

} // namespace cv::edgeaware

#endif
