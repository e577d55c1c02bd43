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

//! The percentage of pixels that are black, or have a channel at 255.
double clippedPercent(const Mat& picture)
{
    Mat black, unsaturated;
    inRange(picture, Scalar::all(0), Scalar::all(0), black);
    inRange(picture, Scalar::all(0), Scalar::all(254), unsaturated);
    return 100.0 * countNonZero(black | ~unsaturated) / double(picture.total());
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

} // namespace

void tonemap(Run& run)
{
    const std::pair<std::string, Ptr<Tonemap>> mappers[] = {
        {"ours", createTonemapGuided()},
        {"Reinhard", createTonemapReinhard(2.2f)},
        {"Drago", createTonemapDrago(2.2f)},
        {"Mantiuk", createTonemapMantiuk(2.2f)}};
    Tonemap& ours = *mappers[0].second;

    Table table("photograph",
                {{"TMQI", 3}, {"clipped, %", 1}, {"shadow detail", 2}, {"highlight detail", 2}});
    Values clipped, changes, scores[std::size(mappers)];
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
