// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Each parameter is declared once, in a settings struct, and checking, writing and reading follow:
//
//     struct Settings
//     {
//         static constexpr const char* name = "Example";
//         int radius = 16;
//
//         template <typename Visitor>
//         void visit(Visitor& visitor)
//         {
//             visitor.number("radius", radius, 0, 100);
//         }
//     };
//
// A visitor has number (int or double), flag, choice, and object for a type with empty, validate,
// write and read, which is left out of the file while it is empty.
//
// A key that a later format added says what it is in older files, which is whatever gives the
// picture that they gave:
//
//     if (visitor.since(2, sharpen, false))
//         visitor.flag("sharpen", sharpen);

#ifndef OPENCV_EDGEAWARE_COMMON_SETTINGS_HPP
#define OPENCV_EDGEAWARE_COMMON_SETTINGS_HPP

#include "checks.hpp"

#include <set>

namespace cv::edgeaware {

struct SettingsChecker
{
    template <typename Field, typename Value>
    bool since(int /*firstFormat*/, const Field& /*value*/, const Value& /*before*/)
    {
        return true;
    }
    void number(const std::string& key, double value, double low, double high)
    {
        requireRange(key, value, low, high);
    }
    void flag(const std::string& /*key*/, bool /*value*/) {}
    void choice(const std::string& key, int value, const Choices& choices)
    {
        requireChoice(key, value, choices);
    }
    template <typename Object>
    void object(const std::string& /*key*/, const Object& value)
    {
        if (!value.empty())
            value.validate();
    }
};

//! Finds the newest format that any key needs, which is the one that is written.
struct SettingsFormat
{
    int format = 1;

    template <typename Field, typename Value>
    bool since(int firstFormat, const Field& /*value*/, const Value& /*before*/)
    {
        format = std::max(format, firstFormat);
        return true;
    }
    void number(const std::string& /*key*/, double /*value*/, double /*low*/, double /*high*/) {}
    void flag(const std::string& /*key*/, bool /*value*/) {}
    void choice(const std::string& /*key*/, int /*value*/, const Choices& /*choices*/) {}
    template <typename Object>
    void object(const std::string& /*key*/, const Object& /*value*/)
    {
    }
};

template <typename Settings>
int formatOf(Settings settings)
{
    SettingsFormat finder;
    settings.visit(finder);
    return finder.format;
}

class SettingsWriter
{
public:
    SettingsWriter(FileStorage& output, const std::string& algorithm, int format = 1);

    template <typename Field, typename Value>
    bool since(int /*firstFormat*/, const Field& /*value*/, const Value& /*before*/)
    {
        return true;
    }
    template <typename Number>
    void number(const std::string& key, Number value, double /*low*/, double /*high*/)
    {
        storage << key << value;
    }
    void flag(const std::string& key, bool value) { storage << key << int(value); }
    void choice(const std::string& key, int value, const Choices& choices)
    {
        storage << key << std::string(requireChoice(key, value, choices));
    }
    template <typename Object>
    void object(const std::string& key, const Object& value)
    {
        if (value.empty())
            return;
        storage << key << "{";
        value.write(storage);
        storage << "}";
    }

private:
    FileStorage& storage;
};

class SettingsReader
{
public:
    //! Refuses the settings of another algorithm, or in a newer format.
    SettingsReader(const FileNode& input, const std::string& algorithm, int newestFormat = 1);

    template <typename Field, typename Value>
    bool since(int firstFormat, Field& value, const Value& before)
    {
        if (version < firstFormat)
            value = before;
        return version >= firstFormat;
    }
    void number(const std::string& key, double& value, double low, double high);
    void number(const std::string& key, int& value, double low, double high);
    void flag(const std::string& key, bool& value);
    void choice(const std::string& key, int& value, const Choices& choices);
    template <typename Object>
    void object(const std::string& key, Object& value)
    {
        known.insert(key);
        value = Object();
        if (!node[key].empty())
            value.read(node[key]);
    }

    //! Refuses a key that nothing asked for, so that a misspelling does not pass unseen.
    void finish() const;

private:
    FileNode take(const std::string& key);

    FileNode node;
    int version = 0;
    std::set<std::string> known;
};

template <typename Settings>
void checkSettings(Settings settings)
{
    SettingsChecker checker;
    settings.visit(checker);
}

template <typename Settings>
void writeSettings(FileStorage& storage, Settings settings)
{
    SettingsWriter writer(storage, Settings::name, formatOf(settings));
    settings.visit(writer);
}

//! Returns `settings` with every stored value replaced.
template <typename Settings>
Settings readSettings(const FileNode& node, Settings settings)
{
    SettingsReader reader(node, Settings::name, formatOf(settings));
    settings.visit(reader);
    reader.finish();
    return settings;
}

//! Implements cv::Algorithm's storage for `Interface`. A refused change leaves the settings as
//! they were.
template <typename Interface, typename Settings>
class Configurable : public Interface
{
public:
    String getDefaultName() const override { return std::string("edgeaware_") + Settings::name; }
    void write(FileStorage& storage) const override { writeSettings(storage, settings); }
    void read(const FileNode& node) override { settings = readSettings(node, settings); }

protected:
    void assign(const Settings& changed)
    {
        checkSettings(changed);
        settings = changed;
    }

    template <typename Field, typename Owner, typename Value>
    void set(Field Owner::*field, const Value& value)
    {
        Settings changed = settings;
        changed.*field = value;
        assign(changed);
    }

    Settings settings;
};

} // namespace cv::edgeaware

#endif
