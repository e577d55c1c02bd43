// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// A geodesic distance transform by raster scans (Toivanen, 1996), which carries each path's origin.

#include "../../precomp.hpp"

#include "../../common/image.hpp"
#include "nearest_sample.hpp"

#include <numeric>

namespace cv::edgeaware {
namespace {

//! The pixels that a change from black to white adds to a path, in all three channels. On
//! Middlebury's scenes the error falls up to about this value.
constexpr float edgeLength = 600;
//! Each round goes down and up. A second lets paths bend around obstacles; more change little.
constexpr int scanRounds = 2;

//! One scan, forwards if `step` is 1 and backwards if it is -1.
template <int colors>
void scanPaths(const Mat& photo, int step, Mat1f& distance, Mat1i& origin)
{
    const int width = photo.cols, channels = photo.channels();
    Mat row, previous;
    for (int n = 0; n < photo.rows; ++n)
    {
        const int y = step > 0 ? n : photo.rows - 1 - n;
        std::swap(row, previous);
        photo.row(y).convertTo(row, CV_32F, edgeLength / colors / unitOf(photo.depth()));
        const float *colorsHere = row.ptr<float>(), *colorsBefore = previous.ptr<float>();
        float* lengths = distance[y];
        int* origins = origin[y];
        for (int m = 0; m < width; ++m)
        {
            const int x = step > 0 ? m : width - 1 - m;
            float shortest = lengths[x];
            if (shortest == 0)
                continue;
            int best = 0;
            const auto consider = [&](const float* others, int dx, int dy, float length) {
                float change = 0;
                for (int c = 0; c < colors; ++c)
                    change +=
                        std::abs(colorsHere[x * channels + c] - others[(x + dx) * channels + c]);
                // Where the photo is missing or far beyond white, a step counts as one full edge.
                const int offset = dy * width + dx;
                length += lengths[x + offset] + std::min(edgeLength, change);
                best = length < shortest ? offset : best;
                shortest = std::min(shortest, length);
            };
            constexpr float diagonal = 1.4142136f;
            if (n > 0)
            {
                consider(colorsBefore, 0, -step, 1);
                if (x > 0)
                    consider(colorsBefore, -1, -step, diagonal);
                if (x + 1 < width)
                    consider(colorsBefore, 1, -step, diagonal);
            }
            if (m > 0)
                consider(colorsHere, -step, 0, 1);
            lengths[x] = shortest;
            origins[x] = origins[x + best];
        }
    }
}

} // namespace

Mat1i nearestSamples(const Mat& photo, const Mat1b& holes)
{
    Mat1f distance(photo.size(), 0.f);
    distance.setTo(FLT_MAX, holes);
    Mat1i origin(photo.size());
    std::iota(origin[0], origin[0] + origin.total(), 0);
    const auto scan = colorChannelsOf(photo) == 1 ? scanPaths<1> : scanPaths<3>;
    for (int round = 0; round < scanRounds; ++round)
        for (const int step : {1, -1})
            scan(photo, step, distance, origin);
    return origin;
}

} // namespace cv::edgeaware
