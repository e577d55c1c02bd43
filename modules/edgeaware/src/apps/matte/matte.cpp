// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Closed-form matting: the matte that agrees with the trimap, and that the guided filter changes
// least (He, eq. 10-12, after Levin, Lischinski and Weiss).

#include "../../precomp.hpp"

#include "../shared/joint.hpp"
#include "trimap.hpp"

#include "opencv2/edgeaware/matte.hpp"

namespace cv::edgeaware {
namespace {

struct MatteSettings : MatteParams
{
    static constexpr const char* name = "solveMatte";

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("eps", eps, 0, DBL_MAX);
        visitor.number("iterations", iterations, 1, 10000);
        visitor.number("cutoff", cutoff, 0, 0.49);
    }
};

} // namespace

// Chosen on four of alphamatting.com's training images; see doc/evaluation.md.
MatteParams::MatteParams() : eps(1e-7), iterations(70), cutoff(0.08) {}

void MatteParams::write(FileStorage& fs) const
{
    checkSettings(MatteSettings{*this});
    writeSettings(fs, MatteSettings{*this});
}

void MatteParams::read(const FileNode& fn)
{
    *this = readSettings(fn, MatteSettings());
}

void solveMatte(InputArray guide, InputArray trimap, OutputArray alpha, const MatteParams& params)
{
    const Mat photo = withHiddenAsMissing(photoOf("guide", guide));
    const Trimap known = Trimap::of(coverageOf("trimap", takeImage(trimap), "guide", photo));
    checkSettings(MatteSettings{params});
    if (countNonZero(known.subject) + countNonZero(known.background) == 0)
        refuse("the number of black or white pixels in trimap", "0", "at least 1");

    Mat matte = matteCoarseToFine(photo, known, {params.eps, 0, params.iterations});
    clearVeil(matte, params.cutoff);
    matte.convertTo(alpha, trimap.depth(), unitOf(trimap.depth()));
}

} // namespace cv::edgeaware
