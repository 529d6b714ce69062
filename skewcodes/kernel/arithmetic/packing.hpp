// Field symbols packed into 64-bit words, and their addition.
#pragma once

#include <array>
#include <cstdint>

namespace skewcodes {

using Packed = std::uint64_t;

// The lowest bit of every `width`-bit lane.
constexpr Packed lane_ones(int width) { return ~Packed{0} / ((Packed{1} << width) - 1); }

template <int BITS>
struct BinaryAdder {
    static constexpr int bits = BITS;
    Packed operator()(Packed a, Packed b) const { return a ^ b; }
};

// Characteristic 3, two bits to a digit.
template <int BITS>
struct TernaryAdder {
    static constexpr int bits = BITS;
    Packed operator()(Packed a, Packed b) const {
        constexpr Packed ones = lane_ones(2);
        const Packed a_two = a >> 1, b_two = b >> 1;
        const Packed differ = (a | b_two) ^ (a_two | b);
        return (((a_two | b_two) ^ differ) & ones) | (((a | b) ^ differ) & ones) << 1;
    }
};

// Digits with a spare top bit, which shows the sums that reach p.
template <int BITS, int DIGIT_BITS>
struct ModularAdder {
    static constexpr int bits = BITS;
    Packed p, bias;
    explicit ModularAdder(int prime) : p(prime), bias(((1 << (DIGIT_BITS - 1)) - prime) * lane_ones(DIGIT_BITS)) {}
    Packed operator()(Packed a, Packed b) const {
        const Packed sum = a + b;
        return sum - ((sum + bias) >> (DIGIT_BITS - 1) & lane_ones(DIGIT_BITS)) * p;
    }
};

// The fields whose digits do not fit a byte with a bit to spare.
struct TableAdder {
    static constexpr int bits = 8;
    const std::array<std::uint8_t, 256>* sum;
    Packed operator()(Packed a, Packed b) const {
        Packed total = 0;
        for (int shift = 0; shift < 64; shift += 8) total |= Packed{sum[a >> shift & 255][b >> shift & 255]} << shift;
        return total;
    }
};

// The number of nonzero symbols.
template <int BITS>
inline int packed_weight(Packed word) {
    for (int shift = 1; shift < BITS; shift *= 2) word |= word >> shift;
    return __builtin_popcountll(word & lane_ones(BITS));
}

// How one field's symbols are packed: 1, 2, 4 or 8 bits each, zero as zero.
class Packing {
public:
    Packing() = default;
    Packing(int p, int degree, const std::array<std::uint8_t, 256>* sum) : p_(p), sum_(sum) {
        digit_bits_ = p == 2 ? 1 : p == 3 ? 2 : p < 8 ? 4 : 8;
        by_table_ = p > 128 || digit_bits_ * degree > 8;
        while (bits_ < 8 && bits_ < digit_bits_ * degree) bits_ *= 2;
        int order = 1;
        for (int i = 0; i < degree; i++) order *= p;
        for (int label = 0; label < order; label++)
            for (int rest = label, shift = 0; rest; rest /= p, shift += digit_bits_)
                code_[label] = by_table_ ? label : code_[label] | rest % p << shift;
    }

    int bits() const { return bits_; }
    bool adds_by_table() const { return by_table_; }
    int symbols_per_word() const { return 64 / bits_; }
    int words_for(int symbols) const { return (symbols * bits_ + 63) / 64; }
    Packed code(std::uint8_t label) const { return code_[label]; }
    Packed mask(int symbols) const { return symbols * bits_ >= 64 ? ~Packed{0} : (Packed{1} << symbols * bits_) - 1; }

    // Calls `action` with this field's adder, so that loops are compiled for each kind.
    template <class Action>
    auto with_adder(Action&& action) const {
        if (by_table_) return action(TableAdder{sum_});
        if (p_ == 2 && bits_ == 1) return action(BinaryAdder<1>{});
        if (p_ == 2 && bits_ == 2) return action(BinaryAdder<2>{});
        if (p_ == 2 && bits_ == 4) return action(BinaryAdder<4>{});
        if (p_ == 2) return action(BinaryAdder<8>{});
        if (p_ == 3 && bits_ == 2) return action(TernaryAdder<2>{});
        if (p_ == 3 && bits_ == 4) return action(TernaryAdder<4>{});
        if (p_ == 3) return action(TernaryAdder<8>{});
        if (bits_ == 4) return action(ModularAdder<4, 4>(p_));
        if (digit_bits_ == 4) return action(ModularAdder<8, 4>(p_));
        return action(ModularAdder<8, 8>(p_));
    }

private:
    int p_ = 2, digit_bits_ = 1, bits_ = 1;
    bool by_table_ = false;
    const std::array<std::uint8_t, 256>* sum_ = nullptr;
    std::array<std::uint8_t, 256> code_{};
};

}  // namespace skewcodes
