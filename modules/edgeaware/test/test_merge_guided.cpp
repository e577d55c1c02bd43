// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided_reference.hpp"
#include "joint_scenes.hpp"
#include "tone_scenes.hpp"

namespace opencv_test {
namespace {

Mat fusedBy(const Ptr<MergeGuided>& merger, const std::vector<Mat>& frames)
{
    Mat dst;
    merger->process(frames, dst);
    return dst;
}

std::vector<Mat> bracketOf(const Mat& scene)
{
    return {converted(scene, CV_8U, 100), converted(scene, CV_8U, 230),
            converted(scene, CV_8U, 520)};
}

Mat mertensOf(const std::vector<Mat>& frames)
{
    Mat dst;
    createMergeMertens(1, 1, 1)->process(frames, dst);
    return dst;
}

TEST(Edgeaware_MergeGuided, baseIsMertensFusionAndDetailIsAdded)
{
    const std::vector<Mat> frames = bracketOf(scenes::photo("chelsea.png"));
    const Mat mertens = mertensOf(frames);
    Mat base, detail, fine, mertensFine;
    const Ptr<MergeGuided> merger = createMergeGuided();
    merger->setRange(FUSION_RANGE_BEND);
    merger->setAmount(1);
    merger->decompose(frames, base, detail);
    const Mat dst = fusedBy(merger, frames);
    // cv::MergeMertens swaps red and blue in its contrast measure, so the two are not identical.
    EXPECT_GT(cv::PSNR(base, mertens, 1), 40);
    cv::Laplacian(dst, fine, CV_32F);
    cv::Laplacian(mertens, mertensFine, CV_32F);
    EXPECT_GT(cv::norm(fine, NORM_L1), 1.3 * cv::norm(mertensFine, NORM_L1));
    EXPECT_TRUE(checkRange(dst, true, nullptr, 0, 1 + FLT_EPSILON));
}

TEST(Edgeaware_MergeGuided, detailFollowsLisEquations)
{
    const std::vector<Mat> frames =
        bracketOf(scenes::photo("coffee.png", IMREAD_GRAYSCALE)(Rect(60, 30, 48, 32)));
    std::vector<Mat> logarithms(frames.size()), weights(frames.size());
    Mat total = Mat::zeros(frames[0].size(), CV_64F), variance = total.clone(), sum = total.clone();
    for (size_t k = 0; k < frames.size(); ++k)
    {
        const Mat z = converted(frames[k], CV_64F);
        cv::log(z + 1, logarithms[k]);
        weights[k] = cv::min(Mat(z + 1), Mat(256 - z));
        Mat average, square;
        cv::blur(logarithms[k], average, Size(3, 3));
        cv::blur(logarithms[k].mul(logarithms[k]), square, Size(3, 3));
        variance += weights[k].mul(square - average.mul(average) + 0.001);
        total += weights[k];
    }
    variance /= total;
    Mat gamma = variance * cv::mean(1 / variance)[0];
    cv::GaussianBlur(gamma, gamma, Size(17, 17), 2);
    for (size_t k = 0; k < frames.size(); ++k)
    {
        GuidedSetup setup;
        setup.kind = FILTER_WEIGHTED;
        setup.radius = Size(16, 16);
        setup.eps = 0.25;
        setup.edgeWeight = gamma;
        const Mat smooth = referenceFilter(setup, logarithms[k], logarithms[k]).output;
        sum += weights[k].mul(logarithms[k] - smooth);
    }

    const Ptr<MergeGuided> merger = createMergeGuidedFromRecipe(RECIPE_LI);
    Mat base, detail, weight, gain;
    merger->decompose(frames, base, detail, weight);
    EXPECT_LE(cv::norm(converted(weight, CV_64F), gamma, NORM_L2 | NORM_RELATIVE), 1e-3);
    EXPECT_LE(maxDifference(detail, sum / total), 1e-3);
    cv::exp(detail, gain);
    EXPECT_LE(maxDifference(fusedBy(merger, frames), base.mul(gain)), 1e-5);
    EXPECT_TRUE(
        refuses([] { createMergeGuidedFromRecipe(RECIPE_HE); }, "RECIPE_DEFAULT or RECIPE_LI"));
}

TEST(Edgeaware_MergeGuided, addsLittleHalo)
{
    const std::vector<Mat> frames = bracketOf(scenes::step(0.15, 0.8) + scenes::texture(0.01));
    const Ptr<MergeGuided> merger = createMergeGuided();
    merger->setRadius(5); // the default at one megapixel
    merger->setAmount(1);
    const Mat dst = fusedBy(merger, frames);
    merger->setFilterKind(FILTER_GUIDED);
    const Mat plain = fusedBy(merger, frames);
    merger->setAmount(0);
    const Mat base = fusedBy(merger, frames);
    EXPECT_LT(scenes::haloOf(dst - base), 3 / 255.0);
    EXPECT_LT(scenes::haloOf(dst - base), scenes::haloOf(plain - base) / 5);
}

TEST(Edgeaware_MergeGuided, overshootKeepsItsTexture)
{
    const Mat scene = scenes::step(0.03, 0.7).mul(1 + scenes::texture(0.03));
    const std::vector<Mat> frames = {converted(scene, CV_8U, 255), converted(scene, CV_8U, 6000)};
    const Rect window(130, 0, 6, 128);
    const Ptr<MergeGuided> merger = createMergeGuided();
    merger->setRange(FUSION_RANGE_BEND);
    merger->setAmount(1);
    Mat base, detail;
    merger->decompose(frames, base, detail);
    const Mat overshoot = base > 1;
    ASSERT_GT(countNonZero(overshoot(window)), window.area() / 2);
    EXPECT_GT(scenes::deviationOf(fusedBy(merger, frames)(window)), 1.0 / 255);
    EXPECT_GT(scenes::deviationOf(fusedBy(createMergeGuided(), frames)(window)), 1.0 / 255);
}

TEST(Edgeaware_MergeGuided, orderDoesNotMatter)
{
    std::vector<Mat> frames = bracketOf(scenes::photo());
    frames.emplace_back();
    cv::flip(frames[1], frames.back(), 1); // as bright as another
    const Mat expected = fusedBy(createMergeGuided(), frames);
    std::reverse(frames.begin(), frames.end());
    EXPECT_EQ(0, maxDifference(fusedBy(createMergeGuided(), frames), expected));
}

TEST(Edgeaware_MergeGuided, aDimBracketHasTheSameMedianExposure)
{
    // Eight bits in sixteen. Each frame has its own alpha, and a first pixel that is out of order.
    std::vector<Mat> frames;
    for (const int level : {20, 60, 110})
    {
        Mat& frame = frames.emplace_back(16, 16, CV_16UC2, Scalar(level, 100 * level));
        frame.at<Vec2w>(0, 0)[0] = level == 60 ? 0 : 9;
    }
    EXPECT_NEAR(6000 / 65535.0, fusedBy(createMergeGuided(), frames).at<Vec2f>(8, 8)[1], 1e-6);
}

TEST(Edgeaware_MergeGuided, flatFramesGiveTheirAverage)
{
    const Size size(45, 31);
    const Scalar dark(10, 30, 70), middle(133, 120, 99), light(255, 251, 240);
    const Mat dst =
        fusedBy(createMergeGuided(),
                {Mat(size, CV_8UC3, dark), Mat(size, CV_8UC3, middle), Mat(size, CV_8UC3, light)});
    EXPECT_LE(maxDifference(dst, Mat(size, CV_32FC3, (dark + middle + light) / (3 * 255.0))), 1e-5);
}

TEST(Edgeaware_MergeGuided, aHoleIsTakenFromTheOtherExposures)
{
    const Mat scene = scenes::photo("chelsea.png");
    Mat holed = scene.clone();
    const Rect hole(50, 30, 40, 30);
    holed(hole).setTo(Scalar::all(NAN));
    const Mat dst = fusedBy(createMergeGuided(), {holed, scene});
    EXPECT_GT(cv::PSNR(dst(hole), fusedBy(createMergeGuided(), {scene})(hole), 1), 30);
}

TEST(Edgeaware_MergeGuided, alignsShakenFrames)
{
    const std::vector<Mat> frames =
        bracketOf(converted(loadPhoto("coffee.png"), CV_32F, 1 / 255.0));
    const Rect view(150, 60, 260, 200), inside(10, 10, 240, 180);
    const Ptr<MergeGuided> merger = createMergeGuided();
    const Mat steady = fusedBy(merger, {frames[0](view), frames[1](view), frames[2](view)});
    const std::vector<Mat> shaken = {frames[2](view + Point(-3, 4)), frames[1](view),
                                     frames[0](view + Point(5, -2))};
    EXPECT_LT(cv::PSNR(fusedBy(merger, shaken)(inside), steady(inside), 1), 25);
    merger->setAlign(true);
    EXPECT_GT(cv::PSNR(fusedBy(merger, shaken)(inside), steady(inside), 1), 35);

    const Mat dot(1, 1, CV_8U, Scalar(51));
    EXPECT_NEAR(0.2, fusedBy(merger, {dot, dot}).at<float>(0), 1e-6);
}

TEST(Edgeaware_MergeGuided, alignsFramesThatAreMostlyBlack)
{
    Mat light;
    cv::pow(converted(loadPhoto("coffee.png", IMREAD_GRAYSCALE), CV_32F, 1 / 255.0), 8, light);
    const Mat dark = converted(light, CV_8U, 40), bright = converted(light, CV_8U, 200);
    const Rect view(150, 60, 260, 200), inside(16, 16, 228, 168);
    const Ptr<MergeGuided> merger = createMergeGuided();
    const Mat steady = fusedBy(merger, {dark(view), bright(view)});
    merger->setAlign(true);
    EXPECT_EQ(0, maxDifference(fusedBy(merger, {dark(view), bright(view)}), steady));
    const Mat dst = fusedBy(merger, {dark(view + Point(-11, 7)), bright(view)});
    EXPECT_GT(cv::PSNR(dst(inside), steady(inside), 1), 35);

    const Mat flat(64, 64, CV_8U, Scalar(102));
    EXPECT_LE(maxDifference(fusedBy(merger, {flat, flat * 0}), converted(flat, CV_32F, 0.5 / 255)),
              1e-5);
}

TEST(Edgeaware_MergeGuided, refusesFramesThatDoNotMatch)
{
    const Ptr<MergeGuided> merger = createMergeGuided();
    const Mat frame = Mat::zeros(4, 6, CV_8UC3);
    Mat dst;
    EXPECT_TRUE(refuses([&] { fusedBy(merger, {}); }, "at least one exposure"));
    EXPECT_TRUE(refuses([&] { merger->process(frame, dst); }, "not a list"));
    EXPECT_TRUE(refuses([&] { fusedBy(merger, {frame, frame.row(0)}); }, "size of src[1] is 6x1"));
    EXPECT_TRUE(refuses([&] { fusedBy(merger, {frame, converted(frame, CV_16U)}); }, "CV_16UC3"));
}

// With well-exposedness as the only measure, Mertens' blend is short enough to write out.
TEST(Edgeaware_FusionBands, blendLaplacianPyramids)
{
    Mat scene;
    cv::extractChannel(bandedScene("chelsea.png"), scene, 1);
    const std::vector<Mat> frames = {0.4 * scene, cv::min(2 * scene, 1)};
    Mat weights[2];
    for (int k = 0; k < 2; ++k)
        cv::exp((frames[k] - 0.5).mul(frames[k] - 0.5) * (-3 / (2 * 0.2 * 0.2)), weights[k]);

    // The second frame, plus the first one's share of each level of their difference.
    const std::function<Mat(const Mat&, const Mat&)> blend = [&](const Mat& image,
                                                                 const Mat& share) {
        if (image.rows <= 2) // 217 rows have 8 levels
            return Mat(image.mul(share));
        Mat reduced, reducedShare, rest;
        cv::pyrDown(image, reduced);
        cv::pyrDown(share, reducedShare);
        cv::pyrUp(blend(reduced, reducedShare), rest, image.size());
        return Mat(share.mul(image - coarsePartOf(image, 1)) + rest);
    };
    const Mat expected =
        frames[1] + blend(frames[0] - frames[1], weights[0] / (weights[0] + weights[1]));

    const Ptr<MergeGuided> merger = createMergeGuided();
    merger->setContrastWeight(0);
    merger->setRange(FUSION_RANGE_NONE);
    Mat base, detail;
    merger->decompose(frames, base, detail);
    EXPECT_LE(maxDifference(base, expected), 1e-5);
}

TEST(Edgeaware_MergeGuided, shiftingOpensShadows)
{
    // The bright exposure's contrast, around the dark one's mean, takes the wall below black.
    Mat scene = scenes::step(0.01, 0.2);
    scene.colRange(48, 128) = 0.2;
    scene = scene.mul(1 + scenes::texture(0.1));
    const std::vector<Mat> frames = {converted(scene, CV_8U, 255), converted(scene, CV_8U, 5000)};
    const Rect wall(0, 0, 40, 128);
    const Ptr<MergeGuided> merger = createMergeGuided();
    const double shifted = cv::mean(fusedBy(merger, frames)(wall))[0];
    merger->setRange(FUSION_RANGE_BEND);
    EXPECT_GT(shifted, 0.1);
    EXPECT_LT(cv::mean(fusedBy(merger, frames)(wall))[0], 0.5 * shifted);
}

TEST(Edgeaware_MergeGuided, anotherExposureCoversZeroAlpha)
{
    const Mat whole(32, 32, CV_8UC4, Scalar(100, 100, 100, 200));
    Mat cut(32, 32, CV_8UC4, Scalar(100, 100, 100, 255)), alpha;
    cut.colRange(20, 32) = Scalar(255, 0, 9, 0);
    const Mat dst = fusedBy(createMergeGuided(), {whole, cut, cut});
    EXPECT_LE(maxDifference(dst.colRange(0, 20), converted(cut.colRange(0, 20), CV_32F, 1 / 255.0)),
              1e-5);
    EXPECT_LE(
        maxDifference(dst.colRange(20, 32), converted(whole.colRange(20, 32), CV_32F, 1 / 255.0)),
        1e-5);
}

} // namespace
} // namespace opencv_test
