// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Each hole takes its nearest sample, which leaves flat cells with ragged borders. A weighted
// median then joins the cells of one surface into a slope, and puts outlines on the photo's.

#include "../../precomp.hpp"

#include "../../common/order.hpp"
#include "../shared/joint.hpp"
#include "../shared/unit_map.hpp"
#include "guided_median.hpp"
#include "nearest_sample.hpp"

namespace cv::edgeaware {
namespace {

struct FillSettings : FillParams
{
    static constexpr const char* name = "fillDepth";

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("radius", radius, 0, maxRadius);
        visitor.number("eps", eps, 0, DBL_MAX);
        visitor.number("levels", levels, fewestMedianLevels, mostMedianLevels);
    }
};

Mat valuesAt(const Mat& map, const Mat1i& indices)
{
    Mat result(map.size(), map.type());
    const size_t channels = map.channels();
    const float* from = map.ptr<float>();
    float* to = result.ptr<float>();
    const int* index = indices[0];
    for (size_t i = 0, n = map.total(); i < n; ++i)
        for (size_t c = 0; c < channels; ++c)
            to[i * channels + c] = from[index[i] * channels + c];
    return result;
}

//! A window that spans a few cells. On Middlebury's scenes a wider one lowers the error a little,
//! but leaves more pixels between two surfaces.
int radiusForCells(const Mat1b& holes, const Mat1i& nearest)
{
    constexpr double reach = 1.25, usualShare = 0.8;
    constexpr int least = 3, mostAtOneMegapixel = 24;
    std::vector<double> distances;
    const int width = holes.cols, stride = (countNonZero(holes) / 4096) | 1;
    for (int i = 0, seen = 0, n = int(holes.total()); i < n; ++i)
        if (const int j = nearest[0][i]; j != i && seen++ % stride == 0)
            distances.push_back(std::hypot(i % width - j % width, i / width - j / width));
    const double usual = nthOf(distances, size_t(usualShare * double(distances.size())));
    return std::max(
        least, std::min(cvRound(reach * usual), scaledRadius(mostAtOneMegapixel, holes.size())));
}

} // namespace

FillParams::FillParams() : radius(0), eps(1e-4), levels(32) {}

void FillParams::write(FileStorage& fs) const
{
    checkSettings(FillSettings{*this});
    writeSettings(fs, FillSettings{*this});
}

void FillParams::read(const FileNode& fn)
{
    *this = readSettings(fn, FillSettings());
}

void fillDepth(InputArray guide, InputArray src, OutputArray dst, InputArray valid,
               const FillParams& params)
{
    const Mat photo = withHiddenAsMissing(photoOf("guide", guide)), source = mapOf(src);
    requireSameSize("src", source, "guide", photo);
    checkSettings(FillSettings{params});
    const Mat1b holes = holesOf(source, valid);
    if (countNonZero(holes) == 0)
        return source.clone().copyTo(dst);

    const MapRange range(source, holes);
    Mat1i nearest = nearestSamples(photo, holes);
    FillParams median = params;
    if (median.radius == 0)
        median.radius = radiusForCells(holes, nearest);
    Mat map = valuesAt(range.toUnit(source), nearest);
    nearest.release();

    map = medianOfUnitMap(photo, map, holes, median);
    map = range.fromUnit(map);
    source.copyTo(map, ~holes);
    map.copyTo(dst);
}

} // namespace cv::edgeaware
