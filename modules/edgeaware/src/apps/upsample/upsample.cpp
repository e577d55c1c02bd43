// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../shared/block_grid.hpp"
#include "../shared/joint.hpp"
#include "../shared/unit_map.hpp"
#include "small_map.hpp"

#include "opencv2/edgeaware/upsample.hpp"

#include <optional>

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
        if (visitor.since(2, denoise, false))
            visitor.flag("denoise", denoise);
        if (visitor.since(2, bounded, false))
            visitor.flag("bounded", bounded);
    }
};

// Chosen on Middlebury's depth and on the chroma of Kodak's photos: the first radius in pixels of
// the map, and how it shrinks from round to round.
constexpr double firstRadius = 0.75, shrinkage = 0.7, smallestShare = 1 / 3.0;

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
Mat upsampleIteratively(const Mat& photo, Mat map, const Mat& missing, Size2d radius,
                        const UpsampleParams& params)
{
    const std::vector<float> noise =
        params.denoise ? removeMapNoise(map, missing) : std::vector<float>();
    std::optional<LocalBounds> bounds;
    if (params.bounded)
        bounds.emplace(map, noise);

    Mat result, filtered, extended, reduced;
    resizeAny(map, result, photo.size(), INTER_CUBIC);
    const bool isGrey = colorChannelsOf(photo) == 1;
    const Ptr<GuidedFilter> filter = createJointFilter(params, isGrey ? onePixel() : photo, 1);
    for (int round = 0; round < params.iterations; ++round)
    {
        const double share = std::max(smallestShare, std::pow(shrinkage, round));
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
        if (bounds)
            bounds->clamp(result);
    }
    return result;
}

//! He and Sun, "Fast Guided Filter": q = a' I + b, with a and b from the small images and I from
//! the large one.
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
      radius(0), eps(1e-3), iterations(6), denoise(true), bounded(true)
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
    const Mat photo = withHiddenAsMissing(photoOf("guide", guide)), source = mapOf(src);
    if (source.cols > photo.cols || source.rows > photo.rows)
        refuse("the size of src", format("%dx%d", source.cols, source.rows),
               format("at most that of guide, %dx%d", photo.cols, photo.rows));
    checkSettings(UpsampleSettings{{params}});

    const Mat missing = holesOf(source, valid);
    const MapRange range(source, missing);
    Mat map = range.toUnit(source);
    if (countNonZero(missing) > 0)
        fillHoles(map, missing, reducedGuide(photo, map.size()));

    const Size2d radius = params.radius > 0 ? Size2d(params.radius, params.radius)
                                            : Size2d(firstRadius * photo.cols / map.cols,
                                                     firstRadius * photo.rows / map.rows);
    Mat result = params.method == UPSAMPLE_ITERATIVE
                     ? upsampleIteratively(photo, map, missing, radius, params)
                     : upsampleCoefficients(photo, map, radius, params);
    result = range.fromUnit(result);
    result.copyTo(dst);
}

} // namespace cv::edgeaware
