// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_APPS_GAMMA_TABLE_HPP
#define OPENCV_EDGEAWARE_APPS_GAMMA_TABLE_HPP

#include <opencv2/core.hpp>

#include <algorithm>
#include <cstring>
#include <vector>

namespace cv::edgeaware {

//! x^(1 / gamma), several times as fast as cv::pow. The leading bits of a float count 256 steps to
//! the octave, so they index a table whose relative error is the same in the deepest shadows.
class GammaTable
{
public:
    explicit GammaTable(double gamma) : lines((oneBits >> lowBits) + 1, Vec2f(0, 0))
    {
        constexpr uint32_t firstNormal = 1 << (23 - lowBits);
        Mat1f knots(1, int(lines.size() - firstNormal)), powers;
        for (int i = 0; i < knots.cols; ++i)
        {
            const uint32_t bits = (firstNormal + i) << lowBits;
            std::memcpy(&knots(i), &bits, sizeof(bits));
        }
        pow(knots, 1 / gamma, powers);
        for (int i = 0; i + 1 < knots.cols; ++i)
        {
            const double slope = (powers(i + 1) - powers(i)) / (double(knots(i + 1)) - knots(i));
            lines[firstNormal + i] = Vec2d(powers(i) - slope * knots(i), slope);
        }
        lines.back() = {1, 0};
    }

    //! The values must be finite and not negative. Those above 1 give 1.
    void apply(float* values, int length) const
    {
        const Vec2f* const table = lines.data();
        for (int i = 0; i < length; ++i)
        {
            uint32_t bits = 0;
            std::memcpy(&bits, values + i, sizeof(bits));
            const Vec2f& line = table[std::min(bits, oneBits) >> lowBits];
            values[i] = std::min(line[0] + line[1] * values[i], 1.F);
        }
    }

private:
    static constexpr uint32_t oneBits = 0x3f800000, lowBits = 15;
    std::vector<Vec2f> lines; //!< the offset and slope of each step
};

} // namespace cv::edgeaware

#endif
