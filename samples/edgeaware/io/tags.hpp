// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Carries EXIF, IPTC and XMP from one file to another.

#ifndef OPENCV_EDGEAWARE_TOOL_TAGS_HPP
#define OPENCV_EDGEAWARE_TOOL_TAGS_HPP

#include "metadata.hpp"

namespace tool {

//! As a file embeds them. EXIF starts at its TIFF header, and IPTC is a Photoshop resource.
struct TagBlocks
{
    std::string exif, xmp, iptc;
};

//! Whether the tool was built with Exiv2. Without it there are never any tags.
bool carriesMetadata();

//! Returns the orientation, from 1 to 8, and replaces a resolution that tells nothing.
int readExifLayout(const std::string& exif, Resolution& resolution);

//! The tags of the file at `path`, if that is not empty, and those in `blocks`; null if there are
//! none. What describes the old pixels is left out. So is what promises further parts of the file,
//! and then `hadParts` is set.
std::shared_ptr<const Tags> readTags(const std::string& path, const TagBlocks& blocks,
                                     bool& hadParts, std::vector<std::string>& losses);

//! The tags for upright pixels of this size. `withResolution` adds that even if they lack it.
TagBlocks encodeTags(const Metadata& metadata, cv::Size size, bool withResolution);

//! A TIFF mixes EXIF with its own tags, so it is written first and then rewritten.
std::string tiffWithTags(const std::string& tiff, const Metadata& metadata, cv::Size size);

} // namespace tool

#endif
