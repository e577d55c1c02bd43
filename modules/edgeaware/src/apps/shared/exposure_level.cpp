// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/extent.hpp"
#include "../../common/image.hpp"
#include "exposure_level.hpp"

namespace cv::edgeaware {

double brightestOf(const Mat& photo)
{
    const Mat color = colorOf(photo), hidden = hiddenPixelsOf(photo);
    Extent extent = hidden.empty() ? extentOf(color) : extentOf(color, hidden | missingOf(color));
    if (!extent.finite)
        extent = extentOf(color, missingOf(color));
    return extent.high / unitOf(photo.depth());
}

double whiteFor(double brightest, double exposureLevel)
{
    constexpr double dimmest = 1.0 / 256; // 8 bits in 16
    return brightest < exposureLevel ? std::max(brightest / exposureLevel, dimmest) : 1;
}

} // namespace cv::edgeaware
