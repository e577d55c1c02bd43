// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "../box/gaussian.hpp"
#include "filter_base.hpp"
#include "regulariser.hpp"

namespace cv::edgeaware {
namespace {

constexpr double maxWeightFloor = 1e300; // a thousand times as much is still finite

struct AdaptiveSettings : GuidedSettings
{
    int weightNorm = WEIGHT_NORM_HARMONIC;
    double weightSigma = 0;
    double dynamicRange = 0;
    double weightFloor = 0;
    EdgeStatistics statistics;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        GuidedSettings::visit(visitor);
        visitor.choice("weight_norm", weightNorm, weightNorms());
        visitor.number("weight_sigma", weightSigma, 0, maxWeightSigma);
        visitor.number("dynamic_range", dynamicRange, 0, DBL_MAX);
        if (visitor.since(2, weightFloor, 0.0))
            visitor.number("weight_floor", weightFloor, 0, maxWeightFloor);
        visitor.object("statistics", statistics);
    }

    Adaptation adaptation(Measure measure, int prior) const
    {
        return {measure, prior, weightNorm, weightSigma, dynamicRange, weightFloor, statistics, {}};
    }
};

struct WeightedSettings : AdaptiveSettings
{
    static constexpr const char* name = "WeightedGuidedFilter";

    int edgeMeasure = EDGE_MEASURE_VARIANCE;

    WeightedSettings() { weightSigma = 2; }

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        AdaptiveSettings::visit(visitor);
        visitor.choice("edge_measure", edgeMeasure, edgeMeasures());
    }

    Adaptation adaptation() const
    {
        return AdaptiveSettings::adaptation(edgeMeasure == EDGE_MEASURE_SOBEL ? Measure::Sobel
                                            : edgeMeasure == EDGE_MEASURE_ROBERTS
                                                ? Measure::Roberts
                                                : Measure::Variance,
                                            noPrior);
    }
};

struct GradientDomainSettings : AdaptiveSettings
{
    static constexpr const char* name = "GradientDomainGuidedFilter";

    int prior = PRIOR_FITTED;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        AdaptiveSettings::visit(visitor);
        visitor.choice("prior", prior, priors());
    }

    Adaptation adaptation() const { return AdaptiveSettings::adaptation(Measure::Chi, prior); }
};

Mat1f resized(const Mat1f& plane, Size size)
{
    if (plane.empty() || plane.size() == size)
        return plane;
    Mat1f result;
    resize(plane, result, size, 0, 0, INTER_LINEAR);
    return result;
}

template <typename Interface, typename Settings>
class AdaptiveFilterBase : public GuidedFilterBase<Interface, Settings>
{
    using Base = GuidedFilterBase<Interface, Settings>;

public:
    using Base::Base;

    void setGuide(InputArray image) override
    {
        Base::setGuide(image);
        suppliedWeight.release();
    }

    void setWeightNorm(int norm) override { this->set(&Settings::weightNorm, norm); }
    int getWeightNorm() const override { return settings.weightNorm; }
    void setWeightSigma(double sigma) override { this->set(&Settings::weightSigma, sigma); }
    double getWeightSigma() const override { return settings.weightSigma; }
    void setDynamicRange(double range) override { this->set(&Settings::dynamicRange, range); }
    double getDynamicRange() const override { return settings.dynamicRange; }
    void setWeightFloor(double deviation) override { this->set(&Settings::weightFloor, deviation); }
    double getWeightFloor() const override { return settings.weightFloor; }

    void setEdgeWeight(InputArray weight) override
    {
        Mat1f checked;
        if (!weight.empty())
        {
            gatherPlane("weight", weight, guide).convertTo(checked, CV_32F);
            Point at;
            if (!checkRange(checked, true, &at, FLT_MIN, FLT_MAX))
                refuse(format("weight at (%d, %d)", at.x, at.y), format("%g", checked(at)),
                       "finite and above 0");
        }
        suppliedWeight = checked;
    }

    void getEdgeWeight(OutputArray weight) const override
    {
        if (!suppliedWeight.empty())
            return suppliedWeight.copyTo(weight);
        Regulariser regulariser = this->fitted(this->guideProblem(noArray())).regulariser;
        resized(regulariser.weight, guide.size())
            .convertTo(weight, CV_32F, 1 / regulariser.average,
                       regulariser.offset / regulariser.average);
    }

    EdgeStatistics measureStatistics(Rect region, InputArray confidence) const override
    {
        region = regionOrAll(region, "the guide", guide);
        const Problem problem = this->reduced(this->guideProblem(confidence));
        const auto reducedPoint = [&](Point at) {
            return Point(int(int64(at.x) * problem.guide.cols / guide.cols),
                         int(int64(at.y) * problem.guide.rows / guide.rows));
        };
        const Rect part(reducedPoint(region.tl()), reducedPoint(region.br()));
        return part.empty() ? EdgeStatistics()
                            : measureRegion(problem, settings.adaptation(), part);
    }

    void setStatistics(const EdgeStatistics& statistics) override
    {
        this->set(&Settings::statistics, detached(statistics));
    }
    EdgeStatistics getStatistics() const override { return detached(settings.statistics); }

protected:
    using Base::guide;
    using Base::settings;

    void adapt(Problem& problem) const override
    {
        Adaptation adaptation = settings.adaptation();
        if (adaptation.prior == PRIOR_UNIT && guide.channels() != 1)
            refuse("prior", format("PRIOR_UNIT with a guide of %d channels", guide.channels()),
                   "PRIOR_FITTED unless the guide has one channel");
        adaptation.weight = resized(suppliedWeight, problem.guide.size());
        adaptRegulariser(problem, adaptation);
    }

    int fitReach(int radius) const override
    {
        const int measured = needsWindow(settings.adaptation().measure) ? std::max(radius, 1) : 1;
        return std::max(radius, measured + gaussianRadius(settings.weightSigma));
    }

private:
    static EdgeStatistics detached(EdgeStatistics statistics)
    {
        statistics.histogram = statistics.histogram.clone();
        return statistics;
    }

    Mat1f suppliedWeight;
};

class WeightedImpl final : public AdaptiveFilterBase<WeightedGuidedFilter, WeightedSettings>
{
public:
    using AdaptiveFilterBase::AdaptiveFilterBase;

    void setEdgeMeasure(int measure) override { set(&WeightedSettings::edgeMeasure, measure); }
    int getEdgeMeasure() const override { return settings.edgeMeasure; }
};

class GradientDomainImpl final
    : public AdaptiveFilterBase<GradientDomainGuidedFilter, GradientDomainSettings>
{
public:
    using AdaptiveFilterBase::AdaptiveFilterBase;

    void setPrior(int prior) override { set(&GradientDomainSettings::prior, prior); }
    int getPrior() const override { return settings.prior; }

    void getGamma(OutputArray gamma) const override
    {
        const Regulariser regulariser = fitted(guideProblem(noArray())).regulariser;
        Mat1f plane(regulariser.measure.size());
        plane.forEach(
            [&](float& value, const int* at) { value = float(regulariser.gammaAt(at[0], at[1])); });
        resized(plane, guide.size()).copyTo(gamma);
    }
};

} // namespace

void AdaptiveGuidedFilter::setWeightFloor(double /*deviation*/)
{
    refuseUnimplemented("setWeightFloor");
}

double AdaptiveGuidedFilter::getWeightFloor() const
{
    refuseUnimplemented("getWeightFloor");
}

Ptr<WeightedGuidedFilter> createWeightedGuidedFilter(InputArray guide, int radius, double eps,
                                                     double scale)
{
    return makePtr<WeightedImpl>(GuideStorage::Copied, guide, radius, eps, scale);
}

void weightedGuidedFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double eps,
                          int dDepth, double scale)
{
    WeightedImpl(GuideStorage::Borrowed, guide, radius, eps, scale).filter(src, dst, dDepth);
}

Ptr<GradientDomainGuidedFilter> createGradientDomainGuidedFilter(InputArray guide, int radius,
                                                                 double eps, double scale)
{
    return makePtr<GradientDomainImpl>(GuideStorage::Copied, guide, radius, eps, scale);
}

void gradientDomainGuidedFilter(InputArray guide, InputArray src, OutputArray dst, int radius,
                                double eps, int dDepth, double scale)
{
    GradientDomainImpl(GuideStorage::Borrowed, guide, radius, eps, scale).filter(src, dst, dDepth);
}

} // namespace cv::edgeaware
