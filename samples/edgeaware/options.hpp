// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// How a command declares its options: each once, with its help, its default and where it goes.

#ifndef OPENCV_EDGEAWARE_TOOL_OPTIONS_HPP
#define OPENCV_EDGEAWARE_TOOL_OPTIONS_HPP

#include "stored_settings.hpp"

#include <functional>
#include <string>
#include <vector>

namespace tool {

struct Option
{
    std::string name;      //!< such as "--radius"
    std::string valueName; //!< empty for a flag
    std::string help;
    std::string byDefault;
    std::function<void(const std::string&)> set; //!< throws if the value is refused
    std::string group = {};
    bool required = false;
    bool namesInput = false; //!< its value is a file that no output may replace
    bool isPreset = false;   //!< it replaces all settings
    bool repeats = false;    //!< it may be given several times
};

//! A parameter, wherever it is kept. Whole numbers, choices and switches are all exact as doubles.
struct Parameter
{
    std::function<double()> get;
    std::function<void(double)> set;
};

//! A parameter behind a getter and a setter, which checks it. `object` may be replaced later.
template <typename Pointer, typename Owner, typename Value>
Parameter property(const Pointer& object, Value (Owner::*get)() const, void (Owner::*set)(Value))
{
    return {[&object, get] { return double((*object.*get)()); },
            [&object, set](double value) { (*object.*set)(Value(value)); }};
}

void requireWithin(double value, double low, double high);

//! A parameter in a variable of the tool's own.
template <typename Value>
Parameter variable(Value& stored, double low, double high)
{
    return {[&stored] { return double(stored); },
            [&stored, low, high](double value) {
                requireWithin(value, low, high);
                stored = Value(value);
            }};
}

//! Numbers separated by commas; there must be from `fewest` to `most`.
std::vector<double> parseNumbers(const std::string& text, size_t fewest, size_t most);
int wholeNumber(double value);

using Choices = std::vector<std::pair<std::string, int>>;

//! Options are applied in the order of their declaration, whatever their order on the command line.
class Options
{
public:
    //! Gives the algorithm that stored() refers to, which a preset may replace.
    using Settings = std::function<cv::Algorithm&()>;
    explicit Options(Settings source = {}) : settings(std::move(source)) {}

    //! The heading in the help for the options that follow.
    void group(const std::string& heading) { currentGroup = heading; }

    Option& add(Option option);
    //! An option that only sets a key of the algorithm's settings, which give its kind, words,
    //! default and limits. A switch takes on or off, so that it can override a file either way.
    Option& stored(const std::string& name, const std::string& key, const std::string& help);
    //! The same where the key is the name, as max_slope is for --max-slope.
    Option& stored(const std::string& name, const std::string& help);

    Option& real(const std::string& name, const std::string& help, const Parameter& parameter);
    Option& whole(const std::string& name, const std::string& help, const Parameter& parameter);
    Option& choice(const std::string& name, const std::string& help, const Choices& choices,
                   const Parameter& parameter);
    Option& flag(const std::string& name, const std::string& help, bool& given);
    Option& text(const std::string& name, const std::string& valueName, const std::string& help,
                 std::string& value);
    Option& inputFile(const std::string& name, const std::string& help, std::string& path);

    const std::vector<Option>& all() const { return options; }

private:
    Settings settings;
    std::vector<Option> options;
    std::string currentGroup = "Options";
};

} // namespace tool

#endif
