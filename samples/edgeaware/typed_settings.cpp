// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "typed_settings.hpp"

#include "io/files.hpp"
#include "io/settings_file.hpp"

#include <sstream>

namespace tool {
namespace {

using SettingList = std::vector<Setting>;

constexpr int deepestSetting = 8;

std::string respelt(std::string text, char from, char to)
{
    std::replace(text.begin(), text.end(), from, to);
    return text;
}

Setting settingOf(const cv::FileNode& node, int depth = 0)
{
    if (depth > deepestSetting)
        fail(cv::format("the settings are nested more than %d deep", deepestSetting));
    Setting setting = {
        node.isNamed() ? respelt(lowerCase(node.name()), '-', '_') : "", "", node.type(), {}};
    if (node.isMap() || node.isSeq())
        for (const cv::FileNode& member : node)
            setting.members.push_back(settingOf(member, depth + 1));
    else if (!node.isNone())
        setting.text = node.isString() ? node.string() : cv::format("%.17g", node.real());
    return setting;
}

void storeSetting(cv::FileStorage& storage, const Setting& setting, const std::string& key)
{
    if (setting.type == cv::FileNode::MAP || setting.type == cv::FileNode::SEQ)
    {
        storage.startWriteStruct(key, setting.type);
        for (const Setting& member : setting.members)
            storeSetting(storage, member, member.key);
        storage.endWriteStruct();
    }
    else if (setting.type == cv::FileNode::INT)
        storage.write(key, std::stoi(setting.text));
    else if (setting.type == cv::FileNode::REAL)
        storage.write(key, std::strtod(setting.text.c_str(), nullptr));
    else
        storage.write(key, setting.text);
}

constexpr int inMemory = cv::FileStorage::MEMORY;

SettingList settingsOf(Command& command)
{
    cv::FileStorage storage(".yml", cv::FileStorage::WRITE | inMemory);
    command.settings().write(storage);
    return settingOf(cv::FileStorage(storage.releaseAndGetString(), inMemory).root()).members;
}

void readInto(Command& command, const SettingList& settings)
{
    cv::FileStorage storage(".yml", cv::FileStorage::WRITE | inMemory);
    for (const Setting& setting : settings)
        storeSetting(storage, setting, setting.key);
    command.settings().read(cv::FileStorage(storage.releaseAndGetString(), inMemory).root());
}

template <typename List>
auto* findSetting(List& settings, const std::string& key)
{
    const auto match = std::find_if(settings.begin(), settings.end(),
                                    [&](const Setting& setting) { return setting.key == key; });
    return match == settings.end() ? nullptr : &*match;
}

Options optionsOf(Command& command)
{
    Options options;
    command.declare(options);
    return options;
}

//! The words of a choice; none for another option.
std::vector<std::string> wordsOf(const Option& option)
{
    std::vector<std::string> words;
    std::istringstream stream(option.valueName);
    for (std::string word; std::getline(stream, word, '|');)
        words.push_back(word);
    words.resize(words.size() > 1 ? words.size() : 0);
    return words;
}

std::optional<bool> truthOf(const std::string& text)
{
    const std::string word = lowerCase(text);
    if (word == "true" || word == "on" || word == "yes" || word == "1")
        return true;
    if (word == "false" || word == "off" || word == "no" || word == "0")
        return false;
    return std::nullopt;
}

//! What each word of a choice stores under `key`. Commands alone know that, so it is tried.
std::map<std::string, std::string> storedForWords(const CommandInfo& info, size_t index,
                                                  const std::string& key)
{
    std::map<std::string, std::string> stored;
    for (const std::string& word : wordsOf(optionsOf(*info.create()).all()[index]))
    {
        const std::unique_ptr<Command> command = info.create();
        optionsOf(*command).all()[index].set(word);
        const SettingList settings = settingsOf(*command);
        if (const Setting* setting = findSetting(settings, key))
            stored[word] = setting->text;
    }
    return stored;
}

//! The option and its word that store `typed`, which is either that word or what it stores.
std::optional<std::pair<std::string, std::string>>
choiceFor(const Setting& typed, const CommandInfo& info, const std::vector<Option>& options)
{
    const std::string wanted = lowerCase(typed.text);
    for (size_t index = 0; index < options.size(); ++index)
    {
        if (options[index].isPreset || wordsOf(options[index]).empty())
            continue;
        const auto stored = storedForWords(info, index, typed.key);
        const bool decides = std::any_of(stored.begin(), stored.end(), [&](const auto& entry) {
            return entry.second != stored.begin()->second;
        });
        for (const auto& [word, value] : stored)
            if (decides && (word == wanted || lowerCase(value) == wanted))
                return std::pair(options[index].name, word);
    }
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

//! A word in the library's spelling, going by the value that it replaces.
Setting inLibrarySpelling(Setting typed, const Setting& old)
{
    if (typed.type != cv::FileNode::STRING)
        return typed;
    if (const std::optional<bool> truth = truthOf(typed.text);
        truth && old.type == cv::FileNode::INT)
        return {typed.key, *truth ? "1" : "0", cv::FileNode::INT, {}};
    if (lowerCase(typed.text) == lowerCase(old.text))
        return old;
    char* end = nullptr;
    std::strtod(typed.text.c_str(), &end);
    if (old.type != cv::FileNode::STRING && !typed.text.empty() && *end == '\0')
        typed.type = cv::FileNode::REAL;
    else if (const size_t prefix = old.text.find('_'); prefix != std::string::npos)
    {
        for (char& c : typed.text)
            c = c == '-' ? '_' : char(std::toupper(uchar(c)));
        if (typed.text.compare(0, prefix, old.text, 0, prefix) != 0)
            typed.text.insert(0, old.text, 0, prefix + 1);
    }
    return typed;
}

//! Algorithm::save wraps the settings in one named map; Algorithm::write does not.
SettingList unwrapped(const cv::FileStorage& storage)
{
    if (!storage.root().isMap())
        fail("the file holds no settings");
    SettingList settings = settingOf(storage.root()).members;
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

bool readsAsItIs(const SettingList& settings, const CommandInfo& info)
try
{
    readInto(*info.create(), settings);
    return true;
}
catch (const std::exception&)
{
    return false;
}

} // namespace

TypedSettings::TypedSettings(const std::string& file, const CommandInfo& info) : path(file)
{
    concerning(path, [&] {
        const SettingList typed = unwrapped(readSettingsFile(path));
        isWhole = findSetting(typed, "format") && readsAsItIs(typed, info);
        if (isWhole)
            stored = typed;
        else
            sort(typed, info);
    });
}

void TypedSettings::sort(const SettingList& typed, const CommandInfo& info)
{
    const std::unique_ptr<Command> command = info.create();
    const std::vector<Option> all = optionsOf(*command).all();
    const SettingList defaults = settingsOf(*command);
    // A file with a name began as a saved one, so its keys mean what they do in the library.
    const bool wasSaved = findSetting(typed, "name");
    for (const Setting& setting : typed)
    {
        const auto option = std::find_if(all.begin(), all.end(), [&](const Option& candidate) {
            return !candidate.namesInput && candidate.name == "--" + respelt(setting.key, '_', '-');
        });
        const Setting* old = findSetting(defaults, setting.key);
        const bool isWord = setting.type == cv::FileNode::STRING;
        if (const auto choice = isWord ? choiceFor(setting, info, all) : std::nullopt)
            options.insert(*choice);
        else if (option == all.end() || (old && wasSaved))
            stored.push_back(setting);
        else if (const auto value = optionValue(setting, *option))
            options[option->name] = *value;
    }
}

void TypedSettings::applyTo(Command& command) const
{
    concerning(path, [&] {
        if (isWhole)
            return readInto(command, stored);
        const Options declared = optionsOf(command);
        for (const Option& option : declared.all())
            if (const auto given = options.find(option.name); given != options.end())
                concerning(option.name.substr(2) + " " + given->second,
                           [&] { option.set(given->second); });
        if (stored.empty())
            return;

        SettingList settings = settingsOf(command);
        for (const Setting& setting : stored)
        {
            Setting* old = findSetting(settings, setting.key);
            if (!old)
                settings.push_back(setting);
            // The keys that fill the gaps are of the present format.
            else if (setting.key != "format" || setting.type != cv::FileNode::INT ||
                     std::stoi(setting.text) < 1 || std::stoi(setting.text) > std::stoi(old->text))
                *old = inLibrarySpelling(setting, *old);
        }
        readInto(command, settings);
    });
}

} // namespace tool
