#include "filters.hpp"

#include <algorithm>
#include <cmath>

#include "nibble_scanner.hpp"
#include "plan.hpp"
#include "sliced_table.hpp"

namespace skewcodes {
namespace {

// Nanoseconds, measured on the AVX2 path. For each pair: a packed word, and a row of a sliced table.
constexpr double kWordCost = 0.22;
constexpr double kSlicedRowCost = 0.0018;
// A word also makes the lists wider. This is that cost for each pair, beside either kind of comparison.
constexpr double kWordUpkeep = 0.13;
constexpr double kSlicedWordUpkeep = 0.006;
// A pair that passes the sliced columns, and one that passes the packed words, before any arithmetic.
constexpr double kSlicedAlarmCost = 25;
constexpr double kAlarmCost = 50;
constexpr double kSlicedProbeCost = 15;
constexpr double kSlicedByteCost = 0.2;
// For each nibble of a pair and of a probe, and for a pair that passes them all.
constexpr double kNibbleCost = 0.007;
constexpr double kNibbleProbeCost = 0.2;
constexpr double kNibbleAlarmCost = 45;
// The share of pairs that may pass for the sake of words just above the target, which lower the upper bound.
constexpr double kHarmlessLeak = 2e-5;
constexpr double kContributionsBytesLimit = 64e6;

}  // namespace

double chance_of_distance_at_most(int q, int columns, int limit) {
    if (limit >= columns) return 1;
    // Terms are kept as multiples of exp(log_scale), since the first ones are too small for a double.
    double log_scale = -columns * std::log(q);
    double term = 1;
    double total = 0;
    for (int distance = 0; distance <= limit; distance++) {
        total += term;
        term *= double(columns - distance) * (q - 1) / (distance + 1);
        if (term > 1e100) {
            log_scale += std::log(term);
            total /= term;
            term = 1;
        }
    }
    return std::exp(log_scale + std::log(total));
}

int FilterChooser::all_words(const Sweep& sweep) const {
    return std::max(1, alphabet_.packing().words_for(n_ - sweep.span));
}

int FilterChooser::most_words(const Sweep& sweep) const {
    return std::min(all_words(sweep), int(kContributionsBytesLimit / (8.0 * sweep.span * alphabet_.order())));
}

// The key columns beyond the span. They come first in the filter, and always agree.
int FilterChooser::key_overhang(const Sweep& sweep, const Level& level) const {
    return std::max(0, k_ + level.key_columns - sweep.span);
}

// The most nonzero symbols that a word of this level can have on so many columns after the span.
int FilterChooser::weight_left(const Sweep& sweep, const Level& level, int columns) const {
    if (sweep.span + columns >= n_) return sweep.target - level.weight;
    const auto end = std::lower_bound(sweep.earliest.begin(), sweep.earliest.end(), sweep.span + columns);
    return int(end - sweep.earliest.begin()) - level.weight;
}

double FilterChooser::chance_of_passing(const Sweep& sweep, const Level& level, int columns) const {
    const int compared = std::min(columns, n_ - sweep.span) - key_overhang(sweep, level);
    return chance_within(compared, weight_left(sweep, level, columns));
}

double FilterChooser::chance_within(int columns, int limit) const {
    const auto [known, is_new] = chances_.try_emplace(std::pair(columns, limit), 0);
    if (is_new) known->second = chance_of_distance_at_most(alphabet_.order(), columns, limit);
    return known->second;
}

// The largest distance that almost no two random words of this length are within, or -1.
int FilterChooser::selective_limit(int columns) const {
    const auto [known, is_new] = selective_limits_.try_emplace(columns, -1);
    for (int step = is_new ? 4096 : 0; step; step /= 2) {
        if (chance_of_distance_at_most(alphabet_.order(), columns, known->second + step) <= kHarmlessLeak) {
            known->second += step;
        }
    }
    return known->second;
}

int FilterChooser::limit_of_words(const Sweep& sweep, const Level& level, int words) const {
    if (words == all_words(sweep)) return n_;
    const int columns = words * per_word();
    return std::max(weight_left(sweep, level, columns), selective_limit(columns - key_overhang(sweep, level)));
}

double FilterChooser::cost_in_full(const Level& level) const {
    return kAlarmCost + level.weight * (n_ - k_) * alphabet_.width() * alphabet_.width();
}

double FilterChooser::second_filter_cost(const Sweep& sweep, const Level& level) const {
    return kAlarmCost + level.weight * (3.0 + all_words(sweep));
}

// The filter's `pair_cost` is that of the false alarms alone.
Filter FilterChooser::with_best_words(const Sweep& sweep, const Level& level, double pairs, int least_words,
                                      double word_cost) const {
    const int all = all_words(sweep);
    const int most = most_words(sweep);
    const double in_full = cost_in_full(level);
    const double by_second_filter = second_filter_cost(sweep, level);
    Filter best;
    double least = kOutOfReach;
    for (int words = least_words; words * word_cost < least; words = std::min(most, words + 1 + words / 8)) {
        // A pair that passes on all columns is a light word, and no false alarm.
        const double leak = words == all ? 0 : chance_of_passing(sweep, level, words * per_word());
        const double packing = packing_cost(sweep.span) * (all - words) / (pairs + 1);
        const double with_second = most < all ? kOutOfReach : leak * by_second_filter + packing;
        const double alarms = std::min(leak * in_full, with_second);
        if (words * word_cost + alarms < least) {
            least = words * word_cost + alarms;
            best.words = words;
            best.second_words = with_second < leak * in_full ? all : 0;
            best.pair_cost = alarms;
        }
        if (words == most) break;
    }
    best.limit = limit_of_words(sweep, level, best.words);
    return best;
}

Filter FilterChooser::packed(const Sweep& sweep, const Level& level, double pairs) const {
    Filter filter = with_best_words(sweep, level, pairs, 1, kWordCost + kWordUpkeep);
    filter.pair_cost += kWordCost * filter.words;
    return filter;
}

// A sliced table has no buckets, so each value of the key must be a task of its own.
bool FilterChooser::can_slice(const Level& level) const {
    return alphabet_.packing().bits() <= SlicedTable::kMostBits &&
           std::pow(alphabet_.order(), level.key_columns) <= 65536;
}

std::optional<Filter> FilterChooser::sliced(const Sweep& sweep, const Level& level, double pairs) const {
    if (!can_slice(level)) return std::nullopt;
    const int skipped = key_overhang(sweep, level);
    const int most_columns = std::min(SlicedTable::kMostColumns, most_words(sweep) * per_word() - skipped);
    int best_columns = 0;
    double least = kOutOfReach;
    const int step = SlicedTable::column_step(alphabet_);
    for (int columns = step; columns <= most_columns; columns += step) {
        const double adding = kSlicedRowCost * (4 + SlicedTable::rows_added(alphabet_, columns));
        if (adding > least) break;
        if (weight_left(sweep, level, skipped + columns) > SlicedTable::kLargestLimit) break;
        const double cost = adding + kSlicedAlarmCost * chance_of_passing(sweep, level, skipped + columns);
        if (cost < least) {
            least = cost;
            best_columns = columns;
        }
    }
    if (!best_columns) return std::nullopt;
    const int least_words = alphabet_.packing().words_for(skipped + best_columns);
    Filter filter = with_best_words(sweep, level, pairs, least_words, kSlicedWordUpkeep);
    filter.sliced_columns = best_columns;
    filter.sliced_limit = weight_left(sweep, level, skipped + best_columns);
    filter.pair_cost += least;
    // On average, half of the last group is compared in vain.
    filter.probe_cost = kSlicedProbeCost + least * SlicedTable::kGroup / 2;
    filter.sliced_bytes = SlicedTable::rows_stored(alphabet_, best_columns) / 8.0;
    filter.insert_cost = kSlicedByteCost * (16 * least_words + filter.sliced_bytes);
    return filter;
}

bool FilterChooser::can_use_nibbles() const { return alphabet_.packing().bits() <= NibbleScanner::kMostBits; }

Filter FilterChooser::by_nibbles(const Sweep& sweep, const Level& level, int sorted_columns, double pairs,
                                 unsigned choice) const {
    Filter filter;
    filter.key_overhang = key_overhang(sweep, level);
    const int key_left = level.key_columns - sorted_columns;
    const int after_key = std::min(per_word(), n_ - sweep.span) - filter.key_overhang;
    double least = kOutOfReach;
    for (const int nibbles : NibbleScanner::kWidths) {
        if (choice && nibbles != NibbleScanner::kWidths[choice / 2 % NibbleScanner::kWidths.size()]) continue;
        if (nibbles * kNibbleCost > least) break;
        const int compared = std::min(nibbles * 4 / alphabet_.packing().bits(), key_left + after_key);
        const int needed = weight_left(sweep, level, filter.key_overhang + std::max(0, compared - key_left));
        const int limit = choice ? needed : std::max(needed, selective_limit(compared));
        const double cost = nibbles * kNibbleCost + chance_within(compared, limit) * kNibbleAlarmCost;
        if (cost < least) {
            least = cost;
            filter.nibbles = nibbles;
            filter.nibble_limit = limit;
        }
    }

    filter.limit = limit_of_words(sweep, level, 1);
    const int all = all_words(sweep);
    // A pair that passes on all columns is a light word, and no false alarm.
    const double leak = all == 1 ? 0 : chance_within(key_left + after_key, filter.limit);
    const double in_full = leak * cost_in_full(level);
    const double packing = packing_cost(sweep.span) * (all - 1) / (pairs + 1);
    const double with_second = leak * second_filter_cost(sweep, level) + packing;
    const bool has_second = most_words(sweep) == all && (choice ? choice & 1U : with_second < in_full);
    filter.second_words = has_second ? all : 0;
    filter.pair_cost = least + (has_second ? with_second : in_full);
    // On average, half of the last block is compared in vain.
    filter.probe_cost = filter.nibbles * (kNibbleProbeCost + kNibbleCost * NibbleScanner::kBlock / 2);
    return filter;
}

Filter FilterChooser::arbitrary(const Sweep& sweep, const Level& level, unsigned choice) const {
    Filter filter;
    filter.words = 1 + choice / 4 % most_words(sweep);
    filter.limit = weight_left(sweep, level, filter.words * per_word());
    filter.second_words = choice & 1U ? most_words(sweep) : 0;
    filter.pair_cost = kWordCost * filter.words;
    const int skipped = key_overhang(sweep, level);
    const int step = SlicedTable::column_step(alphabet_);
    const int steps = std::min(SlicedTable::kMostColumns, filter.words * per_word() - skipped) / step;
    if (choice & 2U || steps == 0 || !can_slice(level)) return filter;
    const int columns = (1 + choice / 256 % steps) * step;
    if (weight_left(sweep, level, skipped + columns) > SlicedTable::kLargestLimit) return filter;
    filter.sliced_columns = columns;
    filter.sliced_limit = weight_left(sweep, level, skipped + columns);
    filter.sliced_bytes = SlicedTable::rows_stored(alphabet_, columns) / 8.0;
    return filter;
}

}  // namespace skewcodes
