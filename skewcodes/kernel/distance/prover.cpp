#include "prover.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace skewcodes {
namespace {

Systematic checked_form(const Field& field, const Word& rows, int length, const Control& control) {
    check_rows(field, rows, length);
    return systematic_form(field, rows, natural_order(length), control);
}

}  // namespace

void check_rows(const Field& field, const Word& rows, int length) {
    if (length < 0 || length > kMaxLength || (length ? rows.size() % length : rows.size())) {
        throw std::invalid_argument("expected whole rows of a length that the kernel supports");
    }
    field.check_labels(rows);
}

Prover::Prover(const Field& field, const Word& rows, int length, Method method, const Settings& settings,
               Control& control)
    : field_(field),
      method_(method),
      settings_(settings),
      control_(control),
      code_(checked_form(field, rows, length, control)),
      divisor_(method == Method::kPlain ? 1 : weight_divisor(field, code_)),
      copy_counts_(method == Method::kPlain ? std::vector<int>() : copy_counts(field, code_)),
      sweeper_(field, settings, control) {}

Prover::Parts& Prover::parts_for(int target) {
    std::vector<bool> unusable;
    unusable.reserve(copy_counts_.size());
    for (const int count : copy_counts_) unusable.push_back(count > target);
    const int unusable_count = std::count(unusable.begin(), unusable.end(), true);
    const auto known = parts_.find(unusable_count);
    if (known != parts_.end()) return known->second;

    const bool split = method_ == Method::kWithStructure;
    std::vector<Part> parts;
    if (method_ == Method::kPlain) {
        parts.push_back({code_, natural_order(code_.length())});
    } else if (unusable_count) {
        parts = parts_of(subcode_vanishing_on(field_, code_, unusable, control_), split);
    } else {
        parts = parts_of(code_, split);
    }
    Parts provers;
    for (Part& part : parts) {
        provers.push_back(
            std::make_unique<PartProver>(field_, std::move(part), method_ != Method::kPlain, settings_, control_));
    }
    return parts_.emplace(unusable_count, std::move(provers)).first->second;
}

double Prover::cost(int target) {
    double total = 0;
    for (const auto& part : parts_for(target)) total += part->cost(target);
    return total;
}

const ProofPlan& Prover::plan(int target) {
    if (target < 1 || target > code_.length()) throw std::invalid_argument("expected a target from 1 to the length");
    if (plan_ && plan_->target() == target) return *plan_;
    std::vector<PartPlan> plans;
    for (const auto& part : parts_for(target)) plans.push_back(part->plan(target));
    // A light word in a cheap summand saves the dear ones.
    std::stable_sort(plans.begin(), plans.end(),
                     [](const PartPlan& a, const PartPlan& b) { return a.steps.cost < b.steps.cost; });
    plan_ = std::make_unique<ProofPlan>(field_, code_.length(), target, std::move(plans));
    return *plan_;
}

double Prover::hunt(int target, double budget, std::mt19937& random, Lightest& lightest) {
    const Parts& parts = parts_for(target);
    if (parts.empty()) return budget;
    double spent = 0;
    for (std::size_t i = 0; i < parts.size() && lightest.weight() > target; i++) {
        const Part& part = parts[i]->part();
        const Planner& planner = parts[i]->planner();
        const Word rows = part.code.generator();
        const double share = budget / parts.size();
        const Sweep sweep = planner.hunt(std::min(target, part.code.redundancy + 1), share / 8);
        std::vector<int> order = natural_order(part.code.length());
        do {
            shuffle(order, random);
            Systematic shuffled = systematic_form(field_, rows, order, control_);
            shuffled.prefer_message();
            Lightest relay(lightest.weight(), [&](const Word& word) {
                offer_in_whole_code(part, code_.length(), word, lightest);
                return lightest.weight();
            });
            const double done_before = control_.done;
            sweeper_.run(shuffled, sweep, relay);
            control_.advance(planner.elimination_cost());
            spent += lightest.weight() > target ? sweep.cost + planner.elimination_cost() : control_.done - done_before;
        } while (spent < (i + 1) * share && lightest.weight() > target);
    }
    return spent;
}

}  // namespace skewcodes
