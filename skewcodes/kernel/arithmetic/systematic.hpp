// Linear codes in systematic form, and the facts about them that shorten a proof.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "control.hpp"
#include "field.hpp"

namespace skewcodes {

// The generator matrix [I | checks], whose position i is column `columns[i]` of the code.
struct Systematic {
    int dimension = 0, redundancy = 0;
    Word checks;
    std::vector<int> columns;
    // The position here of the column that came i-th in the order of preference. Sweeps go in that order.
    std::vector<int> positions;

    int length() const { return dimension + redundancy; }
    // How many columns, in the order of preference, it took to find an information set.
    int reach() const { return std::find(positions.begin(), positions.end(), dimension - 1) - positions.begin() + 1; }
    const Symbol* row(int index) const { return checks.data() + std::size_t(index) * redundancy; }
    // Lets sweeps take the message first, whatever the preference was.
    void prefer_message() { std::iota(positions.begin(), positions.end(), 0); }
    // The whole generator matrix, row by row, in the code's own column order.
    Word generator() const;
};

// Row-reduces `rows`, which may be dependent, taking pivots as early in `preference` as possible.
// `preference` lists every column once. Throws Stopped.
Systematic systematic_form(const Field& field, const Word& rows, const std::vector<int>& preference,
                           const Control& control);

std::vector<int> natural_order(int length);

// Whether `word`, in the code's own column order, agrees with its message on the first `count` check columns.
bool satisfies_checks(const Field& field, const Systematic& code, const Word& word, int count);

// A number that provably divides every weight.
int weight_divisor(const Field& field, const Systematic& code);

}  // namespace skewcodes
