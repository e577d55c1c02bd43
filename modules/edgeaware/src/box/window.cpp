// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "window.hpp"

namespace cv::edgeaware {

int Window::pixelAt(int position, int length) const
{
    return borderInterpolate(position, length, paddingType());
}

std::vector<BorderRun> Window::borderRuns(const Range& positions, int length) const
{
    std::vector<BorderRun> runs;
    for (const Range& side : {Range(positions.start, 0), Range(length, positions.end)})
        for (int x = side.start; x < side.end && border != BORDER_TRUNCATE;)
        {
            const int from = pixelAt(x, length);
            BorderRun run{x, from, pixelAt(x + 1, length) - from, 0};
            for (; x < side.end && pixelAt(x, length) == from + run.count * run.direction; ++x)
                ++run.count;
            runs.push_back(run);
        }
    return runs;
}

int Window::countAt(int position, int reach, int length) const
{
    if (border != BORDER_TRUNCATE)
        return 2 * reach + 1;
    return std::min(position, reach) + 1 + std::min(length - 1 - position, reach);
}

Rect grown(const Rect& area, Size margin, Size image)
{
    return Rect(area.tl() - Point(margin), area.size() + margin * 2) & Rect(Point(), image);
}

std::vector<Rect> splitIntoTiles(const Rect& area, Size largest, Size margin, int workers)
{
    // Widths are whole vectors, and starting a row or a tile costs about this many pixels.
    constexpr int widthStep = 16;
    const Size startup(64, 16);

    const int fewestColumns = divUp(area.width, largest.width);
    const int fewestRows = divUp(area.height, largest.height);
    Size best;
    double bestTime = DBL_MAX;
    for (int columns = fewestColumns; columns < fewestColumns + workers; ++columns)
        for (int rows = fewestRows; rows < fewestRows + workers; ++rows)
        {
            const Size tile(roundUp(divUp(area.width, columns), widthStep),
                            divUp(area.height, rows));
            const Size paid =
                tile + startup + Size(margin.width * 2, margin.height * std::min(rows - 1, 2));
            const double time =
                std::ceil(double(columns) * rows / workers) * paid.width * paid.height;
            if (time < bestTime)
            {
                bestTime = time;
                best = tile;
            }
        }

    std::vector<Rect> tiles;
    for (int y = area.y; y < area.br().y; y += best.height)
        for (int x = area.x; x < area.br().x; x += best.width)
            tiles.push_back(Rect(Point(x, y), best) & area);
    return tiles;
}

} // namespace cv::edgeaware
