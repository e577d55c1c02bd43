// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// DetailEnhancer: what it adds to texture, to calm areas, and beside a faint edge.

#include "report.hpp"

namespace evaluate {
namespace {

Mat enhanced(const Mat& photo, int recipe)
{
    Mat result;
    createDetailEnhancerFromRecipe(recipe)->process(photo, result);
    return result;
}

//! The halo in levels on a faint step, which is added down the middle of the photo. What the
//! enhancer does to the photo without the step is taken away.
double faintStepHalo(const Mat& photo, int recipe)
{
    constexpr double height = 32.0 / 255;
    const Mat plain = converted(photo, CV_32F, (1 - height) / 255);
    Mat stepped = plain.clone(), columns;
    stepped.colRange(photo.cols / 2, photo.cols) += Scalar::all(height);
    const Mat change = (enhanced(stepped, recipe) - stepped) - (enhanced(plain, recipe) - plain);
    reduce(lumaOf(change), columns, 0, REDUCE_AVG);
    return 255 * norm(columns, NORM_INF);
}

//! The gain of fine contrast in the most textured quarter and the calmest tenth, and the halo.
Values detailFiguresOf(const Mat& photo, int recipe)
{
    const Mat luma = lumaOf(photo), result = enhanced(photo, recipe);
    const Mat activity = blurred(abs(luma - blurred(luma, 2)), 8);
    const auto gainIn = [&](const Mat& mask) {
        return fineContrast(result, mask) / fineContrast(photo, mask);
    };
    return {gainIn(activity >= quantile(activity, 0.75)),
            gainIn(activity <= quantile(activity, 0.1)), faintStepHalo(photo, recipe)};
}

} // namespace

void detail(Run& run)
{
    const std::vector<Table::Column> columns = {
        {"gain in texture", 2}, {"in calm areas", 2}, {"halo, levels", 1}};
    Table table("mean of the photos", columns);
    for (const auto& [label, folder] :
         {std::pair("photos", "photos"), std::pair("held out", "matting/image")})
    {
        Table ours("", columns), kou("", columns);
        for (const Path& file : run.images(folder))
        {
            const Mat photo = load(file);
            ours.add("", detailFiguresOf(photo, RECIPE_DEFAULT));
            kou.add("", detailFiguresOf(photo, RECIPE_KOU));
            run.save("detail_" + file.stem().string() + ".jpg",
                     sheet::make({{panel("input", photo),
                                   panel("ours", enhanced(photo, RECIPE_DEFAULT))}}));
        }
        if (ours.empty())
            continue;
        table.add(format("%s, ours", label), ours.means());
        table.add(format("%s, Kou", label), kou.means());
    }
    table.print();
}

} // namespace evaluate
