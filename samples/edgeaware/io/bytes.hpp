// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Reading the fields of a binary file, within its bounds.

#ifndef OPENCV_EDGEAWARE_TOOL_BYTES_HPP
#define OPENCV_EDGEAWARE_TOOL_BYTES_HPP

#include "console.hpp"

#include <algorithm>
#include <string>
#include <string_view>

namespace tool {

//! In `signature`, '_' is any byte.
inline bool startsWith(std::string_view bytes, std::string_view signature)
{
    return bytes.size() >= signature.size() &&
           std::equal(signature.begin(), signature.end(), bytes.begin(),
                      [](char wanted, char found) { return wanted == '_' || wanted == found; });
}

[[noreturn]] inline void failTruncated()
{
    fail("the file is truncated");
}

//! Unsigned integers in a run of bytes. Reading past its end is a truncated file.
struct Fields
{
    std::string_view bytes;
    bool bigEndian = true;

    std::string_view part(size_t offset, size_t size) const
    {
        if (offset > bytes.size() || size > bytes.size() - offset)
            failTruncated();
        return bytes.substr(offset, size);
    }
    size_t number(size_t offset, size_t size) const
    {
        const std::string_view digits = part(offset, size);
        size_t value = 0;
        for (size_t i = 0; i < size; ++i)
            value = value << 8 | static_cast<unsigned char>(digits[bigEndian ? i : size - 1 - i]);
        return value;
    }
    std::string encode(size_t value, size_t size) const
    {
        std::string digits(size, '\0');
        for (size_t i = 0; i < size; ++i, value >>= 8)
            digits[bigEndian ? size - 1 - i : i] = char(value & 0xFF);
        return digits;
    }
};

//! Fails if a RIFF file (WebP, AVI) that starts with `head` claims more than `size` bytes.
inline void requireWholeRiff(std::string_view head, size_t size)
{
    // A writer that could not seek back leaves the length at its largest value.
    const size_t length = Fields{head, false}.number(4, 4);
    if (length != 0xFFFFFFFF && 8 + length > size)
        failTruncated();
}

} // namespace tool

#endif
