// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "alignment.hpp"

#include <opencv2/photo.hpp>

namespace cv::edgeaware {
namespace {

//! A band of fine structure, which looks much the same at any exposure.
Mat structureOf(const Mat& grey)
{
    Mat root, fine, coarse;
    grey.convertTo(root, CV_32F);
    sqrt(root, root);
    blur(root, fine, Size(3, 3));
    blur(root, coarse, Size(9, 9));
    return fine - coarse;
}

} // namespace

//! AlignMTB goes far astray on a frame that is mostly black or white, so its answer must match
//! better than no shift, and than phase correlation's.
Point shiftBetween(const Mat& fixed, const Mat& moving)
{
    // AlignMTB halves the image for each bit, and needs some pixels left to compare.
    const int bits = std::min(std::ilogb(std::min(fixed.cols, fixed.rows)) - 3, 6);
    if (bits < 1)
        return Point();
    const Mat a = structureOf(fixed), b = structureOf(moving);
    const Rect all(Point(), a.size());
    const Size window(1 << std::min(std::ilogb(a.cols), 10), 1 << std::min(std::ilogb(a.rows), 10));
    const Rect middle(Point((all.size() - window) / 2), window);
    const Point2d candidates[] = {createAlignMTB(bits)->calculateShift(fixed, moving),
                                  phaseCorrelate(b(middle).clone(), a(middle).clone())};

    Point best;
    double bestMatch = std::max(a.dot(b), 0.0);
    for (const Point2d& candidate : candidates)
    {
        if (!(std::abs(candidate.x) <= 1 << bits && std::abs(candidate.y) <= 1 << bits))
            continue;
        const Point shift = candidate;
        const Rect overlap = all & (all + shift);
        if (const double match = a(overlap).dot(b(overlap - shift)); match > bestMatch)
        {
            bestMatch = match;
            best = shift;
        }
    }
    return best;
}

} // namespace cv::edgeaware
