// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What lies around a picture and is no part of its scene: a frame, a letterbox, or the black around
// a fisheye's disc or a rotated photo. Statistics leave it out.

#ifndef OPENCV_EDGEAWARE_COMMON_SURROUND_HPP
#define OPENCV_EDGEAWARE_COMMON_SURROUND_HPP

#include <opencv2/core.hpp>

namespace cv::edgeaware {

//! Shadows in linear light are far closer to 0 than they are once encoded for a display.
enum class Encoding
{
    Display,
    Linear,
    Unknown //!< black is as light as for a display, but as in linear light only if it is noise
};

/** CV_8UC1, 255 in the photo's surround; empty if it has none, or nothing else. A surround is
- a frame: bars of one colour on opposite sides, with a straight inner edge; or
- black, or noise around black, that fills two corners or more, as far as it runs in from the sides.

The answer does not depend on the exposure. A photo without a surround costs only a look at its rim.
Pixels that are not finite are no surround: pass the photo through withHiddenAsMissing first. */
Mat surroundOf(const Mat& photo, Encoding encoding = Encoding::Display);

//! The surround to leave out when the noise of a `region` is measured. It is empty for less than
//! the whole photo, which may be a tile with dark corners, and where alpha marks what is no scene.
Mat surroundForNoise(const Mat& photo, const Rect& region);

} // namespace cv::edgeaware

#endif
