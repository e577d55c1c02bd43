// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The method as Talebi and Milanfar state it, on planes of doubles.

#include "../precomp.hpp"

#include "layers.hpp"

namespace cv::edgeaware::laplacian {
namespace {

//! The sums over every patch that lies wholly in `values`. Running sums would let one huge value
//! spoil the rest of its row.
Mat patchSums(const Mat& values, int radius)
{
    const Mat ones = Mat::ones(2 * radius + 1, 1, CV_64F);
    Mat sums;
    sepFilter2D(values, sums, CV_64F, ones, ones);
    return sums(Range(radius, values.rows - radius), Range(radius, values.cols - radius));
}

} // namespace

void decomposePlain(const Source& source, const Filters& filters, Layers& layers)
{
    const Mat& plane = source.values;
    const int search = filters.searchRadius, patch = filters.patchRadius, margin = search + patch;
    const int count = filters.count;
    Mat y, guide, present;
    Mat(plane).adjustROI(margin, margin, margin, margin).convertTo(y, CV_64F);
    Mat(source.guide).adjustROI(margin, margin, margin, margin).convertTo(guide, CV_64F);
    present.create(y.size(), CV_64F);
    std::transform(y.begin<double>(), y.end<double>(), present.begin<double>(),
                   [](double value) { return std::isfinite(value) ? 1 : 0; });
    y.setTo(0, present == 0);
    guide.setTo(0, present == 0);

    const Rect patches(search, search, plane.cols + 2 * patch, plane.rows + 2 * patch);
    const Rect centres(Point(patch, patch), plane.size()), tile = centres + patches.tl();
    const double patchArea = (2 * patch + 1) * (2 * patch + 1);
    Mat neighbours = Mat::zeros(plane.size(), CV_64F);
    std::array<Mat, maxFilters> d, u;
    for (int l = 0; l < count; ++l)
    {
        d[l] = neighbours.clone();
        u[l] = neighbours.clone();
    }

    for (Point offset(0, -search); offset.y <= search; ++offset.y)
        for (offset.x = -search; offset.x <= search; ++offset.x)
        {
            // Patches are compared where both are present, and the sum is scaled to a whole patch.
            const Mat paired = present(patches).mul(present(patches + offset));
            const Mat difference = paired.mul(guide(patches + offset) - guide(patches));
            const Mat pairs = cv::max(patchSums(paired, patch), 1);
            const Mat distance = patchSums(difference.mul(difference), patch) / pairs * patchArea;
            const double spatial = filters.hx > 0 ? offset.dot(offset) / filters.hx : 0;
            Mat k;
            exp(-distance / filters.h - spatial, k); // eq. 2
            k = k.mul(paired(centres));
            neighbours += paired(centres);
            for (int l = 0; l < count; ++l)
            {
                d[l] += k;
                u[l] += k.mul(y(tile + offset) - y(tile));
                k = k.mul(k); // eq. 24
            }
        }

    // Each layer is the step from one filtered image to the next, and the last is y itself.
    Mat coarser = -y(tile);
    for (int l = 0; l < count; ++l)
    {
        const Mat laplacian = filters.alpha[l] > 0 ? Mat(u[l] * filters.alpha[l])  // eq. 10
                                                   : Mat(u[l] / cv::max(d[l], 1)); // eq. 11
        Mat(laplacian - coarser).convertTo(layers.layer[l], CV_32F);               // eq. 21
        d[l].convertTo(layers.degree[l], CV_32F);
        coarser = laplacian;
    }
    coarser.convertTo(layers.layer[count], CV_32F, -1);
    layers.layer[0].setTo(NAN, present(tile) == 0);
    Mat((neighbours - d[0]) / cv::max(neighbours, 1)).convertTo(layers.mask, CV_32F); // eq. 26
}

void recomposePlain(const Mat& plane, const Layers& layers, const Mapping& mapping, Mat& change)
{
    for (Point p(0, 0); p.y < plane.rows; ++p.y)
        for (p.x = 0; p.x < plane.cols; ++p.x)
        {
            double base = layers.layer[0].at<float>(p);
            if (base > 0 && base < 1)
                base = std::pow(base, mapping.gamma);
            const Curve& tone = mapping.tables[0].curve;
            double z = tone.gain * (midGrey + tone(base - midGrey));

            const double mask = mapping.useMask ? layers.mask.at<float>(p) : 1;
            for (size_t l = 1; l < mapping.tables.size(); ++l)
            {
                const Curve& curve = mapping.tables[l].curve;
                z += mask * curve.gain * curve(layers.layer[l].at<float>(p));
            }
            const double step = mapping.amount * (z - plane.at<float>(p));
            change.at<float>(p) = std::abs(step) <= largestChange ? float(step) : 0;
        }
}

} // namespace cv::edgeaware::laplacian
