// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include <opencv2/core/utils/fp_control_utils.hpp>

#include "shrink.simd.hpp"
#include "denoise/shrink.simd_declarations.hpp"

namespace cv::edgeaware::denoise {

void shrinkBlocks(const Mat& noisy, const Mat& gains, const Shrinkage& shrinkage, Mat& found,
                  Mat& scratch)
{
    // The squares of what a flat area leaves are denormals, which many processors take very slowly.
    const FPDenormalsIgnoreHintScope flushToZero;
    CV_CPU_DISPATCH(shrinkBlocks, (noisy, gains, shrinkage, found, scratch),
                    CV_CPU_DISPATCH_MODES_ALL);
}

} // namespace cv::edgeaware::denoise
