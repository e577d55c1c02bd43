// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_TEST_PRECOMP_HPP
#define OPENCV_EDGEAWARE_TEST_PRECOMP_HPP

#include <opencv2/ts.hpp>

#include <opencv2/edgeaware.hpp>

#include <functional>

namespace opencv_test {

using namespace cv::edgeaware;

//! The path of one of the module's files in the test data.
inline std::string dataFile(const std::string& name)
{
    return cvtest::findDataFile("cv/edgeaware/" + name);
}

//! A photo from the test data, as 8-bit BGR or grey.
inline Mat loadPhoto(const std::string& name, int flags = IMREAD_COLOR)
{
    return imread(dataFile(name), flags);
}

inline Mat converted(const Mat& image, int depth, double scale = 1, double offset = 0)
{
    Mat result;
    image.convertTo(result, depth, scale, offset);
    return result;
}

//! A CV_8U, CV_16U or CV_32F image as floats on which white is 1.
inline Mat onUnitScale(const Mat& image)
{
    const int depth = image.depth();
    return converted(image, CV_32F, 1.0 / (depth == CV_8U ? 255 : depth == CV_16U ? 65535 : 1));
}

//! The largest value less the smallest.
inline double rangeOf(const Mat& image)
{
    double low = 0, high = 0;
    cv::minMaxIdx(image.clone().reshape(1), &low, &high);
    return high - low;
}

//! The largest difference between two images of any depths, inside `mask` if there is one. It is
//! infinite if a value is not finite, whereas cv::NORM_INF passes over a NaN.
inline double maxDifference(const Mat& a, const Mat& b, const Mat& mask = Mat())
{
    Mat difference = converted(a, CV_64F) - converted(b, CV_64F);
    if (!mask.empty())
        difference.setTo(0, mask == 0);
    return checkRange(difference) ? cv::norm(difference, NORM_INF) : HUGE_VAL;
}

//! Whether `call` throws a cv::Exception whose message has `words` in it.
inline testing::AssertionResult refuses(const std::function<void()>& call, const std::string& words)
{
    try
    {
        call();
    }
    catch (const cv::Exception& error)
    {
        if (error.err.find(words) != std::string::npos)
            return testing::AssertionSuccess();
        return testing::AssertionFailure() << "'" << words << "' is not in: " << error.err;
    }
    return testing::AssertionFailure() << "nothing was thrown";
}

//! What an algorithm or a parameter struct writes, in the format that `extension` names.
template <typename Object>
std::string storedSettings(const Object& object, const std::string& extension = ".yml")
{
    FileStorage storage(extension, FileStorage::WRITE | FileStorage::MEMORY);
    object.write(storage);
    return storage.releaseAndGetString();
}

template <typename Object>
void loadSettings(Object& object, const std::string& text)
{
    object.read(FileStorage(text, FileStorage::READ | FileStorage::MEMORY).root());
}

//! `applications`, and "dehaze" if the build has it.
inline std::vector<std::string> withDehaze(std::vector<std::string> applications)
{
#ifndef EDGEAWARE_WITHOUT_DEHAZER
    applications.emplace_back("dehaze");
#endif
    return applications;
}

//! Sets OpenCV's thread count for a scope.
class ThreadCount
{
public:
    explicit ThreadCount(int count) { setNumThreads(count); }
    ~ThreadCount() { setNumThreads(previous); }

private:
    int previous = getNumThreads();
};

} // namespace opencv_test

#endif
