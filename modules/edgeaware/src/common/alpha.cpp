// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "alpha.hpp"
#include "depth.hpp"
#include "image.hpp"

namespace cv::edgeaware {

bool hasHiddenPixels(const Mat& photo)
{
    const int channels = photo.channels();
    if (channels == colorChannelsOf(photo))
        return false;
    return withDepth(photo.depth(), [&](auto zero) {
        int64 zeros = 0;
        for (int y = 0; y < photo.rows; ++y)
        {
            const auto* alpha = photo.ptr<decltype(zero)>(y) + channels - 1;
            for (int x = 0; x < photo.cols; ++x)
                zeros += alpha[x * channels] == zero;
            if (zeros > 0 && zeros < int64(y + 1) * photo.cols)
                return true;
        }
        return false;
    });
}

Mat hiddenPixelsOf(const Mat& photo)
{
    if (!hasHiddenPixels(photo))
        return {};
    Mat alpha, hidden;
    extractChannel(photo, alpha, photo.channels() - 1);
    compare(alpha, Mat::zeros(alpha.size(), alpha.type()), hidden, CMP_EQ);
    return hidden;
}

Mat withHiddenAsMissing(const Mat& photo)
{
    const Mat hidden = hiddenPixelsOf(photo);
    if (hidden.empty())
        return photo;
    Mat marked;
    photo.convertTo(marked, CV_32F, 1 / unitOf(photo.depth()));
    Scalar missing = Scalar::all(NAN);
    missing[photo.channels() - 1] = 0;
    return marked.setTo(missing, hidden);
}

} // namespace cv::edgeaware
