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
        options.real("--amount", "How many times the detail is added; -1 removes it",
                     property(enhancer, &Enhancer::getAmount, &Enhancer::setAmount));
        options.choice("--mode", "Amplify everywhere, or not in flat areas",
                       {{"full", ea::DETAIL_FULL}, {"selective", ea::DETAIL_SELECTIVE}},
                       property(enhancer, &Enhancer::getMode, &Enhancer::setMode));
        options.toggle("--per-channel", "Enhance each colour on its own, which shifts hues",
                       property(enhancer, &Enhancer::getPerChannel, &Enhancer::setPerChannel));
        declareToneFilter(options, enhancer, unitScale);
    }

    cv::Algorithm& settings() override { return *enhancer; }

    Image process(Job& job) override
    {
        const cv::Mat& source = job.input().colour;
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
