// Finding, in a generator matrix, the shift of a cyclic, quasi-cyclic or quasi-twisted code, skew or not.
#pragma once

#include <optional>

#include "systematic.hpp"

namespace skewcodes {

// Maps each block (x_0, ..., x_last) to (constant t(x_last), t(x_0), ...), where t(x) = x^(p^power).
// The blocks make up the body of the code. They may be followed by a tail of any further columns.
struct BlockShift {
    int blocks = 1, block_length = 1;
    bool interleaved = false;
    int power = 0;
    Symbol constant = 1;
    int tail = 0;

    int body_length() const { return blocks * block_length; }
    int column(int block, int index) const {
        return interleaved ? index * blocks + block : block * block_length + index;
    }
    // Shifts the body of `word`, and leaves its tail alone.
    void apply(const Field& field, Word& word) const;
};

// The shift with the longest blocks that keeps the code's body, where the body holds an information set.
// `code` must be reduced with the natural preference. Throws Stopped.
std::optional<BlockShift> find_block_shift(const Field& field, const Systematic& code, const Control& control);

}  // namespace skewcodes
