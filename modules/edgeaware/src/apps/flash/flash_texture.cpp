// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../box/window.hpp"
#include "../../common/image.hpp"
#include "opencv2/edgeaware/guided_filter.hpp"
#include "flash_texture.hpp"

namespace cv::edgeaware {
namespace {

//! The offset keeps noise in the darkest parts from counting as texture.
Mat logLumaOf(const Mat& photo, const Mat& missing, double white)
{
    Mat result(photo.size(), CV_32F);
    readStrips(photo, [&](const Strip& strip) {
        Mat luma = result.rowRange(strip.rows);
        strip.luma(luma.ptr<float>());
        if (!missing.empty())
            luma.setTo(0, missing.rowRange(strip.rows));
        constexpr double offset = 0.02; // five 8-bit levels
        cv::log(cv::max(luma, 0) + offset * white, luma);
    });
    return result;
}

//! Under even light the ratio of the two photos is locally constant. Where it is not, one has a
//! shadow or highlight, and the trust in the texture falls to 0.
class TextureTrust
{
public:
    explicit TextureTrust(int textureRadius) : radius(2 * textureRadius) {}

    int margin() const { return radius + 2 * blurRadius; }

    //! For the rows `inner` of bands that have the margin. It lasts until the next call.
    const Mat& measure(const Mat& logFlash, const Mat& logAmbient, const Range& inner)
    {
        const Size blurSize(2 * blurRadius + 1, 2 * blurRadius + 1);
        const Mat reach = getStructuringElement(MORPH_RECT, Size(2 * radius + 1, 2 * radius + 1));
        subtract(logFlash, logAmbient, ratio);
        GaussianBlur(ratio, smoothRatio, blurSize, blurSigma);
        morphologyEx(smoothRatio, spread, MORPH_GRADIENT, reach);
        // In natural logarithms: a ratio that varies by 35% is even light, and by 80% a shadow.
        constexpr double even = 0.3, uneven = 0.6;
        spread.convertTo(evenness, CV_32F, -1 / (uneven - even), uneven / (uneven - even));
        clampValues(evenness, 0, 1);
        GaussianBlur(evenness.rowRange(inner), trust, blurSize, blurSigma);
        return trust;
    }

private:
    //! Enough to keep noise out of the ratio; the kernel reaches four deviations.
    static constexpr double blurSigma = 1.5;
    static constexpr int blurRadius = 6;
    int radius;
    Mat ratio, smoothRatio, spread, evenness, trust;
};

//! The logarithm of the flash photo's fine texture, as far as it is trusted.
Mat textureOf(const Mat& flash, const Mat& ambient, const Mat& missing, int radius, double white)
{
    const Mat logFlash = logLumaOf(flash, missing, white),
              logAmbient = logLumaOf(ambient, missing, white);
    constexpr double textureEps = 0.1; // variations well below 0.3 in the logarithm are texture
    const Ptr<GuidedFilter> filter = createGuidedFilter(logFlash, radius, textureEps);
    Mat texture; // the base, at first
    if (missing.empty())
        filter->filter(logFlash, texture);
    else
        filter->filterWithConfidence(logFlash, ~missing, texture);

    TextureTrust trust(radius);
    parallelBands(texture.rows, 8 * trust.margin(), [&, trust](const Range& rows) mutable {
        const Range held = grown(rows, trust.margin(), texture.rows);
        Mat band = texture.rowRange(rows);
        subtract(logFlash.rowRange(rows), band, band);
        multiply(
            band,
            trust.measure(logFlash.rowRange(held), logAmbient.rowRange(held), rows - held.start),
            band);
    });
    return texture;
}

} // namespace

Mat withFlashTexture(const Mat& flash, const Mat& ambient, const Mat& missing, int radius,
                     double amount, double white, int depth)
{
    const Mat texture = textureOf(flash, ambient, missing, radius, white);
    Mat result;
    mapStrips(ambient, result, depth, [&](const Strip& strip) {
        Mat gain;
        cv::exp(amount * texture.rowRange(strip.rows), gain);
        const float* factor = gain.ptr<float>();
        for (int c = 0; c < strip.colors; ++c)
        {
            float* plane = strip.plane[c];
            for (int i = 0, n = strip.length; i < n; ++i)
                plane[i] = clamped(plane[i] * factor[i], -FLT_MAX, FLT_MAX);
        }
    });
    return result;
}

} // namespace cv::edgeaware
