// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// A photo as luma and two colour differences, at its own size and halved again and again.

#ifndef OPENCV_EDGEAWARE_DENOISE_SCALES_HPP
#define OPENCV_EDGEAWARE_DENOISE_SCALES_HPP

#include <opencv2/core.hpp>

#include <array>
#include <vector>

namespace cv::edgeaware::denoise {

//! CV_32FC1 on the [0, 1] scale, and NaN where a pixel is missing. Luma is the mean of the
//! channels. The three are orthogonal, and each has a third of the variance of a channel's noise.
using Planes = std::array<Mat, 3>;

//! A rectangle of one level, and the memory to read the next one into.
struct Window
{
    Planes planes;
    bool holes = false;

    //! At level 0, the photo's channels as floats in its own units.
    std::array<Mat, 4> channels;
    Mat stored, floats;
};

//! Level 0 is converted from the photo as it is read, which saves three quarters of the memory.
class Scales
{
public:
    //! A pixel of a coarser level is missing only if all that it covers are.
    Scales(const Mat& source, int coarsest);

    const Mat& source() const { return photo; }
    int planeCount() const { return count; }
    Size size(int level) const { return level == 0 ? photo.size() : levels[level][0].size(); }
    std::vector<Rect> tiles(int level) const;

    //! The rectangle may reach beyond the level, which is mirrored.
    void read(int level, const Rect& area, Window& window) const;

    //! Gives the missing pixels of every level but 0 the value of the next coarser one.
    void fillHoles();

    //! Writes the part `inside` of a window of level 0, plus the changes of its planes.
    void write(const Window& window, const Rect& inside, const Planes& changes, Mat result) const;

private:
    void convert(Window& window) const;
    void halve(int level);

    Mat photo;
    int count;
    bool alphaHides;
    std::vector<Planes> levels;
};

//! CV_8UC1: 255 where a plane is NaN.
Mat holesOf(const Mat& plane);

} // namespace cv::edgeaware::denoise

#endif
