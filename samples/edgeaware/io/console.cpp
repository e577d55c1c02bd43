// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "console.hpp"

#include <opencv2/core.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <mutex>
#include <stdexcept>

namespace tool {
namespace {

//! The user's standard error, which QuietLibraries does not divert.
int console()
{
    static const int descriptor = dup(STDERR_FILENO);
    return descriptor;
}

std::recursive_mutex consoleMutex;
bool progressShown = false;
int quietCount = 0;

std::string oneLine(std::string text)
{
    std::replace_if(
        text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, ' ');
    text.erase(text.find_last_not_of(' ') + 1);
    return text;
}

} // namespace

void fail(const std::string& cause)
{
    throw std::runtime_error(cause);
}

std::string causeOf(const std::exception& error)
{
    const auto* fromOpenCV = dynamic_cast<const cv::Exception*>(&error);
    if (dynamic_cast<const std::bad_alloc*>(&error) ||
        (fromOpenCV && fromOpenCV->code == cv::Error::StsNoMem))
        return "out of memory";
    return fromOpenCV ? fromOpenCV->err : error.what();
}

void say(const std::string& message)
{
    const std::lock_guard lock(consoleMutex);
    hideProgress();
    dprintf(console(), "edgeaware: %s\n", oneLine(message).c_str());
}

void warn(const std::string& subject, const std::string& message)
{
    say("warning: " + subject + ": " + message);
}

void showProgress(double fraction, const std::string& label)
{
    if (!isatty(console()))
        return;
    const std::lock_guard lock(consoleMutex);
    constexpr int width = 30;
    fraction = std::clamp(fraction, 0.0, 1.0);
    const std::string bar(size_t(fraction * width), '#');
    dprintf(console(), "\r[%-*s] %3d%% %s\033[K", width, bar.c_str(), int(100 * fraction),
            label.c_str());
    progressShown = true;
}

void hideProgress()
{
    const std::lock_guard lock(consoleMutex);
    if (progressShown)
        dprintf(console(), "\r\033[K");
    progressShown = false;
}

QuietLibraries::QuietLibraries()
{
    const std::lock_guard lock(consoleMutex);
    console();
    if (quietCount++ > 0)
        return;
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDERR_FILENO);
    close(nowhere);
}

QuietLibraries::~QuietLibraries()
{
    const std::lock_guard lock(consoleMutex);
    if (--quietCount == 0)
        dup2(console(), STDERR_FILENO);
}

} // namespace tool
