// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What a command is: its options, its settings, and a call of the library.

#ifndef OPENCV_EDGEAWARE_TOOL_COMMAND_HPP
#define OPENCV_EDGEAWARE_TOOL_COMMAND_HPP

#include "../io/console.hpp"
#include "../io/image_file.hpp"
#include "../options.hpp"

#include <opencv2/edgeaware/adaptive_guided_filter.hpp>
#include <opencv2/edgeaware/recipe.hpp>

#include <optional>

namespace tool {

namespace ea = cv::edgeaware;

//! One run of a command: on a photo, a frame or a stack of exposures.
struct Job
{
    std::vector<Image> inputs;
    //! Reads the guide or mask that an option names.
    std::function<const Image&(const std::string& path)> companion;
    //! For video: how far this frame moves the image-wide statistics towards its own.
    std::optional<double> novelty;
    bool wantsStages = false, wantsBefore = false;

    //! For --dump: named images, with the range that is to be seen on [0, 1].
    std::vector<std::pair<std::string, cv::Mat>> stages;
    //! For --compare, if the input as it is would not do.
    cv::Mat before;

    const Image& input() const { return inputs.front(); }
    //! A companion that must have the input's size.
    const Image& matching(const std::string& path) const;
    //! The input's alpha and metadata with new colours. An alpha channel in `colour` is dropped.
    Image resultWith(const cv::Mat& colour) const;

    void addStage(const std::string& name, const cv::Mat& image)
    {
        stages.emplace_back(name, image);
    }
    //! Shows a signed layer around mid-grey.
    void addDetail(const std::string& name, const cv::Mat& detail);
    //! Shows an edge weight w as w / (1 + w), so that the average pixel is mid-grey.
    void addEdgeWeight(const cv::Mat& weight);
};

//! The image as the library takes it: grey or BGR, and then its alpha if it has one.
cv::Mat photoOf(const Image& image);

//! A new one is made for each file, so it may keep state from frame to frame.
class Command
{
public:
    virtual ~Command() = default;
    virtual void declare(Options& options) = 0;
    //! What --settings reads and --save-settings writes.
    virtual cv::Algorithm& settings() = 0;
    //! For a command with several algorithms: turns to the one that settings name, in any case.
    virtual void useAlgorithm(const std::string& /*name*/) {}
    virtual Image process(Job& job) = 0;
};

Options optionsOf(Command& command);

enum class Takes
{
    ImagesAndVideo,
    Images,
    OneStack //!< all inputs go into one result
};

struct CommandInfo
{
    std::string name, summary, example;
    std::unique_ptr<Command> (*create)();
    Takes takes = Takes::ImagesAndVideo;
    std::string extension = {}; //!< of images written to a folder, if not the input's
};

template <typename Kind, auto... arguments>
std::unique_ptr<Command> create()
{
    return std::make_unique<Kind>(arguments...);
}

CommandInfo smoothCommand();
CommandInfo enhanceCommand();
CommandInfo tonemapCommand();
CommandInfo dehazeCommand();
CommandInfo fuseCommand();
CommandInfo sharpenCommand();
CommandInfo denoiseCommand();
CommandInfo flashCommand();
CommandInfo featherCommand();
CommandInfo matteCommand();
CommandInfo fillCommand();
CommandInfo upsampleCommand();
CommandInfo saliencyCommand();

//! In the order of the help.
std::vector<CommandInfo> allCommands();

//! Smooths an algorithm's image-wide statistics over the frames of a video, so that it does not
//! flicker. Statistics that came with the settings stay frozen.
class Steadier
{
public:
    template <typename Algorithm, typename Measure>
    void update(Algorithm& algorithm, const Job& job, Measure measure)
    {
        const auto past = algorithm.getStatistics();
        if (!job.novelty || (!past.empty() && !following))
            return;
        following = true;
        if (const auto present = measure(); !present.empty())
            algorithm.setStatistics(past.empty() ? present : past.blend(present, *job.novelty));
    }

private:
    bool following = false;
};

constexpr const char* unitScale = "the [0, 1] scale";
constexpr const char* logScale = "the scale of natural logarithms";
//! What every application of the guided filters has.
void declareFilter(Options& options, const std::string& epsScale = unitScale);
//! The same, and what those have that fit on a reduced image.
void declareToneFilter(Options& options, const std::string& epsScale);

//! --recipe, with the papers that have one. Declare it first, as `restart` replaces all settings.
void declareRecipe(Options& options, const std::vector<int>& recipes,
                   const std::function<void(int)>& restart);

//! --exposure-level.
void declareExposureLevel(Options& options);

} // namespace tool

#endif
