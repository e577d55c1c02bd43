// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Parameters on the [0, 1] scale follow a dim photo's own white.

#ifndef OPENCV_EDGEAWARE_APPS_SHARED_EXPOSURE_LEVEL_HPP
#define OPENCV_EDGEAWARE_APPS_SHARED_EXPOSURE_LEVEL_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

//! The largest colour value that is not missing, on the [0, 1] scale.
double brightestOf(const Mat& photo);

//! The value that an application takes for white. A photo whose `brightest` value is below
//! `exposureLevel` is treated as if it had been brightened to that.
double whiteFor(double brightest, double exposureLevel);

//! Declares the setting behind whiteFor; see settings.hpp.
template <typename Visitor>
void visitExposureLevel(Visitor& visitor, double& exposureLevel)
{
    // This mends the photos that format 1 failed on, such as 12 bits in 16, and changes no others.
    constexpr double inFormat1 = 0.5;
    if (visitor.since(2, exposureLevel, inFormat1))
        visitor.number("exposure_level", exposureLevel, 0, 1);
}

} // namespace cv::edgeaware

#endif
