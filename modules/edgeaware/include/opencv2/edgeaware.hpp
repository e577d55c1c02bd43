// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_HPP
#define OPENCV_EDGEAWARE_HPP

/** @defgroup edgeaware Edge-aware filtering and enhancement

Filters that smooth an image and keep its edges, or move its edges onto those of another image, and
applications that are built on them. The @ref tutorial_edgeaware "tutorial" shows the main uses.

- To smooth an image and keep its edges: cv::edgeaware::guidedFilter
- To turn a rough mask into a cut-out: cv::edgeaware::featherMask, then cv::edgeaware::cutOut
- To find a matte from a trimap: cv::edgeaware::solveMatte
- To fill or enlarge a depth map: cv::edgeaware::fillDepth, cv::edgeaware::jointUpsample
- To bring out detail or sharpen: cv::edgeaware::DetailEnhancer, cv::edgeaware::LaplacianEnhancer
- To remove noise or haze: cv::edgeaware::Denoiser, cv::edgeaware::Dehazer
- To show a high dynamic range: cv::edgeaware::TonemapGuided, cv::edgeaware::MergeGuided

A bad argument throws cv::Exception and leaves the output and the object as they were. Methods that
process an image may run at once on one object; setters may not.

@{
    @defgroup edgeaware_guided Guided filters

    The guided filter @cite He2010Guided, and its weighted @cite Li2015Weighted and
    gradient-domain @cite Kou2015Gradient variants, which leave less halo.

    @defgroup edgeaware_laplacian Multilayer Laplacian enhancement

    Sharpening, denoising and smoothing in one pass @cite Talebi2016Laplacian.

    @defgroup edgeaware_apps Applications

    Ready-made uses of the filters, for masks, depth maps and photos. Most parameters are on the
    [0, 1] scale, on which white is 1 at any depth of image. A photo's pixel whose alpha is zero is
    missing, but a photo whose alpha is zero everywhere counts as opaque.
@}
*/

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"
#include "opencv2/edgeaware/dehazer.hpp"
#include "opencv2/edgeaware/denoiser.hpp"
#include "opencv2/edgeaware/detail_enhancer.hpp"
#include "opencv2/edgeaware/edge_statistics.hpp"
#include "opencv2/edgeaware/feather.hpp"
#include "opencv2/edgeaware/fill.hpp"
#include "opencv2/edgeaware/filter_functions.hpp"
#include "opencv2/edgeaware/flash.hpp"
#include "opencv2/edgeaware/guided_filter.hpp"
#include "opencv2/edgeaware/laplacian_enhancer.hpp"
#include "opencv2/edgeaware/laplacian_statistics.hpp"
#include "opencv2/edgeaware/matte.hpp"
#include "opencv2/edgeaware/merge_guided.hpp"
#include "opencv2/edgeaware/recipe.hpp"
#include "opencv2/edgeaware/saliency.hpp"
#include "opencv2/edgeaware/tonemap_guided.hpp"
#include "opencv2/edgeaware/upsample.hpp"

#endif
