// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What DetailEnhancer, TonemapGuided, Dehazer and MergeGuided all promise, with each filter and
// reduction.

#include "tone_scenes.hpp"

namespace opencv_test {
namespace {

class Edgeaware_ToneApplications : public TestWithParam<tuple<std::string, tuple<int, int>>>
{
protected:
    void SetUp() override
    {
        const std::string name = get<0>(GetParam());
        if (name == "detail")
            use(createDetailEnhancer);
        else if (name == "tonemap")
            use(+[] { return createTonemapGuided(); });
        else if (name == "dehaze")
            use(createDehazer);
        else
            use(createMergeGuided);
    }

    //! A hazy photo of whole 8-bit levels, so that every application has something to do.
    static Mat scene(int flags = IMREAD_COLOR)
    {
        const Mat levels = converted(scenes::photo("chelsea.png", flags), CV_8U, 170, 70);
        return converted(levels, CV_32F, 1 / 255.0);
    }

    Mat run(const Mat& src) const
    {
        Mat dst;
        process(src, dst);
        return dst;
    }

    Ptr<Algorithm> algorithm, fresh;
    std::function<void(InputArray, OutputArray)> process;
    std::function<void(int)> setRadius;
    std::function<void()> freezeStatistics;

private:
    template <typename Application>
    void use(Ptr<Application> (*create)())
    {
        const Ptr<Application> object = create();
        object->setFilterKind(get<0>(get<1>(GetParam())));
        object->setReduction(get<1>(get<1>(GetParam())));
        algorithm = object;
        fresh = create();
        setRadius = [object](int radius) { object->setRadius(radius); };
        if constexpr (std::is_same_v<Application, MergeGuided>)
        {
            object->setAmount(1); // equal frames differ from their fusion by the detail alone
            process = [object](InputArray src, OutputArray dst) {
                const Mat frame = src.getMat();
                object->process(std::vector<Mat>{frame, frame}, dst);
            };
            freezeStatistics = [] {};
        }
        else
        {
            process = [object](InputArray src, OutputArray dst) { object->process(src, dst); };
            freezeStatistics = [object] {
                object->setStatistics(object->measureStatistics(scene()));
            };
        }
    }
};

TEST_P(Edgeaware_ToneApplications, everyDepthGivesTheSamePicture)
{
    const Mat src = scene(), expected = run(src);
    EXPECT_GT(maxDifference(expected, src), 0.03);
    EXPECT_LE(maxDifference(onUnitScale(run(converted(src, CV_16U, 65535))), expected), 1e-4);
    EXPECT_LE(maxDifference(onUnitScale(run(converted(src, CV_8U, 255))), expected), 0.53 / 255);
}

TEST_P(Edgeaware_ToneApplications, alphaAboveZeroIsKeptAndChangesNothing)
{
    for (const int flags : {IMREAD_GRAYSCALE, IMREAD_COLOR})
    {
        const Mat color = converted(scene(flags), CV_8U, 255);
        Mat alpha(color.size(), CV_8U), src, expected;
        randu(alpha, 1, 256);
        cv::merge(std::vector<Mat>{color, alpha}, src);
        cv::merge(std::vector<Mat>{onUnitScale(run(color)), onUnitScale(alpha)}, expected);
        EXPECT_EQ(0, maxDifference(onUnitScale(run(src)), expected));
    }
}

TEST_P(Edgeaware_ToneApplications, missingPixelsDoNotSpread)
{
    const Mat clean = scene();
    Mat src = clean.clone(), holes = Mat::zeros(src.size(), CV_8U);
    src.at<Vec3f>(20, 30)[0] = NAN;
    src.at<Vec3f>(50, 90)[1] = INFINITY;
    src.at<Vec3f>(0, 0)[2] = -INFINITY;
    holes.at<uchar>(20, 30) = holes.at<uchar>(50, 90) = holes.at<uchar>(0, 0) = 1;
    Mat error;
    cv::subtract(run(src), run(clean), error);
    error.setTo(Scalar::all(0), holes);
    ASSERT_TRUE(checkRange(error));
    EXPECT_LE(cv::norm(error, NORM_L1) / double(3 * error.total()), 5e-4);

    src(Rect(40, 10, 70, 60)).setTo(Scalar::all(NAN));
    holes(Rect(40, 10, 70, 60)) = 1;
    EXPECT_TRUE(checkRange(run(src).setTo(Scalar::all(0), holes)));
    EXPECT_EQ(Size(9, 5), run(Mat(5, 9, CV_32FC3, Scalar::all(NAN))).size());
}

TEST_P(Edgeaware_ToneApplications, extremeValuesGiveFiniteOutput)
{
    Mat src = scene();
    src.at<Vec3f>(5, 5) = Vec3f::all(FLT_MAX);
    src.at<Vec3f>(5, 9) = Vec3f(-FLT_MAX, FLT_MAX, 0);
    src.at<Vec3f>(9, 5) = Vec3f(1e-42f, 0, -1);
    EXPECT_TRUE(checkRange(converted(run(src), CV_64F)));
}

TEST_P(Edgeaware_ToneApplications, anyShapeWorksAndFlatStaysFlat)
{
    for (const Size size : {Size(1, 1), Size(9001, 1), Size(1, 37), Size(2, 3), Size(33, 17)})
        for (const int level : {0, 100, 255})
        {
            const Mat dst = onUnitScale(run(Mat(size, CV_8UC3, Scalar::all(level))));
            ASSERT_EQ(size, dst.size());
            // The tone mapper does not know the units, and shows any light as middle grey.
            const bool isRelative = get<0>(GetParam()) == "tonemap" && level > 0;
            const double expected =
                isRelative ? std::pow(0.18 / std::pow(1 + std::pow(0.18, 4), 0.25), 1 / 2.2)
                           : level / 255.0;
            EXPECT_LE(maxDifference(dst, Mat(size, CV_32FC3, Scalar::all(expected))), 1e-5)
                << size << " " << level;
        }
}

TEST_P(Edgeaware_ToneApplications, regionsInPlaceAndUMatGiveTheSameResult)
{
    Mat parent = scene();
    const Rect region(11, 7, 101, 83);
    const Mat expected = run(parent(region).clone());
    EXPECT_EQ(0, maxDifference(run(parent(region)), expected));

    UMat device;
    parent(region).copyTo(device);
    process(device, device);
    EXPECT_EQ(0, maxDifference(device.getMat(ACCESS_READ), expected));

    for (const Point shift : {Point(0, 0), Point(3, 5)})
    {
        parent = scene();
        Mat dst = parent(region + shift);
        process(parent(region), dst);
        EXPECT_EQ(0, maxDifference(parent(region + shift), expected));
    }
}

TEST_P(Edgeaware_ToneApplications, threadsShareOneObject)
{
    const Mat src = scene(), expected = run(src);
    const ThreadCount threads(3);
    std::vector<Mat> results(3);
    parallel_for_(Range(0, 3), [&](const Range& range) {
        for (int i = range.start; i < range.end; ++i)
            results[i] = run(src);
    });
    for (const Mat& result : results)
        EXPECT_LE(maxDifference(result, expected), 1e-5);
}

TEST_P(Edgeaware_ToneApplications, settingsAndStatisticsSurviveAFile)
{
    setRadius(5);
    freezeStatistics();
    const std::string text = storedSettings(*algorithm);
    ASSERT_NE(text, storedSettings(*fresh));
    loadSettings(*fresh, text);
    EXPECT_EQ(text, storedSettings(*fresh));
}

TEST_P(Edgeaware_ToneApplications, aRefusalNamesTheCauseAndChangesNothing)
{
    const std::string text = storedSettings(*algorithm);
    Mat dst(2, 2, CV_8U, Scalar(7));
    EXPECT_TRUE(refuses([&] { process(Mat(), dst); }, "is empty"));
    EXPECT_TRUE(refuses([&] { process(Mat::zeros(4, 4, CV_32S), dst); }, "CV_32S"));
    EXPECT_TRUE(refuses([&] { process(Mat(Size(4, 4), CV_8UC(5)), dst); }, "channels"));
    EXPECT_TRUE(refuses([&] { setRadius(-1); }, "radius is -1"));
    EXPECT_TRUE(refuses([&] { loadSettings(*algorithm, text + "radios: 3\n"); }, "radios"));
    EXPECT_EQ(28, cv::sum(dst)[0]);
    EXPECT_EQ(text, storedSettings(*algorithm));
}

INSTANTIATE_TEST_CASE_P(All, Edgeaware_ToneApplications,
                        Combine(ValuesIn(withDehaze({"detail", "tonemap", "fuse"})),
                                Values(make_tuple(int(FILTER_GUIDED), 2),
                                       make_tuple(int(FILTER_WEIGHTED), 3),
                                       make_tuple(int(FILTER_GRADIENT_DOMAIN), 0))));

} // namespace
} // namespace opencv_test
