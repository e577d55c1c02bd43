// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_RELIGHT_HPP
#define OPENCV_EDGEAWARE_APPS_RELIGHT_HPP

#include "../../common/image.hpp"

namespace cv::edgeaware {

//! Turns the scene's colours into the display's, both in linear light.
struct Relighting
{
    float least; //!< a pixel of less luminance than this fades to black
    float saturation;
    bool whitens;

    //! Gives each pixel the luminance `shown` in place of its own, and keeps its colour. A shoulder
    //! on the largest colour then brings all three below 1 without turning the hue.
    void apply(const Strip& strip, const float* luminance, const float* shown) const;
};

} // namespace cv::edgeaware

#endif
