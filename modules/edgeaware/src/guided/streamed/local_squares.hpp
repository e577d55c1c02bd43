// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_LOCAL_SQUARES_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_LOCAL_SQUARES_HPP

#include "../../box/planar_row.hpp"
#include "../edge_measure.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

//! The 3x3 variance or squared gradient, summed over the channels, a row at a time.
template <typename Real>
class LocalSquares
{
    using V = Vector<Real>;

public:
    LocalSquares(const MeasureJob& job, const Range& centres)
        : guide(job.problem.guide), measure(job.measure), columns(centres),
          span(grown(centres, 1, guide.cols)), rows{{guide.channels(), span, 1},
                                                    {guide.channels(), span, 1},
                                                    {guide.channels(), span, 1}}
    {
        const int border = job.problem.window.border;
        window = {Size(1, 1), border == BORDER_TRUNCATE ? int(BORDER_REPLICATE) : border};
    }

    void compute(int y, bool first, Real* squares)
    {
        for (int row = first ? y - 1 : y + 1; row <= y + 1; ++row)
            load(row);
        for (int c = 0; c < guide.channels(); ++c)
        {
            // While it works on a channel, it asks for that share of the next row.
            const uchar* const ahead = guide.ptr(std::min(y + 2, guide.rows - 1), columns.start) +
                                       c * columns.size() * guide.elemSize1();
            const auto at = [&](int row) {
                return rows[(row + 3) % 3][c] + columns.start - span.start;
            };
            if (measure == Measure::Sobel)
                add<Measure::Sobel>(at(y - 1), at(y), at(y + 1), c == 0, squares, ahead);
            else if (measure == Measure::Roberts)
                add<Measure::Roberts>(at(y - 1), at(y), at(y + 1), c == 0, squares, ahead);
            else
                add<Measure::Variance>(at(y - 1), at(y), at(y + 1), c == 0, squares, ahead);
        }
    }

    double peak = 0; //!< of a float guide

private:
    void load(int y)
    {
        PlanarRow<Real>& row = rows[(y + 3) % 3];
        row.load(guide, window.pixelAt(y, guide.rows));
        if (guide.depth() == CV_32F)
            peak = std::max(peak, row.peak());
        for (int c = 0; c < guide.channels(); ++c)
            for (const int x : {columns.start - 1, columns.end})
                row[c][x - span.start] = row[c][window.pixelAt(x, guide.cols) - span.start];
    }

    template <Measure M>
    void add(const Real* above, const Real* middle, const Real* below, bool first, Real* squares,
             const uchar* ahead)
    {
        const Real* const source[3] = {above, middle, below};
        const size_t valueSize = guide.elemSize1();
        const V ninth = splat(Real(1) / 9);
        for (int x = 0, width = columns.size(); x < width; x += lanes<Real>)
        {
            prefetch(ahead + x * valueSize, 1);
            const auto at = [&](int dy, int dx) { return vx_load(source[dy + 1] + x + dx); };
            V square;
            if constexpr (M == Measure::Variance)
            {
                // Differences from the centre, as in the plain path.
                V sum = at(0, -1) - at(0, 0);
                square = sum * sum;
                for (const Point to : {Point(1, 0), Point(-1, -1), Point(0, -1), Point(1, -1),
                                       Point(-1, 1), Point(0, 1), Point(1, 1)})
                {
                    const V difference = at(to.y, to.x) - at(0, 0);
                    sum = sum + difference;
                    square = v_fma(difference, difference, square);
                }
                square = (square - sum * ninth * sum) * ninth;
            }
            else if constexpr (M == Measure::Sobel)
            {
                const V falling = at(1, 1) - at(-1, -1), rising = at(-1, 1) - at(1, -1);
                const V across = at(0, 1) - at(0, -1), down = at(1, 0) - at(-1, 0);
                const V gx = falling + rising + across + across,
                        gy = falling - rising + down + down;
                square = gx * gx + gy * gy;
            }
            else
            {
                const V falling = at(1, 1) - at(0, 0), rising = at(0, 1) - at(1, 0);
                square = falling * falling + rising * rising;
            }
            v_store(squares + x, first ? square : square + vx_load(squares + x));
        }
    }

    const Mat& guide;
    Measure measure;
    Window window;
    Range columns, span;
    PlanarRow<Real> rows[3];
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
