// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../shared/block_grid.hpp"
#include "../shared/joint.hpp"

#include "opencv2/edgeaware/upsample.hpp"

namespace cv::edgeaware {
namespace {

struct UpsampleSettings : JointSettings<UpsampleParams>
{
    static constexpr const char* name = "jointUpsample";

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.choice("method", method,
                       {{UPSAMPLE_ITERATIVE, "UPSAMPLE_ITERATIVE"},
                        {UPSAMPLE_COEFFICIENTS, "UPSAMPLE_COEFFICIENTS"}});
        visitFilter(visitor);
        visitor.number("iterations", iterations, 1, 100);
    }
};

//! cv::resize, which does not take more than four channels in every mode, for any number.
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

//! The mean of the photo's finite pixels under each pixel of `size`, on the [0, 1] scale, or 0 if
//! there are none.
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

//! Fills from the rim inwards with a window that doubles, so that small holes take their nearest
//! neighbours and a large one takes few rounds. The values are on [0, 1].
void fillHoles(Mat& map, Mat missing, const Mat& guide)
{
    // A firm eps, since a slope fitted to the few pixels of a rim is carried far beyond them.
    const Ptr<GuidedFilter> filter = createGuidedFilter(guide, 1, 0.003);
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

//! A grey guide cannot tell regions of equal brightness apart, but the estimate so far can. Its
//! first channels join the luma, weakly, since its edges are less sure.
void extendGuide(const Mat& grey, const Mat& estimate, Mat& guide)
{
    constexpr float weight = 0.35f;
    const int channels = estimate.channels();
    guide.create(grey.size(), CV_32FC3);
    readStrips(grey, [&](const Strip& strip) {
        const float* value = estimate.ptr<float>(strip.rows.start);
        Vec3f* pixel = guide.ptr<Vec3f>(strip.rows.start);
        for (int i = 0; i < strip.length; ++i, value += channels)
            pixel[i] = {strip.plane[0][i], weight * value[0], channels > 1 ? weight * value[1] : 0};
    });
}

//! Filtering moves the edges onto the guide's but also blurs, so each round adds back what the
//! result's reduction lacks of the source. The shrinking window goes from shapes to their outlines.
Mat upsampleIteratively(const Mat& photo, const Mat& map, Size2d radius,
                        const UpsampleParams& params)
{
    Mat result, filtered, extended, reduced;
    resizeAny(map, result, photo.size(), INTER_CUBIC);
    const bool isGrey = colorChannelsOf(photo) == 1;
    const Ptr<GuidedFilter> filter = createJointFilter(params, isGrey ? onePixel() : photo, 1);
    for (int round = 0; round < params.iterations; ++round)
    {
        const double share = std::max(1 / 3.0, std::pow(0.7, round));
        const auto side = [&](double full) {
            return 2 * std::clamp(cvRound(share * full), 1, maxRadius) + 1;
        };
        if (isGrey)
        {
            extendGuide(photo, result, extended);
            filter->setGuide(extended);
        }
        filter->setWindowSize(Size(side(radius.width), side(radius.height)));
        filter->filter(result, filtered);
        resizeAny(filtered, reduced, map.size(), INTER_AREA);
        resizeAny(map - reduced, result, photo.size(), INTER_CUBIC);
        result += filtered;
    }
    return result;
}

//! He, section 4: q = a' I + b, with a and b from the small images and I from the large one.
Mat upsampleCoefficients(const Mat& photo, const Mat& map, Size2d radius,
                         const UpsampleParams& params)
{
    const int smallRadius = std::clamp(cvRound(radius.width * map.cols / photo.cols), 1, maxRadius);
    const Ptr<GuidedFilter> filter =
        createJointFilter(params, reducedGuide(photo, map.size()), smallRadius);
    const Mat missing = missingOf(colorOf(photo));

    std::vector<Mat> planes;
    split(map, planes);
    for (Mat& plane : planes)
    {
        Mat a, b, slope;
        filter->computeCoefficients(plane, a, b);
        std::vector<BlockFit> terms; // each takes an equal share of b
        for (int c = 0; c < a.channels(); ++c)
        {
            extractChannel(a, slope, c);
            terms.emplace_back(Mat1f(slope), Mat1f(Mat(b / a.channels())), photo.size());
        }
        Mat fitted(photo.size(), CV_32F);
        readStrips(photo, [&](const Strip& strip) {
            Mat sum = fitted.rowRange(strip.rows).setTo(0);
            for (int c = 0; c < strip.colors; ++c)
            {
                terms[c].apply(strip.rows, photo.cols, strip.plane[c], strip.plane[c]);
                sum += strip.imageOf(strip.plane[c]);
            }
        });
        if (countNonZero(missing) > 0)
        {
            resize(plane, plane, photo.size(), 0, 0, INTER_CUBIC);
            plane.copyTo(fitted, missing);
        }
        plane = fitted;
    }
    if (planes.size() == 1)
        return planes[0];
    Mat result;
    merge(planes, result);
    return result;
}

} // namespace

UpsampleParams::UpsampleParams()
    : method(UPSAMPLE_ITERATIVE), filterKind(FILTER_GUIDED), weightNorm(WEIGHT_NORM_ARITHMETIC),
      radius(0), eps(1e-3), iterations(6)
{
}

void UpsampleParams::write(FileStorage& fs) const
{
    const UpsampleSettings settings{{*this}};
    checkSettings(settings);
    writeSettings(fs, settings);
}

void UpsampleParams::read(const FileNode& fn)
{
    *this = readSettings(fn, UpsampleSettings());
}

void jointUpsample(InputArray guide, InputArray src, OutputArray dst, InputArray valid,
                   const UpsampleParams& params)
{
    const Mat photo = photoOf("guide", guide), source = src.getMat();
    const std::vector<int> depths = {CV_8U, CV_16U, CV_16S, CV_32F, CV_64F};
    requireImage("src", source, depths);
    if (source.cols > photo.cols || source.rows > photo.rows)
        refuse("the size of src", format("%dx%d", source.cols, source.rows),
               format("at most that of guide, %dx%d", photo.cols, photo.rows));
    checkSettings(UpsampleSettings{{params}});

    Mat missing = missingOf(source);
    if (!valid.empty())
    {
        const Mat flags = valid.getMat();
        requireImage("valid", flags, depths, {1});
        requireSameSize("valid", flags, "src", source);
        missing |= (flags == 0) | missingOf(flags);
    }
    const size_t holes = countNonZero(missing);
    if (holes == source.total())
        refuse("the number of valid pixels in src", "0", "at least 1");

    // On [0, 1], floats hold a map in any units with any offset. Halves cannot overflow.
    const auto [low, high, finite] = extentOf(source, missing);
    const double halfSpan = std::max(high / 2 - low / 2, DBL_MIN);
    Mat map;
    source.convertTo(map, CV_64F, 0.5, -low / 2);
    map.convertTo(map, CV_64F, 1 / halfSpan);
    map.convertTo(map, CV_32F);
    if (holes > 0)
        fillHoles(map, missing, reducedGuide(photo, map.size()));

    const Size2d radius = params.radius > 0
                              ? Size2d(params.radius, params.radius)
                              : Size2d(0.75 * photo.cols / map.cols, 0.75 * photo.rows / map.rows);
    Mat result = params.method == UPSAMPLE_ITERATIVE
                     ? upsampleIteratively(photo, map, radius, params)
                     : upsampleCoefficients(photo, map, radius, params);
    // Ringing must not invent values, such as a depth of 0, that the source does not span.
    clampValues(result, 0, 1);
    if (halfSpan < FLT_MAX / 4 && source.depth() != CV_64F)
        result.convertTo(dst, source.depth(), high - low, low);
    else
    {
        Mat rest;
        result.convertTo(rest, CV_64F, -1, 1);
        addWeighted(result, high, rest, low, 0, dst, source.depth());
    }
}

} // namespace cv::edgeaware
