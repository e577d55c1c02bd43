// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Solves I = alpha F + (1 - alpha) B for F by blur fusion (Forte and Pitie, ICIP 2021): F and B
// start from local means, and share what is left of I by their coverage. This is done twice, with a
// wide window and then a narrow one.

#include "../../precomp.hpp"

#include "../../box/window.hpp"
#include "../shared/block_grid.hpp"
#include "../shared/joint.hpp"

#include "opencv2/edgeaware/feather.hpp"

namespace cv::edgeaware {
namespace {

//! At one megapixel. The wide window must reach pure pixels across the longest hair.
constexpr double wideMeanRadius = 60, narrowMeanRadius = 4;

//! A part of the matte on [0, 1], and 0 where it is missing.
Mat unitMatteOf(const Mat& matte)
{
    Mat coverage;
    matte.convertTo(coverage, CV_32F, 1 / unitOf(matte.depth()));
    patchNaNs(coverage, 0);
    return coverage;
}

//! The foreground or the background in one part of the photo.
struct Layer
{
    Mat1f coverage;
    std::vector<Mat> colors;

    //! Each colour times the weight, and last the weight. Squaring the coverage favours pure pixels
    //! over those that hold both sides.
    std::vector<Mat> weighted() const
    {
        const Mat weight = coverage.mul(coverage);
        std::vector<Mat> planes(colors.size() + 1, weight);
        std::transform(colors.begin(), colors.end(), planes.begin(),
                       [&](const Mat& color) -> Mat { return color.mul(weight); });
        return planes;
    }

    //! Takes the colours from local means of `weighted`, or keeps them where those have no weight.
    void average(std::vector<Mat> means)
    {
        constexpr float own = 1e-9f;
        const float* weight = means.back().ptr<float>();
        for (size_t c = 0; c < colors.size(); ++c)
        {
            const float* color = colors[c].ptr<float>();
            float* mean = means[c].ptr<float>();
            for (size_t i = 0, n = coverage.total(); i < n; ++i)
                mean[i] = (mean[i] + own * color[i]) / (weight[i] + own);
            colors[c] = means[c];
        }
    }
};

//! A part of the photo on [0, 1], where a missing pixel is black and covers nothing.
struct Composite
{
    Composite(const Mat& photo, const Mat& matte)
    {
        Layer &front = layers[0], &back = layers[1];
        front.coverage = unitMatteOf(matte);
        back.coverage = 1 - front.coverage;
        split(photo, colors);
        colors.resize(colorChannelsOf(photo));
        for (Mat& plane : colors)
            plane.convertTo(plane, CV_32F, 1 / unitOf(photo.depth()));
        if (photo.depth() == CV_32F)
        {
            const Mat missing = missingOf(colorOf(photo));
            for (Mat& plane : colors)
                clampValues(plane.setTo(0, missing), 0, 1);
            for (Layer& layer : layers)
                layer.coverage.setTo(0, missing);
        }
        front.colors = back.colors = colors;
    }

    //! Shares what the two layers leave of the photo between them.
    void reconcile()
    {
        const float *a = layers[0].coverage[0], *notA = layers[1].coverage[0];
        for (size_t c = 0; c < colors.size(); ++c)
        {
            const float* pixel = colors[c].ptr<float>();
            float *f = layers[0].colors[c].ptr<float>(), *b = layers[1].colors[c].ptr<float>();
            for (size_t i = 0, n = colors[c].total(); i < n; ++i)
            {
                const float rest = pixel[i] - a[i] * f[i] - notA[i] * b[i];
                f[i] = saturated(f[i] + a[i] * rest);
                b[i] = saturated(b[i] + notA[i] * rest);
            }
        }
    }

    std::vector<Mat> colors;
    Layer layers[2];
};

std::vector<Mat> boxMeansOf(std::vector<Mat> planes, int radius)
{
    for (Mat& plane : planes)
        blur(plane, plane, Size(2 * radius + 1, 2 * radius + 1), Point(-1, -1), BORDER_REFLECT);
    return planes;
}

//! The weighted means of both layers over the wide window, on a grid of blocks.
class WideMeans
{
public:
    WideMeans(const Mat& photo, const Mat& matte, int radius) : side(std::max(1, radius / 10))
    {
        for (std::vector<Mat>& planes : blocks)
            for (int c = 0; c <= colorChannelsOf(photo); ++c)
                planes.emplace_back(blocksIn(photo.size(), side), CV_32F);
        parallelBands(photo.rows, roundUp(8, side), [&](const Range& rows) {
            const Composite band(photo.rowRange(rows), matte.rowRange(rows));
            for (int layer = 0; layer < 2; ++layer)
            {
                const std::vector<Mat> planes = band.layers[layer].weighted();
                for (size_t c = 0; c < planes.size(); ++c)
                    storeBlockMeans(planes[c], rows, side, blocks[layer][c]);
            }
        });
        for (std::vector<Mat>& planes : blocks)
            planes = boxMeansOf(planes, radius / side);
    }

    //! Interpolated at the pixels of `area`.
    std::vector<Mat> at(int layer, const Rect& area) const
    {
        const Rect under(Point(area.x / side, area.y / side),
                         Point(divUp(area.br().x, side), divUp(area.br().y, side)));
        const Rect around = grown(under, Size(1, 1), blocks[layer][0].size());
        std::vector<Mat> planes;
        Mat enlarged;
        for (const Mat& plane : blocks[layer])
        {
            resize(plane(around), enlarged, around.size() * side, 0, 0, INTER_LINEAR);
            planes.push_back(enlarged(area - around.tl() * side).clone());
        }
        return planes;
    }

private:
    int side;
    std::vector<Mat> blocks[2];
};

//! Gives the partly transparent pixels of `tile` the foreground's colour. `planes` are the tile's.
void unmix(const Mat& photo, const Mat& matte, const WideMeans& wide, int radius, const Rect& tile,
           std::vector<Mat>& planes)
{
    const Rect area = grown(tile, Size(radius, radius), photo.size()), own = tile - area.tl();
    Composite part(photo(area), matte(area));
    for (int layer = 0; layer < 2; ++layer)
        part.layers[layer].average(wide.at(layer, area));
    part.reconcile();
    for (Layer& layer : part.layers)
        layer.average(boxMeansOf(layer.weighted(), radius));
    part.reconcile();

    // Adding the change keeps what a float photo has beyond [0, 1].
    const Mat mixed = (part.layers[0].coverage(own) > 0) & (part.layers[1].coverage(own) > 0);
    for (size_t c = 0; c < part.colors.size(); ++c)
    {
        const int depth = planes[c].depth();
        Mat change = (part.layers[0].colors[c](own) - part.colors[c](own)) * unitOf(depth);
        add(planes[c], change, planes[c], mixed, depth);
    }
}

} // namespace

void cutOut(InputArray src, InputArray alpha, OutputArray dst)
{
    const Mat photo = photoOf("src", src), seen = withHiddenAsMissing(photo);
    const Mat matte = coverageOf("alpha", takeImage(alpha), "src", photo);

    const int depth = photo.depth(), colors = colorChannelsOf(photo);
    const int radius = scaledRadius(narrowMeanRadius, photo.size());
    const WideMeans wide(seen, matte, scaledRadius(wideMeanRadius, photo.size()));
    const Size largest = Size(2, 1) * std::max(96, 16 * radius);
    const std::vector<Rect> tiles = splitIntoTiles(Rect(Point(), photo.size()), largest, Size(), 1);
    Mat result(photo.size(), CV_MAKETYPE(depth, 4));
    parallelEach(tiles.size(), [&](int i) {
        const Rect& tile = tiles[i];
        std::vector<Mat> planes;
        split(photo(tile), planes);
        const Mat coverage = unitMatteOf(matte(tile));
        if (countNonZero((coverage > 0) & (coverage < 1)) > 0)
            unmix(seen, matte, wide, radius, tile, planes);

        Mat opacity;
        if (photo.channels() > colors)
            multiply(planes.back(), coverage, opacity, 1, depth);
        else
            coverage.convertTo(opacity, depth, unitOf(depth));
        merge(std::vector<Mat>{planes[0], planes[1 % colors], planes[2 % colors], opacity},
              result(tile));
    });
    result.copyTo(dst);
}

} // namespace cv::edgeaware
