// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_command.hpp"

#include <opencv2/edgeaware/flash.hpp>

namespace tool {
namespace {

class Flash : public JointCommand<ea::FlashParams>
{
public:
    void declare(Options& options) override
    {
        declareRecipe(options, {ea::RECIPE_HE},
                      [this](int recipe) { params = ea::FlashParams(recipe); });
        declareGuide(options, "The same view, taken with a flash");
        options.stored("--restore-ambient",
                       "Put back the ambient light's own shadows and highlights");
        options.stored("--threshold", "How many times the noise those must be");
        options.stored("--detail", "How much of the flash photo's texture is added");
        declareExposureLevel(options);
        declareFilter(options);
    }

    Image process(Job& job) override
    {
        cv::Mat result;
        ea::denoiseWithFlash(photoOf(job.matching(guidePath)), photoOf(job.input()), result,
                             params);
        Image changed = job.resultWith(result);
        addChange(job, job.input().colour, changed.colour);
        return changed;
    }
};

} // namespace

CommandInfo flashCommand()
{
    return {"flash", "Denoise a photo, guided by one taken with a flash",
            "ambient.jpg --guide flash.jpg -o clean.jpg", create<Flash>, Takes::Images};
}

} // namespace tool
