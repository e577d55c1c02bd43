// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/image.hpp"
#include "../../common/order.hpp"
#include "../../common/tiles.hpp"
#include "../shared/blend_statistics.hpp"
#include "haze_estimate.hpp"

namespace cv::edgeaware {
namespace {

// The constants were chosen on pairs of hazy and clear photos; doc/dehaze.md has the method.

//! At one megapixel. Most patches this wide hold a shadow or a strong colour.
constexpr int widePatchRadius = 50;
//! Of white: the scores this close to the best share in the airlight.
constexpr float airlightScoreBand = 0.02f;
//! Of white: the steps to the next blocks at which texture starts to count, and counts fully.
constexpr float faintTexture = 0.008f, fullTexture = 0.032f;
//! The veil, over white, of the clearest photos. Most clear ones have 0.06 to 0.16, and so a low
//! level but not 0. Grey photos have no colours to lower the minimum.
constexpr double clearPhotoVeil = 0.06, clearGreyVeil = 0.18;
//! White is this quantile of the pixels' largest colour, which passes over a few glints.
constexpr double whiteQuantile = 0.999;
//! Photos whose white is below the first are dim. The dimmest of 28 hazy photos was at 0.73.
constexpr double dimWhite = 0.5, normalWhite = 0.7;

//! 0 at `from` and 1 at `to`, held between the two.
double hazeRamp(double value, double from, double to)
{
    return std::clamp((value - from) / (to - from), 0.0, 1.0);
}

//! The `share` quantile of `values` where `counted` is set, in every `step`-th row and column;
//! 0 if that is nowhere.
double maskedQuantileOf(const Mat1f& values, const Mat1b& counted, double share, int step = 2)
{
    std::vector<float> kept;
    for (int y = 0; y < values.rows; y += step)
        for (int x = 0; x < values.cols; x += step)
            if (counted(y, x))
                kept.push_back(values(y, x));
    return kept.empty() ? 0 : nthOf(kept, size_t(share * double(kept.size() - 1)));
}

//! The colours as planes, the least and the largest of each pixel, and which pixels are not
//! missing.
struct ColorExtremes
{
    explicit ColorExtremes(const Mat& colors)
    {
        split(colors, planes);
        least = cv::min(cv::min(planes[0], planes[1]), planes[2]);
        largest = cv::max(cv::max(planes[0], planes[1]), planes[2]);
        present = planes[0] >= 0;
    }

    Mat planes[3], least, largest, present;
};

Scalar boundedAirlight(const Scalar& color)
{
    const auto bounded = [&](int c) { return std::clamp(color[c], minAirlight, 1.0); };
    return {bounded(0), bounded(1), bounded(2)};
}

//! For each pixel, the smallest value on the brightest of its four straight ways to the border.
Mat_<float> brightestWayOut(const Mat_<float>& dark)
{
    Mat_<float> best(dark.size(), 0.f);
    for (const bool forwards : {true, false})
    {
        std::vector<float> alongColumn(dark.cols, FLT_MAX);
        for (int i = 0; i < dark.rows; ++i)
        {
            const int y = forwards ? i : dark.rows - 1 - i;
            float alongRow = FLT_MAX;
            for (int j = 0; j < dark.cols; ++j)
            {
                const int x = forwards ? j : dark.cols - 1 - j;
                alongRow = std::min(alongRow, dark(y, x));
                alongColumn[x] = std::min(alongColumn[x], dark(y, x));
                best(y, x) = std::max(best(y, x), std::max(alongRow, alongColumn[x]));
            }
        }
    }
    return best;
}

//! The mean colour where the dark channel is brightest. Haze reaches the border of the picture and
//! a white car does not, so what stands above its way out is marked down by as much. The weights
//! fade, so that a small change in the image makes a small change in the airlight.
Scalar airlightOf(const Mat3f& colors, const Mat1f& dark, const Mat1b& present, double white)
{
    Mat1f score;
    addWeighted(brightestWayOut(dark), 2, dark, -1, 0, score);
    double best = 0;
    minMaxLoc(score, nullptr, &best, nullptr, nullptr, present);
    const float threshold = float(best - airlightScoreBand * white);

    Vec3d sum;
    double total = 0;
    for (int y = 0; y < dark.rows; ++y)
        for (int x = 0; x < dark.cols; ++x)
            if (const double weight = score(y, x) - threshold; weight > 0 && present(y, x))
            {
                sum += weight * Vec3d(colors(y, x));
                total += weight;
            }
    return boundedAirlight(total > 0 ? Scalar(sum / total) : Scalar::all(1));
}

//! The mean dark channel of textured pixels, over white. In clear air, texture has shadows or
//! strong colours nearby; a flat sky or wall is bright with or without haze, and so gets no vote.
double veilOf(const Mat3f& colors, const Mat1f& dark, double white)
{
    const float faint = faintTexture * float(white), full = fullTexture * float(white);
    double sum = 0, total = 0;
    for (int y = 0; y < dark.rows; ++y)
        for (int x = 0; x < dark.cols; ++x)
        {
            const float green = colors(y, x)[1];
            const float change = std::abs(colors(y, std::min(x + 1, dark.cols - 1))[1] - green) +
                                 std::abs(colors(std::min(y + 1, dark.rows - 1), x)[1] - green);
            if (const float weight = std::min((change - faint) / (full - faint), 1.f); weight > 0)
            {
                sum += weight * dark(y, x);
                total += weight;
            }
        }
    return sum / white / (total + 1e-3 * double(dark.total())); // falls to 0 as the texture does
}

//! Where no sky shows, even the haziest patch holds some of the scene and is darker than the
//! airlight. So that is raised a little towards the bright pixels, other than lamps and white
//! paint.
Scalar raisedAirlight(const Scalar& airlight, const ColorExtremes& pixels)
{
    constexpr double mostRaised = 1.06, whitePaint = 1.2, brightShare = 0.95;
    const double least = leastColorOf(airlight);
    const double bright = maskedQuantileOf(
        pixels.least, pixels.present & (pixels.least < whitePaint * least), brightShare);
    return boundedAirlight(airlight * std::clamp(bright / least, 1.0, mostRaised));
}

//! The brightest patch may be a blue sky, and taking that out of heavy haze turns the scene brown.
//! There the deepest shadows hold little but the haze, so the airlight keeps only the tint that
//! they share. It never takes theirs, which may be that of dark leaves.
Scalar withTintOfShadows(Scalar airlight, const ColorExtremes& pixels, double heaviness)
{
    constexpr double deepestShare = 0.005;
    if (heaviness == 0)
        return airlight;
    Scalar shadow;
    for (int c = 0; c < 3; ++c)
        shadow[c] = maskedQuantileOf(pixels.planes[c], pixels.present, deepestShare);
    shadow = boundedAirlight(shadow);
    const double grey = norm(airlight, NORM_L1) / 3, scale = 3 * grey / norm(shadow, NORM_L1);
    for (int c = 0; c < 3; ++c)
        airlight[c] +=
            heaviness * (heldBetween(scale * shadow[c], grey, airlight[c]) - airlight[c]);
    return boundedAirlight(airlight);
}

//! The dark channel of the shadows in the top and bottom thirds of a picture, over the airlight.
//! Haze grows with distance, and the top is usually the farthest.
struct ShadowDepths
{
    ShadowDepths(const Mat1f& dark, const Mat1b& present, double airlight)
    {
        // A scan's dark last line reaches as far in as a patch.
        Rect all = boundsWithin(present, Rect(Point(), present.size()));
        const int rim = std::min(scaledRadius(widePatchRadius, dark.size()) + 1, all.height / 4);
        all.y += rim;
        all.height -= 2 * rim;
        constexpr double shadowShare = 0.25;
        const auto shadowsFrom = [&](int y) {
            const Rect third(all.x, y, all.width, all.height / 3);
            return maskedQuantileOf(dark(third), present(third), shadowShare) / airlight;
        };
        top = shadowsFrom(all.y);
        bottom = shadowsFrom(all.br().y - all.height / 3);
    }

    double top, bottom;
};

//! From 0 to 1 as the top has far deeper shadows than the bottom. The veil is then probably pale
//! ground, such as sand.
double doubtByGround(const ShadowDepths& shadows)
{
    // Of top to bottom. The lowest among 28 hazy photos was about 0.7; a clear beach had 0.3.
    constexpr double plausibleRatio = 0.65, implausibleRatio = 0.35;
    const double ratio = shadows.top < shadows.bottom ? shadows.top / shadows.bottom : 1;
    return hazeRamp(ratio, plausibleRatio, implausibleRatio);
}

//! From 0 to 1 as the dark channel's steps outgrow the veil. Haze thickens gradually and lifts the
//! shadows near it, whereas a pale wall or snow borders on black.
double doubtBySteps(double veil, const Mat1f& dark, const Mat1b& present, double airlight)
{
    // The steepest steps, up to this many times the picture's side, may be a horizon.
    constexpr double horizonLength = 1.5, plausibleExcess = -0.03, implausibleExcess = 0.07;
    constexpr int width = 5; // in blocks, which blur a step
    const Mat reach = Mat::ones(width, width, CV_8U);
    Mat steps, inside;
    morphologyEx(dark, steps, MORPH_GRADIENT, reach);
    erode(present, inside, reach);
    const double horizon = horizonLength * width / std::sqrt(double(dark.total()));
    const double step = maskedQuantileOf(steps, inside, std::max(1 - horizon, 0.0)) / airlight;
    return hazeRamp(step - veil, plausibleExcess, implausibleExcess);
}

//! The best share of the dark channel to remove grows with the haze in front of the nearest things:
//! under light haze much of the dark channel is the scene's own. `veil` is beyond a clear photo's.
double levelByNearestHaze(double veil, double nearest)
{
    constexpr double surelyHazy = 0.2;
    // PSNR prefers 0.23 and 0.65, which visibly leave haze behind a clear foreground.
    constexpr double levelAtNoHaze = 0.35, levelPerHaze = 0.36;
    return std::min(levelAtNoHaze + levelPerHaze * nearest, 1.0) * hazeRamp(veil, 0, surelyHazy);
}

//! A clear foreground shows that the scene's own dark channel is near 0, so that all of it in the
//! distance is haze. A clear sky is as pale, but leaves no veil on texture.
double levelByDistantHaze(double veil, const ShadowDepths& shadows)
{
    // Of top to bottom, which is raised by a clear photo's shadows. Five real views over a clear
    // foreground had 3.7 or more, and the hazy pairs 3.3 or less.
    constexpr double evenRatio = 3, distantRatio = 4, clearShadows = 0.03;
    // Clear photos under a sky had a veil of up to 0.06, and those views of 0.11 or more.
    constexpr double skyVeil = 0.05, distantVeil = 0.12, wholeAmount = 0.5;
    return wholeAmount * hazeRamp(veil, skyVeil, distantVeil) *
           hazeRamp(shadows.top / (shadows.bottom + clearShadows), evenRatio, distantRatio);
}

//! The statistics of HAZE_ESTIMATOR_NEAREST. `clear` is that of a photo without haze.
HazeStatistics hazeByNearest(const ColorExtremes& pixels, const Mat1f& dark, const Scalar& airlight,
                             double veil, double clear)
{
    // Fog may also lie in a valley, or behind a silhouette, so no doubt takes all of the level.
    constexpr double nearestShare = 0.02, mostDoubted = 0.65;
    const double least = leastColorOf(airlight), haze = veil - clear;
    const double nearest = maskedQuantileOf(dark, pixels.present, nearestShare) / least;
    const ShadowDepths shadows(dark, pixels.present, least);
    const double doubt =
        std::max(doubtByGround(shadows), doubtBySteps(veil, dark, pixels.present, least));

    HazeStatistics found;
    found.hazeLevel = (1 - mostDoubted * doubt) * std::max(levelByNearestHaze(haze, nearest),
                                                           levelByDistantHaze(haze, shadows));
    // Up to the first, the nearest dark channel may be the scene's own.
    constexpr double lightHaze = 0.3, heavyHaze = 0.5;
    found.airlight = withTintOfShadows(raisedAirlight(airlight, pixels), pixels,
                                       hazeRamp(nearest, lightHaze, heavyHaze));
    found.evenHaze =
        std::clamp(nearest - lightHaze, 0.0, mostEvenHaze) * std::min(2 * found.hazeLevel, 1.0);
    return found;
}

} // namespace

Mat darkChannelOf(const Mat& colors, const Scalar& divisor, int radius)
{
    const Vec3f scale(float(1 / divisor[0]), float(1 / divisor[1]), float(1 / divisor[2]));
    const float missing = std::max({scale[0], scale[1], scale[2]}); // as bright as any pixel
    Mat_<float> dark(colors.size());
    for (int y = 0; y < dark.rows; ++y)
        for (int x = 0; x < dark.cols; ++x)
        {
            const Vec3f ratio = colors.at<Vec3f>(y, x).mul(scale);
            dark(y, x) = isFinite(ratio[0]) ? std::min({ratio[0], ratio[1], ratio[2]}) : missing;
        }
    const Size window(2 * std::min(radius, dark.cols) + 1, 2 * std::min(radius, dark.rows) + 1);
    erode(dark, dark, Mat::ones(1, window.width, CV_8U));
    erode(dark, dark, Mat::ones(window.height, 1, CV_8U));
    return std::move(dark);
}

HazeStatistics estimateHaze(const Mat& colors, bool isGrey, int estimator)
{
    const ColorExtremes pixels(colors);
    double white =
        std::max(maskedQuantileOf(pixels.largest, pixels.present, whiteQuantile), minAirlight);
    if (estimator == HAZE_ESTIMATOR_MEAN) // keeps 1 for white unless the photo is dim
        white += (1 - white) * hazeRamp(white, dimWhite, normalWhite);

    const Mat dark =
        darkChannelOf(colors, Scalar::all(1), scaledRadius(widePatchRadius, colors.size()));
    const Scalar airlight = airlightOf(colors, dark, pixels.present, white);
    const double veil = veilOf(colors, dark, white),
                 clear = isGrey ? clearGreyVeil : clearPhotoVeil;
    if (estimator == HAZE_ESTIMATOR_NEAREST)
        return hazeByNearest(pixels, dark, airlight, veil, clear);

    constexpr double heavyVeil = 0.27; // beyond a clear photo's
    HazeStatistics haze;
    haze.airlight = airlight;
    haze.hazeLevel = hazeRamp(veil - clear, 0, heavyVeil);
    return haze;
}

HazeStatistics estimateHazeByHistogram(const Mat& colors, int patchRadius)
{
    // Li names no share of brightest pixels. This is the dark channel prior's usual 0.1%.
    constexpr double brightestShare = 0.001;
    const ColorExtremes pixels(colors);
    const Mat dark = darkChannelOf(colors, Scalar::all(1), patchRadius);
    const Mat brightest =
        pixels.present & (dark >= maskedQuantileOf(dark, pixels.present, 1 - brightestShare, 1));
    HazeStatistics haze;
    haze.airlight = boundedAirlight(mean(colors, brightest));

    // Nor does he say how the histogram is read. By eq. 20 haze empties it below A (1 - t). These
    // limits part 18 hazy photos into three groups of about equal size.
    constexpr double normalHaze = 0.31, heavyHaze = 0.46, footShare = 0.01;
    const double foot =
        maskedQuantileOf(pixels.least, pixels.present, footShare, 1) / leastColorOf(haze.airlight);
    haze.hazeLevel = foot < normalHaze ? 0.5 : foot < heavyHaze ? 0.75 : 1;
    return haze;
}

} // namespace cv::edgeaware
