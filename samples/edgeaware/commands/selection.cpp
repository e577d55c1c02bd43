// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "selection.hpp"

#include <opencv2/edgeaware/feather.hpp>
#include <opencv2/imgproc.hpp>

namespace tool {
namespace {

//! The largest value of an integer mask, and 0 for a float one, in which 1 is white already.
double largestLabelOf(const cv::Mat& mask)
{
    return mask.depth() == CV_32F ? 0 : cv::norm(mask, cv::NORM_INF);
}

//! Optimisers store grey masks with a palette too, but only labels are given colours.
bool hasColouredPalette(const Image& mask)
{
    if (mask.indices.empty() || mask.colour.channels() != 3)
        return false;
    cv::Mat planes[3];
    cv::split(mask.colour, planes);
    return cv::countNonZero((planes[0] != planes[1]) | (planes[1] != planes[2])) > 0;
}

} // namespace

cv::Mat selectionOf(const Image& mask)
{
    cv::Mat values = maskOf(mask);
    if (values.data != mask.alpha.data && hasColouredPalette(mask))
    {
        // The background is black if anything is, and otherwise the first entry. PASCAL VOC marks
        // the doubtful rim of an object with entry 255.
        cv::Mat black;
        cv::inRange(mask.colour, cv::Scalar::all(0), cv::Scalar::all(0), black);
        values = cv::countNonZero(black) > 0 ? cv::Mat(~black) : cv::Mat(mask.indices != 0);
        return values.setTo(128, (mask.indices == 255) & values);
    }
    return largestLabelOf(values) == 1 ? values > 0 : values;
}

cv::Mat trimapOf(const Image& trimap)
{
    const cv::Mat values = maskOf(trimap);
    return largestLabelOf(values) == 2 ? values * (whiteOf(values.depth()) / 2) : values;
}

void MatteOutput::declare(Options& options)
{
    options.flag("--cutout", "Write the photo with the matte as its alpha, not the matte", cutOut);
}

Image MatteOutput::resultOf(Job& job, const Image& photo, const cv::Mat& before,
                            const cv::Mat& matte) const
{
    job.addStage("mask", matte);
    if (job.wantsBefore)
    {
        cv::resize(before, job.before, matte.size(), 0, 0, cv::INTER_NEAREST);
        if (cutOut)
            job.before = interleave(photo.colour, job.before);
    }
    if (!cutOut)
    {
        Image result;
        result.colour = matte;
        return result;
    }

    cv::Mat subject;
    ea::cutOut(interleave(photo.colour, photo.alpha), matte, subject);
    Image result = photo;
    result.colour = result.alpha = cv::Mat();
    cv::cvtColor(subject, result.colour, cv::COLOR_BGRA2BGR);
    cv::extractChannel(subject, result.alpha, 3);
    return result;
}

} // namespace tool
