// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_MATTE_HPP
#define OPENCV_EDGEAWARE_MATTE_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace edgeaware {

//! @addtogroup edgeaware_apps
//! @{

/** @brief The parameters of solveMatte(). */
struct CV_EXPORTS_W_SIMPLE MatteParams
{
    /** @brief The defaults. */
    CV_WRAP MatteParams();

    /** @brief Writes the fields into the open map of `fs`. */
    CV_WRAP void write(FileStorage& fs) const;
    /** @brief Reads the fields. It throws cv::Exception, and changes nothing, unless `fn` holds
    what write() stores.
    */
    CV_WRAP void read(const FileNode& fn);

    //! The guided filter's regulariser on the [0, 1] scale; at least 0, and 1e-7 by default.
    CV_PROP_RW double eps;
    //! The steps of conjugate gradients at full size, from 1 to 10000; 70 by default.
    CV_PROP_RW int iterations;
    //! Opacities this near to 0 or 1 become 0 or 1, which clears a faint veil. From 0 to 0.49, and
    //! 0.08 by default.
    CV_PROP_RW double cutoff;
};

/** @brief Finds the alpha matte of a photo from a trimap, through the matting Laplacian.

This is the closed-form matting of Levin, Lischinski and Weiss @cite Levin2008Matting, with the
Laplacian computed from the guided filter's kernel (He @cite He2010Guided, eq. 10-12).

Each image is CV_8U, CV_16U or CV_32F (white is 1).

@param guide the photo: grey or BGR, with or without alpha. Where it is not finite, or its alpha is
zero, the matte is interpolated without it.
@param trimap grey or BGR, of the guide's size. Within a tenth of white is the subject, within a
tenth of black the background, and the rest is unknown. One with nothing known is refused.
@param alpha the matte: one channel of the trimap's depth, exactly black or white where that is
known. It may be an input.
@param params see MatteParams.
*/
CV_EXPORTS_W void solveMatte(InputArray guide, InputArray trimap, OutputArray alpha,
                             const MatteParams& params = MatteParams());

//! @}

} // namespace edgeaware
} // namespace cv

#endif
