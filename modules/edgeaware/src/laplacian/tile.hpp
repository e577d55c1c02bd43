// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// A photo cut into tiles that fit the cache, each seen as the planes that are filtered.

#ifndef OPENCV_EDGEAWARE_LAPLACIAN_TILE_HPP
#define OPENCV_EDGEAWARE_LAPLACIAN_TILE_HPP

#include "layers.hpp"

#include <functional>

namespace cv::edgeaware::laplacian {

constexpr int maxPlanes = 3;

//! Mirrored, a frame of two pixels has squares of this side. Clipped noise hardly ever does.
constexpr int surroundSide = 4;

//! The number of planes that a LaplacianColorMode makes of a photo.
int planeCountOf(const Mat& photo, int colorMode);

//! One thread's buffers, which hold one tile after another.
class Tile
{
public:
    Tile(const Mat& source, int colorMode, int margin);

    void load(const Rect& region);

    const Rect& region() const { return area; }

    //! A plane on the [0, 1] scale; NaN where the pixel is missing. Its buffer has the
    //! margin above and below it, twice that on either side, and room for whole vectors.
    Mat plane(int index) const { return planes[index](inside); }

    //! Splits a plane into layers(), by the tuned path if `mayTune` and its values allow it.
    Layers& decompose(int index, const Filters& filters, bool mayTune);

    //! CV_8UC1, with the neighbourhood of a plane: 255 in the whole photo's surround, `ofPhoto`,
    //! which may be empty, and in black squares of surroundSide pixels, which a tile can find by
    //! itself. Empty if there is neither.
    Mat surround(const Mat& ofPhoto) const;

    //! Makes the pixels of a mask like that missing, until the next load.
    void hide(Mat mask);

    //! Buffers of the tile's size for this many filters.
    Layers& layers(int filterCount);
    Mat& change() { return sized(changeBuffer); }

    //! Adds change() to a plane's colours, once for each plane. Leaves the values in plane(index)
    //! undefined, but for NaN.
    void applyChange(int index);

    //! Writes the changed colours and the alpha to the tile's region of `result`. Float colours
    //! stay at 0 or above unless a negative one lay within `signedRadius`, if that is not 0.
    void store(const Mat& result, int signedRadius);

private:
    Mat& sized(Mat& buffer) const;
    Rect windowRect() const;
    Mat blackSquares() const;
    void markHoles();
    void findUnusualValues();

    Mat photo;
    int planeCount;
    bool alphaHides;
    Size border;
    Matx33f toPlanes, toColors;
    Vec3f planeOffsets;

    Rect area, inside;
    bool holes = false, huge = false;
    Mat window, changeBuffer, markedGrey;
    std::array<Mat, 4> stored;
    std::array<Mat, maxPlanes> colors, planes;
    Layers layerBuffers;
};

//! The tiles of a region of a photo. They do not depend on the number of threads.
class Tiling
{
public:
    Tiling(const Mat& source, const Rect& region, int colorMode, int margin);

    int count() const { return int(tiles.size()); }

    //! Loads every tile and calls `visit` with it and its number, in parallel.
    void forEach(const std::function<void(Tile&, int)>& visit) const;

private:
    Tile blank;
    std::vector<Rect> tiles;
};

} // namespace cv::edgeaware::laplacian

#endif
