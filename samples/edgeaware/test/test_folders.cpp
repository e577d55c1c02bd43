// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Subfolders, and standard input and output.

#include "harness.hpp"

namespace tool_test {
namespace {

using Folders = Tool;

TEST_F(Folders, AreEnteredOnlyIfAsked)
{
    put("in/a.png", photo());
    put("in/deep/er/a.png", cv::Mat(~photo()));
    put("in/notes.txt", std::string("words"));
    fs::create_directory_symlink("..", "in/deep/up");
    EXPECT_TRUE(contains(copy("in -o flat"), "passed over 1 file of another kind and 1 subfolder"));
    EXPECT_EQ(namesIn("flat"), Names({"a.png"}));

    // The second run must not take the first one's outputs for inputs.
    for (int round = 0; round < 2; ++round)
        EXPECT_TRUE(contains(copy("in -o in/out --recursive"), "1 linked folder"));
    EXPECT_EQ(namesIn("in/out"), Names({"a.png", "deep"}));
    EXPECT_TRUE(holds("in/out/deep/er/a.png", ~photo()));
}

TEST_F(Folders, GiveEachInputTheGuideOfItsName)
{
    // A guide of the wrong size is an error, so each size tells which one was taken.
    for (const std::string name : {"exact", "other", "twice", "none", "deep/exact"})
        put("in/" + name + ".png", photo({int(name.size()), 4}));
    for (const std::string name : {"exact.png", "other.bmp", "twice.bmp", "twice.tif"})
        put("guides/" + name, photo({5, 4}));
    put("guides/exact.bmp", photo());
    put("guides/deep/exact.png", photo({10, 4}));
    const std::string errors = run("smooth in --guide guides --recursive -o out").err;
    EXPECT_TRUE(contains(errors, "2 of 5 files failed"));
    EXPECT_TRUE(contains(errors, "guides: holds no image named none"));
    EXPECT_TRUE(contains(errors, "guides: holds several images named twice"));
}

TEST_F(Folders, ADashIsAStandardStream)
{
    put("in.bmp", photo());
    standardInput = "in.bmp";
    EXPECT_EQ(run("smooth --radius 0 - -o -").out, bytesOf("in.bmp"));
    put("piped", run("smooth --radius 0 - -o - --format png").out);
    EXPECT_EQ(bytesOf("piped").substr(1, 3), "PNG");
    EXPECT_TRUE(holds("piped", photo()));
    expectRefusal("smooth - --guide - -o no.png", "only once");
}

} // namespace
} // namespace tool_test
