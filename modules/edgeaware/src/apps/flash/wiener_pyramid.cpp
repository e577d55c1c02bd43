// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/order.hpp"
#include "../shared/pyramid.hpp"
#include "wiener_pyramid.hpp"

namespace cv::edgeaware {
namespace {

//! The energy of a pixel is a Gaussian mean that reaches this far.
constexpr int energyRadius = 4;
constexpr double energySigma = energyRadius / 2.5;

//! Planes 1 and 2 share an energy.
int groupOf(int plane)
{
    return std::min(plane, 1);
}

ResidualRows planesOf(Size size, int count)
{
    ResidualRows planes;
    for (int c = 0; c < count; ++c)
        planes[c].create(size, CV_32F);
    return planes;
}

ResidualRows reducedOf(const Residual& residual)
{
    ResidualRows coarse = planesOf(halved(residual.size), residual.planes);
    const int height = residual.size.height;
    parallelBands(height, pyramidBandHeight,
                  [&, read = residual.read, values = ResidualRows(),
                   reduced = Mat()](const Range& rows) mutable {
                      const Range held = grown(rows, 2, height);
                      read(held, values);
                      for (int c = 0; c < residual.planes; ++c)
                          reduceBand(values[c], held, rows, reduced, coarse[c]);
                  });
    return coarse;
}

//! Some rows of one level of the Laplacian pyramid, and their energy.
class DetailBand
{
public:
    DetailBand(Residual level, ResidualRows nextLevel)
        : residual(std::move(level)), coarse(std::move(nextLevel))
    {
    }

    void moveTo(const Range& rows)
    {
        held = grown(rows, energyRadius, residual.size.height);
        residual.read(held, values);
        const int width = residual.size.width;
        for (int c = 0; c < residual.planes; ++c)
        {
            details[c].create(values[c].size(), CV_32F);
            squares.create(values[c].size(), CV_32F);
            for (int y = 0; y < held.size(); ++y)
            {
                const float *value = values[c].ptr<float>(y),
                            *base = expand(coarse[c], held.start + y);
                float* detail = details[c].ptr<float>(y);
                for (int x = 0; x < width; ++x)
                    detail[x] = value[x] - base[x];
            }
            if (c == 2)
                accumulateSquare(details[c], squares);
            else
                multiply(details[c], details[c], squares);
            // Rows outside the part that is smoothed are read from around it.
            if (c != 1)
                GaussianBlur(squares.rowRange(rows - held.start), energies[groupOf(c)],
                             Size(1, 1) * (2 * energyRadius + 1), energySigma, energySigma,
                             BORDER_REFLECT);
        }
    }

    //! The energy of `group` in the rows.
    const Mat& energy(int group) const { return energies[group]; }

    //! Writes the level as it is once its noise is gone, given that of the next level.
    void writeStructure(const Range& rows, Vec2f floors, const ResidualRows& coarseStructure)
    {
        moveTo(rows);
        const int width = residual.size.width;
        ResidualRows structure;
        for (int c = 0; c < residual.planes; ++c)
        {
            const float floor = floors[groupOf(c)];
            structure[c] = details[c].rowRange(rows - held.start);
            for (int y = 0; y < rows.size(); ++y)
            {
                const float* square = energy(groupOf(c)).ptr<float>(y);
                const float* rest = expand(coarseStructure[c], rows.start + y);
                float* value = structure[c].ptr<float>(y);
                for (int x = 0; x < width; ++x) // Wiener's gain
                    value[x] = (1 - floor / std::max(square[x], floor)) * value[x] + rest[x];
            }
        }
        residual.write(rows, structure);
    }

private:
    Residual residual;
    ResidualRows coarse;
    Range held;
    ResidualRows values, details;
    Mat squares, energies[2];
    RowExpander expand;
};

//! The median energy of each group, from a few rows spread over the level.
Vec2f noiseOf(const Residual& residual, const ResidualRows& coarse,
              const std::function<bool(Point2d)>& isNoisy)
{
    const Size size = residual.size;
    const int lines = std::min(size.height, 24), step = divUp(size.width, 800);
    const int groups = groupOf(residual.planes - 1) + 1;
    std::vector<std::vector<Vec2f>> samples(lines);
    parallelBands(lines, 1, [&, band = DetailBand(residual, coarse)](const Range& line) mutable {
        const int y = int((line.start + 0.5) * size.height / lines);
        band.moveTo(Range(y, y + 1));
        for (int x = 0; x < size.width; x += step)
            if (isNoisy(Point2d((x + 0.5) / size.width, (y + 0.5) / size.height)))
                samples[line.start].emplace_back(band.energy(0).at<float>(x),
                                                 band.energy(groups - 1).at<float>(x));
    });

    Vec2f noise;
    for (int group = 0; group < groups; ++group)
    {
        std::vector<float> energies;
        for (const std::vector<Vec2f>& line : samples)
            for (const Vec2f& sample : line)
                energies.push_back(sample[group]);
        if (!energies.empty())
            noise[group] = nthOf(energies, energies.size() / 2);
    }
    return noise;
}

//! A level that is held whole.
Residual storedLevel(const ResidualRows& values, const ResidualRows& structure, int planes)
{
    const auto read = [=](const Range& rows, ResidualRows& band) {
        for (int c = 0; c < planes; ++c)
            band[c] = values[c].rowRange(rows);
    };
    const auto write = [=](const Range& rows, const ResidualRows& band) {
        for (int c = 0; c < planes; ++c)
            band[c].copyTo(structure[c].rowRange(rows));
    };
    return {values[0].size(), planes, read, write};
}

void keepStructureOfLevel(const Residual& residual, double threshold, double radius,
                          const std::function<bool(Point2d)>& isNoisy, Vec2f finerNoise)
{
    const ResidualRows coarse = reducedOf(residual);
    Vec2f noise = noiseOf(residual, coarse, isNoisy), floors;
    for (int group = 0; group < 2; ++group)
    {
        // Noise fades towards coarse levels. A median that does not is measuring the scene.
        constexpr float mostOfFiner = 0.6f; // white noise keeps a quarter or less
        noise[group] = std::min(noise[group], mostOfFiner * finerNoise[group]);
        floors[group] = std::max(float(threshold * threshold) * noise[group], FLT_MIN);
    }

    ResidualRows coarseStructure = coarse;
    if (radius >= 1.5)
    {
        coarseStructure = planesOf(coarse[0].size(), residual.planes);
        keepStructureOfLevel(storedLevel(coarse, coarseStructure, residual.planes), threshold,
                             radius / 2, isNoisy, noise);
    }
    parallelBands(residual.size.height, pyramidBandHeight,
                  [&, band = DetailBand(residual, coarse)](const Range& rows) mutable {
                      band.writeStructure(rows, floors, coarseStructure);
                  });
}

} // namespace

void keepStructure(const Residual& residual, double threshold, double radius,
                   const std::function<bool(Point2d)>& isNoisy)
{
    keepStructureOfLevel(residual, threshold, radius, isNoisy, Vec2f::all(FLT_MAX));
}

} // namespace cv::edgeaware
