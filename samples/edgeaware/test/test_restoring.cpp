// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// sharpen and denoise.

#include "harness.hpp"

namespace tool_test {
namespace {

using Commands = Tool;

TEST_F(Commands, DenoiseIsTheDenoiser)
{
    put("in.png", photo());
    succeed("denoise in.png -o clean.png --dump stages");
    EXPECT_TRUE(holds("clean.png", processed(ea::createDenoiser(), photo())));
    EXPECT_TRUE(fs::exists("stages/clean-noise.png"));

    succeed("denoise in.png -o own.png --amount 0.9 --luma 0.5 --chroma 2 --levels 2 --noise 0.05 "
            "--save-settings s.yml");
    succeed("denoise in.png -o again.png --settings s.yml");
    const cv::Ptr<ea::Denoiser> denoiser = ea::createDenoiser();
    denoiser->setAmount(0.9);
    denoiser->setLumaAmount(0.5);
    denoiser->setChromaAmount(2);
    denoiser->setLevels(2);
    denoiser->setNoiseLevel(0.05);
    EXPECT_TRUE(holds("own.png", processed(denoiser, photo())));
    EXPECT_TRUE(holds("again.png", get("own.png")));
    expectRefusal("denoise in.png -o no.png --settings s.yml --filters 2",
                  "it is for the Laplacian, but the settings file is for the camera denoiser");
    expectRefusal("denoise in.png -o no.png --luma 0 --jpeg", "but --jpeg is for the Laplacian");
}

TEST_F(Commands, DenoiseReachesTheLaplacian)
{
    put("in.png", photo());
    succeed("denoise in.png -o option.png --amount 1.5 --layers diffused --dump stages "
            "--save-settings s.yml");
    succeed("denoise in.png -o file.png --settings s.yml");
    const auto enhancer = ea::createLaplacianEnhancer(ea::LAPLACIAN_DENOISE);
    enhancer->setAmount(1.5);
    enhancer->setLayerMode(ea::LAPLACIAN_LAYERS_DIFFUSED);
    EXPECT_TRUE(holds("option.png", processed(enhancer, photo())));
    EXPECT_TRUE(holds("file.png", get("option.png")));
    EXPECT_TRUE(fs::exists("stages/option-detail1.png") && fs::exists("stages/option-mask.png"));
}

TEST_F(Commands, SharpenAndDenoiseSeeAlpha)
{
    cv::Mat soft, alpha(photo().size(), CV_8U, cv::Scalar(255));
    cv::GaussianBlur(photo(), soft, cv::Size(), 1);
    alpha.colRange(0, 30) = 0;
    const cv::Mat image = merged({soft, alpha});
    put("in.png", image);
    succeed("sharpen in.png -o sharp.png");
    succeed("denoise in.png -o clean.png --noise 0.05");
    const cv::Ptr<ea::Denoiser> denoiser = ea::createDenoiser();
    denoiser->setNoiseLevel(0.05);
    EXPECT_TRUE(holds("sharp.png", processed(ea::createLaplacianEnhancer(), image)));
    EXPECT_TRUE(holds("clean.png", processed(denoiser, image)));
}

} // namespace
} // namespace tool_test
