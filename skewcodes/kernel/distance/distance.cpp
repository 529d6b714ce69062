#include "distance.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>

#include "windows.hpp"

namespace skewcodes {
namespace {

// Nanoseconds of work that are never worth putting off.
constexpr double kSmallWork = 3e5;
// The final proof starts once it costs at most this many times the work so far. Until then, lower bounds
// of growing cost alternate with hunts for a lighter word, which would make the final proof cheaper.
constexpr double kFinalProofFactor = 30, kStepFactor = 2, kHuntShare = 0.5;

class DistanceRun {
public:
    DistanceRun(const Field& field, const Systematic& code, const Settings& settings, Control& control, Lightest& lightest)
        : field_(field),
          code_(code),
          settings_(settings),
          control_(control),
          lightest_(lightest),
          planner_(field, code.length(), code.dimension, settings, control),
          sweeper_(field, settings, control) {}

    void run(bool use_structure) {
        if (use_structure) divisor_ = weight_divisor(field_, code_);
        publish(divisor_);
        if (control_.lower == control_.upper) return;
        if (use_structure && is_shift_invariant(field_, code_)) {
            proof_ = std::make_unique<ShiftProof>(code_, planner_);
        } else {
            proof_ = std::make_unique<InformationSetProof>(field_, code_, planner_, control_);
            if (use_structure) proof_ = std::make_unique<WindowProof>(field_, code_, planner_, control_, std::move(proof_));
        }

        while (control_.lower < control_.upper) {
            const int target = settings_.scramble ? control_.lower.load() : next_target();
            if (lightest_.weight() > target) proof_->run(target, sweeper_, lightest_);
            publish(lightest_.weight() > target ? target + divisor_ : control_.lower.load());
        }
    }

private:
    void publish(int lower) {
        control_.upper = lightest_.weight();
        control_.lower = lower;
    }

    int final_target() const { return lightest_.weight() - divisor_; }
    double work_so_far() const { return control_.done; }

    int next_target() {
        const int lower = control_.lower;
        bool hunted = false;
        while (final_target() > lower || proof_->cost(lower) == kOutOfReach) {
            if (final_target() < lower) return lower;
            const double final_cost = proof_->cost(final_target());
            control_.total = work_so_far() + final_cost;
            if (final_cost <= std::max(kSmallWork, kFinalProofFactor * work_so_far())) return final_target();

            const int step = affordable_target(std::max(kSmallWork / 4, kStepFactor * work_so_far()));
            const double step_cost = proof_->cost(step);
            control_.out_of_reach = step_cost == kOutOfReach;
            if (hunted && !control_.out_of_reach) return step;
            hunt(control_.out_of_reach ? 1e9 : kHuntShare * std::max(step_cost, kSmallWork / 4));
            hunted = true;
        }
        control_.total = work_so_far() + proof_->cost(lower);
        return lower;
    }

    // The largest target below the final one that fits the budget, but at least the next.
    int affordable_target(double budget) {
        int low = control_.lower / divisor_, high = final_target() / divisor_ - 1;
        while (low < high) {
            const int middle = (low + high + 1) / 2;
            if (proof_->cost(middle * divisor_) <= budget) low = middle;
            else high = middle - 1;
        }
        return low * divisor_;
    }

    // Information-set decoding: it proves nothing, and only lowers the upper bound.
    void hunt(double budget) {
        if (rows_.empty()) rows_ = code_.generator();
        std::vector<int> order = natural_order(code_.length());
        const double end = work_so_far() + budget;
        Sweep sweep;
        while (work_so_far() < end && final_target() >= control_.lower) {
            if (sweep.target != final_target()) sweep = planner_.hunt(final_target(), budget / 8);
            shuffle(order, random_);
            Systematic shuffled = systematic_form(field_, rows_, order, control_);
            shuffled.prefer_message();
            sweeper_.run(shuffled, sweep, lightest_);
            control_.advance(planner_.elimination_cost());
            publish(control_.lower);
        }
    }

    const Field& field_;
    const Systematic& code_;
    const Settings& settings_;
    Control& control_;
    Lightest& lightest_;
    const Planner planner_;
    Sweeper sweeper_;
    std::unique_ptr<Proof> proof_;
    std::mt19937 random_{1};
    Word rows_;
    int divisor_ = 1;
};

}  // namespace

DistanceBounds minimum_distance(const Field& field, const Word& rows, int length, bool use_structure,
                                const Settings& settings, Control& control) {
    if (length < 0 || length > kMaxLength || (length ? rows.size() % length : rows.size()))
        throw std::invalid_argument("expected whole rows of a length that the kernel supports");
    field.check_labels(rows);

    // Even a run that is stopped at once has a witness: the lightest row.
    Systematic unreduced;
    unreduced.columns = natural_order(length);
    Lightest lightest(length + 1);
    for (auto row = rows.begin(); row != rows.end(); row += length) lightest.offer(unreduced, Word(row, row + length));
    if (lightest.word().empty()) return {};
    control.upper = lightest.weight();
    control.lower = 1;

    try {
        const Systematic code = systematic_form(field, rows, natural_order(length), control);
        lightest.offer_rows(code);
        DistanceRun(field, code, settings, control, lightest).run(use_structure);
    } catch (const Stopped&) {
    }
    return {control.lower, lightest.weight(), lightest.word()};
}

}  // namespace skewcodes
