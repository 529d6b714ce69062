#include "criteria.hpp"

#include <algorithm>
#include <utility>

namespace skewcodes {
namespace {

// Subcodes of skew-cyclic codes have light words more often than random codes do.
constexpr double kLeastChanceOfLightWord = 0.1;

}  // namespace

void Outcome::take(Winner winner, std::size_t wanted) {
    if (wanted == 0 && winner.distance > distance) {
        winners.clear();
        distance = winner.distance;
    }
    winners.push_back(std::move(winner));
}

// The generator [I | A] and the check matrix of a code have Gram matrices of equal nullity, so the smaller serves.
int Criteria::gram_rank(const Word& submodule) {
    const Field& field = family_.field();
    const int k = family_.submodules.dimension(submodule), r = family_.length - k, size = std::min(k, r);
    if (size == 0) return k;
    const Systematic& code = judge_.systematic(submodule);
    const int width = family_.length - size;
    scratch_ = code.checks;
    for (int i = 0; i < k && r < k; i++)
        for (int j = 0; j < r; j++) scratch_[j * k + i] = code.row(i)[j];

    const SymbolMap& conjugate = family_.conjugate();
    Word gram(size * size);
    for (int i = 0; i < size; i++)
        for (int j = 0; j <= i; j++) {
            const Symbol product = field.inner_product(&scratch_[i * width], &scratch_[j * width], conjugate, width);
            gram[i * size + j] = field.add(product, i == j);
            gram[j * size + i] = conjugate[gram[i * size + j]];
        }
    return k - size + systematic_form(field, gram, natural_order(size), control_).dimension;
}

bool Criteria::belongs(const Word& submodule) {
    if (family_.options.lcd) return gram_rank(submodule) == family_.dimension;
    return family_.options.defect == 0 || gram_rank(submodule) == family_.options.defect;
}

std::optional<Winner> Criteria::assess(const Word& submodule, int floor) {
    if (!belongs(submodule)) return std::nullopt;
    Word dual;
    if (family_.take_duals) dual = family_.dual_generator(submodule);
    const Word& code = family_.take_duals ? dual : submodule;
    const int defect = family_.options.defect;
    // The zero code has no word that could cap the distance of its lengthening.
    const bool has_no_cap = defect > 0 && family_.code_dimension() == 0;
    const std::optional<int> distance = has_no_cap ? family_.length + defect + 1 : judge_.distance_from(code, floor);
    if (!distance) return std::nullopt;
    if (defect == 0) return Winner{code, 1, *distance};

    // Construction X adds at most `defect` nonzero symbols to the other words of this sum, and exactly one if that
    // is 1.
    Word sum = code;
    family_.submodules.add_submodule(sum, submodule, scratch_);
    std::optional<int> lengthened = distance;
    if (judge_.has_word_lighter_than(sum, *distance - defect, code)) {
        const std::optional<int> of_sum = judge_.distance_from(sum, floor - defect, code);
        if (!of_sum) return std::nullopt;
        lengthened = *of_sum + defect;
    }
    if (tails_)
        lengthened = tails_->distance_from(family_.submodules.basis(submodule), family_.length, floor, *lengthened);
    if (!lengthened) return std::nullopt;
    return Winner{code, 1, *lengthened};
}

// A word that is not orthogonal to this subcode is not orthogonal to the code, so the test suits quantum codes too.
bool Criteria::duals_fall_short(const Word& enclosure, int floor) {
    return judge_.has_word_lighter_than(family_.dual_generator(enclosure), floor);
}

bool Criteria::worth_testing(int dimension, int floor, double saving) {
    if (dimension == 0 || floor <= 1) return false;
    const Judge::Outlook subcode = judge_.outlook(dimension, floor);
    return subcode.cost < std::max(subcode.chance, kLeastChanceOfLightWord) * saving;
}

}  // namespace skewcodes
