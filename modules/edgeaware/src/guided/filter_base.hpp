// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_GUIDED_FILTER_BASE_HPP
#define OPENCV_EDGEAWARE_GUIDED_FILTER_BASE_HPP

#include "../common/filter_settings.hpp"
#include "../common/settings.hpp"
#include "filter_call.hpp"
#include "reduced.hpp"

namespace cv::edgeaware {

struct GuidedSettings
{
    static constexpr const char* name = "GuidedFilter";

    int radiusX = 0;
    int radiusY = 0;
    double eps = 0;
    double scale = 1;
    int borderType = BORDER_REFLECT;
    int boxMethod = BOX_AUTO;

    template <typename Visitor>
    void visit(Visitor& visitor)
    {
        visitor.number("radius_x", radiusX, 0, maxRadius);
        visitor.number("radius_y", radiusY, 0, maxRadius);
        visitor.number("eps", eps, 0, DBL_MAX);
        visitor.number("scale", scale, 1e-4, 1);
        visitor.choice("border_type", borderType,
                       {{BORDER_REFLECT, "BORDER_REFLECT"},
                        {BORDER_REFLECT_101, "BORDER_REFLECT_101"},
                        {BORDER_REPLICATE, "BORDER_REPLICATE"},
                        {BORDER_TRUNCATE, "BORDER_TRUNCATE"}});
        visitor.choice("box_method", boxMethod,
                       {{BOX_AUTO, "BOX_AUTO"},
                        {BOX_FILTER, "BOX_FILTER"},
                        {BOX_INTEGRAL, "BOX_INTEGRAL"},
                        {BOX_STREAMED, "BOX_STREAMED"}});
    }
};

//! Whether a filter copies its guide, or lives no longer than the call that lends it.
enum class GuideStorage
{
    Copied,
    Borrowed
};

//! All of GuidedFilter, for each of the three interfaces.
template <typename Interface, typename Settings>
class GuidedFilterBase : public Configurable<Interface, Settings>
{
public:
    GuidedFilterBase(GuideStorage storage, InputArray image, int radius, double eps, double scale)
    {
        GuidedFilterBase::setRadius(radius);
        GuidedFilterBase::setEps(eps);
        GuidedFilterBase::setScale(scale);
        guide = storage == GuideStorage::Copied ? gatherGuide(image).clone() : gatherGuide(image);
    }

    void filter(InputArray src, OutputArray dst, int dDepth) const override
    {
        run(src, noArray(), dst, dDepth);
    }

    void filterWithConfidence(InputArray src, InputArray confidence, OutputArray dst,
                              int dDepth) const override
    {
        if (confidence.empty())
            refuse("confidence", "empty", "a mask or weight map of the guide's size");
        run(src, confidence, dst, dDepth);
    }

    void computeCoefficients(InputArray src, OutputArray a, OutputArray b,
                             InputArray confidence) const override
    {
        const Problem full = problemFor(gatherImage("src", src), confidence);
        writeCoefficients(full, fitted(full), a, b);
    }

    void setGuide(InputArray image) override { gatherGuide(image).copyTo(guide); }
    void getGuide(OutputArray image) const override { guide.copyTo(image); }

    void setRadius(int radius) override
    {
        requireRange("radius", radius, 0, maxRadius);
        settings.radiusX = settings.radiusY = radius;
    }
    int getRadius() const override { return window().largerRadius(); }

    void setWindowSize(Size size) override
    {
        for (const int side : {size.width, size.height})
            if (side % 2 != 1 || side / 2 > maxRadius)
                refuse("the window size", format("%dx%d", size.width, size.height),
                       format("odd and from 1 to %d on both sides", 2 * maxRadius + 1));
        settings.radiusX = size.width / 2;
        settings.radiusY = size.height / 2;
    }
    Size getWindowSize() const override { return window().size(); }

    void setEps(double eps) override { this->set(&Settings::eps, eps); }
    double getEps() const override { return settings.eps; }
    void setScale(double scale) override { this->set(&Settings::scale, scale); }
    double getScale() const override { return settings.scale; }
    void setBorderType(int borderType) override { this->set(&Settings::borderType, borderType); }
    int getBorderType() const override { return settings.borderType; }
    void setBoxMethod(int method) override { this->set(&Settings::boxMethod, method); }
    int getBoxMethod() const override { return settings.boxMethod; }

    Size getTileMargin() const override
    {
        const auto margin = [&](int radius) {
            const int reach = radius + fitReach(radius);
            // Enlarging looks one reduced pixel farther.
            return settings.scale < 1 ? cvCeil((reach + 1) / settings.scale) : reach;
        };
        return {margin(settings.radiusX), margin(settings.radiusY)};
    }

protected:
    using Configurable<Interface, Settings>::settings;

    //! Completes the regulariser, which has only eps so far.
    virtual void adapt(Problem& /*problem*/) const {}

    //! How far from its centre the pixels lie that a window's fit depends on.
    virtual int fitReach(int radius) const { return radius; }

    //! The guide alone, without a source.
    Problem guideProblem(InputArray confidence) const
    {
        Problem problem;
        problem.guide = inKernelDepth(guide);
        if (!confidence.empty())
            problem.confidence = gatherConfidence(confidence, guide);
        problem.window = window();
        problem.boxMethod = settings.boxMethod;
        problem.regulariser.eps = settings.eps;
        return problem;
    }

    Problem reduced(const Problem& full) const
    {
        return settings.scale < 1 ? reduceProblem(full, settings.scale) : full;
    }

    //! The problem whose windows are fitted.
    Problem fitted(const Problem& full) const
    {
        Problem problem = reduced(full);
        adapt(problem);
        return problem;
    }

    Mat guide;

private:
    Window window() const
    {
        return {Size(settings.radiusX, settings.radiusY), settings.borderType};
    }

    Problem problemFor(const Mat& src, InputArray confidence) const
    {
        Problem problem = guideProblem(confidence);
        requireSameSize("src", src, "the guide", guide);
        // The kernels share sums when the source is the guide, also when the guide is its copy.
        problem.src = sameBytes(src, guide) ? problem.guide : inKernelDepth(src);
        return problem;
    }

    void run(InputArray src, InputArray confidence, OutputArray dst, int dDepth) const
    {
        const Mat source = gatherImage("src", src);
        const Problem full = problemFor(source, confidence);
        const int depth = outputDepth(dDepth, source);
        writeFiltered(full, fitted(full), dst, depth);
    }
};

} // namespace cv::edgeaware

#endif
