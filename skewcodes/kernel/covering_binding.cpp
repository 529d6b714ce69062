// The covering problems of lengthening and puncturing as Python sees them.
#include <tuple>
#include <utility>

#include "binding.hpp"
#include "covering.hpp"

namespace py = pybind11;

namespace skewcodes {
namespace {

using Solver = Covering (*)(const Field&, const Demands&, int, Effort&);

// The function returns the choice, which is empty if none was found, and whether it is proved that there is none.
void bind_solver(py::module_& module, const char* name, Solver solver) {
    module.def(
        name,
        [solver](const Field& field, Word symbols, std::vector<int> amounts, int width, int count, double steps,
                 std::uint64_t seed, const Control& control) {
            Effort effort(steps, seed, control);
            const Covering covering = solver(field, {std::move(symbols), std::move(amounts), width}, count, effort);
            return std::tuple(covering.choice, covering.verdict == Verdict::kImpossible);
        },
        WithoutGil());
}

}  // namespace

void bind_covering(py::module_& module) {
    bind_solver(module, "add_columns_by_backtracking", add_columns_by_backtracking);
    bind_solver(module, "add_columns_by_local_search", add_columns_by_local_search);
    bind_solver(module, "remove_positions_by_backtracking", remove_positions_by_backtracking);
    bind_solver(module, "remove_positions_by_local_search", remove_positions_by_local_search);
}

}  // namespace skewcodes
