// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "codec.hpp"

#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>

#include <fstream>
#include <set>

namespace tool {

struct ExrLayout
{
    Imf::Header header;
    std::vector<std::string> colour; //!< the channels' names: one, or blue, green and red
    std::string alpha;
};

namespace {

//! Whether an attribute says how the pixels were stored, or shows the old ones.
bool isStorageAttribute(const std::string& name)
{
    static const std::set<std::string> names = {
        "channels",   "chunkCount",    "compression",
        "dataWindow", "displayWindow", "dwaCompressionLevel",
        "lineOrder",  "preview",       "tiles",
        "type",       "version",       "chromaticities"};
    return names.count(name) != 0;
}

//! The colour is R, G and B; else Y; else those of the first layer with any; else the first
//! channel.
void chooseChannels(ExrLayout& layout)
{
    const Imf::ChannelList& channels = layout.header.channels();
    const auto named = [&](const std::string& layer, std::initializer_list<const char*> names) {
        for (const char* name : names)
            if (channels.findChannel(layer + name))
                return layer + name;
        return std::string();
    };
    std::set<std::string> layers;
    channels.layers(layers);
    layers.insert("");
    for (std::string layer : layers)
    {
        layer += layer.empty() ? "" : ".";
        layout.colour = {named(layer, {"B", "b", "blue"}), named(layer, {"G", "g", "green"}),
                         named(layer, {"R", "r", "red"})};
        if (std::count(layout.colour.begin(), layout.colour.end(), "") != 0)
            layout.colour = {named(layer, {"Y", "y"})};
        layout.alpha = named(layer, {"A", "a", "alpha"});
        if (!layout.colour[0].empty())
            return;
    }
    layout.alpha.clear();
    layout.colour = {channels.findChannel("Z") ? "Z" : channels.begin().name()};
}

//! One channel of `samples`, whose first pixel is at `origin`. CV_32S stands for unsigned.
Imf::Slice sliceOf(const cv::Mat& samples, int channel, const Imath::V2i& origin)
{
    const int depth = samples.depth();
    return Imf::Slice::Make(depth == CV_32S   ? Imf::UINT
                            : depth == CV_16F ? Imf::HALF
                                              : Imf::FLOAT,
                            samples.data + channel * samples.elemSize1(), origin, samples.cols,
                            samples.rows, samples.elemSize(), samples.step);
}

//! Luminance with subsampled chroma, which only the RGBA interface turns into colour.
void readLuminanceChroma(const std::string& path, cv::Size size, ExrLayout& layout,
                         Decoded& decoded)
{
    Imf::RgbaInputFile file(path.c_str());
    const Imath::Box2i window = file.dataWindow();
    cv::Mat halves(size, CV_16FC4), rgba;
    file.setFrameBuffer(reinterpret_cast<Imf::Rgba*>(sliceOf(halves, 0, window.min).base), 1,
                        size.width);
    file.readPixels(window.min.y, window.max.y);
    halves.convertTo(rgba, CV_32F);
    std::vector<cv::Mat> planes;
    cv::split(rgba, planes);
    cv::merge(std::vector{planes[2], planes[1], planes[0]}, decoded.image.colour);
    if (!layout.alpha.empty())
        decoded.image.alpha = planes[3];
    layout.colour = {"B", "G", "R"};
}

void readChannels(Imf::InputPart& part, cv::Size size, const ExrLayout& layout, Decoded& decoded)
{
    Image& image = decoded.image;
    image.colour.create(size, CV_32FC(int(layout.colour.size())));
    const Imath::Box2i window = layout.header.dataWindow();
    const Imf::ChannelList& channels = layout.header.channels();
    Imf::FrameBuffer buffer;
    for (auto channel = channels.begin(); channel != channels.end(); ++channel)
    {
        const std::string name = channel.name();
        const auto colour = std::find(layout.colour.begin(), layout.colour.end(), name);
        if (colour != layout.colour.end())
            buffer.insert(name,
                          sliceOf(image.colour, int(colour - layout.colour.begin()), window.min));
        else if (name == layout.alpha)
            buffer.insert(name, sliceOf(image.alpha = cv::Mat(size, CV_32F), 0, window.min));
        else if (channel.channel().xSampling != 1 || channel.channel().ySampling != 1)
            decoded.losses.push_back("its subsampled channel " + name + " is dropped");
        else
        {
            const Imf::PixelType type = channel.channel().type;
            const cv::Mat samples(size, type == Imf::UINT   ? CV_32S
                                        : type == Imf::HALF ? CV_16F
                                                            : CV_32F);
            image.bands.push_back({name, samples, false});
            buffer.insert(name, sliceOf(samples, 0, window.min));
        }
    }
    part.setFrameBuffer(buffer);
    // A few rows at a time, as the library goes on past an error to the end of a request.
    constexpr int rows = 256;
    for (int y = 0; y < size.height; y += rows)
        part.readPixels(window.min.y + y, window.min.y + std::min(y + rows, size.height) - 1);
}

void describeExr(const ExrLayout& layout, Metadata& metadata)
{
    const Imf::Header& header = layout.header;
    // A lone channel such as depth is no light.
    if (layout.colour.size() == 3)
        metadata.space.gamma = 1;
    if (Imf::hasChromaticities(header))
    {
        const Imf::Chromaticities& c = Imf::chromaticities(header);
        metadata.space.chromaticities = {c.white.x, c.white.y, c.red.x,  c.red.y,
                                         c.green.x, c.green.y, c.blue.x, c.blue.y};
    }
    metadata.hasWindows = header.dataWindow() != header.displayWindow();
    const Imf::Header bare;
    for (auto attribute = header.begin(); attribute != header.end(); ++attribute)
        metadata.hasAttributes |=
            !isStorageAttribute(attribute.name()) && bare.find(attribute.name()) == bare.end();
    metadata.hasAttributes |= header.pixelAspectRatio() != 1;
}

Imf::Header exrHeaderFor(const Picture& picture)
{
    const Metadata& metadata = picture.metadata;
    Imf::Header header(picture.size().width, picture.size().height);
    if (metadata.exr)
    {
        const Imf::Header& old = metadata.exr->header;
        for (auto attribute = old.begin(); attribute != old.end(); ++attribute)
            if (!isStorageAttribute(attribute.name()))
                header.insert(attribute.name(), attribute.attribute());
        if (metadata.size == picture.size())
        {
            header.dataWindow() = old.dataWindow();
            header.displayWindow() = old.displayWindow();
        }
    }
    if (const auto stated = chromaticitiesOf(metadata.space))
    {
        const auto point = [&](size_t i) {
            return Imath::V2f(float((*stated)[i]), float((*stated)[i + 1]));
        };
        Imf::addChromaticities(header, {point(2), point(4), point(6), point(0)});
    }
    return header;
}

//! A filter may overshoot the largest half, at which a clipped sun lies. Rounding would make that
//! infinite.
cv::Mat asHalves(cv::Mat samples)
{
    constexpr double largest = 65504;
    const cv::Mat finite = finitePixels(samples);
    samples.setTo(largest, finite & (samples > largest));
    samples.setTo(-largest, finite & (samples < -largest));
    samples.convertTo(samples, CV_16F);
    return samples;
}

//! One row of each channel, by name, in the type that is written.
std::map<std::string, cv::Mat> exrRow(const Picture& picture, int y)
{
    const Image& image = picture.image;
    const ExrLayout* old = picture.metadata.exr.get();
    std::vector<std::string> names = {"B", "G", "R"};
    if (old && int(old->colour.size()) == image.colour.channels())
        names = old->colour;
    else if (picture.isGrey())
        names = {"Y"};

    std::vector<cv::Mat> planes, glow;
    cv::split(withDepth(image.colour.row(y), CV_32F), planes);
    if (picture.hasAlpha())
    {
        const cv::Mat alpha = withDepth(image.alpha.row(y), CV_32F);
        for (cv::Mat& plane : planes)
            plane = plane.mul(alpha);
        if (!picture.metadata.glow.empty())
            cv::split(withDepth(picture.metadata.glow.row(y), CV_32F), glow);
        for (size_t i = 0; i < std::min(glow.size(), planes.size()); ++i)
            planes[i] += glow[i];
        planes.push_back(alpha);
        names.emplace_back(old && !old->alpha.empty() ? old->alpha : "A");
    }

    std::map<std::string, cv::Mat> row;
    for (const Band& band : image.bands)
        row[band.name] =
            band.isPicture ? withDepth(band.samples.row(y), CV_32F) : band.samples.row(y);
    for (size_t i = 0; i < names.size(); ++i)
    {
        const Imf::Channel* before = old ? old->header.channels().findChannel(names[i]) : nullptr;
        if (before && before->type == Imf::HALF && picture.encoding.bits == 0)
            planes[i] = asHalves(planes[i]);
        row[names[i]] = planes[i];
    }
    return row;
}

} // namespace

Decoded readExr(const std::string& path, double maxPixels)
try
{
    Imf::MultiPartInputFile file(path.c_str());
    const auto layout = std::make_shared<ExrLayout>();
    layout->header = file.header(0);
    const Imath::Box2i window = layout->header.dataWindow();
    const cv::Size size = checkedSize(window.max.x + 1.0 - window.min.x,
                                      window.max.y + 1.0 - window.min.y, maxPixels);
    const Imf::ChannelList& channels = layout->header.channels();
    if (channels.begin() == channels.end() || !file.partComplete(0))
        failAsDamaged("");
    chooseChannels(*layout);

    Decoded decoded;
    if (layout->colour[0] == "Y" && channels.findChannel("RY"))
        readLuminanceChroma(path, size, *layout, decoded);
    else
    {
        Imf::InputPart part(file, 0);
        readChannels(part, size, *layout, decoded);
    }
    if (layout->header.hasType() && layout->header.type().rfind("deep", 0) == 0)
        decoded.losses.emplace_back("its deep samples are flattened");
    decoded.isPremultiplied = true;
    decoded.hasMoreImages = file.parts() > 1;
    describeExr(*layout, decoded.metadata);
    decoded.metadata.exr = layout;
    return decoded;
}
catch (const Iex::BaseExc& error)
{
    failAsDamaged(error.what());
}

void writeExr(const Picture& picture, PendingFile& file)
{
    Imf::Header header = exrHeaderFor(picture);
    for (const auto& [name, samples] : exrRow(picture, 0))
        header.channels().insert(name, Imf::Channel(sliceOf(samples, 0, {0, 0}).type));
    // The library finishes the file in a destructor, so only the stream knows whether that worked.
    std::ofstream stream(file.path(), std::ios::binary);
    try
    {
        Imf::StdOFStream wrapped(stream, file.path().c_str());
        Imf::OutputFile output(wrapped, header);
        for (int y = 0; y < picture.size().height; ++y)
        {
            const std::map<std::string, cv::Mat> row = exrRow(picture, y);
            Imf::FrameBuffer buffer;
            for (const auto& [name, samples] : row)
                buffer.insert(name,
                              sliceOf(samples, 0, header.dataWindow().min + Imath::V2i(0, y)));
            output.setFrameBuffer(buffer);
            output.writePixels(1);
        }
    }
    catch (const Iex::BaseExc&)
    {
        if (stream)
            throw;
    }
    stream.close();
    if (!stream)
        fail("cannot write the whole file; is the disk full?");
}

} // namespace tool
