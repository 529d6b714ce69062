#include "symbol_maps.hpp"

#include <algorithm>
#include <random>

#include "row_operations.hpp"

namespace skewcodes {
namespace {

// At least one solution in five is invertible, if any is, unless the code falls apart column by column.
constexpr int kAttempts = 40;

// Homogeneous linear equations in echelon form.
class Equations {
public:
    Equations(const Field& field, int unknowns) : field_(field), adder_(field), starting_at_(unknowns) {}

    // Uses up `equation`.
    void add(Word& equation) {
        for (std::size_t i = 0; i < equation.size(); i++) {
            if (!equation[i]) continue;
            Word& known = starting_at_[i];
            if (known.empty()) {
                known.resize(equation.size(), 0);
                field_.accumulate(known.data(), equation.data(), field_.times(field_.invert(equation[i])),
                                  known.size());
                return;
            }
            adder_.add_multiple(equation.data(), known.data(), field_.negate(equation[i]), known.size());
        }
    }

    bool force_zero_from(int first_unknown) const {
        return std::none_of(starting_at_.begin() + first_unknown, starting_at_.end(),
                            [](const Word& equation) { return equation.empty(); });
    }

    Word random_solution(std::minstd_rand& random) const {
        Word solution(starting_at_.size(), 0);
        for (std::size_t i = solution.size(); i-- > 0;) {
            const Word& known = starting_at_[i];
            solution[i] = known.empty() ? random() / 256 % field_.order()
                                        : field_.negate(field_.inner_product(known.data(), solution.data(),
                                                                             field_.frobenius(0), known.size()));
        }
        return solution;
    }

private:
    const Field& field_;
    const RowAdder adder_;
    std::vector<Word> starting_at_;
};

}  // namespace

bool find_symbol_maps(const Field& field, const Systematic& code, const std::vector<Word>& words, BlockShift& shift,
                      const Control& control) {
    const int width = shift.width;
    const int size = width * width;
    const SymbolMap& twist = field.frobenius(shift.power);
    // The unknowns are the entries of `wrap_map`, and then those of `step_map`.
    struct Source {
        int first_column, first_unknown;
    };
    const auto source_of = [&](int column) {
        const int position = column / width;
        return Source{shift.source(position) * width, (shift.wraps(position) ? 0 : size) + column % width * width};
    };
    std::vector<Source> message_sources(code.dimension);
    std::transform(code.columns.begin(), code.columns.begin() + code.dimension, message_sources.begin(), source_of);

    Equations equations(field, 2 * size);
    Word equation;
    for (const Word& word : words) {
        const auto add_term = [&](Source source, Symbol coefficient) {
            for (int j = 0; j < width; j++) {
                Symbol& sum = equation[source.first_unknown + j];
                sum = field.add(sum, field.multiply(coefficient, twist[word[source.first_column + j]]));
            }
        };
        for (int check = 0; check < code.redundancy - shift.tail * width; check++) {
            if (control.stopped()) throw Stopped();
            equation.assign(2 * size, 0);
            for (int i = 0; i < code.dimension; i++) add_term(message_sources[i], code.row(i)[check]);
            add_term(source_of(code.columns[code.dimension + check]), field.negate(1));
            equations.add(equation);
            if (equations.force_zero_from(size)) return false;
        }
    }

    const auto is_invertible = [&](const Word& map) {
        return systematic_form(field, map, natural_order(width), control).dimension == width;
    };
    std::minstd_rand random(1);
    for (int attempt = 0; attempt < kAttempts; attempt++) {
        const Word solution = equations.random_solution(random);
        shift.wrap_map.assign(solution.begin(), solution.begin() + size);
        shift.step_map.assign(solution.begin() + size, solution.end());
        if (is_invertible(shift.step_map) && is_invertible(shift.wrap_map)) return true;
    }
    return false;
}

}  // namespace skewcodes
