// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "colour_space.hpp"

#include "image.hpp"

#include <lcms2.h>

#include <map>

namespace tool {
namespace {

using Profile = std::unique_ptr<void, decltype(&cmsCloseProfile)>;
using Transform = std::unique_ptr<void, decltype(&cmsDeleteTransform)>;

constexpr Chromaticities srgbPrimaries = {0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06};
constexpr double usualGamma = 2.2;
//! Every 8-bit level falls on a step, and the steps are too fine to show in 16 bits.
constexpr int curveSteps = 255 * 16;

Profile openProfile(const std::string& bytes)
{
    return {bytes.empty() ? nullptr : cmsOpenProfileFromMem(bytes.data(), bytes.size()),
            cmsCloseProfile};
}

//! Whether the header names this colour space, such as "GRAY".
bool isProfileOf(const std::string& profile, const char* name)
{
    constexpr size_t offset = 16;
    return profile.size() > offset && profile.compare(offset, 4, name) == 0;
}

//! ITU-R BT.2100 tables 4 and 5, with diffuse white where BT.2408 puts it; IEC 61966-2-1 for sRGB.
double lightOf(double signal, int transfer)
{
    switch (transfer)
    {
    case h273::linear:
        return signal;
    case h273::gamma28:
        return std::pow(signal, 2.8);
    case h273::srgb:
        return signal <= 0.04045 ? signal / 12.92 : std::pow((signal + 0.055) / 1.055, 2.4);
    case h273::pq:
    {
        const double root = std::pow(signal, 1 / 78.84375);
        const double ratio = std::max(root - 0.8359375, 0.0) / (18.8515625 - 18.6875 * root);
        return std::pow(ratio, 1 / 0.1593017578125) * 10000 / 203;
    }
    case h273::hlg:
    {
        const auto scene = [](double x) {
            return x <= 0.5 ? x * x / 3
                            : (std::exp((x - 0.55991073) / 0.17883277) + 0.28466892) / 12;
        };
        return scene(signal) / scene(0.75);
    }
    default:
        return std::pow(signal, usualGamma);
    }
}

//! The luminance of the profile's greys, which also serves a profile that is made of tables.
cv::Mat curveOfProfile(const std::string& bytes, const cv::Mat_<float>& signal)
{
    const Profile profile = openProfile(bytes), xyz(cmsCreateXYZProfile(), cmsCloseProfile);
    const bool grey = isProfileOf(bytes, "GRAY");
    const Transform transform(
        profile ? cmsCreateTransform(profile.get(), grey ? TYPE_GRAY_FLT : TYPE_RGB_FLT, xyz.get(),
                                     TYPE_XYZ_FLT, INTENT_RELATIVE_COLORIMETRIC, 0)
                : nullptr,
        cmsDeleteTransform);
    if (!transform)
        return {};
    cv::Mat greys, light(signal.size(), CV_32FC3), luminance;
    cv::merge(std::vector<cv::Mat>(grey ? 1 : 3, signal), greys);
    cmsDoTransform(transform.get(), greys.data, light.data, signal.cols);
    cv::extractChannel(light, luminance, 1);
    return luminance;
}

//! A profile's primaries are adapted to D50, so they are brought to a display's white.
std::optional<Chromaticities> chromaticitiesOfProfile(const std::string& bytes)
{
    const Profile profile = openProfile(bytes);
    Chromaticities result = srgbPrimaries;
    const cmsCIExyY display = {result[0], result[1], 1};
    cmsCIEXYZ white, adapted;
    cmsxyY2XYZ(&white, &display);
    size_t next = 2;
    for (const auto tag : {cmsSigRedColorantTag, cmsSigGreenColorantTag, cmsSigBlueColorantTag})
    {
        const void* primary = profile ? cmsReadTag(profile.get(), tag) : nullptr;
        if (!primary || !cmsAdaptToIlluminant(&adapted, cmsD50_XYZ(), &white,
                                              static_cast<const cmsCIEXYZ*>(primary)))
            return std::nullopt;
        result[next++] = adapted.X / (adapted.X + adapted.Y + adapted.Z);
        result[next++] = adapted.Y / (adapted.X + adapted.Y + adapted.Z);
    }
    return result;
}

} // namespace

bool ColourSpace::hasOrdinaryPrimaries() const
{
    const Chromaticities own = chromaticitiesOf(*this).value_or(srgbPrimaries);
    return cv::norm(own, srgbPrimaries, cv::NORM_INF) < 0.003;
}

bool ColourSpace::isOrdinary() const
{
    return profile.empty() && !isHdr() && transfer != h273::linear && transfer != h273::gamma28 &&
           (gamma == 0 || std::abs(gamma - usualGamma) < 0.05) && hasOrdinaryPrimaries();
}

cv::Mat curveOf(const ColourSpace& space)
{
    cv::Mat_<float> curve(1, curveSteps + 1);
    for (int step = 0; step <= curveSteps; ++step)
        curve(step) = float(step) / curveSteps;
    if (!space.isHdr() && !space.profile.empty())
        if (cv::Mat own = curveOfProfile(space.profile, curve); !own.empty())
            return own;
    const bool coded = space.transfer != h273::unspecified;
    if (!coded && space.gamma == 0)
        return {};
    for (float& value : curve)
        value = float(coded ? lightOf(value, space.transfer) : std::pow(value, space.gamma));
    return curve;
}

bool isLinearCurve(const cv::Mat& curve)
{
    return std::abs(curve.at<float>(curveSteps / 2) - 0.5) < 0.01;
}

std::optional<Chromaticities> chromaticitiesOf(const ColourSpace& space)
{
    // ITU-T H.273, table 2.
    static const std::map<int, Chromaticities> coded = {
        {h273::bt709, srgbPrimaries},
        {4, {0.31, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08}},
        {5, {0.3127, 0.329, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06}},
        {6, {0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07}},
        {9, {0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046}},
        {11, {0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06}},
        {12, {0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06}}};
    if (!space.profile.empty())
        return chromaticitiesOfProfile(space.profile);
    const auto match = coded.find(space.primaries);
    return match != coded.end() ? match->second : space.chromaticities;
}

ColourSpace forDisplay(const ColourSpace& space)
{
    ColourSpace display;
    if (space.hasOrdinaryPrimaries())
        return display;
    display.gamma = usualGamma;
    display.chromaticities = chromaticitiesOf(space);
    return display;
}

std::string profileFor(const ColourSpace& space, bool grey)
{
    if (isProfileOf(space.profile, grey ? "GRAY" : "RGB "))
        return space.profile;
    if (space.isOrdinary() || space.isHdr() || isProfileOf(space.profile, "CMYK"))
        return {};
    cv::Mat curve = curveOf(space);
    if (curve.empty() && !space.profile.empty())
        return {};
    if (curve.empty())
        curve = curveOf(ColourSpace::srgb());
    curve.convertTo(curve, CV_16U, whiteOf(CV_16U));
    const std::unique_ptr<cmsToneCurve, decltype(&cmsFreeToneCurve)> tone(
        space.profile.empty() && space.transfer == h273::unspecified && space.gamma != 0
            ? cmsBuildGamma(nullptr, space.gamma)
            : cmsBuildTabulatedToneCurve16(nullptr, curve.cols, curve.ptr<cmsUInt16Number>()),
        cmsFreeToneCurve);
    cmsToneCurve* const tones[] = {tone.get(), tone.get(), tone.get()};
    const Chromaticities xy = chromaticitiesOf(space).value_or(srgbPrimaries);
    const cmsCIExyY white = {xy[0], xy[1], 1};
    const cmsCIExyYTRIPLE primaries = {{xy[2], xy[3], 1}, {xy[4], xy[5], 1}, {xy[6], xy[7], 1}};
    const Profile made(grey ? cmsCreateGrayProfile(cmsD50_xyY(), tone.get())
                            : cmsCreateRGBProfile(&white, &primaries, tones),
                       cmsCloseProfile);
    cmsUInt32Number size = 0;
    if (!made || !cmsSaveProfileToMem(made.get(), nullptr, &size))
        return {};
    std::string bytes(size, '\0');
    cmsSaveProfileToMem(made.get(), bytes.data(), &size);
    return bytes;
}

cv::Mat inkToLight(const cv::Mat& ink, ColourSpace& space)
{
    const bool deep = ink.depth() == CV_16U;
    const Profile press = openProfile(space.profile),
                  srgb(cmsCreate_sRGBProfile(), cmsCloseProfile);
    const Transform transform(
        press ? cmsCreateTransform(press.get(), deep ? TYPE_CMYK_16 : TYPE_CMYK_8, srgb.get(),
                                   deep ? TYPE_BGR_16 : TYPE_BGR_8, INTENT_RELATIVE_COLORIMETRIC,
                                   cmsFLAGS_BLACKPOINTCOMPENSATION)
              : nullptr,
        cmsDeleteTransform);
    cv::Mat light(ink.size(), CV_MAKETYPE(ink.depth(), 3));
    if (transform)
    {
        for (int y = 0; y < ink.rows; ++y)
            cmsDoTransform(transform.get(), ink.ptr(y), light.ptr(y), ink.cols);
        space = ColourSpace::srgb();
        return light;
    }
    // Without a profile, each ink takes its share of what the black leaves.
    cv::Mat left(light.size(), light.type());
    std::vector<cv::Mat> parts = {light, left};
    cv::mixChannels(std::vector<cv::Mat>{~ink}, parts, {2, 0, 1, 1, 0, 2, 3, 3, 3, 4, 3, 5});
    cv::multiply(light, left, light, 1 / whiteOf(ink.depth()));
    return light;
}

} // namespace tool
