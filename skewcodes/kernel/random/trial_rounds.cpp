#include "trial_rounds.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "plan.hpp"

namespace skewcodes {
namespace {

// The rounds of a trial: enough to meet a costly draw.
constexpr double kTrialCost = 2e6, kFewestRounds = 6, kMostRounds = 48;
// Within this factor of its estimate, a shape is taken to be the best.
constexpr double kAsExpected = 1.3;
// The first shape that works may cost this many times its estimate.
constexpr double kFirstPatience = 30;

RoundShape resized(RoundShape shape, int window, const RoundSizes& sizes) {
    const int total = shape.left_weight + shape.right_weight;
    shape.right = total ? window * shape.right_weight / total : 0;
    shape.left = window - shape.right;
    shape.tested = sizes.most_tested(window);
    return shape;
}

std::vector<RoundShape> neighbours(const RoundShape& shape, const RoundSizes& sizes) {
    const int window = shape.left + shape.right;
    std::vector<RoundShape> found;
    for (const int sign : {1, -1}) {
        for (const int step : {1 + window / 25, 1 + window / 100}) found.push_back(resized(shape, window + sign * step, sizes));
        for (const int step : {3, 1}) {
            found.push_back(shape);
            found.back().tested_weight -= sign * step;
        }
        for (const int step : {2, 1}) {
            const int total = shape.left_weight + shape.right_weight - sign * step;
            RoundShape other = shape;
            other.right_weight = total / 2;
            other.left_weight = total - other.right_weight;
            found.push_back(resized(other, window, sizes));
        }
    }
    return found;
}

class Trials {
public:
    Trials(Rounds& rounds, int weight, Lightest& lightest) : rounds_(rounds), weight_(weight), lightest_(lightest) {}

    double spent() const { return spent_; }

    // The cost is kOutOfReach as soon as the mean must be above `most_cost`.
    RatedShape rate(const RoundShape& shape, double most_cost) {
        RatedShape rated{shape, kOutOfReach, rounds_.sizes().log_chance(shape, weight_)};
        const int count = std::clamp(kTrialCost / most_cost * kFirstPatience, kFewestRounds, kMostRounds);
        std::mt19937 random(1);
        rounds_.set_shape(shape);
        double total = 0;
        for (int done = 0; done < count; done++) {
            // A shape that starts badly is given up early.
            const double limit = std::min(count, 2 * done + 4) * most_cost;
            const double cost = rounds_.run(random, lightest_, limit - total);
            spent_ += cost;
            total += cost;
            if (total > limit) return rated;
        }
        rated.cost = total / count;
        return rated;
    }

private:
    Rounds& rounds_;
    const int weight_;
    Lightest& lightest_;
    double spent_ = 0;
};

}  // namespace

RatedShape tried_shape(Rounds& rounds, int weight, double most_cost, double budget, Lightest& lightest) {
    const RoundSizes& sizes = rounds.sizes();
    const RatedShape expected = sizes.best_shape(weight, most_cost);
    Trials trials(rounds, weight, lightest);
    RatedShape best = trials.rate(expected.shape, kAsExpected * expected.cost);
    if (best.cost < kOutOfReach) return best;

    // Most likely there were too many hidden words. A larger window hides fewer, and the whole length none.
    const RatedShape cheap = sizes.best_shape(weight, 0);
    for (int window = cheap.shape.left + cheap.shape.right, step = 1; best.cost == kOutOfReach; window += step++) {
        RoundShape shape = resized(cheap.shape, std::min(window, sizes.symbols), sizes);
        if (step > 1) shape.tested_weight = std::min(weight, 1 + 2 * weight * shape.tested / std::max(1, sizes.symbols - window));
        if (window > sizes.symbols || !sizes.allows(shape)) return {shape, kOutOfReach, -kOutOfReach};
        best = trials.rate(shape, kFirstPatience * cheap.cost);
    }

    std::set<decltype(best.shape.numbers())> seen{best.shape.numbers()};
    for (bool has_moved = true; has_moved;) {
        has_moved = false;
        for (const RoundShape& shape : neighbours(best.shape, sizes)) {
            if (trials.spent() > budget) return best;
            if (!sizes.allows(shape) || !seen.insert(shape.numbers()).second) continue;
            const double break_even = std::exp(sizes.log_chance(shape, weight) - best.merit());
            if (!(break_even > 0)) continue;
            const RatedShape rated = trials.rate(shape, std::min(break_even, std::max(most_cost, best.cost)));
            if (rated.merit() <= best.merit()) continue;
            best = rated;
            has_moved = true;
            break;
        }
    }
    return best;
}

}  // namespace skewcodes
