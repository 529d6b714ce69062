// A lower bound on the number of terms that it takes to satisfy the violated checks.
#pragma once

#include <cstdint>
#include <vector>

#include "tanner_graph.hpp"

namespace skewcodes {

// The terms of each check lie in chunks of four, and a cluster keeps four bits for each chunk: which are still free.
// Sets of checks are bit sets of `words` words.
struct CompletionBound {
    static constexpr int kChunk = 4;
    // Where a term lies in one of its checks.
    struct Slot {
        std::uint32_t chunk;
        std::uint16_t check;
        std::uint8_t bit;
        Symbol amount;
    };

    CompletionBound(const TannerGraph& graph, bool use_avx2);
    // Whether the tables would fit the memory and the widths that are compiled.
    static bool fits(const TannerGraph& graph);

    // False only if no `spare` free terms can satisfy every violated check.
    bool may_complete(const Packed* violated, const std::uint8_t* free, int spare) const {
        return spare > kMostPacked || test(*this, violated, free, spare);
    }

    static constexpr int kMostPacked = 64;
    int words;
    // The greatest number of checks of a term.
    int degree = 0;
    // For each check, and one more: its first chunk. For each term, and one more: its first slot.
    std::vector<std::uint32_t> first_chunk, first_slot;
    std::vector<Slot> slots;
    // The term at each bit of each chunk.
    std::vector<int> term_at;
    // The bits of each chunk that stand for a term.
    std::vector<std::uint8_t> all_free;
    // For each chunk and each of its 16 sets of terms: the checks that those terms touch.
    std::vector<Packed> touched;
    bool (*test)(const CompletionBound&, const Packed*, const std::uint8_t*, int);
};

}  // namespace skewcodes
