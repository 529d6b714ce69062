#include "sliced_table.hpp"

#include <algorithm>
#include <cstring>

#include "instructions.hpp"

namespace skewcodes {
namespace {

// Rows are passed by reference, since how they pass by value depends on the instruction set.
using Row = Packed __attribute__((vector_size(32), may_alias));
using StoredRow = SlicedTable::StoredRow;
using Layout = SlicedTable::Layout;
using Match = SlicedTable::Match;

constexpr int kGroup = SlicedTable::kGroup;
constexpr int kLanes = kGroup / 64;
// The columns may start anywhere in a word, and so take one word more than they fill.
constexpr int kMostWords = SlicedTable::kMostColumns * SlicedTable::kMostBits / 64 + 1;

// Transposes the 64 by 64 matrix of bits in each lane, by swapping ever smaller blocks.
inline void transpose(Row* rows) {
    Packed mask = ~Packed{0};
    for (unsigned size = 32; size; size /= 2) {
        mask ^= mask << size;
        for (unsigned i = 0; i < 64; i = (i + size + 1) & ~size) {
            const Row swapped = (rows[i] >> size ^ rows[i + size]) & mask;
            rows[i] ^= swapped << size;
            rows[i + size] ^= swapped;
        }
    }
}

// Adds a and b to `sum`, bit by bit.
inline void add_with_carry(Row& sum, const Row& a, const Row& b, Row& carry) {
    const Row odd = a ^ b;
    carry = (a & b) | (odd & sum);
    sum ^= odd;
}

// The rows for one value of a digit, from the rows of the entries' bits.
inline void compare_digit(const Layout& layout, const Row* bits, int code, Row* rows) {
    Row differs[SlicedTable::kMostBits]{};
    for (int bit = 0; bit < layout.digit_bits; bit++) differs[bit] = bits[bit] ^ -(Packed(code) >> unsigned(bit) & 1U);
    if (!layout.is_binary) {
        rows[0] = differs[0] | differs[1] | differs[2] | differs[3];
        return;
    }
    Row two;
    add_with_carry(differs[0], differs[1], differs[2], two);
    const Row another_two = differs[0] & differs[3];
    rows[0] = (differs[0] ^ differs[3]) | (two & another_two);
    rows[1] = two | another_two;
}

inline void slice(const Layout& layout, const Packed* entries, std::size_t plane, std::size_t size, StoredRow* stored) {
    const int first_word = layout.first_bit / 64;
    const int last_word = (layout.first_bit + layout.digits * layout.digit_bits - 1) / 64;
    Row* rows = reinterpret_cast<Row*>(stored);
    Row bit_rows[64 * kMostWords];
    for (std::size_t start = 0; start < size; start += kGroup) {
        const std::size_t count = std::min<std::size_t>(kGroup, size - start);
        for (int word = first_word; word <= last_word; word++) {
            Row* block = bit_rows + 64 * (word - first_word);
            std::memcpy(block, entries + word * plane + start, count * sizeof(Packed));
            std::memset(reinterpret_cast<Packed*>(block) + count, 0, (kGroup - count) * sizeof(Packed));
            transpose(block);
        }
        for (int digit = 0; digit < layout.digits; digit++) {
            const Row* bits = bit_rows + layout.first_bit % 64 + digit * layout.digit_bits;
            for (int code = 0; code < layout.codes; code++, rows += layout.is_binary ? 2 : 1) {
                compare_digit(layout, bits, code, rows);
            }
        }
    }
}

// Writes offsets for eight digits at a time, and so up to seven more than there are digits.
inline void find_rows(const Layout& layout, const Packed* probe, std::uint16_t* offsets) {
    using Wide = std::uint32_t __attribute__((vector_size(32)));
    using Narrow = std::uint16_t __attribute__((vector_size(16)));
    const Wide counting{0, 1, 2, 3, 4, 5, 6, 7};
    const Wide shifts = counting * layout.digit_bits;
    const int row_bytes_log = layout.is_binary ? 6 : 5;
    Wide first_codes = counting * layout.codes;
    for (int digit = 0; digit < layout.digits; digit += 8, first_codes += 8 * layout.codes) {
        const unsigned start = layout.first_bit + digit * layout.digit_bits;
        Packed bits = probe[start / 64] >> start % 64;
        if (start % 64 + std::min(8, layout.digits - digit) * layout.digit_bits > 64) {
            bits |= probe[start / 64 + 1] << (64 - start % 64);
        }
        const Wide codes = (Wide{} + std::uint32_t(bits)) >> shifts & ((1U << unsigned(layout.digit_bits)) - 1);
        const Narrow bytes = __builtin_convertvector((first_codes + codes) << row_bytes_log, Narrow);
        std::memcpy(offsets + digit, &bytes, sizeof bytes);
    }
}

// Counts, for each entry of a group, up to 16 * kSixteens.
template <int kSixteens>
class Counter {
public:
    explicit Counter(unsigned start)
        : ones_(Row{} - Packed(start & 1U)),
          twos_(Row{} - Packed(start >> 1U & 1U)),
          fours_(Row{} - Packed(start >> 2U & 1U)),
          eights_(Row{} - Packed(start >> 3U & 1U)) {}

    void add_columns(const char* group, const std::uint16_t* offsets, int count) {
        Row first, second, sixteen;
        for (; count >= 16; count -= 16, offsets += 16) {
            sum_eight(group, offsets, first);
            sum_eight(group, offsets + 8, second);
            add_with_carry(eights_, first, second, sixteen);
            add_sixteen(sixteen);
        }
        if (count == 0) return;
        sum_eight(group, offsets, first);
        add_sixteen(eights_ & first);
        eights_ ^= first;
    }

    void add_binary_digits(const char* group, const std::uint16_t* offsets, int count) {
        const auto row = [&](int digit, int place) -> const Row& {
            return reinterpret_cast<const Row*>(group + offsets[digit])[place];
        };
        for (; count; count -= 4, offsets += 4) {
            Row two, other_two, four, other_four, eight, sixteen;
            add_with_carry(twos_, row(0, 1), row(1, 1), four);
            add_with_carry(twos_, row(2, 1), row(3, 1), other_four);
            add_with_carry(fours_, four, other_four, eight);
            add_with_carry(ones_, row(0, 0), row(1, 0), two);
            add_with_carry(ones_, row(2, 0), row(3, 0), other_two);
            add_with_carry(twos_, two, other_two, four);
            add_with_carry(eights_, eight, fours_ & four, sixteen);
            fours_ ^= four;
            add_sixteen(sixteen);
        }
    }

    const Row& is_full() const { return sixteens_above_[kSixteens - 1]; }

private:
    void sum_four(const char* group, const std::uint16_t* offsets, Row& four) {
        const auto row = [&](int digit) -> const Row& { return *reinterpret_cast<const Row*>(group + offsets[digit]); };
        Row first, second;
        add_with_carry(ones_, row(0), row(1), first);
        add_with_carry(ones_, row(2), row(3), second);
        add_with_carry(twos_, first, second, four);
    }

    void sum_eight(const char* group, const std::uint16_t* offsets, Row& eight) {
        Row first, second;
        sum_four(group, offsets, first);
        sum_four(group, offsets + 4, second);
        add_with_carry(fours_, first, second, eight);
    }

    void add_sixteen(const Row& sixteen) {
        for (int i = kSixteens - 1; i > 0; i--) sixteens_above_[i] |= sixteens_above_[i - 1] & sixteen;
        sixteens_above_[0] |= sixteen;
    }

    Row ones_, twos_, fours_, eights_;
    Row sixteens_above_[kSixteens]{};
};

// One group of entries, and the waiting probes.
struct Comparison {
    const StoredRow* rows;
    std::uint32_t first_entry;
    const std::uint16_t* offsets;
    const std::vector<std::uint32_t>& ends;
    int digits, limit;
};

template <bool kIsBinary, int kSixteens>
inline void compare_probes(const Comparison& work, std::vector<Match>& matches) {
    // From this start, a counter is full just when the distance is above the limit.
    const Counter<kSixteens> start(15 - work.limit % 16);
    const char* group = reinterpret_cast<const char*>(work.rows);
    const int digits = work.digits;
    const std::uint32_t count = work.ends.size();
    std::uint32_t probe = std::upper_bound(work.ends.begin(), work.ends.end(), work.first_entry) - work.ends.begin();
    for (const std::uint16_t* offsets = work.offsets + probe * digits; probe < count; probe++, offsets += digits) {
        Counter<kSixteens> counter = start;
        if constexpr (kIsBinary) {
            counter.add_binary_digits(group, offsets, digits);
        } else {
            counter.add_columns(group, offsets, digits);
        }
        const Row near = ~counter.is_full();
        if (__builtin_expect(!(near[0] | near[1] | near[2] | near[3]), 1)) continue;
        for (int lane = 0; lane < kLanes; lane++) {
            for (Packed bits = near[lane]; bits; bits &= bits - 1) {
                const std::uint32_t entry = work.first_entry + kLanes * __builtin_ctzll(bits) + lane;
                if (entry < work.ends[probe]) matches.push_back({probe, entry});
            }
        }
    }
}

template <bool kIsBinary>
inline void compare_by_limit(const Comparison& work, std::vector<Match>& matches) {
    if (work.limit < 16) return compare_probes<kIsBinary, 1>(work, matches);
    if (work.limit < 32) return compare_probes<kIsBinary, 2>(work, matches);
    compare_probes<kIsBinary, 3>(work, matches);
}

inline void compare(const Layout& layout, const Comparison& work, std::vector<Match>& matches) {
    if (layout.is_binary) return compare_by_limit<true>(work, matches);
    compare_by_limit<false>(work, matches);
}

}  // namespace

void SlicedTable::assign(const Alphabet& alphabet, const Packed* entries, std::size_t plane, std::size_t size,
                         Columns columns, bool use_avx2) {
    const int bits = alphabet.packing().bits();
    layout_ = alphabet.order() == 2
                  ? Layout{true, 4, 16, columns.first, columns.count / 4}
                  : Layout{false, bits, rows_per_column(alphabet), columns.first * bits, columns.count};
    use_avx2_ = use_avx2;
    const std::size_t needed = (size + kGroup - 1) / kGroup * layout_.rows_per_group();
    if (rows_.size() < needed) rows_.resize(needed);
    offsets_.resize(kBatch * layout_.digits + 8);
    ends_.clear();
    run_with(use_avx2_, [&] { slice(layout_, entries, plane, size, rows_.data()); });
}

void SlicedTable::add_probe(const Packed* probe, std::uint32_t end) {
    std::uint16_t* offsets = &offsets_[ends_.size() * layout_.digits];
    run_with(use_avx2_, [&] { find_rows(layout_, probe, offsets); });
    ends_.push_back(end);
}

const std::vector<Match>& SlicedTable::matches(std::uint32_t group, int limit) {
    matches_.clear();
    if (limit < 0) return matches_;
    const Comparison work{
        &rows_[group * layout_.rows_per_group()], group * kGroup, offsets_.data(), ends_, layout_.digits, limit};
    run_with(use_avx2_, [&] { compare(layout_, work, matches_); });
    return matches_;
}

}  // namespace skewcodes
