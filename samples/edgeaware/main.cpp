// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// edgeaware COMMAND INPUT... [--guide FILE] -o OUTPUT; see doc/tool.md.

#include "program.hpp"

int main(int argc, char** argv)
{
    return tool::runProgram(argc, argv);
}
