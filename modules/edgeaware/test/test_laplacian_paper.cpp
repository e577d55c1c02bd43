// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The equations of Talebi and Milanfar, on dense matrices.

#include "test_precomp.hpp"

#include "laplacian_cases.hpp"

namespace opencv_test::laplacian_tests {
namespace {

//! A small image inside a ring of missing pixels. No window is then mirrored, and K is the paper's.
class Edgeaware_Laplacian_Paper : public testing::Test
{
protected:
    static constexpr int side = 7, n = side * side, ring = 2;
    static constexpr double h = 0.004;

    void SetUp() override
    {
        const Mat pixels = piece({side, side}, CV_32FC1).clone();
        cv::copyMakeBorder(pixels, src, ring, ring, ring, ring, BORDER_CONSTANT,
                           Scalar(notANumber));
        y = converted(pixels, CV_64F).reshape(1, n);
        enhancer->setPatchRadius(0);
        enhancer->setSmoothing(h);
        enhancer->setFilterCount(3);
    }

    //! Eq. 1, without the spatial term, in a 5x5 window.
    Mat1d affinities(double smoothing) const
    {
        Mat1d k(n, n, 0.0);
        for (int i = 0; i < n; ++i)
            for (int j = 0; j < n; ++j)
                if (std::abs(i / side - j / side) <= 2 && std::abs(i % side - j % side) <= 2)
                    k(i, j) = std::exp(-std::pow(y(i) - y(j), 2) / smoothing);
        return k;
    }

    static Mat degreesOf(const Mat& k) { return Mat::diag(k * Mat::ones(n, 1, CV_64F)); }

    void expectLayers(const std::vector<Mat>& expected) const
    {
        for (const int method : methods)
        {
            enhancer->setMethod(method);
            std::vector<Mat> layers;
            enhancer->decompose(src, layers);
            ASSERT_EQ(expected.size(), layers.size());
            for (size_t l = 0; l < layers.size(); ++l)
                EXPECT_LE(maxDifference(expected[l].reshape(1, side),
                                        layers[l](Rect(ring, ring, side, side))),
                          2e-6)
                    << "layer " << l << ", method " << method;
        }
    }

    const Enhancer enhancer = createLaplacianEnhancer(LAPLACIAN_PAPER_SHARPEN);
    const Mat identity = Mat::eye(n, n, CV_64F);
    Mat src;
    Mat1d y;
};

TEST_F(Edgeaware_Laplacian_Paper, alpha_of_equation_17_is_the_nearest)
{
    enhancer->setNormalization(LAPLACIAN_NORM_FROBENIUS);
    const LaplacianStatistics statistics = enhancer->measureStatistics(src);
    std::vector<Mat> filtered;
    for (int l = 0; l < 3; ++l)
    {
        const Mat k = affinities(h / (1 << l)), d = degreesOf(k);
        const auto tr = [](const Mat& matrix) { return cv::trace(matrix)[0]; };
        const double alpha =
            (tr(k * d.inv() * k) - 2 * tr(k) + tr(d)) / (tr(k * k) - 2 * tr(k * d) + tr(d * d));
        const double measured = statistics.alpha(LAPLACIAN_NORM_FROBENIUS, l);
        EXPECT_NEAR(1, measured / alpha, 1e-5) << l;

        const auto cost = [&](double a) {
            return cv::norm(d.inv() * k - identity - a * (k - d));
        }; // eq. 16
        for (const double other :
             {measured * 0.999, measured * 1.001, statistics.alpha(LAPLACIAN_NORM_MEAN, l),
              statistics.alpha(LAPLACIAN_NORM_LEAST_SQUARES, l)})
            EXPECT_LT(cost(measured), cost(other)) << l;
        filtered.emplace_back((identity + alpha * (k - d)) * y); // eq. 10
    }
    expectLayers(
        {filtered[0], filtered[1] - filtered[0], filtered[2] - filtered[1], y - filtered[2]});
}

TEST_F(Edgeaware_Laplacian_Paper, diffusion_of_equation_9)
{
    enhancer->setLayerMode(LAPLACIAN_LAYERS_DIFFUSED);
    const Mat k = affinities(h), w = degreesOf(k).inv() * k, rest = identity - w;
    expectLayers({w * w * w * y, rest * w * w * y, rest * w * y, rest * y});
}

TEST_F(Edgeaware_Laplacian_Paper, diffusion_crosses_tiles_and_keeps_to_its_margin)
{
    enhancer->setLayerMode(LAPLACIAN_LAYERS_DIFFUSED);
    enhancer->setSmoothing(0.1);
    enhancer->setFilterCount(4);
    expectReference(enhancer, piece({389, 9}, CV_32FC1));
    const Mat tall = piece({9, 70}, CV_32FC1);
    expectReference(enhancer, tall);
    const Mat part = processed(enhancer, tall.rowRange(0, 30 + enhancer->getTileMargin().height));
    EXPECT_LE(maxDifference(processed(enhancer, tall).rowRange(0, 30), part.rowRange(0, 30)), 1e-6);
}

} // namespace
} // namespace opencv_test::laplacian_tests
