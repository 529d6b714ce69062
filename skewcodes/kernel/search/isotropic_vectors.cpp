#include "isotropic_vectors.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace skewcodes {
namespace {

// So many choices are tried in about the time that solving takes.
constexpr double kFewChoices = 128;
// Early digits can rule out every solution at a later level, but with a chance that does not grow with the length.
constexpr int kMostDeadEnds = 12;
constexpr double kMostGuesses = 1U << 24U;

}  // namespace

IsotropicVectors::IsotropicVectors(const Family& family, int block, Direction lead, std::vector<Direction> directions)
    : family_(family),
      block_(block),
      lead_(lead),
      directions_(std::move(directions)),
      // Vectors whose orders add up to at most the block's height are orthogonal.
      levels_(2 * lead.order - family.blocks[block].height) {}

bool IsotropicVectors::pays(const Family& family, int block, int order, int free_digits, bool is_test) {
    const Block& own = family.blocks[block];
    if (2 * order <= own.height || (own.height == 1 && !family.is_symplectic())) return false;
    return is_test ||
           std::pow(family.field().characteristic(), std::min(free_digits, own.conditions(order))) > kFewChoices;
}

// N^steps times a choice or a direction, which is followed by its digits.
Word IsotropicVectors::lowered(const Word& vector, int steps, bool has_lead) const {
    const int n = family_.length;
    if (steps == 0) return {vector.begin(), vector.begin() + n};
    Word result(n, 0);
    const auto add = [&](Direction term, Symbol digit) {
        if (digit == 0 || term.order <= steps) return;
        const Symbol* lower = family_.vector(block_, term.column, term.order - steps, term.digit);
        family_.adder.add_multiple(result.data(), lower, digit, n);
    };
    add(lead_, has_lead ? 1 : 0);
    for (std::size_t i = 0; i < directions_.size(); i++) add(directions_[i], vector[n + i]);
    return result;
}

bool IsotropicVectors::passes_first_level(const Word& vector) const {
    Word shifted = lowered(vector, levels_ - 1, true);
    Word next(shifted.size());
    for (int i = 0; i < family_.blocks[block_].degree; i++) {
        if (family_.product_of(vector.data(), shifted.data())) return false;
        family_.submodules.shift(shifted.data(), next.data());
        shifted.swap(next);
    }
    return true;
}

// Changes only the digits for which `may_change` holds, so that the vector passes this many levels.
template <class MayChange>
bool IsotropicVectors::solve(const Choices& choices, int levels, const MayChange& may_change, RandomNumbers& random,
                             Word& vector) const {
    std::vector<int> fixed;
    for (std::size_t i = 0; i < directions_.size(); i++) {
        if (!may_change(directions_[i])) fixed.push_back(int(i));
    }
    Choices solutions = choices;
    solutions.keep_agreeing_with(vector, fixed);
    const auto lower = [&](const Word& word, bool is_origin) { return lowered(word, levels_ - levels, is_origin); };
    if (!solutions.keep_isotropic(family_.blocks[block_].degree * levels, lower)) return false;
    solutions.draw(random, vector);
    return true;
}

bool IsotropicVectors::draw(const Choices& choices, RandomNumbers& random, const Control& control, Word& vector) const {
    const auto is_z = [&](Direction direction) { return family_.is_z_column(block_, direction.column); };
    const auto is_on_top = [&](Direction direction) { return direction.order == lead_.order; };
    const int top_digits = int(std::count_if(directions_.begin(), directions_.end(), is_on_top));
    const int exponent = std::min(top_digits, family_.blocks[block_].conditions(1));
    const double guesses = std::min(kMostGuesses, 8 * std::pow(family_.field().characteristic(), exponent));

    for (int dead_ends = 0; dead_ends < kMostDeadEnds; dead_ends++) {
        choices.draw(random, vector);
        bool is_alive = true;
        if (family_.is_symplectic()) is_alive = solve(choices, 1, is_z, random, vector);
        for (int guess = 0; !family_.is_symplectic() && !passes_first_level(vector); guess++) {
            if (control.stopped()) throw Stopped();
            if (guess > guesses) return false;
            choices.draw(random, vector);
        }
        // As in Newton's method, the digits from some depth on decide twice as many levels linearly.
        for (int depth = 1, passed = 1; is_alive && passed < levels_; depth += (depth + 1) / 2) {
            if (control.stopped()) throw Stopped();
            passed = std::min(2 * depth, levels_);
            const auto is_deep = [&](Direction direction) { return direction.order <= lead_.order - depth; };
            is_alive = solve(choices, passed, is_deep, random, vector);
        }
        if (is_alive) {
            vector.resize(family_.length);
            return true;
        }
    }
    return false;
}

}  // namespace skewcodes
