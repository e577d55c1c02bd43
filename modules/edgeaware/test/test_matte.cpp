// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_scenes.hpp"

namespace opencv_test {
namespace {

Mat trimapOfCoverage(const Mat& truth)
{
    const Mat soft = gaussianOf(truth, 3);
    return Mat(truth.size(), CV_8U, Scalar(128)).setTo(0, soft < 0.001).setTo(255, soft > 0.999);
}

//! He's eq. 10 as a dense matrix, solved for the unknown pixels.
Mat closedFormMatte(const Mat& photo, const Mat1f& trimap, double eps)
{
    const int n = int(photo.total());
    Mat1d laplacian(n, n, 0.0), known(n, 1, 0.0);
    for (int y = 0; y + 3 <= photo.rows; ++y)
        for (int x = 0; x + 3 <= photo.cols; ++x)
        {
            Mat colors = converted(photo(Rect(x, y, 3, 3)), CV_64F).reshape(1, 9), average;
            cv::reduce(colors, average, 0, REDUCE_AVG);
            colors -= repeat(average, 9, 1);
            const Mat sigma =
                colors.t() * colors / 9 + eps * Mat::eye(colors.cols, colors.cols, CV_64F);
            const Mat1d affinity = Mat((colors * sigma.inv() * colors.t() + 1) / 9);
            const auto index = [&](int i) { return (y + i / 3) * photo.cols + x + i % 3; };
            for (int i = 0; i < 9; ++i)
                for (int j = 0; j < 9; ++j)
                    laplacian(index(i), index(j)) += (i == j) - affinity(i, j);
        }
    for (int i = 0; i < n; ++i)
        if (const float value = trimap[0][i]; value != 0.5f)
        {
            laplacian.row(i) = 0;
            laplacian(i, i) = 1;
            known(i) = value;
        }
    Mat alpha;
    cv::solve(laplacian, known, alpha);
    return cv::min(cv::max(alpha.reshape(1, photo.rows), 0), 1);
}

TEST(Edgeaware_Matte, isTheClosedFormSolution)
{
    Mat color = unitScene("coffee.png")(Rect(150, 60, 19, 13)), grey, alpha;
    extractChannel(color, grey, 1);
    Mat1f trimap(color.size(), 0.5f);
    trimap.colRange(0, 3) = 1;
    trimap.colRange(16, 19) = 0;
    MatteParams params;
    params.cutoff = 0;
    params.iterations = 1000;
    for (const Mat& photo : {color, grey})
        for (const double eps : {1e-7, 1e-3})
        {
            params.eps = eps;
            solveMatte(photo, trimap, alpha, params);
            EXPECT_LT(maxDifference(alpha, closedFormMatte(photo, trimap, eps)), 1e-3) << eps;
        }
}

TEST(Edgeaware_Matte, recoversHairAcrossTilesAtEveryDepth)
{
    const Mat truth = hairyCoverage(), photo = compositeScene(truth),
              trimap = trimapOfCoverage(truth);
    for (const auto& [depth, white] : {std::pair{CV_8U, 255.0}, {CV_16U, 65535.0}, {CV_32F, 1.0}})
    {
        Mat alpha;
        solveMatte(converted(photo, depth, white), converted(trimap, depth, white / 255), alpha);
        ASSERT_EQ(depth, alpha.type());
        alpha = converted(alpha, CV_32F, 1 / white);
        const Mat hairless = converted(gaussianOf(truth, 3) > 0.5, CV_32F, 1 / 255.0);
        EXPECT_LT(rmsError(alpha, truth), 0.5 * rmsError(hairless, truth)) << depth;
        EXPECT_LT(rmsError(alpha * 255, trimap, trimap != 128), 1e-4);
    }
}

TEST(Edgeaware_Matte, thinStrokesReachAcrossTheImage)
{
    Mat photo(90, 700, CV_8UC3, Scalar(30, 90, 200)), trimap(photo.size(), CV_8U, Scalar(128)),
        alpha;
    photo.colRange(400, 700) = Scalar(180, 140, 40);
    trimap.col(5) = 255;
    trimap.col(690) = 0;
    solveMatte(photo, trimap, alpha);
    EXPECT_GT(mean(alpha.colRange(0, 400))[0], 250);
    EXPECT_LT(mean(alpha.colRange(400, 700))[0], 5);
}

TEST(Edgeaware_Matte, doesNotDependOnThreadsAndWorksInPlace)
{
    const Mat photo = bandedScene("coffee.png");
    Mat trimap = trimapOfCoverage(softDiscOf(photo.size())), alone;
    {
        const ThreadCount one(1);
        solveMatte(photo, trimap, alone);
    }
    const ThreadCount several(3);
    solveMatte(photo, trimap, trimap);
    EXPECT_EQ(0, maxDifference(alone, trimap));
}

TEST(Edgeaware_Matte, anyShapeAndAnyGuideGiveAMatte)
{
    for (const Size size :
         {Size(1, 1), Size(1, 5), Size(200, 1), Size(2, 2), Size(3, 50), Size(20, 20)})
        for (const float bad : {0.5f, NAN, INFINITY, FLT_MAX})
        {
            Mat photo = bandedScene("rocket.jpg", size), trimap(size, CV_32F, Scalar(0.5)), alpha;
            photo.at<Vec3f>(size.height / 2, size.width / 2)[1] = bad;
            trimap.at<float>(0, 0) = 1;
            solveMatte(photo, trimap, alpha);
            EXPECT_TRUE(checkRange(alpha, true, nullptr, 0, 1.000001)) << size << bad;
        }
}

TEST(Edgeaware_Matte, parametersAreStored)
{
    MatteParams written, params;
    written.eps = 0.125;
    written.iterations = 5;
    written.cutoff = 0.25;
    loadSettings(params, storedSettings(written));
    EXPECT_EQ(0.125, params.eps);
    EXPECT_EQ(5, params.iterations);
    EXPECT_EQ(0.25, params.cutoff);
}

TEST(Edgeaware_Matte, badArgumentsAreNamed)
{
    const Mat photo(8, 8, CV_8UC3, Scalar::all(9)), grey(8, 8, CV_8U, Scalar(128));
    Mat alpha;
    MatteParams params;
    params.iterations = 0;
    EXPECT_TRUE(
        refuses([&] { solveMatte(photo, grey, alpha); }, "black or white pixels in trimap"));
    EXPECT_TRUE(refuses([&] { solveMatte(photo, grey.row(0), alpha); }, "size of trimap"));
    EXPECT_TRUE(refuses([&] { solveMatte(photo, grey * 2, alpha, params); }, "iterations is 0"));
    EXPECT_TRUE(alpha.empty());
}

TEST(Edgeaware_MaskApplications, theColourUnderZeroAlphaChangesNothingVisible)
{
    const Size size(96, 72);
    const Mat truth = rescaledTo(hairyCoverage(), size), trimap = trimapOfCoverage(truth);
    const Mat colors = converted(rescaledTo(compositeScene(hairyCoverage()), size), CV_8U, 255);
    Mat visible(size, CV_8U, Scalar(255));
    visible(Rect(60, 20, 20, 20)) = 0;
    const std::function<void(const Mat&, Mat&)> calls[] = {
        [&](const Mat& photo, Mat& dst) { solveMatte(photo, trimap, dst); },
        [&](const Mat& photo, Mat& dst) { featherMask(photo, truth > 0.5, dst); },
        [&](const Mat& photo, Mat& dst) { cutOut(photo, gaussianOf(truth, 3), dst); },
        [&](const Mat& photo, Mat& dst) { jointUpsample(photo, rescaledTo(truth, size / 4), dst); },
        [&](const Mat& photo, Mat& dst) { fillDepth(photo, truth, dst, trimap != 128); },
        [&](const Mat& photo, Mat& dst) { guidedMedian(photo, truth, dst, 3, 6.5); }};
    for (const auto& call : calls)
    {
        Mat photo, results[2];
        for (const int k : {0, 1})
        {
            merge(std::vector<Mat>{colors.clone().setTo(Scalar(255 * k, 0, 200 * k), ~visible),
                                   visible},
                  photo);
            call(photo, results[k]);
        }
        EXPECT_EQ(0, rmsError(results[0], results[1], visible)) << &call - calls;
    }
}

} // namespace
} // namespace opencv_test
