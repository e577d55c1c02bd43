// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Known damage, for the sections on restoring photos.

#ifndef OPENCV_EDGEAWARE_SAMPLES_EVALUATE_DAMAGE_HPP
#define OPENCV_EDGEAWARE_SAMPLES_EVALUATE_DAMAGE_HPP

#include "report.hpp"

namespace evaluate {

//! An 8-bit photo under a Gaussian blur and white noise, by their deviations in pixels and levels.
inline Mat softAndNoisy(const Mat& photo, double blur, double noise, RNG& random)
{
    const Mat soft = blur > 0 ? blurred(photo, blur) : converted(photo, CV_32F);
    Mat grain(soft.size(), soft.type());
    random.fill(grain, RNG::NORMAL, Scalar::all(0), Scalar::all(noise));
    return converted(soft + grain, CV_8U);
}

template <typename Filter>
Mat restored(const Ptr<Filter>& filter, const Mat& photo)
{
    Mat result;
    filter->process(photo, result);
    return result;
}

//! The mean gain in PSNR of a filter on photos with the same damage each time.
inline double meanGain(const Ptr<LaplacianEnhancer>& enhancer, const std::vector<Mat>& photos,
                       double blur, double noise)
{
    RNG random(1);
    Values gains;
    for (const Mat& photo : photos)
    {
        const Mat input = softAndNoisy(photo, blur, noise, random);
        gains.push_back(PSNR(restored(enhancer, input), photo) - PSNR(input, photo));
    }
    return meanOf(gains);
}

} // namespace evaluate

#endif
