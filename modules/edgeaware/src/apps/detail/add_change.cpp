// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "add_change.hpp"

namespace cv::edgeaware {

namespace {

//! Short enough for most runs of a photo to have no pixel that clips.
constexpr int pixelsInRun = 64;

bool anyClips(const Strip& run, const float* change)
{
    int count = 0;
    for (const float* plane : run.plane)
        for (int i = 0, n = run.length; i < n; ++i)
            count += std::abs(plane[i] + change[i] - 0.5f) >= 0.5f;
    return count > 0;
}

//! addToLuma for a run of pixels, of which some may clip.
void addAndDesaturate(const Strip& run, float* change)
{
    const int n = run.length;
    const float *blue = run.plane[0], *green = run.plane[1], *red = run.plane[2];
    float luma[pixelsInRun], low[pixelsInRun], high[pixelsInRun], fade[pixelsInRun];
    run.luma(luma);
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
    for (float* plane : run.plane)
        for (int i = 0; i < n; ++i)
        {
            const float step = change[i] - fade[i] * (plane[i] - luma[i]);
            low[i] = isFinite(step) ? step : 0;
            plane[i] += low[i];
        }
}

} // namespace

void addToPlane(float* plane, const float* change, int length)
{
    for (int i = 0; i < length; ++i)
        plane[i] = clamped(plane[i] + change[i], std::min(plane[i], 0.f), std::max(plane[i], 1.f));
}

void addToLuma(const Strip& strip, float* change)
{
    Strip run = strip;
    for (int start = 0; start < strip.length; start += pixelsInRun)
    {
        run.length = std::min(pixelsInRun, strip.length - start);
        for (int c = 0; c < 3; ++c)
            run.plane[c] = strip.plane[c] + start;
        if (anyClips(run, change + start))
            addAndDesaturate(run, change + start);
        else
            for (float* plane : run.plane)
                std::transform(plane, plane + run.length, change + start, plane, std::plus<>());
    }
}

} // namespace cv::edgeaware
