// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "recompose.simd.hpp"
#include "laplacian/recompose.simd_declarations.hpp"

namespace cv::edgeaware::laplacian {

void recomposeTuned(const Mat& plane, Layers& layers, const Mapping& mapping, Mat& change)
{
    CV_CPU_DISPATCH(recomposeTuned, (plane, layers, mapping, change), CV_CPU_DISPATCH_MODES_ALL);
}

} // namespace cv::edgeaware::laplacian
