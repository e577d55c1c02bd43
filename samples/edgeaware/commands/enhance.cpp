// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "command.hpp"

#include <opencv2/edgeaware/detail_enhancer.hpp>

namespace tool {
namespace {

class Enhance : public Command
{
public:
    void declare(Options& options) override
    {
        using Enhancer = ea::DetailEnhancer;
        declareRecipe(options, {ea::RECIPE_HE, ea::RECIPE_LI, ea::RECIPE_KOU}, [this](int recipe) {
            enhancer = ea::createDetailEnhancerFromRecipe(recipe);
        });
        options.real("--amount", "How many times the detail is added; -1 removes it",
                     property(enhancer, &Enhancer::getAmount, &Enhancer::setAmount));
        options.choice("--mode",
                       "Amplify everywhere, not in flat areas, or only in textured regions",
                       {{"full", ea::DETAIL_FULL},
                        {"selective", ea::DETAIL_SELECTIVE},
                        {"regional", ea::DETAIL_REGIONAL}},
                       property(enhancer, &Enhancer::getMode, &Enhancer::setMode));
        options.toggle("--per-channel", "Enhance each colour on its own, which shifts hues",
                       property(enhancer, &Enhancer::getPerChannel, &Enhancer::setPerChannel));
        options.toggle("--independent-channels",
                       "With --per-channel, share no statistics between the colours",
                       property(enhancer, &Enhancer::getIndependentChannels,
                                &Enhancer::setIndependentChannels));
        options.toggle("--limit-halos", "Hold the detail back beside faint edges too",
                       property(enhancer, &Enhancer::getLimitHalos, &Enhancer::setLimitHalos));
        declareExposureLevel(
            options, property(enhancer, &Enhancer::getExposureLevel, &Enhancer::setExposureLevel));
        declareToneFilter(options, enhancer, unitScale);
        options.choice("--measure", "The weighted filter's edge measure",
                       {{"variance", ea::EDGE_MEASURE_VARIANCE},
                        {"sobel", ea::EDGE_MEASURE_SOBEL},
                        {"roberts", ea::EDGE_MEASURE_ROBERTS}},
                       property(enhancer, &Enhancer::getEdgeMeasure, &Enhancer::setEdgeMeasure));
    }

    cv::Algorithm& settings() override { return *enhancer; }

    Image process(Job& job) override
    {
        const cv::Mat source = photoOf(job.input());
        steadier.update(*enhancer, job, [&] { return enhancer->measureStatistics(source); });
        cv::Mat result, base, detail, weight;
        enhancer->process(source, result);
        if (job.wantsStages)
        {
            enhancer->decompose(source, base, detail, weight);
            job.addStage("base", base);
            job.addDetail("detail", detail);
            job.addStage("weight", weight);
        }
        return job.resultWith(result);
    }

private:
    cv::Ptr<ea::DetailEnhancer> enhancer = ea::createDetailEnhancer();
    Steadier steadier;
};

} // namespace

CommandInfo enhanceCommand()
{
    return {"enhance", "Amplify detail without halos", "photo.jpg --amount 2 -o vivid.jpg",
            create<Enhance>};
}

} // namespace tool
