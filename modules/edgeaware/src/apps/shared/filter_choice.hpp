// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The settings by which an application chooses its filter.

#ifndef OPENCV_EDGEAWARE_APPS_FILTER_CHOICE_HPP
#define OPENCV_EDGEAWARE_APPS_FILTER_CHOICE_HPP

#include "../../common/filter_settings.hpp"
#include "../../common/image.hpp"
#include "../../common/settings.hpp"

namespace cv::edgeaware {

struct FilterChoice
{
    int filterKind;
    int radius;
    double eps;
    int weightNorm;

    template <typename Visitor>
    void visitFilter(Visitor& visitor)
    {
        visitor.choice("filter_kind", filterKind, filterKinds());
        visitor.number("radius", radius, 0, maxRadius);
        visitor.number("eps", eps, 0, DBL_MAX);
        visitor.choice("weight_norm", weightNorm, weightNorms());
    }

    //! With empty `statistics` the filter measures its own.
    Ptr<GuidedFilter> createFilter(const Mat& guide, int pixels,
                                   const EdgeStatistics& statistics = EdgeStatistics()) const
    {
        Ptr<GuidedFilter> filter = createFilterOfKind(filterKind, guide, pixels, eps);
        if (const auto adaptive = filter.dynamicCast<AdaptiveGuidedFilter>())
        {
            adaptive->setWeightNorm(weightNorm);
            adaptive->setStatistics(statistics);
        }
        return filter;
    }
};

//! A guide for a filter that is only asked for its margin, or gets its guide later.
inline Mat onePixel()
{
    return Mat::zeros(1, 1, CV_32F);
}

//! `radius`, or if that is 0, the one that matches `atOneMegapixel`.
inline int radiusOr(int radius, double atOneMegapixel, Size size)
{
    return radius > 0 ? radius : scaledRadius(atOneMegapixel, size);
}

} // namespace cv::edgeaware

#endif
