// Choosing how a level turns away the pairs that are too heavy. No choice made here can affect exactness.
#pragma once

#include <map>
#include <optional>
#include <utility>

#include "alphabet.hpp"

namespace skewcodes {

struct Sweep;
struct Level;

// The check columns right after the span are compared in up to three stages, before a word is worked out in full.
// Each limit is at least the weight that the sweep's `earliest` leaves for the columns of its stage.
struct Filter {
    // Columns after the key that a SlicedTable compares, or 0.
    int sliced_columns = 0, sliced_limit = 0;
    // In place of those, the nibbles that a NibbleScanner compares, or 0. They start with the key columns that the
    // buckets leave, and go on after the `key_overhang` columns that the filter shares with the key.
    int nibbles = 0, nibble_limit = 0, key_overhang = 0;
    // Packed words that every entry of the lists carries.
    int words = 1, limit = 0;
    // Packed words that are added up from the pattern's symbols, or 0.
    int second_words = 0;
    // Nanoseconds for each pair, and beyond the usual for each left half and each right half.
    double pair_cost = 0, probe_cost = 0, insert_cost = 0;
    double sliced_bytes = 0;
};

// The chance that two random words of this length differ in at most `limit` places.
double chance_of_distance_at_most(int q, int columns, int limit);

class FilterChooser {
public:
    // Both sizes are in symbols.
    FilterChooser(Alphabet alphabet, int length, int dimension)
        : alphabet_(std::move(alphabet)), n_(length), k_(dimension) {}

    // For a level whose weight and key columns are set, and which compares so many pairs.
    Filter packed(const Sweep& sweep, const Level& level, double pairs) const;
    std::optional<Filter> sliced(const Sweep& sweep, const Level& level, double pairs) const;
    // For halves that are sorted by the first `sorted_columns` of the key. With a nonzero `choice`, any valid filter.
    Filter by_nibbles(const Sweep& sweep, const Level& level, int sorted_columns, double pairs, unsigned choice) const;
    bool can_use_nibbles() const;
    // Any valid filter, for tests.
    Filter arbitrary(const Sweep& sweep, const Level& level, unsigned choice) const;
    // Nanoseconds to pack one word for every symbol at every position of the span.
    double packing_cost(int span) const { return 2.0 * span * (alphabet_.order() + per_word()); }

private:
    int per_word() const { return alphabet_.packing().symbols_per_word(); }
    bool can_slice(const Level& level) const;
    int all_words(const Sweep& sweep) const;
    int most_words(const Sweep& sweep) const;
    int key_overhang(const Sweep& sweep, const Level& level) const;
    int weight_left(const Sweep& sweep, const Level& level, int columns) const;
    double chance_of_passing(const Sweep& sweep, const Level& level, int columns) const;
    double chance_within(int columns, int limit) const;
    int selective_limit(int columns) const;
    int limit_of_words(const Sweep& sweep, const Level& level, int words) const;
    double cost_in_full(const Level& level) const;
    double second_filter_cost(const Sweep& sweep, const Level& level) const;
    Filter with_best_words(const Sweep& sweep, const Level& level, double pairs, int least_words,
                           double word_cost) const;

    Alphabet alphabet_;
    int n_, k_;
    mutable std::map<int, int> selective_limits_;
    mutable std::map<std::pair<int, int>, double> chances_;
};

}  // namespace skewcodes
