// The innermost loop for buckets of middling size: a probe against 32 halves at a time, one byte of a register for
// each.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "packing.hpp"

namespace skewcodes {

// It spreads out the filters of a table, four bits to a byte. One byte shuffle then looks up, for 32 halves, how many
// symbols in these four bits differ from the probe's.
class NibbleScanner {
public:
    static constexpr int kBlock = 32;
    static constexpr int kMostHalves = 1024;
    static constexpr int kMostBits = 4;
    // How many nibbles may be compared.
    static constexpr std::array<int, 4> kWidths{4, 6, 8, 10};
    // Half of a pattern is one word: the start of its filter, and above that a serial number.
    static constexpr unsigned kFilterBits = 40;
    static constexpr Packed kFilterMask = (Packed{1} << kFilterBits) - 1;
    // Serial numbers that differ only in so many last bits have the same depth.
    static constexpr unsigned kSameDepthBits = 6;

    struct Halves {
        const Packed* first;
        int count;
        const std::uint16_t* depths;

        int depth(int index) const { return depths[first[index] >> (kFilterBits + kSameDepthBits)]; }
    };
    struct Match {
        Packed entry, probe;
    };
    struct alignas(kBlock) Row {
        std::uint8_t bytes[kBlock];
    };

    // For symbols of so many bits. The depths of a pair may add up to `span`.
    void assign(int symbol_bits, int nibbles, int span, bool use_avx2);
    // The pairs that do not overlap, and differ in at most `limit` symbols of the first nibbles. The table is in order
    // of rising depth, holds 1 to kMostHalves, and may be read up to a whole block. Probes come with falling depth.
    const std::vector<Match>& matches(Halves table, Halves probes, int limit);

private:
    int symbol_bits_ = 0, nibbles_ = 0, span_ = 0;
    bool use_avx2_ = false;
    // Row v holds the distances of all nibbles from v, twice over.
    std::array<Row, 16> distances_{};
    // For each block of the table, a row for each nibble.
    std::vector<Row> rows_;
    std::vector<Match> matches_;
};

}  // namespace skewcodes
