// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Loses most of a photo's colour, and fills it in again along the edges of the grey picture. A
// depth map with holes is filled in the same way.

#include <opencv2/edgeaware.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <iostream>

int main(int argc, char** argv)
{
    const cv::CommandLineParser parser(argc, argv,
                                       "{@photo | test_data/coffee.png | a colour photo}"
                                       "{@output | filled.png | where to write}");
    const cv::Mat photo = cv::imread(parser.get<std::string>("@photo"));
    if (photo.empty())
    {
        std::cerr << "Cannot read the photo.\n";
        parser.printMessage();
        return 1;
    }

    cv::Mat grey, chance(photo.size(), CV_8UC1), holed, filled;
    cv::cvtColor(photo, grey, cv::COLOR_BGR2GRAY);
    cv::randu(chance, 0, 10);
    const cv::Mat known = chance == 0;
    photo.copyTo(holed, known);

    cv::edgeaware::createGuidedFilter(grey, 6, 4.0)->filterWithConfidence(holed, known, filled);

    cv::hconcat(holed, filled, filled);
    return cv::imwrite(parser.get<std::string>("@output"), filled) ? 0 : 1;
}
