// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/surround.hpp"
#include "hazy_blocks.hpp"

namespace cv::edgeaware {
namespace {

//! A power near 1 is nearly straight, so its tangent at each block's own transmission does the same
//! without a power for every pixel.
void raiseFitToPower(const Mat& guide, double power, std::vector<Mat>& slopes, Mat& offsets)
{
    std::vector<Mat> planes;
    split(guide, planes);
    Mat t = offsets.clone(), factor;
    for (size_t c = 0; c < planes.size(); ++c)
    {
        patchNaNs(planes[c], 0);
        t += slopes[c].mul(planes[c]);
    }
    t = max(t, 1e-3);
    pow(t, power - 1, factor);
    offsets = factor.mul(power * offsets - (power - 1) * t);
    for (Mat& slope : slopes)
        slope = slope.mul(factor, power);
}

} // namespace

HazyBlocks::HazyBlocks(const Mat& photo, int side, bool findsSurround)
    : hidden(hiddenPixelsOf(photo)), visible(withHiddenAsMissing(photo)),
      surround(findsSurround ? surroundOf(visible) : Mat()), blockSide(side)
{
    // One dark pixel rules a whole patch, and resampling or JPEG blurs the surround's rim.
    if (hasSurround())
        dilate(surround, surround, Mat::ones(5, 5, CV_8U));
    means = colorsAt(side);
}

Mat HazyBlocks::colorsAt(int side) const
{
    if (side == blockSide && !means.empty())
        return means;
    Mat colors = blockMeans(visible, side);
    if (colors.channels() == 1)
        cvtColor(colors, colors, COLOR_GRAY2BGR);
    float* values = colors.ptr<float>();
    for (size_t i = 0, n = 3 * colors.total(); i < n; ++i)
        values[i] = clamped(values[i], 0, 1) + 0 * values[i]; // infinity is missing too
    if (hasSurround())
        colors.setTo(Scalar::all(NAN), blockMeans(surround, side) > 0);
    return colors;
}

TransmissionFit::TransmissionFit(const HazyBlocks& blocks, const Mat& guide,
                                 const GuidedFilter& filter, const Mat& raw, double power,
                                 double minTransmission)
    : hidden(blocks.hiddenPixels()), least(float(minTransmission))
{
    Mat a, b;
    filter.computeCoefficients(raw, a, b);
    a.convertTo(a, CV_32F);
    b.convertTo(b, CV_32F);
    patchNaNs(a, 0);
    patchNaNs(b, 1);
    std::vector<Mat> slopes;
    split(a, slopes);
    if (power != 1)
        raiseFitToPower(guide, power, slopes, b);
    for (const Mat& slope : slopes)
        terms.emplace_back(slope, terms.empty() ? b : Mat(Mat::zeros(b.size(), CV_32F)),
                           blocks.side());
}

void TransmissionFit::apply(const Strip& strip, float* transmission) const
{
    const int n = strip.length, width = n / strip.rows.size();
    if (terms.size() == 1)
    {
        strip.luma(transmission);
        terms[0].apply(strip.rows, width, transmission, transmission);
    }
    else
    {
        Mat1f sum = strip.imageOf(transmission), term(sum.size());
        sum = 0;
        for (size_t c = 0; c < terms.size(); ++c)
        {
            terms[c].apply(strip.rows, width, strip.plane[c], term[0]);
            sum += term;
        }
    }
    const float floor = least;
    for (int i = 0; i < n; ++i) // infinity becomes NaN, and NaN becomes 1
        transmission[i] = std::max(floor, std::min(1.f, transmission[i] + 0 * transmission[i]));
    if (!hidden.empty())
        strip.imageOf(transmission).setTo(1, hidden.rowRange(strip.rows));
}

} // namespace cv::edgeaware
