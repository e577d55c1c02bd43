// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "harness.hpp"

namespace tool_test {
namespace {

using Settings = Tool;

TEST_F(Settings, AreTheLibrarysOwn)
{
    put("in.png", photo());
    succeed("smooth in.png -o first.png --filter weighted --radius 6 --scale 0.5 --eps 0.04 "
            "--measure sobel --save-settings s.json");
    succeed("smooth in.png -o second.png --settings s.json");
    EXPECT_TRUE(holds("second.png", get("first.png")));

    const cv::Ptr<ea::WeightedGuidedFilter> filter = ea::createWeightedGuidedFilter(photo(), 1, 1);
    filter->read(cv::FileStorage("s.json", cv::FileStorage::READ).getFirstTopLevelNode());
    EXPECT_EQ(filter->getRadius(), 3);
    EXPECT_EQ(filter->getEps(), 0.04);
    EXPECT_EQ(filter->getEdgeMeasure(), ea::EDGE_MEASURE_SOBEL);

    succeed("upsample --iterations 2 --save-settings s.xml");
    ea::UpsampleParams params;
    params.read(cv::FileStorage("s.xml", cv::FileStorage::READ).getFirstTopLevelNode());
    EXPECT_EQ(params.iterations, 2);
    expectRefusal("enhance in.png -o no.png --settings s.xml", "s.xml: name is");
}

TEST_F(Settings, SurviveEditors)
{
    const cv::Ptr<ea::DetailEnhancer> enhancer = ea::createDetailEnhancer();
    enhancer->setAmount(5);
    enhancer->save("saved.yml");
    std::string windows = "\xEF\xBB\xBF# mine\r\n", wide = "\xFF\xFE";
    for (char c : bytesOf("saved.yml"))
    {
        windows += c == '\n' ? "\t# checked\r\n" : std::string(1, c);
        wide += {c, '\0'};
    }
    put("windows.yml", windows);
    put("wide.yml", wide);
    put("in.png", photo());
    succeed("enhance in.png -o windows.png --settings windows.yml");
    EXPECT_TRUE(holds("windows.png", processed(enhancer, photo())));
    succeed("enhance in.png -o wide.png --settings wide.yml --radius 3");
    enhancer->setRadius(3);
    EXPECT_TRUE(holds("wide.png", processed(enhancer, photo())));

    put("broken.yml", std::string("# mine\n%YAML:1.0\n---\nname: DetailEnhancer\namount 5\n"));
    expectRefusal("enhance in.png -o no.png --settings broken.yml",
                  "broken.yml: line 5, 'amount 5'");
}

TEST_F(Settings, MayBePartialAndSpeltAsOnTheCommandLine)
{
    succeed("enhance --amount 5 --mode full --per-channel on --filter weighted --radius 10 "
            "--save-settings wanted.yml");
    put("a.yml",
        std::string("Amount: 5\nMODE: Full\nper-channel: true\nfilter: weighted\nradius: 010\n"));
    put("b.json",
        std::string(
            R"({"amount": 5, "mode": "detail_full", "per_channel": true, "filter_kind": "weighted", "radius": 10})"));
    put("c.xml",
        std::string(
            "<?xml version=\"1.0\"?>\n<opencv_storage><name>DetailEnhancer</name><Amount>5</Amount>"
            "<mode>full</mode><per_channel>yes</per_channel><filter>weighted</filter>"
            "<radius>010</radius></opencv_storage>\n"));
    put("pasted.json", "```json\n// mine\n{\xC2\xA0" + bytesOf("b.json").substr(1) + "\n```\n");
    put("undeclared.xml", bytesOf("c.xml").substr(bytesOf("c.xml").find('\n')));
    for (const std::string name : {"a.yml", "b.json", "c.xml", "pasted.json", "undeclared.xml"})
    {
        succeed("enhance --save-settings got.yml --settings " + name);
        EXPECT_EQ(bytesOf("got.yml"), bytesOf("wanted.yml")) << name;
    }
}

TEST_F(Settings, MayChooseAFilterAndItsOwnKeys)
{
    succeed(
        "smooth --filter weighted --measure sobel --border reflect101 --save-settings wanted.yml");
    for (const std::string text :
         {"filter: weighted\nmeasure: sobel\nborder: reflect101",
          "name: weightedguidedfilter\nedge_measure: Sobel\nborder_type: reflect101"})
    {
        put("in.yml", text);
        succeed("smooth --settings in.yml --save-settings got.yml");
        EXPECT_EQ(bytesOf("got.yml"), bytesOf("wanted.yml")) << text;
    }
}

TEST_F(Settings, AnyKeyCanBeSetOnTheCommandLine)
{
    succeed("sharpen --set method=plain --set Gain_1=0.25 --set use-mask=true --preset tone "
            "--normalization least-squares --save-settings s.yml");
    const auto expected = ea::createLaplacianEnhancer(ea::LAPLACIAN_TONE);
    expected->setMethod(ea::LAPLACIAN_METHOD_PLAIN);
    expected->setGain(1, 0.25);
    expected->setUseMask(true);
    expected->setNormalization(ea::LAPLACIAN_NORM_LEAST_SQUARES);
    expected->save("expected.yml");
    EXPECT_EQ(bytesOf("s.yml"), bytesOf("expected.yml"));

    EXPECT_TRUE(contains(run("fuse --set align=true --save-settings -").out, "align: 1"));
    EXPECT_TRUE(contains(run("fuse --align --set align=false --save-settings -").out, "align: 0"));

    expectRefusal("enhance --save-settings no.yml --set amuont=5", "unknown key 'amuont'");
    expectRefusal("enhance --save-settings no.yml --set amount", "KEY=VALUE");
    expectRefusal("enhance --save-settings no.yml --set recipe=he", "give --recipe itself");
}

TEST_F(Settings, GiveOptionsTheirKindsAndWords)
{
    const std::string help = run("enhance --help").out;
    for (const char* option :
         {"--amount X", "--radius N", "--per-channel on|off", "--filter guided|weighted|gradient",
          "--measure variance|sobel|roberts"})
        EXPECT_TRUE(contains(help, option));
}

TEST_F(Settings, ThatAreWrongAreRefused)
{
    for (const auto& [text, cause] : std::map<std::string, std::string>{
             {"amuont: 5", "unknown key 'amuont'"},
             {"amount: 5\nAmount: 6", "twice"},
             {"amount:\nradius: 5", "line 1, 'amount:': the key has no value"},
             {"mine:\n\tamount: 5\n   radius: 5", "line 2 is indented with a tab"},
             {"<opencv_storage><mode>a b</mode></opencv_storage>", "mode is 'a b'"},
             {"amount: 5\n...\n---\nradius: 5", "a second document"},
             {"radius: 4294967304", "4294967304"},
             {"{\"a\":" + std::string(100000, '['), "too deeply nested"}})
    {
        put("in.yml", text);
        expectRefusal("enhance --settings in.yml --save-settings no.yml", cause);
    }
}

// Each file is named COMMAND.yml or COMMAND-VARIANT.yml, and was saved by a release.
TEST_F(Settings, OfReleasedFormatsOpenWhole)
{
    int count = 0;
    for (const auto& entry :
         fs::directory_iterator(EDGEAWARE_TEST_DATA "/cv/edgeaware/settings/format-1"))
    {
        const fs::path& file = entry.path();
        const std::string name = file.stem();
        ++count;
        if (name.rfind("dehaze", 0) == 0 && !withDehazer)
            continue;
        fs::copy_file(file, name + ".yml");
        succeed(cv::format("%s --settings %s.yml --save-settings again.yml",
                           name.substr(0, name.find('-')).c_str(), name.c_str()));
        const cv::FileStorage stored(file, cv::FileStorage::READ),
            again("again.yml", cv::FileStorage::READ);
        for (const cv::FileNode& old : stored.getFirstTopLevelNode())
        {
            const cv::FileNode now = again.getFirstTopLevelNode()[old.name()];
            if (old.name() == "format") // rises with the keys that were added since
                EXPECT_LE(old.real(), now.real()) << name;
            else if (old.isString())
                EXPECT_EQ(old.string(), now.string()) << name << ": " << old.name();
            else
                EXPECT_EQ(old.real(), now.real()) << name << ": " << old.name();
        }
    }
    EXPECT_EQ(count, 12);
}

} // namespace
} // namespace tool_test
