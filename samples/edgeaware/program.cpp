// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "program.hpp"

#include "command_line.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/tags.hpp"
#include "run.hpp"
#include "typed_settings.hpp"

namespace tool {
namespace {

constexpr int exitFailure = 1, exitUsage = 2;

Options commonOptions(Request& request, const CommandInfo& info)
{
    Options options;
    options.group("Output");
    const bool stack = info.takes == Takes::OneStack;
    options.text("--output", "PATH",
                 stack ? "A file, or - for standard output"
                       : "A file, a folder for several inputs, or - for standard output",
                 request.output);
    options.add({"--format", "EXT", "The format of standard output, or of an output folder's files",
                 info.extension.empty() ? "the input's" : info.extension,
                 [&request](const std::string& text) {
                     request.format = lowerCase(text.substr(text[0] == '.'));
                     if (!formatNamed(request.format))
                         requireFormat(request.format, false);
                 }});
    options.choice("--depth", "Bits a sample; 32 is float",
                   {{"auto", 0}, {"8", 8}, {"16", 16}, {"32", 32}},
                   variable(request.encoding.bits, 0, 32));
    options.whole("--quality", "Of lossy images and video, from 1 to 100; WebP is lossless at 100",
                  variable(request.encoding.quality, 1, 100));
    options.flag("--compare", "Also write a before-and-after sheet, NAME-compare", request.compare);
    options.text("--dump", "DIR", "Also write the intermediate images there", request.dumpFolder);
    options.flag("--force", "Allow an output to replace an input", request.force);

    if (info.takes == Takes::ImagesAndVideo)
    {
        options.group("Video");
        options.real("--steady", "The seconds over which statistics are smoothed, against flicker",
                     variable(request.steadySeconds, 0, 3600));
        options.add({"--codec", "FOURCC", "Such as avc1, MJPG or the lossless FFV1", "by extension",
                     [&request](const std::string& text) {
                         if (text.size() != 4)
                             fail("it must be four characters");
                         request.codec = text;
                     }});
    }

    options.group("General");
    options.flag("--recursive", "Also take the subfolders of an input folder", request.recursive);
    options.text("--settings", "FILE", "Start from these settings; options override them",
                 request.settings);
    options
        .add(
            {"--set", "KEY=VALUE",
             "Change any key that --save-settings writes, after all other options; may be repeated",
             "", [&request](const std::string& text) { request.assignments.push_back(text); }})
        .repeats = true;
    options.text("--save-settings", "FILE",
                 "Write the settings as .yml, .json or .xml; needs no input", request.saveSettings);
    options.whole("--threads", "The most threads to use; 0 is one for each core",
                  variable(request.threads, 0, 1024));
    options.real("--max-pixels", "Refuse larger images", variable(request.maxPixels, 1, 1e12));
    return options;
}

void setGiven(const Options& options, const Arguments& arguments)
{
    for (const Option& option : options.all())
        for (auto [given, end] = arguments.values.equal_range(option.name); given != end; ++given)
        {
            const std::string& value = given->second;
            concerning(option.name + " " + value, [&] { option.set(value); });
        }
}

//! For the parser and the help. What they would set is gone when this returns.
std::vector<Option> allOptions(const CommandInfo& info)
{
    Request defaults;
    std::vector<Option> options = optionsOf(*info.create()).all();
    const Options common = commonOptions(defaults, info);
    options.insert(options.end(), common.all().begin(), common.all().end());
    return options;
}

std::optional<Arguments> parse(int argc, const char* const* argv,
                               const std::vector<CommandInfo>& commands)
{
    std::vector<Syntax> syntax;
    syntax.reserve(commands.size());
    for (const CommandInfo& info : commands)
        syntax.push_back({info.name, info.summary, info.example, [&] { return allOptions(info); }});
    return parseCommandLine(argc, argv, syntax,
                            cv::format("edgeaware %s (OpenCV %s, %s Exiv2)", EDGEAWARE_VERSION,
                                       cv::getVersionString().c_str(),
                                       carriesMetadata() ? "with" : "without"));
}

Request requestFrom(const Arguments& arguments, const CommandInfo& info)
{
    Request request;
    request.inputs = arguments.inputs;
    setGiven(commonOptions(request, info), arguments);
    const bool onlySaves =
        request.inputs.empty() && request.output.empty() && !request.saveSettings.empty();
    if (!onlySaves && request.inputs.empty())
        fail("no input is given; see 'edgeaware " + info.name + " --help'");
    if (!onlySaves && request.output.empty())
        fail("no output is given; add -o FILE or -o FOLDER");

    std::string preset = request.settings.empty() ? "" : "--settings";
    const Options own = optionsOf(*info.create());
    for (const Option& option : own.all())
    {
        const bool given = arguments.values.count(option.name) != 0;
        if (!given && option.required && !onlySaves)
            fail(info.name + " needs " + option.name + " " + option.valueName);
        if (given && option.namesInput)
            request.otherInputs.push_back(arguments.values.find(option.name)->second);
        if (given && option.isPreset && !preset.empty())
            fail(option.name + " and " + preset + " each replace all settings; give only one");
        if (given && option.isPreset)
            preset = option.name;
    }
    return request;
}

} // namespace

int runProgram(int argc, const char* const* argv)
{
    int statusOnError = exitUsage;
    try
    {
        const std::vector<CommandInfo> commands = allCommands();
        const std::optional<Arguments> arguments = parse(argc, argv, commands);
        if (!arguments)
            return 0;
        const CommandInfo& info = commands[arguments->command];
        const Request request = requestFrom(*arguments, info);
        std::optional<SettingList> settings;
        if (!request.settings.empty())
            settings = concerning(request.settings, [&] { return readSettings(request.settings); });
        const CommandFactory makeCommand = [&] {
            std::unique_ptr<Command> command = info.create();
            if (settings)
                concerning(request.settings, [&] { applySettings(*settings, *command); });
            setGiven(optionsOf(*command), *arguments);
            for (const std::string& assignment : request.assignments)
                concerning("--set " + assignment, [&] { applyAssignment(assignment, *command); });
            return command;
        };
        makeCommand(); // refuses a bad value before any file is touched

        statusOnError = exitFailure;
        if (request.threads > 0)
            cv::setNumThreads(std::min(request.threads, cv::getNumberOfCPUs()));
        return run(request, info, makeCommand) ? 0 : exitFailure;
    }
    catch (const std::exception& error)
    {
        say(causeOf(error));
        return statusOnError;
    }
}

} // namespace tool
