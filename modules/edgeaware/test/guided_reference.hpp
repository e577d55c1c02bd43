// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The three filters evaluated directly, window by window, in at least float64. This shares no code
// with the library.

#ifndef OPENCV_EDGEAWARE_TEST_GUIDED_REFERENCE_HPP
#define OPENCV_EDGEAWARE_TEST_GUIDED_REFERENCE_HPP

#include "test_precomp.hpp"

namespace opencv_test {

struct GuidedSetup
{
    int kind = FILTER_GUIDED;
    Size radius{3, 3};
    double eps = 0.01;
    int border = BORDER_REFLECT;
    int measure = EDGE_MEASURE_VARIANCE;
    int norm = WEIGHT_NORM_HARMONIC;
    int prior = PRIOR_FITTED;
    double sigma = -1; //!< below 0 for the filter's default
    double range = 0;
    Mat edgeWeight;
};

struct GuidedReference
{
    Mat output; //!< CV_64F
    Mat1d edgeWeight;
    Mat1d gamma;
};

GuidedReference referenceFilter(const GuidedSetup& setup, const Mat& guide, const Mat& src,
                                const Mat& confidence = Mat());

//! The library's filter with the same setup.
Ptr<GuidedFilter> filterFor(const GuidedSetup& setup, const Mat& guide, int method = BOX_AUTO);

Mat filtered(const Ptr<GuidedFilter>& filter, const Mat& src, int depth = -1,
             const Mat& confidence = Mat());

//! Flat patches, edges and noise on [0, 1], as CV_64F.
Mat patchwork(Size size, int channels, RNG& rng);

//! A patchwork that spans the range of an integer type, or [0, 1].
Mat patchwork(Size size, int depth, int channels, RNG& rng);

//! The accuracy promise: within 1 level, or 1e-4 of `range` for a float result.
testing::AssertionResult agrees(const Mat& result, const Mat& expected, double range);

const int allFilterKinds[] = {FILTER_GUIDED, FILTER_WEIGHTED, FILTER_GRADIENT_DOMAIN};
const int allBoxMethods[] = {BOX_FILTER, BOX_INTEGRAL, BOX_STREAMED};
const int allBorders[] = {BORDER_REFLECT, BORDER_REFLECT_101, BORDER_REPLICATE, BORDER_TRUNCATE};

//! Runs a test for each filter and box method.
class EachFilterAndMethod : public TestWithParam<tuple<int, int>>
{
protected:
    EachFilterAndMethod() { setup.kind = get<0>(GetParam()); }

    Ptr<GuidedFilter> create(const Mat& guide) const
    {
        return filterFor(setup, guide, get<1>(GetParam()));
    }

    //! The reference's output. It is computed once for all the box methods.
    Mat referenceOutput(const Mat& guide, const Mat& src, const Mat& confidence = Mat()) const;

    //! Compares with the reference, taking the tolerance on the source's range unless given.
    testing::AssertionResult isAccurate(const Mat& guide, const Mat& src, int depth = -1,
                                        const Mat& confidence = Mat(), double range = 0) const
    {
        return agrees(filtered(create(guide), src, depth, confidence),
                      referenceOutput(guide, src, confidence), range > 0 ? range : rangeOf(src));
    }

    GuidedSetup setup;
    RNG rng{20101};
};

#define EDGEAWARE_EACH_FILTER_AND_METHOD(fixture)                                                  \
    INSTANTIATE_TEST_CASE_P(Each, fixture,                                                         \
                            Combine(ValuesIn(allFilterKinds), ValuesIn(allBoxMethods)))

} // namespace opencv_test

#endif
