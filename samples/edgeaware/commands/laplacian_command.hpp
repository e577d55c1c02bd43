// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// LaplacianEnhancer as a command: all of sharpen, and what denoise turns to for its options.

#ifndef OPENCV_EDGEAWARE_TOOL_LAPLACIAN_COMMAND_HPP
#define OPENCV_EDGEAWARE_TOOL_LAPLACIAN_COMMAND_HPP

#include "command.hpp"

#include <opencv2/edgeaware/laplacian_enhancer.hpp>

namespace tool {

class Laplacian : public Command
{
    using Enhancer = ea::LaplacianEnhancer;

public:
    explicit Laplacian(int start) : preset(start), enhancer(ea::createLaplacianEnhancer(start)) {}

    void declare(Options& options) override;
    Enhancer& settings() override { return *enhancer; }
    Image process(Job& job) override;

    // The parts of declare, before and after --amount.
    void declarePresets(Options& options);
    void declareFilters(Options& options);
    void declareLayers(Options& options);

private:
    void perLayer(Options& options, const std::string& name, const std::string& help,
                  double (Enhancer::*get)(int) const, const std::function<void(int, double)>& set);
    cv::Mat viewable(const cv::Mat& planes) const;

    int preset;
    cv::Ptr<Enhancer> enhancer;
    Steadier steadier;
};

} // namespace tool

#endif
