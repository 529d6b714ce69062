// What the two ways of running a task have in common.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "lightest.hpp"
#include "patterns.hpp"

namespace skewcodes {

// What the tasks of one level share.
struct LevelContext {
    const Alphabet& alphabet;
    const Systematic& code;
    const Sweep& sweep;
    const Level& level;
    const PatternList &left_outer, &left_inner, &right_inner, &right_outer;
    Lightest& lightest;
    Control& control;
    // Halves that a table holds at once, or each of its buckets if the level has `buckets`. Degenerate codes can have
    // far more in a task than the plan expects.
    std::size_t capacity;
    // The halves that probe the table of a task are shared out over this many calls.
    std::uint32_t slices;
    const Contributions& contributions;
    bool use_avx2;

    bool finished() const { return control.stopped() || lightest.weight() <= sweep.target; }
    // The largest distance between two filters that is still of interest.
    int distance_limit() const { return std::min(level.filter.limit, lightest.weight() - 1 - level.weight); }
};

// Finds the outer entries that complete an inner entry to a half of the present task.
class TaskGroups {
public:
    // `task` is the value of the task columns, as a number in the base of the alphabet.
    void assign(const Alphabet& alphabet, int task_columns, std::uint32_t task);

    std::uint32_t completing(Packed inner_key) const {
        if (keys_are_numbers_) return (inner_key ^ task_) & task_mask_;
        std::uint32_t group = 0;
        for (int column = 0; column < columns_; column++, inner_key >>= bits_) {
            group += parts_[256 * column + (inner_key & ((1U << bits_) - 1))];
        }
        return group;
    }

private:
    // So they are in characteristic 2, when a symbol fills its bits.
    bool keys_are_numbers_ = false;
    Packed task_ = 0, task_mask_ = 0;
    int columns_ = 0;
    unsigned bits_ = 0;
    // What the symbol with this code in this column adds to the group, at 256 * column + code.
    std::vector<std::uint32_t> parts_;
};

// One entry of each list. The word is the left half minus the right half.
struct Pattern {
    const Packed *left_outer, *left_inner, *right_inner, *right_outer;
};

// Works out in full the words that have passed the filters. Each thread has its own.
class WordBuilder {
public:
    // Offers the word, if the keys of the two halves agree.
    void offer(const LevelContext& context, const Pattern& pattern);

private:
    std::vector<Packed> second_filter_;
    Word word_;
};

}  // namespace skewcodes
