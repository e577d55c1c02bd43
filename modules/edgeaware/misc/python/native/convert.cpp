// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "convert.hpp"

#include <nanobind/ndarray.h>

namespace cv::edgeaware::python {
namespace {

struct SampleType
{
    int depth;
    nb::dlpack::dtype dtype;
};

constexpr SampleType sampleTypes[] = {
    {CV_8U, nb::dtype<uint8_t>()},   {CV_8S, nb::dtype<int8_t>()},
    {CV_16U, nb::dtype<uint16_t>()}, {CV_16S, nb::dtype<int16_t>()},
    {CV_32S, nb::dtype<int32_t>()},  {CV_16F, {uint8_t(nb::dlpack::dtype_code::Float), 16, 1}},
    {CV_32F, nb::dtype<float>()},    {CV_64F, nb::dtype<double>()}};

template <typename Predicate>
const SampleType& findSampleType(Predicate matches)
{
    for (const SampleType& type : sampleTypes)
        if (matches(type))
            return type;
    CV_Error(Error::StsUnsupportedFormat, "NumPy and OpenCV do not share this type of sample");
}

} // namespace

nb::object newHandle(std::any value)
{
    nb::object handle = nb::type<Handle>()();
    nb::cast<Handle&>(handle).value = std::move(value);
    return handle;
}

void fromPython(nb::handle object, Mat& value)
{
    value.release();
    if (object.is_none())
        return;
    const auto array = nb::cast<nb::ndarray<nb::ro>>(object, false);
    if (array.size() == 0)
        return;
    const int depth =
        findSampleType([&](const SampleType& type) { return type.dtype == array.dtype(); }).depth;
    const auto extent = [&](size_t axis) { return axis < array.ndim() ? array.shape(axis) : 1; };
    CV_Assert(extent(0) <= INT_MAX && extent(1) <= INT_MAX && extent(2) <= CV_CN_MAX);
    const size_t step = extent(0) > 1 ? array.stride(0) * array.itemsize() : size_t(Mat::AUTO_STEP);
    value = Mat(int(extent(0)), int(extent(1)), CV_MAKETYPE(depth, int(extent(2))),
                const_cast<void*>(array.data()), step);
}

void fromPython(nb::handle object, std::vector<Mat>& value)
{
    for (nb::handle item : object)
        fromPython(item, value.emplace_back());
}

void fromPython(nb::handle object, Size& value)
{
    value = {nb::cast<int>(object[0]), nb::cast<int>(object[1])};
}

void fromPython(nb::handle object, Rect& value)
{
    value = {nb::cast<int>(object[0]), nb::cast<int>(object[1]), nb::cast<int>(object[2]),
             nb::cast<int>(object[3])};
}

void fromPython(nb::handle object, Scalar& value)
{
    for (int i = 0; i < Scalar::channels; ++i)
        value[i] = nb::cast<double>(object[i]);
}

nb::object toPython(const Mat& value)
{
    if (value.empty())
        return nb::none();
    CV_Assert(value.dims <= 2);
    const auto* kept = new Mat(value.u && value.isContinuous() ? value : value.clone());
    const nb::capsule owner(kept, [](void* mat) noexcept { delete static_cast<Mat*>(mat); });
    const size_t shape[] = {size_t(value.rows), size_t(value.cols), size_t(value.channels())};
    const SampleType& sample =
        findSampleType([&](const SampleType& type) { return type.depth == value.depth(); });
    return nb::cast(nb::ndarray<nb::numpy>(kept->data, value.channels() > 1 ? 3 : 2, shape, owner,
                                           nullptr, sample.dtype));
}

nb::object toPython(const Mat& value, nb::handle given)
{
    Mat original;
    fromPython(given, original);
    return value.data && value.data == original.data ? nb::borrow(given) : toPython(value);
}

nb::object toPython(const std::vector<Mat>& value)
{
    nb::list arrays;
    for (const Mat& mat : value)
        arrays.append(toPython(mat));
    return nb::tuple(arrays);
}

nb::object toPython(const Size& value)
{
    return nb::make_tuple(value.width, value.height);
}

nb::object toPython(const Rect& value)
{
    return nb::make_tuple(value.x, value.y, value.width, value.height);
}

nb::object toPython(const Scalar& value)
{
    return nb::make_tuple(value[0], value[1], value[2], value[3]);
}

} // namespace cv::edgeaware::python
