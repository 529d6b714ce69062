#include "methods.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "enumeration.hpp"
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
    const auto add = [this](const auto& enumeration) {
        methods_.push_back(enumeration);
        search_ = enumeration;
    };
    if (question.symbol_width > 1) add(symbol_enumeration(question, settings, control));
    else add(std::make_shared<Enumeration>(question, settings, control));
    for (const auto& method : methods_) divisor_ = std::lcm(divisor_, method->divisor());
}

ExactMethod& Methods::cheapest(int target) {
    const auto is_cheaper = [target](const auto& a, const auto& b) { return a->cost(target) < b->cost(target); };
    return **std::min_element(methods_.begin(), methods_.end(), is_cheaper);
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

Move Methods::next_move(int lower, int final_target, double work_so_far, bool just_hunted) {
    if (lower < 1 || lower % divisor_ || final_target % divisor_ || final_target < lower) {
        throw std::invalid_argument("expected bounds that are possible weights and have not met");
    }
    const double final_cost = cost(final_target);
    const bool is_due = final_target == lower || final_cost <= std::max(kSmallWork, kFinalProofFactor * work_so_far);
    if (is_due && final_cost < kOutOfReach) return {false, final_target, final_cost};

    const int step = affordable_target(lower, final_target, std::max(kSmallWork / 4, kStepFactor * work_so_far));
    const double step_cost = cost(step);
    if (step_cost == kOutOfReach) return {true, final_target, kOutOfReach};
    if (just_hunted) return {false, step, step_cost};
    return {true, final_target, std::min(kLongestHunt, kHuntShare * std::max(step_cost, kSmallWork / 4))};
}

}  // namespace skewcodes
