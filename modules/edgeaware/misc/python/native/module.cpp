// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "bindings.hpp"

namespace cv::edgeaware::python {

String settingsText(const String& extension, const std::function<void(FileStorage&)>& write)
{
    // The map is named after the settings' own "name".
    FileStorage bare(".yml", FileStorage::WRITE | FileStorage::MEMORY);
    write(bare);
    const FileStorage written(bare.releaseAndGetString(), FileStorage::READ | FileStorage::MEMORY);

    FileStorage storage(extension, FileStorage::WRITE | FileStorage::MEMORY);
    storage << "edgeaware_" + written["name"].string() << "{";
    write(storage);
    storage << "}";
    return storage.releaseAndGetString();
}

void readSettingsText(const String& text, const std::function<void(const FileNode&)>& read)
{
    const FileStorage storage(text, FileStorage::READ | FileStorage::MEMORY);
    const FileNode root = storage.root();
    if (!root.isMap())
        CV_Error(Error::StsBadArg, "the file holds no settings");
    const FileNode first = storage.getFirstTopLevelNode();
    if (first.isMap() && root.size() > 1)
        CV_Error(Error::StsBadArg, "'" + root.keys()[1] + "' is outside '" + first.name() +
                                       "'; check its indentation");
    read(first.isMap() ? first : root);
}

namespace {

void translateException(const std::exception_ptr& thrown, void* errorType)
{
    try
    {
        std::rethrow_exception(thrown);
    }
    catch (const Exception& error)
    {
        // Some versions of the parser put the line and the cause where the function's name belongs.
        const bool swapped =
            error.code == Error::StsParseError && error.func.find("): ") != String::npos;
        PyErr_Format(static_cast<PyObject*>(errorType), "%s",
                     (swapped ? error.func : error.err).c_str());
    }
}

void defineModule(nb::module_& module)
{
    PyObject* error = PyErr_NewExceptionWithDoc(
        "edgeaware.error", "A refused argument, array or file; the message names the cause.",
        nullptr, nullptr);
    module.attr("error") = nb::handle(error);
    nb::register_exception_translator(translateException, error);

    nb::class_<Handle>(module, "Handle").def(nb::init<>());
    for (const Binding& binding : generatedBindings())
        module.def(binding.name,
                   [call = binding.call](const nb::args& args) { return call(args); });

    module.attr("build_information") = getBuildInformation();
    module.attr("max_channels") = CV_CN_MAX;
}

} // namespace
} // namespace cv::edgeaware::python

NB_MODULE(_native, module)
{
    cv::edgeaware::python::defineModule(module);
}
