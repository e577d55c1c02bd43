// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "checks.hpp"

#include "opencv2/edgeaware/recipe.hpp"

namespace cv::edgeaware {
namespace {

template <typename Items, typename Describe>
std::string listOf(const Items& items, Describe describe)
{
    std::string list;
    for (size_t i = 0; i < items.size(); ++i)
    {
        if (i > 0)
            list += i + 1 == items.size() ? " or " : ", ";
        list += describe(items[i]);
    }
    return list;
}

bool has(const std::vector<int>& values, int value)
{
    return std::find(values.begin(), values.end(), value) != values.end();
}

} // namespace

void refuse(const std::string& name, const std::string& value, const std::string& allowed)
{
    CV_Error(Error::StsBadArg, name + " is " + value + "; it must be " + allowed);
}

void refuseUnimplemented(const std::string& method)
{
    CV_Error(Error::StsNotImplemented, "this subclass does not implement " + method);
}

void requireRecipe(int recipe, const std::vector<int>& recipes)
{
    Choices choices = {{RECIPE_DEFAULT, "RECIPE_DEFAULT"}};
    for (const Choice& paper :
         Choices{{RECIPE_HE, "RECIPE_HE"}, {RECIPE_LI, "RECIPE_LI"}, {RECIPE_KOU, "RECIPE_KOU"}})
        if (has(recipes, paper.value))
            choices.push_back(paper);
    requireChoice("recipe", recipe, choices);
}

void requireRange(const std::string& name, double value, double low, double high)
{
    if (value >= low && value <= high)
        return;
    refuse(name, format("%.10g", value),
           high == DBL_MAX ? format("finite and at least %.10g", low)
                           : format("from %.10g to %.10g", low, high));
}

std::string listChoices(const Choices& choices)
{
    return listOf(choices, [](const Choice& choice) { return choice.name; });
}

const char* requireChoice(const std::string& name, int value, const Choices& choices)
{
    for (const Choice& choice : choices)
        if (choice.value == value)
            return choice.name;
    refuse(name, std::to_string(value), listChoices(choices));
}

void requireImage(const std::string& name, const Mat& image, const std::vector<int>& depths,
                  const std::vector<int>& channels)
{
    if (image.empty())
        refuse(name, "empty", "an image of at least one pixel");
    if (image.dims > 2)
        refuse(name, format("%d-dimensional", image.dims), "two-dimensional");
    if (!has(depths, image.depth()))
        refuse("the depth of " + name, depthToString(image.depth()), listOf(depths, depthToString));
    if (!channels.empty() && !has(channels, image.channels()))
        refuse("the number of channels of " + name, std::to_string(image.channels()),
               listOf(channels, [](int count) { return std::to_string(count); }));
}

void requireSameSize(const std::string& name, const Mat& image, const std::string& otherName,
                     const Mat& other)
{
    if (image.size() != other.size())
        refuse("the size of " + name, format("%dx%d", image.cols, image.rows),
               format("that of %s, %dx%d", otherName.c_str(), other.cols, other.rows));
}

Rect regionOrAll(const Rect& region, const std::string& name, const Mat& image)
{
    if (region == Rect())
        return {Point(), image.size()};
    if (region.empty() || region.x < 0 || region.y < 0 || region.width > image.cols - region.x ||
        region.height > image.rows - region.y)
        refuse("region",
               format("%dx%d at (%d, %d)", region.width, region.height, region.x, region.y),
               format("at least one pixel inside %s, which is %dx%d", name.c_str(), image.cols,
                      image.rows));
    return region;
}

} // namespace cv::edgeaware
