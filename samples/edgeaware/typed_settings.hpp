// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Settings as people type them: some of the keys, in any case, and spelt as on the command line.

#ifndef OPENCV_EDGEAWARE_TOOL_TYPED_SETTINGS_HPP
#define OPENCV_EDGEAWARE_TOOL_TYPED_SETTINGS_HPP

#include "commands/command.hpp"

#include <map>

namespace tool {

//! A stored value: a number, a word, a list or a map.
struct Setting
{
    std::string key, text;
    int type = cv::FileNode::NONE;
    std::vector<Setting> members;
};

class TypedSettings
{
public:
    TypedSettings(const std::string& file, const CommandInfo& info);
    void applyTo(Command& command) const;

private:
    void sort(const std::vector<Setting>& typed, const CommandInfo& info);

    std::string path;
    //! If the library reads the file as it is, `stored` is all of it. The library then gives the
    //! keys that an older format lacks their old values.
    bool isWhole = false;
    std::map<std::string, std::string> options; //!< by name; set first
    std::vector<Setting> stored;                //!< laid over what the command then stores
};

} // namespace tool

#endif
