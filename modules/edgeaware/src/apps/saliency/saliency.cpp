// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../shared/joint.hpp"

#include "opencv2/edgeaware/saliency.hpp"

namespace cv::edgeaware {
namespace {

struct SaliencySettings : JointSettings<SaliencyParams>
{
    static constexpr const char* name = "refineSaliency";

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitFilter(visitor);
        visitor.flag("color_guide", colorGuide);
        if (visitor.since(2, prior, PRIOR_FITTED))
            visitor.choice("prior", prior, priors());
        visitExposureLevel(visitor, exposureLevel);
    }
};

} // namespace

SaliencyParams::SaliencyParams()
    : filterKind(FILTER_GRADIENT_DOMAIN), weightNorm(WEIGHT_NORM_ARITHMETIC), radius(0), eps(0.01),
      colorGuide(true), prior(PRIOR_FITTED), exposureLevel(1)
{
}

SaliencyParams::SaliencyParams(int recipe) : SaliencyParams()
{
    requireRecipe(recipe, {RECIPE_KOU});
    if (recipe == RECIPE_DEFAULT)
        return;
    weightNorm = WEIGHT_NORM_HARMONIC;
    radius = 1; // Kou, Fig. 8
    eps = 0.1 * 0.1;
    colorGuide = false;
    prior = PRIOR_UNIT;
    exposureLevel = 0;
}

void SaliencyParams::write(FileStorage& fs) const
{
    const SaliencySettings settings{{*this}};
    checkSettings(settings);
    writeSettings(fs, settings);
}

void SaliencyParams::read(const FileNode& fn)
{
    *this = readSettings(fn, SaliencySettings());
}

void refineSaliency(InputArray guide, InputArray src, OutputArray dst, const SaliencyParams& params)
{
    const Mat photo = photoOf("guide", guide), map = photoOf("src", src);
    requireSameSize("src", map, "guide", photo);
    checkSettings(SaliencySettings{{params}});

    constexpr int radiusAtOneMegapixel = 16; // about the size of a detector's superpixels
    const int radius = radiusOr(params.radius, radiusAtOneMegapixel, photo.size());
    const Mat photoHidden = hiddenPixelsOf(photo), mapHidden = hiddenPixelsOf(map);
    const Mat color = visibleColorOf(photo, photoHidden), values = visibleColorOf(map, mapHidden);
    const Mat edges = params.colorGuide ? color : lumaOf(color);

    const Ptr<GuidedFilter> filter = createJointFilter(params, edges, radius);
    const double white = whiteFor(brightestOf(color), params.exposureLevel);
    filter->setEps(filter->getEps() * white * white);
    // Kou's eq. 12 pulls the slope to 1, which has a meaning only if both images have one scale.
    Mat source = values;
    double scale = 1;
    const auto gradient = filter.dynamicCast<GradientDomainGuidedFilter>();
    if (gradient && params.prior == PRIOR_UNIT)
    {
        gradient->setPrior(PRIOR_UNIT);
        scale = white * unitOf(edges.depth()) / unitOf(values.depth());
        source = Mat();
        values.convertTo(source, CV_32F, scale);
    }
    Mat refined = filterVisible(*filter, edges, source, eitherMask(photoHidden, mapHidden));
    refined.convertTo(refined, values.depth(), 1 / scale);
    if (!photoHidden.empty())
        values.copyTo(refined, photoHidden);

    // The fit overshoots beside strong edges, and a map's scale must not grow by it.
    const Extent extent = extentOf(values, eitherMask(missingOf(values), mapHidden));
    const Mat unreached = missingOf(refined);
    if (extent.low <= extent.high)
        clampValues(refined, extent.low, extent.high);
    refined.setTo(0, unreached);
    withAlphaOf(refined, map).copyTo(dst);
}

} // namespace cv::edgeaware
