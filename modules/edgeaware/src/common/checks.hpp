// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Argument checks. Each throws a cv::Exception that names the argument, its value and what is
// allowed.

#ifndef OPENCV_EDGEAWARE_COMMON_CHECKS_HPP
#define OPENCV_EDGEAWARE_COMMON_CHECKS_HPP

#include <opencv2/core.hpp>

#include <string>
#include <vector>

namespace cv::edgeaware {

//! One value of an enumeration, with the name it has in messages and settings files.
struct Choice
{
    int value;
    const char* name;
};
using Choices = std::vector<Choice>;

//! Throws "`name` is `value`; it must be `allowed`".
[[noreturn]] void refuse(const std::string& name, const std::string& value,
                         const std::string& allowed);

//! The body of a virtual method that an interface gained after its release. Such a method is not
//! pure, so that a caller's own subclass still compiles.
[[noreturn]] void refuseUnimplemented(const std::string& method);

//! Requires one of `recipes`, or RECIPE_DEFAULT.
void requireRecipe(int recipe, const std::vector<int>& recipes);

//! Requires low <= value <= high. With high = DBL_MAX the message asks for a finite number.
void requireRange(const std::string& name, double value, double low, double high);

//! Requires one of `choices`, and returns its name.
const char* requireChoice(const std::string& name, int value, const Choices& choices);

//! "A, B or C".
std::string listChoices(const Choices& choices);

//! Requires a non-empty two-dimensional image of one of `depths`, with one of `channels` if given.
void requireImage(const std::string& name, const Mat& image, const std::vector<int>& depths,
                  const std::vector<int>& channels = {});

void requireSameSize(const std::string& name, const Mat& image, const std::string& otherName,
                     const Mat& other);

//! `region`, which must lie inside the image `name`, or the whole image for Rect().
Rect regionOrAll(const Rect& region, const std::string& name, const Mat& image);

} // namespace cv::edgeaware

#endif
