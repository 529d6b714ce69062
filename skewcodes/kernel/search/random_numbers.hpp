// Pseudorandom numbers and permutations that are the same on every platform.
#pragma once

#include <cstdint>

#include "family.hpp"

namespace skewcodes {

// A bijection in which every bit of the result depends on every bit of x (the finaliser of SplitMix64).
inline std::uint64_t scrambled_bits(std::uint64_t x) {
    x = (x ^ x >> 30U) * 0xBF58476D1CE4E5B9ULL;
    x = (x ^ x >> 27U) * 0x94D049BB133111EBULL;
    return x ^ x >> 31U;
}

// Starting one costs nothing, so each draw of a sample can have its own.
class RandomNumbers {
public:
    explicit RandomNumbers(std::uint64_t seed = 0, std::uint64_t stream = 0)
        : state_(scrambled_bits(scrambled_bits(seed) + stream)) {}

    std::uint64_t next() { return scrambled_bits(state_ += 0x9E3779B97F4A7C15ULL); }
    int below(int bound) { return int(Index{next()} * bound >> 64U); }
    // From 0 up to 1.
    double fraction() { return double(next() >> 11U) * 0x1p-53; }

private:
    std::uint64_t state_;
};

// The image of `position` under the seed's permutation of the numbers below `size`, a Feistel network.
inline Index shuffled(Index position, Index size, std::uint64_t seed) {
    constexpr int kRounds = 12;
    unsigned half_bits = 4;
    while ((size - 1) >> 2 * half_bits) half_bits++;
    const std::uint64_t mask = (std::uint64_t{1} << half_bits) - 1;
    do {
        std::uint64_t left = position >> half_bits, right = position & mask;
        RandomNumbers keys(seed);
        for (int round = 0; round < kRounds; round++) {
            const std::uint64_t mixed = left ^ (scrambled_bits(keys.next() + right) & mask);
            left = right;
            right = mixed;
        }
        position = Index{left} << half_bits | right;
    } while (position >= size);
    return position;
}

}  // namespace skewcodes
