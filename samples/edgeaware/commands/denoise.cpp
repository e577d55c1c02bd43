// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "laplacian_command.hpp"

namespace tool {

CommandInfo denoiseCommand()
{
    return {"denoise", "Remove noise, or with --jpeg compression artefacts", "night/ -o clean/",
            create<Laplacian, ea::LAPLACIAN_DENOISE>};
}

} // namespace tool
