#include "nibble_scanner.hpp"

#include <algorithm>

#include "instructions.hpp"

namespace skewcodes {
namespace {

using Row = NibbleScanner::Row;
using Match = NibbleScanner::Match;
constexpr int kBlock = NibbleScanner::kBlock;

struct Scan {
    NibbleScanner::Halves table, probes;
    int symbol_bits, nibbles, span, limit;
    const Row* distances;
    Row* rows;
    std::vector<Match>& matches;

    bool fit(int entry, int probe) const {
        return entry < table.count && table.depth(entry) + probes.depth(probe) <= span;
    }
    void report(int entry, int probe) const {
        if (fit(entry, probe)) matches.push_back({table.first[entry], probes.first[probe]});
    }
};

using Bytes = std::uint8_t __attribute__((vector_size(16), may_alias));

Bytes repeated(std::uint8_t byte) { return Bytes{} + byte; }

// Without a byte shuffle, the symbols are counted by arithmetic, in vectors that every processor has. A row then holds
// whole bytes of the filters.
template <int kNibbles, int kBits>
void scan_portably(const Scan& scan) {
    constexpr int kLanes = sizeof(Bytes), kRows = kNibbles / 2;
    Bytes* const rows = reinterpret_cast<Bytes*>(scan.rows);
    // This sets the top bit of a sum just when the distance is above the limit.
    const Bytes start = repeated(127 - scan.limit);
    int blocks = 0;
    for (int probe = 0; probe < scan.probes.count; probe++) {
        for (; scan.fit(blocks * kLanes, probe); blocks++) {
            auto* const bytes = reinterpret_cast<std::uint8_t*>(rows + blocks * kRows);
            for (int lane = 0; lane < kLanes; lane++) {
                const Packed filter = scan.table.first[blocks * kLanes + lane];
                for (int i = 0; i < kRows; i++) bytes[i * kLanes + lane] = filter >> 8U * i;
            }
        }
        Bytes wanted[kRows];
        for (int i = 0; i < kRows; i++) wanted[i] = repeated(scan.probes.first[probe] >> 8U * i);
        for (int block = 0; block < blocks; block++) {
            // No bit that a shift moves to another byte is kept, so whole words may be shifted.
            using Words = Packed __attribute__((vector_size(16)));
            Words sums = Words(start);
            Words by_nibble{};
            for (int i = 0; i < kRows; i++) {
                Words counts = Words(rows[block * kRows + i] ^ wanted[i]);
                if constexpr (kBits == 1) counts -= counts >> 1U & lane_ones(2);
                if constexpr (kBits == 2) counts = (counts | counts >> 1U) & lane_ones(2);
                if constexpr (kBits == 4) {
                    counts |= counts >> 1U;
                    by_nibble += (counts | counts >> 2U) & lane_ones(4);
                } else {
                    by_nibble += (counts & 3 * lane_ones(4)) + (counts >> 2U & 3 * lane_ones(4));
                }
                // A nibble holds the counts of three rows.
                if (i % 3 < 2 && i < kRows - 1) continue;
                sums += (by_nibble & 15 * lane_ones(8)) + (by_nibble >> 4U & 15 * lane_ones(8));
                by_nibble = Words{};
            }
            if (!(~(sums[0] & sums[1]) & lane_ones(8) << 7U)) continue;
            const Bytes totals = Bytes(sums);
            for (int lane = 0; lane < kLanes; lane++) {
                if (totals[lane] < 128) scan.report(block * kLanes + lane, probe);
            }
        }
    }
}

#ifdef SKEWCODES_HAS_AVX2
// Transposes the bytes of a block of halves, and splits them into nibbles.
template <int kNibbles>
SKEWCODES_AVX2 inline void spread(const Packed* halves, __m256i* rows) {
    const auto* four_halves = reinterpret_cast<const __m256i*>(halves);
    __m256i fours[8], eights[8];
    for (int i = 0; i < 4; i++) {
        const __m256i first = _mm256_loadu_si256(four_halves + 2 * i);
        const __m256i second = _mm256_loadu_si256(four_halves + 2 * i + 1);
        const __m256i even = _mm256_unpacklo_epi8(first, second);
        const __m256i odd = _mm256_unpackhi_epi8(first, second);
        fours[i] = _mm256_unpacklo_epi16(even, odd);
        fours[4 + i] = _mm256_unpackhi_epi16(even, odd);
    }
    for (int i = 0; i < 4; i++) {
        const int place = i / 2 * 4 + i % 2;
        eights[place] = _mm256_unpacklo_epi32(fours[2 * i], fours[2 * i + 1]);
        eights[place + 2] = _mm256_unpackhi_epi32(fours[2 * i], fours[2 * i + 1]);
    }
    const __m256i nibble = _mm256_set1_epi8(15);
    for (int byte = 0; byte < kNibbles / 2; byte++) {
        const __m256i first = eights[byte / 2 * 2];
        const __m256i second = eights[byte / 2 * 2 + 1];
        const __m256i bytes = byte % 2 ? _mm256_unpackhi_epi64(first, second) : _mm256_unpacklo_epi64(first, second);
        rows[2 * byte] = _mm256_and_si256(bytes, nibble);
        rows[2 * byte + 1] = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), nibble);
    }
}

// The half of its block that `spread` puts in this byte of a row.
int half_in(int byte) { return byte % 16 / 4 * 8 + byte % 2 * 4 + byte / 16 * 2 + byte / 2 % 2; }

template <int kNibbles>
SKEWCODES_AVX2 void scan_with_avx2(const Scan& scan) {
    auto* const rows = reinterpret_cast<__m256i*>(scan.rows);
    const auto* const distances = reinterpret_cast<const __m256i*>(scan.distances);
    const NibbleScanner::Halves probes = scan.probes;
    // This sets the top bit of a sum just when the distance is above the limit.
    const __m256i start = _mm256_set1_epi8(char(127 - scan.limit));
    int probe = 0;
    while (probe < probes.count && !scan.fit(0, probe)) probe++;

    for (int blocks = 1; probe < probes.count; blocks++) {
        spread<kNibbles>(scan.table.first + (blocks - 1) * kBlock, rows + (blocks - 1) * kNibbles);
        const __m256i* const end = rows + blocks * kNibbles;
        // These are the probes that are too deep for the next block.
        const int least_depth =
            blocks * kBlock < scan.table.count ? scan.span + 1 - scan.table.depth(blocks * kBlock) : 0;
        for (; probe < probes.count && probes.depth(probe) >= least_depth; probe++) {
            __m256i lookups[kNibbles];
            for (int i = 0; i < kNibbles; i++) lookups[i] = distances[probes.first[probe] >> 4U * i & 15U];
            lookups[0] = _mm256_add_epi8(lookups[0], start);
            // They are reported afterwards, since a call would cost the loop its registers.
            std::uint64_t alarms[NibbleScanner::kMostHalves / kBlock];
            int alarm_count = 0;
            const __m256i* block = rows;
            do {
                __m256i sums = _mm256_shuffle_epi8(lookups[0], block[0]);
                for (int i = 1; i < kNibbles; i++)
                    sums = _mm256_add_epi8(sums, _mm256_shuffle_epi8(lookups[i], block[i]));
                const std::uint32_t near = ~std::uint32_t(_mm256_movemask_epi8(sums));
                if (__builtin_expect(near != 0, 0)) alarms[alarm_count++] = std::uint64_t(block - rows) << 32U | near;
                block += kNibbles;
            } while (block != end);
            while (__builtin_expect(alarm_count-- > 0, 0)) {
                const int first = int(alarms[alarm_count] >> 32U) / kNibbles * kBlock;
                for (std::uint32_t near = alarms[alarm_count]; near; near &= near - 1) {
                    scan.report(first + half_in(__builtin_ctz(near)), probe);
                }
            }
        }
    }
}
#endif

template <std::size_t kIndex = 0>
void scan_by_width(const Scan& scan, [[maybe_unused]] bool use_avx2) {
    constexpr int kNibbles = NibbleScanner::kWidths[kIndex];
    if constexpr (kIndex + 1 < NibbleScanner::kWidths.size()) {
        if (scan.nibbles != kNibbles) return scan_by_width<kIndex + 1>(scan, use_avx2);
    }
#ifdef SKEWCODES_HAS_AVX2
    if (use_avx2) return scan_with_avx2<kNibbles>(scan);
#endif
    if (scan.symbol_bits == 1) return scan_portably<kNibbles, 1>(scan);
    if (scan.symbol_bits == 2) return scan_portably<kNibbles, 2>(scan);
    scan_portably<kNibbles, 4>(scan);
}

}  // namespace

void NibbleScanner::assign(int symbol_bits, int nibbles, int span, bool use_avx2) {
    nibbles_ = nibbles;
    span_ = span;
    use_avx2_ = use_avx2;
    if (symbol_bits == symbol_bits_) return;
    symbol_bits_ = symbol_bits;
    rows_.resize(kMostHalves / kBlock * kWidths.back());
    const auto weight = symbol_bits == 1 ? packed_weight<1> : symbol_bits == 2 ? packed_weight<2> : packed_weight<4>;
    for (unsigned probe = 0; probe < 16; probe++) {
        for (unsigned byte = 0; byte < kBlock; byte++) distances_[probe].bytes[byte] = weight(probe ^ byte % 16);
    }
}

const std::vector<Match>& NibbleScanner::matches(Halves table, Halves probes, int limit) {
    matches_.clear();
    if (limit < 0) return matches_;
    const Scan scan{table,        probes,  symbol_bits_, nibbles_, span_, std::min(limit, 64), distances_.data(),
                    rows_.data(), matches_};
    scan_by_width(scan, use_avx2_);
    return matches_;
}

}  // namespace skewcodes
