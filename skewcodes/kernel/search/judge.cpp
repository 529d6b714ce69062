#include "judge.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace skewcodes {

Judge::Bench& Judge::bench(int dimension) {
    const auto known = benches_.find(dimension);
    if (known != benches_.end()) return known->second;
    Bench& made = benches_.emplace(dimension, Planner(ring_.field(), length_, dimension, settings_, control_)).first->second;
    made.code = {dimension, length_ - dimension, Word(dimension * (length_ - dimension)), natural_order(length_), natural_order(length_)};
    return made;
}

// Row i is the codeword X^(deg g + i) + (terms of degree below deg g). Putting its message first rotates
// the positions, which changes neither the weights nor which positions are consecutive.
Judge::Bench& Judge::load(const Polynomial& g) {
    const Field& field = ring_.field();
    const int r = degree_of(g);
    Bench& loaded = bench(length_ - r);
    if (r == 0) return loaded;
    Symbol* row = loaded.code.checks.data();
    std::copy_n(g.begin(), r, row);
    for (int i = 1; i < length_ - r; i++, row += r) {
        ring_.shift(row, row + r, r, 1);
        const Symbol overflow = std::exchange(row[r], 0);
        field.accumulate(row + r, g.data(), field.times(field.negate(overflow)), r);
    }
    return loaded;
}

void Judge::look_for(Bench& bench, int target, Lightest& lightest) {
    lightest.offer_rows(bench.code);
    if (target <= 0 || lightest.weight() <= target) return;
    for (const Sweep& scout : bench.proof.scouts(target))
        if (lightest.weight() > target) sweeper_.run(bench.code, scout, lightest);
    if (lightest.weight() > target) bench.proof.run(target, sweeper_, lightest);
}

bool Judge::has_word_lighter_than(const Polynomial& g, int floor) {
    Lightest lightest(floor);
    look_for(load(g), floor - 1, lightest);
    return lightest.weight() < floor;
}

std::optional<int> Judge::distance_from(const Polynomial& g, int floor) {
    if (degree_of(g) == length_) return floor > 0 ? std::nullopt : std::optional<int>(0);
    Bench& loaded = load(g);
    const int divisor = weight_divisor(ring_.field(), loaded.code);
    for (int target = std::max(0, floor - 1) / divisor * divisor;; target += divisor) {
        // A word of the next possible weight, met on the way, saves the next sweep.
        Lightest lightest(target + divisor + 1);
        look_for(loaded, target, lightest);
        if (lightest.weight() < floor) return std::nullopt;
        if (!lightest.word().empty()) return lightest.weight();
    }
}

Judge::Outlook Judge::outlook(int dimension, int floor) {
    const double loading = 500 + 3.0 * dimension * (length_ - dimension);
    if (floor <= 1) return {loading, 0};
    if (floor - 1 > length_ - dimension) return {loading, 1};
    const Sweep& sweep = bench(dimension).proof.plan(floor - 1);
    double words = 0;
    for (const Level& level : sweep.levels) words += level.expected_words;
    return {loading + sweep.cost / (1 + words), -std::expm1(-words)};
}

}  // namespace skewcodes
