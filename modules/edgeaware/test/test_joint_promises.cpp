// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What denoiseWithFlash, featherMask, jointUpsample and refineSaliency all promise: depths, shapes,
// missing pixels, errors and stored parameters.

#include "test_precomp.hpp"

namespace opencv_test {
namespace {

using JointCall = std::function<void(const Mat& guide, const Mat& src, Mat& dst, int filterKind)>;

template <typename Params>
Params paramsOfKind(int kind)
{
    Params params;
    params.filterKind = kind;
    return params;
}

//! Each function as a call on two images of one size; jointUpsample takes every other pixel.
JointCall jointCall(const std::string& name)
{
    return [name](const Mat& guide, const Mat& src, Mat& dst, int kind) {
        FlashParams flash = paramsOfKind<FlashParams>(kind);
        flash.detail = name == "flashDetail" ? 1 : 0;
        UpsampleParams upsample = paramsOfKind<UpsampleParams>(kind);
        upsample.method = name == "upsampleHe" ? UPSAMPLE_COEFFICIENTS : UPSAMPLE_ITERATIVE;
        Mat low;
        if (name == "feather")
            featherMask(guide, src, dst, noArray(), paramsOfKind<FeatherParams>(kind));
        else if (name == "saliency")
            refineSaliency(guide, src, dst, paramsOfKind<SaliencyParams>(kind));
        else if (name.rfind("flash", 0) == 0)
            denoiseWithFlash(guide, src, dst, flash);
        else
        {
            if (!src.empty())
                resize(src, low, (src.size() + Size(1, 1)) / 2, 0, 0, INTER_NEAREST);
            jointUpsample(guide, low, dst, noArray(), upsample);
        }
    };
}

class Edgeaware_JointPromise : public TestWithParam<std::string>
{
protected:
    Edgeaware_JointPromise()
    {
        static const Mat photo = loadPhoto("coffee.png");
        resize(photo, guide, Size(151, 101), 0, 0, INTER_AREA);
        extractChannel(guide, src, 0);
        Mat noise(src.size(), CV_8U);
        RNG(1).fill(noise, RNG::UNIFORM, 0, 30);
        src = src * 0.8 + noise;
    }

    Mat run(const Mat& guideImage, const Mat& srcImage, int kind = FILTER_GUIDED) const
    {
        Mat dst;
        call(guideImage, srcImage, dst, kind);
        return dst;
    }

    const JointCall call = jointCall(GetParam());
    Mat guide, src;
};

TEST_P(Edgeaware_JointPromise, everyDepthGivesTheSamePictureWithEveryFilter)
{
    Mat previous;
    for (const int kind : {FILTER_GUIDED, FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN})
    {
        const Mat bytes = run(guide, src, kind);
        const Mat words = run(converted(guide, CV_16U, 257), converted(src, CV_16U, 257), kind);
        const Mat floats =
            run(converted(guide, CV_32F, 1 / 255.0), converted(src, CV_32F, 1 / 255.0), kind);
        ASSERT_EQ(CV_8UC1, bytes.type());
        ASSERT_EQ(CV_16UC1, words.type());
        ASSERT_EQ(CV_32FC1, floats.type());
        EXPECT_LE(maxDifference(bytes, converted(words, CV_8U, 1 / 257.0)), 1) << kind;
        EXPECT_LE(maxDifference(bytes, converted(floats, CV_8U, 255)), 1) << kind;
        if (!previous.empty())
        {
            EXPECT_GT(maxDifference(previous, floats), 1e-3) << "the choice of filter is ignored";
        }
        previous = floats;
    }
}

TEST_P(Edgeaware_JointPromise, theGuidesAlphaAboveZeroIsIgnored)
{
    Mat grey, withAlpha;
    extractChannel(guide, grey, 1);
    for (const Mat& color : {guide, grey})
    {
        merge(std::vector<Mat>{color, src + 1}, withAlpha);
        EXPECT_EQ(0, maxDifference(run(color, src), run(withAlpha, src)));
    }
}

TEST_P(Edgeaware_JointPromise, anyShapeWorksAndConstantsStay)
{
    for (const Size size :
         {Size(1, 1), Size(1, 4), Size(4, 1), Size(2, 2), Size(37, 1), Size(3, 50)})
        for (const double level : {0.0, 0.4, 1.0})
        {
            const Mat flat(size, CV_32F, Scalar(level));
            const Mat flatGuide(size, CV_8UC3, Scalar::all(90));
            const Mat dst = run(
                GetParam() == "flashDetail" ? flatGuide : guide(Rect(Point(60, 20), size)), flat);
            ASSERT_EQ(size, dst.size());
            EXPECT_LE(maxDifference(flat, dst), 1e-4) << size << " at " << level;
        }
}

TEST_P(Edgeaware_JointPromise, aRoiDoesNotReadItsParentAndMayBeItsOwnOutput)
{
    const Rect roi(20, 10, 90, 70);
    const Mat expected = run(guide(roi).clone(), src(roi).clone());
    Mat parent = src.clone(), inPlace = parent(roi);
    call(guide(roi), inPlace, inPlace, FILTER_GUIDED);
    expected.copyTo(src(roi));
    EXPECT_EQ(0, maxDifference(src, parent));
}

TEST_P(Edgeaware_JointPromise, nonFinitePixelsDoNotSpread)
{
    const Mat cleanGuide = converted(guide, CV_32F, 1 / 255.0);
    const Mat cleanSrc = converted(src, CV_32F, 1 / 255.0), expected = run(cleanGuide, cleanSrc);
    for (const float bad : {NAN, INFINITY, -INFINITY})
    {
        Mat badGuide = cleanGuide.clone(), badSrc = cleanSrc.clone();
        badGuide.at<Vec3f>(30, 10)[1] = bad;
        badSrc.at<float>(0, 0) = bad;
        Mat dst = run(badGuide, badSrc);
        if (GetParam().rfind("flash", 0) == 0)
        {
            EXPECT_FALSE(std::isfinite(dst.at<float>(0, 0)));
            EXPECT_EQ(cleanSrc.at<float>(30, 10), dst.at<float>(30, 10));
            dst.at<float>(0, 0) = 0;
        }
        EXPECT_TRUE(checkRange(dst)) << bad;
        const Rect away(50, 0, 101, 101);
        EXPECT_LE(maxDifference(expected(away), dst(away)), 1 / 255.0) << bad;
    }
}

TEST_P(Edgeaware_JointPromise, hugeValuesGiveFiniteOutput)
{
    Mat huge = converted(src, CV_32F, 1 / 255.0);
    huge(Rect(10, 10, 4, 4)) = FLT_MAX;
    huge(Rect(14, 10, 4, 4)) = -FLT_MAX;
    // As doubles, since checkRange does not pass a float of FLT_MAX.
    EXPECT_TRUE(checkRange(converted(run(guide, huge), CV_64F)));
    EXPECT_TRUE(checkRange(converted(run(huge, converted(src, CV_32F)), CV_64F)));
}

TEST_P(Edgeaware_JointPromise, badArgumentsAreNamedAndLeaveTheOutputAlone)
{
    Mat dst = src.clone();
    EXPECT_TRUE(refuses([&] { call(Mat(), src, dst, 0); }, "guide is empty"));
    EXPECT_TRUE(refuses([&] { call(guide, Mat(), dst, 0); }, "is empty"));
    EXPECT_TRUE(refuses([&] { call(guide.rowRange(0, 9), src, dst, 0); }, "guide, 151x9"));
    EXPECT_TRUE(refuses([&] { call(converted(guide, CV_32S), src, dst, 0); }, "depth of guide"));
    EXPECT_TRUE(refuses([&] { call(guide, src, dst, 7); }, "filter_kind is 7"));
    EXPECT_EQ(0, maxDifference(src, dst));
}

INSTANTIATE_TEST_CASE_P(Joint, Edgeaware_JointPromise,
                        Values("flash", "flashDetail", "feather", "upsample", "upsampleHe",
                               "saliency"));

//! Stores `params` with its common fields changed, checks what all four structs must do, and
//! returns what was read back.
template <typename Params>
Params storedAndRead(Params params)
{
    params.filterKind = FILTER_WEIGHTED;
    params.weightNorm = WEIGHT_NORM_HARMONIC;
    params.radius = 5;
    params.eps = 0.125;
    const std::string text = storedSettings(params);

    Params result;
    const auto read = [&](const std::string& from, const std::string& to) {
        loadSettings(result, std::string(text).replace(text.find(from), from.size(), to));
    };
    EXPECT_TRUE(refuses([&] { read("radius: 5", "radius: -5"); }, "radius is -5"));
    EXPECT_TRUE(refuses([&] { read("format: ", "format: 9"); }, "newer"));
    EXPECT_TRUE(refuses([&] { read("name: ", "name: x"); }, "name is 'x"));
    EXPECT_EQ(storedSettings(Params()), storedSettings(result));

    loadSettings(result, text);
    EXPECT_EQ(FILTER_WEIGHTED, result.filterKind);
    EXPECT_EQ(WEIGHT_NORM_HARMONIC, result.weightNorm);
    EXPECT_EQ(5, result.radius);
    EXPECT_EQ(0.125, result.eps);

    params.eps = NAN;
    EXPECT_TRUE(refuses([&] { storedSettings(params); }, "eps is"));
    return result;
}

TEST(Edgeaware_JointParams, areStoredAndDamagedOnesRefused)
{
    FlashParams flash;
    flash.restoreAmbient = false;
    flash.threshold = 3;
    flash.detail = 0.5;
    flash.exposureLevel = 0.25;
    flash = storedAndRead(flash);
    EXPECT_FALSE(flash.restoreAmbient);
    EXPECT_EQ(3, flash.threshold);
    EXPECT_EQ(0.5, flash.detail);
    EXPECT_EQ(0.25, flash.exposureLevel);

    FeatherParams feather;
    feather.adaptive = false;
    feather.slack = 9;
    feather = storedAndRead(feather);
    EXPECT_FALSE(feather.adaptive);
    EXPECT_EQ(9, feather.slack);

    UpsampleParams upsample;
    upsample.method = UPSAMPLE_COEFFICIENTS;
    upsample.iterations = 2;
    upsample.denoise = false;
    upsample = storedAndRead(upsample);
    EXPECT_EQ(UPSAMPLE_COEFFICIENTS, upsample.method);
    EXPECT_EQ(2, upsample.iterations);
    EXPECT_FALSE(upsample.denoise);
    EXPECT_TRUE(upsample.bounded);

    SaliencyParams saliency;
    saliency.colorGuide = false;
    saliency.prior = PRIOR_UNIT;
    saliency = storedAndRead(saliency);
    EXPECT_FALSE(saliency.colorGuide);
    EXPECT_EQ(PRIOR_UNIT, saliency.prior);
}

} // namespace
} // namespace opencv_test
