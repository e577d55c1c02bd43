// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_HPP
#define OPENCV_EDGEAWARE_HPP

/** @defgroup edgeaware Edge-aware filtering and enhancement

The guided filter, its weighted and gradient-domain variants, multilayer Laplacian enhancement, and
their applications.

A bad argument throws cv::Exception and leaves the output and the object as they were. Methods that
process an image may run at once on one object; setters may not.

@{
    @defgroup edgeaware_guided Guided filters
    @defgroup edgeaware_laplacian Multilayer Laplacian enhancement
    @defgroup edgeaware_apps Applications
@}
*/

#include "opencv2/edgeaware/adaptive_guided_filter.hpp"
#include "opencv2/edgeaware/dehazer.hpp"
#include "opencv2/edgeaware/denoiser.hpp"
#include "opencv2/edgeaware/detail_enhancer.hpp"
#include "opencv2/edgeaware/edge_statistics.hpp"
#include "opencv2/edgeaware/feather.hpp"
#include "opencv2/edgeaware/fill.hpp"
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
