// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "add_change.hpp"

namespace cv::edgeaware {

void addToPlane(float* plane, const float* change, int length)
{
    for (int i = 0; i < length; ++i)
        plane[i] = clamped(plane[i] + change[i], std::min(plane[i], 0.f), std::max(plane[i], 1.f));
}

void addToLuma(const Strip& strip, float* change)
{
    const int n = strip.length;
    const float *blue = strip.plane[0], *green = strip.plane[1], *red = strip.plane[2];
    AutoBuffer<float> buffer(4 * n);
    float *luma = buffer.data(), *low = luma + n, *high = low + n, *fade = high + n;
    strip.luma(luma);
    // One step a loop: compilers do not vectorise the whole.
    for (int i = 0; i < n; ++i)
    {
        low[i] = std::min(blue[i], std::min(green[i], red[i]));
        high[i] = std::max(blue[i], std::max(green[i], red[i]));
    }
    for (int i = 0; i < n; ++i)
    {
        const float below = luma[i] - low[i], above = high[i] - luma[i];
        const float roomDown = positivePart(low[i]), roomUp = positivePart(1 - high[i]);
        constexpr float tiny = 1e-12f;
        const float wanted = change[i], chroma = above + below + tiny;
        const float shortened = wanted - (positivePart(wanted - roomUp) * below -
                                          positivePart(-wanted - roomDown) * above) /
                                             chroma;
        const float step = clamped(shortened, -roomDown - below, roomUp + above);
        change[i] = step;
        fade[i] = positivePart(
            std::max((-step - roomDown) / (below + tiny), (step - roomUp) / (above + tiny)));
    }
    for (float* plane : strip.plane)
        for (int i = 0; i < n; ++i)
        {
            const float step = change[i] - fade[i] * (plane[i] - luma[i]);
            low[i] = isFinite(step) ? step : 0;
            plane[i] += low[i];
        }
}

} // namespace cv::edgeaware
