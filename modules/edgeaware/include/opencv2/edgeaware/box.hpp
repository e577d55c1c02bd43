// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_BOX_HPP
#define OPENCV_EDGEAWARE_BOX_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_guided
//! @{

/** @brief How window means are computed. All methods give the same result, within 1 level for
integer output and 1e-4 of the source's range for float.

Near outliers, the streamed method builds its sums by adding only, from blocks as in van
Herk @cite VanHerk1992Filters and Gil and Werman @cite Gil1993Filters.
*/
enum BoxMethod
{
    BOX_AUTO = 0,     //!< the fastest method that applies
    BOX_FILTER = 1,   //!< whole planes through cv::boxFilter
    BOX_INTEGRAL = 2, //!< whole planes through cv::integral
    BOX_STREAMED = 3  //!< row by row, vectorised; tiles that it cannot take use BOX_FILTER
};

/** @brief A border type beside cv::BORDER_REFLECT, cv::BORDER_REFLECT_101 and cv::BORDER_REPLICATE.
 */
enum ExtraBorderTypes
{
    BORDER_TRUNCATE = 32 //!< the window shrinks at the edge of the image
};

//! @}

} // namespace edgeaware
} // namespace cv

#endif
