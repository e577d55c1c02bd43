// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The guided filter on the calls that people make most, and on data that could make it slow.

#include "perf_precomp.hpp"

#include "compare.hpp"

#ifdef HAVE_OPENCV_XIMGPROC
#include <opencv2/ximgproc.hpp>
#endif

namespace opencv_test {
namespace {

//! A network's mask of a disc that covers `share` of the image: the sigmoid of up to +-`logit`.
Mat1f discMask(Size size, double share, double logit)
{
    const double radius = std::sqrt(share * size.area() / CV_PI);
    Mat1f mask(size);
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x)
        {
            const double inside = radius - std::hypot(x - size.width / 2, y - size.height / 2);
            mask(y, x) = float(1 / (1 + std::exp(-logit * std::tanh(inside / 8))));
        }
    return mask;
}

#ifdef HAVE_OPENCV_XIMGPROC

struct TypicalCall
{
    const char* name;
    Mat guide, src;
    int radius;
    double eps;
};

//! Returns the lines that sum them up.
std::string compareTypicalCalls(const std::vector<TypicalCall>& calls, const char* allocator)
{
    std::string summary;
    const int previous = getNumThreads();
    for (const int threads : {1, 2})
    {
        setNumThreads(threads);
        double logSum = 0, least = DBL_MAX;
        for (const TypicalCall& call : calls)
        {
            Mat dst;
            const double ratio = compareTimes(
                cv::format("%s, %s, %d thr", allocator, call.name, threads),
                [&] { guidedFilter(call.guide, call.src, dst, call.radius, call.eps); },
                [&] { ximgproc::guidedFilter(call.guide, call.src, dst, call.radius, call.eps); });
            logSum += std::log(ratio);
            least = std::min(least, ratio);
        }
        summary += cv::format("%s, %d thr: geometric mean of peer / ours %.2f, least %.2f\n",
                              allocator, threads, std::exp(logSum / double(calls.size())), least);
    }
    setNumThreads(previous);
    return summary;
}

// The six calls stand for a sample of 78 call sites in public code.
TEST(DISABLED_Compare, guided_headline)
{
    const auto photo = [](int type) { return perfPhoto(sz1080p, type); };
    const Mat mask = discMask(sz1080p, 0.2, 6), colour = photo(CV_8UC3);
    const std::vector<TypicalCall> calls{
        {"float grey + mask", photo(CV_32FC1), mask, 8, 1e-3},
        {"float colour + mask", photo(CV_32FC3), mask, 8, 1e-4},
        {"8-bit colour + mask", colour, mask, 8, 6.5},
        {"8-bit colour itself", colour, colour, 4, 100},
        {"float grey + map at r 60", photo(CV_32FC1), perfPhoto(sz1080p, CV_32FC1, "chelsea.png"),
         60, 1e-4},
        {"8-bit grey + grey", photo(CV_8UC1), perfPhoto(sz1080p, CV_8UC1, "chelsea.png"), 4, 650}};

    // The allocator cannot be changed back.
    const std::string usual = compareTypicalCalls(calls, "default allocator");
    const std::string kept = keepPages() ? compareTypicalCalls(calls, "pages kept") : "";
    std::printf("\n%s%s", kept.c_str(), usual.c_str());
}

#else

TEST(DISABLED_Compare, guided_headline)
{
    FAIL() << "this OpenCV has no ximgproc to compare with";
}

#endif

// The benign call is "ours", so a ratio is the awkward call's cost in units of it.
TEST(DISABLED_Compare, guided_awkward_data)
{
    const int previous = getNumThreads();
    setNumThreads(1);
    const Size size(960, 540);
    Mat dst;
    const auto call = [&dst](const Mat& guide, const Mat& src, double eps,
                             const Mat& confidence = Mat()) {
        return [=, &dst, filter = createGuidedFilter(guide, 8, eps)] {
            if (confidence.empty())
                guidedFilter(guide, src, dst, 8, eps);
            else
                filter->filterWithConfidence(src, confidence, dst);
        };
    };
    const Mat mask = discMask(size, 0.01, 4);
    Mat1f mild(size), fading(size);
    for (int x = 0; x < size.width; ++x)
    {
        mild.col(x) = std::pow(0.1, double(x) / size.width);
        fading.col(x) = std::pow(1e-8, double(x) / size.width);
    }
    Mat1f dented = mild.clone();
    dented(size.height / 2, size.width / 2) = 1e-6F;

    for (const int channels : {1, 3})
    {
        const std::string name = channels == 1 ? "grey, " : "colour, ";
        const Mat photo = perfPhoto(size, CV_32FC(channels)), linear = photo.mul(photo);
        Mat starry = linear.clone();
        RNG rng;
        for (int star = 0; star < 40; ++star)
            starry(Rect(rng(size.width), rng(size.height), 1, 1)) = Scalar::all(2e5);

        compareTimes(name + "mask with logits of 18, not 4", call(photo, mask, 1e-4),
                     call(photo, discMask(size, 0.01, 18), 1e-4));
        compareTimes(name + "40 stars of 2e5", call(linear, linear, 1e-3),
                     call(starry, starry, 1e-3));
        compareTimes(name + "confidence fades to 1e-8, not 0.1", call(photo, mask, 1e-4, mild),
                     call(photo, mask, 1e-4, fading));
        compareTimes(name + "one confidence of 1e-6", call(photo, mask, 1e-4, mild),
                     call(photo, mask, 1e-4, dented));
    }

    for (const int depth : {CV_8U, CV_32F})
    {
        const Mat colour = perfPhoto(size, CV_MAKETYPE(depth, 3));
        const double eps = depth == CV_8U ? 100 : 1e-3;
        Mat withAlpha, six;
        cvtColor(colour, withAlpha, COLOR_BGR2BGRA);
        cv::merge(std::vector<Mat>{colour, perfPhoto(size, colour.type(), "chelsea.png")}, six);
        const std::string name = std::string(depthToString(depth)) + ", ";
        compareTimes(name + "BGRA itself, not BGR", call(colour, colour, eps),
                     call(withAlpha, withAlpha, eps));
        compareTimes(name + "guide of 6 channels, not 3", call(colour, mask, eps),
                     call(six, mask, eps));
    }
    setNumThreads(previous);
}

} // namespace
} // namespace opencv_test
