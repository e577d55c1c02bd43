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
        declareRecipe(options, {ea::RECIPE_HE, ea::RECIPE_LI, ea::RECIPE_KOU}, [this](int recipe) {
            enhancer = ea::createDetailEnhancerFromRecipe(recipe);
        });
        options.stored("--amount", "How many times the detail is added; -1 removes it");
        options.stored("--mode",
                       "Amplify everywhere, not in flat areas, or only in textured regions");
        options.stored("--per-channel", "Enhance each colour on its own, which shifts hues");
        options.stored("--independent-channels",
                       "With --per-channel, share no statistics between the colours");
        options.stored("--limit-halos", "Hold the detail back beside faint edges too");
        declareExposureLevel(options);
        declareToneFilter(options, unitScale);
        options.stored("--measure", "edge_measure", "The weighted filter's edge measure");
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
