// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "mef_ssim.hpp"

#include <opencv2/imgproc.hpp>

namespace evaluate {
namespace {

constexpr int mefPatchSide = 11;

//! The local covariances between images, for the patches that lie inside some rows of them.
class PatchCovariances
{
public:
    PatchCovariances(const std::vector<Mat1d>& images, const Range& rows, const Mat& window)
    {
        const auto patchMean = [&](const Mat& image) {
            Mat1d mean;
            sepFilter2D(image, mean, CV_64F, window, window);
            return mean(Rect(Point(1, 1) * (mefPatchSide / 2),
                             mean.size() - Size(1, 1) * (mefPatchSide - 1)));
        };
        std::vector<Mat1d> means;
        for (const Mat1d& image : images)
        {
            means.push_back(patchMean(image.rowRange(rows)));
            for (size_t j = 0; j < means.size(); ++j)
                planes.emplace_back(patchMean(image.rowRange(rows).mul(images[j].rowRange(rows))) -
                                    means.back().mul(means[j]));
        }
    }

    Size size() const { return planes[0].size(); }

    //! Fills the matrix of all pairs for one patch.
    void read(Point at, Mat1d& matrix) const
    {
        const Mat1d* plane = planes.data();
        for (int i = 0; i < matrix.rows; ++i)
            for (int j = 0; j <= i; ++j)
                matrix(i, j) = matrix(j, i) = (*plane++)(at);
    }

private:
    std::vector<Mat1d> planes;
};

//! The variance of the sum of patches with these `shares`.
double varianceOfMix(const Mat1d& covariances, const Values& shares)
{
    double variance = 0;
    for (size_t i = 0; i < shares.size(); ++i)
        for (size_t j = 0; j < shares.size(); ++j)
            variance += shares[i] * shares[j] * covariances(int(i), int(j));
    return std::max(variance, 1e-12);
}

//! The desired patch has the strongest exposure's contrast, and a mix of all their structures that
//! favours the strong ones the more they agree. The last row of each matrix is the fused picture.
double scoreOfPatch(const Mat1d& plain, const Mat1d& windowed, Values& shares)
{
    const int count = int(shares.size());
    const auto contrast = [&](int k) { return std::sqrt(std::max(plain(k, k), 0.0)) + 1e-4; };
    double strongest = 0, total = 0;
    for (int k = 0; k < count; ++k)
    {
        strongest = std::max(strongest, contrast(k));
        total += contrast(k);
        shares[k] = 1;
    }
    const double agreement = std::min(std::sqrt(varianceOfMix(plain, shares)) / total, 0.999);
    const double exponent = std::min(std::tan(agreement * CV_PI / 2), 10.0);
    for (int k = 0; k < count; ++k)
        shares[k] = std::pow(contrast(k) / strongest, exponent) / contrast(k);
    const double gain = strongest / std::sqrt(varianceOfMix(plain, shares));

    double covariance = 0;
    for (int k = 0; k < count; ++k)
        covariance += gain * shares[k] * windowed(count, k);
    constexpr double stabiliser = (0.03 * 255) * (0.03 * 255); // as in SSIM
    return (2 * covariance + stabiliser) /
           (gain * gain * varianceOfMix(windowed, shares) + windowed(count, count) + stabiliser);
}

double scoreOfScale(const std::vector<Mat1d>& images)
{
    const int count = int(images.size()), patchRows = images[0].rows - mefPatchSide + 1;
    const Mat box(mefPatchSide, 1, CV_64F, Scalar(1.0 / mefPatchSide)),
        bell = getGaussianKernel(mefPatchSide, 1.5);
    Mat1d plain(count, count), windowed(count, count);
    Values shares(count - 1);
    double sum = 0;
    constexpr int bandRows = 64; // there is a plane for every pair of images
    for (int top = 0; top < patchRows; top += bandRows)
    {
        const Range rows(top, std::min(top + bandRows, patchRows) + mefPatchSide - 1);
        const PatchCovariances plains(images, rows, box), windoweds(images, rows, bell);
        for (int y = 0; y < plains.size().height; ++y)
            for (int x = 0; x < plains.size().width; ++x)
            {
                plains.read({x, y}, plain);
                windoweds.read({x, y}, windowed);
                sum += scoreOfPatch(plain, windowed, shares);
            }
    }
    return sum / patchRows / (images[0].cols - mefPatchSide + 1);
}

} // namespace

double mefSsim(const std::vector<Mat>& exposures, const Mat& fused)
{
    if (std::min(fused.rows, fused.cols) < 4 * mefPatchSide)
        return NAN;
    std::vector<Mat1d> images;
    for (size_t k = 0; k <= exposures.size(); ++k)
        images.emplace_back(converted(lumaOf(k < exposures.size() ? exposures[k] : fused), CV_8U));

    const Vec3d weights(0.0448, 0.2856, 0.3001); // the first three of multi-scale SSIM
    double score = 1;
    for (const double weight : weights.val)
    {
        score *= std::pow(std::max(scoreOfScale(images), 0.0), weight / sum(weights)[0]);
        for (Mat1d& image : images)
        {
            Mat even;
            copyMakeBorder(image, even, 0, image.rows % 2, 0, image.cols % 2, BORDER_REPLICATE);
            image = resized(even, even.size() / 2, INTER_AREA);
        }
    }
    return score;
}

} // namespace evaluate
