// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// denoiseWithFlash, featherMask, cutOut, jointUpsample and refineSaliency on scenes whose truth is
// known.

#include "test_precomp.hpp"

namespace opencv_test {
namespace {

const Size sceneSize(320, 240);

double rmsError(const Mat& a, const Mat& b, const Mat& mask = Mat())
{
    const double pixels = mask.empty() ? double(a.total()) : countNonZero(mask);
    return cv::norm(converted(a, CV_64F), converted(b, CV_64F), NORM_L2, mask) /
           std::sqrt(pixels * a.channels());
}

Mat gaussianOf(const Mat& image, double sigma)
{
    Mat result;
    GaussianBlur(image, result, Size(), sigma);
    return result;
}

Mat rescaledTo(const Mat& image, Size size, int interpolation = INTER_AREA)
{
    Mat result;
    resize(image, result, size, 0, 0, interpolation);
    return result;
}

Mat unitScene(const std::string& name)
{
    return converted(rescaledTo(loadPhoto(name), sceneSize), CV_32F, 1 / 255.0);
}

//! 1 inside a disc and 0 outside.
Mat discCoverage()
{
    Mat disc = Mat::zeros(sceneSize, CV_32F);
    circle(disc, Point(157, 123), 70, 1, FILLED);
    return disc;
}

//! The cat over the rocket's sky.
Mat compositeScene(const Mat& alpha)
{
    Mat photo;
    blendLinear(unitScene("chelsea.png"), unitScene("rocket.jpg"), alpha, 1 - alpha, photo);
    return photo;
}

class Flash : public testing::Test
{
protected:
    Flash()
    {
        cv::multiply(flash, Scalar(0.4, 0.6, 0.8), truth);
        RNG(1).fill(noise, RNG::NORMAL, Scalar::all(0), Scalar::all(sigma));
    }

    Mat denoised(const FlashParams& params = FlashParams()) const
    {
        Mat dst;
        denoiseWithFlash(flash, truth + noise, dst, params);
        return dst;
    }

    const double sigma = 0.05;
    const Rect shadow = Rect(150, 0, 6, 240);
    Mat flash = unitScene("chelsea.png"), truth, noise = Mat(sceneSize, CV_32FC3);
};

TEST_F(Flash, removesNoiseAndKeepsTheAmbientColor)
{
    const Mat dst = denoised();
    EXPECT_LT(rmsError(dst, truth), sigma / 4);
    EXPECT_LT(cv::norm(cv::mean(dst) - cv::mean(truth)), 0.5 / 255);
}

TEST_F(Flash, doesNotPrintTheFlashsShadow)
{
    flash(shadow) *= 0.2;
    for (const double detail : {0.0, 1.0})
    {
        FlashParams params;
        params.detail = detail;
        Mat columns;
        reduce(denoised(params) - truth, columns, 0, REDUCE_AVG);
        // Printed in full, it would be 0.35 deep.
        EXPECT_LT(cv::norm(columns, NORM_INF), 0.02) << detail;
    }
}

TEST_F(Flash, keepsAShadowThatOnlyTheAmbientLightCasts)
{
    truth(shadow) *= 0.2;
    FlashParams plain;
    plain.restoreAmbient = false;
    const double error = rmsError(denoised()(shadow), truth(shadow));
    EXPECT_LT(error, sigma);
    EXPECT_LT(error, 0.5 * rmsError(denoised(plain)(shadow), truth(shadow)));
}

TEST_F(Flash, aLetterboxDoesNotSwitchItOff)
{
    for (const Mat& image : {flash, truth, noise})
        image.rowRange(0, 150).setTo(0);
    EXPECT_LT(rmsError(denoised().rowRange(160, 240), truth.rowRange(160, 240)), sigma / 4);
}

TEST_F(Flash, detailBringsBackTextureThatTheAmbientPhotoLacks)
{
    const Mat sharp = truth.clone();
    truth = gaussianOf(truth, 1.5);
    FlashParams params;
    params.detail = 0.5;
    EXPECT_LT(rmsError(denoised(params), sharp), 0.9 * rmsError(denoised(), sharp));
}

TEST_F(Flash, thePapersRecipeIsTheGuidedFilter)
{
    FlashParams paper;
    paper.radius = 8;
    paper.eps = 0.04;
    paper.restoreAmbient = false;
    Mat expected;
    guidedFilter(flash, truth + noise, expected, 8, 0.04);
    EXPECT_LT(maxDifference(denoised(paper), expected), 1e-5);
}

TEST_F(Flash, keepsAlpha)
{
    Mat src, dst, expected;
    merge(std::vector<Mat>{truth + noise, discCoverage()}, src);
    merge(std::vector<Mat>{denoised(), discCoverage()}, expected);
    denoiseWithFlash(flash, src, dst);
    EXPECT_EQ(0, maxDifference(dst, expected));
}

//! A disc with thin hairs.
Mat hairyCoverage()
{
    Mat alpha = discCoverage();
    for (double angle = 0; angle < 2 * CV_PI; angle += 0.07)
        line(alpha, Point(157, 123),
             Point2d(157 + 78 * std::cos(angle), 123 + 78 * std::sin(angle)), 1);
    return gaussianOf(alpha, 0.6);
}

TEST(Feather, recoversHairThatTheMaskLacks)
{
    const Mat truth = hairyCoverage(), mask = gaussianOf(truth, 3) > 0.5;
    Mat alpha;
    featherMask(compositeScene(truth), mask, alpha);
    const double before = rmsError(mask, truth * 255), after = rmsError(alpha, truth * 255);
    EXPECT_LT(after * after, 0.4 * before * before);
}

TEST(Feather, adaptingKeepsACrispEdgeCleaner)
{
    const Mat truth = discCoverage(), photo = compositeScene(truth);
    FeatherParams fixed;
    fixed.adaptive = false;
    Mat adapted, plain;
    featherMask(photo, truth, adapted);
    featherMask(photo, truth, plain, noArray(), fixed);
    EXPECT_LT(rmsError(adapted, truth), 0.7 * rmsError(plain, truth));
}

TEST(Feather, thePapersRecipeIsTheClampedGuidedFilter)
{
    const Mat mask = discCoverage() > 0, photo = compositeScene(hairyCoverage());
    FeatherParams paper;
    paper.radius = 60;
    paper.adaptive = false;
    Mat alpha, expected;
    featherMask(photo, mask, alpha, noArray(), paper);
    guidedFilter(photo, mask, expected, 60, 1e-6);
    EXPECT_LE(maxDifference(alpha, expected), 1);
}

TEST(Feather, emptyAndFullMasksStayExactly)
{
    for (const double level : {0, 65535})
    {
        const Mat mask(sceneSize, CV_16U, Scalar(level));
        Mat alpha;
        featherMask(unitScene("coffee.png"), mask, alpha);
        EXPECT_EQ(0, maxDifference(alpha, mask));
    }
}

TEST(Feather, aTrimapOverridesTheMask)
{
    const Mat truth = hairyCoverage(), photo = compositeScene(truth), soft = gaussianOf(truth, 3);
    Mat trimap(sceneSize, CV_8U, Scalar(128)), mask = soft > 0.5, alpha, expected;
    trimap.setTo(0, soft < 0.001).setTo(255, soft > 0.999);
    featherMask(photo, mask, expected, trimap);
    mask.setTo(255, trimap == 0).setTo(0, trimap == 255);
    featherMask(photo, mask, alpha, trimap);
    EXPECT_EQ(0, maxDifference(alpha, expected));
    EXPECT_EQ(0, rmsError(alpha, trimap, trimap != 128));
    EXPECT_TRUE(refuses([&] { featherMask(photo, mask, alpha, trimap.row(0)); }, "size of trimap"));
}

TEST(CutOut, takesTheBackgroundsColorOutOfSoftEdges)
{
    const Mat alpha = gaussianOf(discCoverage(), 3),
              front(sceneSize, CV_32FC3, Scalar(0.1, 0.2, 0.9));
    Mat photo, dst, color, opacity;
    blendLinear(front, Mat(sceneSize, CV_32FC3, Scalar(0.2, 0.9, 0.1)), alpha, 1 - alpha, photo);
    photo.at<Vec3f>(123, 228)[0] = NAN;
    cutOut(photo, alpha, dst);
    ASSERT_EQ(CV_32FC4, dst.type());
    cvtColor(dst, color, COLOR_BGRA2BGR);
    extractChannel(dst, opacity, 3);
    EXPECT_LT(maxDifference(opacity, alpha), 1e-6);

    Mat edge = (alpha > 0.1) & (alpha < 0.9);
    edge.at<uchar>(123, 228) = 0;
    EXPECT_LT(rmsError(color, front, edge), 0.15 * rmsError(photo, front, edge));
    EXPECT_EQ(0, rmsError(color, photo, (alpha >= 1) | (alpha <= 0)));
}

TEST(CutOut, makesGreyBgraAndMultipliesItsAlpha)
{
    Mat image(1, 1, CV_16UC2, Scalar(1234, 40000));
    cutOut(image, Mat(1, 1, CV_8U, Scalar(51)), image);
    EXPECT_LE(maxDifference(image, Mat(1, 1, CV_16UC4, Scalar(1234, 1234, 1234, 8000))), 1);
    EXPECT_TRUE(refuses([&] { cutOut(image, discCoverage(), image); }, "size of alpha"));
}

TEST(Upsample, beatsBicubicOnDepthAtAnyRatio)
{
    const Mat photo = compositeScene(discCoverage()), truth = 1000 + 500 * discCoverage();
    for (const Size size : {Size(40, 30), Size(53, 47), Size(100, 20)})
    {
        const Mat low = rescaledTo(truth, size);
        Mat dst;
        jointUpsample(photo, low, dst);
        EXPECT_LT(rmsError(dst, truth),
                  0.5 * rmsError(rescaledTo(low, sceneSize, INTER_CUBIC), truth))
            << size;
        EXPECT_TRUE(checkRange(dst, true, nullptr, 999.99, 1500.01));
    }
}

TEST(Upsample, beatsBicubicOnChroma)
{
    Mat planes[3], truth, dst;
    cvtColor(unitScene("coffee.png"), truth, COLOR_BGR2YCrCb);
    split(truth, planes);
    merge(planes + 1, 2, truth);
    const Mat low = rescaledTo(truth, sceneSize / 8);
    jointUpsample(planes[0], low, dst);
    EXPECT_GT(cv::PSNR(dst, truth, 1) - cv::PSNR(rescaledTo(low, sceneSize, INTER_CUBIC), truth, 1),
              1.2);
}

TEST(Upsample, hesMethodRecoversALinearFunctionOfTheGuide)
{
    Mat guide, dst;
    extractChannel(unitScene("coffee.png"), guide, 1);
    UpsampleParams params;
    params.method = UPSAMPLE_COEFFICIENTS;
    params.eps = 1e-9;
    const Mat truth = 7 - 3 * guide, low = rescaledTo(truth, sceneSize / 8);
    jointUpsample(guide, low, dst, noArray(), params);
    double smallest = 0, largest = 0;
    minMaxLoc(low, &smallest, &largest);
    EXPECT_LT(rmsError(dst, truth, (truth > smallest) & (truth < largest)), 1e-3);
}

TEST(Upsample, fillsHolesFromTheirOwnSideOfAnEdge)
{
    Mat guide(64, 128, CV_8U, Scalar(40)), truth(guide.size(), CV_16U, Scalar(1000));
    guide.colRange(64, 128) = 220;
    truth.colRange(64, 128) = 3000;
    Mat low = rescaledTo(truth, Size(32, 16)), dst, viaNaN;
    low(Rect(11, 4, 8, 7)) = 0;
    jointUpsample(guide, low, dst, low != 0);
    EXPECT_LT(maxDifference(dst, truth), 0.1 * 2000);

    jointUpsample(guide, converted(low, CV_32F).setTo(NAN, low == 0), viaNaN);
    EXPECT_LE(maxDifference(dst, viaNaN), 1);
}

TEST(Upsample, oneValidPixelIsEnoughAndNoneIsRefused)
{
    const Mat photo = unitScene("coffee.png");
    Mat low = Mat::zeros(30, 40, CV_16S), dst;
    EXPECT_TRUE(refuses([&] { jointUpsample(photo, low, dst, low); }, "valid pixels in src is 0"));
    EXPECT_TRUE(refuses([&] { jointUpsample(photo, low, dst, low.row(0)); }, "size of valid"));
    low.at<short>(0, 0) = -1000;
    jointUpsample(photo, low, dst, low);
    EXPECT_EQ(0, maxDifference(dst, Mat(sceneSize, CV_16S, Scalar(-1000))));
}

TEST(Upsample, unitsAndChannelsDoNotMatter)
{
    const Mat photo = rescaledTo(compositeScene(discCoverage()), Size(80, 60));
    Mat low = rescaledTo(discCoverage(), Size(17, 13)), many, one, dst;
    low.at<float>(6, 4) = NAN;
    merge(std::vector<Mat>(6, converted(low, CV_64F, 1e-3, 1e6)), many);
    jointUpsample(photo, low, one);
    jointUpsample(photo, many, dst);
    ASSERT_EQ(many.type(), dst.type());
    extractChannel(dst.clone(), dst, 5);
    EXPECT_LT(maxDifference(converted(dst, CV_64F, 1e3, -1e9), one), 1e-4);
}

TEST(Saliency, movesABlockyOutlineOntoTheObjectAndStaysInRange)
{
    const Mat truth = discCoverage() > 0;
    const Mat blocky = rescaledTo(rescaledTo(truth, sceneSize / 5) > 127, sceneSize, INTER_NEAREST);
    Mat dst;
    refineSaliency(compositeScene(discCoverage()), converted(blocky, CV_32F, 100 / 255.0, 20), dst);
    EXPECT_LT(countNonZero((dst > 70) != truth), 0.5 * countNonZero(blocky != truth));
    EXPECT_TRUE(checkRange(dst, true, nullptr, 20, 120.001));
}

TEST(Saliency, thePapersRecipeIsReachableAndAlphaIsKept)
{
    const Mat photo = compositeScene(discCoverage()), map = gaussianOf(discCoverage(), 2) > 0.3;
    SaliencyParams paper;
    paper.radius = 1;
    paper.colorGuide = false;
    paper.weightNorm = WEIGHT_NORM_HARMONIC;
    Mat luma, src, dst, expected;
    cvtColor(photo, luma, COLOR_BGR2GRAY);
    gradientDomainGuidedFilter(luma, map, expected, 1, 0.01);
    merge(std::vector<Mat>{map, ~map}, src);
    merge(std::vector<Mat>{expected, ~map}, expected);
    refineSaliency(photo, src, dst, paper);
    EXPECT_LE(maxDifference(dst, expected), 1);
}

} // namespace
} // namespace opencv_test
