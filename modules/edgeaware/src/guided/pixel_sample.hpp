// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_GUIDED_PIXEL_SAMPLE_HPP
#define OPENCV_EDGEAWARE_GUIDED_PIXEL_SAMPLE_HPP

#include <opencv2/core.hpp>

#include <cfloat>
#include <vector>

namespace cv::edgeaware {

//! A few hundred finite pixels, spread over an image: what its values are like, without a pass
//! over all of them.
class PixelSample
{
public:
    //! Takes only pixels with some `confidence`, unless that is empty.
    explicit PixelSample(const Mat& image, const Mat& confidence = Mat());

    //! The distance from the centre that `share` of the pixels off the centre do not exceed.
    double spread(double share) const;

    std::vector<double> centres;   //!< a typical value of each channel, which no outlier moves
    std::vector<double> midpoints; //!< between each channel's extremes
    double range = 0;              //!< the largest difference between a channel's extremes
    double leastRange = DBL_MAX;   //!< the smallest that is not 0

private:
    int channels;
    std::vector<double> values;
};

} // namespace cv::edgeaware

#endif
