// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// denoise: the Denoiser, unless an option or a settings file is for the Laplacian.

#include "laplacian_command.hpp"

#include <opencv2/edgeaware/denoiser.hpp>

namespace tool {
namespace {

//! It is its own settings, which are those of the method in use.
class Denoise : public Command, private cv::Algorithm
{
public:
    void declare(Options& options) override
    {
        declareFor(Method::Laplacian, options,
                   [&](Options& own) { laplacian.declarePresets(own); });
        options.real("--amount", "The strength of the effect; 0 changes nothing",
                     {[this] { return denoiser->getAmount(); },
                      [this](double amount) {
                          denoiser->setAmount(amount);
                          laplacian.settings().setAmount(amount);
                      }});
        declareFor(Method::Denoiser, options, [&](Options& own) {
            own.stored("--luma", "luma_amount",
                       "A factor on the amount for grain; 0 removes only colour noise");
            own.stored("--chroma", "chroma_amount", "A factor on the amount for colour noise");
            own.stored("--levels", "The number of scales; each reaches blotches twice as wide");
            own.stored(
                "--noise", "noise_level",
                "The deviation of known white noise, on the [0, 1] scale; 0 measures the noise");
        });
        declareFor(Method::Laplacian, options, [&](Options& own) {
            laplacian.declareFilters(own);
            laplacian.declareLayers(own);
        });
    }

    cv::Algorithm& settings() override { return *this; }

    void useAlgorithm(const std::string& name) override
    {
        choose(asKey(name) == "laplacianenhancer" ? Method::Laplacian : Method::Denoiser,
               "the settings file");
    }

    Image process(Job& job) override
    {
        if (method == Method::Laplacian)
            return laplacian.process(job);
        const cv::Mat source = photoOf(job.input());
        steadier.update(*denoiser, job, [&] { return denoiser->measureStatistics(source); });
        cv::Mat result;
        denoiser->process(source, result);
        Image cleaned = job.resultWith(result);
        if (job.wantsStages)
            job.addDetail("noise", withDepth(job.input().colour, CV_32F) -
                                       withDepth(cleaned.colour, CV_32F));
        return cleaned;
    }

private:
    enum class Method
    {
        Denoiser,
        Laplacian
    };

    void choose(Method wanted, const std::string& reason)
    {
        if (!chosenBy.empty() && wanted != method)
            fail("it is for the " + nameOf(wanted) + ", but " + chosenBy + " is for the " +
                 nameOf(method));
        method = wanted;
        chosenBy = reason;
    }

    static std::string nameOf(Method which)
    {
        return which == Method::Laplacian ? "Laplacian" : "camera denoiser";
    }

    //! Declares options that choose their method when they are given.
    void declareFor(Method owner, Options& options, const std::function<void(Options&)>& declareOwn)
    {
        Options own([this, owner]() -> cv::Algorithm& { return algorithmOf(owner); });
        const std::string usualGroup = "Options";
        own.group(usualGroup);
        declareOwn(own);
        for (Option option : own.all())
        {
            option.set = [this, owner, name = option.name,
                          set = option.set](const std::string& text) {
                choose(owner, name);
                set(text);
            };
            const bool apart = option.group != usualGroup;
            options.group(apart ? "Laplacian: " + option.group : option.group);
            options.add(option);
        }
    }

    cv::Algorithm& algorithmOf(Method which) const
    {
        return which == Method::Laplacian ? laplacian.settings()
                                          : static_cast<cv::Algorithm&>(*denoiser);
    }
    cv::String getDefaultName() const override { return algorithmOf(method).getDefaultName(); }
    void write(cv::FileStorage& storage) const override { algorithmOf(method).write(storage); }
    void read(const cv::FileNode& node) override
    {
        useAlgorithm(node["name"].string());
        algorithmOf(method).read(node);
    }

    Method method = Method::Denoiser;
    std::string chosenBy;
    cv::Ptr<ea::Denoiser> denoiser = ea::createDenoiser();
    mutable Laplacian laplacian{ea::LAPLACIAN_DENOISE};
    Steadier steadier;
};

} // namespace

CommandInfo denoiseCommand()
{
    return {"denoise", "Remove a camera's noise, or with --jpeg compression artefacts",
            "night/ -o clean/", create<Denoise>};
}

} // namespace tool
