// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "typed_settings.hpp"

#include "io/files.hpp"
#include "io/settings_file.hpp"

#include <utility>

namespace tool {
namespace {

std::optional<bool> truthOf(const std::string& text)
{
    const std::string word = lowerCase(text);
    if (word == "true" || word == "on" || word == "yes" || word == "1")
        return true;
    if (word == "false" || word == "off" || word == "no" || word == "0")
        return false;
    return std::nullopt;
}

//! The value as the option takes it. A flag that is off has none.
std::optional<std::string> optionValue(const Setting& typed, const Option& option)
{
    const std::optional<bool> truth = truthOf(typed.text);
    if (option.valueName.empty() && !truth)
        fail(typed.key + " must be true or false");
    if (option.valueName.empty())
        return *truth ? std::optional("") : std::nullopt;
    if (option.valueName == "on|off" && truth)
        return *truth ? "on" : "off";
    std::string text = lowerCase(typed.text);
    for (const Setting& member : typed.members)
        text += (text.empty() ? "" : ",") + member.text;
    return text;
}

//! A typed value as the algorithm reads it in place of `old`. One that it would refuse stays as it
//! is, so that the refusal shows it.
Setting inLibrarySpelling(Setting typed, const Setting& old, cv::Algorithm& algorithm)
{
    // XML makes a list of any text with a space in it.
    if (typed.type == cv::FileNode::SEQ && old.members.empty())
    {
        for (const Setting& member : std::exchange(typed.members, {}))
            typed.text += ' ' + member.text;
        typed.type = cv::FileNode::STRING;
    }
    if (typed.type != cv::FileNode::STRING)
        return typed;
    typed.text.erase(0, typed.text.find_first_not_of(' '));
    typed.text.erase(typed.text.find_last_not_of(' ') + 1);
    if (asKey(typed.text) == asKey(old.text))
        return old;
    const std::optional<bool> truth = truthOf(typed.text);
    const std::string wanted = truth ? (*truth ? "on" : "off") : asKey(typed.text);
    if (old.key != "name" && old.key != "format")
        for (const Word& word : wordsFor(algorithm, old))
            if (wanted == asKey(word.typed) || wanted == asKey(word.stored))
                return {old.key, word.stored, old.type};
    char* end = nullptr;
    std::strtod(typed.text.c_str(), &end);
    if (old.type != cv::FileNode::STRING && !typed.text.empty() && *end == '\0')
        typed.type = cv::FileNode::REAL;
    return typed;
}

//! Sets the options that are named as keys, and returns the other settings.
SettingList applyOptions(SettingList typed, Command& command)
{
    // A file with a name began as a saved one, so its keys mean what they do in the library.
    const bool wasSaved = findSetting(typed, "name");
    const Options options = optionsOf(command);
    for (const Option& option : options.all())
    {
        const Setting* setting = findSetting(typed, asKey(option.name.substr(2)));
        if (!setting || option.namesInput)
            continue;
        // A stored choice also takes the library's spelling, which its option does not, and a
        // stored switch can be turned off, which a flag cannot.
        const SettingList stored = settingsOf(command.settings());
        if (const Setting* old = findSetting(stored, setting->key);
            old && (wasSaved || old->type == cv::FileNode::STRING || option.valueName.empty()))
            continue;
        if (const auto value = optionValue(*setting, option))
            concerning(option.name.substr(2) + " " + *value, [&] { option.set(*value); });
        typed.erase(typed.begin() + (setting - typed.data()));
    }
    return typed;
}

void applyStoredKeys(const SettingList& typed, cv::Algorithm& algorithm)
{
    if (typed.empty())
        return;
    SettingList settings = settingsOf(algorithm);
    for (const Setting& setting : typed)
    {
        Setting* old = findSetting(settings, setting.key);
        if (!old)
        {
            settings.push_back(setting);
            continue;
        }
        const Setting respelt = inLibrarySpelling(setting, *old, algorithm);
        // The keys that fill the gaps are of the present format.
        const double number = std::strtod(respelt.text.c_str(), nullptr);
        if (setting.key != "format" || number < 1 || number > std::stoi(old->text))
            *old = respelt;
    }
    readInto(algorithm, settings);
}

//! The library gives the keys that an older format lacks their old values, so it goes first.
bool readsWhole(const SettingList& settings, cv::Algorithm& algorithm)
try
{
    readInto(algorithm, settings);
    return true;
}
catch (const std::exception&)
{
    return false;
}

} // namespace

SettingList readSettings(const std::string& path)
{
    const cv::FileStorage storage = readSettingsFile(path);
    if (!storage.root().isMap())
        fail("the file holds no settings");
    if (!storage.root(1).empty())
        fail("the file holds a second document, after '...' or '---'");
    SettingList settings = settingOf(storage.root()).members;
    // Algorithm::save wraps the settings in one named map; Algorithm::write does not.
    if (!settings.empty() && settings[0].type == cv::FileNode::MAP &&
        settings[0].key != "statistics")
    {
        if (settings.size() > 1)
            fail("'" + settings[1].key + "' is outside '" + storage.getFirstTopLevelNode().name() +
                 "'; check its indentation");
        settings = SettingList(settings[0].members);
    }
    for (const Setting& setting : settings)
        if (findSetting(settings, setting.key) != &setting)
            fail("the settings have the key '" + setting.key + "' twice");
    return settings;
}

void applySettings(const SettingList& typed, Command& command)
{
    if (findSetting(typed, "format") && readsWhole(typed, command.settings()))
        return;
    if (const Setting* name = findSetting(typed, "name"))
        command.useAlgorithm(name->text);
    const SettingList rest = applyOptions(typed, command);
    applyStoredKeys(rest, command.settings());
}

void applyAssignment(const std::string& assignment, Command& command)
{
    const size_t sign = assignment.find('=');
    if (sign == 0 || sign >= assignment.size() - 1)
        fail("it must be KEY=VALUE, such as eps=0.02");
    const std::string key = asKey(assignment.substr(0, sign));
    const Options options = optionsOf(command);
    for (const Option& option : options.all())
        if ((option.isPreset || option.namesInput) && asKey(option.name) == "__" + key)
            fail("that is no setting; give " + option.name + " itself");
    const SettingList rest =
        applyOptions({{key, assignment.substr(sign + 1), cv::FileNode::STRING}}, command);
    applyStoredKeys(rest, command.settings());
}

} // namespace tool
