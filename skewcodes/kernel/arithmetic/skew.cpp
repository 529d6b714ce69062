#include "skew.hpp"

#include <numeric>
#include <stdexcept>

namespace skewcodes {

SkewRing::SkewRing(std::shared_ptr<const Field> field, int power)
    : field_(std::move(field)), power_(power), order_(field_->degree() / std::gcd(field_->degree(), power)) {
    if (power < 0 || power >= field_->degree()) throw std::invalid_argument("expected a power below the field's degree");
    const int q = field_->order();
    twisted_times_.assign(order_ * q, SymbolMap{});
    for (int times = 0; times < order_; times++)
        for (int c = 0; c < q; c++)
            for (int a = 0; a < q; a++) twisted_times_[times * q + c][a] = field_->multiply(c, theta(times)[a]);
}

void SkewRing::reduce(Polynomial& f, const Polynomial& divisor) const {
    const Field& field = *field_;
    const int degree = degree_of(divisor), q = field.order();
    const Symbol factor = field.negate(field.invert(divisor.back()));
    int offset = degree_of(f) - degree;
    if (offset < 0) return;
    for (int times = offset < order_ ? offset : offset % order_; offset >= 0; offset--, times = (times ? times : order_) - 1) {
        const SymbolMap* maps = &twisted_times_[times * q];
        const Symbol multiplier = maps[f[offset + degree]][factor];
        if (multiplier) field.accumulate(&f[offset], divisor.data(), maps[multiplier], degree);
    }
    f.resize(degree);
    trim(f);
}

void SkewRing::right_gcd(Polynomial& f, Polynomial& g) const {
    trim(g);
    while (!g.empty()) {
        reduce(f, g);
        f.swap(g);
    }
    const SymbolMap& scale = field_->times(field_->invert(f.back()));
    for (Symbol& coefficient : f) coefficient = scale[coefficient];
}

Polynomial SkewRing::multiply_mod(const Polynomial& a, const Polynomial& b, const Polynomial& modulus) const {
    Polynomial product(a.size() + b.size(), 0);
    for (std::size_t i = 0; i < a.size(); i++)
        if (a[i]) field_->accumulate(&product[i], b.data(), twisted_times_[i % order_ * field_->order() + a[i]], b.size());
    trim(product);
    reduce(product, modulus);
    return product;
}

void SkewRing::shift(const Symbol* word, Symbol* shifted, int length, Symbol constant) const {
    const SymbolMap& twist = theta();
    shifted[0] = field_->multiply(constant, twist[word[length - 1]]);
    for (int i = 1; i < length; i++) shifted[i] = twist[word[i - 1]];
}

std::vector<Polynomial> cell_factors(const SkewRing& ring, const Polynomial& modulus, const Word& basis, const Cell& cell,
                                     Word digits, std::size_t count) {
    const Field& field = ring.field();
    if (modulus.empty() || modulus.back() != 1) throw std::invalid_argument("expected a monic modulus");
    if (digits.size() != cell.slot_vectors.size() || digits.size() != cell.slot_generators.size())
        throw std::invalid_argument("expected one digit for each slot");
    field.check_labels(modulus);
    field.check_labels(digits);
    const std::size_t n = degree_of(modulus);
    const auto vector = [&](std::size_t index) {
        if (n == 0 || index >= basis.size() / n) throw std::invalid_argument("expected the index of a basis vector");
        return &basis[index * n];
    };

    std::vector<Word> generators;
    for (const int leader : cell.leaders) generators.emplace_back(vector(leader), vector(leader) + n);
    const auto add_slot = [&](std::size_t slot, Symbol digit) {
        field.accumulate(generators.at(cell.slot_generators[slot]).data(), vector(cell.slot_vectors[slot]), field.times(digit), n);
    };
    for (std::size_t slot = 0; slot < digits.size(); slot++) add_slot(slot, digits[slot]);

    std::vector<Polynomial> factors(count, modulus);
    Polynomial scratch;
    for (Polynomial& factor : factors) {
        for (const Word& generator : generators) ring.right_gcd(factor, scratch = generator);
        for (std::size_t slot = 0; slot < digits.size(); slot++) {
            add_slot(slot, 1);
            if ((digits[slot] = field.add(digits[slot], 1))) break;
        }
    }
    return factors;
}

}  // namespace skewcodes
