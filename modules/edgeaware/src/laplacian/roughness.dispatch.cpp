// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "roughness.simd.hpp"
#include "laplacian/roughness.simd_declarations.hpp"

namespace cv::edgeaware::laplacian {

void countRoughness(const Mat& plane, int apart, double* histogram)
{
    CV_CPU_DISPATCH(countRoughness, (plane, apart, histogram), CV_CPU_DISPATCH_MODES_ALL);
}

} // namespace cv::edgeaware::laplacian
