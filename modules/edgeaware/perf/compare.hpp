// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Side-by-side timing for the DISABLED_Compare tests, which `./run.sh perf` runs. They print
// figures and never fail on a time.

#ifndef OPENCV_EDGEAWARE_PERF_COMPARE_HPP
#define OPENCV_EDGEAWARE_PERF_COMPARE_HPP

#include "perf_precomp.hpp"

#include <algorithm>
#include <fstream>
#include <functional>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace opencv_test {

const Size size24MP(6000, 4000);

inline double millisecondsOf(const std::function<void()>& call)
{
    TickMeter meter;
    meter.start();
    call();
    meter.stop();
    return meter.getTimeMilli();
}

inline double medianOf(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

//! Runs the two calls in turn, after one warm-up each, and prints their median times and
//! peer / ours, which it returns.
inline double compareTimes(const std::string& label, const std::function<void()>& ours,
                           const std::function<void()>& peer)
{
    const double warmUp = millisecondsOf(ours) + millisecondsOf(peer);
    const int rounds = std::clamp(int(1500 / warmUp), 3, 41) | 1;
    std::vector<double> ourTimes, peerTimes;
    for (int round = 0; round < rounds; ++round)
    {
        ourTimes.push_back(millisecondsOf(ours));
        peerTimes.push_back(millisecondsOf(peer));
    }
    const double ourTime = medianOf(ourTimes), peerTime = medianOf(peerTimes);
    std::printf("%-56s ours %8.2f ms   peer %8.2f ms   ratio %6.2f\n", label.c_str(), ourTime,
                peerTime, peerTime / ourTime);
    std::fflush(stdout);
    return peerTime / ourTime;
}

inline void compareOnOneAndTwoThreads(const char* label, const std::function<void()>& ours,
                                      const std::function<void()>& peer)
{
    const int previous = getNumThreads();
    for (const int threads : {1, 2})
    {
        setNumThreads(threads);
        compareTimes(cv::format("%s, 1080p, %d thr", label, threads), ours, peer);
    }
    setNumThreads(previous);
}

//! From now on the process keeps the memory that it frees, so that no call pays for page faults on
//! its temporaries. Returns false where that cannot be had.
inline bool keepPages()
{
#ifdef __GLIBC__
    return mallopt(M_MMAP_MAX, 0) && mallopt(M_TRIM_THRESHOLD, -1);
#else
    return false;
#endif
}

//! How far `call` raises the resident memory of the process, in MB. Linux only; NaN elsewhere.
inline double peakMegabytesOf(const std::function<void()>& call)
{
    const auto peak = [] {
        std::ifstream status("/proc/self/status");
        for (std::string line; std::getline(status, line);)
            if (line.rfind("VmHWM:", 0) == 0)
                return std::stod(line.substr(6)) * 1024 / 1e6;
        return std::nan("");
    };
#ifdef __GLIBC__
    malloc_trim(0); // or the call would reuse, unseen, what earlier ones left with the allocator
#endif
    std::ofstream("/proc/self/clear_refs") << "5"; // resets the peak to the present size
    const double before = peak();
    call();
    return peak() - before;
}

} // namespace opencv_test

#endif
