#include "trial_rounds.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "plan.hpp"

namespace skewcodes {
namespace {

// A trial takes about this share of the budget, and needs enough rounds to meet a costly draw.
constexpr double kShareOfTrial = 0.01, kFewestRounds = 8, kMostRounds = 64;
// Within this factor of its estimate, the shape for a random code is taken to be the best.
constexpr double kAsExpected = 1.3;
// A descent may start from a shape that is so many times too costly: against the estimate, or against the best so far.
constexpr double kFirstPatience = 30, kLaterPatience = 3;

class Trials {
public:
    Trials(Rounds& rounds, int weight, double budget, Lightest& lightest)
        : rounds_(rounds), sizes_(rounds.sizes()), weight_(weight), budget_(budget), lightest_(lightest) {}

    bool is_spent() const { return spent_ > budget_; }
    double break_even(const RoundShape& shape, const RatedShape& rival) const {
        return std::exp(sizes_.log_chance(shape, weight_) - rival.merit());
    }

    // With so many nonzero symbols in the window, and a filter that most light words just pass.
    RoundShape shape_of(int window, int total) const {
        window = std::clamp(window, 0, sizes_.symbols);
        const int right = total ? window * (total / 2) / total : 0;
        const int tested = sizes_.most_tested(window);
        const int typical = std::max(0, weight_ - total) * tested / std::max(1, sizes_.symbols - window);
        return {window - right, total - total / 2, right, total / 2, tested, std::min(weight_, typical + 2)};
    }

    // The cost is kOutOfReach if the mean seems to be above `most_cost`.
    RatedShape rate(const RoundShape& shape, double most_cost) {
        if (!sizes_.allows(shape) || !(most_cost > 0)) return {shape, kOutOfReach, -kOutOfReach};
        RatedShape rated{shape, kOutOfReach, sizes_.log_chance(shape, weight_)};
        std::mt19937 random(1);
        rounds_.set_shape(shape);
        double total = 0;
        int done = 0;
        for (; done < kFewestRounds || (done < kMostRounds && total < kShareOfTrial * budget_); done++) {
            const double limit = (done + 4) * most_cost;
            const double cost = rounds_.run(random, lightest_, limit - total);
            spent_ += cost;
            total += cost;
            if (total > limit) return rated;
        }
        if (total <= done * most_cost) rated.cost = total / done;
        return rated;
    }

    // Changes the size of the window and the filter for as long as that pays.
    RatedShape descend(RatedShape best) {
        std::set<decltype(best.shape.numbers())> seen{best.shape.numbers()};
        for (bool has_moved = true; has_moved;) {
            has_moved = false;
            for (const RoundShape& shape : neighbours(best.shape)) {
                if (is_spent() || has_moved || !seen.insert(shape.numbers()).second || !sizes_.allows(shape)) continue;
                const RatedShape rated = rate(shape, break_even(shape, best));
                has_moved = rated.merit() > best.merit();
                if (has_moved) best = rated;
            }
        }
        return best;
    }

private:
    std::vector<RoundShape> neighbours(const RoundShape& shape) const {
        const int window = shape.left + shape.right;
        std::vector<RoundShape> found;
        for (const int step : {-1 - window / 60, 1 + window / 60, -1 - window / 200, 1 + window / 200}) {
            found.push_back(shape_of(window + step, shape.left_weight + shape.right_weight));
            found.back().tested_weight = shape.tested_weight;
        }
        for (const int step : {1, -1}) {
            found.push_back(shape);
            found.back().tested_weight += step;
        }
        return found;
    }

    Rounds& rounds_;
    const RoundSizes& sizes_;
    const int weight_;
    const double budget_;
    Lightest& lightest_;
    double spent_ = 0;
};

}  // namespace

RatedShape tried_shape(Rounds& rounds, int weight, double most_cost, double budget, Lightest& lightest) {
    const RoundSizes& sizes = rounds.sizes();
    const RatedShape expected = sizes.best_shape(weight, most_cost);
    Trials trials(rounds, weight, budget, lightest);
    RatedShape best = trials.rate(expected.shape, kAsExpected * expected.cost);
    if (best.cost < kOutOfReach) return best;

    // Most likely there were too many hidden words, and a larger window hides fewer. Light patterns come first.
    const RatedShape cheap = sizes.best_shape(weight, 0);
    int window = cheap.shape.left + cheap.shape.right;
    int total = cheap.shape.left_weight + cheap.shape.right_weight;
    for (int step = 1; best.cost == kOutOfReach; window += step++) {
        if (window > sizes.symbols) return {best.shape, kOutOfReach, -kOutOfReach};
        best = trials.rate(trials.shape_of(window, total), kFirstPatience * cheap.cost);
    }
    best = trials.descend(best);

    for (bool has_gained = true; has_gained && (total += 2) <= weight;) {
        has_gained = false;
        window = best.shape.left + best.shape.right;
        for (const int share : {25, 12, 6}) {
            if (trials.is_spent()) return best;
            const RoundShape shape = trials.shape_of(window + 1 + window / share, total);
            if (!sizes.allows(shape)) return best;
            const RatedShape start =
                trials.rate(shape, std::min(most_cost, kLaterPatience * trials.break_even(shape, best)));
            if (start.cost == kOutOfReach) continue;
            const RatedShape rated = trials.descend(start);
            has_gained = rated.merit() > best.merit();
            if (has_gained) best = rated;
            break;
        }
    }
    return best;
}

}  // namespace skewcodes
