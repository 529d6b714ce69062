// Taking a lopsided code apart: zero columns, repeated columns and direct sums.
// Every code here is reduced with the natural preference.
#pragma once

#include <vector>

#include "alphabet.hpp"

namespace skewcodes {

// A subcode, on those columns of the whole code that it uses.
struct Part {
    Systematic code;
    std::vector<int> columns;
    // A part may leave out positions that it uses, if the words of interest have at least this weight there.
    // It then has the rows of `code` at the length of the whole code.
    int weight_elsewhere = 0;
    Word whole_rows{};
};

// The number of lines of weight at most `target` in a random code of so many symbols, roughly.
double expected_light_lines(const Alphabet& alphabet, int length, int dimension, int target);

// For each column, the first column that is a nonzero multiple of it: often itself, and always for a zero column.
std::vector<int> first_copies(const Field& field, const Systematic& code);

// For each column, how many columns share its first copy. A word that is nonzero there weighs at least as much.
std::vector<int> copy_counts(const Field& field, const Systematic& code);

// The subcode that is zero on the marked columns, at its full length. Throws Stopped.
Systematic subcode_vanishing_on(const Field& field, const Systematic& code, const std::vector<bool>& marked,
                                const Control& control);

// The code on the increasing `columns`, and without the rows whose pivots are not among them.
Systematic restricted_to(const Systematic& code, const std::vector<int>& columns);

// The code without its zero positions, of `width` columns each: in one part, or with `split` in as many direct
// summands as it has.
std::vector<Part> parts_of(const Systematic& code, int width, bool split);

}  // namespace skewcodes
