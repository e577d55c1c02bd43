// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "command.hpp"

#include <opencv2/edgeaware/tonemap_guided.hpp>

namespace tool {
namespace {

class Tonemap : public Command
{
public:
    void declare(Options& options) override
    {
        using Mapper = ea::TonemapGuided;
        options.real("--contrast", "The most that highlights may exceed shadows by, as a ratio",
                     property(mapper, &Mapper::getContrast, &Mapper::setContrast));
        options.real("--exposure", "Brighten the result by this many stops",
                     property(mapper, &Mapper::getExposure, &Mapper::setExposure));
        options.real("--detail", "Multiply the detail; 1 keeps the scene's",
                     property(mapper, &Mapper::getDetailGain, &Mapper::setDetailGain));
        options.real("--saturation", "0 is grey; 1 keeps the scene's colours",
                     property(mapper, &Mapper::getSaturation, &Mapper::setSaturation));
        options.real("--gamma", "The display's gamma; 1 writes linear light",
                     property(mapper, &Mapper::getGamma, &Mapper::setGamma));
        options
            .real("--input-gamma", "The gamma that the input is encoded with; 1 is linear light",
                  variable(inputGamma, 0.1, 10))
            .byDefault = "2.2 for 8 bits, else 1";
        declareToneFilter(options, mapper, logScale);
        options.real("--weight-sigma", "The blur of the edge weight, in reduced pixels",
                     property(mapper, &Mapper::getWeightSigma, &Mapper::setWeightSigma));
    }

    cv::Algorithm& settings() override { return *mapper; }

    Image process(Job& job) override
    {
        const cv::Mat& source = job.input().colour;
        const double gamma = inputGamma > 0 ? inputGamma : source.depth() == CV_8U ? 2.2 : 1;
        const cv::Mat light = gamma == 1 ? source : power(withDepth(source, CV_32F), gamma);
        steadier.update(*mapper, job, [&] { return mapper->measureStatistics(light); });
        cv::Mat mapped;
        mapper->process(light, mapped);
        if (job.wantsStages)
            addStages(job, light);
        if (job.wantsBefore && gamma == 1)
            job.before = plainlyExposed(light);

        Image result = job.resultWith(mapped);
        result.bits = source.depth() == CV_8U ? 8 : 16;
        result.profileHolds = std::abs(gamma - mapper->getGamma()) < 0.01;
        return result;
    }

private:
    static cv::Mat power(const cv::Mat& image, double exponent)
    {
        cv::Mat result;
        cv::pow(cv::max(image.reshape(1), 0), exponent, result);
        return result.reshape(image.channels());
    }

    //! What a camera would make of the scene: the typical luminance becomes middle grey.
    cv::Mat plainlyExposed(const cv::Mat& light) const
    {
        const ea::ToneStatistics statistics = mapper->measureStatistics(light);
        cv::Mat exposed;
        light.convertTo(exposed, CV_32F, statistics.empty() ? 1 : 0.18 / statistics.key);
        return withDepth(power(exposed, 1 / 2.2), CV_8U);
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
