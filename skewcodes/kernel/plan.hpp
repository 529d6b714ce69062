// What a sweep must cover, and the cheapest way to cover it. No choice made here can affect exactness.
#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "field.hpp"

namespace skewcodes {

constexpr double kOutOfReach = std::numeric_limits<double>::infinity();

struct Settings {
    int threads = 1;
    bool portable = false;
    // Nonzero makes plans random instead of cheap and tables tiny, and turns off the hunt for light
    // words, so that tests reach every shortcut on small codes and each proof has to find its own words.
    unsigned scramble = 0;
};

// A pattern is the part of a word on the first `span` positions. Its nonzero symbols, in order, are
// dealt to four lists: left outer, left inner, right inner, right outer.
struct Level {
    int weight = 0;
    int left_outer = 0, left_inner = 0, right_inner = 0, right_outer = 0;
    // Check columns on which the two halves must agree; the first `task_columns` of them name a task.
    int key_columns = 0, task_columns = 0;
    // Packed words of further check columns, compared before a word is worked out in full,
    // and the largest distance on them that still turns most pairs away.
    int filter_words = 1, filter_limit = 0;
    double tasks = 1, table_entries = 1;
    // Nanoseconds, roughly: in all, and for one task's table.
    double cost = kOutOfReach, table_cost = 0;
    // The number of light words that a random code would have here.
    double expected_words = 0;
};

// Finds a multiple of every codeword of weight at most `target` whose i-th nonzero symbol (from 0) lies at
// position `earliest[i]` or later. No word has more nonzero symbols than `earliest` has entries.
struct Sweep {
    int target = 0, span = 0;
    std::vector<int> earliest;
    std::vector<Level> levels;
    double cost = kOutOfReach;
};

// A sweep to run `blocks` times, each time with the next `span - dimension` check columns moved to the front.
struct BlockSweep {
    Sweep sweep;
    int blocks = 1;
    double cost() const { return sweep.cost * blocks; }
};

class Planner {
public:
    Planner(const Field& field, int length, int dimension, const Settings& settings);

    // Meets some shift of every word of weight at most `target`.
    Sweep shifts(int target) const;
    // Meets every word of weight at most `target` that has at most `message_weight` nonzero message symbols.
    BlockSweep messages(int target, int message_weight) const;
    // The sweep of a random information set most likely, for its cost, to meet a given word of weight `target`.
    Sweep hunt(int target, double budget) const;
    // The cost of changing to another information set.
    double elimination_cost() const { return 0.7 * k_ * k_ * (n_ - k_ / 2.0) + 2.0 * k_ * n_ + 1000; }

private:
    Sweep plan_sweep(int target, int span, std::vector<int> earliest, double give_up_cost) const;
    Level plan_level(const Sweep& sweep, int weight) const;
    void choose_filter(const Sweep& sweep, Level& level) const;
    double chance_of_distance_at_most(int columns, int limit) const;
    double scrambled(double cost) const;
    std::vector<int> capped_positions(int target, int message_weight, int span, int span_weight) const;

    int q_, n_, k_, per_word_;
    bool scramble_;
    mutable unsigned long long noise_;
};

}  // namespace skewcodes
