// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "command.hpp"

#include "../io/metadata.hpp"

#include <opencv2/edgeaware/tonemap_guided.hpp>

namespace tool {
namespace {

class Tonemap : public Command
{
public:
    void declare(Options& options) override
    {
        declareRecipe(options, {ea::RECIPE_HE, ea::RECIPE_LI, ea::RECIPE_KOU},
                      [this](int recipe) { mapper = ea::createTonemapGuidedFromRecipe(recipe); });
        options.stored("--contrast", "The most that highlights may exceed shadows by, as a ratio");
        options.stored("--exposure", "Brighten the result by this many stops");
        options.stored("--max-slope", "How far a flat scene is stretched; 1 is not at all");
        options.stored("--lift",
                       "Brighten a scene with strong highlights by up to this many stops");
        options.stored("--detail", "detail_gain", "Multiply the detail; 1 keeps the scene's");
        options.stored("--saturation", "0 is grey; 1 keeps the scene's colours");
        options.stored("--whiten-highlights", "Fade lamps and the sun to white");
        options.stored("--gamma", "The display's gamma; 1 writes linear light");
        options
            .real("--input-gamma", "The gamma that the input is encoded with; 1 is linear light",
                  variable(inputGamma, 0.1, 10))
            .byDefault = "the file's own curve, else 2.2 for 8 bits, else 1";
        declareToneFilter(options, logScale);
        options.stored("--relative-eps", "Take eps on a scale where the scene's range is 1");
        options.stored("--weight-sigma", "The blur of the edge weight, in reduced pixels");
    }

    cv::Algorithm& settings() override { return *mapper; }

    Image process(Job& job) override
    {
        const Image& input = job.input();
        const bool usesCurve = inputGamma == 0 && !input.curve.empty();
        const double gamma = inputGamma > 0 ? inputGamma : input.colour.depth() == CV_8U ? 2.2 : 1;
        // One float image serves for the light and the result. It is the input's own if that is
        // float already, and is not to be shown.
        cv::Mat light =
            usesCurve ? linearLight(input.colour, input.curve) : withDepth(input.colour, CV_32F);
        if (job.wantsBefore && light.data == input.colour.data)
            light = light.clone();
        if (!usesCurve && gamma != 1)
            raiseTo(light, gamma);
        markHiddenAsMissing(light, input.alpha);

        steadier.update(*mapper, job, [&] { return mapper->measureStatistics(light); });
        if (job.wantsStages)
            addStages(job, light);
        if (job.wantsBefore && (usesCurve || gamma == 1))
            job.before = plainlyExposed(light);
        mapper->process(light, light);

        Image result = job.resultWith(light);
        result.bits = input.colour.depth() == CV_8U ? 8 : 16;
        result.profileHolds = !usesCurve && std::abs(gamma - mapper->getGamma()) < 0.01;
        if (input.metadata && !input.metadata->calibration.empty()) // It is that of the old light.
        {
            const auto metadata = std::make_shared<Metadata>(*input.metadata);
            metadata->calibration.clear();
            result.metadata = metadata;
        }
        return result;
    }

private:
    static void raiseTo(cv::Mat& image, double exponent)
    {
        cv::Mat positive;
        for (int y = 0; y < image.rows; ++y)
        {
            cv::max(image.row(y).reshape(1), 0, positive);
            cv::pow(positive, exponent, image.row(y).reshape(1));
        }
    }

    //! What the library makes of zero alpha, without the copy that adding a channel would take.
    static void markHiddenAsMissing(cv::Mat& light, const cv::Mat& alpha)
    {
        if (!alpha.empty() && cv::countNonZero(alpha) > 0)
            light.setTo(cv::Scalar::all(NAN), alpha == 0);
    }

    //! What a camera would make of the scene: the typical luminance becomes middle grey.
    cv::Mat plainlyExposed(const cv::Mat& light) const
    {
        const ea::ToneStatistics statistics = mapper->measureStatistics(light);
        cv::Mat exposed;
        light.convertTo(exposed, CV_32F, statistics.empty() ? 1 : 0.18 / statistics.key);
        raiseTo(exposed, 1 / 2.2);
        return withDepth(exposed, CV_8U);
    }

    void addStages(Job& job, const cv::Mat& light) const
    {
        cv::Mat base, detail, weight;
        mapper->decompose(light, base, detail, weight);
        cv::normalize(base, base, 0, 1, cv::NORM_MINMAX, -1, finitePixels(base));
        job.addStage("base", base);
        job.addDetail("detail", detail / 2);
        job.addEdgeWeight(weight);
    }

    cv::Ptr<ea::TonemapGuided> mapper = ea::createTonemapGuided();
    double inputGamma = 0;
    Steadier steadier;
};

} // namespace

CommandInfo tonemapCommand()
{
    return {"tonemap",
            "Map a high-dynamic-range image to the display",
            "scene.exr --exposure 0.5 -o scene.jpg",
            create<Tonemap>,
            Takes::ImagesAndVideo,
            "png"};
}

} // namespace tool
