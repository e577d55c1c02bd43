// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_RECIPE_HPP
#define OPENCV_EDGEAWARE_RECIPE_HPP

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief Whose settings an application starts from. Each takes those of the papers that describe
it.
*/
enum Recipe
{
    RECIPE_DEFAULT = 0, //!< the module's own
    RECIPE_HE = 1,      //!< He, Sun and Tang @cite He2010Guided
    RECIPE_LI = 2,      //!< Li, Zheng, Zhu, Yao and Wu @cite Li2015Weighted
    RECIPE_KOU = 3      //!< Kou, Chen, Wen and Li @cite Kou2015Gradient
};

//! @}

} // namespace edgeaware
} // namespace cv

#endif
