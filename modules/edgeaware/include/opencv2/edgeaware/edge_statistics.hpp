// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_EDGE_STATISTICS_HPP
#define OPENCV_EDGEAWARE_EDGE_STATISTICS_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_guided
//! @{

/** @brief What an AdaptiveGuidedFilter needs to know of the whole guide: its range, and how its
edge measure is distributed.

The harmonic mean of the measure depends on the range, which a tile does not know. So a histogram is
kept in place of the averages, and tiles can be measured in one pass and merged in any order.
*/
struct CV_EXPORTS_W_SIMPLE EdgeStatistics
{
    /** @brief The statistics of no pixels. */
    CV_WRAP EdgeStatistics();

    /** @brief Whether these are the statistics of no pixels. */
    CV_WRAP bool empty() const;

    /** @brief The statistics of this region and `other` together. */
    CV_WRAP EdgeStatistics merge(const EdgeStatistics& other) const;

    /** @brief Moves towards `other` by `weight`, from 0 to 1. Blending each frame in with a small
    weight keeps a video from flickering.
    */
    CV_WRAP EdgeStatistics blend(const EdgeStatistics& other, double weight) const;

    /** @brief The mean of the edge measure. */
    CV_WRAP double mean() const;
    /** @brief The harmonic mean of the edge measure plus `delta`, which is above 0. */
    CV_WRAP double harmonicMean(double delta) const;

    /** @brief Throws cv::Exception unless the fields are consistent. */
    CV_WRAP void validate() const;
    /** @brief Writes the fields into the open map of `fs`. */
    void write(FileStorage& fs) const;
    /** @brief Reads the fields that write() stored. */
    void read(const FileNode& fn);

    CV_PROP_RW double minValue;   //!< the guide's smallest value
    CV_PROP_RW double maxValue;   //!< the guide's largest value
    CV_PROP_RW double minMeasure; //!< the smallest edge measure
    CV_PROP_RW Mat histogram;     //!< CV_64F; a row is a pixel count and those pixels' mean measure
};

//! @}

} // namespace edgeaware
} // namespace cv

#endif
