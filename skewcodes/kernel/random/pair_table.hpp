// The right halves of a round, sorted into buckets by key, and the innermost loop, which matches left halves with them.
#pragma once

#include <cstdint>
#include <vector>

#include "instructions.hpp"
#include "packing.hpp"

namespace skewcodes {

// Halves match if they are in the same bucket, their filters are close, and their signatures differ or are not kept.
class PairTable {
public:
    // One array for each thing that is known of the halves. `signatures` may be null.
    struct Halves {
        const std::uint32_t* buckets;
        const Packed *filters, *signatures;
        std::uint32_t count;
    };
    struct Match {
        std::uint32_t left, right;
    };

    PairTable(int lane_bits, bool use_avx2) : lane_bits_(lane_bits), use_avx2_(use_avx2) {}

    void assign(Halves right, std::uint32_t bucket_count);
    // Sets `matches` to those whose filters differ in at most `limit` lanes. Returns the number of pairs compared.
    std::size_t match(Halves left, int limit, std::vector<Match>& matches) const;
    std::uint32_t largest_bucket() const { return largest_bucket_; }

private:
    template <int kLaneBits>
    void match_slots(Halves left, std::uint32_t index, std::size_t begin, std::size_t end, int limit,
                     std::vector<Match>& matches) const;
#ifdef SKEWCODES_HAS_AVX2
    template <int kLaneBits, bool kHasSignatures>
    SKEWCODES_AVX2_ENTRY std::size_t match_avx2(Halves left, int limit, std::vector<Match>& matches) const;
#endif
    template <int kLaneBits>
    std::size_t match_lanes(Halves left, int limit, std::vector<Match>& matches) const;

    const int lane_bits_;
    [[maybe_unused]] const bool use_avx2_;
    // Bucket b has the slots from starts_[b] up to starts_[b + 1].
    std::vector<std::uint32_t> starts_, numbers_;
    std::vector<Packed> filters_, signatures_;
    // So many slots are compared in one go, even for a smaller bucket. That costs less than a mispredicted branch.
    std::size_t stride_ = 0;
    std::uint32_t largest_bucket_ = 0;
};

}  // namespace skewcodes
