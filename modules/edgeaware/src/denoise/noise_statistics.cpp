// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../precomp.hpp"

#include "../common/checks.hpp"
#include "../common/table.hpp"
#include "noise_model.hpp"

namespace cv::edgeaware {
namespace {

NoiseStatistics weightedSum(const NoiseStatistics& a, double weightA, const NoiseStatistics& b,
                            double weightB)
{
    a.validate();
    b.validate();
    NoiseStatistics result;
    if (a.empty() || b.empty())
    {
        result.spectra = (a.empty() ? b : a).spectra.clone();
        result.histogram = (a.empty() ? b : a).histogram.clone();
        return result;
    }
    if (a.spectra.rows != b.spectra.rows)
        refuse("the number of planes of other", std::to_string(denoise::planeCountOf(b)),
               format("that of these statistics, %d", denoise::planeCountOf(a)));
    addWeighted(a.spectra, weightA, b.spectra, weightB, 0, result.spectra);
    addWeighted(a.histogram, weightA, b.histogram, weightB, 0, result.histogram);
    return result;
}

} // namespace

NoiseStatistics::NoiseStatistics() = default;

bool NoiseStatistics::empty() const
{
    return spectra.empty() && histogram.empty();
}

NoiseStatistics NoiseStatistics::merge(const NoiseStatistics& other) const
{
    return weightedSum(*this, 1, other, 1);
}

NoiseStatistics NoiseStatistics::blend(const NoiseStatistics& other, double weight) const
{
    requireRange("weight", weight, 0, 1);
    return weightedSum(*this, 1 - weight, other, weight);
}

double NoiseStatistics::noiseLevel(int plane, int level) const
{
    validate();
    if (empty())
        refuse("the statistics object", "empty", "measured on an image");
    const int planes = denoise::planeCountOf(*this);
    requireRange("plane", plane, 0, planes - 1);
    requireRange("level", level, 0, denoise::maxLevels - 1);
    const denoise::Spectrum noise = denoise::NoiseModel(*this).spectrum(plane, level);
    return std::sqrt(planes * sum(noise)[0] / sum(denoise::whiteSpectrum(level))[0]);
}

void NoiseStatistics::validate() const
{
    using namespace denoise;
    if (empty())
        return;
    requireTable("spectra", spectra, varianceBins, varianceBins);
    requireTable("histogram", histogram, varianceBins, varianceBins);
    const int grey = measuredLevels * rowsPerLevel(1), color = measuredLevels * rowsPerLevel(3);
    if (spectra.rows != grey && spectra.rows != color)
        refuse("the number of rows of spectra", std::to_string(spectra.rows),
               format("%d or %d", grey, color));
    requireRange("the number of rows of histogram", histogram.rows, brightnessBins, brightnessBins);
}

void NoiseStatistics::write(FileStorage& fs) const
{
    validate();
    writeTable(fs, "spectra", spectra);
    writeTable(fs, "histogram", histogram);
}

void NoiseStatistics::read(const FileNode& fn)
{
    NoiseStatistics stored;
    readTables(fn, "NoiseStatistics",
               {{"spectra", &stored.spectra}, {"histogram", &stored.histogram}});
    stored.validate();
    *this = stored;
}

} // namespace cv::edgeaware
