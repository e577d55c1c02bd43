// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_PIXEL_SAMPLE_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_PIXEL_SAMPLE_HPP

#include <opencv2/core.hpp>

#include <vector>

namespace cv::edgeaware {

//! Up to 128 finite pixels, spread over an image. They say what is ordinary there, so that an
//! outlier can be told from the rest before a pass over all of them.
class PixelSample
{
public:
    explicit PixelSample(const Mat& image, const Mat& confidence = Mat());

    //! The distance from the centre that `share` of the pixels off the centre do not exceed.
    double spread(double share) const;

    //! For each channel the sampled value nearest to 0, or 0 if there are both signs. Subtracting
    //! it removes an offset, and no outlier can drag it away from the rest.
    std::vector<double> centres;
    double offset = 0; //!< the largest magnitude of a centre

private:
    std::vector<double> distances; //!< in rising order
    double leastSpread = 0;
};

} // namespace cv::edgeaware

#endif
