#include "completion_bound.hpp"

#include <algorithm>
#include <array>

#include "instructions.hpp"

namespace skewcodes {
namespace {

constexpr int kMostWords = 64;
constexpr double kMostTableBytes = 1e8;
constexpr int kSubsets = 1U << unsigned{CompletionBound::kChunk};

// Calls `action` with the checks of each free term of a check.
template <int Words, class Action>
inline void for_each_free_term(const CompletionBound& bound, const std::uint8_t* free, int check, Action&& action) {
    for (std::size_t chunk = bound.first_chunk[check]; chunk < bound.first_chunk[check + 1]; chunk++) {
        for (unsigned rest = free[chunk]; rest; rest &= rest - 1) {
            action(bound.touched.data() + (chunk * kSubsets + (rest & -rest)) * Words);
        }
    }
}

// If no free term of a violated check touches more than m violated checks, that check takes at least 1/m of a term.
template <int Words>
inline bool may_share_out(const CompletionBound& bound, const Packed* violated, const std::uint8_t* free, int spare) {
    constexpr unsigned kWholeTerm = 5040;
    int left = spare * kWholeTerm;
    for (int word = 0; word < Words; word++) {
        for (Packed rest = violated[word]; rest; rest &= rest - 1) {
            unsigned most = 0;
            for_each_free_term<Words>(bound, free, 64 * word + __builtin_ctzll(rest), [&](const Packed* checks) {
                unsigned touched = 0;
                for (int w = 0; w < Words; w++) touched += __builtin_popcountll(checks[w] & violated[w]);
                most = std::max(most, touched);
            });
            if (!most) return false;
            left -= kWholeTerm / most;
            if (left < 0) return false;
        }
    }
    return true;
}

// Pack violated checks that share no free term: each needs a term of its own. A check that the free terms of only one
// packed check touch is private to it. Whatever private checks that term leaves violated, the other terms must mend.
template <int Words>
inline bool passes(const CompletionBound& bound, const Packed* violated, const std::uint8_t* free, int spare) {
    using Checks = std::array<Packed, Words>;
    const Packed* const touched = bound.touched.data();
    Checks unpacked;
    int violations = 0;
    for (int w = 0; w < Words; w++) violations += __builtin_popcountll(unpacked[w] = violated[w]);
    if (violations > spare * bound.degree) return false;

    std::array<Checks, CompletionBound::kMostPacked> reaches;
    std::array<int, CompletionBound::kMostPacked> packed;
    Checks once{};
    Checks twice{};
    int count = 0;
    for (int word = 0; word < Words; word++) {
        while (unpacked[word]) {
            if (count == spare) return false;
            const int check = 64 * word + __builtin_ctzll(unpacked[word]);
            Checks reach{};
            for (std::uint32_t chunk = bound.first_chunk[check]; chunk < bound.first_chunk[check + 1]; chunk++) {
                for (int w = 0; w < Words; w++) reach[w] |= touched[(chunk * kSubsets + free[chunk]) * Words + w];
            }
            if (!reach[word]) return false;
            for (int w = 0; w < Words; w++) {
                unpacked[w] &= ~reach[w];
                twice[w] |= once[w] & reach[w];
                once[w] |= reach[w];
            }
            reaches[count] = reach;
            packed[count++] = check;
        }
    }

    int mendable = (spare - count) * bound.degree;
    for (int i = 0; i < count && mendable < (count - i) * bound.degree; i++) {
        Checks own;
        for (int w = 0; w < Words; w++) own[w] = reaches[i][w] & ~twice[w];
        int fewest = 64 * Words;
        for_each_free_term<Words>(bound, free, packed[i], [&](const Packed* checks) {
            int left = 0;
            for (int w = 0; w < Words; w++) left += __builtin_popcountll((checks[w] ^ violated[w]) & own[w]);
            fewest = std::min(fewest, left);
        });
        mendable -= fewest;
        if (mendable < 0) return false;
    }
    // With fewer violations than this, sharing them out costs more than it saves.
    return violations <= 2 * spare || may_share_out<Words>(bound, violated, free, spare);
}

#ifdef SKEWCODES_HAS_AVX2
template <int Words>
SKEWCODES_AVX2_ENTRY bool passes_avx2(const CompletionBound& bound, const Packed* violated, const std::uint8_t* free,
                                      int spare) {
    return passes<Words>(bound, violated, free, spare);
}
#endif

// Takes the least of the widths that holds `checks` bits.
template <int Words, int... Wider>
void choose_width(CompletionBound& bound, int checks, [[maybe_unused]] bool use_avx2) {
    if constexpr (sizeof...(Wider) > 0) {
        if (checks > 64 * Words) return choose_width<Wider...>(bound, checks, use_avx2);
    }
    bound.words = Words;
    bound.test = passes<Words>;
#ifdef SKEWCODES_HAS_AVX2
    if (use_avx2) bound.test = passes_avx2<Words>;
#endif
}

std::size_t chunks_for(const std::vector<int>& terms) {
    return (terms.size() + CompletionBound::kChunk - 1) / CompletionBound::kChunk;
}

}  // namespace

bool CompletionBound::fits(const TannerGraph& graph) {
    double chunks = 0;
    for (const std::vector<int>& terms : graph.terms_of_check) chunks += chunks_for(terms);
    const double checks = graph.terms_of_check.size();
    return checks <= 64 * kMostWords && chunks * kSubsets * (checks / 4 + 8) <= kMostTableBytes;
}

CompletionBound::CompletionBound(const TannerGraph& graph, bool use_avx2) : first_chunk{0}, first_slot{0} {
    const int checks = graph.terms_of_check.size();
    choose_width<1, 2, 3, 4, 6, 8, 16, 32, kMostWords>(*this, checks, use_avx2);
    for (const std::vector<int>& terms : graph.terms_of_check) {
        first_chunk.push_back(first_chunk.back() + chunks_for(terms));
    }
    term_at.resize(std::size_t(first_chunk.back()) * kChunk);
    all_free.resize(first_chunk.back());
    touched.resize(std::size_t(first_chunk.back()) * kSubsets * words);

    std::vector<int> placed(checks, 0);
    for (int term = 0; term < graph.terms(); term++) {
        degree = std::max<int>(degree, graph.edges[term].size());
        for (const auto [check, amount] : graph.edges[term]) {
            const std::uint32_t place = first_chunk[check] * kChunk + placed[check]++;
            const Slot slot{place / kChunk, std::uint16_t(check), std::uint8_t(1U << place % kChunk), amount};
            slots.push_back(slot);
            term_at[place] = term;
            all_free[slot.chunk] |= slot.bit;
            for (unsigned subset = slot.bit; subset < kSubsets; subset = (subset + 1) | slot.bit) {
                Packed* const reach = &touched[(std::size_t(slot.chunk) * kSubsets + subset) * words];
                for (const TannerGraph::Edge edge : graph.edges[term]) {
                    reach[edge.check / 64] |= Packed{1} << unsigned(edge.check % 64);
                }
            }
        }
        first_slot.push_back(slots.size());
    }
}

}  // namespace skewcodes
