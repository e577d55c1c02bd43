"""Derives the package's bindings, docstrings and typing stub from the public headers."""

import argparse
import re
from pathlib import Path

from headers import Api, read_header
from write_native import native_source
from write_python import Writer

INCLUDE = Path(__file__).resolve().parents[3] / "include"

# What the package needs of OpenCV itself, since there may be no cv2 to take it from.
FROM_OPENCV = """
enum { CV_8U, CV_8S, CV_16U, CV_16S, CV_32S, CV_32F, CV_64F, CV_16F };
enum { BORDER_REPLICATE = 1, BORDER_REFLECT = 2, BORDER_REFLECT_101 = 4 };

//! Sets how many threads the package uses; a negative number restores the default.
CV_EXPORTS_W void setNumThreads(int nthreads);
//! How many threads the package uses.
CV_EXPORTS_W int getNumThreads();
//! The version of the OpenCV that the package was built with.
CV_EXPORTS_W String getVersionString();

//! The base of the objects that the create functions return.
class CV_EXPORTS_W Algorithm
{
    //! Does nothing; it is part of OpenCV's interface.
    CV_WRAP void clear();
    //! False; it is part of OpenCV's interface.
    CV_WRAP bool empty() const;
    //! The name under which the settings are saved.
    CV_WRAP String getDefaultName() const;
    CV_WRAP void write(FileStorage& fs) const;
    CV_WRAP void read(const FileNode& fn);
};

//! The interface of OpenCV's tone mappers.
class CV_EXPORTS_W Tonemap : public Algorithm
{
    //! Maps linear light to a picture on [0, 1].
    CV_WRAP void process(InputArray src, OutputArray dst);
    //! The display's gamma; 1 leaves the result linear.
    CV_WRAP void setGamma(float gamma);
    CV_WRAP float getGamma() const;
};

//! The base of OpenCV's ways to merge exposures.
class CV_EXPORTS_W MergeExposures : public Algorithm
{
};
"""


def read_with_includes(name: str, api: Api, seen: set[str]) -> None:
    """Reads a header after those that it includes, so that a base precedes its subclasses."""
    if name in seen:
        return
    seen.add(name)
    text = (INCLUDE / name).read_text(encoding="utf-8")
    for included in re.findall(r'#include ["<](opencv2/edgeaware/.+)[">]', text):
        read_with_includes(included, api, seen)
    read_header(text, api)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for bindings.cpp, _api.py and _api.pyi")
    folder = parser.parse_args().folder

    api = Api()
    read_header(FROM_OPENCV, api)
    read_with_includes("opencv2/edgeaware.hpp", api, set())
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "bindings.cpp").write_text(native_source(api), encoding="utf-8")
    (folder / "_api.py").write_text(Writer(api, stub=False).source(), encoding="utf-8")
    (folder / "_api.pyi").write_text(Writer(api, stub=True).source(), encoding="utf-8")


if __name__ == "__main__":
    main()
