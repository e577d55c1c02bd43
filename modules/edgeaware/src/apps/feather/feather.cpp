// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../shared/block_grid.hpp"
#include "../shared/joint.hpp"

#include "opencv2/edgeaware/feather.hpp"

#include <optional>

namespace cv::edgeaware {
namespace {

struct FeatherSettings : JointSettings<FeatherParams>
{
    static constexpr const char* name = "featherMask";

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitFilter(visitor);
        visitor.flag("adaptive", adaptive);
    }
};

//! Makes `matte`, in which white is `white`, black and white where the trimap is.
void imposeTrimap(const Mat& trimap, Mat& matte, double white)
{
    const double unit = unitOf(trimap.depth());
    matte.setTo(0, trimap <= 0.1 * unit);
    matte.setTo(white, trimap >= 0.9 * unit);
}

//! The filtered mask. It is kept as the filter wrote it, and finished as it is read.
class Matte
{
public:
    Matte(const GuidedFilter& filter, const Mat& mask) : scale(float(1 / unitOf(mask.depth())))
    {
        filter.filter(mask, values, CV_32F);
    }

    //! On [0, 1], and 0 where the filter had no data.
    void read(const Range& rows, Mat& band) const
    {
        band.create(rows.size(), values.cols, CV_32F);
        const float *from = values.ptr<float>(rows.start), factor = scale;
        float* to = band.ptr<float>();
        for (size_t i = 0, n = band.total(); i < n; ++i)
            to[i] = saturated(from[i] * factor);
    }

private:
    Mat values;
    float scale;
};

//! Two box means in a row, which is what the guided filter does under a flat guide, for blocks.
Mat tentMean(const Mat& blocks, int radius, int side)
{
    const Size window = Size(1, 1) * (2 * (radius / side) + 1);
    Mat result;
    blur(blocks, result, window, Point(-1, -1), BORDER_REFLECT);
    blur(result, result, window, Point(-1, -1), BORDER_REFLECT);
    return result;
}

//! The share of the wide matte. A wide window reaches the ends of hairs, but prints the photo's
//! texture beside a crisp edge. So the narrow one is used where the guide explains the mask, that
//! is, where filtering moves the mask much less than a blur does. These are wide means, and so are
//! taken on blocks.
BlockFit softnessOf(const Mat& mask, const Matte& wide, const Matte& narrow, int radius,
                    int narrowRadius)
{
    const int side = std::max(1, narrowRadius / 4);
    // The block means of what `make` turns each band of the mask into, once its holes are filled.
    const auto meansOf = [&](auto make) {
        Mat means(blocksIn(mask.size(), side), CV_32F);
        parallelBands(mask.rows, roundUp(16, side),
                      [&, whole = Mat(), other = Mat()](const Range& rows) mutable {
                          mask.rowRange(rows).convertTo(whole, CV_32F, 1 / unitOf(mask.depth()));
                          if (!allFinite(mask.rowRange(rows)))
                          {
                              wide.read(rows, other);
                              other.copyTo(whole, missingOf(whole));
                          }
                          make(rows, whole, other);
                          storeBlockMeans(whole, rows, side, means);
                      });
        return means;
    };
    const auto misfitOf = [&](auto read) {
        const auto square = [&](const Range& rows, Mat& whole, Mat& fit) {
            read(rows, fit);
            whole -= fit;
            multiply(whole, whole, whole);
        };
        return tentMean(meansOf(square), radius / 2, side);
    };

    const BlockFit blurred(
        Mat(), tentMean(meansOf([](const Range&, Mat&, Mat&) {}), narrowRadius, side), side);
    const Mat ofBlur =
        misfitOf([&](const Range& rows, Mat& fit) { blurred.enlarge(rows, mask.cols, fit); });
    const Mat ofFilter = misfitOf([&](const Range& rows, Mat& fit) { narrow.read(rows, fit); });
    constexpr double crisp = 0.2, soft = 0.65;
    Mat softness = (ofFilter / (ofBlur + 1e-6) - crisp) / (soft - crisp);
    clampValues(softness, 0, 1);
    return BlockFit(Mat(), softness, side);
}

} // namespace

FeatherParams::FeatherParams()
    : filterKind(FILTER_GUIDED), weightNorm(WEIGHT_NORM_ARITHMETIC), radius(0), eps(1e-6),
      adaptive(true)
{
}

void FeatherParams::write(FileStorage& fs) const
{
    const FeatherSettings settings{{*this}};
    checkSettings(settings);
    writeSettings(fs, settings);
}

void FeatherParams::read(const FileNode& fn)
{
    *this = readSettings(fn, FeatherSettings());
}

void featherMask(InputArray guide, InputArray mask, OutputArray alpha, InputArray trimap,
                 const FeatherParams& params)
{
    const Mat photo = photoOf("guide", guide);
    Mat hard = coverageOf("mask", mask.getMat(), "guide", photo);
    const Mat known =
        trimap.empty() ? Mat() : coverageOf("trimap", trimap.getMat(), "guide", photo);
    checkSettings(FeatherSettings{{params}});

    if (!known.empty())
    {
        hard = hard.clone();
        imposeTrimap(known, hard, unitOf(hard.depth()));
    }
    const int radius = radiusOr(params.radius, 45, photo.size());
    const Ptr<GuidedFilter> filter = createJointFilter(params, photo, radius);
    const Matte wide(*filter, hard);
    std::optional<Matte> narrow;
    std::optional<BlockFit> softness;
    if (params.adaptive)
    {
        filter->setRadius(std::max(1, cvRound(radius / 3.5)));
        narrow.emplace(*filter, hard);
        softness = softnessOf(hard, wide, *narrow, radius, filter->getRadius());
    }

    const int depth = mask.depth();
    Mat result(photo.size(), depth);
    parallelBands(result.rows, 8,
                  [&, matte = Mat(), crisp = Mat(), share = Mat()](const Range& rows) mutable {
                      wide.read(rows, matte);
                      if (narrow)
                      {
                          narrow->read(rows, crisp);
                          softness->enlarge(rows, result.cols, share);
                          matte -= crisp;
                          multiply(matte, share, matte);
                          matte += crisp;
                      }
                      if (!known.empty())
                          imposeTrimap(known.rowRange(rows), matte, 1);
                      matte.convertTo(result.rowRange(rows), depth, unitOf(depth));
                  });
    result.copyTo(alpha);
}

} // namespace cv::edgeaware
