// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The decomposition of eq. 9: W^k y, (I - W) W^(k-1) y, ..., (I - W) y.

#include "../precomp.hpp"

#include "layers.hpp"

namespace cv::edgeaware::laplacian {

void diffuse(Decompose decompose, const Source& source, const Filters& filters, Layers& layers)
{
    // Every step filters the same enlarged tile, and spoils one more search radius of its rim.
    const int rim = (filters.count - 1) * filters.searchRadius;
    const int margin = filters.searchRadius + filters.patchRadius, reach = rim + margin;
    const Size size = source.guide.size() + Size(2 * rim, 2 * rim);
    const Rect tile(Point(rim, rim), source.guide.size());
    const auto newPlane = [&] {
        const Size room(4 * margin + 3 * widestVector, 2 * margin);
        return Mat(size + room, CV_32F, Scalar(0))(Rect(Point(2 * margin, margin), size));
    };
    const auto enlarged = [&](Mat plane) {
        Mat copy = newPlane();
        plane.adjustROI(reach, reach, reach, reach)
            .copyTo(Mat(copy).adjustROI(margin, margin, margin, margin));
        return copy;
    };
    const Source current = {enlarged(source.guide), enlarged(source.values), source.holes};
    Layers split = {{newPlane(), newPlane()}, {newPlane()}, newPlane()};
    Filters first = filters;
    first.count = 1;
    for (int l = filters.count; l > 0; --l)
    {
        decompose(current, first, split);
        split.layer[1](tile).copyTo(layers.layer[l]);
        split.layer[0].copyTo(current.values);
    }
    split.layer[0](tile).copyTo(layers.layer[0]);
    split.mask(tile).copyTo(layers.mask);
}

} // namespace cv::edgeaware::laplacian
