// A task of a level with `buckets`: both kinds of half are sorted by some more columns of the key, so that each bucket
// of the table meets many probes while it is in the fastest cache.
#pragma once

#include <cstdint>
#include <vector>

#include "nibble_scanner.hpp"
#include "task.hpp"

namespace skewcodes {

// The entries of an outer list in one word each, grouped by their task columns and otherwise in their order.
// From the lowest bit up, a word has the start of the filter, the bucket columns and the deepest position.
class ShortList {
public:
    void assign(const Alphabet& alphabet, const Level& level, const PatternList& list);

    const Packed* entries() const { return entries_.data(); }
    const std::uint32_t* group_starts() const { return group_starts_.data(); }
    // The index of an entry in the list that it came from.
    std::uint32_t source(std::uint32_t index) const { return sources_[index]; }

private:
    std::vector<Packed> entries_;
    std::vector<std::uint32_t> sources_, group_starts_;
};

// Each thread has its own, and keeps it for the sake of its buffers.
class BucketJoin {
public:
    // `task` is the value of the task columns.
    void run(const LevelContext& context, const ShortList& left_outer, const ShortList& right_outer, std::uint32_t task,
             std::uint32_t slice);

private:
    // It may run a few halves past its end.
    struct Bucket {
        Packed *next, *end;
    };
    // Halves with one inner entry have consecutive serial numbers, and consecutive outer entries.
    struct Stretch {
        std::uint32_t first_serial, inner, first_outer;
    };
    // The left halves or the right ones.
    struct Side {
        const PatternList *inners = nullptr, *outers = nullptr;
        const ShortList* short_outers = nullptr;
        // A nonzero task value fixes the word's scalar multiple. For the value zero, the left half does.
        bool only_normalised = false;
        std::size_t capacity = 0;
        std::vector<Packed> halves;
        // By the packed code of the bucket columns.
        std::vector<Bucket> buckets;
        std::uint32_t next_serial = 0;
        std::vector<Stretch> stretches;
        std::vector<std::uint16_t> depths;

        Packed* first_in(std::uint32_t code) const { return buckets[code].end - capacity; }
        // The inner and the outer entry.
        std::pair<const Packed*, const Packed*> entries_of(Packed half) const;
    };

    void prepare(const ShortList& left_outer, const ShortList& right_outer, std::uint32_t task);
    void empty(Side& side);
    template <class Adder, class WhenFull>
    bool sort_halves(Side& side, std::uint32_t inner_index, std::uint32_t skipped, Adder add, WhenFull when_full);
    template <class Adder>
    void fill_table(Adder add);
    template <class Adder>
    void probe_table(std::uint32_t slice, Adder add);
    bool compare_bucket(std::uint32_t code);
    bool compare_all_buckets();
    void examine(NibbleScanner::Match match);

    const LevelContext* context_ = nullptr;
    TaskGroups groups_;
    NibbleScanner scanner_;
    WordBuilder builder_;
    Side table_, probes_;
    // The codes that the bucket columns can have.
    std::vector<std::uint32_t> codes_;
    // Where filling goes on after a bucket was full.
    std::uint32_t next_inner_ = 0, outers_done_ = 0;
};

}  // namespace skewcodes
