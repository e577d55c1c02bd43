// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Reading files, and replacing them safely. Errors give the cause; the caller adds the name.

#ifndef OPENCV_EDGEAWARE_TOOL_FILES_HPP
#define OPENCV_EDGEAWARE_TOOL_FILES_HPP

#include <cstdint>
#include <string>
#include <string_view>

namespace tool {

//! The name of standard input or output.
constexpr const char* standardStream = "-";

//! `path` itself, or for standard input a temporary copy of it, as decoders need to seek.
std::string seekablePath(const std::string& path);

//! Up to `limit` bytes from the start of a regular file that is not empty.
std::string readBytes(const std::string& path, size_t limit = SIZE_MAX);

std::string lowerCase(std::string text);

//! In lower case, without the dot.
std::string extensionOf(const std::string& path);

//! A hidden file beside `path` that takes its name on commit(). It is removed if the object is
//! destroyed first, or the process interrupted. For standard output it is a temporary file, which
//! commit() copies there.
class PendingFile
{
public:
    explicit PendingFile(const std::string& path, const std::string& extension = "tmp");
    ~PendingFile();
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    //! Absolute, and with the given extension, for writers that want a file name.
    const std::string& path() const { return temporary; }
    void write(std::string_view bytes);
    //! Discards what any writer has put there.
    void clear();
    void commit();

private:
    std::string target, temporary;
    int descriptor = -1;
};

//! Fails with the cause that errno gives.
[[noreturn]] void failToWrite();

//! Writes through a PendingFile.
void writeBytes(const std::string& path, std::string_view bytes);

} // namespace tool

#endif
