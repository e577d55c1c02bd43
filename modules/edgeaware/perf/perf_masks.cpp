// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Matting, feathering and filling. The peer is one colour-guide call of ximgproc's guided filter.

#include "compare.hpp"

#ifdef HAVE_OPENCV_XIMGPROC
#include <opencv2/ximgproc.hpp>
#endif

namespace opencv_test {
namespace {

//! A mask that ignores the photo's edges, a trimap of which a fifth is unknown, and 5% of a depth
//! map with slopes and steps all over.
struct MaskScene
{
    explicit MaskScene(Size size)
        : photo(perfPhoto(size, CV_8UC3)), mask(Mat::zeros(size, CV_8U)), valid(size, CV_8U)
    {
        ellipse(mask, Point(size / 2), size / 3, 0, 0, 360, Scalar(255), FILLED);
        trimap = mask.clone();
        ellipse(trimap, Point(size / 2), size / 3, 0, 0, 360, Scalar(128), size.height / 8);
        resize(perfPhoto(Size(16, 12), CV_16UC1), depth, size);
        cv::add(depth / 2, 30000, depth, mask);
        RNG(1).fill(valid, RNG::UNIFORM, 0, 20);
        valid = valid == 0;
    }

    std::vector<std::pair<const char*, std::function<void()>>> calls()
    {
        return {{"solveMatte", [this] { solveMatte(photo, trimap, dst); }},
                {"fillDepth", [this] { fillDepth(photo, depth, dst, valid); }},
                {"featherMask", [this] { featherMask(photo, mask, dst); }}};
    }

    Mat photo, mask, valid, trimap, depth, dst;
};

using MaskApplication = TestBaseWithParam<Size>;

PERF_TEST_P(MaskApplication, solveMatte, Values(szVGA))
{
    MaskScene in(GetParam());
    TEST_CYCLE()
        solveMatte(in.photo, in.trimap, in.dst);
    SANITY_CHECK_NOTHING();
}

PERF_TEST_P(MaskApplication, fillDepth, Values(szVGA))
{
    MaskScene in(GetParam());
    TEST_CYCLE()
        fillDepth(in.photo, in.depth, in.dst, in.valid);
    SANITY_CHECK_NOTHING();
}

#ifdef HAVE_OPENCV_XIMGPROC
TEST(DISABLED_Compare, masks_and_depth)
{
    MaskScene in(sz1080p);
    const Mat matte = perfPhoto(sz1080p, CV_32FC1);
    Mat filtered;
    for (const auto& [name, call] : in.calls())
        compareOnOneAndTwoThreads(cv::format("%s : ximgproc", name).c_str(), call, [&] {
            ximgproc::guidedFilter(in.photo, matte, filtered, 8, 6.5);
        });
}
#endif

TEST(DISABLED_Compare, masks_memory)
{
    MaskScene in(size24MP);
    for (const auto& [name, call] : in.calls())
    {
        in.dst.release();
        std::printf("%s, 24 MP: %.0f MB beyond its inputs\n", name, peakMegabytesOf(call));
    }
}

} // namespace
} // namespace opencv_test
