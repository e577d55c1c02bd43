// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_TOOL_JOINT_COMMAND_HPP
#define OPENCV_EDGEAWARE_TOOL_JOINT_COMMAND_HPP

#include "command.hpp"

namespace tool {

//! A command whose library function takes its parameters as a struct.
template <typename Params>
class JointCommand : public Command, private cv::Algorithm
{
public:
    cv::Algorithm& settings() override { return *this; }

protected:
    void declareGuide(Options& options, const std::string& help)
    {
        options.inputFile("--guide", help, guidePath).required = true;
    }

    //! Shows what the command took from, or added to, `before`.
    static void addChange(Job& job, const cv::Mat& before, const cv::Mat& after)
    {
        if (!job.wantsStages)
            return;
        job.addStage("base", after);
        job.addDetail("detail", withDepth(before, CV_32F) - withDepth(after, CV_32F));
    }

    Params params;
    std::string guidePath;

private:
    cv::String getDefaultName() const override
    {
        return "edgeaware_" + settingsOf(*this).front().text;
    }
    void write(cv::FileStorage& storage) const override { params.write(storage); }
    void read(const cv::FileNode& node) override { params.read(node); }
};

} // namespace tool

#endif
