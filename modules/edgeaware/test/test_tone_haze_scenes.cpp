// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// TonemapGuided and Dehazer see the scene alone: no frame, black surround, hidden colour or
// exposure.

#include "released_settings.hpp"
#include "tone_scenes.hpp"

namespace opencv_test {
namespace {

//! The application, and whether its settings are read from a file of format 1.
class Edgeaware_SceneAlone : public TestWithParam<tuple<std::string, bool>>
{
protected:
    bool isTonemap() const { return get<0>(GetParam()) == "tonemap"; }

    //! Linear light, or a photo in haze under a sky.
    Mat scene() const
    {
        Mat photo = scenes::photo("chelsea.png");
        if (isTonemap())
        {
            cv::pow(photo, 2.2, photo);
            return photo * 0.1;
        }
        photo.at<Vec3f>(50, 70) = Vec3f::all(1);
        photo = converted(photo, CV_32F, 0.6, 0.38);
        photo.rowRange(0, 25) = Scalar::all(0.95);
        return photo;
    }

    Mat run(const Mat& src) const
    {
        const auto configured = [&](auto application) {
            if (get<1>(GetParam()))
                readReleasedSettings(*application, get<0>(GetParam()));
            application->setRadius(8);
            return application;
        };
        Mat dst;
        if (isTonemap())
            configured(createTonemapGuided())->process(src, dst);
        else
        {
            const Ptr<Dehazer> dehazer = configured(createDehazer());
            dehazer->setAirlight(Scalar());
            dehazer->setHazeLevel(-1);
            dehazer->process(src, dst);
        }
        return dst;
    }

    static double levelsBetween(const Mat& a, const Mat& b, const Mat& mask = Mat())
    {
        Mat difference;
        absdiff(a, b, difference);
        return 255 * cv::sum(cv::mean(difference, mask))[0] / 3;
    }

    static Mat withAlpha(const Mat& color, const Mat& alpha)
    {
        Mat photo;
        cv::merge(std::vector<Mat>{color, converted(alpha, CV_32F, 1 / 255.0)}, photo);
        return photo;
    }

    static Mat disc(Size size)
    {
        Mat mask = Mat::zeros(size, CV_8U);
        cv::circle(mask, Point(size / 2), size.height / 2 - 2, 255, FILLED);
        return mask;
    }
};

TEST_P(Edgeaware_SceneAlone, aFrameChangesLittle)
{
    const Mat src = scene(), plain = run(src);
    ASSERT_GT(levelsBetween(plain, src), 10);
    for (const auto& [width, level] : {std::pair(2, 0.0), std::pair(8, 0.0), std::pair(8, 1.0)})
    {
        Mat framed;
        cv::copyMakeBorder(src, framed, width, width, width, width, BORDER_CONSTANT,
                           Scalar::all(level));
        const Mat inside = run(framed)(Rect(Point(width, width), src.size()));
        EXPECT_LT(levelsBetween(inside, plain), 3) << width << " " << level;
    }
}

TEST_P(Edgeaware_SceneAlone, noiseInABlackSurroundChangesLittle)
{
    const Mat src = scene(), inside = disc(src.size());
    Mat onBlack = Mat::zeros(src.size(), src.type()), onNoise(src.size(), src.type());
    RNG(3).fill(onNoise, RNG::UNIFORM, 0, isTonemap() ? 1e-7 : 0.01);
    src.copyTo(onBlack, inside);
    src.copyTo(onNoise, inside);
    const Mat expected = run(onBlack);
    EXPECT_LT(levelsBetween(run(onNoise), expected, inside), 1);
    EXPECT_LT(levelsBetween(expected, run(src), inside), 10);
}

TEST_P(Edgeaware_SceneAlone, theExposureChangesNothingElse)
{
    const Mat src = scene(), plain = run(src);
    for (const double gain : {0.5, 1 / 16.0})
        EXPECT_LT(levelsBetween(run(src * gain) / (isTonemap() ? 1 : gain), plain), 2) << gain;
}

TEST_P(Edgeaware_SceneAlone, theColourUnderZeroAlphaIsNotSeen)
{
    Mat src = scene();
    const Mat visible = disc(src.size()), expected = run(withAlpha(src, visible));
    for (const double level : {0.0, 1.0})
    {
        src.setTo(Scalar::all(level), ~visible);
        EXPECT_EQ(0, cv::norm(run(withAlpha(src, visible)), expected, NORM_INF, visible));
    }
}

TEST_P(Edgeaware_SceneAlone, alphaThatIsZeroEverywhereIsOpaque)
{
    const Mat src = scene(), none = Mat::zeros(src.size(), CV_8U);
    EXPECT_EQ(0, maxDifference(run(withAlpha(src, none)), withAlpha(run(src), none)));
}

TEST_P(Edgeaware_SceneAlone, noLightIsNegative)
{
    Mat src = scene();
    src(Rect(60, 60, 3, 3)) = Scalar(0, 1e-6, 40);
    EXPECT_TRUE(checkRange(run(src), true, nullptr, 0));
}

INSTANTIATE_TEST_CASE_P(All, Edgeaware_SceneAlone,
                        Combine(ValuesIn(withDehaze({"tonemap"})), testing::Bool()));

} // namespace
} // namespace opencv_test
