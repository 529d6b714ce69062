#include "systematic.hpp"

#include <algorithm>
#include <numeric>

#include "row_operations.hpp"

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
    const std::size_t block = RowAdder::vectorises(field) ? RowAdder::kBlock : 1, stride = (n + block - 1) / block * block;
    const RowAdder adder(field);
    Word matrix(count * stride);
    for (std::size_t i = 0; i < count; i++)
        for (std::size_t j = 0; j < n; j++) matrix[i * stride + j] = rows[i * n + preference[j]];

    Systematic code;
    code.positions.resize(n);
    std::vector<int> free_columns;
    std::size_t rank = 0;
    for (std::size_t column = 0; column < n; column++) {
        if (control.stopped()) throw Stopped();
        std::size_t found = rank;
        while (found < count && matrix[found * stride + column] == 0) found++;
        if (found == count) {
            free_columns.push_back(column);
            continue;
        }
        Symbol* pivot = &matrix[rank * stride];
        if (found != rank) std::swap_ranges(pivot, pivot + n, &matrix[found * stride]);
        const SymbolMap& scale = field.times(field.invert(pivot[column]));
        std::size_t end = n;
        while (!pivot[end - 1]) end--;
        if (pivot[column] != 1)
            for (std::size_t j = column; j < end; j++) pivot[j] = scale[pivot[j]];
        const std::size_t begin = column / block * block, width = (end + block - 1) / block * block - begin;
        for (std::size_t i = 0; i < count; i++) {
            Symbol* row = &matrix[i * stride];
            if (i != rank && row[column]) adder.add_multiple(row + begin, pivot + begin, field.negate(row[column]), width);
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
        for (const int column : free_columns) code.checks.push_back(matrix[i * stride + column]);
    return code;
}

namespace {

// For a long code, one inner product after another would take seconds, and cannot be stopped.
bool is_self_orthogonal_by_rows(const Field& field, const Systematic& code, const SymbolMap& conjugate) {
    const std::size_t k = code.dimension;
    Word columns(k * code.redundancy);
    for (std::size_t i = 0; i < k; i++)
        for (int j = 0; j < code.redundancy; j++) columns[j * k + i] = conjugate[code.row(i)[j]];
    const RowAdder adder(field);
    for (std::size_t i = 0; i < k; i++) {
        Word products(i + 1, 0);
        products[i] = 1;
        for (int j = 0; j < code.redundancy; j++)
            if (code.row(i)[j]) adder.add_multiple(products.data(), &columns[j * k], code.row(i)[j], i + 1);
        if (weight_of(products.data(), i + 1)) return false;
    }
    return true;
}

bool is_self_orthogonal(const Field& field, const Systematic& code, const SymbolMap& conjugate) {
    if (code.dimension > 128) return is_self_orthogonal_by_rows(field, code, conjugate);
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

bool satisfies_checks(const Field& field, const Systematic& code, const Word& word, int count) {
    const RowAdder adder(field);
    Word checks(count, 0);
    for (int i = 0; i < code.dimension; i++)
        if (word[code.columns[i]]) adder.add_multiple(checks.data(), code.row(i), word[code.columns[i]], count);
    for (int j = 0; j < count; j++)
        if (checks[j] != word[code.columns[code.dimension + j]]) return false;
    return true;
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
