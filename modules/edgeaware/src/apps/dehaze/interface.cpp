// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What the module has of Dehazer even when it is built without the method.

#include "../../precomp.hpp"

#include "../../common/checks.hpp"
#include "opencv2/edgeaware/dehazer.hpp"

namespace cv::edgeaware {

void Dehazer::setEstimator(int /*estimator*/)
{
    refuseUnimplemented("setEstimator");
}

int Dehazer::getEstimator() const
{
    refuseUnimplemented("getEstimator");
}

void Dehazer::setProtectHighlights(bool /*on*/)
{
    refuseUnimplemented("setProtectHighlights");
}

bool Dehazer::getProtectHighlights() const
{
    refuseUnimplemented("getProtectHighlights");
}

void Dehazer::setColorGuide(bool /*on*/)
{
    refuseUnimplemented("setColorGuide");
}

bool Dehazer::getColorGuide() const
{
    refuseUnimplemented("getColorGuide");
}

Ptr<Dehazer> createDehazer()
{
    return createDehazerFromRecipe(RECIPE_DEFAULT);
}

#ifdef EDGEAWARE_WITHOUT_DEHAZER
Ptr<Dehazer> createDehazerFromRecipe(int /*recipe*/)
{
    CV_Error(Error::StsNotImplemented,
             "this build has no Dehazer: it was configured with EDGEAWARE_WITH_DEHAZER=OFF");
}
#endif

} // namespace cv::edgeaware
