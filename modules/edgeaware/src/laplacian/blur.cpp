// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "blur.hpp"

namespace cv::edgeaware::laplacian {

double blurOfSharpness(double sharpness)
{
    // The rise over eight pixels tells no wider blur apart.
    double low = 0, high = edgeReach;
    while (high - low > 1e-9)
    {
        const double blur = (low + high) / 2, scale = 1 / (blur * std::sqrt(2.0));
        (std::erf(0.5 * scale) > sharpness * std::erf((edgeReach - 0.5) * scale) ? low : high) =
            blur;
    }
    return low;
}

BlurResponse responseTo(double blur, double noise)
{
    // Fitted for PSNR on half of the photos of the evaluation, under blurs of up to 2 pixels and
    // noise of up to 5 levels. A wider kernel boosts coarser detail, which stands above more noise.
    constexpr double crispBlur = 0.48, widestBlur = 2.2;
    constexpr double noiseThatDoublesKernel = 1.45 / 255, noiseThatHalvesAmount = 4.7 / 255;
    blur = std::min(blur, widestBlur);
    const double softness = std::max(0.0, blur - crispBlur) / (1 - crispBlur);
    return {blur * blur * (1 + std::pow(noise / noiseThatDoublesKernel, 2)),
            softness / (1 + std::pow(noise / noiseThatHalvesAmount, 2))};
}

} // namespace cv::edgeaware::laplacian
