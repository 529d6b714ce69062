// The methods that serve one question, and the order in which their proofs and the hunts best alternate.
#pragma once

#include <memory>
#include <vector>

#include "plan.hpp"
#include "question.hpp"

namespace skewcodes {

// What is best done next: to prove or refute that no word weighs at most `target`, or only to hunt for such a word.
struct Move {
    bool is_hunt;
    int target;
    // Nanoseconds. A hunt costs kOutOfReach when no proof is within reach.
    double cost;
    // That of the proof that would end the run, or kOutOfReach if it is not known.
    double final_cost;
};

// Nanoseconds that a run has used, and that it has before its deadline.
struct Effort {
    double done, left;
    bool just_hunted;
};

// Throws std::invalid_argument unless the matrices and the symbols fit the length.
void check_question(const Question& question);

// An empty record of the words that count for a question and are lighter than `bound`.
class LightestOutside : public Lightest {
public:
    LightestOutside(const Question& question, const Predicate& is_excluded, int bound) : Lightest(bound) {
        weigh_symbols_of(question.symbol_width);
        exclude(is_excluded);
    }
};

// The question must outlive it. All functions throw Stopped, and may be called again afterwards.
class Methods {
public:
    Methods(const Question& question, const Settings& settings, Control& control);

    // It divides the least weight.
    int divisor() const { return divisor_; }
    ExactMethod& cheapest(int target);
    double cost(int target) { return cheapest(target).cost(target); }
    // The quicker way to hunt for so many nanoseconds.
    WordSearch& search(double budget) { return budget >= least_random_hunt_ ? *random_hunt_ : *sweeping_hunt_; }
    // For `lower` <= d, where a proof for `final_target` would end the run.
    Move next_move(int lower, int final_target, const Effort& effort);

private:
    struct Option {
        std::shared_ptr<ExactMethod> method;
        // Nanoseconds that the method may take to say what it costs. It is not asked if another is done by then.
        double set_up_cost;
        // For each target, how many times longer than estimated the method may take, or nothing.
        std::vector<double> slowdowns;
    };

    int affordable_target(int lower, int final_target, double budget);

    std::vector<Option> options_;
    std::shared_ptr<WordSearch> sweeping_hunt_, random_hunt_;
    double least_random_hunt_ = kOutOfReach;
    int divisor_ = 1;
    double first_steps_cost_ = 0;
};

}  // namespace skewcodes
