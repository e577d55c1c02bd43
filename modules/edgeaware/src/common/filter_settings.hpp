// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The limits and the stored names of the settings that filters and applications both have.

#ifndef OPENCV_EDGEAWARE_COMMON_FILTER_SETTINGS_HPP
#define OPENCV_EDGEAWARE_COMMON_FILTER_SETTINGS_HPP

#include "checks.hpp"
#include "opencv2/edgeaware/adaptive_guided_filter.hpp"

namespace cv::edgeaware {

constexpr int maxRadius = 16384;
constexpr double maxWeightSigma = 256;

inline Choices filterKinds()
{
    return {{FILTER_GUIDED, "FILTER_GUIDED"},
            {FILTER_WEIGHTED, "FILTER_WEIGHTED"},
            {FILTER_GRADIENT_DOMAIN, "FILTER_GRADIENT_DOMAIN"}};
}

inline Choices weightNorms()
{
    return {{WEIGHT_NORM_HARMONIC, "WEIGHT_NORM_HARMONIC"},
            {WEIGHT_NORM_ARITHMETIC, "WEIGHT_NORM_ARITHMETIC"}};
}

inline Choices edgeMeasures()
{
    return {{EDGE_MEASURE_VARIANCE, "EDGE_MEASURE_VARIANCE"},
            {EDGE_MEASURE_SOBEL, "EDGE_MEASURE_SOBEL"},
            {EDGE_MEASURE_ROBERTS, "EDGE_MEASURE_ROBERTS"}};
}

inline Choices priors()
{
    return {{PRIOR_FITTED, "PRIOR_FITTED"}, {PRIOR_UNIT, "PRIOR_UNIT"}};
}

} // namespace cv::edgeaware

#endif
