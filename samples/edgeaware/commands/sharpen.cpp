// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "laplacian_command.hpp"

namespace tool {

CommandInfo sharpenCommand()
{
    return {"sharpen", "Sharpen a photo as much as it is soft",
            "soft.jpg --amount 1.5 -o sharp.jpg", create<Laplacian, ea::LAPLACIAN_SHARPEN>};
}

} // namespace tool
