// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../box/window.hpp"
#include "../../common/image.hpp"
#include "../../common/tiles.hpp"
#include "matting_laplacian.hpp"

#include <numeric>

namespace cv::edgeaware {
namespace {

//! A cell is a run of pixels in one row, which are worked on together.
constexpr int cellWidth = 8;

struct Cell
{
    float val[cellWidth] = {};

    template <typename Lane>
    static Cell of(Lane lane)
    {
        Cell cell;
        for (int i = 0; i < cellWidth; ++i)
            cell.val[i] = lane(i);
        return cell;
    }
    static Cell all(float value)
    {
        return of([=](int) { return value; });
    }
    Cell operator+(const Cell& b) const
    {
        return of([&](int i) { return val[i] + b.val[i]; });
    }
    Cell operator-(const Cell& b) const
    {
        return of([&](int i) { return val[i] - b.val[i]; });
    }
    Cell operator*(const Cell& b) const
    {
        return of([&](int i) { return val[i] * b.val[i]; });
    }
    Cell operator/(const Cell& b) const
    {
        return of([&](int i) { return val[i] / b.val[i]; });
    }
    Cell operator*(float factor) const { return *this * all(factor); }
    void operator+=(const Cell& b) { *this = *this + b; }
    void operator-=(const Cell& b) { *this = *this - b; }
};

inline Cell cellAt(const float* values)
{
    return Cell::of([=](int i) { return values[i]; });
}

inline void addToCell(float* values, const Cell& change)
{
    const Cell sum = cellAt(values) + change;
    for (int i = 0; i < cellWidth; ++i)
        values[i] = sum.val[i];
}

inline double totalOf(const Cell& cell)
{
    return std::accumulate(cell.val, cell.val + cellWidth, 0.0);
}

//! The linear system of one tile. All its planes share one layout, with a border of zeros, so that
//! a pixel is an index and a neighbour is an offset.
class MattingSystem
{
public:
    //! The unknown pixels are those of `unknown` within `free`.
    void assemble(const Mat& photo, const Mat1b& unknown, const Rect& free, double eps)
    {
        inside = Rect(Point(cellWidth, reach), photo.size());
        layout =
            Size(int(alignSize(photo.cols, cellWidth)) + 2 * cellWidth, photo.rows + 2 * reach);
        for (int k = 0; k < links; ++k)
            offsets[k] = (k + 3) / 5 * layout.width + (k + 3) % 5 - 2;
        storage.assign(size_t(planeCount) * layout.area(), 0.f);

        Mat1b isFree(layout, 0), isCentre(layout, 0), touched;
        unknown(free).copyTo(isFree(free + inside.tl()));
        imageOf(freedom).setTo(1, isFree);
        cells = cellsOf(isFree);

        // Only windows that lie inside the image count.
        dilate(isFree, touched, Mat());
        const Rect centres = Rect(inside.tl() + Point(1, 1), inside.size() - Size(2, 2));
        if (!centres.empty())
            touched(centres).copyTo(isCentre(centres));
        imageOf(windowWeight).setTo(1 / 9.0, isCentre);

        const int colors = colorChannelsOf(photo);
        split(photo, channels);
        for (int c = 0; c < colors; ++c)
            channels[c].convertTo(imageOf(color + c)(inside), CV_32F, 1 / unitOf(photo.depth()));
        for (const int at : cellsOf(isCentre))
            addWindows(at, colors, float(std::clamp(eps, leastEps, 1e6)));
    }

    //! Conjugate gradients, preconditioned by the diagonal.
    void solve(const Relaxation& how, Mat1f alpha)
    {
        alpha.copyTo(imageOf(solution)(inside));
        float *x = plane(solution), *direction = plane(search);
        const float pull = float(how.pull);
        const size_t count = cells.size();
        std::vector<Cell> residual(count), inverse(count), product(count);
        for (size_t i = 0; i < count; ++i)
        {
            Cell diagonal = Cell::all(pull + leastDiagonal);
            for (int k = 0; k < links; ++k)
                diagonal += cellAt(plane(k) + cells[i]) + cellAt(plane(k) + cells[i] - offsets[k]);
            inverse[i] = cellAt(plane(freedom) + cells[i]) / diagonal;
            residual[i] -= times(x, cells[i]);
        }

        double before = 0;
        for (int step = 0; step < how.steps; ++step)
        {
            Cell sum;
            for (size_t i = 0; i < count; ++i)
                sum += residual[i] * residual[i] * inverse[i];
            const double energy = totalOf(sum);
            if (!(energy > settled * double(count)))
                break;
            const float keep = step == 0 ? 0 : float(energy / before);
            for (size_t i = 0; i < count; ++i)
                addToCell(direction + cells[i],
                          residual[i] * inverse[i] + cellAt(direction + cells[i]) * (keep - 1));

            sum = Cell();
            for (size_t i = 0; i < count; ++i)
            {
                const Cell own = cellAt(direction + cells[i]);
                product[i] = times(direction, cells[i]) + own * pull;
                sum += product[i] * own;
            }
            if (!(totalOf(sum) > 0))
                break;
            const float length = float(energy / totalOf(sum));
            for (size_t i = 0; i < count; ++i)
            {
                addToCell(x + cells[i], cellAt(direction + cells[i]) * length);
                residual[i] -= product[i] * length;
            }
            before = energy;
        }
        imageOf(solution)(inside).copyTo(alpha);
        clampValues(alpha, 0, 1);
    }

    //! Two pixels share a window if they are at most this far apart.
    static constexpr int reach = 2;

private:
    //! L is symmetric, so of a pixel's 24 neighbours only the 12 after it are stored. The planes of
    //! their affinities, -L(i, j), come first.
    static constexpr int links = 12;
    static constexpr int color = links, freedom = color + 3, windowWeight = freedom + 1,
                         solution = windowWeight + 1, search = solution + 1,
                         planeCount = search + 1;
    //! These three keep clear of the rounding errors of float.
    static constexpr double leastEps = 1e-10, settled = 1e-12;
    static constexpr float leastDiagonal = 1e-4f;

    float* plane(int index) { return &storage[size_t(index) * layout.area()]; }
    Mat1f imageOf(int index) { return {layout.height, layout.width, plane(index)}; }

    static std::vector<int> cellsOf(const Mat1b& mask)
    {
        std::vector<int> found;
        for (int at = 0, end = int(mask.total()); at < end; at += cellWidth)
            if (std::accumulate(mask.data + at, mask.data + at + cellWidth, 0) > 0)
                found.push_back(at);
        return found;
    }

    //! Adds (1 + (Ii - mean)' (Sigma + eps U)^-1 (Ij - mean)) / 9 (He, eq. 10) to each pair of
    //! pixels in the windows around a cell. Gram-Schmidt whitens the colours, with eps as three
    //! further samples: in float, that is accurate where inverting Sigma is not.
    void addWindows(int at, int colors, float eps)
    {
        constexpr int samples = 9 + 3;
        const auto pixel = [&](int i) { return at + (i / 3 - 1) * layout.width + i % 3 - 1; };
        Cell white[3][samples], spoilt;
        for (int c = 0; c < colors; ++c)
        {
            Cell mean;
            for (int i = 0; i < 9; ++i)
                mean += white[c][i] = cellAt(plane(color + c) + pixel(i));
            for (int i = 0; i < 9; ++i)
                white[c][i] -= mean * (1 / 9.f);
            white[c][9 + c] = Cell::all(3 * std::sqrt(eps));
            for (int other = 0; other <= c; ++other)
            {
                Cell dot;
                for (int i = 0; i < samples; ++i)
                    dot += white[c][i] * white[other][i];
                if (other == c)
                {
                    spoilt += dot;
                    for (float& value : dot.val)
                        value = 1 / std::sqrt(value);
                }
                for (int i = 0; i < samples; ++i)
                    white[c][i] =
                        other == c ? white[c][i] * dot : white[c][i] - white[other][i] * dot;
            }
        }
        const Cell weight = cellAt(plane(windowWeight) + at);
        for (int lane = 0; lane < cellWidth; ++lane)
            if (weight.val[lane] == 0 || !isFinite(spoilt.val[lane]))
                for (auto& channel : white)
                    for (Cell& sample : channel)
                        sample.val[lane] = 0;

        for (int i = 0; i < 9; ++i)
            for (int j = i + 1; j < 9; ++j)
                addToCell(plane((j / 3 - i / 3) * 5 + j % 3 - i % 3 - 1) + pixel(i),
                          weight + white[0][i] * white[0][j] + white[1][i] * white[1][j] +
                              white[2][i] * white[2][j]);
    }

    //! One cell of L p. Taking differences makes it exactly 0 for a constant.
    Cell times(const float* p, int at)
    {
        Cell sum;
        const Cell own = cellAt(p + at);
        for (int k = 0; k < links; ++k)
        {
            const int next = at + offsets[k], previous = at - offsets[k];
            sum += cellAt(plane(k) + at) * (own - cellAt(p + next)) +
                   cellAt(plane(k) + previous) * (own - cellAt(p + previous));
        }
        return sum;
    }

    Size layout;
    Rect inside;
    std::array<int, links> offsets{};
    std::vector<float> storage;
    std::vector<int> cells; //!< those that hold an unknown pixel
    std::vector<Mat> channels;
};

} // namespace

void relaxMatte(const Mat& photo, const Mat1b& unknown, const Relaxation& how, Mat1f& alpha)
{
    // Overlapping tiles are solved in turn, each against the present values around it (Schwarz's
    // method). Those of one parity do not touch, so the threads' order does not matter.
    constexpr int overlap = 10;
    const auto widened = [&](const Rect& area, int by) {
        return grown(area, Size(by, by), photo.size());
    };
    for (int parity = 0; parity < 4; ++parity)
    {
        std::vector<Rect> tiles;
        for (int y = parity / 2 * matteTileSide; y < photo.rows; y += 2 * matteTileSide)
            for (int x = parity % 2 * matteTileSide; x < photo.cols; x += 2 * matteTileSide)
            {
                const Rect tile = widened(Rect(x, y, matteTileSide, matteTileSide), overlap);
                if (const Rect bounds = boundsWithin(unknown, tile); !bounds.empty())
                    tiles.push_back(bounds);
            }
        if (tiles.empty())
            continue;
        parallelRanges(int(tiles.size()), [&](const Range& range) {
            MattingSystem system;
            for (int i = range.start; i < range.end; ++i)
            {
                const Rect area = widened(tiles[i], MattingSystem::reach);
                system.assemble(photo(area), unknown(area), tiles[i] - area.tl(), how.eps);
                system.solve(how, alpha(area));
            }
        });
    }
}

} // namespace cv::edgeaware
