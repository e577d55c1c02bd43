// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_FUSE_RANGE_BEND_HPP
#define OPENCV_EDGEAWARE_APPS_FUSE_RANGE_BEND_HPP

#include "../../common/image.hpp"

namespace cv::edgeaware {

//! Fusion overshoots just where the windows and the shadows are, so clipping would lose their
//! detail. This bends each end as far as the overshoot needs, and not at all if there is none.
class RangeBend
{
public:
    //! For the colours of a fusion. Values from `toeEnd` to `shoulderStart` stay as they are.
    RangeBend(const std::vector<Mat>& planes, float toeEnd, float shoulderStart);

    float operator()(float value) const
    {
        const float under = positivePart(toe - value), over = positivePart(value - shoulder);
        const float change = under - under / (1 + low * under) - over + over / (1 + high * over);
        return saturated(value + change);
    }

private:
    float toe, shoulder;
    float low = 0, high = 0;
};

} // namespace cv::edgeaware

#endif
