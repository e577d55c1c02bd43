// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include <opencv2/core/utils/fp_control_utils.hpp>

#include "decompose.simd.hpp"
#include "laplacian/decompose.simd_declarations.hpp"

namespace cv::edgeaware::laplacian {

void decomposeTuned(const Source& source, const Filters& filters, Layers& layers)
{
    // Squaring small affinities makes denormals, which many processors take very slowly.
    const FPDenormalsIgnoreHintScope flushToZero;
    CV_CPU_DISPATCH(decomposeTuned, (source, filters, layers), CV_CPU_DISPATCH_MODES_ALL);
}

} // namespace cv::edgeaware::laplacian
