// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Which files are read, and what the outputs are called.

#ifndef OPENCV_EDGEAWARE_TOOL_PLAN_HPP
#define OPENCV_EDGEAWARE_TOOL_PLAN_HPP

#include "commands/command.hpp"

#include <cstdint>
#include <map>
#include <mutex>
#include <set>

namespace tool {

//! What the user asked for, apart from the command's own options.
struct Request
{
    std::vector<std::string> inputs;
    std::vector<std::string> otherInputs; //!< guides and masks, or folders of them
    std::vector<std::string> assignments; //!< of --set
    std::string output, format, dumpFolder, settings, saveSettings, codec;
    Encoding encoding;
    bool force = false, compare = false, recursive = false;
    int threads = 0;
    double maxPixels = 300e6;
    double steadySeconds = 1;
};

struct Task
{
    std::vector<std::string> inputs;
    std::string output;
    std::string subfolder = {}; //!< where the input lies below the folder that was named
};

class Plan
{
public:
    //! Expands folders and names each task's output. Fails if one would replace an input, unless
    //! that is forced.
    Plan(const Request& request, const CommandInfo& command);

    const std::vector<Task>& tasks() const { return planned; }
    //! Whether the outputs go to a folder.
    bool isBatch() const { return batch; }

    //! `wanted`, or a numbered variant if an input or another output of this run has that name.
    //! Any thread may call it.
    std::string claim(const std::string& wanted);

    //! `path` itself, or if that is a folder, the image in it that is named like the task's input.
    //! Any thread may call it.
    std::string companionFor(const std::string& path, const Task& task);

private:
    using Identity = std::pair<uintmax_t, uintmax_t>;

    void planBatch(const std::vector<Task>& files, const Request& request,
                   const CommandInfo& command);
    void protect(const std::string& path);
    bool isInput(const std::string& path) const;
    //! Takes a name unless another output has it. Case is ignored, as many file systems do.
    bool reserve(const std::string& path);

    std::mutex mutex;
    std::vector<Task> planned;
    bool batch = false;
    std::set<Identity> inputFiles;
    std::set<std::string> outputNames;
    //! For each folder of guides or masks, its images by their names without the extension.
    std::map<std::string, std::multimap<std::string, std::string>> listings;
};

//! The extension that gives the format of the task's output.
std::string outputExtension(const Task& task, const Request& request);

} // namespace tool

#endif
