// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Splitting one plane of one tile into layers, and mapping them back: in a plain and a tuned form.
//
// Every Mat here is CV_32FC1 and of the tile's size, and lies in a larger buffer so that whole
// vectors can run past its last column. A plane also has its neighbourhood around it: see tile.hpp.

#ifndef OPENCV_EDGEAWARE_LAPLACIAN_LAYERS_HPP
#define OPENCV_EDGEAWARE_LAPLACIAN_LAYERS_HPP

#include "curve.hpp"

#include <array>

namespace cv::edgeaware::laplacian {

constexpr int maxFilters = 6;

//! Floats in the widest vector of any instruction set.
constexpr int widestVector = 16;

//! A larger change is dropped, like one that is not finite. Adding this much to a finite float
//! cannot overflow.
constexpr float largestChange = 1e30f;

//! The squares of differences up to this, summed over any patch, are well within a float's range.
constexpr float largestTunedValue = 1e15f;

//! Row y of a plane, which may lie in its neighbourhood.
inline const float* rowOf(const Mat& plane, int y)
{
    return plane.ptr<float>() + y * ptrdiff_t(plane.step / sizeof(float));
}

struct Filters
{
    int count = 0;
    int searchRadius = 0;
    int patchRadius = 0;
    double h = 0;
    double hx = 0;                          //!< 0 for no spatial term
    std::array<double, maxFilters> alpha{}; //!< 0 for exact normalisation
    bool diffused = false;                  //!< whether the layers are those of eq. 9
};

//! What is filtered. Both planes are missing at the same pixels.
struct Source
{
    Mat guide;          //!< the plane that the affinities come from
    Mat values;         //!< the plane that they average; the guide, except in a diffusion
    bool holes = false; //!< whether any pixel is missing, which is marked by NaN
};

struct Layers
{
    std::array<Mat, maxFilters + 1> layer; //!< the base, then the details from coarse to fine
    std::array<Mat, maxFilters> degree;    //!< each filter's d; 0 where the pixel is missing
    Mat mask;
};

struct Mapping
{
    std::vector<CurveTable> tables; //!< one for each layer in use
    double gamma = 1;
    bool useMask = false;
    double amount = 1;
};

//! Takes any values.
void decomposePlain(const Source& source, const Filters& filters, Layers& layers);
//! Takes values up to largestTunedValue.
void decomposeTuned(const Source& source, const Filters& filters, Layers& layers);

using Decompose = void (*)(const Source&, const Filters&, Layers&);

//! The layers of eq. 9, from the first filter applied again and again by `decompose`. The source
//! needs a neighbourhood of the patch radius plus a search radius for each filter. Of the degrees,
//! none is written.
void diffuse(Decompose decompose, const Source& source, const Filters& filters, Layers& layers);

//! Both write what is to be added to the plane. The tuned one overwrites the layers.
void recomposePlain(const Mat& plane, const Layers& layers, const Mapping& mapping, Mat& change);
void recomposeTuned(const Mat& plane, Layers& layers, const Mapping& mapping, Mat& change);

} // namespace cv::edgeaware::laplacian

#endif
