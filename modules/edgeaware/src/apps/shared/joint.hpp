// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What the applications that filter one image under the guidance of another share.

#ifndef OPENCV_EDGEAWARE_APPS_JOINT_HPP
#define OPENCV_EDGEAWARE_APPS_JOINT_HPP

#include "../../common/extent.hpp"
#include "filter_choice.hpp"
#include "exposure_level.hpp"

namespace cv::edgeaware {

template <typename Params>
FilterChoice filterChoiceOf(const Params& params)
{
    return {params.filterKind, params.radius, params.eps, params.weightNorm};
}

//! The base of the settings (see settings.hpp) that stand for a public parameter struct.
template <typename Params>
struct JointSettings : Params
{
    template <typename Visitor>
    void visitFilter(Visitor& visitor)
    {
        FilterChoice choice = filterChoiceOf(*this);
        choice.visitFilter(visitor);
        this->filterKind = choice.filterKind;
        this->radius = choice.radius;
        this->eps = choice.eps;
        this->weightNorm = choice.weightNorm;
    }
};

//! The filter that `params` asks for, guided by the photo's colours.
template <typename Params>
Ptr<GuidedFilter> createJointFilter(const Params& params, const Mat& photo, int radius)
{
    // Converting eps and not the photo keeps 8-bit guides on the filters' integer path.
    FilterChoice choice = filterChoiceOf(params);
    choice.eps = std::min(choice.eps * std::pow(unitOf(photo.depth()), 2), DBL_MAX);
    return choice.createFilter(colorOf(photo), radius);
}

//! Runs `filter`, whose guide is `guide`, without the `hidden` pixels, which may be empty. A frame
//! around the guide does not count in its statistics.
Mat filterVisible(GuidedFilter& filter, const Mat& guide, const Mat& src, const Mat& hidden);

//! The photo's colours, with 0 at its `hidden` pixels. An empty mask has none.
Mat visibleColorOf(const Mat& photo, const Mat& hidden);

//! The pixels that either mask has; each may be empty.
Mat eitherMask(const Mat& first, const Mat& second);

//! Checks a mask, trimap or matte for `photo`, and returns it as one channel from black to white,
//! and NaN where it is not finite. One channel of integers is returned as it is.
Mat coverageOf(const std::string& name, const Mat& image, const std::string& photoName,
               const Mat& photo);

} // namespace cv::edgeaware

#endif
