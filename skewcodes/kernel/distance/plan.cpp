#include "plan.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace skewcodes {
namespace {

// Nanoseconds for each step of a sweep, measured on the AVX2 path. Only their ratios matter.
constexpr double kLevelCost = 300, kTaskCost = 100, kListCost = 3, kInnerCost = 9;
constexpr double kInsertCost = 4, kProbeCost = 4.5;
constexpr double kCacheBytes = 400e3, kLastCacheBytes = 8e6;
// Each of the four lists, which with the tables keeps a sweep well under a gigabyte.
constexpr double kListBytesLimit = 64e6, kTableBytesLimit = 32e6, kTaskLimit = 1 << 22;
// No pair costs less than this, and a sliced table needs buckets of about this size to pay.
constexpr double kLeastPairCost = 0.015, kSlicedBucket = 100;
// Planning further costs more than it can save.
constexpr double kCheapEnough = 5e3;
constexpr int kHeaviestPattern = 100;
// Longer spans are not tried once this many in a row have lost.
constexpr int kSpanPatience = 4;

double cache_penalty(double bytes) {
    return bytes < kCacheBytes ? 1 : bytes < kLastCacheBytes ? 1 + 0.3 * std::log2(bytes / kCacheBytes) : 5;
}

double log_binomial(int n, int k) {
    double total = 0;
    for (int i = 0; i < k; i++) total += std::log(double(n - i) / (i + 1));
    return total;
}

// counts[i] is the number of ways to choose the nonzero symbols `from`, ..., `from + i - 1` of a pattern.
std::vector<double> pattern_counts(const Sweep& sweep, int weight, int from, int q) {
    std::vector<double> counts{1}, ending_before(sweep.span + 1, 1);
    counts.reserve(weight - from + 1);
    for (int index = from; index < weight; index++) {
        // No list can be this long, and only the patterns and their right halves are counted in full.
        if (from && 2 * from + 4 < weight && counts.back() > kListBytesLimit) {
            counts.resize(weight - from + 1, kOutOfReach);
            break;
        }
        double total = 0;
        const int last = sweep.span - (weight - index);
        for (int position = sweep.earliest[index]; position <= last; position++) {
            const double here = ending_before[position] * (q - 1);
            ending_before[position] = total;
            total += here;
        }
        ending_before[last + 1] = total;
        counts.push_back(total);
    }
    return counts;
}

}  // namespace

Planner::Planner(const Alphabet& alphabet, int length, int dimension, const Settings& settings, const Control& control)
    : q_(alphabet.order()),
      field_order_(alphabet.field().order()),
      width_(alphabet.width()),
      n_(length),
      k_(dimension / width_),
      missing_columns_(dimension % width_),
      per_word_(alphabet.packing().symbols_per_word()),
      control_(control),
      filters_(alphabet, length, k_),
      scramble_(settings.scramble != 0),
      noise_(settings.scramble) {}

double Planner::scrambled(double cost) const {
    if (!scramble_) return cost;
    noise_ = noise_ * 6364136223846793005ULL + 1442695040888963407ULL;
    return cost + 1e6 * double(noise_ >> 40) / (1 << 24);
}

double Planner::elimination_cost() const {
    const int n = n_ * width_, k = k_ * width_ + missing_columns_;
    const double row_cost = field_order_ <= 16 ? 4 + n / 40.0 : 0.5 * (n - k / 2.0);
    return row_cost * k * std::min(k, 2 * (n - k)) + 4.0 * k * n + 1000;
}

double Planner::key_values(int columns) const { return columns ? std::pow(field_order_, columns * width_ - missing_columns_) : 1; }

Level Planner::plan_level(const Sweep& sweep, int weight, double give_up_cost, bool until_first_word) const {
    if (control_.stopped()) throw Stopped();
    Level best;
    if (weight > kHeaviestPattern) return best;
    Level level;
    level.weight = weight;
    const int next_nonzero = weight < int(sweep.earliest.size()) ? sweep.earliest[weight] : n_;
    level.key_columns = std::min(std::clamp(next_nonzero, sweep.span, n_) - k_, per_word_);

    std::vector<std::vector<double>> counts{pattern_counts(sweep, weight, 0, q_)};
    const double pairs = counts[0][weight] / (field_order_ - 1) / key_values(level.key_columns);
    if (!(counts[0][weight] < 1e60) || kLeastPairCost * pairs + std::sqrt(counts[0][weight] / q_) > give_up_cost) return best;
    for (int from = 1; from <= weight; from++) counts.push_back(pattern_counts(sweep, weight, from, q_));
    level.expected_words = pairs * chance_of_distance_at_most(q_, n_ - k_ - level.key_columns, sweep.target - weight);

    const double part = until_first_word && level.expected_words > 0 ? level.chance_of_word() / level.independent_words() : 1;
    double best_score = scramble_ ? kOutOfReach : give_up_cost;
    level.filter = scramble_ ? filters_.arbitrary(sweep, level, scrambled(0)) : filters_.packed(sweep, level, pairs);
    deal_symbols(counts, pairs, part, level, best, best_score);
    const double shortest_left = counts[0][std::max(1, weight / 2 - 1)] / (field_order_ - 1);
    if (scramble_ || pairs < kSlicedBucket * shortest_left || part * pairs < 1e4) return best;
    if (const std::optional<Filter> sliced = filters_.sliced(sweep, level, pairs)) {
        level.filter = *sliced;
        deal_symbols(counts, pairs, part, level, best, best_score);
    }
    return best;
}

// Tries the ways to fill the four lists and to split the level into tasks, and keeps in `best` any that beats it.
void Planner::deal_symbols(const std::vector<std::vector<double>>& counts, double pairs, double part, Level level,
                           Level& best, double& best_score) const {
    const int weight = level.weight;
    const Filter& filter = level.filter;
    const double width = 0.6 + 0.4 * filter.words, list_bytes = 8 * (3 + filter.words);
    const double table_bytes = 20 + 8 * filter.words + filter.sliced_bytes;
    double task_values = 1;
    for (level.task_columns = 0; level.task_columns <= level.key_columns && task_values <= kTaskLimit;
         task_values = key_values(++level.task_columns)) {
        if (filter.sliced_columns && level.task_columns < level.key_columns) continue;
        level.tasks = (task_values - 1) / (field_order_ - 1) + 1;
        const double tasks_run = std::min(level.tasks, part * level.tasks + 1);
        // The cheapest way to deal `size` symbols to an inner and an outer list.
        const auto deal = [&](int size, int& inner_size, auto list_sizes) {
            double cheapest = size ? kOutOfReach : 0, cheapest_score = cheapest;
            inner_size = 0;
            for (int inner = 1; inner <= size; inner++) {
                const auto [inner_count, outer_count] = list_sizes(inner);
                if (std::max(inner_count, outer_count) * list_bytes > kListBytesLimit) continue;
                const double cost = kListCost * width * (inner_count + outer_count * (level.task_columns ? 2 : 1)) +
                                    kInnerCost * tasks_run * inner_count * cache_penalty(outer_count * list_bytes);
                const double score = scrambled(cost);
                if (score < cheapest_score) cheapest = cost, cheapest_score = score, inner_size = inner;
            }
            return cheapest;
        };
        for (int left = weight; left >= std::max(1, weight / 2 - 1); left--) {
            const int right = weight - left;
            level.table_entries = counts[left][right] / task_values;
            if (level.table_entries * table_bytes > kTableBytesLimit) continue;
            const double penalty = filter.sliced_columns ? 1 : cache_penalty(level.table_entries * table_bytes);
            level.table_cost = kTaskCost + (kInsertCost * width + filter.insert_cost) * cache_penalty(level.table_entries * table_bytes) * level.table_entries;
            level.cost = kLevelCost + tasks_run * level.table_cost +
                         part * penalty * ((kProbeCost * width + filter.probe_cost) * counts[0][left] / (field_order_ - 1) + filter.pair_cost * pairs);
            if (level.cost >= best_score) continue;
            level.cost += deal(left, level.left_inner, [&](int inner) {
                const double scalars = level.task_columns ? 1 : field_order_ - 1;
                return std::pair(counts[left - inner][inner] / scalars, counts[0][left - inner]);
            });
            level.cost += deal(right, level.right_inner, [&](int inner) {
                return std::pair(counts[left][inner], counts[left + inner][right - inner]);
            });
            level.left_outer = left - level.left_inner;
            level.right_outer = right - level.right_inner;
            const double score = scrambled(level.cost);
            if (score < best_score) best = level, best_score = score;
        }
    }
}

Sweep Planner::plan_sweep(int target, int span, std::vector<int> earliest, double give_up_cost) const {
    Sweep sweep{target, span, std::move(earliest), {}, 0};
    const int heaviest = std::lower_bound(sweep.earliest.begin(), sweep.earliest.end(), span) - sweep.earliest.begin();
    for (int weight = heaviest; weight >= 1 && sweep.cost < give_up_cost; weight--) {
        sweep.levels.push_back(plan_level(sweep, weight, give_up_cost - sweep.cost));
        sweep.cost += sweep.levels.back().cost;
    }
    if (!(sweep.cost < give_up_cost)) return Sweep{};
    std::reverse(sweep.levels.begin(), sweep.levels.end());
    sweep.cost += filters_.packing_cost(span);
    return sweep;
}

// A span is best ended just before it would let in one more nonzero symbol.
bool Planner::is_promising(int span, const std::vector<int>& earliest) const {
    return scramble_ || span == k_ || span == std::min(n_, k_ + per_word_) ||
           std::binary_search(earliest.begin(), earliest.end(), span);
}

// The cycle lemma: some shift of a word has no more than its share of the weight before every position.
Sweep Planner::shifts(int target) const {
    std::vector<int> cuts(n_);
    std::iota(cuts.begin(), cuts.end(), 1);
    return window(target, cuts, k_ + (missing_columns_ > 0));
}

Sweep Planner::window(int target, const std::vector<int>& cuts, int reach) const {
    std::vector<int> earliest;
    int last_cut = 0;
    for (const int cut : cuts) {
        while (int(earliest.size()) < cut * target / n_)
            earliest.push_back(earliest.empty() ? last_cut : std::max(last_cut, earliest.back() + 1));
        last_cut = cut;
    }
    return cheapest_sweep(target, earliest, reach);
}

Sweep Planner::cheapest_sweep(int target, const std::vector<int>& earliest, int reach) const {
    Sweep best;
    double best_score = kOutOfReach;
    int losses = 0;
    for (int span = reach; span <= longest_span(reach) && best_score > kCheapEnough && losses < kSpanPatience; span++) {
        if (span > reach && !is_promising(span, earliest)) continue;
        Sweep sweep = plan_sweep(target, span, earliest, best_score);
        const double score = scrambled(sweep.cost);
        const bool follows_symbol = std::binary_search(earliest.begin(), earliest.end(), span - 1);
        if (score < best_score) best = std::move(sweep), best_score = score, losses = 0;
        else if (best_score < kOutOfReach && !scramble_ && !follows_symbol) losses++;
    }
    return best;
}

std::vector<Sweep> Planner::scouts(const Sweep& proof, int reach) const {
    const int shortest = std::max(k_, reach);
    std::vector<Sweep> options, chosen;
    for (int span = shortest; span <= proof.span; span++)
        for (int weight = 1; (span == shortest || is_promising(span, proof.earliest)) && weight <= proof.target && proof.earliest[weight - 1] < span; weight++) {
            Sweep sweep{proof.target, span, proof.earliest, {}, 0};
            sweep.levels.push_back(plan_level(sweep, weight, kOutOfReach, true));
            sweep.cost = sweep.levels[0].cost + filters_.packing_cost(span);
            if (sweep.cost < proof.cost / 3 || (scramble_ && sweep.cost < kOutOfReach)) options.push_back(std::move(sweep));
        }
    const auto yield = [](const Sweep& sweep) { return sweep.levels[0].chance_of_word() / sweep.cost; };
    std::stable_sort(options.begin(), options.end(), [&](const Sweep& a, const Sweep& b) { return yield(a) > yield(b); });
    // Scouts overlap, so each must be far more thorough than the one before.
    double words = 0;
    for (Sweep& sweep : options)
        if (sweep.levels[0].expected_words > 3 * words && yield(sweep) * proof.cost > 2) {
            words = sweep.levels[0].expected_words;
            chosen.push_back(std::move(sweep));
        }
    return chosen;
}

// At most `message_weight` nonzero symbols in the message, and `span_weight` before position `span`.
std::vector<int> Planner::capped_positions(int target, int reach, int message_weight, int span, int span_weight) const {
    std::vector<int> earliest;
    for (int i = 0; i < target; i++) {
        const int cap = i < message_weight ? 0 : i < span_weight ? reach : span;
        earliest.push_back(i ? std::max(cap, earliest.back() + 1) : cap);
    }
    return earliest;
}

BlockSweep Planner::messages(int target, int message_weight, int reach, bool try_blocks) const {
    const int w = message_weight, rest = target - w, redundancy = n_ - reach;
    BlockSweep best{plan_sweep(target, reach, capped_positions(target, reach, w, reach, w), kOutOfReach), 1};
    double best_score = scrambled(best.cost());
    // The pigeonhole principle: one of `blocks` disjoint blocks of check columns has at most `errors` nonzero symbols.
    for (int errors = 0; try_blocks && errors <= std::min(rest, 8) && best_score > 10 * kCheapEnough; errors++) {
        const int blocks = rest / (errors + 1) + 1;
        for (int size = std::min(redundancy / blocks, k_ + per_word_ - reach); size > errors; size -= 1 + size / 4) {
            if (!scramble_ && blocks * chance_of_distance_at_most(q_, size, errors) > 0.5) break;
            const std::vector<int> earliest = capped_positions(target, reach, w, reach + size, w + errors);
            BlockSweep option{plan_sweep(target, reach + size, earliest, best_score / blocks), blocks};
            const double score = scrambled(option.cost());
            if (score < best_score) best = std::move(option), best_score = score;
        }
        if (blocks == 1) break;
    }
    return best;
}

Sweep Planner::hunt(int target, int reach, double budget) const {
    Sweep best;
    double best_rate = -kOutOfReach;
    for (int weight = 1; weight <= std::min({8, target, reach}); weight++)
        for (int span = reach; span <= std::min(n_ - (target - weight), longest_span(reach)); span += 1 + (span - reach) / 3) {
            const double limit = best.levels.empty() ? kOutOfReach : budget;
            Sweep sweep = plan_sweep(target, span, capped_positions(target, reach, weight, span, weight), limit);
            if (sweep.levels.empty()) continue;
            const double rate = log_binomial(span, weight) + log_binomial(n_ - span, target - weight) -
                                std::log(sweep.cost + elimination_cost());
            if (rate > best_rate) best = std::move(sweep), best_rate = rate;
        }
    return best;
}

}  // namespace skewcodes
