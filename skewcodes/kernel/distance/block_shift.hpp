// Finding, in a generator matrix, the shift of a cyclic, quasi-cyclic or quasi-twisted code, skew or not.
#pragma once

#include <optional>

#include "alphabet.hpp"

namespace skewcodes {

// Maps each block (x_0, ..., x_last) to (constant t(x_last), t(x_0), ...), where t(x) = x^(p^power).
// The blocks make up the body of the code. They may be followed by a tail of any further positions.
struct BlockShift {
    int blocks = 1, block_length = 1;
    bool interleaved = false;
    int power = 0;
    Symbol constant = 1;
    int tail = 0;
    // A symbol of several columns is multiplied by a matrix, given row by row, and not by the constant:
    // by `wrap_map` as it wraps round, and otherwise by `step_map`.
    int width = 1;
    Word step_map{}, wrap_map{};

    int body_length() const { return blocks * block_length; }
    int column(int block, int index) const {
        return interleaved ? index * blocks + block : block * block_length + index;
    }
    bool wraps(int position) const { return interleaved ? position < blocks : position % block_length == 0; }
    // The position whose symbol moves to this one.
    int source(int position) const {
        const int step = interleaved ? blocks : 1;
        return wraps(position) ? position + (block_length - 1) * step : position - step;
    }
    // Shifts the body of `word`, and leaves its tail alone.
    void apply(const Field& field, Word& word) const;
};

// The shift with the longest blocks that keeps the code's body, where the body holds an information set.
// `code` must be reduced with the natural preference. Throws Stopped.
std::optional<BlockShift> find_block_shift(const Alphabet& alphabet, const Systematic& code, const Control& control);

}  // namespace skewcodes
