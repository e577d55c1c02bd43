// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// An algorithm's settings by key. The library declares each key once, and shows that declaration
// only through Algorithm::write and Algorithm::read, so all of this goes through those two.

#ifndef OPENCV_EDGEAWARE_TOOL_STORED_SETTINGS_HPP
#define OPENCV_EDGEAWARE_TOOL_STORED_SETTINGS_HPP

#include <opencv2/core.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace tool {

//! A stored value: a number, a word, a list or a map.
struct Setting
{
    std::string key, text;
    int type = cv::FileNode::NONE;
    std::vector<Setting> members = {};
};
using SettingList = std::vector<Setting>;

//! In lower case, with underscores for dashes.
std::string asKey(const std::string& name);

//! Null if there is none.
template <typename List>
auto* findSetting(List& settings, const std::string& key)
{
    const auto match = std::find_if(settings.begin(), settings.end(),
                                    [&](const Setting& setting) { return setting.key == key; });
    return match == settings.end() ? nullptr : &*match;
}

Setting settingOf(const cv::FileNode& node, int depth = 0);
SettingList settingsOf(const cv::Algorithm& algorithm);
void readInto(cv::Algorithm& algorithm, const SettingList& settings);

//! Changes one of the settings that the algorithm stores. It checks the value.
void changeSetting(cv::Algorithm& algorithm, const Setting& changed);

//! One value of a choice or a switch, such as "least-squares" for LAPLACIAN_NORM_LEAST_SQUARES.
struct Word
{
    std::string typed, stored;
};

//! The words that the algorithm takes for one of its settings; none if that is a number.
std::vector<Word> wordsFor(cv::Algorithm& algorithm, const Setting& setting);

} // namespace tool

#endif
