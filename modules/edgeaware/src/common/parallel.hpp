// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_COMMON_PARALLEL_HPP
#define OPENCV_EDGEAWARE_COMMON_PARALLEL_HPP

#include <opencv2/core.hpp>

#include <functional>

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

} // namespace cv::edgeaware

#endif
