// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Fills a depth map in which 0 is unknown, and shows it before and after.

#include <opencv2/edgeaware/fill.hpp>
#include <opencv2/imgcodecs.hpp>

#include <iostream>

int main(int argc, char** argv)
{
    const cv::CommandLineParser parser(
        argc, argv,
        "{@photo | test_data/coffee.png | the photo}"
        "{@output | fill_depth.png | the result}"
        "{depth | | a map of the photo's size; samples of its brightness if not given}");
    const std::string photoPath = parser.get<std::string>("@photo");
    const cv::Mat photo = cv::imread(photoPath);
    cv::Mat depth = cv::imread(parser.has("depth") ? parser.get<std::string>("depth") : photoPath,
                               cv::IMREAD_ANYDEPTH);
    if (photo.empty() || depth.empty())
    {
        std::cerr << "Cannot read an input image.\n";
        parser.printMessage();
        return 1;
    }
    if (!parser.has("depth"))
    {
        cv::Mat lot(depth.size(), CV_8U);
        cv::randu(lot, 0, 20);
        depth.setTo(0, lot);
    }

    cv::Mat filled;
    cv::edgeaware::fillDepth(photo, depth, filled, depth != 0);
    cv::hconcat(depth, filled, filled);
    return cv::imwrite(parser.get<std::string>("@output"), filled) ? 0 : 1;
}
