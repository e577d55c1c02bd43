// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Everything that the tool says on standard error.

#ifndef OPENCV_EDGEAWARE_TOOL_CONSOLE_HPP
#define OPENCV_EDGEAWARE_TOOL_CONSOLE_HPP

#include <exception>
#include <string>

namespace tool {

//! Throws std::runtime_error.
[[noreturn]] void fail(const std::string& cause);

//! The cause of an error, without OpenCV's file and line.
std::string causeOf(const std::exception& error);

//! Runs `action`, and puts "`subject`: " before the cause if it fails.
template <typename Action>
auto concerning(const std::string& subject, Action action)
{
    try
    {
        return action();
    }
    catch (const std::exception& error)
    {
        fail(subject + ": " + causeOf(error));
    }
}

//! Prints one line.
void say(const std::string& message);
void warn(const std::string& subject, const std::string& message);

//! Draws a progress bar if standard error is a terminal. The next line printed replaces it.
void showProgress(double fraction, const std::string& label);
void hideProgress();

//! While one lives, what libraries print on standard error is discarded, as it would bury the
//! tool's own line.
class QuietLibraries
{
public:
    QuietLibraries();
    ~QuietLibraries();
    QuietLibraries(const QuietLibraries&) = delete;
    QuietLibraries& operator=(const QuietLibraries&) = delete;
};

} // namespace tool

#endif
