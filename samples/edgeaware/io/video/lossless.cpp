// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "lossless.hpp"

#include "../image.hpp"

#include <opencv2/imgproc.hpp>

namespace tool {
namespace {

cv::Size chromaStepOf(const AVFrame& frame)
{
    const AVPixFmtDescriptor& layout = layoutOf(frame.format);
    return {1 << layout.log2_chroma_w, 1 << layout.log2_chroma_h};
}

cv::Mat planeOf(const AVFrame& frame, int index)
{
    const cv::Size step = index == 0 ? cv::Size(1, 1) : chromaStepOf(frame);
    return {cv::divUp(frame.height, step.height), cv::divUp(frame.width, step.width),
            isDeep(frame.format) ? CV_16U : CV_8U, frame.data[index],
            size_t(frame.linesize[index])};
}

//! Full-range YUV has formats of its own, which lay their samples out as the usual ones do.
bool haveSameSamples(const AVFrame& a, const AVFrame& b)
{
    const auto isPlanarYuv = [](int format) {
        return !isRgb(format) &&
               av_pix_fmt_count_planes(AVPixelFormat(format)) == layoutOf(format).nb_components &&
               !(layoutOf(format).flags & (AV_PIX_FMT_FLAG_BE | AV_PIX_FMT_FLAG_BITSTREAM));
    };
    const AVPixFmtDescriptor &first = layoutOf(a.format), &second = layoutOf(b.format);
    return isPlanarYuv(a.format) && isPlanarYuv(b.format) &&
           first.nb_components == second.nb_components &&
           first.comp[0].depth == second.comp[0].depth && chromaStepOf(a) == chromaStepOf(b) &&
           a.colorspace == b.colorspace && a.color_range == b.color_range;
}

} // namespace

bool isLossless(AVCodecID codec)
{
    const int kinds = AV_CODEC_PROP_LOSSLESS | AV_CODEC_PROP_LOSSY;
    return (avcodec_descriptor_get(codec)->props & kinds) == AV_CODEC_PROP_LOSSLESS;
}

void keepUntouchedSamples(const AVFrame& source, int orientation, const cv::Mat& before,
                          const cv::Mat& after, AVFrame& frame)
{
    const cv::Size step = chromaStepOf(frame), size(frame.width, frame.height);
    const bool blocksTurnWhole = size.width % step.width == 0 && size.height % step.height == 0 &&
                                 (orientation < 5 || step.width == step.height);
    if (!haveSameSamples(source, frame) || before.type() != after.type() ||
        (orientation != 1 && !blocksTurnWhole))
        return;

    // Pixels that share their chroma are kept together or not at all.
    cv::Mat same, blocks;
    cv::absdiff(before, after, same);
    cv::inRange(same, cv::Scalar::all(0), cv::Scalar::all(0), same);
    cv::copyMakeBorder(same, same, 0, -size.height & (step.height - 1), 0,
                       -size.width & (step.width - 1), cv::BORDER_REPLICATE);
    cv::resize(same, blocks, {same.cols / step.width, same.rows / step.height}, 0, 0,
               cv::INTER_AREA);
    blocks = blocks == 255;
    cv::resize(blocks, same, same.size(), 0, 0, cv::INTER_NEAREST);

    const int colourPlanes = layoutOf(frame.format).nb_components < 3 ? 1 : 3;
    for (int index = 0; index < colourPlanes; ++index)
        upright(planeOf(source, index).clone(), orientation)
            .copyTo(planeOf(frame, index), index == 0 ? same(cv::Rect({}, size)) : blocks);
}

} // namespace tool
