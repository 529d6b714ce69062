// Fields, distances and weights as Python sees them.
#include "binding.hpp"
#include "block_shift.hpp"
#include "distance.hpp"
#include "instructions.hpp"
#include "light_words.hpp"
#include "weights.hpp"

namespace py = pybind11;

namespace skewcodes {
namespace {

// A prover for one share of a run that Python directs. It holds on to all that the prover refers to.
class SharedProver {
public:
    SharedProver(std::shared_ptr<Field> field, const Word& rows, int length, const Word& excluded, bool use_structure,
                 const Settings& settings, std::shared_ptr<Control> control)
        : field_(std::move(field)),
          control_(std::move(control)),
          is_excluded_(membership_in(*field_, excluded, length, *control_)),
          prover_(*field_, rows, length, use_structure ? Prover::Method::kWithStructure : Prover::Method::kPlain,
                  settings, *control_) {}

    int divisor() const { return prover_.divisor(); }
    double cost(int target) { return prover_.cost(target); }

    std::tuple<bool, int, double> next_move(int lower, int upper, double work_so_far, bool just_hunted) {
        Move move{};
        do {
            move = prover_.next_move(lower, upper - divisor(), work_so_far, just_hunted);
        } while (!move.is_hunt && prover_.plan(move.target).cost() == kOutOfReach);
        return {move.is_hunt, move.target, move.cost};
    }

    std::tuple<std::uint64_t, std::uint64_t, double> plan(int target) {
        const ProofPlan& plan = prover_.plan(target);
        return {plan.units(), plan.fingerprint(), plan.cost()};
    }

    Word prove(int target, std::uint64_t begin, std::uint64_t end) {
        Lightest lightest(target + 1);
        lightest.exclude(is_excluded_);
        prover_.plan(target).run_units(begin, end, prover_.sweeper(), lightest);
        return lightest.word();
    }

    Word hunt(int target, double budget, std::uint64_t seed) {
        if (target < 1) throw std::invalid_argument("expected a positive target");
        Lightest lightest(target + 1);
        lightest.exclude(is_excluded_);
        std::mt19937 random(seed);
        prover_.hunt(target, budget, random, lightest);
        return lightest.word();
    }

private:
    const std::shared_ptr<Field> field_;
    const std::shared_ptr<Control> control_;
    const Lightest::Predicate is_excluded_;
    Prover prover_;
};

struct SharedStream {
    std::shared_ptr<Field> field;
    std::shared_ptr<Control> control;
    std::unique_ptr<LightWordStream> stream;
};

// Nanoseconds to prove that a typical code with this many blocks has no word of weight at most `target`.
double planned_cost(const Field& field, int length, int dimension, int blocks, int target) {
    if (length > kMaxLength || dimension < 1 || blocks < 1 || length % blocks || target < 1 ||
        target > length - dimension)
        throw std::invalid_argument("expected a dimension, a number of blocks and a target that fit the length");
    std::vector<int> cuts;
    for (int cut = blocks; cut <= length; cut += blocks) cuts.push_back(cut);
    const Control control;
    return Planner(field, length, dimension, Settings{}, control).window(target, cuts, dimension).cost;
}

void bind_control(py::module_& module) {
    py::register_exception<Stopped>(module, "Stopped");
    py::class_<Settings>(module, "Settings").def(py::init([](int threads, bool portable, unsigned scramble) {
        if (threads < 1) throw py::value_error("expected at least one thread");
        return Settings{threads, portable, scramble};
    }));
    py::class_<Control, std::shared_ptr<Control>>(module, "Control")
        .def(py::init())
        .def("stop", [](Control& control) { control.stop = true; })
        .def("resume", [](Control& control) { control.stop = false; })
        .def_property_readonly("stopped", &Control::stopped)
        .def_property_readonly("lower", [](const Control& control) { return control.lower.load(); })
        .def_property_readonly("upper", [](const Control& control) { return control.upper.load(); })
        .def_property_readonly("done", [](const Control& control) { return control.done.load(); })
        .def_property_readonly("total", [](const Control& control) { return control.total.load(); })
        .def_property_readonly("out_of_reach", [](const Control& control) { return control.out_of_reach.load(); });
}

void bind_matrices(py::module_& module) {
    const auto reduced = [](const Field& field, const Word& rows, int length, const Control& control) {
        check_rows(field, rows, length);
        return systematic_form(field, rows, natural_order(length), control);
    };
    module.def(
        "rank",
        [=](const Field& field, const Word& rows, int length, const Control& control) {
            return reduced(field, rows, length, control).dimension;
        },
        WithoutGil());
    module.def(
        "echelon_form",
        [=](const Field& field, const Word& rows, int length, const Control& control) {
            return reduced(field, rows, length, control).generator();
        },
        WithoutGil());
    using Shift = std::tuple<int, int, bool, int, int, int>;
    module.def(
        "block_shift",
        [=](const Field& field, const Word& rows, int length, const Control& control) -> std::optional<Shift> {
            const auto shift = find_block_shift(field, reduced(field, rows, length, control), control);
            if (!shift) return std::nullopt;
            return Shift(shift->blocks, shift->block_length, shift->interleaved, shift->power, shift->constant,
                         shift->tail);
        },
        WithoutGil());
}

void bind_minimum(py::module_& module) {
    module.attr("EXACT_DISTANCE") = kExactDistance;
    module.def(
        "minimum_distance",
        [](const Field& field, const Word& rows, int length, bool use_structure, const Settings& settings,
           Control& control, const Word& excluded, int enough) {
            const DistanceBounds bounds =
                minimum_distance(field, rows, length, use_structure, settings, control, excluded, enough);
            return std::tuple(bounds.lower, bounds.upper, bounds.witness);
        },
        py::arg("field"), py::arg("rows"), py::arg("length"), py::arg("use_structure"), py::arg("settings"),
        py::arg("control"), py::arg("excluded") = Word(), py::arg("enough") = kExactDistance, WithoutGil());
    module.def("planned_cost", planned_cost, WithoutGil());
    py::class_<SharedProver>(module, "Prover")
        .def(py::init([](const std::shared_ptr<Field>& field, const Word& rows, int length, const Word& excluded,
                         bool use_structure, const Settings& settings, const std::shared_ptr<Control>& control) {
            const py::gil_scoped_release without_gil;
            return std::make_unique<SharedProver>(field, rows, length, excluded, use_structure, settings, control);
        }))
        .def_property_readonly("divisor", &SharedProver::divisor)
        .def("cost", &SharedProver::cost, WithoutGil())
        .def("next_move", &SharedProver::next_move, WithoutGil())
        .def("plan", &SharedProver::plan, WithoutGil())
        .def("prove", &SharedProver::prove, WithoutGil())
        .def("hunt", &SharedProver::hunt, WithoutGil());
}

void bind_weights(py::module_& module) {
    module.def("count_lines_by_weight", count_lines_by_weight, WithoutGil());
    module.def("count_light_lines", count_light_lines, WithoutGil());
    py::class_<SharedStream>(module, "LightWordStream")
        .def(py::init([](const std::shared_ptr<Field>& field, const Word& rows, int length, int min_weight,
                         int max_weight, const Settings& settings, const std::shared_ptr<Control>& control) {
            return SharedStream{
                field, control,
                std::make_unique<LightWordStream>(*field, rows, length, min_weight, max_weight, settings, *control)};
        }))
        .def("take", [](SharedStream& shared, double seconds) { return shared.stream->take(seconds); }, WithoutGil());
}

}  // namespace

void bind_distance(py::module_& module) {
    module.attr("MAX_LENGTH") = kMaxLength;
    module.def("avx2_available", avx2_available);
    py::class_<Field, std::shared_ptr<Field>>(module, "Field").def(py::init<int, const Word&>());
    bind_control(module);
    bind_matrices(module);
    bind_minimum(module);
    bind_weights(module);
}

}  // namespace skewcodes
