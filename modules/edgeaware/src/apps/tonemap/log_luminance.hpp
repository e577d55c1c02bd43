// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The logarithm of a radiance map's luminance, strip by strip so that no whole plane is held.

#ifndef OPENCV_EDGEAWARE_APPS_LOG_LUMINANCE_HPP
#define OPENCV_EDGEAWARE_APPS_LOG_LUMINANCE_HPP

#include "tone_statistics.hpp"

namespace cv::edgeaware {

//! ln(luminance / key), which does not depend on the image's units; NaN where a pixel is missing.
class LogLuminance
{
public:
    explicit LogLuminance(const ToneStatistics& range);

    //! The logarithm sees nothing below this, or noise around 0 would make the largest edges.
    float floor() const { return least; }

    //! Writes each pixel's luminance, and its logarithm.
    void apply(const Strip& strip, float* luminance, float* logarithm) const;

    //! The logarithm's means over blocks of `side` pixels.
    Mat blocksOf(const Mat& radiance, int side) const;

private:
    float least, logKey;
};

} // namespace cv::edgeaware

#endif
