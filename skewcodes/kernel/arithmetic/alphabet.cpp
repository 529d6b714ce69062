#include "alphabet.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace skewcodes {
namespace {

// For pairs of bits, wt(x + y) = wt(x) + wt(y) + <x, y> modulo 2, with the symplectic product.
bool has_even_pair_weights(const Systematic& code) {
    const Word rows = code.generator();
    const std::size_t n = code.length();
    for (std::size_t row = 0; row < rows.size(); row += n) {
        int weight = 0;
        for (std::size_t j = row; j < row + n; j += 2) weight += rows[j] || rows[j + 1];
        if (weight % 2) return false;
    }
    for (std::size_t row = 0; row < rows.size(); row += n) {
        for (std::size_t other = 0; other < row; other += n) {
            int product = 0;
            for (std::size_t j = 0; j < n; j += 2) {
                product += rows[row + j] * rows[other + j + 1] + rows[row + j + 1] * rows[other + j];
            }
            if (product % 2) return false;
        }
    }
    return true;
}

}  // namespace

bool Alphabet::fits(const Field& field, int width) { return std::pow(field.order(), width) < 256.5; }

Alphabet::Alphabet(const Field& field, int width)
    : field_(field), width_(width), order_(field.order()), packing_(field.packing()) {
    if (width == 1) return;
    if (width < 1 || !fits(field, width)) throw std::invalid_argument("expected an alphabet of at most 256 symbols");
    for (int column = 1; column < width; column++) order_ *= field.order();
    packing_ = Packing(field.characteristic(), field.degree() * width, nullptr);
    if (!packing_.adds_by_table()) return;
    sums_ = std::make_shared<std::vector<SymbolMap>>(order_);
    for (int a = 0; a < order_; a++) {
        for (int b = 0; b < order_; b++) (*sums_)[subtract(a, b)][b] = a;
    }
    packing_ = Packing(field.characteristic(), field.degree() * width, sums_->data());
}

Symbol Alphabet::subtract_columns(int a, int b) const {
    if (field_.characteristic() == 2) return unsigned(a) ^ unsigned(b);
    const int q = field_.order();
    int difference = 0;
    for (int unit = 1; a || b; unit *= q, a /= q, b /= q) difference += unit * field_.subtract(a % q, b % q);
    return difference;
}

std::vector<int> Alphabet::columns_of(std::vector<int> positions) const {
    if (width_ == 1) return positions;
    std::vector<int> columns;
    columns.reserve(positions.size() * width_);
    for (const int position : positions) {
        for (int column = 0; column < width_; column++) columns.push_back(position * width_ + column);
    }
    return columns;
}

Systematic form_with_message_first(const Alphabet& alphabet, const Word& rows, std::vector<int> order,
                                   const Control& control) {
    Systematic code = systematic_form(alphabet.field(), rows, alphabet.columns_of(order), control);
    if (alphabet.width() == 1) {
        code.prefer_message();
        return code;
    }
    // A position with a pivot may hold check columns as well, and those must come before the others.
    std::vector<bool> has_pivot(order.size(), false);
    for (int i = 0; i < code.dimension; i++) has_pivot[code.columns[i] / alphabet.width()] = true;
    const auto is_message = [&](int position) { return has_pivot[position]; };
    if (std::is_partitioned(order.begin(), order.end(), is_message)) return code;
    std::stable_partition(order.begin(), order.end(), is_message);
    return systematic_form(alphabet.field(), code.generator(), alphabet.columns_of(order), control);
}

int symbol_weight_divisor(const Alphabet& alphabet, const Systematic& code) {
    if (alphabet.width() == 1) return weight_divisor(alphabet.field(), code);
    // The test takes cubic time and cannot be stopped, so the longest codes go without.
    const bool is_short = code.dimension <= 512;
    return alphabet.order() == 4 && is_short && has_even_pair_weights(code) ? 2 : 1;
}

}  // namespace skewcodes
