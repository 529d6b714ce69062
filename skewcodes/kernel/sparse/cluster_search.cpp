#include "cluster_search.hpp"

#include <algorithm>
#include <atomic>
#include <stdexcept>

#include "distance.hpp"
#include "instructions.hpp"
#include "light_rows.hpp"
#include "symmetries.hpp"

namespace skewcodes {
namespace {

// Nanoseconds: the most work that is ever planned, and one unit.
constexpr double kMostWork = 1e18, kUnitCost = 2e6;
// The search for symmetries takes about this long for each edge of the graph.
constexpr double kSymmetryCostPerEdge = 5e3;
constexpr double kMostUnits = 1U << 16U;
// The size of the tree is estimated from so many branches of each depth: a few, and more when much is at stake.
constexpr std::size_t kFewSamples = 16, kManySamples = 128;
constexpr double kWorthManySamples = 1e9, kFarOutOfReach = 1e14;

std::vector<Branch> first_branches(const Starts& starts) {
    std::vector<Branch> branches;
    branches.reserve(starts.list.size());
    for (std::size_t start = 0; start < starts.list.size(); start++) branches.push_back({int(start), {}});
    return branches;
}

// Keeps `count` branches that are evenly spread. Returns how many of the old ones each stands for.
double thin_out(std::vector<Branch>& branches, std::size_t count, std::mt19937& random) {
    const std::size_t size = branches.size();
    if (size <= count) return 1;
    std::vector<Branch> kept;
    kept.reserve(count);
    for (std::size_t i = 0; i < count; i++) kept.push_back(branches[(i * size + random() % size) / count]);
    branches = std::move(kept);
    return double(size) / count;
}

}  // namespace

// Returns whether the method can serve.
bool ClusterSearch::set_up() {
    if (is_set_up_ || !TannerGraph::values_of(question_)) return bool(bound_);
    const Field& field = question_.field;
    Word checks = question_.checks;
    Word harmless = question_.excluded;
    if (!has_sparse_checks(question_)) {
        checks = light_rows(question_, dual_rows(field, question_.rows, question_.length, control_), control_);
        if (!checks.empty()) harmless = light_rows(question_, harmless, control_);
    } else {
        check_checks(question_, control_);
    }
    if (!checks.empty()) {
        is_excluded_ = membership_in(field, question_.excluded, question_.length, control_);
        graph_ = std::make_unique<TannerGraph>(question_, checks, harmless, control_);
        if (CompletionBound::fits(*graph_)) {
            plain_starts_ = std::make_unique<Starts>(*graph_, scalar_symmetries(*graph_), control_);
            bound_ = std::make_unique<CompletionBound>(*graph_, avx2_available() && !settings_.portable);
        }
    }
    is_set_up_ = true;
    return bool(bound_);
}

const Starts& ClusterSearch::symmetric_starts() {
    if (!symmetric_starts_)
        symmetric_starts_ = std::make_unique<Starts>(*graph_, find_symmetries(*graph_, control_), control_);
    return *symmetric_starts_;
}

const ClusterSearch::Estimate& ClusterSearch::estimate(int target) {
    const auto known = estimates_.find(target);
    if (known != estimates_.end()) return known->second;
    if (!set_up()) return estimates_[target];
    // Under scrambled plans the smallest codes get symmetries too, and no sample may find their words for them.
    if (settings_.scramble) {
        return estimates_[target] = {settings_.scramble % 2 ? &symmetric_starts() : plain_starts_.get(), 0,
                                     std::nullopt};
    }
    Estimate result = sample(*plain_starts_, target);
    if (result.cost > kSymmetryCostPerEdge * bound_->slots.size()) result = sample(symmetric_starts(), target);
    return estimates_[target] = result;
}

ClusterSearch::Estimate ClusterSearch::sample(const Starts& starts, int target) const {
    const double test_cost = 50 + 4.0 * target + 8.0 * bound_->words + 14.0 * bound_->slots.size() / graph_->terms();
    LightestOutside lightest(question_, is_excluded_, target + 1);
    Cluster cluster(*graph_, *bound_, starts, target, lightest, control_);
    double cost = 0;
    for (const std::size_t samples : {kFewSamples, kManySamples}) {
        std::mt19937 random(1);
        std::vector<Branch> level = first_branches(starts);
        cost = 0;
        for (double share = 1; !level.empty();) {
            share *= thin_out(level, samples, random);
            const std::uint64_t tests_before = cluster.tests();
            std::vector<Branch> below;
            for (const Branch& branch : level) {
                for (Branch& child : cluster.children(branch)) below.push_back(std::move(child));
                if (lightest.weight() <= target) return {&starts, test_cost * cluster.tests(), branch};
            }
            cost += share * test_cost * (cluster.tests() - tests_before);
            if (cost > kMostWork) return {&starts, kOutOfReach, std::nullopt};
            level = std::move(below);
        }
        if (cost < kWorthManySamples || cost > kFarOutOfReach) break;
    }
    return {&starts, cost, std::nullopt};
}

// Branches that between them hold the whole search, found by going down until there are enough.
const std::vector<Branch>& ClusterSearch::units(int target) {
    if (target_of_units_ == target) return units_;
    const Estimate& foreseen = estimate(target);
    if (foreseen.cost == kOutOfReach) throw std::length_error("the distance of this code is out of reach");
    const double wanted =
        settings_.scramble ? settings_.scramble % 100 : std::min(foreseen.cost / kUnitCost, kMostUnits);
    LightestOutside lightest(question_, is_excluded_, target + 1);
    Cluster cluster(*graph_, *bound_, *foreseen.starts, target, lightest, control_);
    std::vector<Branch> level = foreseen.find ? std::vector{*foreseen.find} : first_branches(*foreseen.starts);
    while (!level.empty() && level.size() < wanted && lightest.weight() > target) {
        std::vector<Branch> below;
        for (const Branch& branch : level) {
            if (below.size() < kMostUnits) {
                for (Branch& child : cluster.children(branch)) below.push_back(std::move(child));
            } else {
                below.push_back(branch);
            }
            if (lightest.weight() <= target) {
                below = {branch};
                break;
            }
        }
        level = std::move(below);
    }
    units_ = std::move(level);
    target_of_units_ = target;
    return units_;
}

Work ClusterSearch::plan(int target) {
    if (cost(target) == kOutOfReach) return {0, 0, kOutOfReach};
    std::uint64_t fingerprint = 0xC1A57E2;
    const auto mix_in = [&](std::uint64_t value) {
        fingerprint = (fingerprint ^ value ^ fingerprint >> 32U) * 0x100000001B3ULL;
    };
    // The units mean what the checks and the starts make of them, and a checkpoint knows only the code.
    for (const std::vector<TannerGraph::Edge>& edges : graph_->edges) {
        mix_in(edges.size());
        for (const auto [check, amount] : edges) mix_in(256 * check + amount);
    }
    const Starts& starts = *estimate(target).starts;
    for (const int term : starts.seed_order) {
        mix_in(term);
        for (const Starts::Partner partner : starts.partners[term])
            mix_in(std::uint64_t(partner.start) << 16U | unsigned(partner.term));
    }
    for (const Branch& unit : units(target)) {
        mix_in(unit.start);
        for (const int move : unit.moves) mix_in(move);
    }
    // A proof without a unit would never be seen to end.
    return {std::max<std::uint64_t>(units(target).size(), 1), fingerprint, cost(target)};
}

void ClusterSearch::prove(int target, Lightest& lightest) {
    run(target, 0, units(target).size(), lightest,
        cost(target) > kUnitCost || settings_.scramble ? settings_.threads : 1);
}

void ClusterSearch::prove_units(int target, std::uint64_t begin, std::uint64_t end, Lightest& lightest) {
    run(target, begin, std::min<std::uint64_t>(end, units(target).size()), lightest, 1);
}

void ClusterSearch::run(int target, std::uint64_t begin, std::uint64_t end, Lightest& lightest, int threads) {
    const std::vector<Branch>& branches = units(target);
    const Estimate& foreseen = estimate(target);
    std::atomic<std::uint64_t> next{begin};
    run_on_threads(threads, [&](int) {
        Cluster cluster(*graph_, *bound_, *foreseen.starts, target, lightest, control_);
        for (std::uint64_t unit = next++; unit < end && lightest.weight() > target; unit = next++) {
            cluster.search(branches[unit]);
            control_.advance(foreseen.cost / branches.size());
        }
    });
}

}  // namespace skewcodes
