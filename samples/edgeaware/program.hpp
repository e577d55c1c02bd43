// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_TOOL_PROGRAM_HPP
#define OPENCV_EDGEAWARE_TOOL_PROGRAM_HPP

namespace tool {

//! All of main(), from the command line to the exit status. Call it once in a process.
int runProgram(int argc, const char* const* argv);

} // namespace tool

#endif
