// The vectors that one step of a search may add to a code: an affine space over the prime field.
#pragma once

#include <functional>
#include <vector>

#include "family.hpp"
#include "random_numbers.hpp"

namespace skewcodes {

// Choice x is origin + x_0 direction_0 + x_1 direction_1 + ... Each vector is followed by the digits
// that it has in the step's own directions, which stay known when the space is cut down.
class Choices {
public:
    explicit Choices(const Family& family) : family_(family) {}

    // Starts with `origin`, and with room for `digit_count` calls of add_direction.
    void reset(const Word& origin, int digit_count);
    void add_direction(const Symbol* direction);
    // Keeps the choices orthogonal to the code of g, and returns whether there are any.
    bool keep_orthogonal_to(const Polynomial& g);
    // Keeps the choices that share these digits with `choice`, which is one of them and becomes the origin.
    void keep_agreeing_with(const Word& choice, const std::vector<int>& digits);
    // A linear map on choices and directions, with their digits, that commutes with the shift.
    using Lowering = std::function<Word(const Word& vector, bool is_origin)>;
    // Keeps the choices orthogonal to the first `shifts` shifts of their images, and returns whether there are any.
    // That must hold for any two directions, which makes the condition linear.
    bool keep_isotropic(int shifts, const Lowering& lower);
    // From now on `passes` also asks that a choice be orthogonal to its first `shifts` shifts, itself included.
    void require_isotropic(int shifts);

    int free_digits() const { return vectors_.size() - 1; }
    const Symbol* direction(int digit) const { return vectors_[digit].data(); }
    const Symbol* origin() const { return vectors_.back().data(); }
    // A uniformly random choice, with its digits.
    void draw(RandomNumbers& random, Word& choice) const;
    // Digits are set from the last to the first, each through 0, 1, ..., p - 1 in turn.
    void set_digit(int digit, Symbol value);
    // Once every digit is set:
    bool passes() { return !shifts_ || (states_[0].value == 0 && is_isotropic(chosen())); }
    const Word& chosen();

private:
    // The quadratic map x -> (<v, v>, <v, shift v>, ...) once the digits from some point on are fixed.
    // Its values are packed, so most choices are turned away without a look at their vectors.
    struct State {
        Packed value = 0;
        std::vector<Packed> linear;
    };

    Packed add(Packed a, Packed b) const {
        return family_.field().packing().with_adder([&](auto adder) { return adder(a, b); });
    }
    void append_digits(Word& vector, Symbol symbol) const;
    bool keep_zero_after(std::size_t size);
    Word shifts_of(const Word& vector, int count) const;
    bool is_isotropic(const Word& vector) const;

    const Family& family_;
    // The directions, then the origin.
    std::vector<Word> vectors_;
    int directions_added_ = 0;
    Word digits_;
    // sums_[i] is the origin plus the terms from i on. Those below `stale_` are out of date.
    std::vector<Word> sums_;
    int stale_ = 0;
    int shifts_ = 0;
    std::vector<State> states_;
    std::vector<std::vector<Packed>> quadratic_;
};

}  // namespace skewcodes
