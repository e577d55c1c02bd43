// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "report.hpp"
#include "tmqi.hpp"

#include <opencv2/photo.hpp>

namespace evaluate {
namespace {

Mat toneMapped(Tonemap& mapper, const Mat& scene)
{
    Mat picture;
    mapper.process(scene, picture);
    return picture;
}

//! Tells photographs from test charts, which are mostly flat or span an impossible range.
bool isPhotograph(const Mat& scene)
{
    if (scene.cols < 2 || !checkRange(scene, true, nullptr, -1e20, 1e20))
        return false;
    const Mat luma = lumaOf(scene);
    const Mat changes = luma.colRange(1, luma.cols) != luma.colRange(0, luma.cols - 1);
    return 2.0 * countNonZero(changes) > double(luma.total());
}

//! The radiance map of a bracket, for a gamma of 2.2. The ratio of two neighbouring exposures is
//! read from the pixels that are well exposed in both.
Mat radianceOf(std::vector<Mat> bracket)
{
    std::sort(bracket.begin(), bracket.end(),
              [](const Mat& a, const Mat& b) { return norm(a, NORM_L1) < norm(b, NORM_L1); });
    Mat3f response(256, 1);
    for (int level = 0; level < response.rows; ++level)
        response(level) = Vec3f::all(float(std::pow((level + 0.5) / 256, 2.2)));
    std::vector<float> times = {1};
    for (size_t i = 1; i < bracket.size(); ++i)
    {
        const Mat darker = lumaOf(bracket[i - 1]), brighter = lumaOf(bracket[i]);
        const Mat both = (darker > 20) & (brighter < 235);
        const double ratio = mean(brighter, both)[0] / mean(darker, both)[0];
        times.push_back(times.back() * float(std::pow(ratio, 2.2)));
    }
    Mat radiance;
    createMergeDebevec()->process(bracket, radiance, times, response);
    return radiance;
}

using Mappers = std::vector<std::pair<std::string, Ptr<Tonemap>>>;

//! Scenes that had no part in choosing the defaults: the brackets that are not also in hdr/.
void toneMapBrackets(Run& run, const Mappers& mappers)
{
    std::vector<Table::Column> columns;
    for (const auto& mapper : mappers)
        columns.push_back({mapper.first, 3});
    Table table("held out, TMQI", columns);
    for (const Path& folder : run.subfolders("exposures"))
    {
        const std::string name = folder.filename().string();
        if (!run.find("hdr", name.substr(0, name.find('_'))).empty())
            continue;
        const std::vector<Mat> bracket = loadAll(run.images(Path("exposures") / name));
        if (bracket.empty())
            continue;
        const Mat scene = radianceOf(bracket);
        Values scores;
        sheet::Row row;
        for (const auto& [label, mapper] : mappers)
        {
            const Mat shown = displayed(toneMapped(*mapper, scene));
            scores.push_back(tmqiOf(scene, shown));
            row.push_back(panel(label, shown));
        }
        table.add(name, scores);
        run.save("tonemap_" + name + ".jpg", sheet::make({{row[0], row[1]}, {row[2], row[3]}}));
    }
    table.printWithMeans();
}

} // namespace

void tonemap(Run& run)
{
    const Mappers mappers = {{"ours", createTonemapGuided()},
                             {"Reinhard", createTonemapReinhard(2.2f)},
                             {"Drago", createTonemapDrago(2.2f)},
                             {"Mantiuk", createTonemapMantiuk(2.2f)}};
    Tonemap& ours = *mappers[0].second;

    Table table("photograph",
                {{"TMQI", 3}, {"clipped, %", 1}, {"shadow detail", 2}, {"highlight detail", 2}});
    Values clipped, changes;
    std::vector<Values> scores(mappers.size());
    int notFinite = 0;
    for (const double level : {0.0, 5.0})
        notFinite += !checkRange(toneMapped(ours, Mat(64, 64, CV_32FC3, Scalar::all(level))));
    for (const Path& file : run.images("hdr"))
    {
        const std::string name = file.stem().string();
        const Mat scene = converted(load(file, IMREAD_ANYDEPTH | IMREAD_COLOR), CV_32F);
        const Mat picture = toneMapped(ours, scene);
        notFinite += !checkRange(picture);
        if (!isPhotograph(scene))
        {
            run.save("tonemap_" + name + ".jpg", displayed(picture));
            continue;
        }
        changes.push_back(255 * norm(picture, toneMapped(ours, scene * 1000), NORM_INF));
        clipped.push_back(clippedPercent(displayed(picture)));

        // OpenCV's operators take logarithms, so they get a scene without negative values.
        const Mat positive = cv::max(scene.reshape(1), 0), light = blurred(lumaOf(scene), 2);
        const Mat shadows = light <= quantile(light, 0.1), lights = light >= quantile(light, 0.95);
        sheet::Row row;
        for (size_t i = 0; i < std::size(mappers); ++i)
        {
            const auto& [label, mapper] = mappers[i];
            const Mat shown = displayed(toneMapped(*mapper, positive.reshape(3)));
            scores[i].push_back(tmqiOf(positive.reshape(3), shown));
            table.add(format("%s, %s", name.c_str(), label.c_str()),
                      {scores[i].back(), clippedPercent(shown), fineContrast(shown, shadows),
                       fineContrast(shown, lights)});
            row.push_back(panel(label, shown));
        }
        run.save("tonemap_" + name + ".jpg", sheet::make({{row[0], row[1]}, {row[2], row[3]}}));
    }
    table.print();
    run.atMost("pictures that are not finite", notFinite, 0);
    if (!clipped.empty())
    {
        Table means("operator", {{"mean TMQI", 3}});
        for (size_t i = 0; i < std::size(mappers); ++i)
            means.add(mappers[i].first, {meanOf(scores[i])});
        means.print();
        run.atLeast("mean TMQI", meanOf(scores[0]), 0.88);
        run.atMost("clipped pixels in %, worst photograph", maxOf(clipped), 8);
        run.atMost("change in levels when the input is scaled by 1000", maxOf(changes), 1);
    }
    toneMapBrackets(run, mappers);

    // Halos are worst at a moderate edge, in a scene that something else forces to be compressed.
    Mat window = windowScene(6);
    window.rowRange(192, 256) *= 1e4;
    Table halos("wall and window", {{"halo, levels", 1}});
    for (const auto& [label, mapper] : mappers)
        halos.add(label, {haloOf(displayed(toneMapped(*mapper, window)))});
    const Ptr<TonemapGuided> plain = createTonemapGuided();
    plain->setFilterKind(FILTER_GUIDED);
    halos.add("ours with FILTER_GUIDED", {haloOf(displayed(toneMapped(*plain, window)))});
    halos.print();
}

} // namespace evaluate
