// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Settings as people type them: some of the keys, in any case, and spelt as on the command line.

#ifndef OPENCV_EDGEAWARE_TOOL_TYPED_SETTINGS_HPP
#define OPENCV_EDGEAWARE_TOOL_TYPED_SETTINGS_HPP

#include "commands/command.hpp"

namespace tool {

//! The settings in a file, whether it was saved or typed.
SettingList readSettings(const std::string& path);

//! Lays a file's settings over a command's own.
void applySettings(const SettingList& typed, Command& command);

//! Does the same for the KEY=VALUE of --set.
void applyAssignment(const std::string& assignment, Command& command);

} // namespace tool

#endif
