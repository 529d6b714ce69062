#include "systematic.hpp"

#include <algorithm>
#include <numeric>

namespace skewcodes {

Word Systematic::generator() const {
    const std::size_t n = length();
    Word rows(dimension * n, 0);
    for (int i = 0; i < dimension; i++) {
        rows[i * n + columns[i]] = 1;
        for (int j = 0; j < redundancy; j++) rows[i * n + columns[dimension + j]] = row(i)[j];
    }
    return rows;
}

std::vector<int> natural_order(int length) {
    std::vector<int> order(length);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

Systematic systematic_form(const Field& field, const Word& rows, const std::vector<int>& preference,
                           const Control& control) {
    const std::size_t n = preference.size(), count = n ? rows.size() / n : 0;
    Word matrix(count * n);
    for (std::size_t i = 0; i < count; i++)
        for (std::size_t j = 0; j < n; j++) matrix[i * n + j] = rows[i * n + preference[j]];

    Systematic code;
    code.positions.resize(n);
    std::vector<int> free_columns;
    std::size_t rank = 0;
    for (std::size_t column = 0; column < n; column++) {
        if (control.stopped()) throw Stopped();
        std::size_t found = rank;
        while (found < count && matrix[found * n + column] == 0) found++;
        if (found == count) {
            free_columns.push_back(column);
            continue;
        }
        Symbol* pivot = &matrix[rank * n];
        if (found != rank) std::swap_ranges(pivot, pivot + n, &matrix[found * n]);
        const SymbolMap& scale = field.times(field.invert(pivot[column]));
        for (std::size_t j = column; j < n; j++) pivot[j] = scale[pivot[j]];
        for (std::size_t i = 0; i < count; i++) {
            Symbol* entry = &matrix[i * n + column];
            if (i != rank && *entry) field.accumulate(entry, pivot + column, field.times(field.negate(*entry)), n - column);
        }
        code.columns.push_back(preference[column]);
        code.positions[column] = rank++;
    }

    code.dimension = rank;
    code.redundancy = n - rank;
    for (const int column : free_columns) {
        code.positions[column] = code.columns.size();
        code.columns.push_back(preference[column]);
    }
    code.checks.reserve(rank * code.redundancy);
    for (std::size_t i = 0; i < rank; i++)
        for (const int column : free_columns) code.checks.push_back(matrix[i * n + column]);
    return code;
}

namespace {

bool shifted_row_is_codeword(const Field& field, const Systematic& code, int index, const SymbolMap& twist,
                             Symbol constant) {
    const int k = code.dimension, r = code.redundancy;
    const Symbol* row = code.row(index);
    const Symbol wrapped = field.multiply(constant, twist[row[r - 1]]);
    const bool leaves_message = index == k - 1;
    for (int j = 0; j < r; j++) {
        const Symbol shifted = j ? twist[row[j - 1]] : Symbol(leaves_message);
        const Symbol encoded =
            field.add(field.multiply(wrapped, code.row(0)[j]), leaves_message ? 0 : code.row(index + 1)[j]);
        if (shifted != encoded) return false;
    }
    return true;
}

bool is_self_orthogonal(const Field& field, const Systematic& code, const SymbolMap& conjugate) {
    for (int i = 0; i < code.dimension; i++)
        for (int j = 0; j <= i; j++)
            if (field.add(i == j, field.inner_product(code.row(i), code.row(j), conjugate, code.redundancy))) return false;
    return true;
}

bool row_weights_divisible(const Systematic& code, int divisor) {
    for (int i = 0; i < code.dimension; i++)
        if ((1 + weight_of(code.row(i), code.redundancy)) % divisor) return false;
    return true;
}

}  // namespace

bool is_shift_invariant(const Field& field, const Systematic& code) {
    if (code.columns != natural_order(code.length())) return false;
    if (code.redundancy == 0) return true;
    for (int power = 0; power < field.degree(); power++)
        for (int constant = 1; constant < field.order(); constant++) {
            int index = 0;
            while (index < code.dimension && shifted_row_is_codeword(field, code, index, field.frobenius(power), constant))
                index++;
            if (index == code.dimension) return true;
        }
    return false;
}

int weight_divisor(const Field& field, const Systematic& code) {
    switch (field.order()) {
        case 2:  // wt(x + y) = wt(x) + wt(y) - 2 |x and y|
            if (!row_weights_divisible(code, 2)) return 1;
            return row_weights_divisible(code, 4) && is_self_orthogonal(field, code, field.frobenius(0)) ? 4 : 2;
        case 3:  // <x, x> = wt(x) modulo 3
            return is_self_orthogonal(field, code, field.frobenius(0)) ? 3 : 1;
        case 4:  // the Hermitian <x, x> = wt(x) modulo 2
            return is_self_orthogonal(field, code, field.frobenius(1)) ? 2 : 1;
        default:
            return 1;
    }
}

}  // namespace skewcodes
