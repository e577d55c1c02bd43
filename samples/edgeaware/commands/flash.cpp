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
        declareGuide(options, "The same view, taken with a flash");
        options.toggle("--restore-ambient",
                       "Put back the ambient light's own shadows and highlights",
                       field(&ea::FlashParams::restoreAmbient));
        options.real("--threshold", "How many times the noise those must be",
                     field(&ea::FlashParams::threshold));
        options.real("--detail", "How much of the flash photo's texture is added",
                     field(&ea::FlashParams::detail));
        declareFilter(options, filterFields());
    }

    Image process(Job& job) override
    {
        cv::Mat result;
        ea::denoiseWithFlash(job.matching(guidePath).colour, job.input().colour, result, params);
        addChange(job, job.input().colour, result);
        return job.resultWith(result);
    }
};

} // namespace

CommandInfo flashCommand()
{
    return {"flash", "Denoise a photo, guided by one taken with a flash",
            "ambient.jpg --guide flash.jpg -o clean.jpg", create<Flash>, Takes::Images};
}

} // namespace tool
