// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image_file.hpp"

#include "codecs/codec.hpp"

namespace tool {
namespace {

//! Fits an image to a format, and notes what does not fit.
class Fitter
{
public:
    Fitter(const Image& image, const Format& target, const Encoding& encoding) : format(target)
    {
        picture.image = image;
        picture.metadata = image.metadata ? *image.metadata : Metadata();
        picture.encoding = encoding;
        fitDepth();
        fitSignAndNoData();
        fitChannels();
        fitColourSpace();
        fitPlace();
        fitTags();
    }

    Picture picture;
    std::vector<std::string> losses;

private:
    //! Returns whether the part is there and can stay.
    bool keeps(bool present, Holds part, const std::string& name)
    {
        if (present && !format.holds(part))
            losses.push_back(format.name + " cannot hold " + name + ", so it is dropped");
        return present && format.holds(part);
    }

    void fitDepth()
    {
        const Image& image = picture.image;
        const int wanted = picture.encoding.bits;
        int bits = wanted != 0       ? wanted
                   : image.bits != 0 ? image.bits
                                     : 8 * int(image.colour.elemSize1());
        if (std::count(format.bits.begin(), format.bits.end(), bits) == 0)
        {
            if (wanted != 0)
                fail(cv::format("%s cannot hold --depth %d", format.name.c_str(), wanted));
            bits = format.bits.back();
        }
        picture.depth = bits == 8 ? CV_8U : bits == 16 ? CV_16U : CV_32F;
        if (image.colour.depth() == CV_32F && picture.depth != CV_32F &&
            !cv::checkRange(image.colour, true, nullptr, -floatOvershoot, 1 + floatOvershoot))
            losses.emplace_back(
                "values outside [0, 1] are clipped; write a float .exr, .pfm or .tif to keep them");
    }

    void fitSignAndNoData()
    {
        Image& image = picture.image;
        if (image.colour.depth() == CV_32F || !image.profileHolds)
            image.offset = 0;
        if (image.offset != 0 && picture.depth == CV_32F)
        {
            // Signed integers are measurements, which have no white to scale by.
            image.colour.convertTo(image.colour, CV_32F, 1, -image.offset);
            for (Band& band : image.bands)
                band.samples.convertTo(band.samples, CV_32F, 1, -image.offset);
            if (image.noData)
                *image.noData -= image.offset;
            image.offset = 0;
        }
        const bool sameDepth = image.colour.depth() == picture.depth;
        if (image.offset != 0 && !(sameDepth && format.holds(HoldsGeoTags)))
        {
            losses.emplace_back("signed samples are written unsigned, with zero as mid-grey");
            image.offset = 0;
        }
        if (keeps(image.noData.has_value(), HoldsGeoTags, "the no-data value") && !sameDepth)
        {
            losses.emplace_back("the no-data value is dropped, as the depth changes");
            image.noData.reset();
        }
    }

    void fitChannels()
    {
        Image& image = picture.image;
        Metadata& metadata = picture.metadata;
        if (!image.alpha.empty() && !format.holds(HoldsAlpha))
        {
            keeps(!isOpaque(image.alpha), HoldsAlpha, "alpha");
            image.alpha.release();
        }
        if (!metadata.glow.empty() &&
            !(format.holds(HoldsExrHeader) && metadata.glowAlpha.data == image.alpha.data))
        {
            if (!image.alpha.empty())
                losses.emplace_back("the light that wholly transparent pixels add is dropped");
            metadata.glow.release();
        }

        std::vector<Band> kept;
        std::string dropped;
        for (const Band& band : image.bands)
            if (format.holds(HoldsBands) && band.samples.size() == image.colour.size() &&
                (band.isPicture || format.holds(HoldsExrHeader)))
                kept.push_back(band);
            else
                dropped += " " + band.name;
        image.bands = kept;
        if (!dropped.empty())
            losses.push_back("these channels do not fit the output, and are dropped:" + dropped);
    }

    void fitColourSpace()
    {
        ColourSpace& space = picture.metadata.space;
        if (!picture.image.profileHolds)
        {
            if (!space.profile.empty() && picture.image.colour.channels() == 3 &&
                !chromaticitiesOf(space))
                losses.emplace_back("the ICC profile is dropped, so colours may shift: it does not "
                                    "fit the output");
            space = forDisplay(space);
        }
        for (const std::string& line : picture.metadata.calibration)
            keeps(true, HoldsCalibration, "Radiance's " + line);
        const std::string lost = (space.profile.empty() ? "the colour space" : "the ICC profile") +
                                 std::string(" is dropped, so colours may shift: ");
        if (format.holds(HoldsProfile))
        {
            const bool colourOnly =
                format.name != "JPEG" && format.name != "PNG" && format.name != "TIFF";
            picture.profile =
                profileFor(space, picture.image.colour.channels() == 1 && !colourOnly);
            if (picture.profile.empty() && !space.isOrdinary() &&
                !(space.isHdr() && format.holds(HoldsHdrCurve)))
                losses.push_back(lost + "it does not fit the output");
        }
        else if (format.bits.front() == 32)
        {
            // Float is taken for linear light.
            const cv::Mat curve = curveOf(space);
            if (curve.empty() ? !space.profile.empty() : !isLinearCurve(curve))
                losses.push_back(lost + format.name + " cannot state a transfer curve");
            else if (!space.hasOrdinaryPrimaries() && !format.holds(HoldsPrimaries))
                losses.push_back(lost + format.name + " cannot hold it");
        }
        else if (!space.isOrdinary())
            losses.push_back(lost + format.name + " cannot hold it");
    }

    void fitPlace()
    {
        Metadata& metadata = picture.metadata;
        const bool placed = keeps(!metadata.geoTags.empty(), HoldsGeoTags, "the georeferencing");
        const bool windowed = keeps(metadata.hasWindows, HoldsExrHeader, "the display window");
        keeps(metadata.hasAttributes, HoldsExrHeader, "the EXR header");
        if (metadata.size == picture.image.colour.size())
            return;
        if (placed || windowed)
            losses.push_back((placed ? "the georeferencing" : "the display window") +
                             std::string(" is dropped, as the size changes"));
        metadata.geoTags.clear();
    }

    void fitTags()
    {
        Metadata& metadata = picture.metadata;
        if (Resolution& shape = metadata.resolution;
            !shape.isAbsolute && shape.isTelling() &&
            (shape.x != std::round(shape.x) || shape.y != std::round(shape.y)))
            shape = Resolution::ofPixelShape(shape.y / shape.x);
        keeps(!metadata.text.empty(), HoldsText, "the text");
        const bool shaped = !metadata.resolution.isAbsolute && format.holds(HoldsPixelShape);
        const bool resolved =
            keeps(metadata.resolution.isTelling() && !shaped, HoldsResolution,
                  metadata.resolution.isAbsolute ? "the resolution" : "the shape of the pixels");
        const bool tagged = keeps(metadata.tags != nullptr, HoldsTags, "the EXIF, IPTC or XMP");
        // WebP and HEIF have only EXIF to state a resolution in.
        const bool needsExif = resolved && format.holds(HoldsTags) && !format.holds(HoldsIptc);
        if (needsExif && !carriesMetadata())
            losses.emplace_back("the resolution is dropped: this build has no Exiv2");
        try
        {
            if (tagged || needsExif)
                picture.blocks = encodeTags(metadata, picture.image.colour.size(), needsExif);
            keeps(!picture.blocks.iptc.empty(), HoldsIptc, "the IPTC");
        }
        catch (const std::exception& error)
        {
            losses.push_back("the metadata is dropped: " + causeOf(error));
        }
    }

    const Format& format;
};

} // namespace

void writeImage(const std::string& path, const Image& image, const Encoding& encoding)
{
    concerning(path, [&] {
        const QuietLibraries quiet;
        Encoding named = encoding;
        if (named.extension.empty())
            named.extension = extensionOf(path);
        const Format& format = requireFormat(named.extension, false);
        Fitter fitter(image, format, named);
        fitter.picture.warn = [&](const std::string& loss) { fitter.losses.push_back(loss); };
        PendingFile file(path, named.extension);
        format.write(fitter.picture, file);
        file.commit();
        for (const std::string& loss : fitter.losses)
            warn(path, loss);
    });
}

} // namespace tool
