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

const Choices& filterKinds()
{
    static const Choices kinds = {{"guided", ea::FILTER_GUIDED},
                                  {"weighted", ea::FILTER_WEIGHTED},
                                  {"gradient", ea::FILTER_GRADIENT_DOMAIN}};
    return kinds;
}

const Choices& weightNorms()
{
    static const Choices norms = {{"harmonic", ea::WEIGHT_NORM_HARMONIC},
                                  {"arithmetic", ea::WEIGHT_NORM_ARITHMETIC}};
    return norms;
}

void declareFilter(Options& options, const FilterParameters& parameters,
                   const std::string& epsScale)
{
    options.group("Filter");
    options.choice("--filter", "Which guided filter", filterKinds(), parameters.kind);
    options.whole("--radius", "The window's radius in full-size pixels; 0 suits it to the image",
                  parameters.radius);
    options.real("--eps", "The variance below which texture is smoothed, on " + epsScale,
                 parameters.eps);
    options.choice("--norm", "The average that divides the edge weight", weightNorms(),
                   parameters.norm);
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

void declareExposureLevel(Options& options, const Parameter& parameter)
{
    options.real("--exposure-level",
                 "Treat a dimmer photo as if its brightest part were at this level; 0 is off",
                 parameter);
}

} // namespace tool
