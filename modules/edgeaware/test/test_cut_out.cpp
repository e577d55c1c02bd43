// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_scenes.hpp"

namespace opencv_test {
namespace {

TEST(Edgeaware_CutOut, takesTheBackgroundsColorOutOfSoftEdges)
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

TEST(Edgeaware_CutOut, makesGreyBgraAndMultipliesItsAlpha)
{
    Mat image(1, 1, CV_16UC2, Scalar(1234, 40000));
    cutOut(image, Mat(1, 1, CV_8U, Scalar(51)), image);
    EXPECT_LE(maxDifference(image, Mat(1, 1, CV_16UC4, Scalar(1234, 1234, 1234, 8000))), 1);
    EXPECT_TRUE(refuses([&] { cutOut(image, discCoverage(), image); }, "size of alpha"));
}

// Forte and Pitie's two steps on whole images. At this size the radii are 18 and 1, and at four
// times the area, where the wide means come from blocks, 37 and 2.
TEST(Edgeaware_CutOutTiles, followBlurFusion)
{
    for (const int scale : {1, 2})
    {
        const Mat photo = bandedScene("coffee.png", Size(431, 217) * scale);
        const Mat matte = softDiscOf(photo.size());
        Mat alpha, dst;
        cv::merge(std::vector<Mat>(3, matte), alpha);
        const Mat coverage[2] = {alpha, Scalar::all(1) - alpha};
        Mat layers[2] = {photo.clone(), photo.clone()};
        for (const int radius : {scale == 1 ? 18 : 37, scale})
        {
            const auto boxMean = [&](const Mat& image) {
                Mat mean;
                cv::blur(image, mean, Size(1, 1) * (2 * radius + 1), Point(-1, -1), BORDER_REFLECT);
                return mean;
            };
            Mat rest = photo.clone();
            for (int i = 0; i < 2; ++i)
            {
                const Mat weight = coverage[i].mul(coverage[i]);
                layers[i] = boxMean(layers[i].mul(weight)) / (boxMean(weight) + Scalar::all(1e-12));
                rest -= coverage[i].mul(layers[i]);
            }
            for (int i = 0; i < 2; ++i)
            {
                layers[i] += coverage[i].mul(rest);
                Mat values = layers[i].reshape(1);
                values = cv::min(cv::max(values, 0), 1);
            }
        }
        cutOut(photo, matte, dst);
        cvtColor(dst, dst, COLOR_BGRA2BGR);
        EXPECT_LE(maxDifference(dst, layers[0], (matte > 0.05) & (matte < 0.99)),
                  scale == 1 ? 1e-4 : 2 / 255.0);
    }
}

} // namespace
} // namespace opencv_test
