// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "holes.hpp"
#include "joint_command.hpp"

#include <opencv2/edgeaware/fill.hpp>

namespace tool {
namespace {

class Fill : public JointCommand<ea::FillParams>
{
public:
    void declare(Options& options) override
    {
        declareGuide(options, "The photo whose edges the filled parts take");
        holes.declare(options);
        options.inputFile("--confidence", "A mask of the input; black pixels are filled",
                          confidencePath);
        options.group("Median");
        options.stored("--radius", "The window's radius; 0 suits it to the samples' spacing");
        options.stored("--eps",
                       "The variance below which the photo counts as flat, on the [0, 1] scale");
        options.stored("--levels", "More tell nearer surfaces apart, and take longer");
    }

    Image process(Job& job) override
    {
        const Image& map = job.input();
        cv::Mat valid = holes.validInput(job, confidencePath), filled;
        if (valid.empty() && cv::checkRange(map.colour))
            warn(map.path, "nothing marks a hole; name their value, as in --invalid 0");
        ea::fillDepth(photoOf(job.matching(guidePath)), map.colour, filled, valid, params);
        if (!valid.empty())
            job.addStage("mask", valid);
        return job.resultWith(filled);
    }

private:
    Holes holes;
    std::string confidencePath;
};

} // namespace

CommandInfo fillCommand()
{
    return {"fill", "Fill a depth map's holes, or between its samples, along a photo's edges",
            "depth.png --guide photo.jpg --invalid 0 -o filled.png", create<Fill>, Takes::Images};
}

} // namespace tool
