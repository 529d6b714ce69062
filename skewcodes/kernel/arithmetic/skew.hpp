// Skew polynomials: X a = theta(a) X.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "field.hpp"

namespace skewcodes {

// Constant term first, without leading zeros. Zero is empty.
using Polynomial = Word;

inline int degree_of(const Polynomial& f) { return int(f.size()) - 1; }
inline void trim(Polynomial& f) {
    while (!f.empty() && f.back() == 0) f.pop_back();
}

class SkewRing {
public:
    // theta(a) = a^(p^power).
    SkewRing(std::shared_ptr<const Field> field, int power);

    const Field& field() const { return *field_; }
    int twist_order() const { return order_; }
    const SymbolMap& theta(int times = 1) const { return field_->frobenius(power_ * (times % order_)); }

    // Replaces f by the monic right gcd of f and g, and spoils g. f must not be zero.
    void right_gcd(Polynomial& f, Polynomial& g) const;

    // The remainder of the product a b after right division by the modulus, which must not be zero.
    Polynomial multiply_mod(const Polynomial& a, const Polynomial& b, const Polynomial& modulus) const;

    // The word (c theta(x_last), theta(x_0), ...).
    void shift(const Symbol* word, Symbol* shifted, int length, Symbol constant) const;

private:
    void reduce(Polynomial& f, const Polynomial& divisor) const;

    std::shared_ptr<const Field> field_;
    int power_, order_;
    // Entry q * i + c is the map a -> c theta^i(a).
    std::vector<SymbolMap> twisted_times_;
};

// A right factor is the right gcd of the modulus and some generators. Generator i is basis vector
// `leaders[i]` plus, for each of its slots, a digit of the prime field times a basis vector.
struct Cell {
    std::vector<int> leaders, slot_generators, slot_vectors;
};

// The factors for `count` successive values of `digits`, whose first digit runs fastest.
// `basis` holds vectors with as many symbols as the modulus has degree.
std::vector<Polynomial> cell_factors(const SkewRing& ring, const Polynomial& modulus, const Word& basis, const Cell& cell,
                                     Word digits, std::size_t count);

}  // namespace skewcodes
