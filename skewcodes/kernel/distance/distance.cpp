#include "distance.hpp"

#include <algorithm>

namespace skewcodes {
namespace {

constexpr double kHopelessHunt = 1e9;

class DistanceRun {
public:
    DistanceRun(Prover& prover, int enough, const Settings& settings, Control& control, Lightest& lightest, int& lower)
        : prover_(prover), enough_(enough), settings_(settings), control_(control), lightest_(lightest), lower_(lower) {}

    void run() {
        publish(prover_.divisor());
        const double work_before = control_.done;
        bool hunted = false;
        while (!is_settled()) {
            const Move move = settings_.scramble ? Move{false, lower_, 0}
                                                 : prover_.next_move(lower_, final_target(), control_.done - work_before, hunted);
            control_.out_of_reach = move.cost == kOutOfReach;
            if (!settings_.scramble) control_.total = control_.done + prover_.cost(final_target());
            if (move.is_hunt) hunt(move.cost == kOutOfReach ? kHopelessHunt : move.cost);
            else prove(move.target);
            hunted = move.is_hunt;
        }
    }

private:
    void publish(int lower) {
        control_.upper = lightest_.weight();
        control_.lower = lower_ = lower;
    }

    bool is_settled() const {
        return final_target() < lower_ || (enough_ != kExactDistance && lightest_.weight() < enough_);
    }

    int final_target() const { return (std::min(lightest_.weight(), enough_) - 1) / prover_.divisor() * prover_.divisor(); }

    void prove(int target) {
        const ProofPlan& plan = prover_.plan(target);
        // The prover now knows that its estimate was wrong, and will choose another move.
        if (plan.cost() == kOutOfReach && !settings_.scramble) return;
        if (target == final_target()) control_.total = control_.done + plan.cost();
        plan.run(prover_.sweeper(), lightest_);
        publish(lightest_.weight() > target ? target + prover_.divisor() : lower_);
    }

    void hunt(double budget) {
        while (budget > 0 && !is_settled()) {
            budget -= prover_.hunt(final_target(), budget, random_, lightest_);
            publish(lower_);
        }
    }

    Prover& prover_;
    const int enough_;
    const Settings& settings_;
    Control& control_;
    Lightest& lightest_;
    // Never read back from the control, which several runs may share.
    int& lower_;
    std::mt19937 random_{1};
};

}  // namespace

Lightest::Predicate membership_in(const Field& field, const Word& rows, int length, const Control& control) {
    check_rows(field, rows, length);
    if (rows.empty()) return nullptr;
    const auto subcode = std::make_shared<Systematic>(systematic_form(field, rows, natural_order(length), control));
    return [&field, subcode](const Word& word) { return satisfies_checks(field, *subcode, word, subcode->redundancy); };
}

DistanceBounds minimum_distance(const Field& field, const Word& rows, int length, bool use_structure,
                                const Settings& settings, Control& control, const Word& excluded, int enough) {
    check_rows(field, rows, length);
    Lightest lightest(length + 1);
    lightest.exclude(membership_in(field, excluded, length, control));

    // Even a run that is stopped at once has a witness: the lightest row.
    for (auto row = rows.begin(); row != rows.end(); row += length) lightest.offer(Word(row, row + length));
    if (lightest.word().empty()) return {};
    control.upper = lightest.weight();
    control.lower = 1;

    int lower = 1;
    try {
        Prover prover(field, rows, length, use_structure ? Prover::Method::kWithStructure : Prover::Method::kPlain, settings, control);
        lightest.offer_rows(prover.code());
        DistanceRun(prover, enough, settings, control, lightest, lower).run();
    } catch (const Stopped&) {
    }
    return {lower, lightest.weight(), lightest.word()};
}

}  // namespace skewcodes
