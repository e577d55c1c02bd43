// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_command.hpp"

#include <opencv2/edgeaware/saliency.hpp>

namespace tool {
namespace {

class Saliency : public JointCommand<ea::SaliencyParams>
{
public:
    void declare(Options& options) override
    {
        declareRecipe(options, {ea::RECIPE_KOU},
                      [this](int recipe) { params = ea::SaliencyParams(recipe); });
        declareGuide(options, "The photo that the map belongs to");
        options.stored("--color-guide", "Follow the photo's colours, not only its luma");
        declareExposureLevel(options);
        declareFilter(options);
        options.stored("--prior", "The gradient-domain filter's slope at edges");
    }

    Image process(Job& job) override
    {
        cv::Mat result;
        ea::refineSaliency(photoOf(job.matching(guidePath)), photoOf(job.input()), result, params);
        Image changed = job.resultWith(result);
        addChange(job, job.input().colour, changed.colour);
        return changed;
    }
};

} // namespace

CommandInfo saliencyCommand()
{
    return {"saliency", "Move the edges of a saliency map onto those of its photo",
            "maps/ --guide photos/ -o refined/", create<Saliency>, Takes::Images};
}

} // namespace tool
