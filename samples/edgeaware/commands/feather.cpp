// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_command.hpp"
#include "selection.hpp"

#include <opencv2/edgeaware/feather.hpp>

namespace tool {
namespace {

class Feather : public JointCommand<ea::FeatherParams>
{
public:
    void declare(Options& options) override
    {
        declareRecipe(options, {ea::RECIPE_HE},
                      [this](int recipe) { params = ea::FeatherParams(recipe); });
        declareGuide(options, "The photo that the mask belongs to");
        options.inputFile("--trimap", "White and black where the matte is known, grey elsewhere",
                          trimapPath);
        output.declare(options);
        options
            .stored("--slack", "How many pixels the outline may be off; -1 suits it to the image")
            .valueName = "PIXELS";
        options.stored("--adaptive", "Use a smaller window where the mask follows a crisp edge");
        declareFilter(options);
    }

    Image process(Job& job) override
    {
        const Image& photo = job.companion(guidePath);
        const cv::Mat mask = selectionOf(job.input());
        if (mask.cols > photo.colour.cols || mask.rows > photo.colour.rows)
            requireSameSize(photo, job.input());
        cv::Mat trimap, matte;
        if (!trimapPath.empty())
        {
            requireSameSize(job.companion(trimapPath), photo);
            trimap = trimapOf(job.companion(trimapPath));
        }
        ea::featherMask(photoOf(photo), mask, matte, trimap, params);
        return output.resultOf(job, photo, mask, matte);
    }

private:
    std::string trimapPath;
    MatteOutput output;
};

} // namespace

CommandInfo featherCommand()
{
    return {"feather",
            "Turn a rough mask into a matte that follows hair and soft edges",
            "mask.png --guide cat.jpg --cutout -o cat.png",
            create<Feather>,
            Takes::Images,
            "png"};
}

} // namespace tool
