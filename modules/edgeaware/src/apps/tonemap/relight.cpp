// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "relight.hpp"

#include <opencv2/core/hal/hal.hpp>

namespace cv::edgeaware {

void Relighting::apply(const Strip& strip, const float* luminance, const float* shown) const
{
    // The luminance, before the shoulder, at which a colour is halfway to white. This brings back
    // flames and the sun; less bleaches blue skies.
    constexpr float halfWhite = 1.4f;
    const auto fourth = [](float x) { return (x * x) * (x * x); };

    const int n = strip.length;
    const float *blue = strip.plane[0], *green = strip.plane[1], *red = strip.plane[2];
    const float lowest = least, colorShare = saturation, whitening = whitens ? 1 : 0;
    AutoBuffer<float> buffer(5 * n);
    float *inverse = buffer.data(), *grey = inverse + n, *gain = grey + n, *largest = gain + n,
          *peak = largest + n;

    // Over the pixel's luminance, a colour is grey + saturation * colour, and the largest is peak.
    // One step a loop: compilers do not vectorise the whole.
    for (int i = 0; i < n; ++i)
        largest[i] = std::max(std::max(blue[i], green[i]), red[i]);
    for (int i = 0; i < n; ++i)
        inverse[i] = 1 / std::max(luminance[i], lowest);
    for (int i = 0; i < n; ++i)
        grey[i] = luminance[i] * inverse[i] * (1 - colorShare);
    for (int i = 0; i < n; ++i)
        peak[i] = grey[i] + colorShare * (positivePart(largest[i]) * inverse[i]);

    // The shoulder is x / (1 + x^4)^(1/4).
    for (int i = 0; i < n; ++i)
        gain[i] = 1 + fourth(shown[i] * peak[i]);
    hal::sqrt32f(gain, gain, n);
    hal::sqrt32f(gain, gain, n);

    // The shoulder alone would leave a coloured lamp darker than its paler glow, so bright colours
    // move towards their peak.
    for (int i = 0; i < n; ++i)
    {
        const float bright = whitening * fourth(shown[i] * (1 / halfWhite));
        const float kept = shown[i] / (gain[i] * (1 + bright));
        grey[i] = kept * grey[i] + kept * bright * peak[i];
        gain[i] = kept * colorShare;
    }
    // A pixel that is not finite gives NaN, which std::max replaces with its first argument.
    float* const floor = largest;
    for (int i = 0; i < n; ++i)
        floor[i] = largest[i] > FLT_MAX ? 1.f : 0.f;
    for (int c = 0; c < strip.colors; ++c)
    {
        float* plane = strip.plane[c];
        for (int i = 0; i < n; ++i)
            plane[i] =
                std::max(floor[i], grey[i] + gain[i] * (positivePart(plane[i]) * inverse[i]));
    }
}

} // namespace cv::edgeaware
