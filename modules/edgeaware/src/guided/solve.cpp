// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The choice between the two paths.

#include "../precomp.hpp"

#include "problem.hpp"

namespace cv::edgeaware {

void solve(const Problem& problem, const Solution& solution)
{
    if (problem.wantsWholePlanes())
        return solvePlain(problem, Rect(Point(), problem.guide.size()), solution);

    std::vector<Rect> pieces;
    for (const Rect& rest : solveStreamed(problem, solution))
        for (const Rect& piece : splitForPlainPath(rest, problem.window.radius * 2))
            pieces.push_back(piece);
    parallelEach(pieces.size(), [&](int i) { solvePlain(problem, pieces[i], solution); });
}

} // namespace cv::edgeaware
