// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "options.hpp"

#include "io/console.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace tool {
namespace {

std::string numberText(double value)
{
    char text[32];
    std::snprintf(text, sizeof text, value == std::floor(value) ? "%.15g" : "%.6g", value);
    return text;
}

} // namespace

void requireWithin(double value, double low, double high)
{
    if (!(value >= low && value <= high))
        fail("it must be from " + numberText(low) + " to " + numberText(high));
}

std::vector<double> parseNumbers(const std::string& text, size_t fewest, size_t most)
{
    std::vector<double> numbers;
    for (const char* next = text.c_str();;)
    {
        char* end = nullptr;
        numbers.push_back(std::strtod(next, &end));
        if (end == next || *end != ',')
        {
            if (end != next && *end == '\0' && numbers.size() >= fewest && numbers.size() <= most)
                return numbers;
            break;
        }
        next = end + 1;
    }
    if (most == 1)
        fail("it must be a number, such as 2 or 0.5");
    fail("it must be " + (fewest < most ? std::to_string(fewest) + " to " : "") +
         std::to_string(most) + " numbers with commas between them");
}

int wholeNumber(double value)
{
    if (value != std::floor(value))
        fail("it must be a whole number");
    if (std::abs(value) > INT_MAX)
        fail("it is out of range");
    return int(value);
}

Option& Options::add(Option option)
{
    option.group = currentGroup;
    return options.emplace_back(std::move(option));
}

Option& Options::real(const std::string& name, const std::string& help, const Parameter& parameter)
{
    return add({name, "X", help, numberText(parameter.get()), [parameter](const std::string& text) {
                    parameter.set(parseNumbers(text, 1, 1)[0]);
                }});
}

Option& Options::whole(const std::string& name, const std::string& help, const Parameter& parameter)
{
    Option& option =
        real(name, help,
             {parameter.get, [parameter](double value) { parameter.set(wholeNumber(value)); }});
    option.valueName = "N";
    return option;
}

Option& Options::choice(const std::string& name, const std::string& help, const Choices& choices,
                        const Parameter& parameter)
{
    std::string names, byDefault;
    for (const auto& [word, value] : choices)
    {
        names += (names.empty() ? "" : "|") + word;
        if (value == parameter.get())
            byDefault = word;
    }
    return add({name, names, help, byDefault, [=](const std::string& text) {
                    const auto match =
                        std::find_if(choices.begin(), choices.end(),
                                     [&](const auto& entry) { return entry.first == text; });
                    if (match == choices.end())
                        fail("it must be one of " + names);
                    parameter.set(match->second);
                }});
}

Option& Options::stored(const std::string& name, const std::string& key, const std::string& help)
{
    const SettingList all = settingsOf(settings());
    const Setting* found = findSetting(all, key);
    CV_Assert(found);
    const Setting present = *found;
    const auto change = [algorithm = settings, present](const std::string& text) {
        changeSetting(algorithm(), {present.key, text, present.type});
    };
    const std::vector<Word> words = wordsFor(settings(), present);
    if (words.empty())
    {
        const Parameter number = {[=] { return std::strtod(present.text.c_str(), nullptr); },
                                  [=](double value) { change(cv::format("%.17g", value)); }};
        return present.type == cv::FileNode::INT ? whole(name, help, number)
                                                 : real(name, help, number);
    }
    Choices choices;
    int chosen = 0;
    for (const Word& word : words)
    {
        chosen = word.stored == present.text ? int(choices.size()) : chosen;
        choices.emplace_back(word.typed, choices.size());
    }
    return choice(
        name, help, choices,
        {[=] { return chosen; }, [=](double index) { change(words[int(index)].stored); }});
}

Option& Options::stored(const std::string& name, const std::string& help)
{
    return stored(name, asKey(name.substr(2)), help);
}

Option& Options::flag(const std::string& name, const std::string& help, bool& given)
{
    return add({name, "", help, "", [&given](const std::string&) { given = true; }});
}

Option& Options::text(const std::string& name, const std::string& valueName,
                      const std::string& help, std::string& value)
{
    return add({name, valueName, help, value, [&value](const std::string& given) {
                    if (given.empty())
                        fail("it must not be empty");
                    value = given;
                }});
}

Option& Options::inputFile(const std::string& name, const std::string& help, std::string& path)
{
    Option& option = text(name, "FILE", help, path);
    option.namesInput = true;
    return option;
}

} // namespace tool
