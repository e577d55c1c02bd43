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
        declareRecipe(options, {ea::RECIPE_LI},
                      [this](int recipe) { merger = ea::createMergeGuidedFromRecipe(recipe); });
        options.stored("--amount", "How much detail is added");
        options.add({"--align", "", "First shift the exposures onto each other", "",
                     [this](const std::string&) { merger->setAlign(true); }});
        options.stored("--contrast-weight", "The exponent of the contrast measure");
        options.stored("--saturation-weight", "The exponent of the saturation measure");
        options.stored("--exposure-weight", "The exponent of the well-exposedness measure");
        options.stored("--range",
                       "Shift areas into range, compress the extremes, or leave the overshoot");
        declareExposureLevel(options);
        declareToneFilter(options, logScale);
    }

    cv::Algorithm& settings() override { return *merger; }

    Image process(Job& job) override
    {
        if (job.inputs.size() < 2)
            fail("fuse needs at least two exposures");
        int depth = CV_8U;
        bool anyAlpha = false;
        for (const Image& exposure : job.inputs)
        {
            requireSameSize(exposure, job.input());
            if (exposure.colour.channels() != job.input().colour.channels())
                fail(exposure.path + ": grey and colour exposures cannot be mixed");
            depth = std::max(depth, exposure.colour.depth());
            anyAlpha = anyAlpha || !exposure.alpha.empty();
        }
        std::vector<cv::Mat> exposures;
        std::multimap<double, const Image*> byBrightness;
        for (const Image& exposure : job.inputs)
        {
            Image layer = exposure;
            if (anyAlpha && layer.alpha.empty())
                layer.alpha = cv::Mat(layer.colour.size(), CV_8U, cv::Scalar(255));
            exposures.push_back(withDepth(photoOf(layer), depth));
            const cv::Scalar mean =
                cv::mean(withDepth(exposure.colour, CV_8U), visiblePixels(exposure));
            byBrightness.emplace(cv::sum(mean)[0], &exposure);
        }

        // The exposure of median brightness lends its metadata.
        Image result = *std::next(byBrightness.begin(), exposures.size() / 2)->second;
        job.before = std::exchange(result.colour, cv::Mat());
        result.bits = 8 * int(exposures[0].elemSize1());
        merger->process(exposures, result.colour);
        if (anyAlpha)
        {
            std::vector<cv::Mat> planes;
            cv::split(result.colour, planes);
            result.alpha = withDepth(planes.back(), depth);
            cv::merge(planes.data(), planes.size() - 1, result.colour);
        }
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
    //! Empty for all of them.
    static cv::Mat visiblePixels(const Image& image)
    {
        return image.alpha.empty() || cv::countNonZero(image.alpha) == 0
                   ? cv::Mat()
                   : cv::Mat(image.alpha != 0);
    }

    cv::Ptr<ea::MergeGuided> merger = ea::createMergeGuided();
};

} // namespace

CommandInfo fuseCommand()
{
    return {"fuse", "Fuse bracketed exposures into one picture",
            "dark.jpg middle.jpg bright.jpg --align -o fused.jpg", create<Fuse>, Takes::OneStack};
}

} // namespace tool
