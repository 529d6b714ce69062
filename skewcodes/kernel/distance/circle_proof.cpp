#include "circle_proof.hpp"

#include <algorithm>
#include <utility>

namespace skewcodes {
namespace {

// Nanoseconds that planning one sweep takes, roughly, and how many times as long the work must be to deserve it.
constexpr double kPlanningCost = 2e5;
constexpr double kWorkPerPlanning = 100;
constexpr double kFormsBytesLimit = 8e6;
constexpr int kMostSamples = 6;

int rounded_quotient(int dividend, int divisor) { return (2 * dividend + divisor) / (2 * divisor); }

}  // namespace

CircleProof::CircleProof(const Alphabet& alphabet, const Systematic& code, Circle circle, const Planner& planner,
                         const Control& control)
    : alphabet_(alphabet),
      code_(code),
      least_reach_(alphabet.positions_for(code.dimension)),
      circle_(std::move(circle)),
      planner_(planner),
      control_(control) {}

CircleProof::Cutting CircleProof::usual_cutting(int target) const {
    const int spacing = std::clamp(least_reach_ / 6, 1, 16);
    int arcs = std::clamp(rounded_quotient(circle_.period, spacing), 1, target + 1);
    // Unless the rate is low, a few arcs with a share of two cost more than a cut for every share does.
    if (periods() == 1 && circle_.period < 3 * least_reach_ && 2 * (target + 1) <= 3 * arcs) {
        arcs = std::min(target + 1, circle_.period);
    }
    return {arcs, circle_.period > least_reach_, periods() == 1};
}

// The most promising come first.
std::vector<CircleProof::Cutting> CircleProof::other_cuttings(int target) const {
    const int period = circle_.period;
    const Cutting usual = usual_cutting(target);
    std::vector<Cutting> cuttings{usual};
    const auto add = [&](int arcs, bool strict, bool equal_shares) {
        const Cutting option{std::clamp(arcs, 1, period), strict, equal_shares && arcs > 1};
        const auto is_same = [&](const Cutting& other) {
            return other.arcs == option.arcs && other.strict == strict && other.equal_shares == option.equal_shares;
        };
        if (std::none_of(cuttings.begin(), cuttings.end(), is_same)) cuttings.push_back(option);
    };
    for (const bool strict : {usual.strict, !usual.strict}) {
        for (const int share : {1, 2, 3, 4, 6}) add(rounded_quotient(target + 1, share * periods()), strict, true);
        for (const int per_dimension : {1, 2, 3, 4, 8, 16}) {
            add(rounded_quotient(period * per_dimension, least_reach_), strict, false);
        }
        add(period, strict, false);
    }
    cuttings.erase(cuttings.begin());
    return cuttings;
}

// The index may run on round the circle.
CircleProof::Cut CircleProof::cut(int target, const Cutting& cutting, int index) const {
    const int total = target + cutting.strict;
    const int arc = index % cutting.arcs;
    Cut first{};
    if (cutting.equal_shares) {
        first.share = rounded_quotient(arc * total, cutting.arcs);
        first.place = rounded_quotient(first.share * circle_.period, total);
    } else {
        first.place = rounded_quotient(arc * circle_.period, cutting.arcs);
        first.share = rounded_quotient(first.place * total, circle_.period);
    }
    const int laps = index / cutting.arcs;
    return {first.place + laps * circle_.period, first.share + laps * total};
}

// Empty when no word can keep to the shares from this cut.
std::vector<int> CircleProof::earliest_from(int target, const Cutting& cutting, int start) const {
    const Cut origin = cut(target, cutting, start);
    std::vector<int> earliest;
    int arc_start = 0;
    for (int index = start + 1; index <= start + cutting.arcs * periods(); index++) {
        const Cut next = cut(target, cutting, index);
        const int share = next.share - origin.share - cutting.strict;
        if (share < 0) return {};
        while (int(earliest.size()) < share / periods()) {
            earliest.push_back(earliest.empty() ? arc_start : std::max(arc_start, earliest.back() + 1));
        }
        arc_start = next.place - origin.place;
    }
    return earliest;
}

std::shared_ptr<const Systematic> CircleProof::form_from(int place) {
    const auto known = forms_.find(place);
    if (known != forms_.end()) return known->second;
    if (double(forms_.size()) * code_.checks.size() > kFormsBytesLimit) forms_.clear();
    std::vector<int> preference = circle_.positions;
    std::rotate(preference.begin(), preference.begin() + place, preference.end());
    preference.insert(preference.end(), circle_.off_circle.begin(), circle_.off_circle.end());
    const bool is_at_hand = preference == natural_order(alphabet_.length(code_));
    auto form = std::make_shared<const Systematic>(
        is_at_hand ? code_
                   : systematic_form(alphabet_.field(), code_.generator(), alphabet_.columns_of(preference), control_));
    return forms_.emplace(place, std::move(form)).first->second;
}

const Sweep& CircleProof::sweep_for(int target, const std::vector<int>& earliest, int reach) {
    auto key = std::tuple(target, reach, earliest);
    const auto known = sweeps_.find(key);
    if (known != sweeps_.end()) return known->second;
    Sweep sweep = planner_.cheapest_sweep(target, earliest, reach);
    put_likely_levels_first(sweep);
    return sweeps_.emplace(std::move(key), std::move(sweep)).first->second;
}

// Judges a cutting by the sweeps from some of its cuts: the more there is at stake, the more of them.
double CircleProof::estimate(int target, const Cutting& cutting, double cost_to_beat) {
    const int count = cutting.arcs;
    const double set_up = planner_.is_scrambled() ? 0 : (count - 1) * (kPlanningCost + planner_.elimination_cost());
    if (double(count - 1) * code_.checks.size() > kFormsBytesLimit || cost_to_beat <= set_up) return kOutOfReach;
    // Consecutive positions in a random order nearly always hold an information set. Those of blocks may be far from
    // it.
    const int usual_reach = periods() > 1 ? reach() : least_reach_;
    const int samples =
        std::clamp<double>(cost_to_beat / (kWorkPerPlanning * kPlanningCost), 1, std::min(count, kMostSamples));
    double total = set_up;
    for (int i = 0; i < samples && total < cost_to_beat; i++) {
        const std::vector<int> earliest = earliest_from(target, cutting, (2 * i + 1) * count / (2 * samples));
        if (!earliest.empty()) total += sweep_for(target, earliest, usual_reach).cost * count / samples;
    }
    return total < cost_to_beat ? total : kOutOfReach;
}

double CircleProof::cost(int target, double cost_to_beat) {
    return estimate(target, usual_cutting(target), cost_to_beat);
}

Steps CircleProof::steps(int target) {
    Cutting best = usual_cutting(target);
    double best_score = planner_.scrambled(estimate(target, best, kOutOfReach));
    double planning = 0;
    for (const Cutting& option : other_cuttings(target)) {
        planning += std::min(option.arcs, kMostSamples) * kPlanningCost;
        if (!planner_.is_scrambled() && planning * kWorkPerPlanning > best_score) break;
        const double score = planner_.scrambled(estimate(target, option, best_score));
        if (score < best_score) {
            best = option;
            best_score = score;
        }
    }

    Steps steps;
    steps.cost = best_score < kOutOfReach ? 0 : kOutOfReach;
    for (int start = 0; start < best.arcs && steps.cost < kOutOfReach; start++) {
        const std::vector<int> earliest = earliest_from(target, best, start);
        if (earliest.empty()) continue;
        const auto form = form_from(cut(target, best, start).place);
        steps.add({form, sweep_for(target, earliest, alphabet_.reach(*form)), 0});
    }
    return steps;
}

}  // namespace skewcodes
