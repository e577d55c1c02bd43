// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The guided filter against its explicit kernel: He, eq. 9. The kernel has no slopes and no
// offsets, so it shares no step with the filter.

#include "test_precomp.hpp"

namespace opencv_test {
namespace {

//! W(i, j) for every j: the sum over the windows that hold both pixels.
Mat1d explicitKernelAt(const Mat1d& guide, Point i, int radius, double eps)
{
    const Size window(2 * radius + 1, 2 * radius + 1);
    Mat1d kernel(guide.size(), 0.0);
    for (int y = i.y - 2 * radius; y <= i.y; ++y)
        for (int x = i.x - 2 * radius; x <= i.x; ++x)
        {
            const Rect k(Point(x, y), window);
            Scalar mu, sigma;
            cv::meanStdDev(guide(k), mu, sigma);
            Mat part = kernel(k);
            part += 1 + (guide(i) - mu[0]) * (guide(k) - mu[0]) / (sigma[0] * sigma[0] + eps);
        }
    return kernel / std::pow(window.area(), 2);
}

TEST(Edgeaware_GuidedFilter, isHesExplicitKernel)
{
    constexpr int radius = 3;
    Mat1d guide(24, 28), src(guide.size());
    RNG rng(9);
    rng.fill(guide, RNG::UNIFORM, 0.1, 0.3);
    guide.colRange(14, 28) += 0.5;
    rng.fill(src, RNG::UNIFORM, 0, 1);
    for (const double eps : {1e-4, 0.01})
        for (const int method : {BOX_FILTER, BOX_INTEGRAL, BOX_STREAMED})
        {
            const Ptr<GuidedFilter> filter = createGuidedFilter(guide, radius, eps);
            filter->setBoxMethod(method);
            Mat1d dst;
            filter->filter(src, dst);
            for (int x = 2 * radius; x < guide.cols - 2 * radius; ++x)
            {
                const Point i(x, 2 * radius + x % 12);
                EXPECT_NEAR(explicitKernelAt(guide, i, radius, eps).dot(src), dst(i), 1e-5)
                    << i << ", eps " << eps << ", method " << method;
            }
        }
}

} // namespace
} // namespace opencv_test
