// The choice of new positions for quantum Construction X, as Python calls it.
#include "binding.hpp"
#include "tails.hpp"

namespace skewcodes {

void bind_quantum(pybind11::module_& module) {
    // Returns the rows of the best lengthened stabilizer, or none if the run was stopped.
    module.def(
        "best_tail",
        [](const Field& field, const Word& rows, int length, int added, const Settings& settings, Control& control) {
            if (length < 1 || rows.size() % length) throw std::invalid_argument("expected whole rows");
            field.check_labels(rows);
            try {
                const auto found = TailJudge(field, added, settings, control).best(rows, length, 1, length + added);
                return found ? found->stabilizer : Word();
            } catch (const Stopped&) {
                return Word();
            }
        },
        WithoutGil());
}

}  // namespace skewcodes
