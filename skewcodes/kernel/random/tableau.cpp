#include "tableau.hpp"

#include <algorithm>
#include <utility>

#include "instructions.hpp"
#include "systematic.hpp"

namespace skewcodes {

Tableau::Tableau(const Question& question, const PackedVectors& vectors, bool use_avx2, const Control& control)
    : vectors_(vectors),
      use_avx2_(use_avx2),
      control_(control),
      first_form_(systematic_form(question.field, question.rows, natural_order(question.length), control)) {
    const Systematic& code = first_form_;
    dimension_ = code.dimension;
    redundancy_ = code.redundancy;
    words_ = vectors.words_for(dimension_);
    plane_size_ = question.length + 1;
    state_ = {std::vector<Packed>(words_ * plane_size_, 0), std::vector<int>(question.length), code.columns};
    for (int place = 0; place < question.length; place++) state_.places[code.columns[place]] = place;
    for (int slot = 0; slot < dimension_; slot++) {
        for (int row = 0; row < redundancy_; row++) {
            if (code.row(slot)[row]) set_entry(row, slot, code.row(slot)[row]);
        }
    }
    add_signature_rows(question);
    first_state_ = state_;
    step_.resize(words_);
    factors_.resize(zero_row());
    multiples_.resize(question.field.order());
}

void Tableau::set_entry(int row, int slot, Symbol value) {
    const int per_word = vectors_.per_word();
    vectors_.set_entry(&state_.planes[slot / per_word * plane_size_ + row], slot % per_word, value);
}

// The messages of the excluded words form a code, and these rows are its checks.
void Tableau::add_signature_rows(const Question& question) {
    const Field& field = question.field;
    Word messages;
    for (std::size_t start = 0; start < question.excluded.size(); start += question.length) {
        for (int slot = 0; slot < dimension_; slot++)
            messages.push_back(question.excluded[start + state_.columns[slot]]);
    }
    const Systematic excluded = systematic_form(field, messages, natural_order(dimension_), control_);
    signature_rows_ = excluded.dimension ? excluded.redundancy : 0;
    for (int check = 0; check < signature_rows_; check++) {
        set_entry(redundancy_ + check, excluded.columns[excluded.dimension + check], field.negate(1));
        for (int i = 0; i < excluded.dimension; i++) {
            set_entry(redundancy_ + check, excluded.columns[i], excluded.row(i)[check]);
        }
    }
}

Word Tableau::basis_word(int slot) const {
    const int per_word = vectors_.per_word();
    Word word(state_.columns.size(), 0);
    word[state_.columns[slot]] = 1;
    for (int row = 0; row < redundancy_; row++) {
        word[state_.columns[dimension_ + row]] = vectors_.entry(plane(slot / per_word) + row, slot % per_word);
    }
    return word;
}

// One pass is enough: a row that is zero in all unwanted slots is not changed by an exchange in one of them.
int Tableau::prefer(const std::vector<char>& is_wanted) {
    const unsigned bits = vectors_.bits();
    const Packed entry_mask = vectors_.field().packing().mask(1);
    unwanted_slots_.assign(words_, 0);
    for (int slot = 0; slot < dimension_; slot++) {
        unwanted_slots_[slot * bits / 64] |= entry_mask * !is_wanted[state_.columns[slot]] << slot * bits % 64;
    }
    int exchanges = 0;
    for (int row = 0; row < redundancy_; row++) {
        if (!is_wanted[state_.columns[dimension_ + row]]) continue;
        if (control_.stopped()) throw Stopped();
        for (int w = 0; w < words_; w++) step_[w] = plane(w)[row] & unwanted_slots_[w];
        const int slot = vectors_.first_nonzero(step_.data(), words_);
        if (slot < 0) continue;
        vectors_.set_entry(unwanted_slots_.data(), slot, 0);
        exchange(row, slot);
        exchanges++;
    }
    return exchanges;
}

// The row is solved for the column in the slot. That solution, less the unit vector of the slot, is the step:
// every other row gains it as many times as its entry in the slot says.
void Tableau::exchange(int row, int slot) {
    const Field& field = vectors_.field();
    for (int w = 0; w < words_; w++) step_[w] = plane(w)[row];
    const Symbol inverse = field.invert(vectors_.entry(step_.data(), slot));
    for (Packed& word : step_) word = vectors_.scaled(word, field.negate(inverse));
    vectors_.set_entry(step_.data(), slot, field.subtract(inverse, 1));
    add_step_to_rows(slot);
    vectors_.set_entry(step_.data(), slot, inverse);
    for (int w = 0; w < words_; w++) state_.planes[w * plane_size_ + row] = step_[w];

    std::swap(state_.columns[slot], state_.columns[dimension_ + row]);
    std::swap(state_.places[state_.columns[slot]], state_.places[state_.columns[dimension_ + row]]);
}

void Tableau::add_step_to_rows(int slot) {
    const unsigned bit = slot * vectors_.bits();
    const Packed* const pivots = plane(bit / 64);
    Packed* const factors = factors_.data();
    const int rows = zero_row();
    if (vectors_.bits() == 1) {
        return run_with(use_avx2_, [&] {
            for (int i = 0; i < rows; i++) factors[i] = -(pivots[i] >> bit % 64 & 1U);
            for (int w = 0; w < words_; w++) {
                Packed* const words = &state_.planes[w * plane_size_];
                const Packed step = step_[w];
                for (int i = 0; step && i < rows; i++) words[i] ^= factors[i] & step;
            }
        });
    }
    for (int i = 0; i < rows; i++) factors[i] = vectors_.entry(pivots + i, bit % 64 / vectors_.bits());
    for (int w = 0; w < words_; w++) {
        Packed* const words = &state_.planes[w * plane_size_];
        const Packed* const multiples = multiples_.data();
        vectors_.list_multiples(&step_[w], 1, multiples_.data());
        vectors_.field().packing().with_adder([=](auto add) {
            for (int i = 0; i < rows; i++) words[i] = add(words[i], multiples[factors[i]]);
        });
    }
}

}  // namespace skewcodes
