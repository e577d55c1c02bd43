// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Finds the matte of a photo from a trimap, and cuts the subject out with it.

#include <opencv2/edgeaware/feather.hpp>
#include <opencv2/edgeaware/matte.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <iostream>

int main(int argc, char** argv)
{
    const cv::CommandLineParser parser(
        argc, argv,
        "{@photo | test_data/coffee.png | the photo}"
        "{@output | matte.png | the result}"
        "{trimap | | white subject, black background, grey unknown; the middle if not given}");
    const cv::Mat photo = cv::imread(parser.get<std::string>("@photo"));
    cv::Mat trimap = cv::Mat::zeros(photo.size(), CV_8U);
    if (parser.has("trimap"))
        trimap = cv::imread(parser.get<std::string>("trimap"), cv::IMREAD_GRAYSCALE);
    if (photo.empty() || trimap.empty())
    {
        std::cerr << "Cannot read an input image.\n";
        parser.printMessage();
        return 1;
    }
    if (!parser.has("trimap"))
    {
        const cv::Point middle(photo.size() / 2);
        cv::circle(trimap, middle, photo.rows / 2, 128, cv::FILLED);
        cv::circle(trimap, middle, photo.rows / 3, 255, cv::FILLED);
    }

    cv::Mat alpha, subject;
    cv::edgeaware::solveMatte(photo, trimap, alpha);
    cv::edgeaware::cutOut(photo, alpha, subject);
    return cv::imwrite(parser.get<std::string>("@output"), subject) ? 0 : 1;
}
