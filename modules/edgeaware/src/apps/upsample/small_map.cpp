// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What upsampling does at the size of the map.

#include "../../precomp.hpp"

#include "../../common/order.hpp"
#include "../shared/joint.hpp"
#include "small_map.hpp"

namespace cv::edgeaware {
namespace {

//! Second differences along both axes remove slopes and straight edges, and multiply the deviation
//! of white noise by 6. Their lower quartile is clear of corners and texture.
float mapNoiseOf(const Mat1f& plane, const Mat1b& unusable)
{
    constexpr float quartileOfHalfNormal = 0.3186f;
    constexpr size_t fewestSamples = 64;
    const Matx13f taps(1, -2, 1);
    Mat1f rough;
    sepFilter2D(plane, rough, CV_32F, taps, taps);
    std::vector<float> sizes;
    for (int y = 1; y + 1 < plane.rows; ++y)
        for (int x = 1; x + 1 < plane.cols; ++x)
            if (!unusable(y, x))
                sizes.push_back(std::abs(rough(y, x)));
    return sizes.size() < fewestSamples
               ? 0
               : nthOf(sizes, sizes.size() / 4) / (6 * quartileOfHalfNormal);
}

} // namespace

void resizeAny(const Mat& image, Mat& result, Size size, int interpolation)
{
    if (image.channels() <= 4)
        return resize(image, result, size, 0, 0, interpolation);
    std::vector<Mat> planes;
    split(image, planes);
    for (Mat& plane : planes)
        resize(plane, plane, size, 0, 0, interpolation);
    merge(planes, result);
}

Mat reducedGuide(const Mat& photo, Size size)
{
    // The colours and then the share of finite pixels, so far reduced only along the rows.
    const int colors = colorChannelsOf(photo);
    std::vector<Mat> planes(colors + 1);
    for (Mat& plane : planes)
        plane.create(photo.rows, size.width, CV_32F);
    readStrips(photo, [&](const Strip& strip) {
        const Mat missing = missingOf(colorOf(photo.rowRange(strip.rows)));
        const bool whole = countNonZero(missing) == 0;
        const auto reduce = [&](const Mat& rows, const Mat& plane) {
            resize(rows, plane.rowRange(strip.rows), Size(size.width, rows.rows), 0, 0, INTER_AREA);
        };
        for (int c = 0; c < colors; ++c)
        {
            Mat rows = strip.imageOf(strip.plane[c]);
            reduce(whole ? rows : rows.setTo(0, missing), planes[c]);
        }
        if (whole)
            planes.back().rowRange(strip.rows) = 1;
        else
            reduce(Mat1f(missing.size(), 1.f).setTo(0, missing), planes.back());
    });

    for (Mat& plane : planes)
        resize(plane, plane, size, 0, 0, INTER_AREA);
    const Mat share = cv::max(planes.back(), 1e-6);
    for (int c = 0; c < colors; ++c)
        planes[c] /= share;
    Mat guide;
    merge(planes.data(), colors, guide);
    return guide;
}

void fillHoles(Mat& map, Mat missing, const Mat& guide)
{
    // A firm eps, since a slope fitted to the few pixels of a rim is carried far beyond them.
    constexpr double rimEps = 0.003;
    const Ptr<GuidedFilter> filter = createGuidedFilter(guide, 1, rimEps);
    map.setTo(NAN, missing);
    for (int radius = 1; countNonZero(missing) > 0; radius = std::min(2 * radius, maxRadius))
    {
        Mat filled;
        filter->setRadius(radius);
        filter->filter(map, filled);
        const Mat unreached = missingOf(filled);
        clampValues(filled, 0, 1);
        filled.copyTo(map, missing & ~unreached);
        missing = unreached;
    }
}

std::vector<float> removeMapNoise(Mat& map, const Mat& missing)
{
    // A first filtering makes a clean guide for the second. Each eps is in variances of the noise,
    // and was chosen on half of Middlebury's scenes.
    constexpr int radius = 2;
    constexpr double pilotEps = 5, finalEps = 0.4;
    constexpr float roundingNoise = 1e-6f;
    Mat unusable, pilot;
    dilate(missing, unusable, Mat());
    std::vector<Mat> planes;
    split(map, planes);
    std::vector<float> deviations;
    for (Mat& plane : planes)
    {
        const double noise = deviations.emplace_back(mapNoiseOf(plane, unusable));
        if (noise < roundingNoise)
            continue;
        guidedFilter(plane, plane, pilot, radius, pilotEps * noise * noise);
        guidedFilter(pilot, plane, plane, radius, finalEps * noise * noise);
    }
    merge(planes, map);
    return deviations;
}

LocalBounds::LocalBounds(const Mat& map, const std::vector<float>& noise)
{
    // A pixel is the mean over its area. So if it is near the lowest of its neighbours, no part of
    // it that is worth drawing can be near the highest: a wall stays clear of the sky above it.
    constexpr float smallestPart = 1 / 32.f;
    erode(map, low, Mat());
    dilate(map, high, Mat());
    const float* value = map.ptr<float>();
    float *least = low.ptr<float>(), *most = high.ptr<float>();
    const size_t channels = map.channels();
    for (size_t i = 0, n = map.total() * channels; i < n; ++i)
    {
        const float below = value[i] - least[i], above = most[i] - value[i];
        const float doubt = noise.empty() ? 0 : noise[i % channels];
        least[i] = value[i] - std::min(below, above / smallestPart) - doubt;
        most[i] = value[i] + std::min(above, below / smallestPart) + doubt;
    }
}

void LocalBounds::clamp(Mat& enlarged) const
{
    // Each pixel takes the bounds of the one under its centre.
    const auto under = [](int at, int many, int few) {
        return int((2 * int64(at) + 1) * few / (2 * int64(many)));
    };
    const int channels = enlarged.channels();
    std::vector<int> columns;
    for (int x = 0; x < enlarged.cols; ++x)
        for (int c = 0; c < channels; ++c)
            columns.push_back(under(x, enlarged.cols, low.cols) * channels + c);
    parallelRanges(enlarged.rows, [&](const Range& rows) {
        for (int y = rows.start; y < rows.end; ++y)
        {
            const int row = under(y, enlarged.rows, low.rows);
            const float *least = low.ptr<float>(row), *most = high.ptr<float>(row);
            float* value = enlarged.ptr<float>(y);
            for (size_t i = 0; i < columns.size(); ++i)
                value[i] = clamped(value[i], least[columns[i]], most[columns[i]]);
        }
    });
}

} // namespace cv::edgeaware
