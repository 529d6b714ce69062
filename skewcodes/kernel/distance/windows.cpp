#include "windows.hpp"

#include <algorithm>

namespace skewcodes {
namespace {

// Nanoseconds that planning one sweep takes, roughly.
constexpr double kPlanningCost = 2e5;
constexpr double kFormsBytesLimit = 8e6;
constexpr int kWidestSpacing = 16;

}  // namespace

WindowProof::WindowProof(const Field& field, const Systematic& code, const Planner& planner, const Control& control,
                         std::unique_ptr<Proof> other)
    : field_(field),
      code_(code),
      planner_(planner),
      control_(control),
      other_(std::move(other)),
      circle_(natural_order(code.length())) {
    // In a random order, few more than k consecutive columns hold an information set.
    std::mt19937 random(1);
    shuffle(circle_, random);
}

// The cuts at the multiples of `spacing`, as distances onwards from the cut at `start`.
std::vector<int> WindowProof::cuts_from(int start, int spacing) const {
    const int n = code_.length();
    std::vector<int> cuts;
    for (int cut = 0; cut < n; cut += spacing) cuts.push_back(cut > start ? cut - start : cut - start + n);
    std::sort(cuts.begin(), cuts.end());
    return cuts;
}

const Systematic& WindowProof::form_from(int start) {
    const auto known = forms_.find(start);
    if (known != forms_.end()) return known->second;
    std::vector<int> preference(circle_.size());
    std::rotate_copy(circle_.begin(), circle_.begin() + start, circle_.end(), preference.begin());
    return forms_.emplace(start, systematic_form(field_, code_.generator(), preference, control_)).first->second;
}

int WindowProof::usual_spacing() const { return std::clamp(code_.dimension / 6, 1, kWidestSpacing); }

bool WindowProof::fits(int spacing) const {
    return double(code_.length() / spacing) * code_.dimension * code_.redundancy <= kFormsBytesLimit;
}

// Judges a spacing by the sweeps from some of its cuts: the more there is at stake, the more of them.
double WindowProof::estimate(int target, int spacing, double cost_to_beat) const {
    const int count = (code_.length() + spacing - 1) / spacing;
    const double set_up = planner_.is_scrambled() ? 0 : count * (kPlanningCost + planner_.elimination_cost());
    if (!fits(spacing) || cost_to_beat <= set_up) return kOutOfReach;
    const int samples = std::clamp<double>(cost_to_beat / (100 * kPlanningCost), 1, std::min(count, 8));
    double total = set_up;
    for (int i = 0; i < samples && total < cost_to_beat; i++) {
        const int start = (2 * i + 1) * count / (2 * samples) * spacing;
        total += planner_.window(target, cuts_from(start, spacing), code_.dimension).cost * count / samples;
    }
    return total;
}

double WindowProof::cost(int target) {
    const auto [known, is_new] = costs_.emplace(target, other_->cost(target));
    if (is_new) known->second = std::min(known->second, estimate(target, usual_spacing(), known->second));
    return known->second;
}

void WindowProof::run(int target, Sweeper& sweeper, Lightest& lightest) {
    const double other_cost = other_->cost(target);
    int spacing = usual_spacing();
    double best_score = planner_.scrambled(cost(target));
    const bool worth_tuning = planner_.is_scrambled() || best_score > 200 * kPlanningCost;
    for (int option = 1; option <= kWidestSpacing && worth_tuning; option++) {
        const double score = planner_.scrambled(estimate(target, option, best_score));
        if (score < best_score) spacing = option, best_score = score;
    }

    std::vector<Sweep> sweeps;
    double total = best_score < other_cost || (planner_.is_scrambled() && fits(spacing)) ? 0 : kOutOfReach;
    for (int start = 0; start < code_.length() && total < kOutOfReach; start += spacing) {
        sweeps.push_back(planner_.window(target, cuts_from(start, spacing), form_from(start).reach()));
        total += sweeps.back().cost;
    }
    if (!(total < planner_.scrambled(other_cost))) return other_->run(target, sweeper, lightest);
    for (std::size_t i = 0; i < sweeps.size() && lightest.weight() > target; i++)
        sweeper.run(form_from(i * spacing), sweeps[i], lightest);
}

}  // namespace skewcodes
