// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "stored_settings.hpp"

#include "io/console.hpp"
#include "io/files.hpp"

#include <climits>
#include <sstream>

namespace tool {
namespace {

constexpr int deepestSetting = 8, inMemory = cv::FileStorage::MEMORY;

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

//! What the algorithm says that a key must be, when it refuses a value that no key takes. A
//! refusal leaves its settings as they were.
std::string allowedFor(cv::Algorithm& algorithm, const std::string& key)
try
{
    changeSetting(algorithm, {key, std::to_string(INT_MIN), cv::FileNode::INT});
    fail("the setting " + key + " has no limits");
}
catch (const cv::Exception& refusal)
{
    const std::string lead = "it must be ";
    const size_t start = refusal.err.rfind(lead);
    if (start == std::string::npos)
        throw;
    return refusal.err.substr(start + lead.size());
}

//! How a constant is typed, once the prefix that it shares with its fellows is gone.
std::string asWord(const std::string& ending)
{
    std::string word = lowerCase(ending);
    std::replace(word.begin(), word.end(), '_', '-');
    return word == "gradient-domain" ? "gradient" : word == "reflect-101" ? "reflect101" : word;
}

} // namespace

std::string asKey(const std::string& name)
{
    std::string key = lowerCase(name);
    std::replace(key.begin(), key.end(), '-', '_');
    return key;
}

Setting settingOf(const cv::FileNode& node, int depth)
{
    if (depth > deepestSetting)
        fail(cv::format("the settings are nested more than %d deep", deepestSetting));
    Setting setting = {node.isNamed() ? asKey(node.name()) : "", "", node.type()};
    if (node.isMap() || node.isSeq())
        for (const cv::FileNode& member : node)
            setting.members.push_back(settingOf(member, depth + 1));
    else if (!node.isNone())
        setting.text = node.isString() ? node.string() : cv::format("%.17g", node.real());
    return setting;
}

SettingList settingsOf(const cv::Algorithm& algorithm)
{
    cv::FileStorage storage(".yml", cv::FileStorage::WRITE | inMemory);
    algorithm.write(storage);
    return settingOf(cv::FileStorage(storage.releaseAndGetString(), inMemory).root()).members;
}

void readInto(cv::Algorithm& algorithm, const SettingList& settings)
{
    cv::FileStorage storage(".yml", cv::FileStorage::WRITE | inMemory);
    for (const Setting& setting : settings)
        storeSetting(storage, setting, setting.key);
    algorithm.read(cv::FileStorage(storage.releaseAndGetString(), inMemory).root());
}

void changeSetting(cv::Algorithm& algorithm, const Setting& changed)
{
    SettingList settings = settingsOf(algorithm);
    Setting* old = findSetting(settings, changed.key);
    CV_Assert(old);
    *old = changed;
    readInto(algorithm, settings);
}

std::vector<Word> wordsFor(cv::Algorithm& algorithm, const Setting& setting)
{
    if (setting.type == cv::FileNode::INT && (setting.text == "0" || setting.text == "1") &&
        allowedFor(algorithm, setting.key) == "from 0 to 1")
        return {{"on", "1"}, {"off", "0"}};
    if (setting.type != cv::FileNode::STRING)
        return {};

    // The list reads "A_X, A_Y or A_Z".
    std::vector<Word> words;
    std::string prefix = setting.text;
    std::istringstream list(allowedFor(algorithm, setting.key));
    for (std::string name; list >> name;)
        if (name != "or")
        {
            words.push_back({"", name.substr(0, name.find(','))});
            while (!prefix.empty() && (prefix.back() != '_' || name.rfind(prefix, 0) != 0))
                prefix.pop_back();
        }
    for (Word& word : words)
        word.typed = asWord(word.stored.substr(prefix.size()));
    return words;
}

} // namespace tool
