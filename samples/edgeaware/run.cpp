// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "run.hpp"

#include "../common/sheet.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/metadata.hpp"
#include "io/settings_file.hpp"
#include "io/video/video_output.hpp"
#include "no_data.hpp"

#include <atomic>
#include <filesystem>
#include <future>
#include <map>
#include <numeric>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace tool {
namespace {

namespace fs = std::filesystem;

void createFolder(const std::string& path)
{
    std::error_code error;
    fs::create_directories(path, error);
    if (error)
        fail(path + ": cannot make the folder: " + error.message());
}

//! The image for the eye. Float data in other units than [0, 1], such as depth, is stretched so
//! that the range of `reference` fits, but for its `missing` pixels.
cv::Mat viewable(const cv::Mat& image, const cv::Mat& reference, const cv::Mat& missing, int depth)
{
    double low = 0, high = 1;
    if (reference.depth() == CV_32F && image.depth() == CV_32F)
    {
        const cv::Mat measured = missing.size() == reference.size()
                                     ? reference.clone().setTo(cv::Scalar::all(NAN), missing)
                                     : reference;
        const cv::Mat samples = measured.reshape(1);
        cv::minMaxLoc(samples, &low, &high, nullptr, nullptr, finitePixels(samples));
    }
    if (low == high || (low >= -floatOvershoot && high <= 1 + floatOvershoot))
        return withDepth(image, depth);
    cv::Mat stretched;
    image.convertTo(stretched, CV_32F, 1 / (high - low), -low / (high - low));
    return withDepth(stretched, depth);
}

cv::Mat beforeAndAfter(const Job& job, const Image& result, const std::string& command)
{
    const cv::Mat missing = noDataPixels(result);
    const cv::Mat before = viewable(job.before.empty() ? job.input().colour : job.before,
                                    result.colour, missing, CV_8U);
    const cv::Mat after = viewable(result.colour, result.colour, missing, CV_8U);
    return sheet::make(
        {{{"before", before.channels() == 4 ? before : interleave(before, result.alpha)},
          {"after " + command, interleave(after, result.alpha)}}});
}

//! glibc hands freed images back to the system, and the next file then waits for fresh pages.
void keepFreedMemory()
{
#ifdef __GLIBC__
    constexpr int megabyte = 1 << 20;
    mallopt(M_MMAP_THRESHOLD, 32 * megabyte); // the most that it takes
    mallopt(M_TOP_PAD, 64 * megabyte);
    mallopt(M_TRIM_THRESHOLD, 256 * megabyte);
#endif
}

//! The tasks' indices. A large file that came last would leave the other cores idle.
std::vector<size_t> largestFirst(const std::vector<Task>& tasks)
{
    std::vector<uintmax_t> sizes(tasks.size());
    std::vector<size_t> order(tasks.size());
    std::iota(order.begin(), order.end(), 0);
    for (size_t i = 0; i < tasks.size(); ++i)
    {
        std::error_code unreadable; // reported when its turn comes
        sizes[i] = fs::file_size(tasks[i].inputs[0], unreadable);
    }
    std::stable_sort(order.begin(), order.end(),
                     [&](size_t a, size_t b) { return sizes[a] > sizes[b]; });
    return order;
}

//! Takes one task from its input files to its output files.
class Worker
{
public:
    using Progress = std::function<void(double fraction)>;

    Worker(const Request& asked, const CommandInfo& commandInfo, Plan& names, const Task& given,
           const CommandFactory& factory)
        : request(asked), info(commandInfo), plan(names), task(given), makeCommand(factory),
          command(factory())
    {
    }

    void run(const Progress& progress)
    {
        const std::string& input = task.inputs[0];
        const bool video = concerning(input, [&] { return formatOfFile(input).isVideo(); });
        if (video && info.takes != Takes::ImagesAndVideo)
            fail(input + ": " + info.name + " does not take video");
        encoding.extension = outputExtension(task, request);
        concerning(task.output, [&] { requireFormat(encoding.extension, video); });
        if (!task.subfolder.empty())
            createFolder(fs::path(task.output).parent_path());
        if (video)
            runVideo(progress);
        else
            runImages();
    }

private:
    Job newJob()
    {
        Job job;
        job.wantsStages = !request.dumpFolder.empty();
        job.wantsBefore = request.compare;
        job.companion = [this](const std::string& path) -> const Image& {
            if (companions.count(path) == 0)
                companions[path] = readImage(plan.companionFor(path, task), request.maxPixels);
            return companions[path];
        };
        return job;
    }

    Image process(Job& job)
    {
        if (info.takes == Takes::OneStack)
            return command->process(job);
        return concerning(task.inputs[0], [&] { return command->process(job); });
    }

    //! A command that has --invalid knows of holes. The others never see a no-data value.
    bool knowsHoles() const
    {
        const Options options = optionsOf(*command);
        return std::any_of(options.all().begin(), options.all().end(),
                           [](const Option& option) { return option.name == "--invalid"; });
    }

    Image processAroundNoData(Job& job)
    {
        cv::Mat missing;
        for (Image& input : job.inputs)
            if (const cv::Mat own = noDataPixels(input);
                !own.empty() && cv::countNonZero(own) > 0 && !knowsHoles())
            {
                fillFromNearest(input.colour, own);
                missing = missing.size() == own.size() ? missing | own : own;
            }
        Image result = process(job);
        restoreNoData(result, missing, job.input().colour.depth());
        return result;
    }

    //! Each further band of the input is a grey picture of its own.
    void processBands(const Image& input, Image& result)
    {
        if (info.takes == Takes::OneStack || result.metadata != input.metadata)
            return;
        for (Band& band : result.bands)
            if (band.isPicture)
            {
                Job job = newJob();
                job.wantsStages = job.wantsBefore = false;
                job.inputs = {input};
                job.inputs[0].colour = band.samples;
                command = makeCommand();
                band.samples = processAroundNoData(job).colour;
            }
    }

    void runImages()
    {
        Job job = newJob();
        for (const std::string& input : task.inputs)
            job.inputs.push_back(readImage(input, request.maxPixels));
        Image result = processAroundNoData(job);
        processBands(job.input(), result);
        Image comparison;
        if (request.compare)
            comparison.colour = beforeAndAfter(job, result, info.name);
        job.inputs.clear();
        companions.clear();

        writeImage(task.output, result, encoding);
        if (request.compare)
        {
            if (result.metadata && result.profileHolds)
            {
                const auto metadata = std::make_shared<Metadata>();
                metadata->space = result.metadata->space;
                comparison.metadata = metadata;
            }
            const bool lossy = requireFormat(encoding.extension, false).name == "JPEG";
            writeImage(comparisonName(lossy ? "jpg" : "png"), comparison, {encoding.quality});
        }
        dump(job, result);
    }

    void runVideo(const Progress& progress)
    {
        VideoInput input(task.inputs[0], request.maxPixels);
        if (encoding.bits != 0)
            warn(task.output, "--depth is for images; a video keeps its own depth");
        const double rate = av_q2d(input.frameRate());
        const VideoEncoding how = {encoding.extension, request.codec, encoding.quality};
        VideoOutput output(task.output, how, input, false);
        std::optional<VideoOutput> comparison;
        if (request.compare)
            comparison.emplace(comparisonName(encoding.extension), how, input, true);

        int count = 0;
        do
        {
            Job job = newJob();
            job.inputs = {input.image()};
            job.wantsStages &= ++count == 1;
            // A running mean at first, so that the opening frame has no lasting say; then an
            // exponential one.
            job.novelty = 1 / std::clamp(request.steadySeconds * rate, 1.0, double(count));
            const Image result = process(job);
            output.write(result);
            output.copy(input.takeOtherPackets());
            if (comparison)
            {
                Image sheet;
                sheet.colour = beforeAndAfter(job, result, info.name);
                sheet.profileHolds = result.profileHolds;
                comparison->write(sheet);
            }
            dump(job, result);
            progress(input.progress());
        } while (input.advance());
        output.copy(input.takeOtherPackets());
        output.commit();
        if (comparison)
            comparison->commit();
    }

    std::string comparisonName(const std::string& extension)
    {
        return plan.claim(fs::path(task.output).replace_extension().string() + "-compare." +
                          extension);
    }

    void dump(const Job& job, const Image& result)
    {
        if (!job.wantsStages)
            return;
        const fs::path folder = fs::path(request.dumpFolder) / task.subfolder;
        createFolder(folder);
        const std::string stem =
            folder / (task.output == standardStream ? "stdout" : fs::path(task.output).stem());
        for (const auto& [name, stage] : job.stages)
        {
            Image image;
            image.colour = name == "base" ? viewable(stage, stage, noDataPixels(result), CV_16U)
                                          : withDepth(stage, CV_16U);
            writeImage(plan.claim(cv::format("%s-%s.png", stem.c_str(), name.c_str())), image);
        }
    }

    const Request& request;
    const CommandInfo& info;
    Plan& plan;
    const Task& task;
    const CommandFactory& makeCommand;
    std::unique_ptr<Command> command;
    Encoding encoding = request.encoding;
    std::map<std::string, Image> companions;
};

} // namespace

bool run(const Request& request, const CommandInfo& info, const CommandFactory& makeCommand)
{
    // A missing guide would otherwise fail every file of a batch, one by one.
    for (const std::string& path : request.otherInputs)
        if (std::error_code unreadable; !fs::is_directory(path, unreadable))
            concerning(path, [&] { formatOfFile(path); });
    Plan plan(request, info);
    if (!request.saveSettings.empty())
        writeSettingsFile(request.saveSettings, makeCommand()->settings());
    if (plan.isBatch())
        createFolder(request.output);
    if (!request.dumpFolder.empty())
        createFolder(request.dumpFolder);

    const size_t total = plan.tasks().size();
    std::vector<std::string> failures(total);
    std::atomic<size_t> next = 0, done = 0;
    const auto progress = [&](double fraction) {
        const size_t finished = done;
        showProgress((finished + fraction) / total,
                     cv::format("file %zu of %zu", finished + 1, total));
    };
    const std::vector<size_t> order = largestFirst(plan.tasks());
    const auto work = [&] {
        for (size_t turn = 0; (turn = next++) < total;)
        {
            const size_t index = order[turn];
            try
            {
                Worker(request, info, plan, plan.tasks()[index], makeCommand).run(progress);
            }
            catch (const std::exception& error)
            {
                if (total == 1)
                    throw;
                failures[index] = causeOf(error);
            }
            if (++done < total)
                progress(0);
        }
    };
    if (total > 1)
    {
        keepFreedMemory();
        progress(0);
    }
    // A codec uses one core, so files go side by side. Each holds its images in memory.
    constexpr int mostAtOnce = 4;
    std::vector<std::future<void>> workers;
    while (workers.size() + 1 < std::min<size_t>(total, std::min(cv::getNumThreads(), mostAtOnce)))
        workers.push_back(std::async(std::launch::async, work));
    work();
    for (std::future<void>& worker : workers)
        worker.get();

    failures.erase(std::remove(failures.begin(), failures.end(), ""), failures.end());
    hideProgress();
    if (!failures.empty())
        say(cv::format("%zu of %zu files failed:", failures.size(), total));
    for (const std::string& failure : failures)
        say("  " + failure);
    return failures.empty();
}

} // namespace tool
