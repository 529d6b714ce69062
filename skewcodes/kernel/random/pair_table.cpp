#include "pair_table.hpp"

#include <algorithm>
#include <cmath>

#include "scan.hpp"

namespace skewcodes {
namespace {

constexpr std::size_t kBlock = 4, kLongestStride = 48;

}  // namespace

void PairTable::assign(Halves right, std::uint32_t bucket_count) {
    const double mean = double(right.count) / bucket_count;
    stride_ = std::min(kLongestStride, kBlock * std::size_t(std::ceil((mean + 1.5 * std::sqrt(mean)) / kBlock)));
    starts_.assign(bucket_count + 2, 0);
    numbers_.resize(right.count);
    filters_.resize(right.count + kLongestStride);
    signatures_.resize(right.signatures ? filters_.size() : 0);

    std::uint32_t* const next_slots = &starts_[1];
    std::uint32_t* const numbers = numbers_.data();
    Packed* const filters = filters_.data();
    for (std::size_t i = 0; i < right.count; i++) (next_slots + 1)[right.buckets[i]]++;
    std::uint32_t total = 0;
    std::uint32_t largest = 0;
    for (std::uint32_t& start : starts_) {
        largest = std::max(largest, start);
        start = total += start;
    }
    largest_bucket_ = largest;
    for (std::size_t i = 0; i < right.count; i++) {
        const std::uint32_t slot = next_slots[right.buckets[i]]++;
        filters[slot] = right.filters[i];
        numbers[slot] = i;
    }
    for (std::size_t slot = 0; right.signatures && slot < right.count; slot++) {
        signatures_[slot] = right.signatures[numbers[slot]];
    }
}

template <int kLaneBits>
void PairTable::match_slots(Halves left, std::uint32_t index, std::size_t begin, std::size_t end, int limit,
                            std::vector<Match>& matches) const {
    const Packed filter = left.filters[index];
    for (std::size_t slot = begin; slot < end; slot++) {
        if (left.signatures && signatures_[slot] == left.signatures[index]) continue;
        if (packed_weight<kLaneBits>(filters_[slot] ^ filter) <= limit) matches.push_back({index, numbers_[slot]});
    }
}

#ifdef SKEWCODES_HAS_AVX2
template <int kLaneBits, bool kHasSignatures>
SKEWCODES_AVX2_ENTRY std::size_t PairTable::match_avx2(Halves left, int limit, std::vector<Match>& matches) const {
    const std::uint32_t* const starts = starts_.data();
    const Packed* const filters = filters_.data();
    const Packed* const signatures = signatures_.data();
    const std::size_t stride = stride_;
    const __m256i too_far = _mm256_set1_epi64x(limit + 1);
    std::size_t pairs = 0;
    for (std::size_t i = 0; i < left.count; i++) {
        std::size_t slot = starts[left.buckets[i]];
        const std::size_t end = (starts + 1)[left.buckets[i]];
        const __m256i filter = _mm256_set1_epi64x(left.filters[i]);
        const __m256i signature = _mm256_set1_epi64x(kHasSignatures ? left.signatures[i] : 0);
        pairs += end - slot;
        do {
            __m256i least = too_far;
            for (const std::size_t last = slot + stride; slot != last; slot += kBlock) {
                const __m256i other = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(filters + slot));
                __m256i distances = Avx2Scanner::weights<kLaneBits>(_mm256_xor_si256(filter, other));
                if constexpr (kHasSignatures) {
                    const __m256i others = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(signatures + slot));
                    distances = _mm256_or_si256(distances, _mm256_cmpeq_epi64(signature, others));
                }
                least = _mm256_min_epu32(least, distances);
            }
            if (__builtin_expect(_mm256_movemask_epi8(_mm256_cmpgt_epi32(too_far, least)), 0)) {
                match_slots<kLaneBits>(left, i, slot - stride, std::min(slot, end), limit, matches);
            }
        } while (slot < end);
    }
    return pairs;
}
#endif

template <int kLaneBits>
std::size_t PairTable::match_lanes(Halves left, int limit, std::vector<Match>& matches) const {
#ifdef SKEWCODES_HAS_AVX2
    if (use_avx2_ && left.signatures) return match_avx2<kLaneBits, true>(left, limit, matches);
    if (use_avx2_) return match_avx2<kLaneBits, false>(left, limit, matches);
#endif
    std::size_t pairs = 0;
    for (std::uint32_t i = 0; i < left.count; i++) {
        const std::uint32_t* const bucket = &starts_[left.buckets[i]];
        match_slots<kLaneBits>(left, i, bucket[0], bucket[1], limit, matches);
        pairs += bucket[1] - bucket[0];
    }
    return pairs;
}

std::size_t PairTable::match(Halves left, int limit, std::vector<Match>& matches) const {
    matches.clear();
    if (lane_bits_ == 1) return match_lanes<1>(left, limit, matches);
    if (lane_bits_ == 2) return match_lanes<2>(left, limit, matches);
    if (lane_bits_ == 4) return match_lanes<4>(left, limit, matches);
    return match_lanes<8>(left, limit, matches);
}

}  // namespace skewcodes
