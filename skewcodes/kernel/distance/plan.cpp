#include "plan.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "divided_levels.hpp"

namespace skewcodes {
namespace {

// Nanoseconds for each step of a sweep, measured on the AVX2 path. Only their ratios matter.
constexpr double kLevelCost = 300, kTaskCost = 100, kListCost = 3, kInnerCost = 9;
constexpr double kInsertCost = 4, kProbeCost = 4.5;
// With buckets: for each half that is sorted, in even or odd characteristic, each half of the table that is spread out, and each bucket of a task.
constexpr double kSortCost = 1.7, kOddSortCost = 2.6, kSpreadCost = 0.25, kBucketCost = 50;
constexpr double kHalfBytes = 10, kMostBuckets = 256, kLeastNibblePairCost = 0.028, kWorthBuckets = 3e4;
// For each half, when the outer list that it comes from is too long for the cache.
constexpr double kStreamCost = 0.6;
// Cheaper levels are not divided.
constexpr double kWorthDividing = 3e5;
constexpr double kCacheBytes = 400e3, kLastCacheBytes = 8e6;
// Each of the four lists, which with the tables keeps a sweep well under a gigabyte.
constexpr double kListBytesLimit = 64e6, kTableBytesLimit = 32e6, kTaskLimit = 1 << 22;
// No pair costs less than this, and a sliced table needs buckets of about this size to pay.
constexpr double kLeastPairCost = 0.015, kSlicedBucket = 100;
// Planning further costs more than it can save.
constexpr double kCheapEnough = 5e3;
constexpr int kHeaviestPattern = 100;
// Where a sweep is this dear, sketches within this factor of the best are completed too, since one may overtake it.
constexpr double kWorthRivals = 1e7, kRivalFactor = 1.7;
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
std::vector<double> pattern_counts(const Sweep& sweep, const Level& level, int from, int q) {
    const int weight = level.weight;
    std::vector<double> counts, ending_before(sweep.span + 1, 1);
    counts.reserve(weight - from + 1);
    counts.push_back(1);
    for (int index = from; index < weight; index++) {
        // No list can be this long, and only the patterns and their right halves are counted in full.
        if (from && 2 * from + 4 < weight && counts.back() > kListBytesLimit) {
            counts.resize(weight - from + 1, kOutOfReach);
            break;
        }
        double total = 0;
        const int first = sweep.first_position(level, index), last = sweep.last_position(level, index);
        for (int position = first; position <= last; position++) {
            const double here = ending_before[position] * (q - 1);
            ending_before[position] = total;
            total += here;
        }
        // Only where the halves meet can the next symbol go more than one place further.
        if (index + 1 == level.fixed_left) std::fill(ending_before.begin() + std::max(0, last + 1), ending_before.end(), total);
        else ending_before[std::max(0, last + 1)] = total;
        counts.push_back(total);
    }
    return counts;
}

int longest_left(const Level& level) { return level.fixed_left ? level.fixed_left : level.weight; }
int shortest_left(const Level& level) { return level.fixed_left ? level.fixed_left : std::max(1, level.weight / 2 - 1); }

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
      noise_(settings.scramble) {
    key_values_[0] = 1;
    key_values_[1] = q_ / std::pow(field_order_, missing_columns_);
    for (int columns = 2; columns <= per_word_ + 1; columns++) key_values_[columns] = q_ * key_values_[columns - 1];
}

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

Level Planner::plan_level(const Sweep& sweep, Level level, double give_up_cost, bool until_first_word) const {
    if (control_.stopped()) throw Stopped();
    Level best;
    const int weight = level.weight;
    if (weight > kHeaviestPattern) return best;
    const int next_nonzero = weight < int(sweep.earliest.size()) ? sweep.earliest[weight] : n_;
    level.key_columns = std::min(std::clamp(next_nonzero, sweep.span, n_) - k_, per_word_);

    std::vector<std::vector<double>> counts{pattern_counts(sweep, level, 0, q_)};
    const double pairs = counts[0][weight] / (field_order_ - 1) / key_values_[level.key_columns];
    if (!(counts[0][weight] < 1e60) || kLeastPairCost * pairs + std::sqrt(counts[0][weight] / q_) > give_up_cost) return best;
    counts.reserve(weight + 1);
    for (int from = 1; from <= weight; from++) counts.push_back(pattern_counts(sweep, level, from, q_));
    level.expected_words = pairs * chance_of_distance_at_most(q_, n_ - k_ - level.key_columns, sweep.target - weight);

    const double part = until_first_word && level.expected_words > 0 ? level.chance_of_word() / level.independent_words() : 1;
    double best_score = scramble_ ? kOutOfReach : give_up_cost;
    level.filter = scramble_ ? filters_.arbitrary(sweep, level, scrambled(0)) : filters_.packed(sweep, level, pairs);
    const double fewest_lefts = counts[0][shortest_left(level)] / (field_order_ - 1);
    if (filters_.can_use_nibbles() && (scramble_ ? scrambled(0) < 4e5 : part * (kProbeCost * std::sqrt(counts[0][weight]) + level.filter.pair_cost * pairs) > kWorthBuckets)) {
        deal_to_buckets(sweep, counts, part, level, best, best_score);
        if (scramble_ && best.cost < kOutOfReach) return best;
    }
    deal_symbols(counts, pairs, part, level, best, best_score);
    if (scramble_ || pairs < kSlicedBucket * fewest_lefts || part * pairs < 1e4) return best;
    if (const std::optional<Filter> sliced = filters_.sliced(sweep, level, pairs)) {
        level.filter = *sliced;
        deal_symbols(counts, pairs, part, level, best, best_score);
    }
    return best;
}

// Deals the `left` symbols of one half, and the rest of the other, to their inner and outer lists in the cheapest way.
// Adds that to the cost of the level, and keeps the level in `best` if it beats that.
void Planner::deal_to_lists(const std::vector<std::vector<double>>& counts, int left, double tasks_run, Level& level,
                            Level& best, double& best_score) const {
    const double width = 0.6 + 0.4 * level.filter.words, list_bytes = 8 * (3 + level.filter.words);
    const auto deal = [&](int size, double halves, int& inner_size, auto list_sizes) {
        double cheapest = size ? kOutOfReach : 0, cheapest_score = cheapest;
        inner_size = 0;
        for (int inner = 1; inner <= size; inner++) {
            const auto [inner_count, outer_count] = list_sizes(inner);
            if (std::max(inner_count, outer_count) * list_bytes > kListBytesLimit) continue;
            const double penalty = cache_penalty(outer_count * (level.buckets ? 8 : list_bytes));
            const double cost = kListCost * width * (inner_count + outer_count * (level.task_columns ? 2 : 1)) +
                                kInnerCost * tasks_run * inner_count * penalty + (level.buckets ? kStreamCost * halves * (penalty - 1) : 0);
            const double score = scrambled(cost);
            if (score < cheapest_score) cheapest = cost, cheapest_score = score, inner_size = inner;
        }
        return cheapest;
    };
    const int right = level.weight - left;
    const double share = tasks_run / key_values_[level.task_columns];
    level.cost += deal(left, share * counts[0][left], level.left_inner, [&](int inner) {
        const double scalars = level.task_columns ? 1 : field_order_ - 1;
        return std::pair(counts[left - inner][inner] / scalars, counts[0][left - inner]);
    });
    level.cost += deal(right, share * counts[left][right], level.right_inner, [&](int inner) {
        return std::pair(counts[left][inner], counts[left + inner][right - inner]);
    });
    level.left_outer = left - level.left_inner;
    level.right_outer = right - level.right_inner;
    const double score = scrambled(level.cost);
    if (score < best_score) best = level, best_score = score;
}

// Tries the ways to fill the four lists and to split the level into tasks, and keeps in `best` any that beats it.
void Planner::deal_symbols(const std::vector<std::vector<double>>& counts, double pairs, double part, Level level,
                           Level& best, double& best_score) const {
    const int weight = level.weight;
    const Filter& filter = level.filter;
    const double width = 0.6 + 0.4 * filter.words;
    const double table_bytes = 20 + 8 * filter.words + filter.sliced_bytes;
    for (int left = longest_left(level); left >= shortest_left(level); left--) {
        const double probing = (kProbeCost * width + filter.probe_cost) * counts[0][left] / (field_order_ - 1) + filter.pair_cost * pairs;
        const double inserting = (kInsertCost * width + filter.insert_cost) * counts[left][weight - left];
        if (part * (probing + inserting / (field_order_ - 1)) >= best_score) continue;
        level.task_columns = filter.sliced_columns ? level.key_columns : 0;
        for (; level.task_columns <= level.key_columns && key_values_[level.task_columns] <= kTaskLimit; level.task_columns++) {
            const double task_values = key_values_[level.task_columns];
            level.tasks = (task_values - 1) / (field_order_ - 1) + 1;
            const double tasks_run = std::min(level.tasks, part * level.tasks + 1);
            if (kTaskCost * tasks_run >= best_score) break;
            level.table_entries = counts[left][weight - left] / task_values;
            if (level.table_entries * table_bytes > kTableBytesLimit) continue;
            const double penalty = cache_penalty(level.table_entries * table_bytes);
            level.table_cost = kTaskCost + inserting * penalty / task_values;
            level.cost = kLevelCost + tasks_run * level.table_cost + part * (filter.sliced_columns ? 1 : penalty) * probing;
            if (level.cost < best_score) deal_to_lists(counts, left, tasks_run, level, best, best_score);
            // More tasks gain nothing once the table fits the cache, unless the run may end after a few of them.
            if (penalty == 1 && part == 1 && !scramble_) break;
        }
    }
}

// The same for a level with buckets. It takes the two halves that are the fewest together.
void Planner::deal_to_buckets(const Sweep& sweep, const std::vector<std::vector<double>>& counts, double part, Level level,
                              Level& best, double& best_score) const {
    const int weight = level.weight;
    int left = 0;
    double halves = kOutOfReach;
    for (int size = longest_left(level); size >= shortest_left(level); size--) {
        const double score = scrambled((counts[0][size] + counts[size][weight - size]) / (field_order_ - 1));
        if (score < halves) halves = score, left = size;
    }
    // The filter of a half must start with a column that is not in the key.
    if (!left || level.key_columns - (sweep.span - k_) == per_word_) return;
    const double sort_cost = field_order_ % 2 ? kOddSortCost : kSortCost, least_cost = scramble_ ? 0 : sort_cost * halves;
    level.table_is_left = scramble_ ? scrambled(0) < scrambled(0) : counts[0][left] > counts[left][weight - left];

    for (int sorted = std::min(level.key_columns, per_word_ - 1); sorted >= 0; sorted--) {
        const double sorted_values = key_values_[sorted], pairs = counts[0][weight] / (field_order_ - 1) / sorted_values;
        if (part * (least_cost + kLeastNibblePairCost * pairs) >= best_score) break;
        // Buckets for fewer than a few halves each cannot pay.
        if (sorted_values > kTaskLimit * kMostBuckets || (sorted && !scramble_ && 8 * sorted_values > halves * (field_order_ - 1))) continue;
        level.filter = filters_.by_nibbles(sweep, level, sorted, pairs, scramble_ ? 1 + scrambled(0) : 0);
        if (part * (least_cost + level.filter.pair_cost * pairs) >= best_score) continue;
        level.task_columns = std::max<int>(0, sorted - Level::kMostBucketBits * per_word_ / 64);
        for (; level.task_columns <= sorted && key_values_[level.task_columns] <= kTaskLimit; level.task_columns++) {
            const double task_values = key_values_[level.task_columns];
            level.bucket_columns = sorted - level.task_columns;
            level.buckets = sorted_values / task_values;
            level.tasks = (task_values - 1) / (field_order_ - 1) + 1;
            const double lefts = counts[0][left] / (level.task_columns ? task_values : field_order_ - 1);
            const double rights = counts[left][weight - left] / task_values, probes = level.table_is_left ? rights : lefts;
            level.table_entries = level.table_is_left ? lefts : rights;
            if (level.buckets > kMostBuckets || level.table_entries * kHalfBytes > kTableBytesLimit) continue;
            const double tasks_run = std::min(level.tasks, part * level.tasks + 1);
            const double penalty = cache_penalty((level.table_entries + std::min(probes, 1e4)) * kHalfBytes);
            level.table_cost = kTaskCost + kBucketCost * level.buckets + (sort_cost * penalty + kSpreadCost) * level.table_entries;
            level.cost = kLevelCost + tasks_run * level.table_cost +
                         part * ((sort_cost * penalty + level.filter.probe_cost) * probes * level.tasks + level.filter.pair_cost * pairs);
            if (level.cost < best_score) deal_to_lists(counts, left, tasks_run, level, best, best_score);
            if (penalty == 1 && part == 1 && !scramble_) break;
        }
    }
}

Sweep Planner::sketch_sweep(int target, int span, std::vector<int> earliest, double give_up_cost) const {
    Sweep sweep{target, span, std::move(earliest), {}, filters_.packing_cost(span)};
    const int heaviest = std::lower_bound(sweep.earliest.begin(), sweep.earliest.end(), span) - sweep.earliest.begin();
    for (int weight = heaviest; weight >= std::max(1, heaviest - 1) && sweep.cost < give_up_cost; weight--) {
        sweep.levels.push_back(plan_level(sweep, Level{weight}, give_up_cost - sweep.cost));
        sweep.cost += sweep.levels.back().cost;
    }
    return sweep.cost < give_up_cost ? sweep : Sweep{};
}

Sweep Planner::completed(Sweep sketch) const {
    if (sketch.levels.empty()) return sketch;
    std::vector<Level> falling = std::exchange(sketch.levels, {});
    for (int weight = falling.back().weight - 1; weight >= 1; weight--) falling.push_back(plan_level(sketch, Level{weight}, kOutOfReach));
    double cost = filters_.packing_cost(sketch.span);
    for (auto level = falling.rbegin(); level != falling.rend(); ++level)
        for (const Level& piece : divided(sketch, *level)) sketch.levels.push_back(piece), cost += piece.cost;
    sketch.cost = cost;
    return cost < kOutOfReach ? sketch : Sweep{};
}

// Several levels for the same patterns if these cost less, or else the level itself.
std::vector<Level> Planner::divided(const Sweep& sweep, const Level& level) const {
    // Dividing saves halves and no pairs, so it does little without a key.
    const auto may_pay = [&] {
        if (!level.key_columns || level.cost < std::max(kWorthDividing, sweep.cost / 20)) return false;
        const int sorted = level.buckets ? level.task_columns + level.bucket_columns : level.key_columns;
        const double pairs = pattern_counts(sweep, level, 0, q_).back() / (field_order_ - 1) / key_values_[sorted];
        return level.filter.pair_cost * pairs < 0.7 * level.cost;
    };
    std::vector<Level> pieces;
    if (scramble_) pieces = arbitrary_division(sweep, level.weight, scrambled(0));
    else if (may_pay()) pieces = balanced_division(sweep, level.weight, q_);
    const double cost_to_beat = level.cost + scrambled(0);
    double cost = 0;
    for (Level& piece : pieces) {
        piece = plan_level(sweep, piece, cost_to_beat - cost);
        cost += piece.cost;
        if (!(cost < cost_to_beat)) return {level};
    }
    return pieces.empty() ? std::vector{level} : pieces;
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
    std::vector<Sweep> rivals;
    const auto rival_limit = [&] { return best_score > kWorthRivals ? kRivalFactor * best_score : best_score; };
    int losses = 0;
    for (int span = reach; span <= longest_span(reach) && best_score > kCheapEnough && losses < kSpanPatience; span++) {
        if (span > reach && !is_promising(span, earliest)) continue;
        Sweep sweep = sketch_sweep(target, span, earliest, rival_limit());
        const double score = scrambled(sweep.cost);
        const bool follows_symbol = std::binary_search(earliest.begin(), earliest.end(), span - 1);
        if (score < best_score) std::swap(best, sweep), best_score = score, losses = 0;
        else if (best_score < kOutOfReach && !scramble_ && !follows_symbol) losses++;
        if (!scramble_ && sweep.cost < rival_limit()) rivals.push_back(std::move(sweep));
    }
    best = completed(std::move(best));
    for (Sweep& rival : rivals) {
        if (!(rival.cost < rival_limit())) continue;
        rival = completed(std::move(rival));
        if (rival.cost < best.cost) best = std::move(rival);
    }
    return best;
}

std::vector<Sweep> Planner::scouts(const Sweep& proof, int reach) const {
    const int shortest = std::max(k_, reach);
    std::vector<Sweep> options, chosen;
    for (int span = shortest; span <= proof.span; span++)
        for (int weight = 1; (span == shortest || is_promising(span, proof.earliest)) && weight <= proof.target && proof.earliest[weight - 1] < span; weight++) {
            Sweep sweep{proof.target, span, proof.earliest, {}, 0};
            sweep.levels.push_back(plan_level(sweep, Level{weight}, kOutOfReach, true));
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
    BlockSweep best{sketch_sweep(target, reach, capped_positions(target, reach, w, reach, w), kOutOfReach), 1};
    double best_score = scrambled(best.cost());
    // The pigeonhole principle: one of `blocks` disjoint blocks of check columns has at most `errors` nonzero symbols.
    for (int errors = 0; try_blocks && errors <= std::min(rest, 8) && best_score > 10 * kCheapEnough; errors++) {
        const int blocks = rest / (errors + 1) + 1;
        for (int size = std::min(redundancy / blocks, k_ + per_word_ - reach); size > errors; size -= 1 + size / 4) {
            if (!scramble_ && blocks * chance_of_distance_at_most(q_, size, errors) > 0.5) break;
            const std::vector<int> earliest = capped_positions(target, reach, w, reach + size, w + errors);
            BlockSweep option{sketch_sweep(target, reach + size, earliest, best_score / blocks), blocks};
            const double score = scrambled(option.cost());
            if (score < best_score) best = std::move(option), best_score = score;
        }
        if (blocks == 1) break;
    }
    return {completed(std::move(best.sweep)), best.blocks};
}

Sweep Planner::hunt(int target, int reach, double budget) const {
    Sweep best;
    double best_rate = -kOutOfReach;
    for (int weight = 1; weight <= std::min({8, target, reach}) && (best.levels.empty() || weight <= best.levels[0].weight + 2); weight++)
        for (int span = reach; span <= std::min(n_ - (target - weight), longest_span(reach)); span += 1 + (span - reach) / 3) {
            const double limit = best.levels.empty() ? kOutOfReach : budget;
            Sweep sweep = sketch_sweep(target, span, capped_positions(target, reach, weight, span, weight), limit);
            if (sweep.levels.empty()) continue;
            const double rate = log_binomial(span, weight) + log_binomial(n_ - span, target - weight) -
                                std::log(sweep.cost + elimination_cost());
            if (rate > best_rate) best = std::move(sweep), best_rate = rate;
        }
    const Sweep whole = completed(best);
    return whole.cost < kOutOfReach ? whole : best;
}

}  // namespace skewcodes
