// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// A stand-in for the part of OpenCV's opencv_ts module that this module's tests use.

#ifndef OPENCV_EDGEAWARE_TS_HPP
#define OPENCV_EDGEAWARE_TS_HPP

#include <gtest/gtest.h>

#include <opencv2/core.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <string>
#include <tuple>
#include <vector>

namespace cvtest {

using std::get;
using std::make_tuple;
using std::tuple;
using testing::Combine;
using testing::TestWithParam;
using testing::Values;
using testing::ValuesIn;

//! The path of a file in $OPENCV_TEST_DATA_PATH, or else in the checkout's test_data.
std::string findDataFile(const std::string& name);

int runTests(int argc, char** argv);

} // namespace cvtest

namespace perf {

const cv::Size szVGA(640, 480);
const cv::Size sz720p(1280, 720);
const cv::Size sz1080p(1920, 1080);

//! A matrix type that prints by name.
struct MatType
{
    MatType(int type = 0) : value(type) {}
    operator int() const { return value; }
    int value;
};
void PrintTo(const MatType& type, std::ostream* stream);

class TestBase : public testing::Test
{
protected:
    struct Declarations
    {
        template <typename... Arrays>
        Declarations& in(const Arrays&... arrays)
        {
            bytesIn += ((arrays.total() * arrays.elemSize()) + ...);
            return *this;
        }
        template <typename... Arrays>
        Declarations& out(const Arrays&... arrays)
        {
            bytesOut += ((arrays.total() * arrays.elemSize()) + ...);
            return *this;
        }
        size_t bytesIn = 0;
        size_t bytesOut = 0;
    };

    //! Ends the running sample, if any, and starts another while more are wanted.
    bool nextSample();
    void TearDown() override;

    Declarations declare;

private:
    std::vector<double> ticks;
    int64 started = 0;
};

template <typename Parameter>
class TestBaseWithParam : public TestBase, public testing::WithParamInterface<Parameter>
{
};

} // namespace perf

namespace opencv_test {
using namespace cv;
using namespace cvtest;
using perf::MatType;

// opencv_ts has its own functions of these names, and so makes a test say whose it means.
struct NeedsItsNamespace;
using add = NeedsItsNamespace;
using compare = NeedsItsNamespace;
using copyMakeBorder = NeedsItsNamespace;
using divide = NeedsItsNamespace;
using filter2D = NeedsItsNamespace;
using minMaxIdx = NeedsItsNamespace;
using multiply = NeedsItsNamespace;
using norm = NeedsItsNamespace;
using threshold = NeedsItsNamespace;
using transpose = NeedsItsNamespace;
} // namespace opencv_test

// opencv_ts carries a GoogleTest that has only the older name.
#undef INSTANTIATE_TEST_CASE_P
#define INSTANTIATE_TEST_CASE_P INSTANTIATE_TEST_SUITE_P

#define CV_TEST_MAIN(unused)                                                                       \
    int main(int argc, char** argv)                                                                \
    {                                                                                              \
        return cvtest::runTests(argc, argv);                                                       \
    }
#define CV_PERF_TEST_MAIN(unused) CV_TEST_MAIN(unused)

// NOLINTBEGIN(bugprone-macro-parentheses): a base class cannot have any
#define PERF_TEST_P(fixture, name, parameters)                                                     \
    class fixture##_##name : public fixture                                                        \
    {                                                                                              \
    };                                                                                             \
    INSTANTIATE_TEST_SUITE_P(, fixture##_##name, parameters);                                      \
    TEST_P(fixture##_##name, name)
// NOLINTEND(bugprone-macro-parentheses)

#define TEST_CYCLE() while (nextSample())
#define SANITY_CHECK_NOTHING() SUCCEED()

#endif
