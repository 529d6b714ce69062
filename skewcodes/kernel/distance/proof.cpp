#include "proof.hpp"

#include <algorithm>

namespace skewcodes {
namespace {

// Nanoseconds that a sweep without a key must take at least, since it tries every support up to this weight.
double least_cost(int positions, int weight) {
    double supports = 1, total = 0;
    for (int i = 0; i < weight; i++) total += supports *= double(positions - i) / (i + 1);
    return 0.015 * total;
}

}  // namespace

void put_likely_levels_first(Sweep& sweep) {
    std::stable_sort(sweep.levels.begin(), sweep.levels.end(), [](const Level& a, const Level& b) {
        return a.expected_words / a.cost > b.expected_words / b.cost;
    });
}

InformationSetProof::InformationSetProof(const Alphabet& alphabet, const Systematic& code, const Planner& planner,
                                         const Control& control, bool try_blocks)
    : planner_(planner), try_blocks_(try_blocks) {
    const int n = alphabet.length(code), k = alphabet.positions_for(code.dimension);
    const Word rows = code.generator();
    std::vector<int> order = natural_order(n);
    const auto needless_overlap = [&](const std::vector<InformationSet>& sets) {
        int missing = n;
        for (std::size_t i = 0; i < sets.size() && int(i) * k < n; i++) missing -= k - sets[i].overlap;
        return missing;
    };
    // A greedy choice can strand dependent columns in the last set; another order often does not.
    sets_ = cover(alphabet, rows, order, control);
    std::mt19937 random(1);
    const int attempts = std::min(8.0, 2e7 / (planner.elimination_cost() * sets_.size()));
    for (int attempt = 0; attempt < attempts && needless_overlap(sets_) > 0; attempt++) {
        shuffle(order, random);
        std::vector<InformationSet> other = cover(alphabet, rows, order, control);
        if (needless_overlap(other) < needless_overlap(sets_)) sets_ = std::move(other);
    }
}

std::vector<InformationSetProof::InformationSet> InformationSetProof::cover(const Alphabet& alphabet, const Word& rows,
                                                                            std::vector<int> unused,
                                                                            const Control& control) {
    std::vector<InformationSet> sets;
    std::vector<int> used;
    std::vector<bool> is_used(unused.size(), false);
    while (!unused.empty()) {
        std::vector<int> preference = unused;
        preference.insert(preference.end(), used.begin(), used.end());
        InformationSet set{std::make_shared<Systematic>(form_with_message_first(alphabet, rows, preference, control)), 0, 0};
        set.size = alphabet.reach(*set.code);
        for (int i = 0; i < set.size; i++) {
            const int column = set.code->columns[set.code->positions[i * alphabet.width()]] / alphabet.width();
            if (is_used[column]) set.overlap++;
            else is_used[column] = true, used.push_back(column);
        }
        // A set that overlaps this much helps only at message weights that cannot be reached, or need no help.
        if (set.overlap >= std::min(set.size, 40)) break;
        sets.push_back(std::move(set));
        unused.erase(std::remove_if(unused.begin(), unused.end(), [&](int column) { return is_used[column]; }), unused.end());
    }
    return sets;
}

// A word that a set's sweep to message weight w misses has at least w + 1 - overlap nonzero symbols on the
// positions new to that set. Returns the least even weights that make these add up to more than `target`.
std::vector<int> InformationSetProof::spread_over(int set_count, int target) const {
    int k = sets_[0].size;
    for (int i = 1; i < set_count; i++) k = std::min(k, sets_[i].size);
    std::vector<int> weights(set_count, 0);
    int bound = 0;
    for (int weight = 0; weight < k; weight++)
        for (int i = 0; i < set_count; i++) {
            if (weight < sets_[i].overlap) continue;
            weights[i] = weight;
            if (++bound > target) return weights;
        }
    return {sets_[0].size};
}

std::vector<int> InformationSetProof::message_weights(int target) {
    const int disjoint = std::count_if(sets_.begin(), sets_.end(), [](const InformationSet& set) { return !set.overlap; });
    std::vector<int> best = spread_over(sets_.size(), target);
    for (const int set_count : {disjoint, 1}) {
        std::vector<int> weights = spread_over(set_count, target);
        if (!try_blocks_ && !planner_.is_scrambled() && least_cost(sets_[0].size, weights[0]) > cost(target, best)) continue;
        if (cost(target, weights) < cost(target, best)) best = std::move(weights);
    }
    return best;
}

const BlockSweep& InformationSetProof::plan(int target, int message_weight, int size) {
    const std::tuple<int, int, int> key(target, message_weight, size);
    auto known = plans_.find(key);
    if (known == plans_.end()) known = plans_.emplace(key, planner_.messages(target, message_weight, size, try_blocks_)).first;
    return known->second;
}

double InformationSetProof::cost(int target, const std::vector<int>& weights) {
    double total = 0;
    for (std::size_t i = 0; i < weights.size(); i++)
        if (weights[i]) total += plan(target, weights[i], sets_[i].size).cost();
    return total;
}

Steps InformationSetProof::steps(int target) {
    Steps steps;
    const std::vector<int> weights = message_weights(target);
    for (std::size_t i = 0; i < weights.size(); i++) {
        if (!weights[i]) continue;
        const BlockSweep& planned = plan(target, weights[i], sets_[i].size);
        const int block_size = planned.sweep.span - sets_[i].size;
        for (int block = 0; block < planned.blocks; block++) steps.add({sets_[i].code, planned.sweep, block * block_size});
    }
    return steps;
}

}  // namespace skewcodes
