#include "choices.hpp"

#include <algorithm>

namespace skewcodes {

void Choices::reset(const Word& origin, int digit_count) {
    vectors_.resize(digit_count + 1);
    vectors_.back() = origin;
    vectors_.back().resize(family_.length + digit_count, 0);
    digits_.resize(digit_count);
    sums_.resize(digit_count);
    directions_added_ = shifts_ = stale_ = 0;
}

void Choices::add_direction(const Symbol* direction) {
    Word& vector = vectors_[directions_added_];
    vector.assign(direction, direction + family_.length);
    vector.resize(vectors_.back().size(), 0);
    vector[family_.length + directions_added_++] = 1;
}

Word Choices::shifts_of(const Word& vector, int count) const {
    const int n = family_.length;
    Word shifts(vector.begin(), vector.begin() + std::min<std::size_t>(n, vector.size()));
    shifts.resize(std::size_t(count) * n, 0);
    for (int i = 1; i < count; i++) family_.submodules.shift(&shifts[(i - 1) * n], &shifts[i * n]);
    return shifts;
}

bool Choices::keep_orthogonal_to(const Polynomial& g) {
    const int n = family_.length, dimension = family_.submodules.dimension(g);
    if (dimension == 0) return true;
    const Word rows = family_.submodules.basis(g);
    const bool is_banded = family_.options.index == 1;
    const std::size_t size = vectors_.back().size();
    for (Word& vector : vectors_)
        for (int i = 0; i < dimension; i++)
            append_digits(vector, is_banded ? family_.field().inner_product(&vector[i], &rows[i * n + i], family_.conjugate(), g.size())
                                            : family_.product_of(vector.data(), &rows[i * n]));
    return keep_zero_after(size);
}

void Choices::keep_agreeing_with(const Word& choice, const std::vector<int>& digits) {
    vectors_.back() = choice;
    for (Word& vector : vectors_)
        for (const int digit : digits) vector.push_back(&vector == &vectors_.back() ? 0 : Symbol{vector[family_.length + digit]});
    keep_zero_after(choice.size());
}

// For the origin v and a direction w, the product of v + w with X^i L(v + w) gains <w, X^i L v> + theta^i <X^-i v, L w>.
bool Choices::keep_isotropic(int shifts, const Lowering& lower) {
    const int n = family_.length;
    const std::size_t size = vectors_.back().size();
    const Word ahead = shifts_of(lower(vectors_.back(), true), shifts);
    Word behind(origin(), origin() + n);
    behind.resize(ahead.size());
    for (int i = 1; i < shifts; i++) family_.submodules.shift_back(&behind[(i - 1) * n], &behind[i * n]);
    for (Word& vector : vectors_) {
        const bool is_origin = &vector == &vectors_.back();
        const Word image = is_origin ? Word() : lower(vector, false);
        for (int i = 0; i < shifts; i++) {
            const Symbol second = is_origin ? 0 : family_.ring().theta(i)[family_.product_of(&behind[i * n], image.data())];
            append_digits(vector, family_.field().add(family_.product_of(vector.data(), &ahead[i * n]), second));
        }
    }
    return keep_zero_after(size);
}

void Choices::append_digits(Word& vector, Symbol symbol) const {
    const int p = family_.field().characteristic();
    for (int digit = 1; digit < family_.field().degree(); digit++, symbol /= p) vector.push_back(symbol % p);
    vector.push_back(symbol);
}

// Gaussian elimination over the prime field, on the digits that were appended to each vector.
bool Choices::keep_zero_after(std::size_t size) {
    const Field& field = family_.field();
    std::vector<Word> kept, pivots;
    std::vector<std::size_t> pivot_columns;
    bool origin_kept = false;
    for (Word& vector : vectors_) {
        for (std::size_t i = 0; i < pivots.size(); i++) {
            const Symbol ratio = field.multiply(vector[pivot_columns[i]], field.invert(pivots[i][pivot_columns[i]]));
            if (ratio) family_.adder.add_multiple(vector.data(), pivots[i].data(), field.negate(ratio), vector.size());
        }
        const auto nonzero = std::find_if(vector.begin() + size, vector.end(), [](Symbol digit) { return digit; });
        origin_kept = nonzero == vector.end();
        if (origin_kept) {
            vector.resize(size);
            kept.push_back(std::move(vector));
        } else {
            pivot_columns.push_back(nonzero - vector.begin());
            pivots.push_back(std::move(vector));
        }
    }
    vectors_ = std::move(kept);
    return origin_kept;
}

bool Choices::is_isotropic(const Word& vector) const {
    const int n = family_.length;
    const Word shifts = shifts_of(vector, shifts_);
    for (int i = 0; i < shifts_; i++)
        if (family_.product_of(vector.data(), &shifts[i * n])) return false;
    return true;
}

void Choices::require_isotropic(int shifts) {
    const Field& field = family_.field();
    const int n = family_.length, free = free_digits();
    const int packed_shifts = std::min({shifts, field.packing().symbols_per_word(), 16});
    shifts_ = shifts;

    quadratic_.assign(free + 1, std::vector<Packed>(free + 1, 0));
    for (int b = 0; b <= free; b++) {
        const Word shifted = shifts_of(vectors_[b], packed_shifts);
        for (int a = 0; a <= free; a++) {
            Packed products = 0;
            for (int i = 0; i < packed_shifts; i++) {
                const Symbol product = family_.product_of(vectors_[a].data(), &shifted[i * n]);
                products = products << field.packing().bits() | field.packing().code(product);
            }
            Packed& coefficient = quadratic_[std::max(a, b)][std::min(a, b)];
            coefficient = add(coefficient, products);
        }
    }
    states_.assign(free + 1, {quadratic_[free][free], quadratic_[free]});
}

void Choices::draw(RandomNumbers& random, Word& choice) const {
    choice = vectors_.back();
    for (int digit = 0; digit < free_digits(); digit++)
        if (const Symbol value = random.below(family_.field().characteristic()))
            family_.adder.add_multiple(choice.data(), direction(digit), value, choice.size());
}

void Choices::set_digit(int digit, Symbol value) {
    digits_[digit] = value;
    stale_ = std::max(stale_, digit + 1);
    if (!shifts_) return;
    State& state = states_[digit];
    if (value == 0) {
        state.value = states_[digit + 1].value;
        std::copy_n(states_[digit + 1].linear.begin(), digit + 1, state.linear.begin());
        return;
    }
    // From x to x + 1, the value gains linear + square and the digit's own linear term gains twice the square.
    const std::vector<Packed>& row = quadratic_[digit];
    for (int i = 0; i <= digit; i++) state.linear[i] = add(state.linear[i], row[i]);
    state.value = add(state.value, state.linear[digit]);
    state.linear[digit] = add(state.linear[digit], row[digit]);
}

const Word& Choices::chosen() {
    const Field& field = family_.field();
    const int free = free_digits();
    for (; stale_ > 0; stale_--) {
        Word& sum = sums_[stale_ - 1];
        sum = stale_ == free ? vectors_.back() : sums_[stale_];
        const Symbol digit = digits_[stale_ - 1];
        if (digit) field.accumulate(sum.data(), vectors_[stale_ - 1].data(), field.times(digit), sum.size());
    }
    return free ? sums_[0] : vectors_.back();
}

}  // namespace skewcodes
