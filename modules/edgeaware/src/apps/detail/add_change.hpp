// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Adding a change of brightness to a photo without leaving its range.

#ifndef OPENCV_EDGEAWARE_APPS_DETAIL_ADD_CHANGE_HPP
#define OPENCV_EDGEAWARE_APPS_DETAIL_ADD_CHANGE_HPP

#include "../../common/image.hpp"

namespace cv::edgeaware {

//! No value leaves [0, 1], or moves farther from it.
void addToPlane(float* plane, const float* change, int length);

//! Adds the change to every colour. Clipping one of them would turn the hue, so where one would
//! leave [0, 1], all three give up as much saturation as keeps it in. That moves the other
//! colours farther than the luma, which would whiten a pale sky beside every edge, so the step is
//! shortened until none moves by more than the change.
void addToLuma(const Strip& strip, float* change);

} // namespace cv::edgeaware

#endif
