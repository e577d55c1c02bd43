// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_command.hpp"
#include "selection.hpp"

#include <opencv2/edgeaware/matte.hpp>

namespace tool {
namespace {

class Matte : public JointCommand<ea::MatteParams>
{
public:
    void declare(Options& options) override
    {
        declareGuide(options, "The photo that the trimap belongs to");
        output.declare(options);
        options.stored("--cutoff", "Opacities this near to 0 or 1 become 0 or 1");
        options.stored("--iterations", "The solver's steps at full size");
        options.stored("--eps", "The variance that is taken for noise, on the [0, 1] scale");
    }

    Image process(Job& job) override
    {
        const Image& photo = job.matching(guidePath);
        const cv::Mat trimap = trimapOf(job.input());
        const double white = whiteOf(trimap.depth());
        cv::Mat matte;
        ea::solveMatte(photoOf(photo), trimap, matte, params);
        if (cv::countNonZero((trimap > 0.1 * white) & (trimap < 0.9 * white)) == 0)
            warn(job.input().path, "no pixel is grey, so none is unknown; feather refines a mask");
        return output.resultOf(job, photo, trimap, matte);
    }

private:
    MatteOutput output;
};

} // namespace

CommandInfo matteCommand()
{
    return {"matte",
            "Find the matte from a trimap: white subject, black background, grey unknown",
            "trimap.png --guide cat.jpg --cutout -o cat.png",
            create<Matte>,
            Takes::Images,
            "png"};
}

} // namespace tool
