// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../shared/block_grid.hpp"
#include "log_luminance.hpp"

#include <opencv2/core/hal/hal.hpp>

namespace cv::edgeaware {

LogLuminance::LogLuminance(const ToneStatistics& range)
    : least(std::max(float(range.low / 4), FLT_MIN)), logKey(float(std::log(range.key)))
{
}

void LogLuminance::apply(const Strip& strip, float* luminance, float* logarithm) const
{
    const int n = strip.length;
    const float *blue = strip.plane[0], *green = strip.plane[1], *red = strip.plane[2];
    const float lowest = least, origin = logKey; // locals, for the loops to be vectorised
    for (int i = 0; i < n; ++i)
        luminance[i] = luminanceOf(blue[i], green[i], red[i]);
    for (int i = 0; i < n; ++i)
        logarithm[i] = std::max(luminance[i], lowest);
    hal::log32f(logarithm, logarithm, n);
    for (int i = 0; i < n; ++i)
        logarithm[i] += 0 * luminance[i] - origin; // cv::log does not keep NaN
}

Mat LogLuminance::blocksOf(const Mat& radiance, int side) const
{
    constexpr int bandPixels = 8192;
    Mat blocks(blocksIn(radiance.size(), side), CV_32F);
    parallelBands(radiance.rows, side * std::max(1, bandPixels / side / radiance.cols),
                  [&, buffer = StripBuffer(), luminance = Mat1f(),
                   logarithm = Mat1f()](const Range& rows) mutable {
                      luminance.create(rows.size(), radiance.cols);
                      logarithm.create(rows.size(), radiance.cols);
                      apply(buffer.read(radiance, rows), luminance[0], logarithm[0]);
                      storeBlockMeans(logarithm, rows, side, blocks);
                  });
    return blocks;
}

} // namespace cv::edgeaware
