// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Smooths a photo with each of the three guided filters and writes the results side by side.

#include <opencv2/edgeaware.hpp>
#include <opencv2/imgcodecs.hpp>

#include <iostream>

int main(int argc, char** argv)
{
    const cv::CommandLineParser parser(argc, argv,
                                       "{@photo | test_data/coffee.png | the photo to smooth}"
                                       "{@output | guided.png | where to write}"
                                       "{radius | 8 | of the window, in pixels}"
                                       "{level | 25 | smaller contrasts are smoothed}");
    const cv::Mat photo = cv::imread(parser.get<std::string>("@photo"));
    if (photo.empty())
    {
        std::cerr << "Cannot read the photo.\n";
        parser.printMessage();
        return 1;
    }
    const int radius = parser.get<int>("radius");
    const double eps = std::pow(parser.get<double>("level"), 2);

    std::vector<cv::Mat> results(3);
    cv::edgeaware::guidedFilter(photo, photo, results[0], radius, eps);
    cv::edgeaware::weightedGuidedFilter(photo, photo, results[1], radius, eps);

    // A filter object has more settings than the one-call functions.
    const auto filter = cv::edgeaware::createGradientDomainGuidedFilter(photo, radius, eps);
    filter->setWeightNorm(cv::edgeaware::WEIGHT_NORM_ARITHMETIC);
    filter->filter(photo, results[2]);

    cv::Mat sheet;
    cv::hconcat(results, sheet);
    return cv::imwrite(parser.get<std::string>("@output"), sheet) ? 0 : 1;
}
