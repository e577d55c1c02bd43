// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "plan.hpp"

#include "io/files.hpp"
#include "io/formats.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

namespace tool {
namespace {

namespace fs = std::filesystem;

bool isFolder(const std::string& path)
{
    std::error_code unreadable;
    return path != standardStream && fs::is_directory(path, unreadable);
}

//! Null for a file that cannot be read. That is reported when its turn comes.
const Format* formatIfAny(const std::string& path)
{
    try
    {
        return &formatOfFile(path);
    }
    catch (const std::exception&)
    {
        return nullptr;
    }
}

bool sameFile(const std::string& first, const std::string& second)
{
    std::error_code missing;
    return fs::equivalent(first, second, missing);
}

//! Finds the images and videos in folders, and counts what else is there. Hidden files are not
//! even counted.
struct Search
{
    bool withVideo = false, recursive = false;
    std::vector<std::string> avoided = {}; //!< folders that hold this run's outputs
    std::vector<Task> found = {};
    int otherFiles = 0, subfolders = 0;

    void addFolder(const std::string& folder, const fs::path& below = {})
    {
        std::error_code error;
        const std::set<fs::path> entries(fs::directory_iterator(folder, error), {});
        if (error)
            fail(folder + ": " + error.message());
        for (const fs::path& path : entries)
        {
            const auto isThis = [&](const std::string& other) { return sameFile(path, other); };
            if (path.filename().string()[0] == '.' ||
                (isFolder(path) && std::any_of(avoided.begin(), avoided.end(), isThis)))
                continue;
            if (!isFolder(path))
                addFile(path, below);
            else if (recursive && !fs::is_symlink(path)) // A link could lead in a circle.
                addFolder(path, below / path.filename());
            else
                ++subfolders;
        }
    }

    void addFile(const std::string& path, const fs::path& below)
    {
        const Format* named = formatNamed(extensionOf(path));
        const Format* format = named ? named : formatIfAny(path);
        if (format && (withVideo || !format->isVideo()))
            found.push_back({{path}, "", below});
        else
            ++otherFiles;
    }

    void add(const std::vector<std::string>& inputs)
    {
        for (const std::string& input : inputs)
        {
            const size_t before = found.size();
            if (isFolder(input))
                addFolder(input);
            else
                found.push_back({{input}, ""});
            if (found.size() == before)
                fail(input + ": the folder holds no images" +
                     (subfolders > 0 && !recursive ? "; --recursive enters its subfolders" : ""));
        }
    }

    std::vector<std::string> paths() const
    {
        std::vector<std::string> all(found.size());
        std::transform(found.begin(), found.end(), all.begin(),
                       [](const Task& task) { return task.inputs[0]; });
        return all;
    }

    void reportRest() const
    {
        const auto counted = [](int count, const std::string& noun) {
            return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
        };
        std::string rest = otherFiles > 0 ? counted(otherFiles, "file") + " of another kind" : "";
        if (subfolders > 0)
            rest += (rest.empty() ? "" : " and ") +
                    (recursive ? counted(subfolders, "linked folder")
                               : counted(subfolders, "subfolder") + " (see --recursive)");
        if (!rest.empty())
            say("note: passed over " + rest);
    }
};

void checkStreams(const Request& request)
{
    const auto count = [](const std::vector<std::string>& paths) {
        return std::count(paths.begin(), paths.end(), standardStream);
    };
    if (count(request.inputs) + count(request.otherInputs) + count({request.settings}) > 1)
        fail("standard input can be read only once");
    if (request.output == standardStream && request.compare)
        fail("--compare needs an output with a name");
    if (request.output == standardStream && isatty(STDOUT_FILENO))
        fail("standard output is a terminal; redirect it, or name a file");
}

//! The input's name, with another extension only if one is asked for or its own cannot be written.
fs::path outputName(const std::string& input, const std::string& requested,
                    const std::string& forImages)
{
    fs::path name = input == standardStream ? "stdin" : fs::path(input).filename();
    const Format* named = formatNamed(extensionOf(input));
    const Format* actual = formatIfAny(input);
    if (!actual)
        return name;
    if (!named)
        name += "." + actual->outputExtension();
    else if (named->isVideo() != actual->isVideo() || !named->isWritable())
        name.replace_extension(actual->outputExtension());
    if (!requested.empty() && formatNamed(requested)->isVideo() == actual->isVideo())
        return name.replace_extension(requested);
    return forImages.empty() || actual->isVideo() ? name : name.replace_extension(forImages);
}

} // namespace

Plan::Plan(const Request& request, const CommandInfo& command)
{
    checkStreams(request);
    Search search = {command.takes == Takes::ImagesAndVideo,
                     request.recursive,
                     {request.output, request.dumpFolder}};
    Search companions = {false, request.recursive};
    search.add(request.inputs);
    companions.add(request.otherInputs);
    const std::vector<std::string> files = search.paths();
    for (const std::vector<std::string>& paths : {files, companions.paths(), {request.settings}})
        for (const std::string& path : paths)
            protect(path);
    const auto requireNotInput = [&](const std::string& path) {
        if (!request.force && isInput(path))
            fail(path + ": is an input; give --force to overwrite it");
    };

    requireNotInput(request.saveSettings);
    if (!request.saveSettings.empty())
        reserve(request.saveSettings);
    if (files.empty())
        return;

    const bool toFolder = isFolder(request.output) || request.output.back() == '/';
    const bool several = request.inputs.size() > 1 || isFolder(request.inputs[0]);
    batch = command.takes != Takes::OneStack && (toFolder || several);
    const bool toStream = request.output == standardStream;
    if (batch && !toFolder && (toStream || formatNamed(extensionOf(request.output))))
        fail(request.output + ": several inputs need a folder as the output");
    if (!batch && toFolder)
        fail(request.output + ": " + command.name +
             " makes one image, so the output must be a file");
    if (!batch && !toStream && !request.format.empty())
        fail("--format is for an output folder or '-'; a file takes the format of its extension");

    if (batch)
        planBatch(search.found, request, command);
    else if (reserve(request.output))
        planned = {{files, request.output}};
    else
        fail(request.output + ": is named as both the output and the settings");
    for (const Task& task : planned)
        requireNotInput(task.output);
    search.reportRest();
}

void Plan::planBatch(const std::vector<Task>& files, const Request& request,
                     const CommandInfo& command)
{
    // Every name that is free is handed out first, so that a numbered one never displaces it. Even
    // with --force, an output replaces no input but its own.
    std::vector<size_t> clashes;
    for (const Task& found : files)
    {
        const std::string& file = found.inputs[0];
        const std::string output = fs::path(request.output) / found.subfolder /
                                   outputName(file, request.format, command.extension);
        if ((isInput(output) && !sameFile(output, file)) || !reserve(output))
            clashes.push_back(planned.size());
        planned.push_back({{file}, output, found.subfolder});
    }
    for (size_t index : clashes)
    {
        Task& task = planned[index];
        task.output = claim(task.output);
        warn(task.inputs[0], "its name is taken, so it goes to " + task.output);
    }
}

std::string Plan::claim(const std::string& wanted)
{
    const std::lock_guard lock(mutex);
    const fs::path path = wanted;
    std::string name = wanted;
    for (int number = 2; isInput(name) || !reserve(name); ++number)
        name = path.parent_path() /
               (path.stem().string() + "-" + std::to_string(number) + path.extension().string());
    return name;
}

void Plan::protect(const std::string& path)
{
    if (struct stat status = {}; stat(path.c_str(), &status) == 0)
        inputFiles.emplace(status.st_dev, status.st_ino);
}

bool Plan::isInput(const std::string& path) const
{
    struct stat status = {};
    return stat(path.c_str(), &status) == 0 &&
           inputFiles.count({status.st_dev, status.st_ino}) != 0;
}

bool Plan::reserve(const std::string& path)
{
    std::error_code error;
    const fs::path resolved = fs::weakly_canonical(fs::absolute(path), error);
    return outputNames.insert(lowerCase(error ? path : resolved.string())).second;
}

std::string Plan::companionFor(const std::string& path, const Task& task)
{
    if (!isFolder(path))
        return path;
    const std::string mirror = fs::path(path) / task.subfolder;
    const std::lock_guard lock(mutex);
    const auto [listing, isNew] = listings.try_emplace(isFolder(mirror) ? mirror : path);
    if (isNew)
    {
        Search search;
        search.addFolder(listing->first);
        for (const std::string& file : search.paths())
            listing->second.emplace(fs::path(file).stem(), file);
    }
    const fs::path input = task.inputs[0];
    const auto [first, end] = listing->second.equal_range(input.stem());
    for (auto match = first; match != end; ++match)
        if (fs::path(match->second).filename() == input.filename())
            return match->second;
    if (std::distance(first, end) != 1)
        fail(path + (first == end ? ": holds no image named " : ": holds several images named ") +
             input.stem().string());
    return first->second;
}

std::string outputExtension(const Task& task, const Request& request)
{
    if (task.output != standardStream)
        return extensionOf(task.output);
    return request.format.empty() ? extensionOf(outputName(task.inputs[0], "", ""))
                                  : request.format;
}

} // namespace tool
