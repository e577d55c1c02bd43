// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "joint_command.hpp"

#include <opencv2/edgeaware/feather.hpp>
#include <opencv2/imgproc.hpp>

namespace tool {
namespace {

class Feather : public JointCommand<ea::FeatherParams>
{
public:
    void declare(Options& options) override
    {
        declareGuide(options, "The photo that the mask belongs to");
        options.inputFile("--trimap", "White and black where the matte is known, grey elsewhere",
                          trimapPath);
        options.flag("--cutout", "Write the photo with the matte as its alpha, not the matte",
                     cutOut);
        options.toggle("--adaptive", "Use a smaller window where the mask follows a crisp edge",
                       field(&ea::FeatherParams::adaptive));
        declareFilter(options, filterFields());
    }

    Image process(Job& job) override
    {
        const Image& photo = job.matching(guidePath);
        const cv::Mat mask = maskOf(job.input());
        const cv::Mat trimap = trimapPath.empty() ? cv::Mat() : maskOf(job.matching(trimapPath));
        Image matte;
        ea::featherMask(photo.colour, mask, matte.colour, trimap, params);
        job.addStage("mask", matte.colour);
        job.before = cutOut ? interleave(photo.colour, mask) : mask;
        if (!cutOut)
            return matte;

        cv::Mat subject;
        ea::cutOut(interleave(photo.colour, photo.alpha), matte.colour, subject);
        Image result = photo;
        result.colour = result.alpha = cv::Mat();
        cv::cvtColor(subject, result.colour, cv::COLOR_BGRA2BGR);
        cv::extractChannel(subject, result.alpha, 3);
        return result;
    }

private:
    std::string trimapPath;
    bool cutOut = false;
};

} // namespace

CommandInfo featherCommand()
{
    return {"feather",
            "Turn a hard mask into a matte that follows hair and soft edges",
            "mask.png --guide cat.jpg --cutout -o cat.png",
            create<Feather>,
            Takes::Images,
            "png"};
}

} // namespace tool
