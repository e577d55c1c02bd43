// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Measures the module's quality on a folder of data, beside baselines, and prints Markdown.
// doc/evaluation.md describes the folder and each figure.

#include "../common/exr.hpp"
#include "report.hpp"

#include <cstdio>

namespace {

struct Section
{
    std::string name, title;
    void (*print)(evaluate::Run&);
};

const Section sections[] = {
    {"halo", "Halo test", evaluate::halo},
    {"reversal", "Gradient reversal", evaluate::reversal},
    {"detail", "Detail enhancement", evaluate::detail},
    {"brisque", "BRISQUE after enhancement", evaluate::brisque},
    {"holes", "Hole filling", evaluate::holes},
    {"laplacian", "Sharpening and denoising", evaluate::laplacian},
    {"talebi", "Talebi's approximations and mask", evaluate::talebi},
    {"denoise", "Camera noise", evaluate::denoise},
    {"tonemap", "Tone mapping", evaluate::tonemap},
    {"dehaze", "Dehazing", evaluate::dehaze},
    {"fuse", "Exposure fusion", evaluate::fuse},
    {"flash", "Flash and no-flash", evaluate::flash},
    {"feather", "Feathering", evaluate::feather},
    {"masks", "Trimaps and faulty masks", evaluate::masks},
    {"depth", "Sparse and noisy depth", evaluate::depth},
    {"upsample", "Joint upsampling", evaluate::upsample},
    {"saliency", "Saliency", evaluate::saliency},
};

int usage(const std::string& problem)
{
    std::FILE* stream = problem.empty() ? stdout : stderr;
    if (!problem.empty())
        std::fprintf(stream, "edgeaware_evaluate: %s\n", problem.c_str());
    std::fprintf(stream, "usage: edgeaware_evaluate DATA_DIR [-o OUTPUT_DIR] [SECTION...]\n"
                         "Pictures go to OUTPUT_DIR, by default ./evaluation. Sections:");
    for (const Section& section : sections)
        std::fprintf(stream, " %s", section.name.c_str());
    std::fprintf(stream, "\n");
    return problem.empty() ? 0 : 2;
}

//! Returns false if the section failed; the others still run.
bool printSection(const Section& section, evaluate::Run& run)
{
    std::printf("\n### %s\n", section.title.c_str());
    bool finished = false;
    try
    {
        section.print(run);
        finished = true;
    }
    catch (const std::exception& error)
    {
        std::fprintf(stderr, "edgeaware_evaluate: %s: %s\n", section.name.c_str(), error.what());
    }
    std::fflush(stdout);
    return finished;
}

} // namespace

int main(int argc, char** argv)
{
    evaluate::Run run;
    run.output = "evaluation";
    std::vector<const Section*> chosen;
    for (int i = 1; i < argc; ++i)
    {
        const std::string word = argv[i];
        const Section* section = std::find_if(std::begin(sections), std::end(sections),
                                              [&](const Section& s) { return s.name == word; });
        if (word == "-h" || word == "--help")
            return usage("");
        if (word == "-o" && i + 1 == argc)
            return usage("-o needs a folder");
        if (word == "-o")
            run.output = argv[++i];
        else if (run.data.empty())
            run.data = word;
        else if (section != std::end(sections))
            chosen.push_back(section);
        else
            return usage("there is no section '" + word + "'");
    }
    std::error_code ignored;
    if (!is_directory(run.data, ignored))
        return usage(run.data.empty() ? "DATA_DIR is missing"
                                      : run.data.string() + " is no folder");
    if (chosen.empty())
        for (const Section& section : sections)
            chosen.push_back(&section);

    enableExr();
    std::printf("Measured with OpenCV %s.\n", cv::getVersionString().c_str());
    int failed = 0;
    for (const Section* section : chosen)
        failed += !printSection(*section, run);
    std::printf("\nTargets met: %d of %d.\n", run.targetsMet, run.targetsMet + run.targetsMissed);
    return failed > 0 || run.targetsMissed > 0;
}
