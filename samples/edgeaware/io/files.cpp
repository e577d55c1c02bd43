// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "files.hpp"

#include "console.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <memory>
#include <mutex>

namespace tool {
namespace {

namespace fs = std::filesystem;

//! What an interrupt must remove. Each worker can have a video, its comparison and an image.
std::atomic<const char*> pendingPaths[64];

void replacePendingPath(const char* from, const char* to)
{
    for (std::atomic<const char*>& slot : pendingPaths)
        if (const char* expected = from; slot.compare_exchange_strong(expected, to))
            return;
}

void removePendingAndStop(int signal)
{
    for (const std::atomic<const char*>& slot : pendingPaths)
        if (const char* path = slot.load())
            unlink(path);
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void catchInterrupts()
{
    // A signal that the caller ignores, as nohup does, stays ignored.
    for (int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGABRT})
        if (std::signal(signal, removePendingAndStop) == SIG_IGN)
            std::signal(signal, SIG_IGN);
    // A write past the file size limit then fails as on a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
}

void writeAll(int descriptor, std::string_view bytes)
{
    while (!bytes.empty())
    {
        const ssize_t count = write(descriptor, bytes.data(), bytes.size());
        if (count < 0)
            failToWrite();
        bytes.remove_prefix(count);
    }
}

//! Hands `take` all that is left to read, a block at a time.
template <typename Take>
void drain(int descriptor, Take take)
{
    std::string block(1 << 16, '\0');
    for (ssize_t count = 0; (count = read(descriptor, block.data(), block.size())) != 0;)
    {
        if (count < 0)
            fail(std::string("cannot read: ") + std::strerror(errno));
        take(std::string_view(block.data(), count));
    }
}

} // namespace

void failToWrite()
{
    fail(std::string("cannot write: ") + std::strerror(errno));
}

std::string seekablePath(const std::string& path)
{
    if (path != standardStream)
        return path;
    static const std::unique_ptr<PendingFile> copy = [] {
        if (isatty(STDIN_FILENO))
            fail("standard input is a terminal");
        auto file = std::make_unique<PendingFile>(standardStream);
        drain(STDIN_FILENO, [&](std::string_view bytes) { file->write(bytes); });
        return file;
    }();
    return copy->path();
}

std::string readBytes(const std::string& path, size_t limit)
{
    struct stat status = {};
    if (stat(path.c_str(), &status) != 0)
        fail(std::strerror(errno));
    if (!S_ISREG(status.st_mode))
        fail(S_ISDIR(status.st_mode) ? "is a folder, not a file" : "is not a regular file");
    if (status.st_size == 0)
        fail("the file is empty");
    std::string bytes(std::min<size_t>(limit, status.st_size), '\0');
    if (!std::ifstream(path, std::ios::binary).read(bytes.data(), bytes.size()))
        fail(std::string("cannot read: ") + std::strerror(errno));
    return bytes;
}

std::string lowerCase(std::string text)
{
    for (char& c : text)
        c = char(std::tolower(static_cast<unsigned char>(c)));
    return text;
}

std::string extensionOf(const std::string& path)
{
    return lowerCase(fs::path(path).extension().string()).erase(0, 1);
}

PendingFile::PendingFile(const std::string& path, const std::string& extension)
{
    // Resolving the path makes a symbolic link lead to the new file, and not be replaced by it.
    const bool isStream = path == standardStream;
    target = isStream ? path : fs::weakly_canonical(fs::absolute(path)).string();
    const fs::path folder =
        isStream ? fs::absolute(fs::temp_directory_path()) : fs::path(target).parent_path();
    struct stat existing = {};
    const bool exists = !isStream && stat(target.c_str(), &existing) == 0;
    if (exists && !S_ISREG(existing.st_mode))
        fail("exists and is not a regular file");
    if (exists && access(target.c_str(), W_OK) != 0)
        failToWrite();

    static std::once_flag caught;
    std::call_once(caught, catchInterrupts);
    static std::atomic<int> serial = 0;
    while (descriptor < 0)
    {
        temporary = folder / (".edgeaware-" + std::to_string(getpid()) + "-" +
                              std::to_string(serial++) + "." + extension);
        descriptor = open(temporary.c_str(), O_RDWR | O_CREAT | O_EXCL, isStream ? 0600 : 0666);
        if (descriptor < 0 && errno != EEXIST)
            failToWrite();
    }
    replacePendingPath(nullptr, temporary.c_str());
    if (exists)
        fchmod(descriptor, existing.st_mode & 0777);
}

PendingFile::~PendingFile()
{
    close(descriptor);
    if (!target.empty())
        unlink(temporary.c_str());
    replacePendingPath(temporary.c_str(), nullptr);
}

void PendingFile::write(std::string_view bytes)
{
    writeAll(descriptor, bytes);
}

void PendingFile::clear()
{
    if (ftruncate(descriptor, 0) != 0 || lseek(descriptor, 0, SEEK_SET) != 0)
        failToWrite();
}

void PendingFile::commit()
{
    if (target == standardStream)
    {
        lseek(descriptor, 0, SEEK_SET);
        drain(descriptor, [](std::string_view bytes) { writeAll(STDOUT_FILENO, bytes); });
        return;
    }
    // Some file systems report a full disk only when the data is flushed.
    if ((fsync(descriptor) != 0 && errno != EINVAL) ||
        rename(temporary.c_str(), target.c_str()) != 0)
        failToWrite();
    target.clear();
}

void writeBytes(const std::string& path, std::string_view bytes)
{
    PendingFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace tool
