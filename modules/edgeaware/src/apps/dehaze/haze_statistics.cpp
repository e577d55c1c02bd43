// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "../../precomp.hpp"

#include "../../common/settings.hpp"
#include "../shared/blend_statistics.hpp"
#include "haze_estimate.hpp"

namespace cv::edgeaware {
namespace {

struct StoredHaze : HazeStatistics
{
    static constexpr const char* name = "HazeStatistics";

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("airlight_blue", airlight[0], minAirlight, 1);
        visitor.number("airlight_green", airlight[1], minAirlight, 1);
        visitor.number("airlight_red", airlight[2], minAirlight, 1);
        visitor.number("haze_level", hazeLevel, 0, 1);
        if (visitor.since(2, hasSurround, false))
            visitor.flag("has_surround", hasSurround);
        if (visitor.since(2, evenHaze, 0.0))
            visitor.number("even_haze", evenHaze, 0, mostEvenHaze);
        visitor.object("edges", edges);
    }
};

} // namespace

HazeStatistics::HazeStatistics() : hazeLevel(0), hasSurround(false), evenHaze(0) {}

bool HazeStatistics::empty() const
{
    return airlight == Scalar() && hazeLevel == 0;
}

HazeStatistics HazeStatistics::blend(const HazeStatistics& other, double weight) const
{
    const auto between = [&](double from, double to) {
        return heldBetween(from + weight * (to - from), from, to);
    };
    return blendStatistics(*this, other, weight, [&](HazeStatistics& blended) {
        for (int c = 0; c < 3; ++c)
            blended.airlight[c] = between(airlight[c], other.airlight[c]);
        blended.hazeLevel = between(hazeLevel, other.hazeLevel);
        blended.evenHaze = between(evenHaze, other.evenHaze);
        blended.hasSurround = weight > 0 ? other.hasSurround : hasSurround;
    });
}

void HazeStatistics::validate() const
{
    if (!empty())
        checkSettings(StoredHaze{*this});
}

void HazeStatistics::write(FileStorage& fs) const
{
    writeSettings(fs, StoredHaze{*this});
}

void HazeStatistics::read(const FileNode& fn)
{
    *this = readSettings(fn, StoredHaze());
}

} // namespace cv::edgeaware
