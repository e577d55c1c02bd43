// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The program of the module's tutorial. It smooths and enhances a photo and, if they are given,
// refines a mask and fills a depth map.

#include <opencv2/edgeaware.hpp>
#include <opencv2/imgcodecs.hpp>

#include <iostream>
#include <stdexcept>

static cv::Mat load(const std::string& file, int flags)
{
    cv::Mat image = cv::imread(file, flags);
    if (image.empty())
        throw std::runtime_error("Cannot read the image '" + file + "'.");
    return image;
}

static void save(const std::string& file, const cv::Mat& image)
{
    if (!cv::imwrite(file, image))
        throw std::runtime_error("Cannot write '" + file + "'.");
    std::cout << "Wrote " << file << "\n";
}

int main(int argc, char** argv)
try
{
    const cv::CommandLineParser parser(
        argc, argv,
        "{help h  |           | print this message}"
        "{@photo  |           | the photo}"
        "{@prefix | edgeaware | how the names of the results begin}"
        "{mask    |           | a rough mask, white on the subject}"
        "{depth   |           | a depth map of the photo's size, 0 where it is unknown}");
    if (parser.has("help") || !parser.has("@photo"))
    {
        parser.printMessage();
        return parser.has("help") ? 0 : 1;
    }
    const std::string prefix = parser.get<std::string>("@prefix");
    const cv::Mat photo = load(parser.get<std::string>("@photo"), cv::IMREAD_COLOR);

    //! [smooth]
    const int radius = 8;
    const double eps = 25 * 25; // contrasts well below 25 levels are smoothed
    cv::Mat smooth;
    cv::edgeaware::guidedFilter(photo, photo, smooth, radius, eps);
    //! [smooth]
    save(prefix + "_smooth.png", smooth);

    //! [enhance]
    const cv::Ptr<cv::edgeaware::DetailEnhancer> enhancer = cv::edgeaware::createDetailEnhancer();
    cv::Mat enhanced;
    enhancer->process(photo, enhanced);
    //! [enhance]
    save(prefix + "_enhanced.png", enhanced);

    if (parser.has("mask"))
    {
        const cv::Mat mask = load(parser.get<std::string>("mask"), cv::IMREAD_GRAYSCALE);
        //! [mask]
        cv::Mat alpha, subject;
        cv::edgeaware::featherMask(photo, mask, alpha);
        cv::edgeaware::cutOut(photo, alpha, subject); // BGRA
        //! [mask]
        save(prefix + "_subject.png", subject);
    }

    if (parser.has("depth"))
    {
        const cv::Mat depth = load(parser.get<std::string>("depth"), cv::IMREAD_ANYDEPTH);
        //! [depth]
        const cv::Mat known = depth != 0;
        cv::Mat filled;
        cv::edgeaware::fillDepth(photo, depth, filled, known);
        //! [depth]
        // PNG would round a float map to 8 bits.
        save(prefix + (filled.depth() == CV_32F ? "_depth.pfm" : "_depth.png"), filled);
    }
    return 0;
}
catch (const std::exception& error)
{
    std::cerr << error.what() << "\n";
    return 1;
}
