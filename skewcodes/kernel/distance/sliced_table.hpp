// The innermost loop for long lists: probes against 256 packed words at a time, one bit of a register for each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "alphabet.hpp"

namespace skewcodes {

// For each column and each symbol, it holds a row with one bit for every entry: whether the entry has another symbol
// there. The distances from a probe are then the sums of one row for each column. Over GF(2), a pair of rows stands
// for four columns and gives their distance in binary, with 4 counted as 3.
class SlicedTable {
public:
    static constexpr int kGroup = 256;
    static constexpr int kBatch = 128;
    static constexpr int kMostColumns = 128;
    static constexpr int kLargestLimit = 47;
    static constexpr int kMostBits = 4;

    // The columns `first`, ..., `first + count - 1` of a packed word. Their count is a multiple of `column_step`.
    struct Columns {
        int first, count;
    };

    struct Match {
        std::uint32_t probe, entry;
    };

    // The rows that a comparison adds up, and those that are stored.
    static int rows_added(const Alphabet& alphabet, int columns) {
        return alphabet.order() == 2 ? columns / 2 : columns;
    }
    static int rows_stored(const Alphabet& alphabet, int columns) { return columns * rows_per_column(alphabet); }
    static int column_step(const Alphabet& alphabet) { return alphabet.order() == 2 ? 16 : 8; }

    // Word w of entry i is entries[w * plane + i]. No probe is waiting afterwards.
    void assign(const Alphabet& alphabet, const Packed* entries, std::size_t plane, std::size_t size, Columns columns,
                bool use_avx2);
    // Probes wait to be compared together, so that each group of entries is brought into the cache once for them all.
    // This one is for the entries before `end`, which must be no less than for the probe before it. At most kBatch may
    // wait.
    void add_probe(const Packed* probe, std::uint32_t end);
    std::size_t waiting_probes() const { return ends_.size(); }
    // The pairs in one group of entries that differ in at most `limit` of the columns, and perhaps a few more.
    const std::vector<Match>& matches(std::uint32_t group, int limit);
    void clear_probes() { ends_.clear(); }

    // One bit for each entry of a group: bit j of word i belongs to entry 4 j + i.
    struct alignas(32) StoredRow {
        Packed words[kGroup / 64];
    };
    // A digit is what selects a row or a pair of rows: one column, or four over GF(2).
    struct Layout {
        bool is_binary;
        int digit_bits, codes, first_bit, digits;

        int rows_per_digit() const { return is_binary ? 2 * codes : codes; }
        std::size_t rows_per_group() const { return std::size_t(digits) * rows_per_digit(); }
    };

private:
    static int rows_per_column(const Alphabet& alphabet) {
        return alphabet.order() == 2 ? 8 : int(alphabet.packing().code(alphabet.order() - 1)) + 1;
    }

    Layout layout_{};
    bool use_avx2_ = false;
    std::vector<StoredRow> rows_;
    // For each waiting probe: where its rows lie, in bytes from the start of a group.
    std::vector<std::uint16_t> offsets_;
    std::vector<std::uint32_t> ends_;
    std::vector<Match> matches_;
};

}  // namespace skewcodes
