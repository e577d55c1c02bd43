// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "measures.hpp"

#include <cmath>
#include <numeric>

namespace evaluate {

Mat converted(const Mat& image, int depth, double scale)
{
    Mat result;
    image.convertTo(result, depth, scale);
    return result;
}

Mat resized(const Mat& image, Size size, int interpolation)
{
    Mat result;
    resize(image, result, size, 0, 0, interpolation);
    return result;
}

Mat blurred(const Mat& image, double sigma)
{
    Mat result;
    GaussianBlur(converted(image, CV_32F), result, Size(), sigma);
    return result;
}

Mat lumaOf(const Mat& image)
{
    Mat luma = converted(image, CV_32F);
    if (luma.channels() > 1)
        cvtColor(luma, luma, COLOR_BGR2GRAY);
    return luma;
}

double rmse(const Mat& a, const Mat& b, const Mat& mask)
{
    const double pixels = mask.empty() ? double(a.total()) : countNonZero(mask);
    return norm(converted(a, CV_32F), converted(b, CV_32F), NORM_L2, mask) /
           std::sqrt(pixels * a.channels());
}

double quantile(const Mat& plane, double share)
{
    std::vector<float> values(plane.begin<float>(), plane.end<float>());
    const auto at = values.begin() + std::ptrdiff_t(share * double(values.size() - 1));
    std::nth_element(values.begin(), at, values.end());
    return *at;
}

double fineContrast(const Mat& image, const Mat& mask)
{
    const Mat luma = lumaOf(image);
    return mean(abs(luma - blurred(luma, 2)), mask)[0];
}

double clippedPercent(const Mat& picture)
{
    Mat black, unsaturated;
    inRange(picture, Scalar::all(0), Scalar::all(0), black);
    inRange(picture, Scalar::all(0), Scalar::all(254), unsaturated);
    return 100.0 * countNonZero(black | ~unsaturated) / double(picture.total());
}

double meanOf(const Values& values)
{
    return std::accumulate(values.begin(), values.end(), 0.0) / double(values.size());
}

double minOf(const Values& values)
{
    // A figure that is NaN must miss its target, not drop out of it.
    return std::isnan(meanOf(values)) ? NAN : *std::min_element(values.begin(), values.end());
}

double maxOf(const Values& values)
{
    return std::isnan(meanOf(values)) ? NAN : *std::max_element(values.begin(), values.end());
}

Mat displayed(const Mat& picture)
{
    Mat finite = picture.clone();
    patchNaNs(finite, 0);
    return converted(finite, CV_8U, 255);
}

sheet::Panel panel(const std::string& label, const Mat& picture)
{
    const double scale = std::min(1.0, 900.0 / std::max(picture.cols, picture.rows));
    const Size size(cvCeil(picture.cols * scale), cvCeil(picture.rows * scale));
    return {label, resized(picture, size, INTER_AREA)};
}

Mat windowScene(double contrast)
{
    Mat light(256, 512, CV_32F), scene;
    RNG(1).fill(light, RNG::NORMAL, 1, 0.05);
    light.colRange(256, 512) *= contrast;
    transform(light, scene, Matx31f(0.7f, 1, 1.2f));
    return scene;
}

double haloOf(const Mat& picture)
{
    Mat columns;
    reduce(lumaOf(picture.rowRange(0, 128)), columns, 0, REDUCE_AVG);
    return std::max(norm(columns.colRange(0, 254) - mean(columns.colRange(0, 32)), NORM_INF),
                    norm(columns.colRange(258, 512) - mean(columns.colRange(480, 512)), NORM_INF));
}

} // namespace evaluate
