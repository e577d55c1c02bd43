// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "test_precomp.hpp"

#include "laplacian_cases.hpp"

namespace opencv_test::laplacian_tests {
namespace {

using BlockRule = std::function<Mat1d(const Mat1d& coefficients, const Rect& block)>;

//! One pass of doc/denoise.md over a plane, block by block. `keptOf` gives each coefficient's
//! share.
Mat1d shrunkByBlocks(const Mat1d& plane, const BlockRule& keptOf)
{
    Mat1d sums(plane.size(), 0.0), weights(plane.size(), 0.0);
    for (Rect block(0, 0, 8, 8); block.br().y <= plane.rows; block.y += 2)
        for (block.x = 0; block.br().x <= plane.cols; block.x += 2)
        {
            Mat1d coefficients, pixels;
            dct(plane(block), coefficients);
            Mat1d kept = keptOf(coefficients, block);
            const double weight = 1 / (1 + kept.dot(kept));
            kept(0, 0) = 1;
            idct(coefficients.mul(kept), pixels);
            sums(block) += weight * pixels;
            weights(block) += weight;
        }
    return sums / weights;
}

Mat withoutWhiteNoise(const Mat& plane, double variance)
{
    Mat1d noisy;
    cv::copyMakeBorder(plane, noisy, 12, 14, 12, 14, BORDER_REFLECT_101);
    const Mat1d pilot = shrunkByBlocks(noisy, [&](const Mat1d& c, const Rect&) -> Mat1d {
        return Mat(cv::min(cv::max(c.mul(c) / (7 * variance) - 0.5, 0), 1));
    });
    return shrunkByBlocks(noisy, [&](const Mat1d&, const Rect& block) -> Mat1d {
        Mat1d c;
        dct(pilot(block), c);
        return Mat(c.mul(c) / (c.mul(c) + 0.5 * variance));
    })(Rect(Point(12, 12), plane.size()));
}

TEST(Edgeaware_Denoiser_Accuracy, one_level_equals_a_direct_evaluation)
{
    const Ptr<Denoiser> denoiser = createDenoiser();
    denoiser->setLevels(1);
    denoiser->setNoiseLevel(0.02);
    for (const Size size : {Size(1, 1), Size(2, 7), Size(37, 15), Size(363, 3), Size(4, 139)})
    {
        const Mat grey = piece(size, CV_32FC1) + 0.1;
        EXPECT_LE(maxDifference(withoutWhiteNoise(converted(grey, CV_64F), 4e-4),
                                processed(denoiser, grey)),
                  1e-5)
            << size;
    }

    const Matx33d axes = Matx33d::diag({1 / std::sqrt(3.), 1 / std::sqrt(2.), 1 / std::sqrt(6.)}) *
                         Matx33d(1, 1, 1, 1, 0, -1, 1, -2, 1);
    for (const int type : {CV_8UC3, CV_16UC3})
    {
        const Mat color = piece({23, 18}, type);
        const double white = reference::whiteOf(color.depth());
        Mat expected, planes[3];
        cv::transform(converted(color, CV_64F, 1 / white), expected, axes);
        cv::split(expected, planes);
        for (int p = 0; p < 3; ++p)
            planes[p] = withoutWhiteNoise(planes[p], p == 0 ? 4e-4 : 1.4 * 4e-4);
        cv::merge(planes, 3, expected);
        cv::transform(expected, expected, axes.t());
        EXPECT_LE(maxDifference(converted(expected, type, white), processed(denoiser, color)), 1)
            << type;
    }
}

TEST(Edgeaware_Denoiser_Quality, removes_white_and_camera_noise_and_spares_a_clean_photo)
{
    const Mat photo = loadPhoto("coffee.png")(Rect(160, 40, 300, 240));
    const Ptr<Denoiser> denoiser = createDenoiser();
    const auto gainOn = [&](const Mat& noisy) {
        const Mat dst = processed(denoiser, noisy);
        EXPECT_LE(cv::norm(cv::mean(noisy) - cv::mean(dst), NORM_INF), 0.3);
        return cv::PSNR(photo, dst) - cv::PSNR(photo, noisy);
    };
    EXPECT_GT(gainOn(withNoise(photo, 10. / 255)), 6.5);
    const Mat blotchy = withCameraNoise(photo, 8. / 255);
    const Mat byLaplacian = processed(createLaplacianEnhancer(LAPLACIAN_DENOISE), blotchy);
    EXPECT_GT(gainOn(blotchy), cv::PSNR(photo, byLaplacian) - cv::PSNR(photo, blotchy));
    EXPECT_GT(cv::PSNR(photo, processed(denoiser, photo)), 40);
}

TEST(Edgeaware_Denoiser_Statistics, texture_all_over_is_not_taken_for_noise)
{
    // Over noise of 0.002 lies grain, whose strength grows from nothing to fifty times that.
    const Mat flat(256, 256, CV_32F, Scalar(0.5));
    Mat grain = withNoise(flat, 0.1, 2) - flat;
    for (int x = 0; x < grain.cols; ++x)
        grain.col(x) *= double(x) / grain.cols;
    // The calmest column of blocks holds 0.0038 in all.
    EXPECT_NEAR(0.0038,
                createDenoiser()->measureStatistics(withNoise(flat, 0.002) + grain).noiseLevel(),
                0.002);
}

TEST(Edgeaware_Denoiser_Quality, each_level_and_a_larger_amount_leave_less_noise)
{
    const Mat flat(128, 128, CV_32FC3, Scalar(0.3, 0.5, 0.6)), noisy = withCameraNoise(flat, 0.03);
    const Ptr<Denoiser> denoiser = createDenoiser();
    double left = cv::norm(noisy, flat);
    for (const auto& [levels, amount] : {std::pair(1, 0.5), {1, 1}, {2, 1}, {3, 1}, {4, 1}, {4, 2}})
    {
        denoiser->setLevels(levels);
        denoiser->setAmount(amount);
        const double now = cv::norm(processed(denoiser, noisy), flat);
        EXPECT_LT(now, 0.98 * left) << levels << " " << amount;
        left = now;
    }
}

TEST(Edgeaware_Denoiser_Quality, follows_noise_that_changes_with_the_light)
{
    Mat1f flat(128, 256, 0.7f);
    flat.colRange(0, 128) = 0.15f;
    Mat noisy = withNoise(flat, 0.01);
    withNoise(flat, 0.025).colRange(0, 128).copyTo(noisy.colRange(0, 128));
    const Mat dst = processed(createDenoiser(), noisy);
    for (const Range& side : {Range(0, 112), Range(144, 256)})
        EXPECT_LT(cv::norm(dst.colRange(side), flat.colRange(side)),
                  0.3 * cv::norm(noisy.colRange(side), flat.colRange(side)));
}

TEST(Edgeaware_Denoiser_Quality, keeps_the_shadows_of_linear_light)
{
    // Lines ten times as strong as the noise around them, but far below that of the bright part.
    Mat1f light(256, 512, 0.5f);
    const Rect shadow(0, 232, 512, 24), inner(0, 244, 512, 12);
    light(shadow) = 0.002f;
    for (int x = 8; x < light.cols; x += 32)
        light(shadow).col(x) = 0.0025f;
    Mat noisy = withNoise(light, 0.01);
    withNoise(light, 5e-5)(shadow).copyTo(noisy(shadow));
    const Ptr<Denoiser> denoiser = createDenoiser();
    denoiser->setLevels(1);
    EXPECT_LT(cv::norm(processed(denoiser, noisy)(inner), light(inner)),
              cv::norm(noisy(inner), light(inner)));
}

TEST(Edgeaware_Denoiser_Properties, amounts_choose_luma_or_colour)
{
    const Mat src = piece({50, 40}, CV_32FC3) + Scalar::all(0.1);
    const Ptr<Denoiser> denoiser = createDenoiser();
    const Mat whole = processed(denoiser, src) - src;
    Mat mean, luma;
    cv::transform(whole, mean, Matx13f::all(1.f / 3));
    cvtColor(mean, luma, COLOR_GRAY2BGR);
    denoiser->setLumaAmount(0);
    EXPECT_LE(maxDifference(whole - luma, processed(denoiser, src) - src), 1e-6);
    denoiser->setLumaAmount(0.5);
    denoiser->setChromaAmount(0);
    EXPECT_LE(maxDifference(luma / 2, processed(denoiser, src) - src), 1e-6);
    denoiser->setAmount(0);
    EXPECT_TRUE(sameBits(src, processed(denoiser, src)));
}

TEST(Edgeaware_Denoiser_Properties, any_shape_and_type_keeps_constants_and_alpha)
{
    RNG rng(11);
    const Ptr<Denoiser> denoiser = createDenoiser();
    for (int round = 0; round < 16; ++round)
    {
        const Mat src = randomPiece(rng), constant(src.size(), src.type(), cv::mean(src));
        denoiser->setLevels(1 + round % 5);
        denoiser->setNoiseLevel(round % 3 * 0.02);
        EXPECT_LE(maxDifference(constant, processed(denoiser, constant)), 1e-6) << round;
        const Mat dst = processed(denoiser, src);
        EXPECT_TRUE(sameBits(processed(denoiser, src.clone()), dst)) << round;
        if (src.channels() % 2 == 0)
        {
            Mat change;
            extractChannel(src != dst, change, src.channels() - 1);
            EXPECT_EQ(0, countNonZero(change)) << round;
        }
    }
}

TEST(Edgeaware_Denoiser_Properties, in_place_and_on_any_number_of_threads)
{
    const Mat src = piece({370, 140}, CV_16UC1);
    const ThreadCount one(1);
    const Mat expected = processed(createDenoiser(), src);
    const ThreadCount three(3);
    Mat image = src.clone();
    createDenoiser()->process(image, image);
    EXPECT_TRUE(sameBits(expected, image));
}

TEST(Edgeaware_Denoiser_Properties, missing_and_huge_values_stay_in_place)
{
    const Mat flat(96, 96, CV_32FC3, Scalar::all(0.5)), noisy = withNoise(flat, 0.02);
    for (const float value : {notANumber, -infinity, FLT_MAX, 1e6f})
        for (const Rect& where : {Rect(40, 41, 1, 1), Rect(0, 0, 60, 50)})
        {
            Mat src = noisy.clone();
            src(where) = Scalar(0.5, value, 0.5);
            const Mat dst = processed(createDenoiser(), src);
            EXPECT_TRUE(value == 1e6f || sameBits(src(where), dst(where))) << value;
            flat(where).copyTo(dst(where));
            // A bright pixel is an edge, beside which the noise stays but does not grow.
            EXPECT_LE(maxDifference(flat, dst), value == 1e6f ? 0.1 : 0.025) << value << where;
        }
}

TEST(Edgeaware_Denoiser_Statistics, white_noise_reads_as_its_deviation)
{
    for (const int channels : {1, 3})
        for (const double deviation : {1e-4, 0.05})
        {
            const Mat flat(256, 256, CV_32FC(channels), Scalar::all(0.5));
            const NoiseStatistics statistics =
                createDenoiser()->measureStatistics(withNoise(flat, deviation));
            for (int plane = 0; plane < channels; ++plane)
            {
                EXPECT_NEAR(1, statistics.noiseLevel(plane) / deviation, 0.03) << plane;
                // Coarser levels have fewer blocks, and noise that is no longer white.
                for (int level = 1; level < 5; ++level)
                    EXPECT_NEAR(1, statistics.noiseLevel(plane, level) / deviation, 0.35) << level;
            }
        }
}

TEST(Edgeaware_Denoiser_Statistics, tiles_equal_the_whole_image)
{
    Mat src = piece({333, 75}, CV_32FC3).clone();
    withCameraNoise(src.colRange(0, 100), 0.05).copyTo(src.colRange(0, 100));
    src(Rect(150, 20, 21, 30)) = Scalar::all(notANumber);
    const Ptr<Denoiser> denoiser = createDenoiser();
    denoiser->setLevels(2);
    Mat expected = processed(denoiser, src), dst(src.size(), src.type());
    const Size margin = denoiser->getTileMargin();
    const Rect regions[] = {{0, 0, 160, 75}, {160, 0, 173, 32}, {160, 32, 173, 43}};
    const auto padded = [&](const Rect& r) {
        return (r - Point(margin) + margin * 2) & Rect(Point(), src.size());
    };
    NoiseStatistics merged;
    for (const Rect& r : regions)
        merged = merged.merge(denoiser->measureStatistics(src(padded(r)), r - padded(r).tl()));
    EXPECT_TRUE(sameBits(denoiser->measureStatistics(src).histogram, merged.histogram));
    denoiser->setStatistics(merged);
    for (const Rect& r : regions)
        processed(denoiser, src(padded(r)))(r - padded(r).tl()).copyTo(dst(r));
    patchNaNs(expected);
    patchNaNs(dst);
    EXPECT_LE(maxDifference(expected, dst), 1e-5);
}

TEST(Edgeaware_Denoiser_Statistics, are_blended_copied_stored_and_used)
{
    const Ptr<Denoiser> denoiser = createDenoiser(), copy = createDenoiser();
    const Mat src = piece({100, 80}, CV_32FC1), own = processed(denoiser, src);
    const NoiseStatistics quiet = denoiser->measureStatistics(src);
    NoiseStatistics loud = denoiser->measureStatistics(withNoise(src, 0.03, 2));
    EXPECT_DOUBLE_EQ(loud.noiseLevel(), quiet.blend(loud, 1).noiseLevel());
    EXPECT_GT(quiet.blend(loud, 0.1).noiseLevel(), quiet.noiseLevel());
    EXPECT_LT(quiet.blend(loud, 0.1).noiseLevel(),
              0.9 * quiet.noiseLevel() + 0.1 * loud.noiseLevel());

    denoiser->setStatistics(loud);
    loud.spectra.setTo(0);
    denoiser->getStatistics().spectra.setTo(0);
    EXPECT_GT(denoiser->getStatistics().noiseLevel(), 0.03);
    EXPECT_GT(maxDifference(own, processed(denoiser, src)), 0.01);
    denoiser->setLevels(3);
    denoiser->setLumaAmount(0.7);
    load(copy, stored(denoiser));
    EXPECT_TRUE(sameBits(processed(denoiser, src), processed(copy, src)));
}

TEST(Edgeaware_Denoiser_Settings, bad_arguments_are_refused_and_change_nothing)
{
    const Ptr<Denoiser> d = createDenoiser();
    const Mat color = piece({20, 20}, CV_8UC3), grey = piece({20, 20}, CV_8UC1);
    const NoiseStatistics statistics = d->measureStatistics(grey);
    d->setStatistics(statistics);
    NoiseStatistics cut = statistics, negative = statistics;
    cut.spectra = cut.spectra.rowRange(0, 4);
    negative.histogram = converted(statistics.histogram, CV_64F, 1, -1);
    const std::string before = stored(d);
    Mat dst(2, 2, CV_8U, Scalar(7));
    const std::pair<std::function<void()>, const char*> calls[] = {
        {[&] { d->setAmount(-1); }, "amount is -1"},
        {[&] { d->setLumaAmount(11); }, "luma_amount is 11"},
        {[&] { d->setChromaAmount(notANumber); }, "chroma_amount"},
        {[&] { d->setLevels(6); }, "levels is 6; it must be from 1 to 5"},
        {[&] { d->setNoiseLevel(-1); }, "noise_level is -1"},
        {[&] { d->setStatistics(cut); }, "rows of spectra is 4"},
        {[&] { d->setStatistics(negative); }, "histogram is -1"},
        {[&] { d->process(Mat(), dst); }, "src is empty"},
        {[&] { d->process(converted(grey, CV_64F), dst); }, "depth of src"},
        {[&] { d->process(color, dst); }, "planes of the statistics is 1"},
        {[&] { d->measureStatistics(grey, Rect(1, 0, 20, 2)); }, "region"},
        {[&] { statistics.merge(d->measureStatistics(color)); }, "planes of other is 3"},
        {[&] { statistics.blend(statistics, 2); }, "weight is 2"},
        {[&] { statistics.noiseLevel(1); }, "plane is 1"},
        {[&] { statistics.noiseLevel(0, 5); }, "level is 5"},
        {[&] { NoiseStatistics().noiseLevel(); }, "empty"}};
    for (const auto& call : calls)
        EXPECT_TRUE(refuses(call.first, call.second)) << call.second;
    EXPECT_EQ(before, stored(d));
    EXPECT_TRUE(sameBits(Mat(2, 2, CV_8U, Scalar(7)), dst));
}

} // namespace
} // namespace opencv_test::laplacian_tests
