// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What passes between the tool and the library of each format. Errors are thrown, also through
// those libraries' callbacks.

#ifndef OPENCV_EDGEAWARE_TOOL_CODEC_HPP
#define OPENCV_EDGEAWARE_TOOL_CODEC_HPP

#include "../console.hpp"
#include "../files.hpp"
#include "../formats.hpp"
#include "../image_file.hpp"
#include "../tags.hpp"

#include <cstdio>
#include <functional>
#include <set>

namespace tool {

//! An image as it is stored. A reader checks the size before it allocates, and stops at the first
//! damage, so that memory is touched only for pixels that the file really has.
struct Decoded
{
    Image image;
    Metadata metadata;
    TagBlocks blocks;
    int orientation = 1;
    bool isUpright = false;     //!< whatever its EXIF says
    bool hasTagsInFile = false; //!< whether Exiv2 should look beyond `blocks`
    bool isPremultiplied = false, hasMoreImages = false;
    bool hasOtherParts = false; //!< such as a gain map
    std::vector<std::string> losses;

    //! Notes the loss of these parts, if there are any, of a kind such as "chunks".
    void drop(const std::string& kind, const std::set<std::string>& names);
    //! Takes grey or BGR samples, with or without alpha after them.
    void setSamples(const cv::Mat& samples);
    //! Takes 8-bit indices into one row of 256 BGR or BGRA colours.
    void setIndexed(const cv::Mat& indices, const cv::Mat& palette);
};

//! An image with only the parts that its format holds.
struct Picture
{
    Image image;
    Metadata metadata;
    Encoding encoding;
    int depth = CV_8U;   //!< to write; the image's may differ
    std::string profile; //!< ICC
    TagBlocks blocks;
    std::function<void(const std::string& loss)> warn;

    cv::Size size() const { return image.colour.size(); }
    bool isGrey() const { return image.colour.channels() == 1; }
    bool hasAlpha() const { return !image.alpha.empty(); }
    //! A copy of one row in the depth to write: grey or RGB, then alpha, then the bands.
    cv::Mat row(int y, bool greyAsRgb = false) const;
};

[[noreturn]] void failAsDamaged(const std::string& detail);

//! The size that a header states, if it is within the limit.
cv::Size checkedSize(double width, double height, double maxPixels);

bool isOpaque(const cv::Mat& alpha);

using OpenFile = std::unique_ptr<FILE, int (*)(FILE*)>;
OpenFile openToRead(const std::string& path);

Decoded readBmp(const std::string& path, double maxPixels);
Decoded readExr(const std::string& path, double maxPixels);
Decoded readGif(const std::string& path, double maxPixels);
Decoded readHeif(const std::string& path, double maxPixels);
Decoded readJpeg(const std::string& path, double maxPixels);
Decoded readPfm(const std::string& path, double maxPixels);
Decoded readPng(const std::string& path, double maxPixels);
Decoded readPnm(const std::string& path, double maxPixels);
Decoded readRadiance(const std::string& path, double maxPixels);
Decoded readRaw(const std::string& path, double maxPixels);
Decoded readTiff(const std::string& path, double maxPixels);
Decoded readWebp(const std::string& path, double maxPixels);

void writeBmp(const Picture& picture, PendingFile& file);
void writeExr(const Picture& picture, PendingFile& file);
void writeHeif(const Picture& picture, PendingFile& file);
void writeJpeg(const Picture& picture, PendingFile& file);
void writePfm(const Picture& picture, PendingFile& file);
void writePng(const Picture& picture, PendingFile& file);
void writePnm(const Picture& picture, PendingFile& file);
void writeRadiance(const Picture& picture, PendingFile& file);
void writeTiff(const Picture& picture, PendingFile& file);
void writeWebp(const Picture& picture, PendingFile& file);

} // namespace tool

#endif
