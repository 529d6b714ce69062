#include "field.hpp"

#include <stdexcept>

namespace skewcodes {

Field::Field(int characteristic, const Word& modulus)
    : characteristic_(characteristic), degree_(int(modulus.size()) - 1), order_(1) {
    const int p = characteristic;
    for (int i = 0; i < degree_ && order_ <= 256 && p <= 256; i++) order_ *= p;
    if (order_ < 2 || order_ > 256 || p < 2 || modulus.back() != 1)
        throw std::invalid_argument("expected a field of at most 256 elements with a monic modulus");
    const int q = order_;
    sum_.assign(q, SymbolMap{});
    product_.assign(q, SymbolMap{});
    frobenius_.assign(degree_, SymbolMap{});

    for (int a = 0; a < q; a++)
        for (int b = 0; b < q; b++) {
            for (int unit = 1; unit < q; unit *= p) sum_[a][b] += (a / unit + b / unit) % p * unit;
            if (sum_[a][b] == 0) negative_[a] = b;
        }

    const auto times_generator = [&](int a) {
        const int overflow = a / (q / p);
        int reduction = 0;
        for (int i = 0, unit = 1; i < degree_; i++, unit *= p) reduction += overflow * modulus[i] % p * unit;
        return subtract(a * p % q, reduction);
    };
    for (int a = 0; a < q; a++)
        for (int b = 1; b < q; b++) {
            product_[a][b] = b % p ? add(product_[a][b - 1], a) : times_generator(product_[a][b / p]);
            if (product_[a][b] == 1) inverse_[a] = b;
        }
    for (int a = 1; a < q; a++)
        if (inverse_[a] == 0) throw std::invalid_argument("expected a prime and an irreducible modulus");

    for (int a = 0; a < q; a++) {
        frobenius_[0][a] = a;
        for (int i = 1; i < degree_; i++) {
            Symbol power = 1;
            for (int j = 0; j < p; j++) power = multiply(power, frobenius_[i - 1][a]);
            frobenius_[i][a] = power;
        }
    }
    packing_ = Packing(p, degree_, sum_.data());
}

void Field::check_labels(const Word& word) const {
    for (const Symbol label : word)
        if (label >= order_) throw std::invalid_argument("expected labels below the order of the field");
}

}  // namespace skewcodes
