// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "command_line.hpp"

#include "io/console.hpp"
#include "io/files.hpp"

#include <CLI/CLI.hpp>

namespace tool {
namespace {

constexpr size_t helpIndent = 28, helpWidth = 100;

std::string wrappedHelp(const Option& option)
{
    std::string text = option.help;
    if (option.required)
        text += " (required)";
    else if (!option.byDefault.empty())
        text += " [default: " + option.byDefault + "]";
    constexpr size_t width = helpWidth - helpIndent;
    for (size_t start = 0; start + width < text.size();)
    {
        start = text.rfind(' ', start + width);
        text[start++] = '\n';
    }
    return text;
}

void addCommand(CLI::App& app, const Syntax& syntax, const std::vector<Option>& options,
                std::vector<std::string>& inputs)
{
    CLI::App* command = app.add_subcommand(syntax.name, syntax.summary);
    command->group("Commands")
        ->footer("Example:\n  edgeaware " + syntax.name + " " + syntax.example);
    command->add_option("INPUT", inputs, "Files, folders, or - for standard input")->type_name("");
    for (const Option& option : options)
    {
        const std::string names = option.name == "--output" ? "-o,--output" : option.name;
        const std::string help = wrappedHelp(option);
        CLI::Option* added =
            option.valueName.empty()
                ? command->add_flag(names, help)->disable_flag_override()
                : command->add_option(names, CLI::callback_t(), help)->type_name(option.valueName);
        added->group(option.group);
        if (option.repeats)
            added->take_all();
    }
}

const Syntax* firstCommand(const std::vector<std::string>& words,
                           const std::vector<Syntax>& commands)
{
    for (const std::string& word : words)
        for (const Syntax& syntax : commands)
            if (syntax.name == word)
                return &syntax;
    return nullptr;
}

//! The fewest letters to add, remove, change or exchange with a neighbour.
size_t editDistance(const std::string& a, const std::string& b)
{
    std::vector<std::vector<size_t>> cost(a.size() + 1, std::vector<size_t>(b.size() + 1));
    for (size_t i = 0; i <= a.size(); ++i)
        for (size_t j = 0; j <= b.size(); ++j)
        {
            cost[i][j] = i == 0 || j == 0 ? i + j
                                          : std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                                      cost[i - 1][j - 1] + (a[i - 1] != b[j - 1])});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost.back().back();
}

//! Empty if none is within two slips, or begins as the word does.
std::string nearestCommand(const std::string& typed, const std::vector<Syntax>& commands)
{
    const std::string word = lowerCase(typed);
    std::string nearest;
    size_t least = 3;
    for (const Syntax& syntax : commands)
    {
        const bool begins =
            word.size() > 2 && (syntax.name.rfind(word, 0) == 0 || word.rfind(syntax.name, 0) == 0);
        if (const size_t distance = begins ? 1 : editDistance(word, syntax.name); distance < least)
        {
            least = distance;
            nearest = syntax.name;
        }
    }
    return nearest;
}

} // namespace

std::optional<Arguments> parseCommandLine(int argc, const char* const* argv,
                                          const std::vector<Syntax>& commands,
                                          const std::string& version)
{
    CLI::App app("Edge-preserving filters and their applications, for photos, folders and video.",
                 "edgeaware");
    app.get_formatter()->column_width(helpIndent);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND INPUT... -o OUTPUT");
    app.set_version_flag("--version", version, "Print the version and exit");
    app.require_subcommand(1);
    Arguments arguments;
    const Syntax* named = firstCommand({argv + 1, argv + argc}, commands);
    const std::vector<Option> none, options = named ? named->options() : none;
    std::string names;
    for (const Syntax& syntax : commands)
    {
        addCommand(app, syntax, &syntax == named ? options : none, arguments.inputs);
        names += " " + syntax.name;
    }
    app.footer(
        "Run 'edgeaware COMMAND --help' for a command's options, their defaults and an example.");

    try
    {
        app.parse(argc, argv);
    }
    catch (const CLI::Success& request)
    {
        app.exit(request);
        return std::nullopt;
    }
    catch (const CLI::ParseError& error)
    {
        if (!app.get_subcommands().empty())
            fail(error.what() +
                 ("; see 'edgeaware " + app.get_subcommands()[0]->get_name() + " --help'"));
        if (argc < 2)
            fail("no command is given; use --help or one of" + names);
        const std::string meant = nearestCommand(argv[1], commands);
        fail("'" + std::string(argv[1]) + "' is not a command; " +
             (meant.empty() ? "use" : "did you mean '" + meant + "'? Use") + " --help or one of" +
             names);
    }

    const CLI::App& chosen = *app.get_subcommands()[0];
    arguments.command = named - commands.data();
    for (const Option& option : options)
    {
        const std::vector<std::string>& given = chosen.get_option(option.name)->results();
        if (given.size() > 1 && !option.repeats)
            fail(option.name + " is given twice");
        for (const std::string& value : given)
            arguments.values.emplace(option.name, option.valueName.empty() ? "" : value);
    }
    return arguments;
}

} // namespace tool
