// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_TOOL_SELECTION_HPP
#define OPENCV_EDGEAWARE_TOOL_SELECTION_HPP

#include "command.hpp"

namespace tool {

//! maskOf, but white on every label if the file holds labels: 0 and 1, or a palette's colours.
cv::Mat selectionOf(const Image& mask);

//! maskOf, but black, grey and white if the file holds the labels 0, 1 and 2.
cv::Mat trimapOf(const Image& trimap);

//! --cutout, and the result of a command that makes a matte.
class MatteOutput
{
public:
    void declare(Options& options);
    //! `before` is what the matte was made from.
    Image resultOf(Job& job, const Image& photo, const cv::Mat& before, const cv::Mat& matte) const;

private:
    bool cutOut = false;
};

} // namespace tool

#endif
