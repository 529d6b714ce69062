#include "judge.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "prover.hpp"

namespace skewcodes {
namespace {

// Nanoseconds of sweeping beyond which it pays to look for a better proof for the one code at hand.
constexpr double kWorthOwnPlan = 5e7;

}  // namespace

Judge::Bench& Judge::bench(int dimension) {
    const auto known = benches_.find(dimension);
    if (known != benches_.end()) return known->second;
    const int n = family_.length;
    Bench& made = benches_.emplace(dimension, Planner(alphabet_, symbols(), dimension, settings_, control_)).first->second;
    made.code = {dimension, n - dimension, Word(dimension * (n - dimension)), natural_order(n), natural_order(n)};
    std::rotate(made.code.columns.begin(), made.code.columns.end() - dimension, made.code.columns.end());
    return made;
}

// Row i is the codeword X^(deg g + i) + (terms of degree below deg g). Putting its message first rotates
// the positions, which changes neither the weights nor which positions are consecutive.
Judge::Bench& Judge::load(const Polynomial& g) {
    const Field& field = family_.field();
    Bench& loaded = bench(family_.submodules.dimension(g));
    if (family_.options.index > 1) {
        family_.submodules.write_systematic(g, loaded.code);
        return loaded;
    }
    const int r = degree_of(g);
    if (r == 0 || r == family_.length) return loaded;
    Symbol* row = loaded.code.checks.data();
    std::copy_n(g.begin(), r, row);
    for (int i = 1; i < family_.length - r; i++, row += r) {
        family_.ring().shift(row, row + r, r, 1);
        const Symbol overflow = std::exchange(row[r], 0);
        field.accumulate(row + r, g.data(), field.times(field.negate(overflow)), r);
    }
    return loaded;
}

// The cycle lemma: some shift of a word has no more than its share of the weight before every multiple of the index.
Judge::Plan& Judge::plan(Bench& bench, int target, int reach) {
    const auto known = bench.plans.find({target, reach});
    if (known != bench.plans.end()) return known->second;
    std::vector<int> cuts;
    const int index = family_.options.index / alphabet_.width();
    for (int cut = index; cut <= symbols(); cut += index) cuts.push_back(cut);
    Sweep sweep = bench.planner.window(target, cuts, reach);
    put_likely_levels_first(sweep);
    return bench.plans[{target, reach}] = {std::move(sweep), std::nullopt};
}

void Judge::look_for(Bench& bench, int target, const Polynomial& subcode, Lightest& lightest) {
    const Systematic& code = bench.code;
    lightest.weigh_symbols_of(alphabet_.width());
    if (family_.options.outside_dual)
        lightest.exclude([&, rows = Word()](const Word& word) mutable {
            if (rows.empty()) rows = family_.submodules.basis(subcode);
            return family_.is_orthogonal_to_rows(word, rows);
        });
    lightest.offer_rows(code);
    // No row is heavier than redundancy + 1, so beyond that every row, and so every word, has been excluded.
    if (target <= 0 || lightest.weight() <= target || target > code.redundancy || target >= symbols() || code.dimension == 0) return;

    // Scouts prove nothing, so they may take the message first even where it is not made of consecutive positions.
    // That would tear pairs of positions apart, so there it is not done.
    const int reach = alphabet_.reach(code), scouted = family_.is_symplectic() ? reach : code.dimension;
    Plan& usual = plan(bench, target, scouted);
    if (!usual.scouts) usual.scouts = bench.planner.scouts(usual.proof, scouted);
    std::vector<int> positions;
    if (reach > scouted) positions = code.positions, bench.code.prefer_message();
    for (const Sweep& scout : *usual.scouts)
        if (lightest.weight() > target) sweeper_.run(code, scout, lightest);
    if (reach > scouted) bench.code.positions = positions;
    if (lightest.weight() <= target) return;

    const Sweep& proof = plan(bench, target, reach).proof;
    if (family_.options.index == 1 || proof.cost < kWorthOwnPlan) sweeper_.run(code, proof, lightest);
    else prove_by_other_means(bench, proof, target, lightest);
}

// With many short blocks, or blocks of unequal rank, the one sweep can be dear or impossible.
void Judge::prove_by_other_means(Bench& bench, const Sweep& proof, int target, Lightest& lightest) {
    Prover prover(alphabet_, bench.code.generator(), family_.length, Prover::Method::kWithStructure, settings_, control_);
    if (prover.cost(target) < proof.cost && prover.plan(target).cost() < proof.cost) prover.plan(target).run(sweeper_, lightest);
    else sweeper_.run(bench.code, proof, lightest);
}

bool Judge::has_word_lighter_than(const Polynomial& g, int floor, const Polynomial& subcode) {
    Lightest lightest(floor);
    look_for(load(g), floor - 1, subcode, lightest);
    return lightest.weight() < floor;
}

std::optional<int> Judge::distance_from(const Polynomial& g, int floor, const Polynomial& subcode) {
    if (family_.submodules.dimension(g) == 0) return floor > 0 ? std::nullopt : std::optional<int>(0);
    Bench& loaded = load(g);
    // Weights of pairs are even only in a code that is self-orthogonal, and the test is slow.
    const bool is_odd = family_.is_symplectic() && loaded.code.dimension > symbols();
    const int divisor = is_odd ? 1 : symbol_weight_divisor(alphabet_, loaded.code);
    for (int target = std::max(0, floor - 1) / divisor * divisor;; target += divisor) {
        // A word of the next possible weight, met on the way, saves the next sweep.
        Lightest lightest(target + divisor + 1);
        look_for(loaded, target, subcode, lightest);
        if (lightest.weight() < floor) return std::nullopt;
        if (!lightest.word().empty()) return lightest.weight();
        if (target > family_.length) throw std::logic_error("expected a code with a word that counts");
    }
}

Judge::Outlook Judge::outlook(int dimension, int floor) {
    const double loading = 500 + 3.0 * dimension * (family_.length - dimension);
    if (floor <= 1) return {loading, 0};
    const int reach = alphabet_.positions_for(dimension);
    if (floor - 1 > symbols() - reach) return {loading, 1};
    const Sweep& sweep = plan(bench(dimension), floor - 1, reach).proof;
    double words = 0;
    for (const Level& level : sweep.levels) words += level.expected_words;
    return {loading + sweep.cost / (1 + words), -std::expm1(-words)};
}

}  // namespace skewcodes
