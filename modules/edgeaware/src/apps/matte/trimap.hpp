// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// A trimap, and the matte that it leads to from coarse to fine.

#ifndef OPENCV_EDGEAWARE_APPS_TRIMAP_HPP
#define OPENCV_EDGEAWARE_APPS_TRIMAP_HPP

#include "matting_laplacian.hpp"

namespace cv::edgeaware {

//! Masks of 0 and 255 that do not overlap. What is in neither is unknown.
struct Trimap
{
    Mat1b subject, background;

    //! From one channel: what is within a tenth of white, and of black.
    static Trimap of(const Mat& coverage);

    Trimap rowRange(const Range& rows) const
    {
        return {subject.rowRange(rows), background.rowRange(rows)};
    }
    Mat1b unknown() const { return ~(subject | background); }

    //! Makes `matte`, in which white is `white`, black and white where it is known.
    void impose(Mat matte, double white = 1) const;
};

//! The matte on [0, 1]. The coarsest level starts from `guess`, or without one from grey.
Mat1f matteCoarseToFine(const Mat& photo, const Trimap& trimap, const Relaxation& how,
                        const Mat1f& guess = Mat1f());

//! Takes values within `cutoff` of 0 or 1 there, and bends those near them to match.
void clearVeil(Mat& matte, double cutoff);

} // namespace cv::edgeaware

#endif
