// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// From the edge measure and its image-wide statistics to the per-pixel regulariser.

#ifndef OPENCV_EDGEAWARE_GUIDED_REGULARISER_HPP
#define OPENCV_EDGEAWARE_GUIDED_REGULARISER_HPP

#include "edge_measure.hpp"
#include "opencv2/edgeaware/adaptive_guided_filter.hpp"

namespace cv::edgeaware {

//! How a filter adapts its regulariser to the guide's edges.
struct Adaptation
{
    Measure measure;
    int prior;
    int norm;
    double sigma;
    double range;              //!< 0 to take it from the statistics
    double floor;              //!< of the deviation; 0 to take it from the range
    EdgeStatistics statistics; //!< empty to measure them
    Mat1f weight;              //!< empty to measure it
};

//! Fills in all of problem.regulariser but eps.
void adaptRegulariser(Problem& problem, const Adaptation& adaptation);

EdgeStatistics measureRegion(const Problem& problem, const Adaptation& adaptation,
                             const Rect& region);

} // namespace cv::edgeaware

#endif
