// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "command.hpp"

#include <opencv2/edgeaware/merge_guided.hpp>

#include <map>
#include <utility>

namespace tool {
namespace {

class Fuse : public Command
{
public:
    void declare(Options& options) override
    {
        using Merger = ea::MergeGuided;
        options.real("--amount", "How much detail is added",
                     property(merger, &Merger::getAmount, &Merger::setAmount));
        options.add({"--align", "", "First shift the exposures onto each other", "",
                     [this](const std::string&) { merger->setAlign(true); }});
        options.real("--contrast-weight", "The exponent of the contrast measure",
                     property(merger, &Merger::getContrastWeight, &Merger::setContrastWeight));
        options.real("--saturation-weight", "The exponent of the saturation measure",
                     property(merger, &Merger::getSaturationWeight, &Merger::setSaturationWeight));
        options.real("--exposure-weight", "The exponent of the well-exposedness measure",
                     property(merger, &Merger::getExposureWeight, &Merger::setExposureWeight));
        declareToneFilter(options, merger, logScale);
    }

    cv::Algorithm& settings() override { return *merger; }

    Image process(Job& job) override
    {
        if (job.inputs.size() < 2)
            fail("fuse needs at least two exposures");
        int depth = CV_8U;
        for (const Image& exposure : job.inputs)
        {
            requireSameSize(exposure, job.input());
            if (exposure.colour.channels() != job.input().colour.channels())
                fail(exposure.path + ": grey and colour exposures cannot be mixed");
            depth = std::max(depth, exposure.colour.depth());
        }
        std::vector<cv::Mat> exposures;
        std::multimap<double, const Image*> byBrightness;
        for (const Image& exposure : job.inputs)
        {
            exposures.push_back(withDepth(exposure.colour, depth));
            byBrightness.emplace(cv::sum(cv::sum(withDepth(exposure.colour, CV_8U)))[0], &exposure);
        }

        // The exposure of median brightness lends its alpha and metadata.
        Image result = *std::next(byBrightness.begin(), exposures.size() / 2)->second;
        job.before = std::exchange(result.colour, cv::Mat());
        result.bits = 8 * int(exposures[0].elemSize1());
        merger->process(exposures, result.colour);
        if (job.wantsStages)
        {
            cv::Mat base, detail, weight;
            merger->decompose(exposures, base, detail, weight);
            job.addStage("base", withDepth(base, CV_16U));
            job.addDetail("detail", detail / 2);
            job.addEdgeWeight(weight);
        }
        return result;
    }

private:
    cv::Ptr<ea::MergeGuided> merger = ea::createMergeGuided();
};

} // namespace

CommandInfo fuseCommand()
{
    return {"fuse", "Fuse bracketed exposures into one picture",
            "dark.jpg middle.jpg bright.jpg --align -o fused.jpg", create<Fuse>, Takes::OneStack};
}

} // namespace tool
