// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Tells structure from noise in a residual, scale by scale.

#ifndef OPENCV_EDGEAWARE_APPS_WIENER_PYRAMID_HPP
#define OPENCV_EDGEAWARE_APPS_WIENER_PYRAMID_HPP

#include <opencv2/core.hpp>

#include <array>
#include <functional>

namespace cv::edgeaware {

//! Some rows of a residual: grey, or grey and two opponent colours, which are judged together.
using ResidualRows = std::array<Mat, 3>;

//! An image that exists only a band at a time. Each thread calls its own copy of the functions.
struct Residual
{
    Size size;
    int planes; //!< 1 or 3
    std::function<void(const Range& rows, ResidualRows& values)> read;
    std::function<void(const Range& rows, const ResidualRows& structure)> write;
};

//! Keeps, in each level of a Laplacian pyramid, what stands out from that level's noise by
//! `threshold` deviations. Levels coarser than `radius` are kept whole. The noise is measured where
//! `isNoisy`, which takes a position as shares of the width and the height.
void keepStructure(const Residual& residual, double threshold, double radius,
                   const std::function<bool(Point2d)>& isNoisy);

} // namespace cv::edgeaware

#endif
