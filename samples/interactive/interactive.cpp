// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Tunes each filter live on a photo.

#include "../common/sheet.hpp"

#include <opencv2/edgeaware/denoiser.hpp>
#include <opencv2/edgeaware/detail_enhancer.hpp>
#include <opencv2/edgeaware/laplacian_enhancer.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>

#include <iostream>

using namespace cv;
using namespace cv::edgeaware;

namespace {

const char* const window = "edgeaware";
const char* const filterNames[] = {"guided", "weighted", "gradient", "sharpen", "denoise"};
constexpr int filterCount = 5, sharpening = 3, denoising = 4;

struct Slider
{
    const char* name;
    int start, maximum;
};
const Slider sliders[] = {{"filter", FILTER_GRADIENT_DOMAIN, filterCount - 1},
                          {"radius", 12, 64},
                          {"sqrt(eps) %", 7, 50},
                          {"detail %", 400, 800},
                          {"amount %", 100, 400}};

//! Filters the photo as the sliders say. The label is the tool's command line for the same result.
sheet::Panel filtered(const Mat& photo, const std::vector<int>& positions)
{
    const int filter = positions[0], radius = std::max(1, positions[1]);
    const double eps = std::pow(positions[2] / 100.0, 2);
    Mat result;
    const auto restoredBy = [&](const auto& algorithm) -> sheet::Panel {
        algorithm->setAmount(positions[4] / 100.0);
        algorithm->process(photo, result);
        return {format("%s --amount %g", filterNames[filter], algorithm->getAmount()), result};
    };
    if (filter == sharpening)
        return restoredBy(createLaplacianEnhancer());
    if (filter == denoising)
        return restoredBy(createDenoiser());
    if (positions[3] == 0)
    {
        createFilterOfKind(filter, photo, radius, eps * 255 * 255)->filter(photo, result);
        return {format("smooth --filter %s --radius %d --eps %g", filterNames[filter], radius, eps),
                result};
    }
    const Ptr<DetailEnhancer> enhancer = createDetailEnhancer();
    enhancer->setFilterKind(filter);
    enhancer->setRadius(radius);
    enhancer->setEps(eps);
    enhancer->setAmount(positions[3] / 100.0 - 1);
    enhancer->process(photo, result);
    return {format("enhance --filter %s --radius %d --eps %g --amount %g", filterNames[filter],
                   radius, eps, enhancer->getAmount()),
            result};
}

Mat fitted(const Mat& image)
{
    const double scale = std::min(1.0, 800.0 / std::max(image.cols, image.rows));
    Mat reduced;
    resize(image, reduced, Size(cvCeil(image.cols * scale), cvCeil(image.rows * scale)), 0, 0,
           INTER_AREA);
    return reduced;
}

} // namespace

int main(int argc, char** argv)
{
    CommandLineParser parser(argc, argv,
                             "{help h  |           | print this message}"
                             "{@photo  |           | the image to filter}"
                             "{@output | tuned.png | where the key s saves the result}");
    parser.about(
        "Keys 0 to 4 choose the filter: guided, weighted, gradient-domain, sharpen, denoise.\n"
        "The first three use radius, eps and detail (0 smooths, over 100 enhances); the last two\n"
        "use amount. The key s saves the result and prints its command line; q quits.");
    const String path = parser.get<String>("@photo"), output = parser.get<String>("@output");
    if (parser.has("help") || path.empty())
    {
        parser.printMessage();
        return parser.has("help") ? 0 : 1;
    }
    const Mat photo = imread(path);
    if (photo.empty() || !haveImageWriter(output))
    {
        std::cerr << (photo.empty() ? "cannot read " + path
                                    : "cannot write the format of " + output)
                  << "\n";
        return 1;
    }

    namedWindow(window, WINDOW_AUTOSIZE | WINDOW_GUI_NORMAL);
    for (const Slider& slider : sliders)
    {
        createTrackbar(slider.name, window, nullptr, slider.maximum);
        setTrackbarPos(slider.name, window, slider.start);
    }

    // Polling filters once for the sliders' latest positions, however many they passed through.
    std::vector<int> shown;
    sheet::Panel result;
    for (int key = 0; key != 'q' && key != 27 && getWindowProperty(window, WND_PROP_AUTOSIZE) >= 0;
         key = waitKey(30))
    {
        if (key >= '0' && key < '0' + filterCount)
            setTrackbarPos("filter", window, key - '0');
        std::vector<int> positions;
        for (const Slider& slider : sliders)
            positions.push_back(getTrackbarPos(slider.name, window));
        if (positions != shown)
        {
            shown = positions;
            result = filtered(photo, positions);
            imshow(window, sheet::make({{{"original", fitted(photo)},
                                         {result.label, fitted(result.image)}}}));
        }
        if (key == 's')
            std::cout << (imwrite(output, result.image) ? result.label : "cannot write " + output)
                      << std::endl;
    }
    return 0;
}
