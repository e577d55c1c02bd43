// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Splits the command line and prints help. Its source file is the only one that includes CLI11,
// which is slow to compile.

#ifndef OPENCV_EDGEAWARE_TOOL_COMMAND_LINE_HPP
#define OPENCV_EDGEAWARE_TOOL_COMMAND_LINE_HPP

#include "options.hpp"

#include <map>
#include <optional>

namespace tool {

struct Syntax
{
    std::string name, summary, example;
    //! Called only for the command that is named, so no other can delay it or make it fail.
    std::function<std::vector<Option>()> options;
};

struct Arguments
{
    size_t command = 0;
    std::vector<std::string> inputs;
    std::multimap<std::string, std::string> values; //!< of the options that were given, by name
};

//! Returns nothing if it has printed help or the version. Throws if the line is malformed.
std::optional<Arguments> parseCommandLine(int argc, const char* const* argv,
                                          const std::vector<Syntax>& commands,
                                          const std::string& version);

} // namespace tool

#endif
