// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Detail enhancement, fusion, flash denoising and saliency look at the scene alone: not at the
// colour under zero alpha, the exposure or a frame.

#include "released_settings.hpp"
#include "tone_scenes.hpp"

namespace opencv_test {
namespace {

class Edgeaware_SceneProperty : public TestWithParam<std::string>
{
protected:
    Edgeaware_SceneProperty()
    {
        first = converted(scenes::photo("coffee.png")(Rect(30, 10, 140, 110)), CV_8U, 255);
        Mat noise(first.size(), CV_8UC3);
        RNG(1).fill(noise, RNG::UNIFORM, 0, 20);
        second = first * 0.45 + noise;
    }

    //! On the [0, 1] scale.
    Mat run(const Mat& a, const Mat& b) const
    {
        Mat dst;
        if (GetParam() == "detail")
        {
            const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
            enhancer->setRadius(4);
            enhancer->process(a, dst);
        }
        else if (GetParam() == "fuse")
            createMergeGuided()->process(std::vector<Mat>{a, b}, dst);
        else if (GetParam() == "flash")
        {
            FlashParams params;
            params.radius = 4;
            params.detail = 0.5;
            denoiseWithFlash(a, b, dst, params);
        }
        else
        {
            SaliencyParams params;
            params.radius = 4;
            refineSaliency(a, b, dst, params);
        }
        return onUnitScale(dst);
    }

    static Mat withAlpha(const Mat& color, const Mat& alpha)
    {
        Mat photo;
        cv::merge(std::vector<Mat>{color, alpha}, photo);
        return photo;
    }

    static double meanLevelsBetween(const Mat& a, const Mat& b)
    {
        return 255 * cv::norm(a, b, NORM_L1) / double(a.total() * a.channels());
    }

    Mat first, second;
};

TEST_P(Edgeaware_SceneProperty, theColorUnderZeroAlphaChangesNothingVisible)
{
    Mat alphas[] = {Mat(first.size(), CV_8U, 255), Mat(first.size(), CV_8U, 255)};
    alphas[0](Rect(0, 0, 50, 61)) = 0;
    alphas[1](Rect(31, 41, 50, 30)) = 0;
    Mat results[2];
    for (const int i : {0, 1})
        results[i] = run(withAlpha(first.setTo(Scalar::all(255 * i), alphas[0] == 0), alphas[0]),
                         withAlpha(second.setTo(Scalar::all(255 * i), alphas[1] == 0), alphas[1]));
    const Mat visible = scenes::channelOf(results[0], 3) > 0;
    ASSERT_GT(countNonZero(visible), int(first.total()) / 2);
    EXPECT_EQ(0, maxDifference(results[0], results[1], visible));
}

TEST_P(Edgeaware_SceneProperty, alphaThatIsZeroEverywhereCountsAsOpaque)
{
    const Mat none = Mat::zeros(first.size(), CV_8U);
    EXPECT_EQ(0, maxDifference(run(withAlpha(first, none), withAlpha(second, none)),
                               withAlpha(run(first, second), converted(none, CV_32F))));
}

TEST_P(Edgeaware_SceneProperty, twelveBitsInSixteenGiveTheSamePicture)
{
    const Mat full = run(converted(first, CV_16U, 257), converted(second, CV_16U, 257));
    const Mat dim = run(converted(first, CV_16U, 16), converted(second, CV_16U, 16));
    // The dim picture has room above its white, where the other must clip.
    Mat brightened = dim * (257.0 / 16), unclipped;
    inRange(brightened, Scalar::all(0), Scalar::all(1), unclipped);
    ASSERT_GT(cv::mean(unclipped)[0], 0.75 * 255);
    full.copyTo(brightened, ~unclipped);
    EXPECT_LT(meanLevelsBetween(brightened, full), 0.2);
}

TEST_P(Edgeaware_SceneProperty, aBlackFrameStaysAndLeavesThePictureAlone)
{
    const auto framed = [](const Mat& image) {
        Mat larger;
        cv::copyMakeBorder(image, larger, 8, 8, 8, 8, BORDER_CONSTANT | BORDER_ISOLATED);
        return larger;
    };
    const Mat dst = run(framed(first), framed(second));
    const Rect inner(16, 16, first.cols - 32, first.rows - 32);
    // Fusion's coarsest levels depend on the size of the image.
    EXPECT_LT(meanLevelsBetween(dst(inner + Point(8, 8)), run(first, second)(inner)),
              GetParam() == "fuse" ? 3 : 0.5);
    EXPECT_LE(cv::norm(dst.row(0), NORM_INF), 1.01 / 255);
}

INSTANTIATE_TEST_CASE_P(Each, Edgeaware_SceneProperty,
                        Values("detail", "fuse", "flash", "saliency"));

TEST(Edgeaware_ReleasedSettings, readNewBehaviourAsOff)
{
    const Ptr<DetailEnhancer> enhancer = createDetailEnhancerFromRecipe(RECIPE_LI);
    enhancer->setLimitHalos(true);
    readReleasedSettings(*enhancer, "enhance");
    EXPECT_FALSE(enhancer->getLimitHalos());
    EXPECT_FALSE(enhancer->getIndependentChannels());
    EXPECT_EQ(0.5, enhancer->getExposureLevel());
    const Ptr<MergeGuided> merger = createMergeGuided();
    readReleasedSettings(*merger, "fuse");
    EXPECT_EQ(FUSION_RANGE_BEND, merger->getRange());
}

} // namespace
} // namespace opencv_test
