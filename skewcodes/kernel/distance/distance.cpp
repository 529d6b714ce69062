#include "distance.hpp"

#include <algorithm>
#include <chrono>

namespace skewcodes {
namespace {

constexpr double kHopelessHunt = 1e9;

double now() { return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

class DistanceRun {
public:
    DistanceRun(Methods& methods, int enough, double deadline, const Settings& settings, Control& control, Lightest& lightest, int& lower)
        : methods_(methods), enough_(enough), deadline_(deadline), settings_(settings), control_(control), lightest_(lightest), lower_(lower) {}

    void run() {
        publish((lower_ + methods_.divisor() - 1) / methods_.divisor() * methods_.divisor());
        const double work_before = control_.done;
        bool hunted = false;
        while (!is_settled()) {
            if (control_.stopped()) throw Stopped();
            const Effort effort{control_.done - work_before, (deadline_ - now()) * settings_.threads, hunted};
            const Move move = settings_.scramble ? Move{false, lower_, 0, 0} : methods_.next_move(lower_, final_target(), effort);
            control_.out_of_reach = move.cost == kOutOfReach;
            if (!settings_.scramble) control_.total = control_.done + move.final_cost;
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

    int final_target() const { return (std::min(lightest_.weight(), enough_) - 1) / methods_.divisor() * methods_.divisor(); }

    void prove(int target) {
        ExactMethod& method = methods_.cheapest(target);
        const double cost = method.plan(target).cost;
        // The method now knows that its estimate was wrong, and will choose another move.
        if (cost == kOutOfReach && !settings_.scramble) return;
        if (target == final_target()) control_.total = control_.done + cost;
        method.prove(target, lightest_);
        publish(lightest_.weight() > target ? target + methods_.divisor() : lower_);
    }

    void hunt(double budget) {
        WordSearch& search = methods_.search(budget);
        while (budget > 0 && !is_settled()) {
            budget -= search.hunt(final_target(), budget, random_, lightest_);
            publish(lower_);
        }
    }

    Methods& methods_;
    const int enough_;
    const double deadline_;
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

DistanceBounds minimum_distance(const Question& question, Goal goal, const Settings& settings, Control& control) {
    check_question(question);
    const double deadline = now() + 1e9 * goal.seconds;
    const int length = question.length;
    LightestOutside lightest(question, membership_in(question.field, question.excluded, length, control),
                             std::min(goal.below, question.symbols() + 1));

    // Even a run that is stopped at once has a witness: the lightest row.
    for (auto row = question.rows.begin(); row != question.rows.end(); row += length) lightest.offer(Word(row, row + length));
    if (lightest.weight() > question.symbols()) return {};
    control.upper = lightest.weight();
    control.lower = goal.lower;

    int lower = goal.lower;
    try {
        Methods methods(question, settings, control);
        methods.search(0).offer_first_words(lightest);
        DistanceRun(methods, goal.enough, deadline, settings, control, lightest, lower).run();
    } catch (const Stopped&) {
    }
    return {lower, lightest.weight(), lightest.word()};
}

DistanceBounds minimum_distance(const Field& field, const Word& rows, int length, bool use_structure,
                                const Settings& settings, Control& control, const Word& excluded, int enough) {
    return minimum_distance({field, length, rows, excluded, {}, 1, use_structure}, {1, kExactDistance, enough}, settings, control);
}

}  // namespace skewcodes
