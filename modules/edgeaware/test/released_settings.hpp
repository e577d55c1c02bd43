// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_TEST_RELEASED_SETTINGS_HPP
#define OPENCV_EDGEAWARE_TEST_RELEASED_SETTINGS_HPP

#include "test_precomp.hpp"

namespace opencv_test {

//! Reads what a command of the first release saved.
template <typename Object>
void readReleasedSettings(Object& object, const std::string& command)
{
    const FileStorage file(dataFile("settings/format-1/" + command + ".yml"), FileStorage::READ);
    object.read(file.getFirstTopLevelNode());
}

} // namespace opencv_test

#endif
