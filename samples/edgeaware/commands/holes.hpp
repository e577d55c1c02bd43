// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_TOOL_HOLES_HPP
#define OPENCV_EDGEAWARE_TOOL_HOLES_HPP

#include "command.hpp"

namespace tool {

//! CV_8U, 255 where alpha is zero; empty if that is so nowhere, or everywhere.
cv::Mat transparentPixels(const Image& image);

//! The holes of a map: those that --invalid names, and those that its file declares as no data.
class Holes
{
public:
    void declare(Options& options);
    bool named() const { return invalid.has_value(); }

    //! CV_8U, 0 at holes and at pixels that are not finite; empty if nothing marks holes.
    cv::Mat validPixels(const Image& image) const;
    //! The same for a job's input, with a warning if --invalid matches no pixel of a still image.
    cv::Mat validInput(const Job& job) const;
    //! The same, and 0 too where the mask at `confidencePath`, if there is one, is black,
    //! and where the input is transparent.
    cv::Mat validInput(const Job& job, const std::string& confidencePath) const;

private:
    std::optional<double> invalid;
};

} // namespace tool

#endif
