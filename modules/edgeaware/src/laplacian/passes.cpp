// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "../common/arrays.hpp"
#include "measure.hpp"
#include "passes.hpp"

namespace cv::edgeaware::laplacian {
namespace {

Rect wholeOf(const Mat& photo)
{
    return {Point(), photo.size()};
}

std::vector<Mapping> mappingsOf(const Parameters& p, int planes,
                                const LaplacianStatistics& statistics)
{
    const double amount =
        p.amountMode == LAPLACIAN_AMOUNT_GAIN ? p.amount : std::min(p.amount, 1.0);
    Mapping full = {{}, p.gamma, p.useMask, amount};
    const double correlation = correlationOf(p, statistics);
    for (int l = 0; l <= p.filterCount; ++l)
    {
        // A camera's noise reaches every detail layer, so none of them may be boosted.
        Curve curve = p.curves[l];
        const double fade = l > 0 ? correlation : 0;
        curve.strength -= fade * std::max(0.0, curve.strength);
        curve.gain -= fade * std::max(0.0, curve.gain - 1);
        full.tables.emplace_back(curve);
    }
    std::vector<Mapping> mappings(planes, full);
    for (int plane = 0; plane < planes; ++plane)
        if (plane > 0 && p.colorMode == LAPLACIAN_COLOR_LUMA_CHROMA)
            mappings[plane] = {{CurveTable(Curve())}, 1, false, std::min(amount, 1.0)};
        else
            mappings[plane].amount *= blurResponseOf(p, statistics, plane).amount;
    return mappings;
}

//! Maps the layers that `layersOf` gives for each plane of each tile into `dst`. The `inputs` are
//! what it reads beside the photo.
void compose(const Parameters& p, const LaplacianStatistics& statistics, const Mat& photo,
             std::vector<Mat> inputs, int margin, OutputArray dst,
             const std::function<Layers&(Tile&, int)>& layersOf)
{
    const std::vector<Mapping> mappings =
        mappingsOf(p, planeCountOf(photo, p.colorMode), statistics);
    const int signedRadius = p.clipNegative && photo.depth() == CV_32F ? p.searchRadius : 0;
    inputs.push_back(photo);
    writeImage(dst, photo.size(), photo.type(), inputs, [&](const Mat& result) {
        Tiling(photo, wholeOf(photo), p.colorMode, std::max(margin, signedRadius))
            .forEach([&](Tile& tile, int /*index*/) {
                for (int plane = 0; plane < int(mappings.size()); ++plane)
                {
                    Layers& layers = layersOf(tile, plane);
                    if (p.method == LAPLACIAN_METHOD_AUTO)
                        recomposeTuned(tile.plane(plane), layers, mappings[plane], tile.change());
                    else
                        recomposePlain(tile.plane(plane), layers, mappings[plane], tile.change());
                    tile.applyChange(plane);
                }
                tile.store(result, signedRadius);
            });
    });
}

} // namespace

void enhancePhoto(const Parameters& parameters, const Mat& photo, OutputArray dst)
{
    const LaplacianStatistics statistics = statisticsFor(parameters, photo, true);
    const std::vector<Filters> filters =
        filtersOf(parameters, planeCountOf(photo, parameters.colorMode), statistics);
    compose(parameters, statistics, photo, {}, parameters.reach(), dst,
            [&](Tile& tile, int plane) -> Layers& {
                return tile.decompose(plane, filters[plane],
                                      parameters.method == LAPLACIAN_METHOD_AUTO);
            });
}

std::vector<Mat> decomposePhoto(const Parameters& parameters, const Mat& photo)
{
    const int planes = planeCountOf(photo, parameters.colorMode),
              count = parameters.filterCount + 1;
    const std::vector<Filters> filters =
        filtersOf(parameters, planes, statisticsFor(parameters, photo, true));
    std::vector<Mat> result(count + 1);
    for (Mat& layer : result)
        layer.create(photo.size(), CV_32FC(planes));
    const Tiling tiling(photo, wholeOf(photo), parameters.colorMode, parameters.reach());
    tiling.forEach([&](Tile& tile, int /*index*/) {
        for (int plane = 0; plane < planes; ++plane)
        {
            const Layers& layers =
                tile.decompose(plane, filters[plane], parameters.method == LAPLACIAN_METHOD_AUTO);
            for (int l = 0; l <= count; ++l)
                insertChannel(l < count ? layers.layer[l] : layers.mask, result[l](tile.region()),
                              plane);
        }
    });
    return result;
}

void recomposePhoto(const Parameters& parameters, const Mat& photo, const std::vector<Mat>& layers,
                    const Mat& mask, OutputArray dst)
{
    std::vector<Mat> inputs = layers;
    inputs.push_back(mask);
    compose(parameters, statisticsFor(parameters, photo, false), photo, inputs, 0, dst,
            [&](Tile& tile, int plane) -> Layers& {
                Layers& part = tile.layers(parameters.filterCount);
                for (size_t l = 0; l < layers.size(); ++l)
                    extractChannel(layers[l](tile.region()), part.layer[l], plane);
                if (parameters.useMask)
                    extractChannel(mask(tile.region()), part.mask, plane);
                return part;
            });
}

} // namespace cv::edgeaware::laplacian
