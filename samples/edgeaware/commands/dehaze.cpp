// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "command.hpp"

#include <opencv2/edgeaware/dehazer.hpp>

namespace tool {
namespace {

class Dehaze : public Command
{
public:
    void declare(Options& options) override
    {
        declareRecipe(options, {ea::RECIPE_HE, ea::RECIPE_LI},
                      [this](int recipe) { dehazer = ea::createDehazerFromRecipe(recipe); });
        options.stored("--amount", "The share of the haze to remove, from 0 to 1");
        options.stored("--method", "He's dark channel, or Li's simplified one");
        options.stored("--estimator",
                       "Judge the haze by the nearest things, by its mean, or as Li does");
        options.add({"--airlight", "R,G,B", "The colour of the haze, on the [0, 1] scale",
                     "measured", [this](const std::string& text) {
                         const std::vector<double> rgb = parseNumbers(text, 3, 3);
                         dehazer->setAirlight({rgb[2], rgb[1], rgb[0]});
                     }});
        options.stored("--haze-level", "From 0, clear, to 1, heavy; -1 measures it");
        options.stored("--sky", "sky_compensation", "How far the sky is spared, from 0 to 1");
        options.stored("--min-transmission", "The floor under the transmission");
        options.stored("--protect-highlights", "Leave what is brighter than the haze as it is");
        options.stored("--patch-radius",
                       "The dark channel's radius in pixels; 0 suits it to the image");
        declareToneFilter(options, unitScale);
        options.stored("--color-guide", "Guide the filter by the colours, not the luma");
    }

    cv::Algorithm& settings() override { return *dehazer; }

    Image process(Job& job) override
    {
        const cv::Mat source = photoOf(job.input());
        steadier.update(*dehazer, job, [&] { return dehazer->measureStatistics(source); });
        cv::Mat result, transmission;
        dehazer->process(source, result);
        if (job.wantsStages)
        {
            dehazer->estimateTransmission(source, transmission);
            job.addStage("transmission", transmission);
        }
        return job.resultWith(result);
    }

private:
    cv::Ptr<ea::Dehazer> dehazer = ea::createDehazer();
    Steadier steadier;
};

} // namespace

CommandInfo dehazeCommand()
{
    return {"dehaze", "Remove haze", "hills.jpg --compare -o clear.jpg", create<Dehaze>};
}

} // namespace tool
