// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../edge_measure.hpp"
#include "../planes.hpp"

namespace cv::edgeaware {
namespace {

//! The variance, or the squared gradient, at the centre of 3x3 values less the central one. A
//! missing value is NaN. Differences keep a flat area's variance exactly 0, which chi needs: its
//! square root would raise a rounding error to the size of delta.
double localSquare(Measure measure, Matx33d d)
{
    double count = 0;
    for (double& value : d.val)
    {
        count += !std::isnan(value);
        value = std::isnan(value) ? 0 : value;
    }
    if (measure == Measure::Roberts) // Li, eq. 13
        return std::pow(d(2, 2), 2) + std::pow(d(1, 2) - d(2, 1), 2);
    if (measure == Measure::Sobel) // Li, eq. 12
    {
        const Matx33d sobel(-1, 0, 1, -2, 0, 2, -1, 0, 1);
        return std::pow(d.dot(sobel), 2) + std::pow(d.dot(sobel.t()), 2);
    }
    return d.dot(d) / count - std::pow(d.dot(Matx33d::ones()) / count, 2);
}

Mat1d localSquares(const Mat1d& channel, const Mat1b& present, Measure measure, int border)
{
    // A gradient has no window to shrink.
    if (border == BORDER_TRUNCATE)
        border = isGradient(measure) ? BORDER_REPLICATE : BORDER_CONSTANT;
    Mat1d padded = channel.clone(), squares(channel.size(), 0.0);
    padded.setTo(Scalar(NAN), ~present);
    copyMakeBorder(padded, padded, 1, 1, 1, 1, border, Scalar(NAN));
    for (int y = 0; y < channel.rows; ++y)
        for (int x = 0; x < channel.cols; ++x)
        {
            Matx33d differences;
            for (int i = 0; i < 9; ++i)
                differences.val[i] = padded(y + i / 3, x + i % 3) - channel(y, x);
            if (present(y, x))
                squares(y, x) = localSquare(measure, differences);
        }
    return squares;
}

} // namespace

void measurePlain(const MeasureJob& job, const Rect& area, Mat1f& plane)
{
    const Size r = needsWindow(job.measure) ? job.problem.window.radius : Size();
    const Rect reach = grown(area, r + Size(1, 1), plane.size());
    const Problem part = job.problem(reach);
    const Mat1b present = job.present.empty() ? Mat1b(reach.size(), 255) : job.present(reach);
    const NormalisedPlanes guide(part.guide, present);

    Mat1d local(reach.size(), 0.0), wide(reach.size(), 0.0);
    if (job.measure != Measure::WindowVariance)
        for (const Mat1d& channel : guide.planes)
            local += localSquares(channel, present, job.measure, part.window.border);
    if (needsWindow(job.measure))
    {
        const WeightedMean mean(part, Mat(), present);
        for (const Mat1d& channel : guide.planes)
        {
            const Mat1d centre = mean(channel);
            wide += mean(channel.mul(channel)) - centre.mul(centre);
        }
    }

    const auto deviation = [&](double sum) {
        return std::sqrt(std::max(sum, 0.0) / part.guide.channels()) / guide.unit / job.range;
    };
    for (int y = area.y; y < area.br().y; ++y)
        for (int x = area.x; x < area.br().x; ++x)
        {
            const Point at = Point(x, y) - reach.tl();
            const double fine = std::min(deviation(local(at)), 1e100);
            const double coarse = std::min(deviation(wide(at)), 1e100);
            const double value = isGradient(job.measure)            ? fine
                                 : job.measure == Measure::Variance ? fine * fine
                                 : job.measure == Measure::Chi      ? fine * coarse // Kou, eq. 9
                                                                    : coarse * coarse;
            plane(y, x) = present(at) ? float(std::min<double>(value, largestMeasure)) : NAN;
        }
}

} // namespace cv::edgeaware
