// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Adds noise to a photo, prints what the Denoiser measures, and removes colour noise or all of it.

#include <opencv2/edgeaware/denoiser.hpp>
#include <opencv2/imgcodecs.hpp>

#include <iostream>

int main(int argc, char** argv)
{
    const cv::CommandLineParser parser(
        argc, argv,
        "{@photo | test_data/coffee.png | the photo}"
        "{@output | denoiser.png | noisy, without colour noise, and denoised, side by side}"
        "{noise | 12 | the noise to add, in levels; 0 for a photo that has its own}");
    const cv::Mat photo = cv::imread(parser.get<std::string>("@photo"));
    if (photo.empty())
    {
        std::cerr << "Cannot read the photo.\n";
        parser.printMessage();
        return 1;
    }
    cv::Mat noise(photo.size(), CV_32FC3), noisy;
    cv::randn(noise, cv::Scalar::all(0), cv::Scalar::all(parser.get<double>("noise")));
    cv::add(photo, noise, noisy, cv::noArray(), CV_8U);

    const auto denoiser = cv::edgeaware::createDenoiser();
    std::cout << "Noise in luma: " << 255 * denoiser->measureStatistics(noisy).noiseLevel()
              << " levels\n";
    cv::Mat denoised, grainy;
    denoiser->process(noisy, denoised);
    denoiser->setLumaAmount(0);
    denoiser->process(noisy, grainy);

    cv::Mat sheet;
    cv::hconcat(std::vector<cv::Mat>{noisy, grainy, denoised}, sheet);
    return cv::imwrite(parser.get<std::string>("@output"), sheet) ? 0 : 1;
}
