// The rank and sum-rank metrics as Python sees them. Labels cross as lists of integers.
#include <array>
#include <utility>

#include "binding.hpp"
#include "sum_rank.hpp"

namespace py = pybind11;

namespace skewcodes {

void bind_rank(py::module_& module) {
    py::module_ rank = module.def_submodule("sum_rank");
    py::class_<TowerField>(rank, "TowerField").def(py::init<Label, Label, const Labels&>());
    py::class_<BlockCode>(rank, "BlockCode")
        .def(py::init<const TowerField&, std::vector<Labels>, const std::vector<int>&>(), py::keep_alive<1, 2>());
    py::class_<WeightLimits>(rank, "WeightLimits").def(py::init<std::vector<int>, int>());
    rank.def("expect_guesses", [](Control& control, double guesses) { control.total = guesses; });
    rank.def("search_supports", search_supports, WithoutGil());
    rank.def("search_spans", search_spans, WithoutGil());
    rank.def("search_all_words", search_all_words, WithoutGil());
    rank.def("tally_words", tally_words, WithoutGil());
    rank.def("tally_subspaces", tally_subspaces, WithoutGil());
    rank.def("count_guesses", [](double subfield_order, const std::vector<std::array<int, 3>>& shapes,
                                 const std::vector<int>& allowed, int dimension, bool spans_hold_one) {
        std::vector<GuessedBlock> blocks;
        blocks.reserve(shapes.size());
        for (const auto& [steps, conditions, full] : shapes) blocks.push_back({steps, conditions, full});
        return count_guesses(subfield_order, blocks, allowed, dimension, spans_hold_one);
    });
}

}  // namespace skewcodes
