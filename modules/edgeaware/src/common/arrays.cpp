// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "arrays.hpp"

namespace cv::edgeaware {

Mat takeImage(InputArray input)
{
    if (input.empty())
        return {};
    return input.isUMat() ? input.getMat().clone() : input.getMat();
}

std::vector<Mat> takeImages(InputArrayOfArrays inputs)
{
    std::vector<Mat> images;
    inputs.getMatVector(images);
    if (inputs.isUMatVector())
        for (Mat& image : images)
            image = image.clone();
    return images;
}

bool sharesMemory(const Mat& a, const Mat& b)
{
    const auto end = [](const Mat& image) {
        return image.ptr(image.rows - 1) + image.cols * image.elemSize();
    };
    return !a.empty() && !b.empty() && std::less<>()(a.ptr(), end(b)) &&
           std::less<>()(b.ptr(), end(a));
}

void writeImage(OutputArray dst, Size size, int type, const std::vector<Mat>& inputs,
                const std::function<void(Mat&)>& fill)
{
    if (dst.isMat())
    {
        dst.create(size, type);
        Mat own = dst.getMat();
        if (std::none_of(inputs.begin(), inputs.end(),
                         [&](const Mat& input) { return sharesMemory(own, input); }))
        {
            fill(own);
            return;
        }
    }
    Mat result(size, type);
    fill(result);
    result.copyTo(dst);
}

} // namespace cv::edgeaware
