// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "command.hpp"

namespace tool {

std::vector<CommandInfo> allCommands()
{
    return {smoothCommand(),  enhanceCommand(),  tonemapCommand(), dehazeCommand(),  fuseCommand(),
            sharpenCommand(), denoiseCommand(),  flashCommand(),   featherCommand(), matteCommand(),
            fillCommand(),    upsampleCommand(), saliencyCommand()};
}

Options optionsOf(Command& command)
{
    Options options([&command]() -> cv::Algorithm& { return command.settings(); });
    command.declare(options);
    return options;
}

const Image& Job::matching(const std::string& path) const
{
    const Image& image = companion(path);
    requireSameSize(image, input());
    return image;
}

Image Job::resultWith(const cv::Mat& colour) const
{
    Image result = input();
    result.colour = colour;
    const int colours = input().colour.channels();
    if (!result.alpha.empty() && colour.channels() == colours + 1)
    {
        const int pairs[] = {0, 0, 1, 1, 2, 2};
        result.colour = cv::Mat(colour.size(), CV_MAKETYPE(colour.depth(), colours));
        cv::mixChannels(&colour, 1, &result.colour, 1, pairs, colours);
    }
    return result;
}

cv::Mat photoOf(const Image& image)
{
    if (image.alpha.empty())
        return image.colour;
    cv::Mat photo;
    cv::merge(std::vector<cv::Mat>{image.colour, withDepth(image.alpha, image.colour.depth())},
              photo);
    return photo;
}

void Job::addDetail(const std::string& name, const cv::Mat& detail)
{
    addStage(name, detail + cv::Scalar::all(0.5));
}

void Job::addEdgeWeight(const cv::Mat& weight)
{
    addStage("weight", weight / (weight + 1));
}

void declareFilter(Options& options, const std::string& epsScale)
{
    options.group("Filter");
    options.stored("--filter", "filter_kind", "Which guided filter");
    options.stored("--radius", "The window's radius in full-size pixels; 0 suits it to the image");
    options.stored("--eps", "The variance below which texture is smoothed, on " + epsScale);
    options.stored("--norm", "weight_norm", "The average that divides the edge weight");
}

void declareToneFilter(Options& options, const std::string& epsScale)
{
    declareFilter(options, epsScale);
    options.stored("--weight-floor",
                   "The deviation that still counts as flat, on the same scale as eps");
    options.stored("--reduction",
                   "Fit on an image this many times smaller; 0 suits it to the image");
}

void declareRecipe(Options& options, const std::vector<int>& recipes,
                   const std::function<void(int)>& restart)
{
    const Choices all = {{"default", ea::RECIPE_DEFAULT},
                         {"he", ea::RECIPE_HE},
                         {"li", ea::RECIPE_LI},
                         {"kou", ea::RECIPE_KOU}};
    Choices offered = {all[ea::RECIPE_DEFAULT]};
    for (const int recipe : recipes)
        offered.push_back(all[recipe]);
    options
        .choice(
            "--recipe", "Start from a paper's own method and parameters", offered,
            {[] { return ea::RECIPE_DEFAULT; }, [restart](double recipe) { restart(int(recipe)); }})
        .isPreset = true;
}

void declareExposureLevel(Options& options)
{
    options.stored("--exposure-level",
                   "Treat a dimmer photo as if its brightest part were at this level; 0 is off");
}

} // namespace tool
