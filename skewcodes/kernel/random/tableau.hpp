// A code in systematic form, packed, whose information set changes one column at a time.
#pragma once

#include <vector>

#include "packed_vectors.hpp"
#include "question.hpp"

namespace skewcodes {

// Each column of the information set has a slot. Each other column has a row, which gives its entry in any word
// as a combination of the entries in the slots. The signature rows follow: all vanish just on the excluded words.
class Tableau {
public:
    // Throws Stopped.
    Tableau(const Question& question, const PackedVectors& vectors, bool use_avx2, const Control& control);

    const Systematic& first_form() const { return first_form_; }
    int dimension() const { return dimension_; }
    int redundancy() const { return redundancy_; }
    // None if no word is excluded.
    int signature_rows() const { return signature_rows_; }
    int zero_row() const { return redundancy_ + signature_rows_; }
    // The slot of a column, or else the dimension plus its row.
    int place_of(int column) const { return state_.places[column]; }
    // Word `index` of every row.
    const Packed* plane(int index) const { return &state_.planes[index * plane_size_]; }
    // The word that is 1 in this slot and 0 in the others.
    Word basis_word(int slot) const;

    // Gives a slot to as many of the wanted columns as can have one. Returns the number of exchanges. Throws Stopped.
    int prefer(const std::vector<char>& is_wanted);
    // Goes back to the first information set.
    void reset() { state_ = first_state_; }

private:
    struct State {
        std::vector<Packed> planes;
        std::vector<int> places, columns;
    };

    void set_entry(int row, int slot, Symbol value);
    void add_signature_rows(const Question& question);
    void exchange(int row, int slot);
    void add_step_to_rows(int slot);

    const PackedVectors& vectors_;
    const bool use_avx2_;
    const Control& control_;
    const Systematic first_form_;
    int dimension_ = 0, redundancy_ = 0, signature_rows_ = 0, words_ = 0;
    std::size_t plane_size_ = 0;
    State state_, first_state_;
    std::vector<Packed> unwanted_slots_, step_, factors_, multiples_;
};

}  // namespace skewcodes
