// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_PERF_PRECOMP_HPP
#define OPENCV_EDGEAWARE_PERF_PRECOMP_HPP

#include <opencv2/ts.hpp>

#include <opencv2/edgeaware.hpp>

namespace opencv_test {

using namespace cv::edgeaware;
using namespace perf;

//! A photo from test_data at the given size and type: 1 or 3 channels, floats on [0, 1].
inline Mat perfPhoto(Size size, int type, const std::string& name = "coffee.png")
{
    Mat photo = imread(cvtest::findDataFile("cv/edgeaware/" + name),
                       CV_MAT_CN(type) == 1 ? IMREAD_GRAYSCALE : IMREAD_COLOR);
    resize(photo, photo, size, 0, 0, INTER_CUBIC);
    const int depth = CV_MAT_DEPTH(type);
    photo.convertTo(photo, depth, depth == CV_8U ? 1 : depth == CV_16U ? 257 : 1 / 255.0);
    return photo;
}

} // namespace opencv_test

#endif
