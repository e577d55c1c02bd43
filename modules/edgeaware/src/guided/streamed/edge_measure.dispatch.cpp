// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/extent.hpp"
#include "pixel_sample.hpp"

#include "edge_measure.simd.hpp"
#include "guided/streamed/edge_measure.simd_declarations.hpp"

namespace cv::edgeaware {
namespace {

std::optional<MeasureTotals> dispatchMeasure(const MeasureJob& job,
                                             const std::vector<double>& centres, const Rect& tile,
                                             Mat1f& plane)
{
    CV_CPU_DISPATCH(measureTile, (job, centres, tile, plane), CV_CPU_DISPATCH_MODES_ALL);
}

MeasureTotals dispatchTotals(const Mat1f& plane, double delta)
{
    CV_CPU_DISPATCH(totalsOfRows, (plane, delta), CV_CPU_DISPATCH_MODES_ALL);
}

} // namespace

Measured measureEdges(const MeasureJob& job)
{
    const Problem& problem = job.problem;
    const Rect image(Point(), problem.guide.size());
    Mat1f plane(image.size());
    if (problem.wantsWholePlanes())
    {
        measurePlain(job, image, plane);
        return {plane, totalsOf(plane, deltaOf(job.measure))};
    }

    const Size r = needsWindow(job.measure) ? problem.window.radius : Size();
    const bool streams = job.range > 1e-50 && job.range < 1e50 &&
                         (!needsWindow(job.measure) || problem.windowSuitsStreaming());
    const std::vector<double> centres =
        needsWindow(job.measure) ? PixelSample(problem.guide).centres : std::vector<double>();
    const Size largest(std::max(2048 / problem.guide.channels(), 16 * r.width),
                       std::max(600, 32 * r.height));
    const std::vector<Rect> tiles = splitIntoTiles(image, largest, r, getNumThreads());
    std::vector<MeasureTotals> totals(tiles.size());
    parallelEach(tiles.size(), [&](int i) {
        const Rect& tile = tiles[i];
        const bool whole = job.present.empty() ||
                           extentOf(job.present(grown(tile, r + Size(1, 1), image.size()))).low > 0;
        const auto streamed =
            streams && whole ? dispatchMeasure(job, centres, tile, plane) : std::nullopt;
        const bool truncated = problem.window.border == BORDER_TRUNCATE;
        if (!streamed)
            for (const Rect& piece : splitForPlainPath(tile, r))
                measurePlain(job, piece, plane);
        else if (truncated)
            for (const Rect& edge : {Rect(0, 0, image.width, 1), Rect(0, 0, 1, image.height),
                                     Rect(0, image.height - 1, image.width, 1),
                                     Rect(image.width - 1, 0, 1, image.height)})
                if (!(edge & tile).empty())
                    measurePlain(job, edge & tile, plane);
        totals[i] =
            streamed && !truncated ? *streamed : dispatchTotals(plane(tile), deltaOf(job.measure));
    });
    Measured measured{plane, {}};
    for (const MeasureTotals& part : totals)
        measured.totals += part;
    return measured;
}

MeasureTotals totalsOf(const Mat1f& plane, double delta)
{
    MeasureTotals whole;
    for (const MeasureTotals& band :
         mapBands(plane, [&](const Mat& rows) { return dispatchTotals(rows, delta); }))
        whole += band;
    return whole;
}

} // namespace cv::edgeaware
