// The innermost loop: which packed words of a table are close to a probe, in Hamming distance.
#pragma once

#include <cstddef>

#include "instructions.hpp"
#include "packing.hpp"

namespace skewcodes {

// Word w of entry i is table[w * plane + i]. Scanners may read up to kScanBlock entries past the end.
constexpr std::size_t kScanBlock = 8;

template <int BITS>
inline int packed_distance(const Packed* entry, std::size_t plane, const Packed* probe, int words) {
    int distance = 0;
    for (int w = 0; w < words; w++) distance += packed_weight<BITS>(entry[w * plane] ^ probe[w]);
    return distance;
}

// Each `skip_far` returns an index from `begin` on, before which no entry is within `limit` of the probe.
struct PortableScanner {
    template <int BITS>
    static std::size_t skip_far(const Packed* table, std::size_t plane, std::size_t begin, std::size_t end,
                                const Packed* probe, int words, int limit) {
        while (begin < end && packed_distance<BITS>(table + begin, plane, probe, words) > limit) begin++;
        return begin;
    }
};

#ifdef SKEWCODES_HAS_AVX2
struct Avx2Scanner {
    // The number of nonzero symbols in each 64-bit lane.
    template <int BITS>
    SKEWCODES_AVX2 static __m256i weights(__m256i words) {
        if constexpr (BITS == 8) {
            return _mm256_sad_epu8(_mm256_min_epu8(words, _mm256_set1_epi8(1)), _mm256_setzero_si256());
        } else {
            const __m256i in_nibble = _mm256_broadcastsi128_si256(
                BITS == 1   ? _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4)
                : BITS == 2 ? _mm_setr_epi8(0, 1, 1, 1, 1, 2, 2, 2, 1, 2, 2, 2, 1, 2, 2, 2)
                            : _mm_setr_epi8(0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1));
            const __m256i nibble = _mm256_set1_epi8(15), four = _mm256_set1_epi8(4);
            const __m256i low = _mm256_and_si256(words, nibble), high = _mm256_and_si256(_mm256_srli_epi16(words, 4), nibble);
            // |(4 + a) - (4 - b)| = a + b, so summing the bytes adds the two nibbles as well.
            return _mm256_sad_epu8(_mm256_shuffle_epi8(_mm256_add_epi8(four, in_nibble), low),
                                   _mm256_shuffle_epi8(_mm256_sub_epi8(four, in_nibble), high));
        }
    }

    template <int BITS>
    SKEWCODES_AVX2 static std::size_t skip_far(const Packed* table, std::size_t plane, std::size_t begin, std::size_t end,
                                               const Packed* probe, int words, int limit) {
        const __m256i too_far = _mm256_set1_epi64x(limit + 1);
        // One block is scanned even of an empty bucket, which costs less than a mispredicted branch.
        do {
            __m256i first = _mm256_setzero_si256(), second = first;
            for (int w = 0; w < words; w++) {
                const __m256i wanted = _mm256_set1_epi64x(probe[w]);
                const auto* block = reinterpret_cast<const __m256i*>(table + w * plane + begin);
                first = _mm256_add_epi32(first, weights<BITS>(_mm256_xor_si256(wanted, _mm256_loadu_si256(block))));
                second = _mm256_add_epi32(second, weights<BITS>(_mm256_xor_si256(wanted, _mm256_loadu_si256(block + 1))));
            }
            if (_mm256_movemask_epi8(_mm256_cmpgt_epi32(too_far, _mm256_min_epi32(first, second)))) break;
            begin += kScanBlock;
        } while (begin < end);
        return begin;
    }
};
#endif

}  // namespace skewcodes
