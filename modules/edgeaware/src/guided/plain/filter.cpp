// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The filters as the papers write them, on whole planes of double.

#include "../../precomp.hpp"

#include "../../box/planar_row.hpp"
#include "../planes.hpp"
#include "../solver.hpp"

namespace cv::edgeaware {
namespace {

constexpr int N = maxGuideChannels;

//! What a variance is known to, as a share of the mean square that it was taken from.
constexpr double varianceRounding = 32 * DBL_EPSILON;

//! Fits every window. Returns a and b in the order of Solution::coefficients.
std::vector<Mat1d> fitWindows(const NormalisedPlanes& guide, const NormalisedPlanes& src,
                              const WeightedMean& mean, const Regulariser& regulariser)
{
    const std::vector<Mat1d>&I = guide.planes, &p = src.planes;
    const int n = int(I.size()), channels = int(p.size());

    Mat1d meanI[N], meanII[N][N];
    for (int i = 0; i < n; ++i)
    {
        meanI[i] = mean(I[i]);
        for (int j = 0; j <= i; ++j)
            meanII[i][j] = mean(I[i].mul(I[j]));
    }
    // mean(I p) and mean(p), which a and b then replace.
    std::vector<Mat1d> planes;
    for (const Mat1d& channel : p)
    {
        for (int i = 0; i < n; ++i)
            planes.push_back(mean(I[i].mul(channel)));
        planes.push_back(mean(channel));
    }

    const double eps = regulariser.eps * guide.unit * guide.unit;
    const double delta = std::pow(deltaOfRange * regulariser.range * guide.unit, 2);
    WindowFit<double, N> window{};
    for (int y = 0; y < I[0].rows; ++y)
        for (int x = 0; x < I[0].cols; ++x)
        {
            double sigma[N][N], meanSquare = 0;
            for (int i = 0; i < n; ++i)
            {
                window.guideMean[i] = meanI[i](y, x);
                meanSquare += meanII[i][i](y, x);
                for (int j = 0; j <= i; ++j)
                    sigma[i][j] = meanII[i][j](y, x) - meanI[i](y, x) * meanI[j](y, x);
            }

            // The floor makes eps = 0 legal; the ceiling keeps e a0 finite.
            const auto bounded = [&](double e) {
                return std::clamp(e, varianceRounding * meanSquare + 1e-290, 1e150);
            };
            const double e =
                bounded(regulariser.weight.empty() ? eps : eps / regulariser.edgeWeightAt(y, x));
            window.regularised.factor(sigma, e, n);
            if (regulariser.prior != noPrior)
                window.pull = e * regulariser.gammaAt(y, x);
            if (regulariser.prior == PRIOR_FITTED)
                window.nearlyFree.factor(sigma, bounded(delta), n);
            if (regulariser.prior == PRIOR_UNIT)
                window.pull *= std::min(src.unit / guide.unit, 1e100);

            for (int c = 0; c < channels; ++c)
            {
                Mat1d* own = &planes[c * (n + 1)];
                const double meanP = own[n](y, x);
                double a[N] = {};
                for (int i = 0; i < n; ++i)
                    a[i] = own[i](y, x) - window.guideMean[i] * meanP;
                window.findSlopes(a, regulariser.prior, n);
                own[n](y, x) = window.offset(a, meanP, n);
                for (int i = 0; i < n; ++i)
                    own[i](y, x) = a[i];
            }
        }
    return planes;
}

//! mean(a) and mean(b) of one source channel, and the way back to the caller's units.
struct ChannelModel
{
    double slope(int i, Point at) const { return planes[i](at) * guide.unit / src.unit; }

    //! He, eq. 16, for the guide value `I`; NaN if that is not finite.
    double output(const double* I, Point at) const
    {
        const size_t n = guide.planes.size();
        double q = planes[n](at);
        for (size_t i = 0; i < n; ++i)
            q += std::isfinite(I[i])
                     ? planes[i](at) * (I[i] * guide.unit - guide.centres[i] * guide.unit)
                     : NAN;
        return std::clamp(q / src.unit + src.centres[channel], -DBL_MAX, DBL_MAX);
    }

    const NormalisedPlanes& guide;
    const NormalisedPlanes& src;
    int channel;
    const Mat1d* planes;
};

} // namespace

void solvePlain(const Problem& problem, const Rect& area, const Solution& solution)
{
    const Rect reach = grown(area, problem.window.radius * 2, problem.guide.size());
    const Problem part = problem(reach);
    const Mat1b present = presentPixels(part);
    const NormalisedPlanes guide(part.guide, present), src(part.src, present);
    const WeightedMean mean(part, part.confidence, present), secondMean = mean.overWindows();

    std::vector<Mat1d> planes = fitWindows(guide, src, mean, part.regulariser);
    for (Mat1d& plane : planes)
        plane = secondMean(plane);

    const int n = part.guide.channels();
    const Range columns(area.x, area.br().x);
    PlanarRow<double> q(part.src.channels(), columns), coefficient(1, columns);
    const double origin[N] = {};
    Mat I;
    for (int y = area.y; y < area.br().y; ++y)
    {
        problem.guide.row(y).colRange(columns).convertTo(I, CV_64F);
        q.load(problem.src, y);
        // Stores value(x, at) wherever there is data for it.
        const auto fill = [&](double* row, auto value) {
            Point at = Point(area.x, y) - reach.tl();
            for (int x = 0; x < area.width; ++x, ++at.x)
                if (const double v = value(x, at);
                    secondMean.hasWeightAt(at.y, at.x) && !std::isnan(v))
                    row[x] = v;
        };
        for (int c = 0; c < q.channels(); ++c)
        {
            const ChannelModel model{guide, src, c, &planes[c * (n + 1)]};
            fill(q[c], [&](int x, Point at) { return model.output(I.ptr<double>(0, x), at); });
            for (int i = 0; i <= n && solution.image.empty(); ++i)
            {
                std::fill_n(coefficient[0], area.width, NAN);
                fill(coefficient[0], [&](int, Point at) {
                    return i < n ? model.slope(i, at) : model.output(origin, at);
                });
                coefficient.store(solution.coefficients[c * (n + 1) + i], y);
            }
        }
        if (!solution.image.empty())
            q.store(solution.image, y);
    }
}

} // namespace cv::edgeaware
