// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/depth.hpp"
#include "../shared/joint.hpp"
#include "flash_texture.hpp"
#include "wiener_pyramid.hpp"

#include "opencv2/edgeaware/flash.hpp"

namespace cv::edgeaware {
namespace {

struct FlashSettings : JointSettings<FlashParams>
{
    static constexpr const char* name = "denoiseWithFlash";

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitFilter(visitor);
        visitor.flag("restore_ambient", restoreAmbient);
        visitor.number("threshold", threshold, 0, 100);
        visitor.number("detail", detail, 0, 4);
        visitExposureLevel(visitor, exposureLevel);
    }
};

//! Shadows lie mostly along the grey axis and noise in all directions, so judging that axis on its
//! own finds fainter shadows, and does not let colour noise back in with them. A grey photo
//! uses the first row alone; the rows are orthogonal, so the inverse still undoes it.
const Matx33f& opponentColors()
{
    static const Matx33f matrix(1, 1, 1, 1.2f, 0, -1.2f, 0.7f, -1.4f, 0.7f);
    return matrix;
}

//! What the filter removed, in opponent colours; 0 where a pixel is `missing`, which may be empty.
void readRemoved(const Strip& noisy, const Strip& clean, const Mat& missing, ResidualRows& removed)
{
    for (int c = 0; c < noisy.colors; ++c)
    {
        Mat plane = noisy.imageOf(noisy.plane[c]);
        plane -= clean.imageOf(clean.plane[c]);
        if (!missing.empty())
            plane.setTo(0, missing.rowRange(noisy.rows));
        removed[c].create(plane.size(), CV_32F);
    }
    const float *blue = noisy.plane[0], *green = noisy.plane[1], *red = noisy.plane[2];
    for (int c = 0; c < noisy.colors; ++c)
    {
        const Matx13f mix = opponentColors().row(c);
        float* values = removed[c].ptr<float>();
        for (int i = 0, n = noisy.length; i < n; ++i)
            values[i] = mix(0) * blue[i] + mix(1) * green[i] + mix(2) * red[i];
    }
}

void addStructure(const ResidualRows& structure, const Strip& clean)
{
    const Matx33f inverse = opponentColors().inv();
    for (int c = 0; c < clean.colors; ++c)
    {
        Mat plane = clean.imageOf(clean.plane[c]);
        for (int k = 0; k < clean.colors; ++k)
            scaleAdd(structure[k], inverse(c, k), plane, plane);
    }
}

//! Missing and clipped pixels carry no noise, and a letterbox or a burnt-out sky must not switch
//! the denoising off.
bool carriesNoise(const Mat& noisy, const Mat& missing, Point at)
{
    const auto lumaAt = [&](auto zero) {
        const auto* pixel = noisy.ptr<decltype(zero)>(at.y, at.x);
        const int next = noisy.channels() / 3;
        return lumaOf(float(pixel[0]), float(pixel[next]), float(pixel[2 * next]));
    };
    const float level = withDepth(noisy.depth(), lumaAt) / float(unitOf(noisy.depth()));
    return (missing.empty() || !missing.at<uchar>(at)) && std::abs(level) > 1e-6f &&
           std::abs(level - 1) > 1e-6f;
}

//! `clean` and the structure that it lacks of `noisy`, at `depth`.
Mat withAmbientStructure(const Mat& noisy, const Mat& clean, const Mat& missing, double threshold,
                         int radius, int depth)
{
    Mat result(clean.size(), CV_MAKETYPE(depth, clean.channels()));
    const auto read = [&, first = StripBuffer(),
                       second = StripBuffer()](const Range& rows, ResidualRows& removed) mutable {
        readRemoved(first.read(noisy, rows), second.read(clean, rows), missing, removed);
        // The pyramid's squares must not overflow.
        for (int c = 0; c < noisy.channels() && noisy.depth() == CV_32F; ++c)
        {
            patchNaNs(removed[c], 0);
            clampValues(removed[c], -1e15, 1e15);
        }
    };
    const auto write = [&, buffer = StripBuffer()](const Range& rows,
                                                   const ResidualRows& structure) mutable {
        addStructure(structure, buffer.read(clean, rows));
        buffer.write(result);
    };
    const auto isNoisy = [&](Point2d share) {
        return carriesNoise(noisy, missing,
                            Point(int(share.x * noisy.cols), int(share.y * noisy.rows)));
    };
    keepStructure({clean.size(), clean.channels(), read, write}, threshold, radius, isNoisy);
    return result;
}

} // namespace

FlashParams::FlashParams()
    : filterKind(FILTER_GUIDED), weightNorm(WEIGHT_NORM_ARITHMETIC), radius(0), eps(2e-4),
      restoreAmbient(true), threshold(1.6), detail(0), exposureLevel(1)
{
}

FlashParams::FlashParams(int recipe) : FlashParams()
{
    requireRecipe(recipe, {RECIPE_HE});
    if (recipe == RECIPE_DEFAULT)
        return;
    radius = 8; // He, Fig. 8
    eps = 0.2 * 0.2;
    restoreAmbient = false;
    exposureLevel = 0;
}

void FlashParams::write(FileStorage& fs) const
{
    const FlashSettings settings{{*this}};
    checkSettings(settings);
    writeSettings(fs, settings);
}

void FlashParams::read(const FileNode& fn)
{
    *this = readSettings(fn, FlashSettings());
}

void denoiseWithFlash(InputArray guide, InputArray src, OutputArray dst, const FlashParams& params)
{
    const Mat flash = photoOf("guide", guide), ambient = photoOf("src", src);
    requireSameSize("src", ambient, "guide", flash);
    checkSettings(FlashSettings{{params}});

    constexpr int radiusAtOneMegapixel = 14; // chosen by eye on real pairs
    const int radius = radiusOr(params.radius, radiusAtOneMegapixel, flash.size());
    const Mat flashHidden = hiddenPixelsOf(flash), ambientHidden = hiddenPixelsOf(ambient);
    const Mat noisy = visibleColorOf(ambient, ambientHidden),
              color = visibleColorOf(flash, flashHidden);
    const Mat hidden = eitherMask(flashHidden, ambientHidden);
    const Mat missing = eitherMask(hidden, allFinite(noisy) && allFinite(color)
                                               ? Mat()
                                               : Mat(missingOf(noisy) | missingOf(color)));

    const double white = whiteFor(brightestOf(color), params.exposureLevel);
    const Ptr<GuidedFilter> filter = createJointFilter(params, color, radius);
    filter->setEps(filter->getEps() * white * white);
    Mat clean = filterVisible(*filter, color, noisy, hidden);

    if (params.restoreAmbient)
        clean = withAmbientStructure(noisy, clean, missing, params.threshold, radius,
                                     params.detail > 0 ? CV_32F : noisy.depth());
    if (params.detail > 0)
        clean = withFlashTexture(color, clean, missing, divUp(radius, 3), params.detail, white,
                                 noisy.depth());
    if (!missing.empty())
        colorOf(ambient).copyTo(clean, missing);
    withAlphaOf(clean, ambient).copyTo(dst);
}

} // namespace cv::edgeaware
