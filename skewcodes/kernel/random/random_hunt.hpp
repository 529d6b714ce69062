// Random rounds as a way to come upon light words, for symbols of any width.
#pragma once

#include <memory>

#include "plan.hpp"
#include "round.hpp"

namespace skewcodes {

// The question must outlive it.
class RandomHunt : public WordSearch {
public:
    RandomHunt(const Question& question, const Settings& settings, Control& control)
        : question_(question), settings_(settings), control_(control) {}

    void offer_first_words(Lightest& lightest) override { lightest.offer_rows(rounds().first_form()); }
    double hunt(int target, double budget, std::mt19937& random, Lightest& lightest) override;

private:
    Rounds& rounds();

    const Question& question_;
    const Settings settings_;
    Control& control_;
    std::unique_ptr<Rounds> rounds_;
    // How much tighter the filter is than for a random code. In a sparse code, many heavy words would pass it.
    int tightening_ = 0;
};

}  // namespace skewcodes
