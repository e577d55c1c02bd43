// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Each test runs the tool in an empty folder of its own. The tool gets a process of its own too,
// but by fork alone, as loading its 200 shared libraries again would take longer than most runs.

#ifndef OPENCV_EDGEAWARE_TOOL_TEST_HARNESS_HPP
#define OPENCV_EDGEAWARE_TOOL_TEST_HARNESS_HPP

#include "../program.hpp"

#include <gtest/gtest.h>
#include <opencv2/edgeaware.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

namespace tool_test {

namespace ea = cv::edgeaware;
namespace fs = std::filesystem;

#ifdef EDGEAWARE_WITHOUT_DEHAZER
constexpr bool withDehazer = false;
#else
constexpr bool withDehazer = true;
#endif

inline std::string bytesOf(const std::string& path)
{
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

inline void put(const std::string& path, const std::string& bytes)
{
    fs::create_directories(fs::absolute(path).parent_path());
    std::ofstream(path, std::ios::binary) << bytes;
}

inline std::string encoded(const std::string& extension, const cv::Mat& image,
                           const std::vector<int>& parameters = {})
{
    std::vector<uchar> bytes;
    cv::imencode(extension, image, bytes, parameters);
    return {bytes.begin(), bytes.end()};
}

inline void put(const std::string& path, const cv::Mat& image)
{
    put(path, encoded(fs::path(path).extension(), image));
}

inline cv::Mat get(const std::string& path)
{
    return cv::imread(path, cv::IMREAD_UNCHANGED);
}

template <typename Algorithm, typename Input>
cv::Mat processed(const cv::Ptr<Algorithm>& algorithm, const Input& input)
{
    cv::Mat result;
    algorithm->process(input, result);
    return result;
}

using Names = std::set<std::string>;

inline Names namesIn(const std::string& folder)
{
    Names names;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder))
        names.insert(entry.path().filename());
    return names;
}

inline cv::Mat photo(cv::Size size = {96, 64})
{
    static const cv::Mat coffee = cv::imread(EDGEAWARE_TEST_DATA "/coffee.png");
    cv::Mat reduced;
    cv::resize(coffee, reduced, size, 0, 0, cv::INTER_AREA);
    return reduced;
}

inline cv::Mat noise(int type, double high, cv::Size size = {24, 16})
{
    cv::Mat image(size, type);
    cv::RNG(type + 1).fill(image, cv::RNG::UNIFORM, 0, high);
    return image;
}

inline cv::Mat converted(const cv::Mat& image, int depth, double factor)
{
    cv::Mat result;
    image.convertTo(result, depth, factor);
    return result;
}

inline cv::Mat merged(const std::vector<cv::Mat>& parts)
{
    cv::Mat result;
    cv::merge(parts, result);
    return result;
}

//! Whether a file holds `expected`, with its size and type.
inline testing::AssertionResult holds(const std::string& path, const cv::Mat& expected,
                                      double tolerance = 0)
{
    const cv::Mat actual = get(path);
    if (actual.size() != expected.size() || actual.type() != expected.type())
        return testing::AssertionFailure()
               << path << " is " << actual.size() << cv::typeToString(actual.type()) << ", not "
               << expected.size() << cv::typeToString(expected.type());
    const double error = cv::checkRange(actual) ? cv::norm(actual, expected, cv::NORM_INF) : NAN;
    return testing::AssertionResult(error <= tolerance) << path << " is off by " << error;
}

inline testing::AssertionResult contains(const std::string& text, const std::string& part)
{
    return testing::AssertionResult(text.find(part) != std::string::npos)
           << "'" << part << "' in: " << text.substr(0, 1000);
}

struct Outcome
{
    int status = 0; //!< the exit status, or minus the signal that ended it
    std::string out, err;
    long peakKilobytes = 0;
};

class Tool : public testing::Test
{
protected:
    void SetUp() override
    {
        ASSERT_NE(mkdtemp(root.data()), nullptr);
        fs::create_directory(root + "/work");
        fs::current_path(root + "/work");
        setenv("OPENCV_IO_ENABLE_OPENEXR", "1", 1);
        cv::setNumThreads(0); // A pool of threads would not survive a fork.
    }

    void TearDown() override
    {
        fs::current_path(fs::path(root).parent_path());
        fs::remove_all(root);
    }

    //! Starts the tool with the words of `line`.
    pid_t start(const std::string& line, rlim_t fileSizeLimit = RLIM_INFINITY,
                const char* errorDevice = nullptr) const
    {
        std::vector<std::string> words = {EDGEAWARE_TOOL};
        std::istringstream stream(line);
        for (std::string word; stream >> word;)
            words.push_back(word);
        std::vector<char*> argv(words.size() + 1);
        std::transform(words.begin(), words.end(), argv.begin(),
                       [](std::string& word) { return word.data(); });

        const std::string out = root + "/out", err = errorDevice ? errorDevice : root + "/err";
        std::fflush(nullptr);
        const pid_t child = fork();
        if (child == 0)
        {
            const int flags = O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY;
            dup2(open(out.c_str(), flags, 0600), STDOUT_FILENO);
            dup2(open(err.c_str(), flags, 0600), STDERR_FILENO);
            dup2(open(standardInput.c_str(), O_RDONLY), STDIN_FILENO);
            const rlimit limit = {fileSizeLimit, fileSizeLimit};
            setrlimit(RLIMIT_FSIZE, &limit);
            signal(SIGINT, SIG_DFL);
            cv::setNumThreads(-1);
            try
            {
                std::exit(tool::runProgram(int(words.size()), argv.data()));
            }
            catch (...) // GoogleTest would catch it, and run the other tests here too.
            {
                std::abort();
            }
        }
        return child;
    }

    Outcome finish(pid_t child) const
    {
        int status = 0;
        rusage usage = {};
        wait4(child, &status, 0, &usage);
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), bytesOf(root + "/out"),
                bytesOf(root + "/err"), usage.ru_maxrss};
    }

    Outcome run(const std::string& line) const { return finish(start(line)); }

    //! Runs a line that must succeed, and returns its warnings.
    std::string succeed(const std::string& line) const
    {
        const Outcome outcome = run(line);
        EXPECT_EQ(outcome.status, 0) << line << "\n" << outcome.err;
        return outcome.err;
    }

    //! A window of one pixel changes nothing, which leaves only the file handling.
    std::string copy(const std::string& arguments) const
    {
        return succeed("smooth --radius 0 " + arguments);
    }

    //! Expects a failure, one line that names the cause, and no new file.
    void expectRefusal(const std::string& line, const std::string& cause,
                       rlim_t fileSizeLimit = RLIM_INFINITY) const
    {
        SCOPED_TRACE(line);
        const Names before = namesIn(".");
        const Outcome outcome = finish(start(line, fileSizeLimit));
        EXPECT_GT(outcome.status, 0);
        EXPECT_TRUE(contains(outcome.err, cause));
        EXPECT_EQ(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 1) << outcome.err;
        EXPECT_EQ(namesIn("."), before);
    }

    std::string standardInput = "/dev/null";

private:
    std::string root = fs::temp_directory_path() / "edgeaware-test-XXXXXX";
};

} // namespace tool_test

#endif
