// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "test_precomp.hpp"

#ifdef HAVE_OPENCV_XIMGPROC
#include <opencv2/ximgproc.hpp>
#endif

namespace opencv_test {
namespace {

namespace after {
namespace library = cv::edgeaware;
#include "migration_calls.hpp"
} // namespace after

TEST(Edgeaware_Migration, every_form_of_call_gives_the_same_picture)
{
    const Mat photo = loadPhoto("chelsea.png")(Rect(100, 80, 120, 90));
    const std::vector<Mat> results = after::callEveryForm(photo, photo, 5, 650);
    const int depths[] = {CV_8U, CV_32F, CV_8U, CV_16S, CV_32S, CV_8U, CV_8U, CV_8U};
    for (size_t i = 0; i < results.size(); ++i)
    {
        ASSERT_EQ(CV_MAKETYPE(depths[i], 3), results[i].type()) << i;
        EXPECT_LE(maxDifference(converted(results[i], CV_8U), results[0]), 1) << i;
    }
}

#ifdef HAVE_OPENCV_XIMGPROC

namespace before {
namespace library = cv::ximgproc;
#include "migration_calls.hpp"
} // namespace before

TEST(Edgeaware_Migration, results_are_within_one_level_of_ximgproc)
{
    for (const int guideFlags : {IMREAD_GRAYSCALE, IMREAD_COLOR})
        for (const int radius : {2, 16})
        {
            const Rect part(150, 50, 201, 170);
            const Mat guide = loadPhoto("coffee.png", guideFlags)(part).clone();
            const Mat src = loadPhoto("chelsea.png")(part).clone();
            const double eps = radius == 2 ? 100 : 650;
            const std::vector<Mat> theirs = before::callEveryForm(guide, src, radius, eps);
            const std::vector<Mat> ours = after::callEveryForm(guide, src, radius, eps);
            for (size_t i = 0; i < ours.size(); ++i)
            {
                ASSERT_EQ(theirs[i].type(), ours[i].type()) << i;
                EXPECT_LE(maxDifference(ours[i], theirs[i]), 1) << i;
            }
        }
}

#endif

} // namespace
} // namespace opencv_test
