#include "random_hunt.hpp"

#include <algorithm>

#include "instructions.hpp"

namespace skewcodes {
namespace {

constexpr double kFewestRounds = 8;

}  // namespace

Rounds& RandomHunt::rounds() {
    if (!rounds_) rounds_.emplace(question_, !settings_.portable && avx2_available(), Rounds::Aim::kAnyWord, control_);
    return *rounds_;
}

double RandomHunt::hunt(int target, double budget, std::mt19937& random, Lightest& lightest) {
    const RoundSizes& sizes = rounds().sizes();
    if (!sizes.dimension) return budget;
    const int singleton = sizes.symbols - (sizes.dimension - 1) / sizes.width;
    const RatedShape rated = sizes.best_shape(std::clamp(target, 1, singleton), budget / kFewestRounds);
    rounds_->set_shape(rated.shape);
    double spent = 0;
    do {
        const double cost = rounds_->run(random, lightest, 4 * rated.cost);
        control_.advance(cost);
        spent += cost;
    } while (spent < budget && lightest.weight() > target);
    return spent;
}

}  // namespace skewcodes
