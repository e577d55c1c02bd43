// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The exposure fusion of Mertens, Kautz and Van Reeth.
//
// cv::MergeMertens cannot serve: it has no way to leave a pixel out, gives grey images no weight,
// lets rounding errors choose between flat frames, and holds all frames as floats at once.

#ifndef OPENCV_EDGEAWARE_APPS_MERTENS_FUSION_HPP
#define OPENCV_EDGEAWARE_APPS_MERTENS_FUSION_HPP

#include "exposure.hpp"
#include "../shared/pyramid.hpp"

namespace cv::edgeaware {

struct QualityExponents
{
    double contrast = 1, saturation = 1, exposure = 1;
};

//! Every frame goes through `weigh`, and then every frame through `blend` and `blendCoarseLevels`,
//! so one is held at a time. The bands of a frame may come from several threads.
class MertensFusion
{
public:
    //! The rows around a band that `blend` needs.
    static constexpr int margin = 4;

    //! What a thread keeps from one band to the next.
    struct Buffers
    {
        Mat quality, reduced;
        RowExpander expand;
    };

    MertensFusion(Size size, int colors, const QualityExponents& chosen);

    void weigh(const ExposureBand& band, Buffers& buffers) const;
    void blend(const ExposureBand& band, Buffers& buffers) const;
    void blendCoarseLevels() const;
    //! The fused planes of the colours. This collapses the pyramid, and so can be called once.
    //! With `shiftIntoRange`, areas that the coarse levels take near black or white are moved back.
    std::vector<Mat> finish(bool shiftIntoRange);

private:
    //! Planes of the colours, and last one of the weight.
    using Frame = std::vector<Mat>;

    struct Level
    {
        Frame frame; //!< of the present exposure; the finest level exists only in bands
        std::vector<Mat> blends;
        Mat meanLuma; //!< of the frames, by their weights; only on the levels that may be shifted
    };

    //! Adds the Laplacian of `rows` to the level's blends, and reduces them into the next level.
    //! `band` has the rows `held`.
    void blendRows(size_t level, const Frame& band, const Range& held, const Range& rows,
                   Buffers& buffers) const;

    QualityExponents exponents;
    Mat total;
    std::vector<Level> levels;
};

} // namespace cv::edgeaware

#endif
