// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// A Dehazer's settings, and the papers' own.

#ifndef OPENCV_EDGEAWARE_APPS_DEHAZE_SETTINGS_HPP
#define OPENCV_EDGEAWARE_APPS_DEHAZE_SETTINGS_HPP

#include "../shared/block_filter.hpp"
#include "haze_estimate.hpp"

namespace cv::edgeaware {

struct DehazeSettings : BlockFilterChoice
{
    static constexpr const char* name = "Dehazer";
    static constexpr int patchRadiusAtOneMegapixel = 25;

    static FilterDefaults filterDefaults()
    {
        FilterDefaults filter = {};
        filter.kind = FILTER_WEIGHTED;
        filter.radiusAtOneMegapixel = 100;
        filter.eps = 0.001;
        filter.weightFloor = 0.01;
        filter.blocksAcross = 256;
        return filter;
    }

    explicit DehazeSettings(int recipe = RECIPE_DEFAULT) : BlockFilterChoice(filterDefaults())
    {
        requireRecipe(recipe, {RECIPE_HE, RECIPE_LI});
        if (recipe == RECIPE_DEFAULT)
            return;
        estimator = HAZE_ESTIMATOR_HISTOGRAM;
        protectHighlights = false;
        patchRadius = 7;
        reduction = 1;
        if (recipe == RECIPE_HE) // He, Fig. 10
        {
            method = DEHAZE_HE;
            amount = 0.95;
            hazeLevel = 1;
            skyCompensation = 0;
            filterKind = FILTER_GUIDED;
            colorGuide = true;
            radius = 20;
        }
        else // Li, IV-B
        {
            amount = 31.0 / 32;
            minTransmission = 0.01; // below all that eq. 27-28 give, so no floor
            weightFloor = 0;
            radius = 60;
        }
    }

    double amount = 0.9;
    int method = DEHAZE_LI;
    int estimator = HAZE_ESTIMATOR_NEAREST;
    Scalar airlight;
    double hazeLevel = -1;
    double skyCompensation = 0.5;
    double minTransmission = 0.1;
    bool protectHighlights = true;
    int patchRadius = 0;
    bool colorGuide = false;
    HazeStatistics statistics;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("amount", amount, 0, 1);
        visitor.choice("method", method, {{DEHAZE_HE, "DEHAZE_HE"}, {DEHAZE_LI, "DEHAZE_LI"}});
        if (visitor.since(2, estimator, HAZE_ESTIMATOR_MEAN))
            visitor.choice("estimator", estimator,
                           {{HAZE_ESTIMATOR_NEAREST, "HAZE_ESTIMATOR_NEAREST"},
                            {HAZE_ESTIMATOR_MEAN, "HAZE_ESTIMATOR_MEAN"},
                            {HAZE_ESTIMATOR_HISTOGRAM, "HAZE_ESTIMATOR_HISTOGRAM"}});
        visitor.number("airlight_blue", airlight[0], 0, 1);
        visitor.number("airlight_green", airlight[1], 0, 1);
        visitor.number("airlight_red", airlight[2], 0, 1);
        if (airlight != Scalar() && leastColorOf(airlight) < minAirlight)
            refuse("airlight", format("(%g, %g, %g)", airlight[0], airlight[1], airlight[2]),
                   format("at least %g in every colour, or all 0", minAirlight));
        visitor.number("haze_level", hazeLevel, -1, 1);
        if (hazeLevel < 0 && hazeLevel != -1)
            refuse("haze_level", format("%g", hazeLevel), "from 0 to 1, or -1");
        visitor.number("sky_compensation", skyCompensation, 0, 1);
        visitor.number("min_transmission", minTransmission, 0.01, 1);
        if (visitor.since(2, protectHighlights, false))
            visitor.flag("protect_highlights", protectHighlights);
        visitor.number("patch_radius", patchRadius, 0, maxRadius);
        visitBlockFilter(visitor);
        if (visitor.since(2, colorGuide, false))
            visitor.flag("color_guide", colorGuide);
        visitor.object("statistics", statistics);
    }

    int patchRadiusInBlocks(Size size) const
    {
        return radiusInBlocks(patchRadius, patchRadiusAtOneMegapixel, size, blockSide(size));
    }
};

} // namespace cv::edgeaware

#endif
