// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Matting in a band around the mask's outline finds the photo's. It errs where the colours on both
// sides are alike, so it is believed only where it firmly contradicts a long stretch of the mask.
// All of this is done on blocks, as the filter that follows restores the fine detail.

#include "../../precomp.hpp"

#include "../matte/trimap.hpp"
#include "../shared/joint.hpp"
#include "filtered_mask.hpp"
#include "outline.hpp"

namespace cv::edgeaware {
namespace {

// These were chosen on half of alphamatting.com's training images. Lengths are in blocks.
constexpr double blocksInSlack = 6;
constexpr Relaxation outlineRelaxation = {/*eps=*/1e-6, /*pull=*/1e-4, /*steps=*/15};
//! A matte this far from the mask contradicts it firmly.
constexpr double firmContradiction = 0.8;
//! The mean width of that contradiction along an accurate outline, and along a sloppy one.
constexpr double accurateWidth = 0.15, sloppyWidth = 0.35;
constexpr int stretchRadius = 30;
//! How much a mask changes across the band where it is a gradient, and where it is an outline.
constexpr double gradientContrast = 0.3, outlineContrast = 0.6;

//! 0 up to `from`, and 1 from `to` on.
Mat rampOf(const Mat& values, double from, double to)
{
    Mat ramp = (values - from) / (to - from);
    clampValues(ramp, 0, 1);
    return ramp;
}

//! Each pixel's distance from the other side of the outline.
Mat depthInSide(const Mat& inside)
{
    Mat inner, outer;
    constexpr int euclidean = 2; // DIST_L2, which OpenCV 5 declares outside imgproc
    distanceTransform(inside, inner, euclidean, DIST_MASK_5);
    distanceTransform(~inside, outer, euclidean, DIST_MASK_5);
    return cv::max(inner, outer);
}

//! Known beyond the slack, and along the middle of a limb or gap that is too thin to reach there.
Trimap trimapAround(const Mat& inside, const Mat& depth, double slack)
{
    Mat deepest;
    dilate(depth, deepest, Mat());
    constexpr double beyondRim = 1.2; // a pixel beside the outline has a depth of 1
    const Mat known = (depth > slack) | ((depth >= deepest) & (depth > beyondRim));
    return {known & inside, known & ~inside};
}

//! From 0 where the mask's outline is accurate to 1 where the matte shows that it is not.
Mat sloppinessOf(const Mat& inside, const Mat& depth, const Mat& matte)
{
    const auto amountOf = [](const Mat& pixels) {
        Mat amount;
        pixels.convertTo(amount, CV_32F, 1 / 255.0);
        return tentMean(amount, stretchRadius, 1);
    };
    const Mat wrong =
        (inside & (matte < 1 - firmContradiction)) | (~inside & (matte > firmContradiction));
    const Mat length = amountOf(depth <= 1) / 2; // an outline has two sides
    return rampOf(amountOf(wrong) / (length + 1e-6), accurateWidth, sloppyWidth);
}

//! A steep ramp at one half. Unlike a threshold, it does not magnify rounding errors.
inline float hardened(float value)
{
    return clamped(8 * (value - 0.5f) + 0.5f, 0, 1);
}

} // namespace

Mat withOutlineCorrected(const Mat& photo, const Mat& mask, int slack)
{
    const int side = std::max(
        1, cvRound(std::min(slack, scaledRadius(usualSlack, photo.size())) / blocksInSlack));
    Mat soft = blockMeans(mask, side), contrast;
    const Mat missing = missingOf(soft);
    soft.setTo(0.5, missing);
    const Mat inside = soft > 0.5, depth = depthInSide(inside);
    Trimap trimap = trimapAround(inside, depth, double(slack) / side);
    trimap.background.setTo(0, missing);
    Mat matte;
    // Single hairs beyond an accurate outline are no sign that it is off.
    medianBlur(matteCoarseToFine(blockMeans(photo, side), trimap, outlineRelaxation, soft), matte,
               3);

    const int across = 2 * std::min(divUp(slack, side), std::max(soft.cols, soft.rows)) + 1;
    morphologyEx(soft, contrast, MORPH_GRADIENT, Mat::ones(across, across, CV_8U));
    const std::array<BlockFit, 3> fits = {
        BlockFit(Mat(), matte, side), BlockFit(Mat(), sloppinessOf(inside, depth, matte), side),
        BlockFit(Mat(), rampOf(contrast, gradientContrast, outlineContrast), side)};

    const double white = unitOf(mask.depth());
    Mat result(mask.size(), mask.type());
    parallelBands(mask.rows, 8,
                  [&, band = Mat(), parts = std::array<Mat, 3>()](const Range& rows) mutable {
                      mask.rowRange(rows).convertTo(band, CV_32F, 1 / white);
                      for (size_t k = 0; k < fits.size(); ++k)
                          fits[k].enlarge(rows, mask.cols, parts[k]);
                      const float *found = parts[0].ptr<float>(), *sloppy = parts[1].ptr<float>(),
                                  *onOutline = parts[2].ptr<float>();
                      float* value = band.ptr<float>();
                      for (size_t i = 0, n = band.total(); i < n; ++i)
                      {
                          const float own = hardened(value[i]);
                          value[i] += onOutline[i] *
                                      (own + sloppy[i] * (hardened(found[i]) - own) - value[i]);
                      }
                      band.convertTo(result.rowRange(rows), mask.depth(), white);
                  });
    return result;
}

} // namespace cv::edgeaware
