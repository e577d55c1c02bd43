// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "filter_base.hpp"
#include "opencv2/edgeaware/adaptive_guided_filter.hpp"

namespace cv::edgeaware {

using GuidedFilterImpl = GuidedFilterBase<GuidedFilter, GuidedSettings>;

Ptr<GuidedFilter> createGuidedFilter(InputArray guide, int radius, double eps, double scale)
{
    return makePtr<GuidedFilterImpl>(GuideStorage::Copied, guide, radius, eps, scale);
}

void guidedFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double eps,
                  int dDepth, double scale)
{
    GuidedFilterImpl(GuideStorage::Borrowed, guide, radius, eps, scale).filter(src, dst, dDepth);
}

Ptr<GuidedFilter> createFilterOfKind(int kind, InputArray guide, int radius, double eps,
                                     double scale)
{
    requireChoice("kind", kind, filterKinds());
    if (kind == FILTER_WEIGHTED)
        return createWeightedGuidedFilter(guide, radius, eps, scale);
    if (kind == FILTER_GRADIENT_DOMAIN)
        return createGradientDomainGuidedFilter(guide, radius, eps, scale);
    return createGuidedFilter(guide, radius, eps, scale);
}

} // namespace cv::edgeaware
