// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What reading and writing a TIFF share.

#ifndef OPENCV_EDGEAWARE_TOOL_TIFF_HPP
#define OPENCV_EDGEAWARE_TOOL_TIFF_HPP

#include "codec.hpp"

#include <tiffio.h>

namespace tool {

//! GeoTIFF's scale, tie points, matrix and keys, GDAL's metadata, and a satellite's camera model.
constexpr uint32_t gdalMetadataTag = 42112, gdalNoDataTag = 42113;
constexpr uint32_t geoTagNumbers[] = {33550, 33922, 34264,           34735,
                                      34736, 34737, gdalMetadataTag, 50844};

class TiffFile
{
public:
    TiffFile(const std::string& path, const char* mode);
    operator TIFF*() const { return handle.get(); }

    //! A tag's value, or else its default, or else `absent`.
    template <typename Value>
    Value get(uint32_t tag, Value absent = {}) const
    {
        TIFFGetFieldDefaulted(*this, tag, &absent);
        return absent;
    }

    //! For tags that libtiff may or may not know. The count is 0 if there is none.
    GeoTag getForeign(uint32_t number) const;
    void setForeign(uint32_t number, const GeoTag& tag) const;

    //! Fails as for a damaged image, unless a call succeeded and no decoder gave up.
    static void requireRead(bool succeeded);
    //! Whether the file last opened has extra samples that it does not declare. libtiff then calls
    //! them unspecified.
    static bool guessedExtraSamples();

private:
    std::unique_ptr<TIFF, decltype(&TIFFClose)> handle = {nullptr, TIFFClose};
};

} // namespace tool

#endif
