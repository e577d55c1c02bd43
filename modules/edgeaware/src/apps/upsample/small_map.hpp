// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_SMALL_MAP_HPP
#define OPENCV_EDGEAWARE_APPS_SMALL_MAP_HPP

#include <opencv2/core.hpp>

#include <vector>

namespace cv::edgeaware {

//! cv::resize, which does not take more than four channels in every mode, for any number.
void resizeAny(const Mat& image, Mat& result, Size size, int interpolation);

//! The mean of the photo's finite pixels under each pixel of `size`, on the [0, 1] scale, or 0 if
//! there are none.
Mat reducedGuide(const Mat& photo, Size size);

//! Fills from the rim inwards with a window that doubles, so that small holes take their nearest
//! neighbours and a large one takes few rounds. The values are on [0, 1].
void fillHoles(Mat& map, Mat missing, const Mat& guide);

//! Measures the white noise in each channel of a map on [0, 1], away from the pixels that were
//! `missing`, and removes it. Returns its deviations.
std::vector<float> removeMapNoise(Mat& map, const Mat& missing);

//! The values that an enlargement may have under each pixel of a map.
class LocalBounds
{
public:
    //! `noise` widens the bounds of each channel; it may be empty.
    LocalBounds(const Mat& map, const std::vector<float>& noise);

    void clamp(Mat& enlarged) const;

private:
    Mat low, high;
};

} // namespace cv::edgeaware

#endif
