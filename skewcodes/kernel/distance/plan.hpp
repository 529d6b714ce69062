// What a sweep must cover, and the cheapest way to cover it. No choice made here can affect exactness.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <map>
#include <vector>

#include "control.hpp"
#include "filters.hpp"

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
    static constexpr unsigned kMostBucketBits = 12;

    int weight = 0;
    // Unless this is 0, the level has only those patterns of its weight whose first `fixed_left` nonzero symbols lie
    // before `left_end`, and the others at `right_start` or later. The former are then the left half.
    int fixed_left = 0, left_end = 0, right_start = 0;
    int left_outer = 0, left_inner = 0, right_inner = 0, right_outer = 0;
    // Check columns on which the two halves must agree; the first `task_columns` of them name a task.
    int key_columns = 0, task_columns = 0;
    // With `buckets`, the halves of a task are sorted by the next `bucket_columns` of the key, and the table may hold
    // the left ones. Otherwise the right ones are hashed.
    int bucket_columns = 0;
    double buckets = 0;
    bool table_is_left = false;
    Filter filter{};
    double tasks = 1, table_entries = 1;
    // Nanoseconds, roughly: in all, and for one task's table.
    double cost = kOutOfReach, table_cost = 0;
    // The number of light words that a random code would have here.
    double expected_words = 0;

    // Some of those words are shifts of each other, so only a part of them are independent chances.
    double independent_words() const { return 0.6 * expected_words; }
    double chance_of_word() const { return -std::expm1(-independent_words()); }
};

// Finds a multiple of every codeword of weight at most `target` whose i-th nonzero symbol (from 0) lies at
// position `earliest[i]` or later. No word has more nonzero symbols than `earliest` has entries.
struct Sweep {
    int target = 0, span = 0;
    std::vector<int> earliest;
    std::vector<Level> levels;
    double cost = kOutOfReach;

    // Where the nonzero symbol with this index may lie, in a pattern of the level.
    int first_position(const Level& level, int index) const {
        if (!level.fixed_left || index < level.fixed_left) return earliest[index];
        return std::max(earliest[index], level.right_start + index - level.fixed_left);
    }
    int last_position(const Level& level, int index) const {
        const int last = span - (level.weight - index);
        return index < level.fixed_left ? std::min(last, level.left_end - (level.fixed_left - index)) : last;
    }
};

// A sweep to run `blocks` times, each time with the next `span - reach` check columns moved to the front.
struct BlockSweep {
    Sweep sweep;
    int blocks = 1;
    double cost() const { return sweep.cost * blocks; }
};

// Planning throws Stopped.
class Planner {
public:
    // The length counts symbols, and the dimension is over the field.
    Planner(const Alphabet& alphabet, int length, int dimension, const Settings& settings, const Control& control);

    // Meets some shift of every word of weight at most `target`.
    Sweep shifts(int target) const;
    // Meets every word of weight at most `target` that has no more than its share of `target` before each of the
    // increasing `cuts`, the last of which is the length. The first `reach` positions hold an information set.
    Sweep window(int target, const std::vector<int>& cuts, int reach) const;
    // The best span for the words that `earliest` describes, as in Sweep.
    Sweep cheapest_sweep(int target, const std::vector<int>& earliest, int reach) const;
    // Parts of such sweeps that prove nothing, but are likely to meet a light word of a random code
    // sooner than `proof` would. They are to be run in order, and span at least `reach` positions.
    std::vector<Sweep> scouts(const Sweep& proof, int reach = 0) const;
    // Meets every word of weight at most `target` that has at most `message_weight` nonzero symbols in the
    // first `reach` positions, which hold an information set.
    BlockSweep messages(int target, int message_weight, int reach, bool try_blocks) const;
    // The sweep of a random information set most likely, for its cost, to meet a given word of weight `target`.
    Sweep hunt(int target, int reach, double budget) const;
    // The cost of changing to another information set.
    double elimination_cost() const;
    // The cost by which to compare options. Under `Settings::scramble`, any that is not ruinous may come out best.
    double scrambled(double cost) const;
    bool is_scrambled() const { return scramble_; }

private:
    // Sweeps are compared by their two heaviest levels, and only the best is completed.
    Sweep sketch_sweep(int target, int span, std::vector<int> earliest, double give_up_cost) const;
    Sweep completed(Sweep sketch) const;
    // With `until_first_word`, the cost is the expected one for a run that ends at its first light word.
    Level plan_level(const Sweep& sweep, Level level, double give_up_cost, bool until_first_word = false) const;
    std::vector<Level> divided(const Sweep& sweep, const Level& level) const;
    bool is_promising(int span, const std::vector<int>& earliest) const;
    void deal_symbols(const std::vector<std::vector<double>>& counts, double pairs, double part, Level level, Level& best,
                      double& best_score) const;
    void deal_to_buckets(const Sweep& sweep, const std::vector<std::vector<double>>& counts, double part, Level level, Level& best,
                         double& best_score) const;
    void deal_to_lists(const std::vector<std::vector<double>>& counts, int left, double tasks_run, Level& level, Level& best,
                       double& best_score) const;
    std::vector<int> capped_positions(int target, int reach, int message_weight, int span, int span_weight) const;
    // A key that cannot hold all checks of the span lets a word be met twice, which would spoil a count of linear words.
    int longest_span(int reach) const { return std::min(n_, std::max(width_ > 1 ? reach : 0, k_ + per_word_)); }

    // Of the alphabet and of its field.
    int q_, field_order_, width_;
    // Where symbols are wider than a column, k_ is rounded down, and the first check symbol lacks the columns left over.
    int n_, k_, missing_columns_, per_word_;
    const Control& control_;
    FilterChooser filters_;
    bool scramble_;
    mutable unsigned long long noise_;
    // How many values the first so many columns of a key can take.
    std::array<double, 66> key_values_{};
};

}  // namespace skewcodes
