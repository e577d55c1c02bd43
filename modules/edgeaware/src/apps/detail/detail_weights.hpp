// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The share of the detail that each block gets. Blocks are CV_32FC1, and NaN where missing.

#ifndef OPENCV_EDGEAWARE_APPS_DETAIL_DETAIL_WEIGHTS_HPP
#define OPENCV_EDGEAWARE_APPS_DETAIL_DETAIL_WEIGHTS_HPP

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"

namespace cv::edgeaware {

//! The deviations between which the noise of a pixel is taken to lie.
struct NoiseBounds
{
    double least, most;
};

//! For a photo of `depth` in which the value `white` stands for white.
NoiseBounds noiseBoundsFor(int depth, double white);

//! The variance of the noise in blocks of `side` pixels: that of the flattest, within the bounds.
double blockNoiseVariance(int side, const EdgeStatistics& statistics, const NoiseBounds& noise);

//! The filter whose edge weight tells texture from noise.
Ptr<WeightedGuidedFilter> createTextureMeter(const Mat& blocks);

//! Eta of Li's eq. 14, which the paper leaves open: 0 where the edge weight is that of noise, and 1
//! well above it. The flattest pixels rule the harmonic mean in eq. 5, so it measures the noise.
Mat1f textureShare(const Mat& blocks, int side, const EdgeStatistics& statistics,
                   const NoiseBounds& noise);

//! Lowers `share` where its mean within `reach` is low, so that pores or specks in a smooth area
//! are not picked out. Texture keeps its share, however small its area, if it is far above the
//! noise, or if its detail, `blocks` - `base`, is coarser than pores are.
void keepToRegions(Mat1f& share, int reach, const Mat& blocks, const Mat& base,
                   double noiseVariance);

//! How far, in blocks, keepToRegions and haloFreeShare look beyond the reach of the base.
constexpr int coarseDetailReach = 3, haloReach = 2;

/** The share of `blocks` - `base` that is texture, and not a halo, for a filter of `radius`.

A filter goes by contrast, so it takes a faint edge for detail. Shape tells them apart at any
contrast: an opening and a closing remove narrow peaks and pits, and leave a step as it is. So true
detail lies between the image's distances from those two.
*/
Mat1f haloFreeShare(const Mat& blocks, const Mat& base, int radius);

} // namespace cv::edgeaware

#endif
