// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "byte_colors.simd.hpp"
#include "common/byte_colors.simd_declarations.hpp"

namespace cv::edgeaware {

// CV_CPU_DISPATCH returns, so what follows it is for narrower images.
constexpr int narrowestByteRow = 64;

void splitByteColors(const Mat& image, Mat* planes)
{
    for (int c = 0; c < 3; ++c)
        planes[c].create(image.size(), CV_32F);
    if (image.cols >= narrowestByteRow)
    {
        CV_CPU_DISPATCH(splitByteRows, (image, planes), CV_CPU_DISPATCH_MODES_ALL);
    }
    Mat colors;
    image.convertTo(colors, CV_32F, 1 / 255.0);
    split(colors, planes);
}

void mergeByteColors(const Mat* planes, Mat image)
{
    if (image.cols >= narrowestByteRow)
    {
        CV_CPU_DISPATCH(mergeByteRows, (planes, image), CV_CPU_DISPATCH_MODES_ALL);
    }
    Mat colors;
    merge(planes, 3, colors);
    colors.convertTo(image, CV_8U, 255);
}

} // namespace cv::edgeaware
