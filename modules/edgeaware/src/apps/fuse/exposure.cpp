// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../box/window.hpp"
#include "../../common/extent.hpp"
#include "exposure.hpp"

namespace cv::edgeaware {
namespace {

//! Fills each hole from the finest level of a pyramid that reaches it. A hole has no weight, but
//! the coarse levels of the blend would still see its value.
void fillHoles(Mat& plane, const Mat& missing)
{
    plane.setTo(0, missing);
    const size_t holes = countNonZero(missing);
    if (holes == 0 || holes == plane.total())
        return;
    Mat present, coarse, filled;
    Mat(missing == 0).convertTo(present, CV_32F, 1 / 255.0);
    pyrDown(plane, coarse);
    pyrDown(present, present);
    coarse /= max(present, 1e-6);
    fillHoles(coarse, present == 0);
    pyrUp(coarse, filled, plane.size());
    filled.copyTo(plane, missing);
}

} // namespace

Mat shiftedBy(const Mat& image, Point shift, int borderType, const Scalar& outside)
{
    if (shift == Point())
        return image;
    const int x = std::abs(shift.x), y = std::abs(shift.y);
    Mat padded;
    copyMakeBorder(image, padded, y, y, x, x, borderType | BORDER_ISOLATED, outside);
    return padded(Rect(Point(x, y) - shift, image.size()));
}

Exposure::Exposure(const Mat& frame, Point shift, const Mat& surround, double whiteLevel)
    : photo(withHiddenAsMissing(frame)), white(whiteLevel)
{
    if (!surround.empty() || !allFinite(photo))
    {
        const Mat color = colorOf(photo);
        missing = surround.empty() ? missingOf(color) : Mat(missingOf(color) | surround);
        std::vector<Mat> planes;
        split(color, planes);
        for (Mat& plane : planes)
        {
            plane.convertTo(plane, CV_32F, 1 / unitOf(plane.depth()));
            clampValues(plane, 0, 1);
            fillHoles(plane, missing);
        }
        photo.release(); // it may be the caller's
        merge(planes, photo);
    }
    if (shift != Point())
    {
        photo = shiftedBy(photo, shift, BORDER_REPLICATE);
        missing = shiftedBy(missing.empty() ? Mat(Mat::zeros(photo.size(), CV_8U)) : missing, shift,
                            BORDER_CONSTANT, 255);
    }
}

void ExposureBand::read(const Exposure& frame, const Range& own, int margin)
{
    rows = own;
    missing = frame.missing;
    strip = buffer.read(frame.photo, grown(own, margin, frame.photo.rows));
    for (int c = 0; c < strip.colors && frame.photo.depth() == CV_32F; ++c)
    {
        Mat plane = color(c);
        clampValues(plane, 0, 1);
    }
    for (int c = 0; c < strip.colors && frame.white < 1; ++c)
        color(c) *= 1 / frame.white;
    luma.create(color(0).size());
    strip.luma(luma[0]);
}

void ExposureBand::fillMissing(Mat& plane, const Range& part, double value) const
{
    if (!missing.empty())
        plane.setTo(value, missing.rowRange(part));
}

} // namespace cv::edgeaware
