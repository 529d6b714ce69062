// Fields, distances and weights as Python sees them.
#include "binding.hpp"
#include "block_shift.hpp"
#include "distance.hpp"
#include "instructions.hpp"
#include "light_words.hpp"
#include "question_binding.hpp"
#include "symmetries.hpp"
#include "weights.hpp"

namespace py = pybind11;

namespace skewcodes {
namespace {

// The methods for one share of a run that Python directs. It holds on to all that they refer to.
class SharedMethods {
public:
    SharedMethods(std::shared_ptr<const SharedQuestion> question, const Settings& settings,
                  std::shared_ptr<Control> control)
        : shared_(std::move(question)),
          control_(std::move(control)),
          is_excluded_(membership_in(*shared_->field, shared_->question.excluded, shared_->question.length, *control_)),
          methods_(shared_->question, settings, *control_) {}

    int divisor() const { return methods_.divisor(); }
    double cost(int target) { return methods_.cost(checked(target)); }

    std::tuple<bool, int, double> next_move(int lower, int ceiling, double work_so_far, double work_left,
                                            bool just_hunted) {
        Move move{};
        do {
            move =
                methods_.next_move(lower, (ceiling - 1) / divisor() * divisor(), {work_so_far, work_left, just_hunted});
        } while (!move.is_hunt && methods_.cheapest(move.target).plan(move.target).cost == kOutOfReach);
        return {move.is_hunt, move.target, move.cost};
    }

    std::tuple<std::uint64_t, std::uint64_t, double> plan(int target) {
        const Work work = methods_.cheapest(checked(target)).plan(target);
        return {work.units, work.fingerprint, work.cost};
    }

    Word prove(int target, std::uint64_t begin, std::uint64_t end) {
        LightestOutside lightest(shared_->question, is_excluded_, checked(target) + 1);
        methods_.cheapest(target).prove_units(target, begin, end, lightest);
        return lightest.word();
    }

    Word hunt(int target, double budget, std::uint64_t seed) {
        LightestOutside lightest(shared_->question, is_excluded_, checked(target) + 1);
        std::mt19937 random(seed);
        methods_.search(budget).hunt(target, budget, random, lightest);
        return lightest.word();
    }

private:
    int checked(int target) const {
        if (target < 1 || target > shared_->question.symbols()) {
            throw std::invalid_argument("expected a target from 1 to the length");
        }
        return target;
    }

    const std::shared_ptr<const SharedQuestion> shared_;
    const std::shared_ptr<Control> control_;
    const Lightest::Predicate is_excluded_;
    Methods methods_;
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
    // The kernel throws std::length_error for work that is too large.
    py::register_local_exception_translator([](std::exception_ptr failure) {
        try {
            if (failure) std::rethrow_exception(std::move(failure));
        } catch (const std::length_error& error) {
            py::set_error(py::module_::import("skewcodes._ring.errors").attr("OutOfReachError"), error.what());
        }
    });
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
        if (length < 1 || rows.size() % length) throw py::value_error("expected whole rows");
        field.check_labels(rows);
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
    py::class_<SharedQuestion, std::shared_ptr<SharedQuestion>>(module, "Question")
        .def(py::init([](const std::shared_ptr<Field>& field, int length, const Word& rows, const Word& excluded,
                         const Word& checks, int symbol_width, bool use_structure) {
            SharedQuestion shared{field, {*field, length, rows, excluded, checks, symbol_width, use_structure}};
            check_question(shared.question);
            return shared;
        }));
    module.def(
        "settle",
        [](const SharedQuestion& shared, int lower, int below, int enough, double seconds, const Settings& settings,
           Control& control) {
            const Goal goal{lower, below, enough ? enough : kExactDistance, seconds};
            const DistanceBounds bounds = minimum_distance(shared.question, goal, settings, control);
            return std::tuple(bounds.lower, bounds.witness);
        },
        WithoutGil());
    module.def(
        "maps_onto",
        [](const SharedQuestion& from, const SharedQuestion& to, const Control& control) {
            return maps_onto(from.question, to.question, control);
        },
        WithoutGil());
    module.def("planned_cost", planned_cost, WithoutGil());
    py::class_<SharedMethods>(module, "Methods")
        .def(py::init([](const std::shared_ptr<SharedQuestion>& question, const Settings& settings,
                         const std::shared_ptr<Control>& control) {
            const py::gil_scoped_release without_gil;
            return std::make_unique<SharedMethods>(question, settings, control);
        }))
        .def_property_readonly("divisor", &SharedMethods::divisor)
        .def("cost", &SharedMethods::cost, WithoutGil())
        .def("next_move", &SharedMethods::next_move, WithoutGil())
        .def("plan", &SharedMethods::plan, WithoutGil())
        .def("prove", &SharedMethods::prove, WithoutGil())
        .def("hunt", &SharedMethods::hunt, WithoutGil());
}

void bind_weights(py::module_& module) {
    module.def("count_lines_by_weight", count_lines_by_weight, WithoutGil());
    module.def(
        "listing_cost",
        [](const Field& field, const Word& rows, int length, int max_weight, Control& control) {
            return Prover(field, rows, length, Prover::Method::kWithStructure, Settings{}, control).cost(max_weight);
        },
        WithoutGil());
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
