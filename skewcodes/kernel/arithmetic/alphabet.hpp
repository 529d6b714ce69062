// What one position of a code holds: a few consecutive columns over a field, which count once in a weight.
#pragma once

#include <memory>
#include <vector>

#include "systematic.hpp"

namespace skewcodes {

// The symbol with the columns x_0, x_1, ... over GF(q) has the label x_0 + x_1 q + ... The field must outlive it.
class Alphabet {
public:
    // A field is its own alphabet, of width 1. Any other width must fit.
    Alphabet(const Field& field, int width = 1);
    // Whether the labels fit a byte.
    static bool fits(const Field& field, int width);

    const Field& field() const { return field_; }
    int width() const { return width_; }
    int order() const { return order_; }
    const Packing& packing() const { return packing_; }

    // The label of the symbol whose columns are the images of these.
    Symbol label(const Symbol* columns, const SymbolMap& map) const {
        int label = map[columns[width_ - 1]];
        for (int column = width_ - 2; column >= 0; column--) label = label * field_.order() + map[columns[column]];
        return label;
    }
    Symbol subtract(Symbol a, Symbol b) const { return width_ == 1 ? field_.subtract(a, b) : subtract_columns(a, b); }
    Symbol negate(Symbol a) const { return subtract(0, a); }
    // Whether its last nonzero column is 1, as it is for one symbol on each line through the origin.
    bool is_normalised(int label) const {
        while (label >= field_.order()) label /= field_.order();
        return label == 1;
    }

    // The columns of these positions, in their order.
    std::vector<int> columns_of(std::vector<int> positions) const;
    // The positions that so many columns take up, the last perhaps in part.
    int positions_for(int columns) const { return (columns + width_ - 1) / width_; }
    int length(const Systematic& code) const { return code.length() / width_; }
    // How many positions, in the order of preference, it took to find an information set.
    int reach(const Systematic& code) const { return positions_for(code.reach()); }

private:
    Symbol subtract_columns(int a, int b) const;

    const Field& field_;
    int width_, order_;
    // Only for a packing that adds by table.
    std::shared_ptr<std::vector<SymbolMap>> sums_;
    Packing packing_;
};

// Row-reduces with pivots as early as possible in `order`, which lists the positions. Sweeps then take the positions
// that hold a pivot first. Throws Stopped.
Systematic form_with_message_first(const Alphabet& alphabet, const Word& rows, std::vector<int> order,
                                   const Control& control);

// A number that provably divides every weight.
int symbol_weight_divisor(const Alphabet& alphabet, const Systematic& code);

}  // namespace skewcodes
