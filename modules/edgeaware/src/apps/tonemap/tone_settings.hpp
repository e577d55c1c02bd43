// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// A TonemapGuided's settings, and the papers' own.

#ifndef OPENCV_EDGEAWARE_APPS_TONE_SETTINGS_HPP
#define OPENCV_EDGEAWARE_APPS_TONE_SETTINGS_HPP

#include "../shared/block_filter.hpp"

#include "opencv2/edgeaware/tonemap_guided.hpp"

namespace cv::edgeaware {

struct ToneSettings : BlockFilterChoice
{
    static constexpr const char* name = "TonemapGuided";

    //! Eps keeps the halo at a textured step below one 8-bit level, with a small margin. A
    //! larger one has a little more local contrast.
    static FilterDefaults filterDefaults()
    {
        FilterDefaults filter = {};
        filter.kind = FILTER_GRADIENT_DOMAIN;
        filter.radiusAtOneMegapixel = 32;
        filter.eps = 0.17;
        filter.weightFloor = 0.06;
        filter.blocksAcross = 512;
        return filter;
    }

    //! The papers fix the split into base and detail (He, Fig. 7; Kou, Fig. 6), but no curve.
    explicit ToneSettings(int recipe = RECIPE_DEFAULT) : BlockFilterChoice(filterDefaults())
    {
        requireRecipe(recipe, {RECIPE_HE, RECIPE_LI, RECIPE_KOU});
        if (recipe == RECIPE_DEFAULT)
            return;
        radius = 15;
        reduction = 1;
        weightFloor = 0;
        weightSigma = 2;
        filterKind = recipe == RECIPE_HE   ? FILTER_GUIDED
                     : recipe == RECIPE_LI ? FILTER_WEIGHTED
                                           : FILTER_GRADIENT_DOMAIN;
        eps = recipe == RECIPE_HE ? 0.12 * 0.12 : recipe == RECIPE_LI ? 1 : 2;
        relativeEps = recipe == RECIPE_HE;
    }

    double gamma = 2.2f;
    double contrast = 200;
    double exposure = 0;
    double saturation = 0.9;
    double weightSigma = 0; // smoothing the edge weight adds to the halo
    bool relativeEps = false;
    bool whitenHighlights = true;
    // Chosen by TMQI and by eye. More detail or lift scores higher still, and looks harsh or pale.
    double detailGain = 1.6;
    double maxSlope = 1.5;
    double lift = 0.6;
    ToneStatistics statistics;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("gamma", gamma, 0.1, 10);
        visitor.number("contrast", contrast, 1, 1e6);
        if (visitor.since(2, maxSlope, 1.0))
            visitor.number("max_slope", maxSlope, 1, 10);
        visitor.number("exposure", exposure, -10, 10);
        if (visitor.since(2, lift, 0.0))
            visitor.number("lift", lift, 0, 4);
        visitor.number("detail_gain", detailGain, 0, 10);
        visitor.number("saturation", saturation, 0, 2);
        if (visitor.since(2, whitenHighlights, false))
            visitor.flag("whiten_highlights", whitenHighlights);
        visitBlockFilter(visitor);
        if (visitor.since(2, relativeEps, false))
            visitor.flag("relative_eps", relativeEps);
        visitor.number("weight_sigma", weightSigma, 0, maxWeightSigma);
        visitor.object("statistics", statistics);
    }
};

} // namespace cv::edgeaware

#endif
