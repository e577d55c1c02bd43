// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided_reference.hpp"
#include "tone_scenes.hpp"

namespace opencv_test {
namespace {

Mat enhancedBy(const Ptr<DetailEnhancer>& enhancer, const Mat& src)
{
    Mat dst;
    enhancer->process(src, dst);
    return dst;
}

TEST(Edgeaware_DetailEnhancer, followsEachPapersRecipe)
{
    struct Paper
    {
        int recipe, kind;
        double eps;
        int measure;
    };
    const Mat src = scenes::photo()(Rect(60, 30, 40, 24));
    for (const Paper& paper :
         {Paper{RECIPE_HE, FILTER_GUIDED, 0.01, EDGE_MEASURE_VARIANCE},
          Paper{RECIPE_LI, FILTER_WEIGHTED, 1.0 / 128, EDGE_MEASURE_VARIANCE},
          Paper{RECIPE_LI, FILTER_WEIGHTED, 1.0 / 128, EDGE_MEASURE_SOBEL},
          Paper{RECIPE_LI, FILTER_WEIGHTED, 1.0 / 128, EDGE_MEASURE_ROBERTS},
          Paper{RECIPE_KOU, FILTER_GRADIENT_DOMAIN, 0.0225, EDGE_MEASURE_VARIANCE}})
    {
        const Ptr<DetailEnhancer> enhancer = createDetailEnhancerFromRecipe(paper.recipe);
        enhancer->setEdgeMeasure(paper.measure);
        const Mat dst = enhancedBy(enhancer, src);
        GuidedSetup setup;
        setup.kind = paper.kind;
        setup.radius = Size(16, 16);
        setup.eps = paper.eps;
        setup.measure = paper.measure;
        setup.prior = PRIOR_UNIT;
        setup.range = 1;
        for (int c = 0; c < 3; ++c)
        {
            const Mat p = converted(scenes::channelOf(src, c), CV_64F);
            const Mat q = referenceFilter(setup, p, p).output;
            const Mat expected = cv::min(cv::max(Mat(p + 4 * (p - q)), 0), 1);
            EXPECT_LE(maxDifference(scenes::channelOf(dst, c), expected), 1e-4)
                << paper.recipe << " " << paper.measure;
        }
    }
    EXPECT_TRUE(refuses([] { createDetailEnhancerFromRecipe(4); }, "recipe is 4"));
}

TEST(Edgeaware_DetailEnhancer, putsNoHaloOnAFaintEdge)
{
    // The rough band makes the step faint beside the picture's average edge.
    Mat src = scenes::step(0.69, 0.82) + scenes::noise(Size(256, 128), 0.002);
    src.rowRange(0, 40) = 0.5 + scenes::noise(Size(256, 40), 0.2);
    for (const int reduction : {1, 3})
    {
        const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
        enhancer->setRadius(12);
        enhancer->setReduction(reduction);
        EXPECT_LT(scenes::haloOf(enhancedBy(enhancer, src).rowRange(80, 128)), 2 / 255.0);
        enhancer->setLimitHalos(false);
        EXPECT_GT(scenes::haloOf(enhancedBy(enhancer, src).rowRange(80, 128)), 6 / 255.0);
    }
}

TEST(Edgeaware_DetailEnhancer, regionalModeSparesASmallPatchInASmoothArea)
{
    Mat src = scenes::step(0.9, 0.5);
    const Rect patch(180, 60, 8, 8), cloth(20, 20, 80, 80);
    for (const Rect& area : {patch, cloth})
        src(area) += scenes::texture(0.008)(area);
    const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
    enhancer->setFilterKind(FILTER_GUIDED);
    enhancer->setRadius(8);
    const Mat change = enhancedBy(enhancer, src) - src;
    EXPECT_LT(scenes::deviationOf(change(patch)),
              0.05 * scenes::deviationOf(change(Rect(50, 50, 8, 8))));
}

TEST(Edgeaware_DetailEnhancer, regionalModeKeepsASmallPatchOfCoarseTexture)
{
    // Stripes three pixels wide and a checkerboard, with the same variance in 3x3 pixels.
    Mat src = scenes::step(0.9, 0.5);
    const Rect stripes(160, 30, 12, 12), pores(210, 86, 12, 12);
    for (int x = 0; x < stripes.width; ++x)
        src(stripes).col(x) += x % 6 < 3 ? 0.016 : -0.016;
    src(pores) += scenes::texture(0.0124)(pores);
    const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
    enhancer->setFilterKind(FILTER_GUIDED);
    enhancer->setRadius(8);
    const Mat regional = enhancedBy(enhancer, src) - src;
    enhancer->setMode(DETAIL_SELECTIVE);
    const Mat selective = enhancedBy(enhancer, src) - src;
    EXPECT_GT(cv::norm(regional(stripes)), 0.9 * cv::norm(selective(stripes)));
    EXPECT_LT(cv::norm(regional(pores)), 0.2 * cv::norm(selective(pores)));
}

TEST(Edgeaware_DetailEnhancer, changesLumaByItsLayersAndKeepsHue)
{
    const Mat src = scenes::photo();
    const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
    enhancer->setAmount(6);
    Mat base, detail, weight;
    enhancer->decompose(src, base, detail, weight);
    const Mat dst = enhancedBy(enhancer, src), luma = scenes::greyOf(src);
    Mat change, unclipped;
    cvtColor(6 * weight.mul(detail), change, COLOR_GRAY2BGR);
    inRange(src + change, Scalar::all(0), Scalar::all(1), unclipped);
    EXPECT_LE(maxDifference(base + detail, luma), 1e-6);
    EXPECT_GT(cv::mean(unclipped)[0], 128);
    EXPECT_LE(cv::norm(dst, Mat(src + change), NORM_INF, unclipped), 1e-5);
    EXPECT_TRUE(checkRange(cv::abs(dst - src) - cv::abs(change), true, nullptr, -DBL_MAX, 1e-5));
    EXPECT_TRUE(checkRange(dst, true, nullptr, -1e-6, 1 + 1e-6));
    EXPECT_LE(scenes::hueShift(src, dst), 0.01);

    enhancer->setPerChannel(true);
    EXPECT_GT(scenes::hueShift(src, enhancedBy(enhancer, src)), 10);
    enhancer->setAmount(0);
    EXPECT_EQ(0, maxDifference(enhancedBy(enhancer, src), src));
}

TEST(Edgeaware_DetailEnhancer, amplifiesTextureWithLittleHalo)
{
    Mat src = scenes::step(0.25, 0.75) + scenes::texture(0.02);
    const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
    enhancer->setRadius(16);
    enhancer->setMode(DETAIL_FULL);
    enhancer->setLimitHalos(false); // this compares the filters
    const Mat dst = enhancedBy(enhancer, src);
    EXPECT_GT(scenes::deviationOf(dst.colRange(0, 64)), 2 * 0.02);
    enhancer->setFilterKind(FILTER_GUIDED);
    EXPECT_LE(scenes::haloOf(dst), scenes::haloOf(enhancedBy(enhancer, src)) / 5);
}

TEST(Edgeaware_DetailEnhancer, movesAClippedSkyNoFartherThanTheOtherSideOfAnEdge)
{
    Mat src(128, 256, CV_8UC3, Scalar(220, 255, 255));
    src.colRange(128, 256) = Scalar::all(50);
    const Mat dst = enhancedBy(createDetailEnhancer(), src);
    // The step is symmetric, so its detail is too, up to rounding.
    EXPECT_LE(maxDifference(dst.colRange(0, 128), src.colRange(0, 128)),
              maxDifference(dst.colRange(128, 256), src.colRange(128, 256)) + 1);
}

TEST(Edgeaware_DetailEnhancer, selectiveModeLeavesNoiseAlone)
{
    for (const double level : {1 / 255.0, 2 / 255.0})
    {
        Mat src = 0.5 + scenes::noise(Size(256, 128), level);
        src.colRange(128, 256) += scenes::texture(0.05).colRange(128, 256);
        const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
        enhancer->setFilterKind(FILTER_GUIDED); // the others take the strongest texture for edges
        const Mat dst = enhancedBy(enhancer, src);
        EXPECT_LT(scenes::deviationOf(dst.colRange(0, 120)), 1.5 * level);
        EXPECT_GT(scenes::deviationOf(dst.colRange(136, 256)), 1.5 * 0.05);
        enhancer->setMode(DETAIL_FULL);
        EXPECT_GT(scenes::deviationOf(enhancedBy(enhancer, src).colRange(0, 120)), 2.5 * level);
    }
}

TEST(Edgeaware_DetailEnhancer, aLetterboxOrHotPixelDoesNotCancelTheEffect)
{
    const Mat src = scenes::photo();
    const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
    enhancer->setRadius(4);
    const double effect = cv::norm(enhancedBy(enhancer, src), src);
    Mat boxed;
    cv::copyMakeBorder(src, boxed, 30, 30, 0, 0, BORDER_CONSTANT);
    boxed.at<Vec3f>(3, 3) = Vec3f::all(1e4f);
    const double boxedEffect =
        cv::norm(enhancedBy(enhancer, boxed).rowRange(30, 30 + src.rows), src);
    EXPECT_NEAR(boxedEffect / effect, 1, 0.25);
}

TEST(Edgeaware_DetailEnhancer, reductionHardlyChangesThePicture)
{
    Mat src;
    resize(scenes::photo(), src, Size(601, 400), 0, 0, INTER_CUBIC);
    const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
    enhancer->setRadius(15);
    enhancer->setMode(DETAIL_FULL);
    enhancer->setFilterKind(FILTER_GUIDED);
    const Mat exact = enhancedBy(enhancer, src);
    enhancer->setReduction(3);
    EXPECT_LT(cv::norm(enhancedBy(enhancer, src), exact), 0.15 * cv::norm(exact, src));
    EXPECT_TRUE(
        refuses([&] { enhancer->measureStatistics(src, Rect(1, 0, 601, 9)); }, "region is 601x9"));
}

TEST(Edgeaware_DetailEnhancer, tilesWithMergedStatisticsEqualTheWhole)
{
    const Mat src = scenes::photo();
    for (const int kind : {FILTER_GUIDED, FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN})
    {
        const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
        EXPECT_TRUE(refuses([&] { enhancer->getTileMargin(); }, "radius is 0"));
        enhancer->setFilterKind(kind);
        enhancer->setRadius(6);
        enhancer->setReduction(kind + 1);
        const Mat whole = enhancedBy(enhancer, src);
        enhancer->setStatistics(
            enhancer->measureStatistics(src, Rect(0, 0, 70, src.rows))
                .merge(enhancer->measureStatistics(src, Rect(70, 0, src.cols - 70, src.rows))));
        const Mat tiled =
            scenes::inTiles(src, enhancer->getTileMargin(), Point(90, 60),
                            [&](const Mat& tile) { return enhancedBy(enhancer, tile); });
        EXPECT_LE(maxDifference(tiled, whole), 1e-4) << kind;
    }
}

} // namespace
} // namespace opencv_test
