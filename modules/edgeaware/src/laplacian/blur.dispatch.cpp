// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "blur.simd.hpp"
#include "laplacian/blur.simd_declarations.hpp"

namespace cv::edgeaware::laplacian {

void sumEdges(const Mat& plane, double* sums)
{
    CV_CPU_DISPATCH(sumEdges, (plane, sums), CV_CPU_DISPATCH_MODES_ALL);
}

} // namespace cv::edgeaware::laplacian
