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
    explicit GammaTable(double gamma) : table((oneBits >> lowBits) + 2, 0.f)
    {
        constexpr size_t firstNormal = 1 << (23 - lowBits);
        for (size_t i = firstNormal; i < table.size(); ++i)
        {
            const uint32_t bits = uint32_t(i) << lowBits;
            std::memcpy(&table[i], &bits, sizeof(bits));
        }
        Mat normal(1, int(table.size() - firstNormal), CV_32F, &table[firstNormal]);
        pow(normal, 1 / gamma, normal);
        table[oneBits >> lowBits] = 1;
    }

    //! The values must not be negative. Those above 1 give 1.
    void apply(float* values, int length) const
    {
        const float* entries = table.data();
        for (int i = 0; i < length; ++i)
        {
            uint32_t bits = 0;
            std::memcpy(&bits, values + i, sizeof(bits));
            bits = std::min(bits, oneBits);
            const float* entry = entries + (bits >> lowBits);
            const float share = float(bits % (1 << lowBits)) / (1 << lowBits);
            values[i] = entry[0] + share * (entry[1] - entry[0]);
        }
    }

private:
    static constexpr uint32_t oneBits = 0x3f800000, lowBits = 15;
    std::vector<float> table;
};

} // namespace cv::edgeaware

#endif
