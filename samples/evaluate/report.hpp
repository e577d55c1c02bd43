// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// What the sections of the evaluation share: finding data, and Markdown output.

#ifndef OPENCV_EDGEAWARE_SAMPLES_EVALUATE_REPORT_HPP
#define OPENCV_EDGEAWARE_SAMPLES_EVALUATE_REPORT_HPP

#include "measures.hpp"

#include <opencv2/edgeaware.hpp>
#include <opencv2/imgcodecs.hpp>

#include <filesystem>

namespace evaluate {

using namespace cv::edgeaware;
using Path = std::filesystem::path;

//! Two files whose names differ in one word, and what the names share.
struct FilePair
{
    std::string name;
    Path first, second;
};

struct Run
{
    Path data, output;
    int targetsMet = 0, targetsMissed = 0;

    //! The images in a folder of the data, sorted. Prints a notice if there are none.
    std::vector<Path> images(const Path& folder) const;
    std::vector<Path> subfolders(const Path& folder) const;
    //! The images NAME`first`.* of a folder that have a NAME`second`.* beside them.
    std::vector<FilePair> pairs(const Path& folder, const std::string& first,
                                const std::string& second) const;
    //! The image `stem`.* in a folder of the data; empty if there is none.
    Path find(const Path& folder, const std::string& stem) const;
    //! The same, but throws if there is none.
    Path require(const Path& folder, const std::string& stem) const;

    void save(const std::string& name, const Mat& picture) const;

    //! Print a figure beside its target, and count it as met or missed.
    void atLeast(const std::string& what, double value, double target);
    void atMost(const std::string& what, double value, double target);
};

//! Figures with a labelled row each. One that is not finite prints as a dash.
class Table
{
public:
    struct Column
    {
        std::string title;
        int decimals;
    };

    Table(std::string rowTitle, std::vector<Column> figures);
    void add(const std::string& label, const Values& values);
    Values column(size_t index) const;
    Values means() const;
    bool empty() const { return rows.empty(); }
    void print() const;
    void printWithMeans() const;

private:
    std::string corner;
    std::vector<Column> columns;
    std::vector<std::pair<std::string, Values>> rows;
};

void notice(const std::string& text);

//! cv::imread, which throws if the file cannot be read.
Mat load(const Path& file, int flags = IMREAD_COLOR);
std::vector<Mat> loadAll(const std::vector<Path>& files);
//! A disparity map as CV_32FC1, and a mask of where it is known: finite and above 0.
std::pair<Mat, Mat> loadDisparity(const Path& file);
//! The three filters, by #FilterKind.
inline const char* const filterNames[] = {"guided", "weighted", "gradient-domain"};

// The sections.
void halo(Run& run);
void reversal(Run& run);
void detail(Run& run);
void brisque(Run& run);
void holes(Run& run);
void laplacian(Run& run);
void talebi(Run& run);
void denoise(Run& run);
void tonemap(Run& run);
void dehaze(Run& run);
void fuse(Run& run);
void flash(Run& run);
void feather(Run& run);
void masks(Run& run);
void depth(Run& run);
void upsample(Run& run);
void saliency(Run& run);

} // namespace evaluate

#endif
