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
        using ea::Dehazer;
        declareRecipe(options, {ea::RECIPE_HE, ea::RECIPE_LI},
                      [this](int recipe) { dehazer = ea::createDehazerFromRecipe(recipe); });
        options.real("--amount", "The share of the haze to remove, from 0 to 1",
                     property(dehazer, &Dehazer::getAmount, &Dehazer::setAmount));
        options.choice("--method", "He's dark channel, or Li's simplified one",
                       {{"he", ea::DEHAZE_HE}, {"li", ea::DEHAZE_LI}},
                       property(dehazer, &Dehazer::getMethod, &Dehazer::setMethod));
        options.choice("--estimator",
                       "Judge the haze by the nearest things, by its mean, or as Li does",
                       {{"nearest", ea::HAZE_ESTIMATOR_NEAREST},
                        {"mean", ea::HAZE_ESTIMATOR_MEAN},
                        {"histogram", ea::HAZE_ESTIMATOR_HISTOGRAM}},
                       property(dehazer, &Dehazer::getEstimator, &Dehazer::setEstimator));
        options.add({"--airlight", "R,G,B", "The colour of the haze, on the [0, 1] scale",
                     "measured", [this](const std::string& text) {
                         const std::vector<double> rgb = parseNumbers(text, 3, 3);
                         dehazer->setAirlight({rgb[2], rgb[1], rgb[0]});
                     }});
        options.real("--haze-level", "From 0, clear, to 1, heavy; -1 measures it",
                     property(dehazer, &Dehazer::getHazeLevel, &Dehazer::setHazeLevel));
        options.real("--sky", "How far the sky is spared, from 0 to 1",
                     property(dehazer, &Dehazer::getSkyCompensation, &Dehazer::setSkyCompensation));
        options.real("--min-transmission", "The floor under the transmission",
                     property(dehazer, &Dehazer::getMinTransmission, &Dehazer::setMinTransmission));
        options.toggle(
            "--protect-highlights", "Leave what is brighter than the haze as it is",
            property(dehazer, &Dehazer::getProtectHighlights, &Dehazer::setProtectHighlights));
        options.whole("--patch-radius",
                      "The dark channel's radius in pixels; 0 suits it to the image",
                      property(dehazer, &Dehazer::getPatchRadius, &Dehazer::setPatchRadius));
        declareToneFilter(options, dehazer, unitScale);
        options.toggle("--color-guide", "Guide the filter by the colours, not the luma",
                       property(dehazer, &Dehazer::getColorGuide, &Dehazer::setColorGuide));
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
