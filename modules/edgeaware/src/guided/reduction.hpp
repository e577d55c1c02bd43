// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The fast guided filter's reduction: each new pixel is a weighted mean over a rectangle of old
// ones. The caller chooses the rectangles, which are bilinear taps for GuidedFilter::setScale and
// whole blocks for the applications.

#ifndef OPENCV_EDGEAWARE_GUIDED_REDUCTION_HPP
#define OPENCV_EDGEAWARE_GUIDED_REDUCTION_HPP

#include "../common/parallel.hpp"

#include <algorithm>

namespace cv::edgeaware {

//! The old positions along an axis that make a new one: `count` of them from `first`, each with
//! `weight`, and then `last`.
template <typename Real>
struct Footprint
{
    int first, count, last;
    Real weight, lastWeight;
};

//! Adds up the rows of a footprint, times `scale`.
template <typename T, typename Real>
void mixRows(const Mat& image, Footprint<Real> rows, Real scale, Real* mixed)
{
    const size_t length = size_t(image.cols) * image.channels();
    const T *first = image.ptr<T>(rows.first), *last = image.ptr<T>(rows.last);
    const Real weight = rows.weight * scale, lastWeight = rows.lastWeight * scale;
    for (size_t i = 0; i < length; ++i)
        mixed[i] = first[i] * weight + last[i] * lastWeight;
    for (int y = 1; y < rows.count; ++y)
    {
        const T* row = image.ptr<T>(rows.first + y);
        for (size_t i = 0; i < length; ++i)
            mixed[i] += row[i] * weight;
    }
}

//! Adds up the columns of each footprint, for `Kept` neighbouring channels.
template <int Kept, typename Real, typename Axis>
void mixColumns(const Real* mixed, int channels, const Axis columns, int width, Real* result,
                int resultChannels)
{
    for (int x = 0; x < width; ++x, result += resultChannels)
    {
        const Footprint<Real> taps = columns(x);
        const Real *first = mixed + size_t(taps.first) * channels,
                   *last = mixed + size_t(taps.last) * channels;
        Real sum[Kept];
        std::copy_n(first, Kept, sum);
        for (int i = 1; i < taps.count; ++i)
            for (int c = 0; c < Kept; ++c)
                sum[c] += first[i * channels + c];
        for (int c = 0; c < Kept; ++c)
            result[c] = sum[c] * taps.weight + last[c] * taps.lastWeight;
    }
}

/** Fills `reduced`, of Real, with the means of as many channels as it has, times `scale`.

cv::resize would round an integer image, or need a float copy of all of it.
@param image of T. A value that is not finite makes every mean that it has a part in so too.
@param columns, rows return the Footprint of a new position.
*/
template <typename T, typename Real, typename Axis>
void reduceByFootprints(const Mat& image, const Axis& columns, const Axis& rows, Real scale,
                        Mat& reduced)
{
    const int channels = image.channels(), kept = reduced.channels();
    parallelRanges(reduced.rows, [&](const Range& band) {
        AutoBuffer<Real> mixed(size_t(image.cols) * channels);
        for (int y = band.start; y < band.end; ++y)
        {
            mixRows<T>(image, rows(y), scale, mixed.data());
            Real* result = reduced.ptr<Real>(y);
            int c = 0;
            for (; c + 3 <= kept; c += 3)
                mixColumns<3>(mixed.data() + c, channels, columns, reduced.cols, result + c, kept);
            for (; c < kept; ++c)
                mixColumns<1>(mixed.data() + c, channels, columns, reduced.cols, result + c, kept);
        }
    });
}

} // namespace cv::edgeaware

#endif
