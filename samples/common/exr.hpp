// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EDGEAWARE_SAMPLES_EXR_HPP
#define OPENCV_EDGEAWARE_SAMPLES_EXR_HPP

#include <cstdlib>

//! Some builds of OpenCV keep their EXR codec off unless this is called before its first use.
inline void enableExr()
{
#ifdef _WIN32
    _putenv_s("OPENCV_IO_ENABLE_OPENEXR", "1");
#else
    setenv("OPENCV_IO_ENABLE_OPENEXR", "1", 0);
#endif
}

#endif
