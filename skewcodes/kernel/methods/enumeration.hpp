// The sweeps of distance/ as a method, for questions whose symbols take at most 256 values.
#pragma once

#include "prover.hpp"
#include "question.hpp"

namespace skewcodes {

class Enumeration : public ExactMethod, public WordSearch {
public:
    Enumeration(const Question& question, const Settings& settings, Control& control)
        : prover_(Alphabet(question.field, question.symbol_width), question.rows, question.length,
                  question.use_structure ? Prover::Method::kWithStructure : Prover::Method::kPlain, settings, control,
                  question.excluded) {}

    int divisor() const override { return prover_.divisor(); }
    double cost(int target) override { return prover_.cost(target); }
    Work plan(int target) override {
        const ProofPlan& plan = prover_.plan(target);
        if (plan.cost() == kOutOfReach) return {0, 0, kOutOfReach};
        return {plan.units(), plan.fingerprint(), plan.cost()};
    }
    void prove(int target, Lightest& lightest) override { prover_.plan(target).run(prover_.sweeper(), lightest); }
    void prove_units(int target, std::uint64_t begin, std::uint64_t end, Lightest& lightest) override {
        prover_.plan(target).run_units(begin, end, prover_.sweeper(), lightest);
    }

    void offer_first_words(Lightest& lightest) override { lightest.offer_rows(prover_.code()); }
    double hunt(int target, double budget, std::mt19937& random, Lightest& lightest) override {
        return prover_.hunt(target, budget, random, lightest);
    }

private:
    Prover prover_;
};

}  // namespace skewcodes
