// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Scenes whose truth is known, for the tests of the applications that take a guide.

#ifndef OPENCV_EDGEAWARE_TEST_JOINT_SCENES_HPP
#define OPENCV_EDGEAWARE_TEST_JOINT_SCENES_HPP

#include "test_precomp.hpp"

namespace opencv_test {

const Size sceneSize(320, 240);

inline double rmsError(const Mat& a, const Mat& b, const Mat& mask = Mat())
{
    const double pixels = mask.empty() ? double(a.total()) : countNonZero(mask);
    return cv::norm(converted(a, CV_64F), converted(b, CV_64F), NORM_L2, mask) /
           std::sqrt(pixels * a.channels());
}

inline Mat gaussianOf(const Mat& image, double sigma)
{
    Mat result;
    GaussianBlur(image, result, Size(), sigma);
    return result;
}

inline Mat rescaledTo(const Mat& image, Size size, int interpolation = INTER_AREA)
{
    Mat result;
    resize(image, result, size, 0, 0, interpolation);
    return result;
}

inline Mat unitScene(const std::string& name)
{
    return converted(rescaledTo(loadPhoto(name), sceneSize), CV_32F, 1 / 255.0);
}

//! 1 inside a disc and 0 outside.
inline Mat discCoverage()
{
    Mat disc = Mat::zeros(sceneSize, CV_32F);
    circle(disc, Point(157, 123), 70, 1, FILLED);
    return disc;
}

//! A disc with thin hairs.
inline Mat hairyCoverage()
{
    Mat alpha = discCoverage();
    for (double angle = 0; angle < 2 * CV_PI; angle += 0.07)
        line(alpha, Point(157, 123),
             Point2d(157 + 78 * std::cos(angle), 123 + 78 * std::sin(angle)), 1);
    return gaussianOf(alpha, 0.6);
}

//! The cat over the rocket's sky.
inline Mat compositeScene(const Mat& alpha)
{
    Mat photo;
    blendLinear(unitScene("chelsea.png"), unitScene("rocket.jpg"), alpha, 1 - alpha, photo);
    return photo;
}

//! Odd in both directions, and several bands and tiles large.
inline Mat bandedScene(const std::string& name, Size size = Size(431, 217))
{
    Mat photo;
    resize(loadPhoto(name), photo, size, 0, 0, INTER_LINEAR);
    return converted(photo, CV_32F, 1 / 255.0);
}

inline Mat softDiscOf(Size size)
{
    Mat disc = Mat::zeros(size, CV_32F);
    circle(disc, Point(size / 2), size.height / 3, Scalar(1), FILLED);
    cv::GaussianBlur(disc, disc, Size(), 6);
    return disc;
}

//! What `levels` steps down a pyramid and as many up leave of an image.
inline Mat coarsePartOf(const Mat& image, int levels)
{
    if (levels == 0)
        return image;
    Mat reduced, enlarged;
    cv::pyrDown(image, reduced);
    cv::pyrUp(coarsePartOf(reduced, levels - 1), enlarged, image.size());
    return enlarged;
}

} // namespace opencv_test

#endif
