// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "reduced.hpp"

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
#include "../box/planar_row.hpp"
#endif

namespace cv::edgeaware {
CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN

void applyEnlargedTile(const Problem& full, const std::vector<Mat>& coefficients,
                       const Taps& columns, const Taps& rows, const Rect& tile, const Mat& dst);
void widenBand(const Mat& plane, const Taps& columns, const Range& rows, Mat& wide);

#ifndef CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY
namespace {

//! The last two rows of the coefficients, widened to the columns of a tile.
template <typename Real>
class WidenedRows
{
public:
    WidenedRows(const std::vector<Mat>& planes, const Taps& taps, const Range& columns)
        : coefficients(planes), count(int(planes.size())), width(columns.size()),
          origin(taps.first[columns.start]), needed(taps.second[columns.end - 1] + 1 - origin),
          narrow(1, needed), indices(1, width), shares(1, width), rows(2 * count, width)
    {
        for (int x = 0; x < roundUp(width, lanes<Real>); ++x)
        {
            const int column = columns.start + std::min(x, width - 1);
            indices[0][x] = taps.first[column] - origin;
            shares[0][x] = Real(taps.share[column]);
        }
    }

    //! The first plane of row `y`; the others follow at stride().
    const Real* operator()(int y)
    {
        const int slot = y % 2;
        for (int plane = 0; plane < count && held[slot] != y; ++plane)
        {
            const Real* values = narrow[0];
            std::memcpy(narrow[0], coefficients[plane].ptr<Real>(y) + origin,
                        needed * sizeof(Real));
            const int* firsts = indices[0];
            const Real* share = shares[0];
            Real* wide = rows[slot * count + plane];
            for (int x = 0, end = width; x < end; x += lanes<Real>)
            {
                const Vector<Real> left = lookUpNear(values, firsts + x);
                const Vector<Real> right = lookUpNear(values + 1, firsts + x);
                v_store(wide + x, v_fma(right - left, vx_load(share + x), left));
            }
        }
        held[slot] = y;
        return rows[slot * count];
    }

    ptrdiff_t stride() const { return rows.stride(); }

private:
    const std::vector<Mat>& coefficients;
    int count, width, origin, needed;
    Planes<Real> narrow;
    Planes<int> indices;
    Planes<Real> shares, rows;
    int held[2] = {-1, -1};
};

//! G is the number of guide channels, or 0 for any.
template <typename Real, int G>
void applyWith(const Problem& full, const std::vector<Mat>& coefficients, const Taps& columnTaps,
               const Taps& rowTaps, const Rect& tile, const Mat& dst)
{
    using V = Vector<Real>;
    const Range columns(tile.x, tile.br().x);
    const int n = G > 0 ? G : full.guide.channels(), channels = full.src.channels();
    WidenedRows<Real> widened(coefficients, columnTaps, columns);
    PlanarRow<Real> guide(n, columns), output(channels, columns), src(channels, columns);
    const ptrdiff_t stride = widened.stride(), guideStride = guide.stride();
    const V largest = splat(std::numeric_limits<Real>::max());

    for (int y = tile.y; y < tile.br().y; ++y)
    {
        const Real *upper = widened(rowTaps.first[y]), *lower = widened(rowTaps.second[y]);
        const V down = splat(Real(rowTaps.share[y]));
        guide.load(full.guide, y);
        V finite = down <= largest;
        for (int c = 0; c < channels; ++c)
        {
            const Real* I = guide[0];
            Real* q = output[c];
            for (int x = 0, width = tile.width; x < width; x += lanes<Real>)
            {
                const auto fromRow = [&](const Real* row) {
                    const Real* own = row + c * (n + 1) * stride + x;
                    V value = vx_load(own + n * stride);
                    for (int i = 0; i < n; ++i)
                        value = v_fma(vx_load(own + i * stride), vx_load(I + i * guideStride + x),
                                      value);
                    return value;
                };
                const V above = fromRow(upper), value = v_fma(fromRow(lower) - above, down, above);
                finite = finite & (v_abs(value) <= largest);
                v_store(q + x, value);
            }
        }
        // Without data or a guide value, a pixel keeps its own.
        if (!v_check_all(finite))
        {
            src.load(full.src, y);
            for (int c = 0; c < channels; ++c)
                for (int x = 0; x < tile.width; ++x)
                    if (!std::isfinite(output[c][x]))
                        output[c][x] = src[c][x];
        }
        output.store(dst, y);
    }
}

} // namespace

void widenBand(const Mat& plane, const Taps& columns, const Range& rows, Mat& wide)
{
    const std::vector<Mat> planes = {plane};
    WidenedRows<float> widened(planes, columns, Range(0, wide.cols));
    for (int y = rows.start; y < rows.end; ++y)
        std::memcpy(wide.ptr(y), widened(y), wide.cols * sizeof(float));
}

void applyEnlargedTile(const Problem& full, const std::vector<Mat>& coefficients,
                       const Taps& columns, const Taps& rows, const Rect& tile, const Mat& dst)
{
    const int n = full.guide.channels();
    const auto single = n == 1   ? applyWith<float, 1>
                        : n == 3 ? applyWith<float, 3>
                                 : applyWith<float, 0>;
    const auto precise = n == 1 ? applyWith<double, 1> : applyWith<double, 0>;
    (coefficients[0].depth() == CV_32F ? single : precise)(full, coefficients, columns, rows, tile,
                                                           dst);
}

#endif
CV_CPU_OPTIMIZATION_NAMESPACE_END
} // namespace cv::edgeaware
