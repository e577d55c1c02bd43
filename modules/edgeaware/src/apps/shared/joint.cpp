// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/surround.hpp"
#include "joint.hpp"

namespace cv::edgeaware {

Mat filterVisible(GuidedFilter& filter, const Mat& guide, const Mat& src, const Mat& hidden)
{
    if (auto* adaptive = dynamic_cast<AdaptiveGuidedFilter*>(&filter))
        if (const Mat surround = surroundOf(guide); !surround.empty())
            adaptive->setStatistics(
                adaptive->measureStatistics(Rect(), ~eitherMask(surround, hidden)));
    Mat filtered;
    if (hidden.empty())
        filter.filter(src, filtered);
    else
        filter.filterWithConfidence(src, ~hidden, filtered);
    return filtered;
}

Mat visibleColorOf(const Mat& photo, const Mat& hidden)
{
    Mat color = colorOf(photo); // a copy, if the photo has an alpha to hide anything
    return hidden.empty() ? color : color.setTo(0, hidden);
}

Mat eitherMask(const Mat& first, const Mat& second)
{
    return first.empty() ? second : second.empty() ? first : Mat(first | second);
}

Mat coverageOf(const std::string& name, const Mat& image, const std::string& photoName,
               const Mat& photo)
{
    requireImage(name, image, {CV_8U, CV_16U, CV_32F}, {1, 3});
    requireSameSize(name, image, photoName, photo);
    if (image.channels() == 1 && image.depth() != CV_32F)
        return image;
    Mat coverage(image.size(), CV_32F);
    readStrips(image, [&](const Strip& strip) {
        float* values = coverage.ptr<float>(strip.rows.start);
        strip.luma(values);
        for (int i = 0, n = strip.length; i < n; ++i)
            values[i] = clamped(values[i], 0, 1) + 0 * values[i];
    });
    return coverage;
}

} // namespace cv::edgeaware
