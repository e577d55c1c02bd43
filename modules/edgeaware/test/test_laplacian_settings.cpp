// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "test_precomp.hpp"

#include "laplacian_cases.hpp"

namespace opencv_test::laplacian_tests {
namespace {

TEST(Edgeaware_Laplacian_Settings, round_trip)
{
    RNG rng(10);
    const Mat src = piece({30, 20}, CV_32FC3);
    for (const char* extension : {".yml", ".xml", ".json"})
    {
        const Enhancer original = randomEnhancer(rng), copy = createLaplacianEnhancer();
        original->setNormalization(LAPLACIAN_NORM_MEAN);
        original->setStatistics(original->measureStatistics(withNoise(src, 0.03, 2)));
        load(copy, stored(original, extension));
        EXPECT_EQ(stored(original), stored(copy));
        EXPECT_TRUE(sameBits(processed(original, src), processed(copy, src)));
    }
}

TEST(Edgeaware_Laplacian_Settings, format_1_reads_the_later_keys_as_off)
{
    const Enhancer enhancer = createLaplacianEnhancer();
    enhancer->setAdaptToNoise(true);
    enhancer->setLayerMode(LAPLACIAN_LAYERS_DIFFUSED);
    enhancer->read(FileStorage(dataFile("settings/format-1/sharpen.yml"), FileStorage::READ)
                       .getFirstTopLevelNode());
    EXPECT_FALSE(enhancer->getAdaptToBlur() || enhancer->getAdaptToNoise() ||
                 enhancer->getClipNegative());
    EXPECT_EQ(LAPLACIAN_LAYERS_SQUARED, enhancer->getLayerMode());
}

TEST(Edgeaware_Laplacian_Settings, damaged_or_newer_ones_are_refused)
{
    const Enhancer source = createLaplacianEnhancer(LAPLACIAN_DENOISE);
    source->setNormalization(LAPLACIAN_NORM_MEAN);
    source->setStatistics(source->measureStatistics(piece({30, 20}, CV_8UC3)));
    const Enhancer enhancer = createLaplacianEnhancer();
    const std::string good = stored(source), before = stored(enhancer);
    const char* const edits[][3] = {{"format: ", "format: 9", "newer"},
                                    {"name: ", "name: Other", "name"},
                                    {"search_radius: ", "search_radius: 9", "search_radius is 92"},
                                    {"gain_3:", "gian_3:", "gain_3"},
                                    {"_NORM_MEAN", "_NORM_BEST", "normalization"},
                                    {"degrees:", "degree:", "'degree'"},
                                    {"- [", "- [ 1,", "histogram"},
                                    {"- [ 0.", "- [ -1.", "histogram is -1"},
                                    {"- [ 0.", "- [ many", "histogram"}};
    for (const auto& edit : edits)
    {
        std::string text = good;
        ASSERT_NE(std::string::npos, text.find(edit[0])) << edit[0];
        text.replace(text.find(edit[0]), std::strlen(edit[0]), edit[1]);
        EXPECT_TRUE(refuses([&] { load(enhancer, text); }, edit[2]));
    }
    EXPECT_EQ(before, stored(enhancer));
}

TEST(Edgeaware_Laplacian_Settings, limits_are_refused_and_change_nothing)
{
    const Enhancer e = createLaplacianEnhancer();
    const Mat src = piece({8, 6}, CV_8UC3), zeros = Mat::zeros(src.size(), CV_32F);
    const Enhancer planes = createLaplacianEnhancer(LAPLACIAN_DENOISE);
    const Enhancer masked = createLaplacianEnhancer(LAPLACIAN_PAPER_SHARPEN);
    const LaplacianStatistics luma = e->measureStatistics(src);
    planes->setStatistics(luma);
    LaplacianStatistics impossible = luma;
    impossible.degrees = Mat(Matx14d(0.1, 48, 0, 0));
    const std::string before = stored(e);
    Mat dst(2, 2, CV_8U, Scalar(7));
    const auto layers = [](const Mat& last, size_t count) { return std::vector<Mat>(count, last); };
    const std::pair<std::function<void()>, const char*> calls[] = {
        {[] { createLaplacianEnhancer(allPresets); }, "preset is 9"},
        {[&] { e->setAmount(-1); }, "amount is -1"},
        {[&] { e->setAmountMode(2); }, "amount_mode is 2"},
        {[&] { e->setSearchRadius(33); }, "search_radius is 33; it must be from 1 to 32"},
        {[&] { e->setPatchRadius(33); }, "patch_radius is 33"},
        {[&] { e->setSmoothing(notANumber); }, "smoothing"},
        {[&] { e->setNoiseFactor(-1); }, "noise_factor"},
        {[&] { e->setNoiseFloor(2); }, "noise_floor"},
        {[&] { e->setSpatialSmoothing(-1); }, "spatial_smoothing"},
        {[&] { e->setFilterCount(7); }, "filter_count is 7"},
        {[&] { e->setCurve(7, 1, 1); }, "layer is 7"},
        {[&] { e->setCurve(1, 201, 1); }, "curve_strength_1"},
        {[&] { e->setCurve(1, 1, 0); }, "curve_width_1"},
        {[&] { e->setGain(-1, 1); }, "layer is -1"},
        {[&] { e->setGain(2, infinity); }, "gain_2"},
        {[&] { e->setGamma(0); }, "gamma is 0"},
        {[&] { e->setNormalization(4); }, "normalization is 4"},
        {[&] { e->setLayerMode(2); }, "layer_mode is 2"},
        {[&] { luma.alpha(LAPLACIAN_NORM_FROBENIUS); }, "alpha of filter 0"},
        {[&] { luma.blurLevel(1); }, "plane is 1"},
        {[&] { e->setColorMode(3); }, "color_mode is 3"},
        {[&] { e->setMethod(2); }, "method is 2"},
        {[&] { e->setStatistics(impossible); }, "degrees"},
        {[&] { e->process(Mat(), dst); }, "src is empty"},
        {[&] { e->process(converted(src, CV_64F), dst); }, "depth of src"},
        {[&] { e->process(Mat::zeros(2, 2, CV_8UC(5)), dst); }, "channels of src"},
        {[&] { planes->process(src, dst); }, "planes of the statistics"},
        {[&] { e->decompose(src, dst); }, "layers"},
        {[&] { e->recompose(src, layers(zeros, 2), noArray(), dst); }, "number of layers is 2"},
        {[&] { e->recompose(src, layers(zeros.t(), 3), noArray(), dst); }, "size of layer 0"},
        {[&] { e->recompose(src, layers(src, 3), noArray(), dst); }, "depth of layer 0"},
        {[&] { masked->recompose(src, layers(zeros, 3), noArray(), dst); }, "mask is empty"},
        {[&] { e->measureStatistics(src, Rect(1, 0, INT_MAX, 2)); }, "region"},
        {[&] { luma.merge(planes->measureStatistics(src)); }, "planes of other"},
        {[&] { luma.blend(luma, 2); }, "weight is 2"},
        {[&] { luma.noiseLevel(1); }, "plane is 1"},
        {[&] { LaplacianStatistics().noiseLevel(); }, "empty"}};
    for (const auto& call : calls)
        EXPECT_TRUE(refuses(call.first, call.second)) << call.second;
    EXPECT_EQ(before, stored(e));
    EXPECT_TRUE(sameBits(Mat(2, 2, CV_8U, Scalar(7)), dst));
}

} // namespace
} // namespace opencv_test::laplacian_tests
