// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Every public call gives the same result whatever memory its output shares with an input. With
// OPENCV_OPENCL_DEVICE set, the UMat cases run on that device.

#include "test_precomp.hpp"

#include <map>

namespace opencv_test {
namespace {

using PublicCall = std::function<void(InputArray first, InputArray second, OutputArray dst)>;

template <typename Factory>
PublicCall processOf(Factory create)
{
    return [create](InputArray src, InputArray, OutputArray dst) { create()->process(src, dst); };
}

template <typename Factory>
PublicCall layerOf(Factory create, bool detail)
{
    return [=](InputArray src, InputArray, OutputArray dst) {
        Mat other;
        if (detail)
            create()->decompose(src, other, dst);
        else
            create()->decompose(src, dst, other);
    };
}

void fuseEitherKind(InputArray first, InputArray second, OutputArray dst)
{
    const bool alike = first.type() == second.type();
    if (first.isUMat())
        createMergeGuided()->process(
            std::vector<UMat>{first.getUMat(), (alike ? second : first).getUMat()}, dst);
    else
        createMergeGuided()->process(
            std::vector<Mat>{first.getMat(), (alike ? second : first).getMat()}, dst);
}

const std::map<std::string, PublicCall>& publicCalls()
{
    using In = InputArray;
    using Out = OutputArray;
    const auto tonemap = [] { return createTonemapGuided(); };
    static const std::map<std::string, PublicCall> calls = {
        {"guidedFilter", [](In a, In b, Out dst) { guidedFilter(a, b, dst, 3, 0.1); }},
        {"fastGuidedFilter", [](In a, In b, Out dst) { guidedFilter(a, b, dst, 2, 0.1, -1, 0.5); }},
        {"weighted", [](In a, In b, Out dst) { weightedGuidedFilter(a, b, dst, 3, 0.1); }},
        {"gradient", [](In a, In b, Out dst) { gradientDomainGuidedFilter(a, b, dst, 3, 0.1); }},
        {"filter", [](In a, In b, Out dst) { createGuidedFilter(a, 3, 0.1)->filter(b, dst); }},
        {"confidence",
         [](In a, In b, Out dst) {
             if (b.channels() == 1)
                 createGuidedFilter(b, 3, 0.1)->filterWithConfidence(a, b, dst);
             else
                 createGuidedFilter(a, 3, 0.1)->filterWithConfidence(b, Mat::ones(a.size(), CV_8U),
                                                                     dst);
         }},
        {"coefficients",
         [](In a, In b, Out dst) {
             Mat offsets;
             createGuidedFilter(a, 3, 0.1)->computeCoefficients(b, dst, offsets);
         }},
        {"enhance", processOf(createDetailEnhancer)},
        {"enhanceBase", layerOf(createDetailEnhancer, false)},
        {"enhanceDetail", layerOf(createDetailEnhancer, true)},
        {"tonemap", processOf(tonemap)},
        {"tonemapBase", layerOf(tonemap, false)},
        {"tonemapDetail", layerOf(tonemap, true)},
#ifndef EDGEAWARE_WITHOUT_DEHAZER
        {"dehaze", processOf(createDehazer)},
        {"transmission", [](In a, In, Out dst) { createDehazer()->estimateTransmission(a, dst); }},
#endif
        {"fuse", fuseEitherKind},
        {"laplacian", processOf([] { return createLaplacianEnhancer(); })},
        {"denoise", processOf(createDenoiser)},
        {"laplacianMask",
         [](In a, In, Out dst) {
             std::vector<Mat> layers;
             createLaplacianEnhancer()->decompose(a, layers, dst);
         }},
        {"recompose",
         [](In a, In, Out dst) {
             const Ptr<LaplacianEnhancer> enhancer = createLaplacianEnhancer();
             std::vector<Mat> layers;
             Mat mask;
             enhancer->decompose(a, layers, mask);
             enhancer->recompose(a, layers, mask, dst);
         }},
        {"flash", [](In a, In b, Out dst) { denoiseWithFlash(a, b, dst); }},
        {"feather", [](In a, In b, Out dst) { featherMask(a, b, dst); }},
        {"matte",
         [](In a, In b, Out dst) {
             MatteParams brief;
             brief.iterations = 2;
             solveMatte(a, b, dst, brief);
         }},
        {"fill",
         [](In a, In b, Out dst) {
             FillParams brief;
             brief.levels = 4;
             fillDepth(a, b, dst, Mat(Mat::eye(a.size(), CV_8U)), brief);
         }},
        {"median", [](In a, In b, Out dst) { guidedMedian(a, b, dst, 2, 0.1, 4); }},
        {"cutOut", [](In a, In b, Out dst) { cutOut(a, b, dst); }},
        {"upsample", [](In a, In b, Out dst) { jointUpsample(a, b, dst); }},
        {"saliency", [](In a, In b, Out dst) { refineSaliency(a, b, dst); }}};
    return calls;
}

std::vector<std::string> publicCallNames()
{
    std::vector<std::string> names;
    for (const auto& call : publicCalls())
        names.push_back(call.first);
    return names;
}

//! Two strips tall, and hazy, so that every application has something to do.
Mat aliasedScene(int type, int left)
{
    static const Mat photo = loadPhoto("coffee.png");
    Mat scene = photo(Rect(left, 100, 56, 168));
    if (CV_MAT_CN(type) != 3)
        cvtColor(scene, scene, CV_MAT_CN(type) == 1 ? COLOR_BGR2GRAY : COLOR_BGR2BGRA);
    const double white = CV_MAT_DEPTH(type) == CV_8U ? 255 : 1;
    scene = converted(scene, CV_MAT_DEPTH(type), 0.6 * white / 255, 0.3 * white);
    scene(Rect(0, 0, 2, 2)) = Scalar::all(white); // as a trimap it needs something known
    return scene;
}

using Edgeaware_Aliasing = TestWithParam<std::string>;

TEST_P(Edgeaware_Aliasing, anOutputMayShareAnyMemoryWithAnInput)
{
    const PublicCall& call = publicCalls().at(GetParam());
    for (const int type : {CV_8UC3, CV_8UC4, CV_32FC1})
    {
        const Mat inputs[] = {aliasedScene(type, 200),
                              aliasedScene(type == CV_8UC4 ? CV_8UC1 : type, 203)};
        Mat expected;
        call(inputs[0], inputs[1], expected);
        for (const int shared : {0, 1})
        {
            SCOPED_TRACE(format("%s, input %d", typeToString(type).c_str(), shared));
            const Mat& input = inputs[shared];
            Mat same[] = {inputs[0].clone(), inputs[1].clone()};
            call(same[0], same[1], same[shared]);
            EXPECT_EQ(0, maxDifference(same[shared], expected)) << "one Mat";

            UMat device[2];
            for (const int i : {0, 1})
                inputs[i].copyTo(device[i]);
            call(device[0], device[1], device[shared]);
            EXPECT_EQ(0, maxDifference(device[shared].getMat(ACCESS_READ), expected)) << "one UMat";

            // Separate headers over one buffer, which may differ in type, and regions of a parent.
            for (const int offset : {-7, 0, 7})
            {
                Mat buffer(
                    input.rows + 14,
                    roundUp(int(input.cols * std::max(input.elemSize(), expected.elemSize())), 8),
                    CV_8U);
                Mat dst(input.size(), expected.type(), buffer.ptr(7 + offset), buffer.step);
                Mat views[] = {inputs[0], inputs[1]};
                views[shared] = Mat(input.size(), input.type(), buffer.ptr(7), buffer.step);
                input.copyTo(views[shared]);
                call(views[0], views[1], dst);
                EXPECT_EQ(0, maxDifference(dst, expected)) << "headers " << offset << " rows apart";
            }
            const Mat parent(input.size() + Size(3, 5), input.type());
            Mat views[] = {inputs[0], inputs[1]}, dst = parent(Rect(Point(3, 5), input.size()));
            views[shared] = parent(Rect(Point(), input.size()));
            input.copyTo(views[shared]);
            call(views[0], views[1], dst);
            EXPECT_EQ(0, maxDifference(dst, expected)) << "regions of one parent";
        }
    }
}

INSTANTIATE_TEST_CASE_P(Every, Edgeaware_Aliasing, ValuesIn(publicCallNames()));

} // namespace
} // namespace opencv_test
