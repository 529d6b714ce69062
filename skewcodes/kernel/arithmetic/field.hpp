// Finite fields of at most 256 elements, by table.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "packing.hpp"

namespace skewcodes {

// The label of c_0 + c_1 a + c_2 a^2 + ... is c_0 + c_1 p + c_2 p^2 + ...
using Symbol = std::uint8_t;
using Word = std::vector<Symbol>;
using SymbolMap = std::array<Symbol, 256>;

class Field {
public:
    // `modulus` is monic and irreducible over GF(characteristic), constant term first.
    Field(int characteristic, const Word& modulus);
    Field(const Field&) = delete;
    Field& operator=(const Field&) = delete;

    int characteristic() const { return characteristic_; }
    int degree() const { return degree_; }
    int order() const { return order_; }
    const Packing& packing() const { return packing_; }

    Symbol add(Symbol a, Symbol b) const { return sum_[a][b]; }
    Symbol negate(Symbol a) const { return negative_[a]; }
    Symbol subtract(Symbol a, Symbol b) const { return sum_[a][negative_[b]]; }
    Symbol multiply(Symbol a, Symbol b) const { return product_[a][b]; }
    Symbol invert(Symbol a) const { return inverse_[a]; }
    const SymbolMap& times(Symbol a) const { return product_[a]; }
    // The automorphism a -> a^(p^power).
    const SymbolMap& frobenius(int power) const { return frobenius_[power % degree_]; }

    // target[i] += map[source[i]] for i < count.
    void accumulate(Symbol* target, const Symbol* source, const SymbolMap& map, std::size_t count) const {
        if (characteristic_ == 2)
            for (std::size_t i = 0; i < count; i++) target[i] ^= map[source[i]];
        else
            for (std::size_t i = 0; i < count; i++) target[i] = sum_[map[source[i]]][target[i]];
    }

    // The sum of a[i] * conjugate[b[i]] for i < count.
    Symbol inner_product(const Symbol* a, const Symbol* b, const SymbolMap& conjugate, std::size_t count) const {
        Symbol total = 0;
        for (std::size_t i = 0; i < count; i++) total = add(total, multiply(a[i], conjugate[b[i]]));
        return total;
    }

    // Throws unless every entry is a label of this field.
    void check_labels(const Word& word) const;

private:
    int characteristic_, degree_, order_;
    std::vector<SymbolMap> sum_, product_, frobenius_;
    SymbolMap negative_{}, inverse_{};
    Packing packing_;
};

inline int weight_of(const Symbol* word, std::size_t count) {
    int weight = 0;
    for (std::size_t i = 0; i < count; i++) weight += word[i] != 0;
    return weight;
}

}  // namespace skewcodes
