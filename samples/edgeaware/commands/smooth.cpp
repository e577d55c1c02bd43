// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "holes.hpp"
#include "selection.hpp"

#include <opencv2/imgproc.hpp>

#include <utility>

namespace tool {
namespace {

const Choices& filterKinds()
{
    static const Choices kinds = {{"guided", ea::FILTER_GUIDED},
                                  {"weighted", ea::FILTER_WEIGHTED},
                                  {"gradient", ea::FILTER_GRADIENT_DOMAIN}};
    return kinds;
}

//! The settings of any of the three filters, as they are for a guide on [0, 1]. The filter counts
//! its window in reduced pixels and eps in the guide's units, so both are kept here as well.
struct FilterSettings : cv::Algorithm
{
    int kind = ea::FILTER_GUIDED;
    cv::Size2d radii = {8, 8};
    double eps = 0.01;
    cv::Ptr<ea::GuidedFilter> filter = createFilter(kind);

    static cv::Ptr<ea::GuidedFilter> createFilter(int kind)
    {
        return ea::createFilterOfKind(kind, cv::Mat::zeros(1, 1, CV_8U), 0, 0);
    }

    void setKind(int newKind)
    {
        if (newKind == kind)
            return;
        const cv::Ptr<ea::GuidedFilter> old = std::exchange(filter, createFilter(newKind));
        filter->setScale(old->getScale());
        filter->setBorderType(old->getBorderType());
        filter->setBoxMethod(old->getBoxMethod());
        kind = newKind;
    }

    void setKindNamed(const std::string& name)
    {
        for (const auto& choice : filterKinds())
            if (asKey(createFilter(choice.second)->getDefaultName()) == "edgeaware_" + asKey(name))
                setKind(choice.second);
    }

    ea::GuidedFilter& preparedFor(double white) const
    {
        const auto side = [&](double radius) {
            return 2 * (radius > 0 ? std::max(1, cvRound(radius * filter->getScale())) : 0) + 1;
        };
        filter->setWindowSize({side(radii.width), side(radii.height)});
        filter->setEps(eps * white * white);
        return *filter;
    }

    cv::String getDefaultName() const override { return filter->getDefaultName(); }
    void write(cv::FileStorage& storage) const override { preparedFor(1).write(storage); }
    void read(const cv::FileNode& node) override
    {
        const std::string name = node["name"].string();
        setKindNamed(name);
        if (getDefaultName() != "edgeaware_" + name)
            fail("name is '" + name +
                 "'; it must be 'GuidedFilter', 'WeightedGuidedFilter' or "
                 "'GradientDomainGuidedFilter'");
        filter->read(node);
        radii = cv::Size2d(filter->getWindowSize() - cv::Size(1, 1)) / (2 * filter->getScale());
        eps = filter->getEps();
    }
};

//! The least and largest value among the finite pixels that have any `confidence`, if that is
//! given.
std::pair<double, double> rangeOf(const cv::Mat& image, const cv::Mat& confidence)
{
    cv::Mat counted = image.depth() == CV_32F ? finitePixels(image) : cv::Mat(), plane;
    if (!confidence.empty())
        counted = counted.empty() ? cv::Mat(confidence > 0) : cv::Mat(counted & (confidence > 0));
    std::pair<double, double> range = {HUGE_VAL, -HUGE_VAL};
    if (!counted.empty() && cv::countNonZero(counted) == 0)
        return range;
    for (int c = 0; c < image.channels(); ++c)
    {
        double low = 0, high = 0;
        cv::extractChannel(image, plane, c);
        cv::minMaxLoc(plane, &low, &high, nullptr, nullptr, counted);
        range = {std::min(range.first, low), std::max(range.second, high)};
    }
    return range;
}

class Smooth : public Command
{
public:
    void declare(Options& options) override
    {
        using Filter = ea::GuidedFilter;
        options.inputFile("--guide", "The image whose edges are kept, if not the input itself",
                          guidePath);
        options.choice(
            "--filter", "Which guided filter", filterKinds(),
            {[this] { return stored.kind; }, [this](double kind) { stored.setKind(int(kind)); }});
        options.whole("--radius", "The window's radius in full-size pixels",
                      {[this] { return stored.radii.width; },
                       [this](double radius) {
                           stored.filter->setRadius(int(radius));
                           stored.radii = {radius, radius};
                       }});
        options.real("--eps", "The variance below which texture is smoothed, on the [0, 1] scale",
                     {[this] { return stored.eps; },
                      [this](double eps) {
                          stored.filter->setEps(eps);
                          stored.eps = eps;
                      }});
        options.inputFile("--confidence",
                          "A mask or weight map of the input; black pixels are filled",
                          confidencePath);
        holes.declare(options);

        // Not by key: storing the settings would round the radius to whole reduced pixels.
        options.group("Filter");
        options.real("--scale", "Below 1, fit on an image reduced by this factor",
                     property(stored.filter, &Filter::getScale, &Filter::setScale));
        options.choice("--border", "What lies beyond the image",
                       {{"reflect", cv::BORDER_REFLECT},
                        {"reflect101", cv::BORDER_REFLECT_101},
                        {"replicate", cv::BORDER_REPLICATE},
                        {"truncate", ea::BORDER_TRUNCATE}},
                       property(stored.filter, &Filter::getBorderType, &Filter::setBorderType));
        options.choice("--box", "How window means are computed",
                       {{"auto", ea::BOX_AUTO},
                        {"filter", ea::BOX_FILTER},
                        {"integral", ea::BOX_INTEGRAL},
                        {"streamed", ea::BOX_STREAMED}},
                       property(stored.filter, &Filter::getBoxMethod, &Filter::setBoxMethod));
        declareVariants(options);
    }

    cv::Algorithm& settings() override { return stored; }
    void useAlgorithm(const std::string& name) override { stored.setKindNamed(name); }

    Image process(Job& job) override
    {
        const cv::Mat& source = job.input().colour;
        const cv::Mat confidence = confidenceFor(job);
        cv::Mat guide = guidePath.empty() ? withoutHoles(source, confidence)
                                          : visiblePartOf(job.matching(guidePath));
        if (!job.novelty)
            checkEps(job, guide, confidence);
        const auto adaptive = stored.filter.dynamicCast<ea::AdaptiveGuidedFilter>();
        if (!needsUnitGuide)
            needsUnitGuide =
                adaptive && (adaptive->getDynamicRange() > 0 || adaptive->getWeightFloor() > 0 ||
                             !adaptive->getStatistics().empty());
        if (*needsUnitGuide)
            guide = withDepth(guide, CV_32F);

        ea::GuidedFilter& filter = stored.preparedFor(whiteOf(guide.depth()));
        filter.setGuide(guide);
        if (adaptive)
            steadier.update(*adaptive, job,
                            [&] { return adaptive->measureStatistics({}, confidence); });
        cv::Mat result;
        if (confidence.empty())
            filter.filter(source, result);
        else
            filter.filterWithConfidence(source, confidence, result);
        finishHoles(job, confidence, result);
        if (job.wantsStages)
            addStages(job, result, confidence);
        return job.resultWith(result);
    }

private:
    //! A parameter that only some of the filters have; `kind` is one that has it.
    template <typename Variant, typename Value>
    Parameter ofVariant(int kind, Value (Variant::*get)() const, void (Variant::*set)(Value))
    {
        return {[=] { return (*FilterSettings::createFilter(kind).dynamicCast<Variant>().*get)(); },
                [=](double value) {
                    const cv::Ptr<Variant> variant = stored.filter.dynamicCast<Variant>();
                    if (!variant)
                        fail("it does not apply to --filter " + filterKinds()[stored.kind].first);
                    (*variant.*set)(Value(value));
                }};
    }

    void declareVariants(Options& options)
    {
        using Adaptive = ea::AdaptiveGuidedFilter;
        using Weighted = ea::WeightedGuidedFilter;
        using Gradient = ea::GradientDomainGuidedFilter;
        options.group("Weighted and gradient-domain filters");
        options.choice(
            "--norm", "The average that divides the edge weight",
            {{"harmonic", ea::WEIGHT_NORM_HARMONIC}, {"arithmetic", ea::WEIGHT_NORM_ARITHMETIC}},
            ofVariant(ea::FILTER_WEIGHTED, &Adaptive::getWeightNorm, &Adaptive::setWeightNorm));
        options
            .real("--weight-sigma", "The blur of the edge weight, in pixels",
                  ofVariant(ea::FILTER_WEIGHTED, &Adaptive::getWeightSigma,
                            &Adaptive::setWeightSigma))
            .byDefault += " if weighted, else 0";
        options.choice(
            "--measure", "The weighted filter's edge measure",
            {{"variance", ea::EDGE_MEASURE_VARIANCE},
             {"sobel", ea::EDGE_MEASURE_SOBEL},
             {"roberts", ea::EDGE_MEASURE_ROBERTS}},
            ofVariant(ea::FILTER_WEIGHTED, &Weighted::getEdgeMeasure, &Weighted::setEdgeMeasure));
        options.choice(
            "--prior", "The gradient-domain filter's slope at edges",
            {{"fitted", ea::PRIOR_FITTED}, {"unit", ea::PRIOR_UNIT}},
            ofVariant(ea::FILTER_GRADIENT_DOMAIN, &Gradient::getPrior, &Gradient::setPrior));
    }

    cv::Mat confidenceFor(const Job& job) const
    {
        cv::Mat valid = holes.validInput(job, "");
        if (confidencePath.empty())
            return valid;
        cv::Mat confidence = selectionOf(job.matching(confidencePath)).clone();
        if (!valid.empty())
            confidence.setTo(0, valid == 0);
        return confidence;
    }

    //! The guide's colours, and NaN where it is transparent.
    static cv::Mat visiblePartOf(const Image& guide)
    {
        const cv::Mat hidden = transparentPixels(guide);
        return hidden.empty() ? guide.colour
                              : withDepth(guide.colour, CV_32F).clone().setTo(NAN, hidden);
    }

    //! No window has a variance above a quarter of the range squared. If eps is larger than that,
    //! as for depth in millimetres on a scale of 65535, no edge is kept.
    void checkEps(const Job& job, const cv::Mat& guide, const cv::Mat& confidence) const
    {
        const bool ownGuide = guidePath.empty();
        const auto [low, high] = rangeOf(guide, ownGuide ? confidence : cv::Mat());
        const double range = (high - low) / whiteOf(guide.depth());
        if (stored.radii != cv::Size2d() && range > 0 && stored.eps > range * range / 4)
            warn(ownGuide ? job.input().path : job.companion(guidePath).path,
                 cv::format("its values span only %.2g of white, so eps %g blurs every edge; try "
                            "--eps %.1g",
                            range, stored.eps, FilterSettings().eps * range * range));
    }

    //! A fit may overshoot to the value that marks a hole, or beyond it. So a map with holes is
    //! kept within the range of its samples, and only what no sample reaches stays a hole.
    void finishHoles(const Job& job, const cv::Mat& confidence, cv::Mat& result) const
    {
        const Image& input = job.input();
        if (const cv::Mat valid = holes.validPixels(input); !valid.empty())
        {
            const cv::Mat unfilled =
                (holes.validPixels(job.resultWith(result)) == 0) & ~reachOf(confidence);
            const auto [low, high] = rangeOf(input.colour, confidence);
            if (low <= high)
            {
                cv::Mat values = result.reshape(1), kept = values.clone();
                kept.setTo(low, values < low).setTo(high, values > high);
                kept.reshape(result.channels()).copyTo(result, ~unfilled);
            }
            const cv::Mat left = holes.validPixels(job.resultWith(result)) == 0;
            input.colour.copyTo(result, left & valid);
            if (!holes.named())
                input.colour.copyTo(result, valid == 0);
            else if (const int count = cv::countNonZero(left & ~valid); count > 0 && !job.novelty)
                warn(input.path, std::to_string(count) +
                                     " pixels are still invalid; a larger --radius reaches "
                                     "further, and fill any distance");
        }
        if (const cv::Mat hidden = transparentPixels(input); !hidden.empty())
            input.colour.copyTo(result, hidden);
    }

    //! The pixels that have some confidence within twice the radius.
    cv::Mat reachOf(const cv::Mat& confidence) const
    {
        const auto side = [](double radius, int length) {
            return 2 * std::min(2 * cvRound(radius), length) + 1;
        };
        cv::Mat count;
        cv::boxFilter(
            (confidence > 0) & 1, count, CV_32F,
            {side(stored.radii.width, confidence.cols), side(stored.radii.height, confidence.rows)},
            {-1, -1}, false);
        return count > 0;
    }

    //! An image that guides itself would steer each hole back towards the value that marks it. A
    //! flat guide gives a plain mean of the surroundings to put there first.
    cv::Mat withoutHoles(const cv::Mat& source, const cv::Mat& confidence) const
    {
        if (confidence.empty())
            return source;
        const int radius =
            cvRound(std::min(16384.0, std::max(stored.radii.width, stored.radii.height)));
        cv::Mat filled;
        ea::createGuidedFilter(cv::Mat::zeros(source.size(), CV_8U), radius, 1)
            ->filterWithConfidence(source, confidence, filled);
        source.copyTo(filled, (confidence > 0) & finitePixels(source));
        return filled;
    }

    void addStages(Job& job, const cv::Mat& result, const cv::Mat& confidence) const
    {
        const cv::Mat base = withDepth(result, CV_32F);
        job.addStage("base", base);
        job.addDetail("detail", withDepth(job.input().colour, CV_32F) - base);
        if (!confidence.empty())
            job.addStage("mask", confidence);
        cv::Mat weight, gamma;
        if (const auto adaptive = stored.filter.dynamicCast<ea::AdaptiveGuidedFilter>())
        {
            adaptive->getEdgeWeight(weight);
            job.addEdgeWeight(weight);
        }
        if (const auto gradient = stored.filter.dynamicCast<ea::GradientDomainGuidedFilter>())
        {
            gradient->getGamma(gamma);
            job.addStage("gamma", gamma);
        }
    }

    FilterSettings stored;
    std::string guidePath, confidencePath;
    Holes holes;
    Steadier steadier;
    //! Whether the settings hold a range or statistics, which are on the [0, 1] scale too.
    std::optional<bool> needsUnitGuide;
};

} // namespace

CommandInfo smoothCommand()
{
    return {"smooth", "Smooth an image and keep its edges, or those of a guide",
            "depth.png --guide photo.jpg --invalid 0 --eps 0.001 -o smooth.png", create<Smooth>};
}

} // namespace tool
