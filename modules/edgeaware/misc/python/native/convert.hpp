// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Values between Python and C++. The package's Python side has checked every argument, and has
// given every array a layout that a Mat can describe.

#ifndef OPENCV_EDGEAWARE_PYTHON_CONVERT_HPP
#define OPENCV_EDGEAWARE_PYTHON_CONVERT_HPP

#include <nanobind/nanobind.h>
#include <nanobind/stl/string.h>
#include <opencv2/core.hpp>

#include <any>
#include <shared_mutex>

namespace cv::edgeaware::python {

namespace nb = nanobind;

//! What a Python object owns: a Ptr<Algorithm>, or a struct.
struct Handle
{
    std::any value;
    std::shared_mutex mutex;
};

template <typename Struct>
Struct& structOf(nb::handle handle)
{
    return std::any_cast<Struct&>(nb::cast<Handle&>(handle).value);
}

template <typename Interface>
Interface& algorithmOf(nb::handle handle)
{
    return dynamic_cast<Interface&>(*structOf<Ptr<Algorithm>>(handle));
}

nb::object newHandle(std::any value);

//! A Mat shares the array's memory, and None gives an empty one.
void fromPython(nb::handle object, Mat& value);
void fromPython(nb::handle object, std::vector<Mat>& value);
void fromPython(nb::handle object, Size& value);
void fromPython(nb::handle object, Rect& value);
void fromPython(nb::handle object, Scalar& value);

template <typename Value>
void fromPython(nb::handle object, Value& value)
{
    if constexpr (std::is_arithmetic_v<Value> || std::is_same_v<Value, String>)
        value = nb::cast<Value>(object);
    else
        value = structOf<Value>(object);
}

//! The array shares the Mat's memory if the Mat owns any, and an empty Mat gives None.
nb::object toPython(const Mat& value);
//! For an output that began as the array @p given: that array, if the result is still in it.
nb::object toPython(const Mat& value, nb::handle given);
nb::object toPython(const std::vector<Mat>& value);
nb::object toPython(const Size& value);
nb::object toPython(const Rect& value);
nb::object toPython(const Scalar& value);

template <typename Interface>
nb::object toPython(const Ptr<Interface>& value)
{
    return newHandle(Ptr<Algorithm>(value));
}

template <typename Value>
nb::object toPython(const Value& value)
{
    if constexpr (std::is_arithmetic_v<Value> || std::is_same_v<Value, String>)
        return nb::cast(value);
    else
        return newHandle(value);
}

} // namespace cv::edgeaware::python

#endif
