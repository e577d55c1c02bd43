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
        declareGuide(options, "The photo that the map belongs to");
        options.toggle("--color-guide", "Follow the photo's colours, not only its luma",
                       field(&ea::SaliencyParams::colorGuide));
        declareFilter(options, filterFields());
    }

    Image process(Job& job) override
    {
        cv::Mat result;
        ea::refineSaliency(job.matching(guidePath).colour, job.input().colour, result, params);
        addChange(job, job.input().colour, result);
        return job.resultWith(result);
    }
};

} // namespace

CommandInfo saliencyCommand()
{
    return {"saliency", "Move the edges of a saliency map onto those of its photo",
            "maps/ --guide photos/ -o refined/", create<Saliency>, Takes::Images};
}

} // namespace tool
