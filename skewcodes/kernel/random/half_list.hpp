// Every way to put a few nonzero symbols on one half of a window, up to a scalar factor.
#pragma once

#include <cstdint>
#include <vector>

#include "packed_vectors.hpp"

namespace skewcodes {

// Numbers the keys of so many entries, with one number for all nonzero multiples of a key. Zero has the number 0.
class KeyBuckets {
public:
    KeyBuckets(const PackedVectors& vectors, int entries);

    int entries() const { return entries_; }
    // The keys that are zero after their first `entries` have the numbers below this.
    std::uint32_t count(int entries) const;
    // For a packed key, 256 times its number plus the factor that makes its last nonzero entry 1. Not kept for GF(2).
    const std::uint32_t* table() const { return table_.data(); }

private:
    int order_, entries_;
    std::vector<std::uint32_t> table_;
};

// A line is a nonzero symbol at a position, up to a factor. Lines are numbered position by position. The patterns
// are the same in every round, and pattern 0 is empty. What changes is the word that each line adds to a sum.
class HalfList {
public:
    struct Shape {
        int first_position, positions, weight, lines_per_position;
    };

    HalfList(const PackedVectors& vectors, Shape shape, bool use_avx2);

    std::uint32_t size() const { return levels_.back().segment_of.size(); }

    // `multiples[q * line + c]` is c times the line's word. This scales each pattern so that keys in a bucket are
    // equal.
    void find_buckets(const Packed* multiples, const KeyBuckets& buckets);
    const std::uint32_t* buckets() const { return buckets_.data(); }
    // The sum for each pattern, as it is now scaled.
    void add_up(const Packed* multiples, std::vector<Packed>& sums);

    // Calls action(line, factor) for each nonzero symbol of a pattern, as it is now scaled.
    template <class Action>
    void for_each_term(std::uint32_t pattern, Action&& action) const {
        const SymbolMap& scale = vectors_.field().times(scales_[pattern]);
        for (const Level* level = &levels_.back(); pattern; level--) {
            const Segment& segment = level->segments[level->segment_of[pattern]];
            action(segment.line, scale[segment.factor]);
            pattern += segment.first_parent - segment.first;
        }
    }

private:
    // Patterns that end in the same symbol. Without it, they are consecutive patterns of the level before.
    struct Segment {
        std::uint32_t first, count, first_parent, line;
        Symbol factor;
    };
    // The patterns of at most some weight, in the order of their last positions.
    struct Level {
        std::vector<Segment> segments;
        std::vector<std::uint32_t> segment_of;
    };

    void add_level(Shape shape);
    template <class Sum>
    void extend(const Level& level, const Packed* multiples, const std::vector<Sum>& parents,
                std::vector<Sum>& sums) const;
    template <class Sum>
    void add_up_levels(std::size_t count, const Packed* multiples, std::vector<Sum>& sums,
                       std::vector<Sum>& spare) const;

    const PackedVectors& vectors_;
    const bool use_avx2_;
    std::vector<Level> levels_;
    std::vector<std::uint32_t> buckets_, spare_keys_;
    Word scales_;
    std::vector<Packed> parents_, spare_, parent_multiples_;
};

}  // namespace skewcodes
