// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "no_data.hpp"

#include <opencv2/imgproc.hpp>

#include <cstring>

namespace tool {

void fillFromNearest(cv::Mat& image, const cv::Mat& missing)
{
    std::vector<cv::Point> known;
    cv::findNonZero(~missing, known);
    if (known.empty())
    {
        image = cv::Scalar();
        return;
    }
    // The labels count the known pixels from 1, in the same order.
    cv::Mat distances, labels;
    cv::distanceTransform(missing, distances, labels, cv::DIST_L2, cv::DIST_MASK_5,
                          cv::DIST_LABEL_PIXEL);
    for (int y = 0; y < image.rows; ++y)
        for (int x = 0; x < image.cols; ++x)
            if (missing.at<uchar>(y, x) != 0)
            {
                const cv::Point nearest = known[std::max(labels.at<int>(y, x), 1) - 1];
                std::memcpy(image.ptr(y, x), image.ptr(nearest.y, nearest.x), image.elemSize());
            }
}

void restoreNoData(Image& result, const cv::Mat& missing, int inputDepth)
{
    if (!result.noData || result.colour.size() != missing.size())
        return;
    const double value = *result.noData;
    if (result.colour.depth() == inputDepth && result.profileHolds)
    {
        // A measured pixel must not come out as missing.
        if (inputDepth != CV_32F)
            result.colour.setTo(cv::Scalar::all(value > 0 ? value - 1 : 1), noDataPixels(result));
        result.colour.setTo(cv::Scalar::all(value), missing);
        return;
    }
    result.noData.reset();
    result.alpha = result.alpha.empty() ? cv::Mat(~missing) : result.alpha.clone();
    result.alpha.setTo(0, missing);
}

} // namespace tool
