// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/image.hpp"
#include "trimap.hpp"

namespace cv::edgeaware {
namespace {

Mat halvedImage(const Mat& image)
{
    Mat half;
    if (!image.empty())
        resize(image, half, (image.size() + Size(1, 1)) / 2, 0, 0, INTER_AREA);
    return half;
}

//! A pixel is known if any that it covers is, so that a thin stroke lasts, unless they disagree.
Trimap halvedTrimap(const Trimap& trimap)
{
    const Mat subject = halvedImage(trimap.subject) > 0;
    const Mat background = halvedImage(trimap.background) > 0;
    return {subject & ~background, background & ~subject};
}

} // namespace

Trimap Trimap::of(const Mat& coverage)
{
    const double white = unitOf(coverage.depth());
    constexpr double slack = 0.1; // for a trimap that was compressed or resized
    return {coverage >= (1 - slack) * white, coverage <= slack * white};
}

void Trimap::impose(Mat matte, double white) const
{
    matte.setTo(0, background);
    matte.setTo(white, subject);
}

Mat1f matteCoarseToFine(const Mat& photo, const Trimap& trimap, const Relaxation& how,
                        const Mat1f& guess)
{
    // A level has a quarter of the pixels of the one before, and so can afford more steps. Without
    // a guess, the known values must also have the time to cross the coarsest level.
    constexpr double growth = 1.5;
    constexpr int stepsToCross = 200, mostSteps = 10000;
    Relaxation here = how, coarser = how;
    coarser.steps = std::min(cvRound(growth * how.steps), mostSteps);

    Mat1f alpha(photo.size(), 0.5f);
    if (std::max(photo.cols, photo.rows) > matteTileSide)
        resize(matteCoarseToFine(halvedImage(photo), halvedTrimap(trimap), coarser,
                                 halvedImage(guess)),
               alpha, photo.size());
    else if (guess.empty())
        here.steps = std::max(how.steps, stepsToCross);
    else
        guess.copyTo(alpha);
    trimap.impose(alpha);
    relaxMatte(photo, trimap.unknown(), here, alpha);
    return alpha;
}

void clearVeil(Mat& matte, double cutoff)
{
    // A line from (cutoff, 0) meets the identity at the knee, so middle opacities are kept.
    const float knee = float(std::clamp(6 * cutoff, 1e-6, 0.5)), black = float(cutoff);
    const float gain = knee / (knee - black);
    for (int y = 0; y < matte.rows; ++y)
    {
        float* value = matte.ptr<float>(y);
        for (int x = 0; x < matte.cols; ++x)
        {
            const float low = (value[x] - black) * gain, high = 1 - (1 - value[x] - black) * gain;
            value[x] =
                saturated(value[x] < 0.5f ? std::min(value[x], low) : std::max(value[x], high));
        }
    }
}

} // namespace cv::edgeaware
