// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_COMMON_PARALLEL_HPP
#define OPENCV_EDGEAWARE_COMMON_PARALLEL_HPP

#include <opencv2/core.hpp>

#include <functional>
#include <vector>

namespace cv::edgeaware {

//! Calls `work` for 0 ... count - 1 on OpenCV's threads.
inline void parallelEach(size_t count, const std::function<void(int)>& work)
{
    parallel_for_(Range(0, int(count)), [&](const Range& range) {
        for (int i = range.start; i < range.end; ++i)
            work(i);
    });
}

//! Splits 0 ... count - 1 into a few ranges for each thread, for work that sets up buffers.
inline void parallelRanges(int count, const std::function<void(const Range&)>& work)
{
    parallel_for_(Range(0, count), work, std::min(count, 4 * getNumThreads()));
}

//! Calls `work` on bands of `height` rows out of `rows`. Each thread has its own copy of `work`, so
//! a mutable lambda can keep its buffers from one band to the next.
template <typename Work>
void parallelBands(int rows, int height, const Work& work)
{
    parallelRanges(divUp(rows, height), [&](const Range& bands) {
        Work own = work;
        for (int i = bands.start; i < bands.end; ++i)
            own(Range(i * height, std::min((i + 1) * height, rows)));
    });
}

//! The results of `work` on bands of an image, in order, so that what is made of them is
//! repeatable.
template <typename Work>
auto mapBands(const Mat& image, Work work)
{
    const int height = divUp(1 << 17, image.cols);
    std::vector<decltype(work(image))> results(divUp(image.rows, height));
    parallelBands(image.rows, height, [&](const Range& rows) {
        results[rows.start / height] = work(image.rowRange(rows));
    });
    return results;
}

} // namespace cv::edgeaware

#endif
