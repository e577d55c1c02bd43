// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "codec.hpp"

#include <libraw/libraw.h>

namespace tool {

Decoded readRaw(const std::string& path, double maxPixels)
{
    const auto require = [](int status) {
        if (status != LIBRAW_SUCCESS)
            failAsDamaged(libraw_strerror(status));
    };
    const auto raw = std::make_unique<LibRaw>();
    // The camera's white balance and exposure, in 16-bit sRGB.
    libraw_output_params_t& options = raw->imgdata.params;
    options.use_camera_wb = options.no_auto_bright = 1;
    options.output_bps = 16;
    options.gamm[0] = 1 / 2.4;
    options.gamm[1] = 12.92;
    require(raw->open_file(path.c_str()));
    checkedSize(raw->imgdata.sizes.width, raw->imgdata.sizes.height, maxPixels);
    require(raw->unpack());
    if (raw->error_count() > 0)
        failAsDamaged("");
    require(raw->dcraw_process());

    int width = 0, height = 0, channels = 0, bits = 0;
    raw->get_mem_image_format(&width, &height, &channels, &bits);
    if (channels != 1 && channels != 3)
        failAsDamaged(cv::format("it has %d colours", channels));
    Decoded decoded;
    cv::Mat& colour = decoded.image.colour;
    colour.create(height, width, CV_16UC(channels));
    require(raw->copy_mem_image(colour.data, int(colour.step), 1));
    decoded.metadata.space = ColourSpace::srgb();
    decoded.isUpright = decoded.hasTagsInFile = true;
    return decoded;
}

} // namespace tool
