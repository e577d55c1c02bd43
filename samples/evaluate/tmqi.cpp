// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "tmqi.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace evaluate {
namespace {

using cv::Mat1d;

// Every constant is the paper's.
constexpr int tmqiWindow = 11;

Mat1d rec709LuminanceOf(const cv::Mat& image)
{
    cv::Mat colors, luminance;
    image.convertTo(colors, CV_64F);
    cv::transform(colors, luminance, cv::Matx13d(0.0722, 0.7152, 0.2126));
    return luminance;
}

//! How far the same local contrast is visible in both images, at a frequency in cycles per degree.
double structuralFidelityOf(const Mat1d& scene, const Mat1d& shown, double frequency)
{
    const auto windowMeans = [](const cv::Mat& image) {
        Mat1d means;
        cv::GaussianBlur(image, means, {tmqiWindow, tmqiWindow}, 1.5);
        const int rim = tmqiWindow / 2;
        return means(cv::Rect(rim, rim, means.cols - 2 * rim, means.rows - 2 * rim));
    };
    const Mat1d x = windowMeans(scene), y = windowMeans(shown), xy = windowMeans(scene.mul(shown)),
                xx = windowMeans(scene.mul(scene)), yy = windowMeans(shown.mul(shown));
    const double sensitivity =
        100 * 2.6 * (0.0192 + 0.114 * frequency) * std::exp(-std::pow(0.114 * frequency, 1.1));
    const double threshold = 128 / (1.4 * sensitivity);
    const auto visibility = [&](double deviation) {
        return std::erfc((threshold - deviation) / (threshold / 3) / std::sqrt(2.0)) / 2;
    };
    double sum = 0;
    for (int i = 0; i < x.rows; ++i)
        for (int j = 0; j < x.cols; ++j)
        {
            const double sx = std::sqrt(std::max(xx(i, j) - x(i, j) * x(i, j), 0.0));
            const double sy = std::sqrt(std::max(yy(i, j) - y(i, j) * y(i, j), 0.0));
            const double vx = visibility(sx), vy = visibility(sy);
            sum += (2 * vx * vy + 0.01) / (vx * vx + vy * vy + 0.01) *
                   (xy(i, j) - x(i, j) * y(i, j) + 10) / (sx * sy + 10);
        }
    return std::max(sum / double(x.total()), 0.0);
}

//! How usual the picture's brightness and contrast are among photographs.
double statisticalNaturalnessOf(const Mat1d& shown)
{
    // Published scores fill the last blocks with zeros.
    Mat1d whole;
    const auto lacking = [](int side) { return (tmqiWindow - side % tmqiWindow) % tmqiWindow; };
    cv::copyMakeBorder(shown, whole, 0, lacking(shown.rows), 0, lacking(shown.cols),
                       cv::BORDER_CONSTANT);
    double sum = 0;
    for (int y = 0; y < whole.rows; y += tmqiWindow)
        for (int x = 0; x < whole.cols; x += tmqiWindow)
        {
            cv::Scalar mean, deviation;
            cv::meanStdDev(whole(cv::Rect(x, y, tmqiWindow, tmqiWindow)), mean, deviation);
            sum += deviation[0];
        }
    constexpr double area = tmqiWindow * tmqiWindow, alpha = 4.4, beta = 10.1;
    const double deviation = sum * area / double(whole.total()) * std::sqrt(area / (area - 1));
    const auto betaDensity = [&](double value) {
        return std::pow(value, alpha - 1) * std::pow(1 - value, beta - 1);
    };
    return std::exp(-std::pow((cv::mean(shown)[0] - 115.94) / 27.99, 2) / 2) *
           betaDensity(std::min(deviation / 64.29, 1.0)) /
           betaDensity((alpha - 1) / (alpha + beta - 2));
}

} // namespace

double tmqiOf(const cv::Mat& radiance, const cv::Mat& picture)
{
    if (std::min(picture.rows, picture.cols) < 16 * tmqiWindow)
        return NAN;
    Mat1d scene = rec709LuminanceOf(radiance), shown = rec709LuminanceOf(picture);
    cv::normalize(scene, scene, 0, std::pow(2.0, 32) - 1, cv::NORM_MINMAX);
    const double naturalness = statisticalNaturalnessOf(shown);
    double fidelity = 1, frequency = 16;
    for (const double weight : {0.0448, 0.2856, 0.3001, 0.2363, 0.1333})
    {
        fidelity *= std::pow(structuralFidelityOf(scene, shown, frequency), weight);
        frequency /= 2;
        for (Mat1d* image : {&scene, &shown})
        {
            Mat1d even;
            cv::copyMakeBorder(*image, even, 0, image->rows % 2, 0, image->cols % 2,
                               cv::BORDER_REPLICATE);
            cv::resize(even, *image, even.size() / 2, 0, 0, cv::INTER_AREA);
        }
    }
    return 0.8012 * std::pow(fidelity, 0.3046) + 0.1988 * std::pow(naturalness, 0.7088);
}

} // namespace evaluate
