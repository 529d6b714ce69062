#include "methods.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "cluster_search.hpp"
#include "enumeration.hpp"
#include "light_rows.hpp"
#include "random_hunt.hpp"
#include "symbol_enumeration.hpp"

namespace skewcodes {
namespace {

// Nanoseconds of work that are never worth putting off.
constexpr double kSmallWork = 3e5;
// The final proof starts once it costs at most this many times the work so far. Until then, lower bounds
// of growing cost alternate with hunts for a lighter word, which would make the final proof cheaper.
constexpr double kFinalProofFactor = 30;
constexpr double kStepFactor = 2;
constexpr double kHuntShare = 0.5;
constexpr double kLongestHunt = 1e12;
// An estimate may well be this many times too high, but hardly the second number of times.
constexpr double kOverestimate = 2, kHopeless = 10;
// To plan sweeps, and to see whether a code has sparse checks, takes about as long as so many eliminations.
constexpr double kEliminationsToPlan = 20, kEliminationsToLook = 6;
constexpr double kNoticeableWork = 1e7;
// Up to this length, sweeps settle a sparse code before hidden checks would pay.
constexpr int kShortCode = 72;
// A shorter hunt does not pay for setting up the random rounds.
constexpr double kWorthRounds = 1e6;
constexpr int kLargestFieldForRounds = 16;

// Sweeps are planned for a random code. One with many light excluded words can take them far longer, so for each target
// this makes a rough factor of the number of sums of excluded rows that are no heavier.
std::vector<double> sweep_slowdowns(const Question& question) {
    constexpr double kHarmlessWords = 100, kWorstSlowdown = 1e4;
    std::vector<double> sums(question.length + 1, 0);
    sums[0] = 1;
    for (std::size_t start = 0; start < question.excluded.size(); start += question.length) {
        const int weight = weight_of(&question.excluded[start], question.length);
        for (int total = question.length; weight > 0 && total >= weight; total--) sums[total] += sums[total - weight];
    }
    std::partial_sum(sums.begin(), sums.end(), sums.begin());
    for (double& count : sums) count = std::min(1 + count / kHarmlessWords, kWorstSlowdown);
    return sums;
}

}  // namespace

void check_question(const Question& question) {
    for (const Word* rows : {&question.rows, &question.excluded, &question.checks}) {
        check_rows(question.field, *rows, question.length);
    }
    if (question.symbol_width < 1 || question.length % question.symbol_width) {
        throw std::invalid_argument("expected a length that holds whole symbols");
    }
}

// A new method is added here, and nowhere else.
Methods::Methods(const Question& question, const Settings& settings, Control& control) {
    const double planning_cost = kEliminationsToPlan * elimination_cost(question);
    const auto enumeration = symbol_enumeration(question, settings, control);
    const bool is_sparse = question.use_structure && has_sparse_checks(question);
    options_.push_back({enumeration, planning_cost, is_sparse ? sweep_slowdowns(question) : std::vector<double>()});
    const bool is_worth_a_look = question.use_structure && !settings.scramble && question.symbols() > kShortCode;
    if (is_sparse || is_worth_a_look) {
        const double set_up_cost =
            is_sparse ? 0 : std::max(kNoticeableWork, kEliminationsToLook * elimination_cost(question));
        options_.push_back({std::make_shared<ClusterSearch>(question, settings, control), set_up_cost, {}});
    }
    if (is_sparse || planning_cost > kNoticeableWork) first_steps_cost_ = std::max(kNoticeableWork, planning_cost);

    sweeping_hunt_ = enumeration;
    random_hunt_ = std::make_shared<RandomHunt>(question, settings, control);
    // Sweeps are quicker at low rates and over large fields, but a sparse code takes them far longer than planned.
    const bool suits_rounds = 3 * question.rows.size() >= std::size_t(question.length) * question.length &&
                              question.field.order() <= kLargestFieldForRounds;
    if (first_steps_cost_ > 0)
        least_random_hunt_ = 0;
    else if (suits_rounds && question.use_structure)
        least_random_hunt_ = kWorthRounds;

    std::stable_sort(options_.begin(), options_.end(),
                     [](const Option& a, const Option& b) { return a.set_up_cost < b.set_up_cost; });
    for (const Option& option : options_) divisor_ = std::lcm(divisor_, option.method->divisor());
}

ExactMethod& Methods::cheapest(int target) {
    const auto feared_cost = [target](const Option& option) {
        return option.method->cost(target) * (option.slowdowns.empty() ? 1 : option.slowdowns[target]);
    };
    const Option* best = &options_.front();
    for (const Option& option : options_) {
        if (feared_cost(*best) > option.set_up_cost && feared_cost(option) < feared_cost(*best)) best = &option;
    }
    return *best->method;
}

// The largest target below the final one that fits the budget, but at least the next.
int Methods::affordable_target(int lower, int final_target, double budget) {
    int low = lower / divisor_;
    int high = final_target / divisor_ - 1;
    while (low < high) {
        const int middle = (low + high + 1) / 2;
        if (cost(middle * divisor_) <= budget) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low * divisor_;
}

Move Methods::next_move(int lower, int final_target, const Effort& effort) {
    if (lower < 1 || lower % divisor_ || final_target % divisor_ || final_target < lower) {
        throw std::invalid_argument("expected bounds that are possible weights and have not met");
    }
    // For a long code, even to estimate a far target takes long. The bounds that cost less than that come first.
    if (first_steps_cost_ > 0 && cost(lower) <= first_steps_cost_) return {false, lower, cost(lower), kOutOfReach};

    const double final_cost = cost(final_target);
    const double due_cost = std::min(kFinalProofFactor * effort.done, kOverestimate * effort.left);
    const bool is_due = final_target == lower || final_cost <= std::max(kSmallWork, due_cost);
    if (is_due && final_cost < kOutOfReach) return {false, final_target, final_cost, final_cost};

    const double step_budget = std::min(kStepFactor * effort.done, effort.left / kOverestimate);
    const int step = affordable_target(lower, final_target, std::max(kSmallWork / 4, step_budget));
    const double step_cost = cost(step);
    if (step_cost == kOutOfReach) return {true, final_target, kOutOfReach, final_cost};
    if (effort.just_hunted && step_cost < kHopeless * effort.left) return {false, step, step_cost, final_cost};
    const double hunt_cost = kHuntShare * std::max(step_cost, kSmallWork / 4);
    return {true, final_target, std::min(kLongestHunt, hunt_cost), final_cost};
}

}  // namespace skewcodes
