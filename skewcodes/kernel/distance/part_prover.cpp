#include "part_prover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "circle_proof.hpp"

namespace skewcodes {
namespace {

// A proof that is estimated at this many times the best may still win once it is tuned, which pays above this cost.
constexpr double kTuningGain = 2.5;
constexpr double kWorthTuning = 5e7;
constexpr int kCircleAttempts = 4;

// One position of each block in turn. Each block may start anywhere, since the shift rotates them all alike.
Circle circle_of_blocks(const BlockShift& shift, const std::vector<int>& starts) {
    Circle circle{{}, shift.blocks, {}};
    for (int index = 0; index < shift.block_length; index++) {
        for (int block = 0; block < shift.blocks; block++) {
            circle.positions.push_back(shift.column(block, (starts[block] + index) % shift.block_length));
        }
    }
    return circle;
}

// In a random order, few more than k consecutive positions hold an information set.
Circle random_circle(std::vector<int> positions, std::vector<int> off_circle) {
    std::mt19937 random(1);
    shuffle(positions, random);
    const int period = positions.size();
    return {std::move(positions), period, std::move(off_circle)};
}

double worth_trying_below(double best_cost) { return best_cost > kWorthTuning ? kTuningGain * best_cost : best_cost; }

}  // namespace

PartProver::PartProver(const Alphabet& alphabet, Part part, bool use_structure, const Settings& settings,
                       const Control& control)
    : alphabet_(alphabet),
      part_(std::move(part)),
      use_structure_(use_structure),
      settings_(settings),
      control_(control),
      planner_(alphabet, alphabet.length(part_.code), part_.code.dimension, settings, control) {
    if (use_structure) shift_ = find_block_shift(alphabet, part_.code, control);
    if (shift_) add_shift_proof();
}

void PartProver::add_shift_proof() {
    const BlockShift shift = shift_.value_or(BlockShift{});
    const int k = alphabet_.positions_for(part_.code.dimension);
    body_ = restricted_to(part_.code, natural_order(shift.body_length() * shift.width));
    const Planner planner(alphabet_, shift.body_length(), body_.dimension, settings_, control_);
    std::mt19937 random(1);
    std::vector<int> starts(shift.blocks, 0);
    int least_reach = shift.body_length() + 1;
    for (int attempt = 0; attempt < kCircleAttempts && least_reach > k + 1; attempt++) {
        auto proof =
            std::make_unique<CircleProof>(alphabet_, body_, circle_of_blocks(shift, starts), planner, control_);
        if (proof->reach() < least_reach) {
            least_reach = proof->reach();
            shift_proof_ = std::move(proof);
        }
        for (int& start : starts) start = random() % shift.block_length;
    }
    shift_proof_is_best_ = shift.tail == 0 && shift.blocks <= k && least_reach <= k + 2;
}

void PartProver::add_general_proofs() {
    const Systematic& code = part_.code;
    std::vector<std::unique_ptr<Proof>> proofs;
    // At low rates, blocks of check columns take long to plan, and the circle beats them.
    const bool try_blocks = !use_structure_ || planner_.is_scrambled() || code.length() < 3 * code.dimension;
    proofs.push_back(std::make_unique<InformationSetProof>(alphabet_, code, planner_, control_, try_blocks));
    if (use_structure_) {
        const auto add_circle = [&](Circle circle) {
            proofs.push_back(std::make_unique<CircleProof>(alphabet_, code, std::move(circle), planner_, control_));
        };
        add_circle(random_circle(natural_order(alphabet_.length(code)), {}));
        // Copies of a few columns help no information set, and would only thin out the circle.
        const std::vector<int> first =
            alphabet_.width() == 1 ? first_copies(alphabet_.field(), code) : std::vector<int>();
        std::vector<int> originals;
        std::vector<int> copies;
        for (int column = 0; column < int(first.size()); column++) {
            (first[column] == column ? originals : copies).push_back(column);
        }
        if (!copies.empty()) add_circle(random_circle(originals, copies));
    }
    general_proofs_ = std::move(proofs);
}

// The light bodies that are worked out in vain, until one has a light tail as well.
double PartProver::tail_cost(int target) const {
    if (!shift_ || shift_->tail == 0 || planner_.is_scrambled()) return 0;
    const double bodies = expected_light_lines(alphabet_, shift_->body_length(), body_.dimension, target);
    return std::min(bodies, std::pow(alphabet_.order(), shift_->tail)) * (200 + 10.0 * body_.length());
}

// The cheapest comes first.
std::vector<PartProver::Option> PartProver::options(int target) {
    std::vector<Option> found;
    double least = kOutOfReach;
    if (shift_proof_) {
        least = shift_proof_->cost(target, kOutOfReach) + tail_cost(target);
        found.push_back({shift_proof_.get(), least});
        // Under scrambled plans the shift is always used, so that tests reach it on the smallest codes.
        const bool needs_no_rival = shift_proof_is_best_ || planner_.is_scrambled() || least < kWorthTuning / 100;
        if (needs_no_rival && least < kOutOfReach) return found;
    }
    if (general_proofs_.empty()) add_general_proofs();
    for (const auto& proof : general_proofs_) {
        const double cost_to_beat = planner_.is_scrambled() ? kOutOfReach : worth_trying_below(least);
        found.push_back({proof.get(), planner_.scrambled(proof->cost(target, cost_to_beat))});
        least = std::min(least, found.back().cost);
    }
    std::stable_sort(found.begin(), found.end(), [](const Option& a, const Option& b) { return a.cost < b.cost; });
    return found;
}

int PartProver::own_target(int target) const {
    return std::min(target - part_.weight_elsewhere, alphabet_.length(part_.code));
}

double PartProver::cost(int target) {
    if (own_target(target) < 1) return 0;
    const auto known = costs_.find(target);
    if (known != costs_.end()) return known->second;
    const double cheapest = options(own_target(target)).front().cost;
    return costs_[target] = cheapest;
}

PartPlan PartProver::plan(int target) {
    const int reachable = own_target(target);
    PartPlan best{&part_, nullptr, {}};
    if (reachable < 1) return best;
    double least = best.steps.cost = kOutOfReach;
    for (const Option& option : options(reachable)) {
        if (!(option.cost < worth_trying_below(least))) continue;
        const bool uses_shift = shift_ && option.proof == shift_proof_.get();
        Steps steps = option.proof->steps(reachable);
        const double cost = steps.cost + (uses_shift ? tail_cost(reachable) : 0);
        if (!(cost < least)) continue;
        least = cost;
        best = {&part_, uses_shift ? &*shift_ : nullptr, std::move(steps)};
    }
    // The estimate was too hopeful.
    if (least == kOutOfReach) costs_[target] = kOutOfReach;
    return best;
}

}  // namespace skewcodes
