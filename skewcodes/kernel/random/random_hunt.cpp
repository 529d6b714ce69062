#include "random_hunt.hpp"

#include <algorithm>

#include "instructions.hpp"

namespace skewcodes {
namespace {

constexpr double kFewestRounds = 8;
// The cost of a round, as a multiple of its estimate.
constexpr double kUsualRound = 1.1, kCostlyRound = 1.6, kLongestRound = 6;

}  // namespace

Rounds& RandomHunt::rounds() {
    const bool use_avx2 = !settings_.portable && avx2_available();
    if (!rounds_) rounds_ = std::make_unique<Rounds>(question_, use_avx2, Rounds::Aim::kAnyWord, control_);
    return *rounds_;
}

double RandomHunt::hunt(int target, double budget, std::mt19937& random, Lightest& lightest) {
    const RoundSizes& sizes = rounds().sizes();
    if (!sizes.dimension) return budget;
    const int singleton = sizes.symbols - (sizes.dimension - 1) / sizes.width;
    const RatedShape rated = sizes.best_shape(std::clamp(target, 1, singleton), budget / kFewestRounds);
    const int outside = std::max(1, sizes.symbols - rated.shape.left - rated.shape.right);
    const int tightest = std::min(rated.shape.tested_weight, 1 + target * rated.shape.tested / outside);
    double spent = 0;
    do {
        RoundShape shape = rated.shape;
        shape.tested_weight = std::max(tightest, shape.tested_weight - tightening_);
        rounds_->set_shape(shape);
        const double cost = rounds_->run(random, lightest, kLongestRound * rated.cost);
        if (cost > kCostlyRound * rated.cost && shape.tested_weight > tightest) tightening_++;
        if (cost < kUsualRound * rated.cost && tightening_) tightening_--;
        control_.advance(cost);
        spent += cost;
    } while (spent < budget && lightest.weight() > target);
    return spent;
}

}  // namespace skewcodes
