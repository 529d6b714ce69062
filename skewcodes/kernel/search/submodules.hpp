// Submodules of (R / R(X^m - c))^index, which are the quasi-twisted codes of `index` blocks of length m.
#pragma once

#include <memory>
#include <vector>

#include "row_operations.hpp"
#include "skew.hpp"
#include "systematic.hpp"

namespace skewcodes {

// Words are interleaved: position index * i + j holds the coefficient of X^i in block j.
//
// At index 1, a submodule is stored as its generator polynomial. At a higher index it is stored as `index` rows of
// length + index symbols. Row j is the shortest element whose last nonzero symbol, its lead, lies in block j. That
// symbol is 1, and the row is zero at every shift of another row's lead, so equal submodules have equal rows.
class Submodules {
public:
    Submodules(std::shared_ptr<const SkewRing> ring, int length, int index, Symbol constant);

    const Word& zero() const { return zero_; }
    int dimension(const Word& submodule) const;
    // Throws unless this has the size and the leads of a submodule.
    void check(const Word& submodule) const;
    void check_word(const Word& word) const;

    // Adds the multiples of `vector`, which is spoilt.
    void add(Word& submodule, Word& vector) const;
    void add_submodule(Word& submodule, const Word& other, Word& scratch) const;
    // Multiply a word by X, and by its inverse.
    void shift(const Symbol* word, Symbol* shifted) const;
    void shift_back(const Symbol* word, Symbol* shifted) const;
    // A basis over the field, row after row.
    Word basis(const Word& submodule) const;

    // The rest is for an index above 1.
    // Row j, or null if it is X^m - c and so stands for the zero word.
    const Symbol* generator(const Word& submodule, int j) const;
    // The systematic form whose order of preference runs from the last position to the first.
    void write_systematic(const Word& submodule, Systematic& code) const;
    // The dual, which is a submodule when the shift keeps the product.
    Word dual(const Word& submodule, const SymbolMap& conjugate, bool is_symplectic) const;

private:
    int stride() const { return length_ + index_; }
    int lead(const Word& submodule, int j) const;
    std::vector<int> leads(const Word& submodule) const;
    // Subtracts from `target` the multiple of a shift of `row` that clears `position`.
    void clear_position(Symbol* target, int position, const Symbol* row, int row_lead) const;
    void insert(Word& submodule, std::vector<int>& row_leads, Word& vector) const;
    void normalise(Word& submodule, const std::vector<int>& row_leads) const;

    std::shared_ptr<const SkewRing> ring_;
    int length_, index_;
    Symbol constant_;
    RowAdder adder_;
    Word zero_;
    // Entry q * i + c is the map a -> c theta^i(a).
    std::vector<SymbolMap> twisted_times_;
    // For a distance between positions of one block: q times the power of theta that goes with it.
    std::vector<int> twist_offsets_;
};

}  // namespace skewcodes
