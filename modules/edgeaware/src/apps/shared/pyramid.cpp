// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "pyramid.hpp"

namespace cv::edgeaware {

void reduceBand(const Mat& band, const Range& held, const Range& rows, Mat& reduced,
                const Mat& coarse)
{
    pyrDown(band, reduced);
    const Range own(rows.start / 2, divUp(rows.end, 2));
    reduced.rowRange(own - held.start / 2).copyTo(coarse.rowRange(own));
}

const float* RowExpander::operator()(const Mat& coarse, int y)
{
    const int n = coarse.cols;
    between.resize(n + 2);
    enlarged.resize(2 * size_t(n));
    // Like cv::pyrUp, this reflects at the start and repeats at the end.
    const auto row = [&](int i) {
        return coarse.ptr<float>(std::min(std::abs(i), coarse.rows - 1));
    };
    const float *above = row(y / 2 - 1), *middle = row(y / 2), *below = row(y / 2 + 1);
    float *mixed = between.data() + 1, *result = enlarged.data();
    if (y % 2 == 0)
        for (int x = 0; x < n; ++x)
            mixed[x] = (above[x] + below[x] + 6 * middle[x]) * (1.f / 64);
    else
        for (int x = 0; x < n; ++x)
            mixed[x] = (middle[x] + below[x]) * (4.f / 64);
    mixed[n] = mixed[n - 1];
    mixed[-1] = mixed[1];
    for (int x = 0; x < n; ++x)
    {
        result[2 * x] = mixed[x - 1] + mixed[x + 1] + 6 * mixed[x];
        result[2 * x + 1] = 4 * (mixed[x] + mixed[x + 1]);
    }
    return result;
}

} // namespace cv::edgeaware
