// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_GUIDED_STREAMED_WINDOW_VARIANCES_HPP
#define OPENCV_EDGEAWARE_GUIDED_STREAMED_WINDOW_VARIANCES_HPP

#include "../../box/products.hpp"
#include "../../box/sliding_sums.hpp"
#include "../../box/strip_io.hpp"

namespace cv::edgeaware {
inline namespace EDGEAWARE_SIMD_NAMESPACE {

//! The variance of a guide over the filter's window, summed over the channels, a row at a time.
//! Exact takes an 8-bit guide in integers.
template <bool Exact>
class WindowVariances
{
    using Real = std::conditional_t<Exact, float, double>;
    using Sum = std::conditional_t<Exact, int, double>;
    using Pixel = std::conditional_t<Exact, schar, double>;
    using Term = std::conditional_t<Exact, ByteTerm, SlidingTerm>;
    using V = Vector<Real>;
    static constexpr int L = lanes<Real>;

public:
    //! The variances of `tile` are multiplied by `unit`, and kept below `ceiling`.
    WindowVariances(const Mat& image, const Window& box, const std::vector<double>& centres,
                    const Rect& tile, double unit, double ceiling)
        : window(box), height(image.rows), channels(image.channels()), firstRow(tile.y),
          next(std::max(tile.y - box.radius.height, 0)),
          count(std::min(box.size().height + 1, height)), scale(unit), largest(ceiling),
          strips(Range(tile.x - box.radius.width, tile.br().x + box.radius.width)),
          reader(image, box, strips, centres), rows(count + 1, reader.size()),
          sums(strips, std::vector<int>(channels, 2), box),
          counts(box, strips, tile.x, image.size()), writer(1, strips, Range(tile.x, tile.br().x))
    {
    }

    //! Row `y`, which rises by one each time.
    const float* compute(int y)
    {
        const int r = window.radius.height;
        for (; next <= y + r && next < height; ++next)
            peak = std::max(peak, reader.read(next, row(next)));
        counts.moveTo(y);
        if (y == firstRow)
            sums.start(window, Range(y - r, y + r), height, [this](int first) {
                for (int c = 0; c < channels; ++c)
                    slide(c, row(first), rows[0]);
            });
        for (int c = 0; c < channels; ++c)
        {
            slide(c, row(y + r), y == firstRow ? rows[0] : row(y - r - 1));
            addVariances(c);
        }
        return writer.inOrder();
    }

    double peak = 0; //!< of the rows read, less their centres

private:
    //! Row 0 of the ring is all zeros.
    Pixel* row(int position) const
    {
        const int y = window.pixelAt(position, height);
        return rows[y < 0 ? 0 : 1 + y % count];
    }

    EDGEAWARE_HOT_LOOP void slide(int c, const Pixel* in, const Pixel* out)
    {
        Sum* sum = sums(0, c);
        const ptrdiff_t stride = channels * L, end = strips.size(channels);
        for (ptrdiff_t at = c * L; at < end; at += stride, sum += 2 * L)
        {
            const Term term(in + at, out + at);
            v_store(sum, term.plus(vx_load(sum)));
            v_store(sum + L, term.plusProduct(vx_load(sum + L), term));
        }
    }

    EDGEAWARE_HOT_LOOP void addVariances(int c)
    {
        float* const result = writer.strips();
        const auto sizes = counts.view();
        const V unit = constant<V>(scale), ceiling = constant<V>(largest), zero = constant<V>(0);
        for (int x = 0; x < strips.steps;)
        {
            typename SlidingSums<Sum>::template Cursor<2> sum(sums, c, x, 2);
            for (const int end = strips.endOfRun(x, 2 * window.radius.width); x < end; ++x)
            {
                sum.next();
                const V reciprocal = sizes.reciprocal(x);
                V scatter;
                if constexpr (Exact)
                    scatter = recentredScatter(sum[1], sum[0], sum[0], sizes.count(x), reciprocal);
                else
                    scatter = sum[1] - sum[0] * reciprocal * sum[0];
                const V before = c == 0 ? zero : loadAs<Real>(result + x * L);
                storeAs(result + x * L,
                        v_min(v_fma(v_max(scatter, zero), reciprocal * unit, before), ceiling));
            }
        }
    }

    const Window window;
    const int height, channels, firstRow;
    int next;
    const int count;
    const double scale, largest;
    const Strips<L> strips;
    StripReader<Pixel, L> reader;
    Planes<Pixel> rows;
    SlidingSums<Sum> sums;
    WindowCounts<Real> counts;
    StripWriter<float, L> writer;
};

} // namespace EDGEAWARE_SIMD_NAMESPACE
} // namespace cv::edgeaware

#endif
