// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Measuring a photo, and the filters that follow from its statistics.

#ifndef OPENCV_EDGEAWARE_LAPLACIAN_MEASURE_HPP
#define OPENCV_EDGEAWARE_LAPLACIAN_MEASURE_HPP

#include "blur.hpp"
#include "noise.hpp"
#include "parameters.hpp"
#include "tile.hpp"

namespace cv::edgeaware::laplacian {

//! How far from a pixel the noise and the blur are judged, with the squares of a surround.
constexpr int statisticsMargin = std::max(roughnessMargin, edgeReach) + surroundSide - 1;

LaplacianStatistics measurePhoto(const Parameters& parameters, const Mat& photo,
                                 const Rect& region);

//! The statistics that are set, or else those of the photo that the parameters need: for the
//! mapping of layers, and if `filtering` for the filters too.
LaplacianStatistics statisticsFor(const Parameters& parameters, const Mat& photo, bool filtering);

//! Each plane's filters.
std::vector<Filters> filtersOf(const Parameters& parameters, int planes,
                               const LaplacianStatistics& statistics);

// What the parameters follow. Statistics that lack it, as stored ones may, change nothing.
double correlationOf(const Parameters& parameters, const LaplacianStatistics& statistics);
BlurResponse blurResponseOf(const Parameters& parameters, const LaplacianStatistics& statistics,
                            int plane);

} // namespace cv::edgeaware::laplacian

#endif
