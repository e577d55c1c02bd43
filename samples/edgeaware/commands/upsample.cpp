// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "holes.hpp"
#include "joint_command.hpp"

#include <opencv2/edgeaware/upsample.hpp>
#include <opencv2/imgproc.hpp>

namespace tool {
namespace {

class Upsample : public JointCommand<ea::UpsampleParams>
{
public:
    void declare(Options& options) override
    {
        declareGuide(options, "The photo whose size and edges the result takes");
        holes.declare(options);
        options.inputFile("--confidence", "A mask of the input; black pixels are filled",
                          confidencePath);
        options.stored("--method",
                       "Refine a bicubic enlargement, or enlarge the filter's coefficients");
        options.stored("--iterations", "The rounds of refinement");
        options.stored("--denoise", "Measure the map's noise and remove it");
        options.stored("--bounded", "Stay within the range of the neighbouring map pixels");
        declareFilter(options);
    }

    Image process(Job& job) override
    {
        const Image& low = job.input();
        const cv::Mat guide = photoOf(job.companion(guidePath));
        cv::Mat valid = holes.validInput(job, confidencePath), enlarged;
        ea::jointUpsample(guide, low.colour, enlarged, valid, params);
        if (job.wantsBefore || job.wantsStages)
            cv::resize(low.colour, job.before, guide.size(), 0, 0, cv::INTER_NEAREST);
        addChange(job, job.before, enlarged);

        Image result = job.resultWith(enlarged);
        if (!low.alpha.empty())
            cv::resize(low.alpha, result.alpha, guide.size());
        return result;
    }

private:
    Holes holes;
    std::string confidencePath;
};

} // namespace

CommandInfo upsampleCommand()
{
    return {"upsample", "Enlarge a depth or colour map along a photo's edges",
            "depth.png --guide photo.jpg --invalid 0 -o large.png", create<Upsample>,
            Takes::Images};
}

} // namespace tool
