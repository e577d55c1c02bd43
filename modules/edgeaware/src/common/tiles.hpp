// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What the filters that work on a photo tile by tile share.

#ifndef OPENCV_EDGEAWARE_COMMON_TILES_HPP
#define OPENCV_EDGEAWARE_COMMON_TILES_HPP

#include <opencv2/core.hpp>

#include <vector>

namespace cv::edgeaware {

//! Tiles of nearly equal size, so that buffers seldom change, and of at most `largest`. Their
//! offsets in the region are multiples of `alignment`, as `largest` must be.
std::vector<Rect> tilesOf(const Rect& region, Size largest, Size alignment);

//! The smallest rectangle that holds what is not 0 in the `area` of a mask. OpenCV 5 has moved
//! cv::boundingRect out of imgproc.
Rect boundsWithin(const Mat1b& mask, const Rect& area);

//! Copies a rectangle of the image, which may reach beyond it, and never reads an ROI's parent.
void copyWindow(const Mat& image, const Rect& wanted, int border, Mat& window);

/** Light is never negative, but noise around black and other signed data are. So this raises to 0
the negative values of `changed` that had no negative value within `radius` before.
@param before CV_32FC1, an ROI with that much of a neighbourhood.
@param present a plane like `before` that is NaN where a pixel does not count.
*/
void clipNewNegatives(const Mat& before, const Mat& present, int radius, Mat changed);

} // namespace cv::edgeaware

#endif
