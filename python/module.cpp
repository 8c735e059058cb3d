// The Python module: core/centrode.h, with NumPy arrays. centrode.pyi has its types.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include "core/centrode.h"

namespace centrode {
namespace {

namespace py = pybind11;

/// The array takes the vector over, with no copy.
py::array_t<double> array_of(std::vector<double> values) {
    auto owned = std::make_unique<std::vector<double>>(std::move(values));
    const py::capsule owner(owned.get(),
                            [](void* vector) { delete static_cast<std::vector<double>*>(vector); });
    const std::vector<double>& kept = *owned.release();
    return py::array_t<double>(static_cast<py::ssize_t>(kept.size()), kept.data(), owner);
}

Results results_of(const Results& results) {
    return results;
}

Results results_of(const Snapshot& snapshot) {
    return snapshot.results();
}

/// What makes a class a mapping from the quantities' names.
template <class Class>
void add_mapping(py::class_<Class>& type) {
    type.def(
        "keys", [](const Class& self) { return results_of(self).names(); }, "The name of every quantity.");
    type.def("__iter__", [](const Class& self) { return py::iter(py::cast(results_of(self).names())); });
    type.def("__len__", [](const Class& self) { return results_of(self).names().size(); });
    type.def("__contains__",
             [](const Class& self, const std::string& name) { return results_of(self).has(name); });
    type.def(
        "unit", [](const Class& self, const std::string& name) { return results_of(self).unit(name); },
        py::arg("quantity"), "The unit of a quantity, such as 'mm/s'.");
}

Results sweep(const Model& model, long long steps, const std::optional<Amount>& start,
              const std::optional<Amount>& stop) {
    if (start.has_value() != stop.has_value()) {
        throw Error("Give both start and stop, or neither.");
    }
    const auto count = static_cast<std::size_t>(std::max(steps, 0LL));
    return start ? model.sweep(count, *start, *stop) : model.sweep(count);
}

Results simulate(const Model& model, double duration, long long steps, std::optional<double> tolerance) {
    Results results = model.simulate(duration, static_cast<std::size_t>(std::max(steps, 0LL)), tolerance);
    if (!results.warning().empty() && PyErr_WarnEx(PyExc_UserWarning, results.warning().c_str(), 1) != 0) {
        throw py::error_already_set();
    }
    return results;
}

Model set(Model model, const py::kwargs& values) {
    for (const auto& [name, value] : values) {
        try {
            model = model.set(name.cast<std::string>(), value.cast<Amount>());
        } catch (const py::cast_error&) {
            throw py::type_error("'" + name.cast<std::string>() +
                                 "' takes a number, or a text such as '2 in'.");
        }
    }
    return model;
}

Model open(const std::filesystem::path& path) {
    Model model = Model::open(path);
    for (const std::string& warning : model.warnings()) {
        if (PyErr_WarnEx(PyExc_UserWarning, warning.c_str(), 1) != 0) {
            throw py::error_already_set();
        }
    }
    return model;
}

void define(py::module_& module) {
    module.doc() =
        "Planar mechanisms: open a document, solve it, sweep it, change it and save it.\n\n"
        "Numbers are in the document's units, with angles in degrees.";
    py::register_exception<Error>(module, "Error").doc() = "Something cannot be done. The message says why.";

    py::class_<Snapshot> snapshot(module, "Snapshot",
                                  "The results at one position, by the names of the quantities.");
    snapshot.def("__getitem__", &Snapshot::operator[]);
    add_mapping(snapshot);

    py::class_<Results> results(
        module, "Results",
        "An array for each quantity, with one value for each position. One that does not exist is NaN.");
    results.def("__getitem__",
                [](const Results& self, const std::string& name) { return array_of(self.values(name)); });
    add_mapping(results);
    py::class_<Event>(module, "Event", "An impact, a release, sticking, slipping, or the end of a run.")
        .def_readonly("time", &Event::time)
        .def_readonly("type", &Event::type)
        .def_readonly("joint", &Event::joint)
        .def_readonly("speed", &Event::speed)
        .def_readonly("impulse", &Event::impulse);
    results.def_property_readonly("events", &Results::events, "What happened in a free motion.");

    py::class_<Model>(module, "Model", "A mechanism. It never changes: set() gives a copy.")
        .def("solve", &Model::solve, py::arg("at") = py::none(),
             "The results at one position, or else as sketched.")
        .def("sweep", &sweep, py::arg("steps") = 360, py::arg("start") = py::none(),
             py::arg("stop") = py::none(),
             "The results at steps + 1 even positions: over the cycle, or from start to stop.")
        .def("simulate", &simulate, py::arg("duration"), py::arg("steps") = 360,
             py::arg("tolerance") = py::none(),
             "The motion that the forces give, at steps + 1 even times. A run that ends early gives fewer, "
             "and warns.")
        .def("settings", &Model::settings, "The names that set() takes.")
        .def("set", &set,
             "A changed copy, as in set(crank=45, speed='300 rpm'). A name is a parameter's, or else a "
             "link's for its length.")
        .def("save", &Model::save, py::arg("path"), "Writes a .mech file.");

    module.def("open", &open, py::arg("path"),
               "Reads any file that the window opens. What it had to assume is a warning.");
}

}  // namespace
}  // namespace centrode

PYBIND11_MODULE(centrode, module) {
    centrode::define(module);
}
