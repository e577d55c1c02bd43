// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// One frame of a bracket, and the bands of rows in which it is fused.

#ifndef OPENCV_EDGEAWARE_APPS_EXPOSURE_HPP
#define OPENCV_EDGEAWARE_APPS_EXPOSURE_HPP

#include "../../common/image.hpp"

namespace cv::edgeaware {

//! `image` moved by `shift`; the image itself if that is zero.
Mat shiftedBy(const Mat& image, Point shift, int borderType, const Scalar& outside = Scalar());

struct Exposure
{
    //! `frame` moved by `shift`. Pixels from outside it, in its `surround`, hidden or not finite
    //! are missing.
    Exposure(const Mat& frame, Point shift, const Mat& surround, double whiteLevel);

    Mat photo;    //!< with its holes filled in
    Mat missing;  //!< a mask of the pixels that must not count; empty if there are none
    double white; //!< the value, on the [0, 1] scale, that a band has as 1
};

class ExposureBand
{
public:
    //! Reads `own` and `margin` more rows on either side.
    void read(const Exposure& frame, const Range& own, int margin);

    //! Blue, green or red on [0, 1]; for grey, the same plane.
    Mat1f color(int c) const { return strip.imageOf(strip.plane[c]); }
    int colors() const { return strip.colors; }

    //! The image's rows that the planes hold.
    const Range& held() const { return strip.rows; }
    //! The band's own rows in the planes.
    Range inner() const { return rows - strip.rows.start; }

    //! Sets the missing pixels in `plane`, which stands for the image's rows `part`.
    void fillMissing(Mat& plane, const Range& part, double value) const;

    Range rows; //!< the band's own rows in the image
    Mat1f luma;

private:
    StripBuffer buffer;
    Strip strip = {};
    Mat missing;
};

} // namespace cv::edgeaware

#endif
