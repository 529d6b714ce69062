// Fields, distances and weights as Python sees them.
#include "binding.hpp"
#include "distance.hpp"
#include "instructions.hpp"
#include "weights.hpp"

namespace py = pybind11;

namespace skewcodes {

void bind_distance(py::module_& module) {
    module.attr("MAX_LENGTH") = kMaxLength;
    module.def("avx2_available", avx2_available);
    py::class_<Field, std::shared_ptr<Field>>(module, "Field").def(py::init<int, const Word&>());
    py::class_<Settings>(module, "Settings").def(py::init([](int threads, bool portable, unsigned scramble) {
        if (threads < 1) throw py::value_error("expected at least one thread");
        return Settings{threads, portable, scramble};
    }));
    py::class_<Control, std::shared_ptr<Control>>(module, "Control")
        .def(py::init())
        .def("stop", [](Control& control) { control.stop = true; })
        .def_property_readonly("stopped", &Control::stopped)
        .def_property_readonly("lower", [](const Control& control) { return control.lower.load(); })
        .def_property_readonly("upper", [](const Control& control) { return control.upper.load(); })
        .def_property_readonly("done", [](const Control& control) { return control.done.load(); })
        .def_property_readonly("total", [](const Control& control) { return control.total.load(); })
        .def_property_readonly("out_of_reach", [](const Control& control) { return control.out_of_reach.load(); });
    module.def(
        "minimum_distance",
        [](const Field& field, const Word& rows, int length, bool use_structure, const Settings& settings,
           Control& control) {
            const DistanceBounds bounds = minimum_distance(field, rows, length, use_structure, settings, control);
            return std::tuple(bounds.lower, bounds.upper, bounds.witness);
        },
        WithoutGil());
    module.def("count_lines_by_weight", count_lines_by_weight, WithoutGil());
}

}  // namespace skewcodes
