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
    }
};

} // namespace

SaliencyParams::SaliencyParams()
    : filterKind(FILTER_GRADIENT_DOMAIN), weightNorm(WEIGHT_NORM_ARITHMETIC), radius(0), eps(0.01),
      colorGuide(true)
{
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

    const int radius = radiusOr(params.radius, 16, photo.size());
    const Mat values = colorOf(map);
    Mat refined;
    createJointFilter(params, params.colorGuide ? photo : lumaOf(photo), radius)
        ->filter(values, refined);

    // The fit overshoots beside strong edges, and a map's scale must not grow by it.
    const Extent extent = extentOf(values, missingOf(values));
    const Mat unreached = missingOf(refined);
    if (extent.low <= extent.high)
        clampValues(refined, extent.low, extent.high);
    refined.setTo(0, unreached);
    withAlphaOf(refined, map).copyTo(dst);
}

} // namespace cv::edgeaware
