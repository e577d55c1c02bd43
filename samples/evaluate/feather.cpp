// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "report.hpp"

namespace evaluate {

void feather(Run& run)
{
    const FeatherParams paper(RECIPE_HE);

    Table table("MSE",
                {{"hard mask", 4}, {"He, r = 60", 4}, {"ours", 4}, {"ours, outside the band", 5}});
    for (const Path& file : run.images("matting/image"))
    {
        const std::string name = file.stem().string();
        const Mat photo = load(file);
        const Mat truth = load(run.require("matting/alpha", name), IMREAD_GRAYSCALE);
        const Mat trimap = load(run.require("matting/trimap1", name), IMREAD_GRAYSCALE);
        const Mat mask = blurred(truth, 3) > 127.5, unknown = (trimap > 25) & (trimap < 230);
        Mat he, ours;
        featherMask(photo, mask, he, noArray(), paper);
        featherMask(photo, mask, ours);

        Values row;
        for (const Mat& matte : {mask, he, ours})
            row.push_back(std::pow(rmse(matte, truth, unknown) / 255, 2));
        row.push_back(std::pow(rmse(ours, truth, ~unknown) / 255, 2));
        table.add(name, row);
        run.save("feather_" + name + ".jpg", sheet::make({{{"photo", photo}, {"hard mask", mask}},
                                                          {{"truth", truth}, {"ours", ours}}}));
    }
    table.printWithMeans();
    if (!table.empty())
        run.atMost("ours over the hard mask", table.means()[2] / table.means()[0], 0.4);

    if (const Path file = run.find("he2010", "toy-mask"); !file.empty())
    {
        const Mat photo = load(run.require("he2010", "toy")), mask = load(file);
        Mat matte, subject;
        featherMask(photo, mask, matte);
        cutOut(photo, matte, subject);
        run.save("feather_toy.jpg", sheet::make({{{"photo", photo}, {"mask", mask}},
                                                 {{"matte", matte}, {"cut-out", subject}}}));
    }
}

} // namespace evaluate
