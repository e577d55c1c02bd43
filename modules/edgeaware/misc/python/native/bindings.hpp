// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What the generated bindings are made of. They all have one signature, which keeps them quick to
// compile; keywords, defaults and docstrings are in the generated Python.

#ifndef OPENCV_EDGEAWARE_PYTHON_BINDINGS_HPP
#define OPENCV_EDGEAWARE_PYTHON_BINDINGS_HPP

#include "convert.hpp"

#include <functional>
#include <mutex>

namespace cv::edgeaware::python {

struct Binding
{
    const char* name;
    nb::object (*call)(const nb::args&);
};

//! Defined by generator/generate.py.
std::vector<Binding> generatedBindings();

//! Releases the GIL and locks an algorithm, for as long as it lives.
template <typename Lock>
class AlgorithmAccess
{
public:
    explicit AlgorithmAccess(nb::handle handle)
        : mutex(nb::cast<Handle&>(handle).mutex), lock(mutex)
    {
    }

private:
    // In this order: the handle is read with the GIL, and the lock is awaited without it.
    std::shared_mutex& mutex;
    nb::gil_scoped_release released;
    Lock lock;
};

using Using = AlgorithmAccess<std::shared_lock<std::shared_mutex>>;
using Changing = AlgorithmAccess<std::unique_lock<std::shared_mutex>>;

//! The text of a settings file as the tool writes it, in the format that @p extension names.
String settingsText(const String& extension, const std::function<void(FileStorage&)>& write);

//! Hands @p read the settings in @p text, which may or may not be wrapped in one named map.
void readSettingsText(const String& text, const std::function<void(const FileNode&)>& read);

} // namespace cv::edgeaware::python

#endif
