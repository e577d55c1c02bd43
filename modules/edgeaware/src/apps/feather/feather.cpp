// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Guided feathering (He, section 4): the mask, filtered with the photo as its guide. That needs an
// outline that is about right, so a sloppy one is first moved onto the photo's.

#include "../../precomp.hpp"

#include "../matte/trimap.hpp"
#include "../shared/joint.hpp"
#include "filtered_mask.hpp"
#include "outline.hpp"

#include "opencv2/edgeaware/feather.hpp"

#include <optional>

namespace cv::edgeaware {
namespace {

//! The wide radius at one megapixel, and its ratio to the narrow one, as they did best on
//! alphamatting.com's images.
constexpr double wideRadius = 45, wideOverNarrow = 3.5;
//! The opacity that the filter leaves on a textured background, on the same images.
constexpr double veilCutoff = 0.05;
//! An enlarged mask's outline may be off by this many of its own pixels.
constexpr double slackInMaskPixels = 1.5;

struct FeatherSettings : JointSettings<FeatherParams>
{
    static constexpr const char* name = "featherMask";

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitFilter(visitor);
        visitor.flag("adaptive", adaptive);
        if (visitor.since(2, slack, 0))
            visitor.number("slack", slack, -1, maxRadius);
    }
};

//! One channel of the photo's size.
Mat enlargedMask(const Mat& mask, const Mat& photo)
{
    if (mask.cols > photo.cols || mask.rows > photo.rows)
        refuse("the size of mask", format("%dx%d", mask.cols, mask.rows),
               format("at most that of guide, %dx%d", photo.cols, photo.rows));
    Mat coverage = coverageOf("mask", mask, "mask", mask);
    if (coverage.size() != photo.size())
        resize(coverage, coverage, photo.size());
    return coverage;
}

int slackFor(const FeatherParams& params, Size mask, Size photo)
{
    if (params.slack >= 0 || !params.adaptive)
        return std::max(params.slack, 0);
    const double ratio =
        std::max(double(photo.width) / mask.width, double(photo.height) / mask.height);
    return std::max(scaledRadius(usualSlack, photo), cvRound(slackInMaskPixels * ratio));
}

} // namespace

FeatherParams::FeatherParams()
    : filterKind(FILTER_GUIDED), weightNorm(WEIGHT_NORM_ARITHMETIC), radius(0), eps(1e-6),
      adaptive(true), slack(-1)
{
}

FeatherParams::FeatherParams(int recipe) : FeatherParams()
{
    requireRecipe(recipe, {RECIPE_HE});
    if (recipe == RECIPE_HE)
    {
        radius = 60;
        adaptive = false;
    }
}

void FeatherParams::write(FileStorage& fs) const
{
    const FeatherSettings settings{{*this}};
    checkSettings(settings);
    writeSettings(fs, settings);
}

void FeatherParams::read(const FileNode& fn)
{
    *this = readSettings(fn, FeatherSettings());
}

void featherMask(InputArray guide, InputArray mask, OutputArray alpha, InputArray trimap,
                 const FeatherParams& params)
{
    const Mat photo = withHiddenAsMissing(photoOf("guide", guide)), given = takeImage(mask);
    Mat hard = enlargedMask(given, photo);
    std::optional<Trimap> known;
    if (!trimap.empty())
        known = Trimap::of(coverageOf("trimap", takeImage(trimap), "guide", photo));
    checkSettings(FeatherSettings{{params}});

    if (known)
    {
        hard = hard.clone();
        known->impose(hard, unitOf(hard.depth()));
    }
    const int slack = slackFor(params, given.size(), photo.size());
    const Mat uncorrected = hard,
              unseen = photo.depth() == CV_32F && slack > 0 ? missingOf(colorOf(photo)) : Mat();
    if (slack > 0)
    {
        hard = withOutlineCorrected(photo, hard, slack);
        if (!unseen.empty())
            uncorrected.copyTo(hard, unseen);
        if (known)
            known->impose(hard, unitOf(hard.depth()));
    }

    const int radius = radiusOr(params.radius, wideRadius, photo.size());
    const Ptr<GuidedFilter> filter = createJointFilter(params, photo, radius);
    const FilteredMask wide(*filter, hard);
    std::optional<FilteredMask> narrow;
    std::optional<BlockFit> softness;
    if (params.adaptive)
    {
        filter->setRadius(std::max(1, cvRound(radius / wideOverNarrow)));
        narrow.emplace(*filter, hard);
        softness = softnessOf(hard, wide, *narrow, radius, filter->getRadius());
    }

    const int depth = given.depth();
    Mat result(photo.size(), depth);
    parallelBands(result.rows, 8,
                  [&, matte = Mat(), crisp = Mat(), share = Mat()](const Range& rows) mutable {
                      wide.read(rows, matte);
                      if (narrow)
                      {
                          narrow->read(rows, crisp);
                          softness->enlarge(rows, result.cols, share);
                          matte -= crisp;
                          multiply(matte, share, matte);
                          matte += crisp;
                      }
                      if (slack > 0)
                          clearVeil(matte, veilCutoff);
                      if (known)
                          known->rowRange(rows).impose(matte);
                      matte.convertTo(result.rowRange(rows), depth, unitOf(depth));
                  });
    result.copyTo(alpha);
}

} // namespace cv::edgeaware
